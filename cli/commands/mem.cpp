#include "command.hpp"
#include "options/index_options.hpp"
#include "options/patterns.hpp"
#include "options/search.hpp"
#include "runfold/matching.hpp"

namespace runfold::cli {
namespace {

int run_mem(const Arguments& arguments) {
  const MemOptions options{arguments.number("--min-length", 1).value_or(MemOptions().min_length),
                           arguments.number("--min-count", 1).value_or(1),
                           chosen_strands(arguments)};
  const uint64_t places =
      arguments.text("--places") == "all" ? UINT64_MAX : arguments.number("--places").value_or(0);
  print_search(arguments, {},
               [&](const Index& index, const PatternSource& reads, const QueryOptions& /*query*/,
                   const Output& output) {
                 write_mems(index, reads, options, places, output);
                 return 0;
               });
  return 0;
}

}  // namespace

Command mem_command() {
  return {.name = "mem",
          .group = "Searching",
          .summary = "Print the super-maximal exact matches of each read",
          .usages = {"INDEX [READ...] [-f READS] [-l MIN]"},
          .description =
              "Prints a line for each match that no other match of its read contains: the read's "
              "name, the start and end in the read, and the count over both strands.",
          .options = {pattern_options(),
                      {"Matches",
                       {{"--min-length", "-l", "MIN", "The least length (default: 19)"},
                        {"--min-count", "-c", "N", "A match must occur N times (default: 1)"},
                        {"--places", "-p", "N|all",
                         "Add a column DOCUMENT:STRAND:START for each of N occurrences"}}},
                      index_options()},
          .examples = {{"runfold mem genomes.rfx -f reads.fq.gz -l 31 -p 1",
                        "Seeds with one place each"}},
          .run = run_mem};
}

}  // namespace runfold::cli
