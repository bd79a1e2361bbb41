// SAM 1.6. One alignment of each pattern is primary, and the others are secondary.

#include <fmt/core.h>

#include "report/hit_format.hpp"
#include "report/mapping.hpp"
#include "report/sam_fields.hpp"
#include "report/sam_names.hpp"

namespace runfold::report {
namespace {

/// samtools takes R against R for a match, and the specification for a difference. With N in the
/// read, they agree.
std::string without_shared_codes(std::string letters, const Mapping& mapping) {
  for (const uint64_t position : mapping.shared_codes) {
    if (letters[position] != 'n') letters[position] = 'N';
  }
  return letters;
}

void format_sam_header(const Index& index, output::Buffer& buffer) {
  buffer.append(sam_header(index, ""));
}

void format_sam(const AlignedPattern& aligned, const AlignOptions& options, const Formatting& to) {
  constexpr int kReverseFlag = 16;
  constexpr int kSecondaryFlag = 256;
  const Index& index = to.index;
  const std::string name = sam_read_name(aligned.name);
  const SamRead forward(index, aligned.pattern, aligned.qualities);
  if (aligned.alignments.empty()) {
    return to.buffer.append(fmt::format("{}\t4\t*\t0\t0\t*\t*\t0\t0\t{}\t{}\n", name,
                                        forward.letters, forward.qualities));
  }
  const SamRead reverse = forward.reversed();
  const std::vector<Mapping> mappings = mappings_of(index, aligned, options);
  // Programs read NH as the number of places where the read maps, which is not known after a cut.
  const std::string hits = aligned.cut ? "" : fmt::format("\tNH:i:{}", mappings.size());
  for (size_t i = 0; i < mappings.size(); ++i) {
    const Alignment& one = aligned.alignments[i];
    const Mapping& mapping = mappings[i];
    const bool reversed = one.strand == Strand::kReverse;
    const SamRead& read = reversed ? reverse : forward;
    to.buffer.append(fmt::format(
        "{}\t{}\t{}\t{}\t{}\t{}\t*\t0\t0\t{}\t{}\tNM:i:{}{}\n", name,
        (reversed ? kReverseFlag : 0) + (mapping.primary ? 0 : kSecondaryFlag),
        sam_reference_name(index.name(one.document)), one.begin + 1, mapping_quality(aligned),
        mapping.cigar, without_shared_codes(read.letters, mapping), read.qualities,
        mapping.differences, hits));
  }
}

}  // namespace

HitFormat sam_format() {
  return {.name = "sam",
          .format_alignments = format_sam,
          .format_header = format_sam_header,
          .watch_names = [](const Index& index, const Output& output) {
            return watch_sam_names(index, output, false);
          }};
}

}  // namespace runfold::report
