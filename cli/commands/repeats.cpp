#include "options/repeats.hpp"
#include "command.hpp"

namespace runfold::cli {
namespace {

int run_repeats(const Arguments& arguments) {
  print_repeats(arguments, write_repeats);
  return 0;
}

}  // namespace

Command repeats_command() {
  return {
      .name = "repeats",
      .group = "Analysing",
      .summary = "List the maximal repeats with their places",
      .usages = {"INDEX -l MIN"},
      .description =
          "Prints a BED line for each place of each maximal repeat on the forward strand: "
          "document, start, end, the repeat's number and its count. The index needs --with tree.",
      .options = repeat_options(),
      .examples = {{"runfold repeats genomes.rfx -l 1000 --max-hits 1",
                    "One line for each long repeat"}},
      .run = run_repeats};
}

}  // namespace runfold::cli
