#include <algorithm>

#include "output/escape.hpp"
#include "report/batch_runner.hpp"

namespace runfold::report {
namespace {

void format_counts(const PatternBatch& batch, std::span<const uint64_t> counts,
                   output::Buffer& buffer) {
  std::string name;
  for (size_t i = 0; i < counts.size(); ++i) {
    name.clear();
    output::append_escaped(name, batch.name(i));
    char* out = buffer.room(name.size() + output::kMaxDigits + 2 + output::kFieldSlack);
    out = std::copy(name.begin(), name.end(), out);
    *out++ = '\t';
    out = output::put_number(out, counts[i]);
    *out++ = '\n';
    buffer.commit(out);
  }
}

/// With `only_existence`, any count above 0 is written as 1.
uint64_t write_count_table(const Index& index, const PatternSource& patterns,
                           const QueryOptions& options, bool only_existence, const Output& output) {
  BatchRunner runner(index, patterns, output);
  const auto aligned = [](const AlignedPattern& one, const Formatting& to) {
    const std::string count = one.refused ? "NA" : std::to_string(one.alignments.size());
    to.buffer.append(escape_name(one.name) + '\t' + count + '\n');
  };
  // A count-only index cannot align, so there it is Index that lets X match any residue.
  SearchOptions counting = search_options(options);
  counting.tidy = index.alphabet() == Alphabet::kProtein && index.stats().count_only;
  const auto exact = [&](const auto& batch, const output::SubmitChunk& submit) {
    std::vector<uint64_t> found;
    if (only_existence) {
      const std::vector<bool> occur = index.exists(batch->searched, counting);
      found.assign(occur.begin(), occur.end());
    } else {
      found = index.count(batch->searched, counting);
    }
    std::vector<uint64_t> counts(batch->all.size());
    uint64_t cut = 0;
    for (size_t i = 0; i < found.size(); ++i) {
      counts[batch->positions[i]] = std::min(found[i], options.max_hits);
      if (found[i] > options.max_hits) ++cut;
    }
    submit(runner.chunk([batch, counts = std::move(counts)](const Formatting& to) {
      format_counts(batch->all, counts, to.buffer);
    }));
    return cut;
  };
  return runner.run_search(
      options, {aligned, exact, only_existence ? search::Goal::kAny : search::Goal::kBest});
}

}  // namespace
}  // namespace runfold::report

namespace runfold {

uint64_t write_counts(const Index& index, const PatternSource& patterns,
                      const QueryOptions& options, const Output& output) {
  return report::write_count_table(index, patterns, options, /*only_existence=*/false, output);
}

uint64_t write_existence(const Index& index, const PatternSource& patterns,
                         const QueryOptions& options, const Output& output) {
  return report::write_count_table(index, patterns, options, /*only_existence=*/true, output);
}

}  // namespace runfold
