#include <algorithm>

#include "output/escape.hpp"
#include "report/batch_runner.hpp"
#include "report/row_chunker.hpp"
#include "runfold/group_report.hpp"
#include "search/group_tally.hpp"

namespace runfold::report {
namespace {

void format_group_counts(std::string_view name, std::string_view /*pattern*/,
                         std::span<const search::GroupCount> counts, const Formatting& to) {
  const Groups& groups = to.index.groups();
  std::string names = escape_name(name) + '\t';
  const size_t head = names.size();
  for (const search::GroupCount found : counts) {
    names.resize(head);
    output::append_escaped(names, groups.name(found.group));
    char* out = to.buffer.room(names.size() + output::kMaxDigits + 2 + output::kFieldSlack);
    out = output::put_columns(std::ranges::copy(names, out).out, {found.count});
    *out++ = '\n';
    to.buffer.commit(out);
  }
}

void format_aligned_groups(const AlignedPattern& aligned, const Formatting& to) {
  if (aligned.alignments.empty()) return;
  search::GroupTally tally(to.index.groups());
  tally.add(aligned.alignments);
  format_group_counts(aligned.name, aligned.pattern, tally.take(), to);
}

}  // namespace
}  // namespace runfold::report

namespace runfold {

uint64_t write_group_counts(const Index& index, const PatternSource& patterns,
                            const QueryOptions& options, const Output& output) {
  if (index.groups().are_records()) return write_document_counts(index, patterns, options, output);
  report::BatchRunner runner(index, patterns, output);
  const auto answer = [&](const auto& batch, const output::SubmitChunk& submit) {
    report::RowChunker<search::GroupCount> chunker(runner, batch, submit,
                                                   report::format_group_counts);
    const uint64_t cut =
        search::count_in_groups(index, batch->searched, report::search_options(options),
                                [&](size_t pattern, auto counts) { chunker.add(pattern, counts); });
    chunker.flush();
    return cut;
  };
  return runner.run_search(options, {report::format_aligned_groups, answer});
}

}  // namespace runfold
