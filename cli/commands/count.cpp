#include <algorithm>

#include "command.hpp"
#include "console.hpp"
#include "escape.hpp"
#include "fields.hpp"
#include "inexact.hpp"
#include "search.hpp"

namespace runfold::cli {
namespace {

void format_counts(const PatternBatch& batch, std::span<const uint64_t> counts, Page& page) {
  std::string name;
  for (size_t i = 0; i < batch.size(); ++i) {
    name.clear();
    append_escaped(name, batch.name(i));
    char* out = page.room(name.size() + kMaxDigits + 2 + kFieldSlack);
    out = std::copy(name.begin(), name.end(), out);
    *out++ = '\t';
    out = put_number(out, counts[i]);
    *out++ = '\n';
    page.commit(out);
  }
}

int run_count(const Arguments& arguments) {
  const std::optional<AlignOptions> inexact = chosen_errors(arguments);
  Search search(arguments);
  if (inexact) {
    const size_t most = arguments.has("--exists") ? 1 : SIZE_MAX;
    search_inexactly(search, *inexact,
                     [&](const AlignOptions& /*options*/, const AlignedPattern& one,
                         NameCache& /*names*/, Page& page) {
                       page.append(escaped(one.name) + '\t' +
                                   std::to_string(std::min(one.alignments.size(), most)) + '\n');
                     });
    return 0;
  }
  search.run([&](const std::shared_ptr<const Queries>& queries, const Submit& submit) {
    std::vector<uint64_t> found;
    if (arguments.has("--exists")) {
      const std::vector<bool> occur = search.index().exists(queries->searched, search.options());
      found.assign(occur.begin(), occur.end());
    } else {
      found = search.index().count(queries->searched, search.options());
    }
    std::vector<uint64_t> counts(queries->batch.size());
    uint64_t cut = 0;
    for (size_t i = 0; i < found.size(); ++i) {
      counts[queries->places[i]] = std::min(found[i], search.options().max_hits);
      if (found[i] > search.options().max_hits) ++cut;
    }
    submit({[queries, counts = std::move(counts)](Page& page, unsigned /*thread*/) {
              format_counts(queries->batch, counts, page);
            },
            print});
    return cut;
  });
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
      .options = search_options(
          {{"--exists", "", "", "Print 1 or 0; the Lempel-Ziv kinds then stop at the first hit"}}),
      .examples = {{"runfold count genomes.rfx GATTACA TATAAT", "Two patterns"},
                   {"runfold count genomes.rfx -f reads.fq.gz --strand forward",
                    "Every read, on one strand"}},
      .run = run_count};
}

}  // namespace runfold::cli
