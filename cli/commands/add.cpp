#include "building.hpp"
#include "command.hpp"
#include "options/inputs.hpp"
#include "runfold/groups.hpp"
#include "runfold/index.hpp"

namespace runfold::cli {
namespace {

int run_add(const Arguments& arguments) {
  const std::string& path = arguments.operand(0, "INDEX");
  Inputs inputs(arguments, 1, path);
  BuildOptions options;
  choose_resources(arguments, options);
  options = with_settings_of(Index::open(path), options);
  inputs.expect(Index::open(path).groups().for_more_files());
  if (arguments.text("--group-by") != "record") warn_before_growth(arguments, path);
  if (arguments.has("--circular") && arguments.has("--linear"))
    throw UsageError("give either --circular or --linear, not both");
  options.circular =
      arguments.has("--circular") || (options.circular && !arguments.has("--linear"));
  options.append = true;
  options.as_shard = arguments.has("--as-shard");
  inputs.expect(options.content);
  build_index(arguments, path, options,
              [&](Builder& builder, Progress* progress) { inputs.read(builder, progress); });
  return 0;
}

}  // namespace

Command add_command() {
  return {
      .name = "add",
      .group = "Building",
      .summary = "Append documents to an index",
      .usages = {"INDEX [OPTION...] INPUT...", "INDEX --git REPO [--all] [PATH...]"},
      .description =
          "Indexes only the new documents, and merges them into INDEX, which then has one "
          "shard and "
          "keeps its settings. A crash leaves the old index or the new.",
      .options = {{"Index",
                   {{"--as-shard", "", "",
                     "Append a shard without merging: quicker, but each shard adds to the size "
                     "and to the time of a search"}}},
                  input_options(),
                  group_options(),
                  {"Circles",
                   {{"--circular", "", "",
                     "The new records are circles (default if all in INDEX are)"},
                    {"--linear", "", "", "They are not"}}},
                  resource_options()},
      .examples = {{"runfold add genomes.rfx this-week.fa.gz", "New genomes"},
                   {"runfold add history.rfx --git . --all", "The commits that the index lacks"}},
      .run = run_add};
}

}  // namespace runfold::cli
