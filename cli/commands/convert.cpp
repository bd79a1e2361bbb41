#include <filesystem>

#include "building.hpp"
#include "command.hpp"
#include "options/index_options.hpp"
#include "runfold/error.hpp"
#include "runfold/index.hpp"

namespace runfold::cli {
namespace {

int run_convert(const Arguments& arguments) {
  arguments.allow_operands(1);
  const std::string source = index_path(arguments);
  const BuildOptions options = chosen_build_options(arguments);
  const std::string output = chosen_output(arguments);
  const Index index = open_index(arguments);
  if (std::error_code absent; std::filesystem::equivalent(source, output, absent)) {
    throw Error(output + ": the output is also the input; choose another path");
  }
  build_index(arguments, output, options,
              [&](Builder& builder, Progress* /*progress*/) { builder.add(index); });
  return 0;
}

}  // namespace

Command convert_command() {
  return {.name = "convert",
          .group = "Building",
          .summary = "Turn an index into another kind, without the input files",
          .usages = {"INDEX -o OUT [--kind K] [OPTION...]"},
          .description =
              "Writes the index that build would write from the same documents with these "
              "options. Only the alphabet is taken from INDEX, so this also adds or drops the text "
              "store. "
              "It takes longer from an index that has none.",
          .options = {build_options(), resource_options(), index_options()},
          .examples = {{"runfold convert genomes.rfx -o small.rfx --kind sr --sample 64",
                        "A small index to keep or to ship"},
                       {"runfold convert small.rfx -o genomes.rfx --kind move",
                        "And back to the fastest"}},
          .run = run_convert};
}

}  // namespace runfold::cli
