#include "report/mapping.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "alphabet/case.hpp"
#include "alphabet/strands.hpp"

namespace runfold::report {
namespace {

/// Calls `visit(length, operation)` for each part of a CIGAR string.
template <class Visit>
void for_each_operation(std::string_view cigar, Visit visit) {
  const char* const end = cigar.data() + cigar.size();
  for (const char* at = cigar.data(); at != end; ++at) {
    uint64_t length = 0;
    at = std::from_chars(at, end, length).ptr;
    visit(length, *at);
  }
}

/// In upper case, and with T for U.
char as_in_sam(char letter) noexcept {
  const char upper = alphabet::to_upper(letter);
  return upper == 'U' ? 'T' : upper;
}

bool is_plain_base(char letter) noexcept {
  const char base = as_in_sam(letter);
  return base == 'A' || base == 'C' || base == 'G' || base == 'T';
}

void count_differences(std::string_view pattern, std::string_view text, Mapping& mapping) {
  mapping.differences = 0;
  uint64_t in_pattern = 0;
  uint64_t in_text = 0;
  for_each_operation(mapping.cigar, [&](uint64_t length, char operation) {
    for (uint64_t i = 0; i < length; ++i) {
      const bool same =
          operation == 'M' && as_in_sam(pattern[in_pattern]) == as_in_sam(text[in_text]);
      const bool matches = same && is_plain_base(text[in_text]);
      if (same && !matches) mapping.shared_codes.push_back(in_pattern);
      mapping.differences += matches ? 0 : 1;
      in_pattern += operation == 'D' ? 0 : 1;
      in_text += operation == 'I' ? 0 : 1;
    }
  });
}

/// Whether the tag NM may be another number than the errors, so that the text has to be read.
bool counts_otherwise(const Index& index, std::string_view pattern) {
  const std::string_view held = index.letters();
  return index.has_strands() && (!std::ranges::all_of(pattern, is_plain_base) ||
                                 (held.find('T') != held.npos && held.find('U') != held.npos));
}

}  // namespace

std::vector<Mapping> mappings_of(const Index& index, const AlignedPattern& aligned,
                                 const AlignOptions& options) {
  std::vector<Mapping> mappings;
  if (aligned.alignments.empty()) return mappings;
  const bool recount = counts_otherwise(index, aligned.pattern);
  size_t primary = 0;
  for (const Alignment& one : aligned.alignments) {
    Mapping& mapping = mappings.emplace_back(
        Mapping{.cigar = cigar(index, aligned.pattern, one, options), .differences = one.errors});
    for_each_operation(mapping.cigar, [&](uint64_t length, char operation) {
      mapping.columns += length;
      mapping.gaps += operation == 'M' ? 0 : 1;
    });
    if (recount) {
      count_differences(alphabet::on_strand(index.alphabet(), aligned.pattern, one.strand),
                        index.extract({one.document, one.begin, one.end}), mapping);
    }
    if (std::pair(one.errors, mapping.gaps) <
        std::pair(aligned.alignments[primary].errors, mappings[primary].gaps)) {
      primary = mappings.size() - 1;
    }
  }
  mappings[primary].primary = true;
  return mappings;
}

}  // namespace runfold::report
