#include "command.hpp"
#include "escape.hpp"
#include "index_options.hpp"
#include "runfold/matching.hpp"
#include "search.hpp"

namespace runfold::cli {
namespace {

int run_ms(const Arguments& arguments) {
  Search search(arguments);
  search.run_in_pages([&](const Queries& queries, unsigned /*thread*/, Page& page) {
    const auto all =
        matching_statistics(search.index(), queries.batch.patterns(), search.options().strands);
    for (size_t i = 0; i < all.size(); ++i) {
      page.append(escaped(queries.batch.name(i)));
      char separator = '\t';
      for (const uint64_t length : all[i]) {
        char* out = page.room(1 + kMaxDigits + kFieldSlack);
        *out = std::exchange(separator, ',');
        page.commit(put_number(out + 1, length));
      }
      page.append(all[i].empty() ? "\t\n" : "\n");
    }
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
