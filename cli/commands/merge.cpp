#include <fmt/core.h>

#include <algorithm>

#include "building.hpp"
#include "command.hpp"
#include "runfold/index.hpp"

namespace runfold::cli {
namespace {

int run_merge(const Arguments& arguments) {
  const std::string output = chosen_output(arguments);
  static_cast<void>(arguments.operand(0, "INDEX"));
  const std::span<const std::string> paths = arguments.operands_from(0);
  for (size_t i = 0; paths.size() > 1 && i < paths.size(); ++i) {
    if (warn_before_growth(arguments, paths[i])) break;
  }
  if (arguments.has("--link")) {
    const OptionGroup settings = build_options();
    const auto setting = std::ranges::find_if(settings.options, [&](const Option& option) {
      return option.name != "--output" && arguments.has(option.name);
    });
    if (setting != settings.options.end()) {
      throw UsageError(
          fmt::format("--link leaves the shards as they are, so {} has no use", setting->name));
    }
    link_shards(output, std::vector<std::filesystem::path>(paths.begin(), paths.end()));
    return 0;
  }
  const BuildOptions options =
      chosen_build_options(arguments, with_settings_of(Index::open(paths[0])));
  for (const std::string& path : paths) static_cast<void>(Index::open(path));  // to fail early
  build_index(arguments, output, options, [&](Builder& builder, Progress* /*progress*/) {
    for (const std::string& path : paths) builder.add(Index::open(path));
  });
  return 0;
}

}  // namespace

Command merge_command() {
  return {.name = "merge",
          .group = "Building",
          .summary = "Join indexes or shards into one, or tie them by a manifest",
          .usages = {"-o OUT [OPTION...] INDEX...", "-o OUT --link INDEX..."},
          .description =
              "Merges their BWTs into one index with the answers of one build, without the input "
              "files. It has the kind and the settings of the first, but for those given. OUT may "
              "be one of them.",
          .options =
              {build_options(),
               {"Manifest",
                {{"--link", "", "",
                  "Write only a small file that names the others, by relative path and checksum"}}},
               resource_options()},
          .examples = {{"runfold merge -o genomes.rfx genomes.rfx",
                        "One shard again, after add --as-shard"},
                       {"runfold merge -o all.rfx --link shards/*.rfx", "Search many as one"}},
          .run = run_merge};
}

}  // namespace runfold::cli
