// SAM 1.6. One alignment of each pattern is primary, and the others are secondary.

#include <fmt/core.h>

#include <algorithm>

#include "report/hit_format.hpp"
#include "runfold/runfold.hpp"

namespace runfold::report {
namespace {

/// Bytes that SAM does not allow in a name become %XX, as does % itself.
std::string sam_name(std::string_view name, std::string_view forbidden,
                     std::string_view forbidden_first) {
  std::string safe;
  for (const char byte : name) {
    const bool allowed = byte >= '!' && byte <= '~' && forbidden.find(byte) == std::string::npos &&
                         (!safe.empty() || forbidden_first.find(byte) == std::string::npos);
    safe += allowed ? std::string(1, byte) : fmt::format("%{:02X}", static_cast<uint8_t>(byte));
  }
  return safe;
}

std::string sam_reference(std::string_view name) {
  return sam_name(name, "%\\,\"'`()[]{}<>", "*=");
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
    buffer.append(fmt::format("@SQ\tSN:{}\tLN:{}\n", sam_reference(index.name(document)),
                              index.length(document)));
  }
  buffer.append(fmt::format("@PG\tID:runfold\tPN:runfold\tVN:{}\n", version()));
}

void format_sam(const AlignedPattern& aligned, const AlignOptions& options, const Formatting& to) {
  constexpr size_t kLongestName = 254;
  constexpr int kReverseFlag = 16;
  constexpr int kSecondaryFlag = 256;
  const Index& index = to.index;
  const std::string name =
      aligned.name.empty() ? "*" : sam_name(aligned.name, "%@", "").substr(0, kLongestName);
  const bool is_sequence = index.content() == Content::kSequences && !aligned.pattern.empty() &&
                           std::ranges::all_of(aligned.pattern, [](char byte) {
                             return (byte | 32) >= 'a' && (byte | 32) <= 'z';
                           });
  std::string forward(is_sequence ? aligned.pattern : "*");
  if (index.alphabet() == Alphabet::kRna) {  // BAM has no U.
    std::ranges::replace(forward, 'U', 'T');
    std::ranges::replace(forward, 'u', 't');
  }
  if (aligned.alignments.empty()) {
    return to.buffer.append(fmt::format("{}\t4\t*\t0\t0\t*\t*\t0\t0\t{}\t*\n", name, forward));
  }
  const std::string reverse = is_sequence ? reverse_complement(Alphabet::kDna, forward) : "*";
  const Alignment& primary = primary_alignment(aligned);
  for (const Alignment& one : aligned.alignments) {
    const bool reversed = one.strand == Strand::kReverse;
    to.buffer.append(
        fmt::format("{}\t{}\t{}\t{}\t255\t{}\t*\t0\t0\t{}\t*\tNM:i:{}\tNH:i:{}\n", name,
                    (reversed ? kReverseFlag : 0) + (&one == &primary ? 0 : kSecondaryFlag),
                    sam_reference(index.name(one.document)), one.begin + 1,
                    cigar(index, aligned.pattern, one, options), reversed ? reverse : forward,
                    one.errors, aligned.alignments.size()));
  }
}

}  // namespace

HitFormat sam_format() {
  return {.name = "sam", .format_alignments = format_sam, .format_header = format_sam_header};
}

}  // namespace runfold::report
