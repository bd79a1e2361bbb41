// PAF, with the tags tp, NM and cg. A pattern is always aligned from end to end.

#include <fmt/core.h>

#include "report/hit_format.hpp"

namespace runfold::report {
namespace {

/// The columns of an alignment: the sum of the lengths in its CIGAR string.
uint64_t alignment_columns(std::string_view operations) {
  uint64_t columns = 0;
  uint64_t number = 0;
  for (const char byte : operations) {
    const bool digit = byte >= '0' && byte <= '9';
    columns += digit ? 0 : number;
    number = digit ? 10 * number + (byte - '0') : 0;
  }
  return columns;
}

void format_paf(const AlignedPattern& aligned, const AlignOptions& options, const Formatting& to) {
  if (aligned.alignments.empty()) return;
  const std::string name = escape_name(aligned.name);
  const Alignment& primary = primary_alignment(aligned);
  for (const Alignment& one : aligned.alignments) {
    const std::string operations = cigar(to.index, aligned.pattern, one, options);
    const uint64_t columns = alignment_columns(operations);
    const char strand = one.strand == Strand::kReverse ? '-' : '+';  // PAF has no '.'.
    to.buffer.append(fmt::format(
        "{0}\t{1}\t0\t{1}\t{2}\t{3}\t{4}\t{5}\t{6}\t{7}\t{8}\t255\ttp:A:{9}\tNM:i:{10}\tcg:Z:{11}"
        "\n",
        name, aligned.pattern.size(), strand, to.names[one.document].text,
        to.index.length(one.document), one.begin, one.end, columns - one.errors, columns,
        &one == &primary ? 'P' : 'S', one.errors, operations));
  }
}

}  // namespace

HitFormat paf_format() { return {.name = "paf", .format_alignments = format_paf}; }

}  // namespace runfold::report
