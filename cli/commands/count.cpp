#include "command.hpp"
#include "options/search.hpp"

namespace runfold::cli {
namespace {

int run_count(const Arguments& arguments) {
  print_search(arguments, chosen_errors(arguments),
               arguments.has("--exists") ? write_existence : write_counts);
  return 0;
}

}  // namespace

Command count_command() {
  return {
      .name = "count",
      .group = "Searching",
      .summary = "Count the hits of each pattern",
      .usages = {"INDEX [PATTERN...] [-f FILE]"},
      .description =
          "Prints a line for each pattern, in input order: its name and its number of hits. "
          "Nucleotides are counted on both strands.",
      .options = search_options({{"--exists", "", "", "Print 1 or 0, and stop at the first hit"}}),
      .examples = {{"runfold count genomes.rfx GATTACA TATAAT", "Two patterns"},
                   {"runfold count genomes.rfx -f reads.fq.gz --strand forward",
                    "Every read, on one strand"}},
      .run = run_count};
}

}  // namespace runfold::cli
