// BED6, and then the group and the document's original name.

#include <algorithm>

#include "output/escape.hpp"
#include "report/hit_format.hpp"
#include "runfold/groups.hpp"

namespace runfold::report {
namespace {

/// Writes the lines of one pattern.
class GroupedLines {
 public:
  GroupedLines(std::string_view name, const Formatting& to)
      : to_(to), groups_(to.index.groups()), signs_(to.index), name_('\t' + escape_name(name)) {}

  void add(const Alignment& one) {
    tail_.assign({'\t', signs_[one.strand], '\t'});
    output::append_escaped(tail_, groups_.name(groups_.of_documents()[one.document]));
    output::append_escaped(tail_ += '\t', to_.index.original_name(one.document));
    tail_ += '\n';
    const output::PaddedText document = to_.names[one.document];
    char* out = to_.buffer.room(document.text.size() + name_.size() + tail_.size() +
                                3 * (output::kMaxDigits + 1) + output::kFieldSlack);
    out = output::put_columns(put_text(out, document), {one.begin, one.end});
    out = output::put_columns(std::ranges::copy(name_, out).out, {one.errors});
    to_.buffer.commit(std::ranges::copy(tail_, out).out);
  }

 private:
  const Formatting& to_;
  const Groups& groups_;
  StrandSigns signs_;
  std::string name_;  // after a tab
  std::string tail_;
};

void format_grouped_hits(std::string_view name, std::string_view pattern, std::span<const Hit> hits,
                         const Formatting& to) {
  GroupedLines lines(name, to);
  for (const Hit& hit : hits)
    lines.add({hit.document, hit.offset, hit.offset + pattern.size(), hit.strand});
}

void format_grouped_alignments(const AlignedPattern& aligned, const AlignOptions& /*options*/,
                               const Formatting& to) {
  GroupedLines lines(aligned.name, to);
  for (const Alignment& one : aligned.alignments) lines.add(one);
}

}  // namespace

HitFormat grouped_bed_format() {
  return {.name = "bed",
          .format_alignments = format_grouped_alignments,
          .format_exact_hits = format_grouped_hits};
}

}  // namespace runfold::report
