// PAF, with the tags tp, NM and cg. A pattern is always aligned from end to end.

#include <fmt/core.h>

#include "report/hit_format.hpp"
#include "report/mapping.hpp"

namespace runfold::report {
namespace {

void format_paf(const AlignedPattern& aligned, const AlignOptions& options, const Formatting& to) {
  const std::string name = escape_name(aligned.name);
  const std::vector<Mapping> mappings = mappings_of(to.index, aligned, options);
  for (size_t i = 0; i < mappings.size(); ++i) {
    const Alignment& one = aligned.alignments[i];
    const Mapping& mapping = mappings[i];
    const char strand = one.strand == Strand::kReverse ? '-' : '+';  // PAF has no '.'.
    to.buffer.append(fmt::format(
        "{0}\t{1}\t0\t{1}\t{2}\t{3}\t{4}\t{5}\t{6}\t{7}\t{8}\t{9}\ttp:A:{10}\tNM:i:{11}\tcg:Z:{12}"
        "\n",
        name, aligned.pattern.size(), strand, to.names[one.document].text,
        to.index.length(one.document), one.begin, one.end, mapping.columns - mapping.differences,
        mapping.columns, mapping_quality(aligned), mapping.primary ? 'P' : 'S', mapping.differences,
        mapping.cigar));
  }
}

}  // namespace

HitFormat paf_format() { return {.name = "paf", .format_alignments = format_paf}; }

}  // namespace runfold::report
