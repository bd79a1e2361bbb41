#include "search/letters.hpp"

#include <algorithm>

#include "alphabet/case.hpp"
#include "runfold/error.hpp"

namespace runfold::search {

Letters::Letters(const Index& index, bool iupac) : folds_(index.content() == Content::kSequences) {
  if (!iupac) return;
  if (!index.has_strands()) {
    throw ArgumentError("degenerate letters need an index of nucleotides; this one holds " +
                        std::string(to_string(index.alphabet())));
  }
  constexpr std::string_view kByBases = "...M.RSV.WYHKDBN";  // A, C, G and T are 1, 2, 4 and 8
  for (uint8_t bases = 0; bases < 16; ++bases) {
    if (kByBases[bases] != '.') stands_for_[static_cast<uint8_t>(kByBases[bases])] = bases;
  }
  is_['A'] = 1;
  is_['C'] = 2;
  is_['G'] = 4;
  is_['T'] = is_['U'] = 8;
}

bool Letters::has_degenerate(std::string_view pattern) const noexcept {
  return std::ranges::any_of(
      pattern, [this](char byte) { return stands_for_[static_cast<uint8_t>(byte)] != 0; });
}

std::string Letters::folded(std::string text) const noexcept {
  if (!folds_) return text;
  for (char& byte : text) byte = alphabet::to_upper(byte);
  return text;
}

}  // namespace runfold::search
