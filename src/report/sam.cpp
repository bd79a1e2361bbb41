// SAM 1.6. One alignment of each pattern is primary, and the others are secondary.

#include <fmt/core.h>

#include <algorithm>

#include "alphabet/case.hpp"
#include "report/hit_format.hpp"
#include "report/mapping.hpp"
#include "report/sam_names.hpp"
#include "runfold/runfold.hpp"

namespace runfold::report {
namespace {

/// The fields SEQ and QUAL.
struct SamRead {
  std::string letters = "*";
  std::string qualities = "*";

  SamRead(const Index& index, const AlignedPattern& aligned) {
    const std::string_view pattern = aligned.pattern;
    if (index.content() != Content::kSequences || pattern.empty() ||
        !(index.has_strands() || std::ranges::all_of(pattern, alphabet::is_letter))) {
      return;
    }
    letters = pattern;
    if (index.has_strands()) std::ranges::transform(pattern, letters.begin(), as_base);
    if (aligned.qualities.size() == pattern.size() &&
        std::ranges::all_of(aligned.qualities, [](char one) { return one >= '!' && one <= '~'; })) {
      qualities = aligned.qualities;
    }
  }

  [[nodiscard]] SamRead reversed() const {
    SamRead other = *this;
    other.letters = reverse_complement(Alphabet::kDna, letters);
    std::ranges::reverse(other.qualities);
    return other;
  }

  /// BAM has no U, and SAM has other meanings for most bytes that are no letters.
  static char as_base(char byte) noexcept {
    if (alphabet::to_upper(byte) == 'U') return static_cast<char>(byte - 'U' + 'T');
    return alphabet::is_letter(byte) ? byte : 'N';
  }
};

/// samtools takes R against R for a match, and the specification for a difference. With N in the
/// read, they agree.
std::string without_shared_codes(std::string letters, const Mapping& mapping) {
  for (const uint64_t position : mapping.shared_codes) {
    if (letters[position] != 'n') letters[position] = 'N';
  }
  return letters;
}

void format_sam_header(const Index& index, output::Buffer& buffer) {
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    if (index.length(document) > INT32_MAX) {
      throw InputError(fmt::format("'{}' is longer than SAM allows, {} letters; use --out paf",
                                   escape_name(index.name(document)), INT32_MAX));
    }
  }
  buffer.append("@HD\tVN:1.6\tSO:unsorted\tGO:query\n");
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    if (index.length(document) == 0) continue;  // SAM does not allow an empty reference.
    buffer.append(fmt::format("@SQ\tSN:{}\tLN:{}{}\n", sam_reference_name(index.name(document)),
                              index.length(document),
                              index.is_circular(document) ? "\tTP:circular" : ""));
  }
  buffer.append(fmt::format("@PG\tID:runfold\tPN:runfold\tVN:{}\n", version()));
}

void format_sam(const AlignedPattern& aligned, const AlignOptions& options, const Formatting& to) {
  constexpr int kReverseFlag = 16;
  constexpr int kSecondaryFlag = 256;
  const Index& index = to.index;
  const std::string name = sam_read_name(aligned.name);
  const SamRead forward(index, aligned);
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
          .watch_names = watch_sam_names};
}

}  // namespace runfold::report
