#include "report/sam_fields.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "alphabet/case.hpp"
#include "report/sam_names.hpp"
#include "runfold/runfold.hpp"

namespace runfold::report {
namespace {

/// BAM has no U, and SAM has other meanings for most bytes that are no letters.
char as_sam_base(char byte) noexcept {
  if (alphabet::to_upper(byte) == 'U') return static_cast<char>(byte - 'U' + 'T');
  return alphabet::is_letter(byte) ? byte : 'N';
}

}  // namespace

std::string sam_header(const Index& index, std::string_view more_lines) {
  std::string header = "@HD\tVN:1.6\tSO:unsorted\tGO:query\n";
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    const uint64_t length = index.length(document);
    if (length > INT32_MAX) {
      throw InputError(fmt::format("'{}' is longer than SAM allows, {} letters; use --out paf",
                                   escape_name(index.name(document)), INT32_MAX));
    }
    if (length == 0) continue;  // SAM does not allow an empty reference.
    header += fmt::format("@SQ\tSN:{}\tLN:{}{}\n", sam_reference_name(index.name(document)), length,
                          index.is_circular(document) ? "\tTP:circular" : "");
  }
  return header + fmt::format("{}@PG\tID:runfold\tPN:runfold\tVN:{}\n", more_lines, version());
}

SamRead::SamRead(const Index& index, std::string_view pattern, std::string_view given_qualities) {
  if (index.content() != Content::kSequences || pattern.empty() ||
      !(index.has_strands() || std::ranges::all_of(pattern, alphabet::is_letter))) {
    return;
  }
  letters = pattern;
  if (index.has_strands()) {
    for (char& letter : letters) letter = as_sam_base(letter);
  }
  if (given_qualities.size() == pattern.size() &&
      std::ranges::all_of(given_qualities, [](char one) { return one >= '!' && one <= '~'; })) {
    qualities = given_qualities;
  }
}

SamRead SamRead::reversed() const {
  SamRead other = *this;
  other.letters = reverse_complement(Alphabet::kDna, letters);
  std::ranges::reverse(other.qualities);
  return other;
}

}  // namespace runfold::report
