#include "command.hpp"
#include "options/index_options.hpp"
#include "runfold/index_report.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

int run_stats(const Arguments& arguments) {
  arguments.allow_operands(1);
  if (arguments.has("--json") && arguments.has("--html"))
    throw UsageError("give --json or --html, not both");
  const Index index = open_index(arguments);
  if (arguments.has("--html")) {
    print(stats_as_html(index, index_path(arguments)));
  } else {
    print(arguments.has("--json") ? stats_as_json(index.stats()) : stats_as_table(index.stats()));
  }
  return 0;
}

}  // namespace

Command stats_command() {
  return {.name = "stats",
          .group = "Reading back",
          .summary = "Describe an index and the size of its parts",
          .usages = {"INDEX [--json|--html]"},
          .description =
              "Prints the kind of an index, its documents, length and BWT runs, its size in bytes, "
              "in bits a symbol and in bits a run, and the size of each section of the file.",
          .options = {{"Output",
                       {{"--json", "", "", "Print one JSON object"},
                        {"--html", "", "",
                         "Print one page with the size of each part and the runs by length"}}},
                      index_options()},
          .examples = {{"runfold stats genomes.rfx --json | jq '.length / .runs'",
                        "How repetitive the collection is"}},
          .run = run_stats};
}

}  // namespace runfold::cli
