#include "command.hpp"
#include "options/index_options.hpp"
#include "options/patterns.hpp"
#include "options/search.hpp"
#include "runfold/matching.hpp"

namespace runfold::cli {
namespace {

int run_ms(const Arguments& arguments) {
  print_search(arguments, {},
               [](const Index& index, const PatternSource& reads, const QueryOptions& options,
                  const Output& output) {
                 write_matching_statistics(index, reads, options.strands, output);
                 return 0;
               });
  return 0;
}

}  // namespace

Command ms_command() {
  return {.name = "ms",
          .group = "Searching",
          .summary = "Print the matching statistics of each read",
          .usages = {"INDEX [READ...] [-f READS]"},
          .description =
              "Prints a line for each read: its name, and for each of its positions the length of "
              "the longest match that starts there, on either strand.",
          .options = {pattern_options(), index_options()},
          .examples = {{"runfold ms genomes.rfx -f reads.fq.gz", "How much of each read is known"}},
          .run = run_ms};
}

}  // namespace runfold::cli
