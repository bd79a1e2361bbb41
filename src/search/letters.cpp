#include "search/letters.hpp"

#include <algorithm>

#include "alphabet/alphabet.hpp"
#include "alphabet/case.hpp"
#include "runfold/error.hpp"

namespace runfold::search {

Letters::Letters(const Index& index, bool iupac) : folds_(index.content() == Content::kSequences) {
  if (index.alphabet() == Alphabet::kProtein) define_wildcard('X', "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (!iupac) return;
  if (!folds_) throw ArgumentError("degenerate letters need an index of sequences, not of text");
  if (index.has_strands()) {
    define_bases(index.letters());
  } else {
    define('B', "DN");
    define('Z', "EQ");
    define('J', "IL");
  }
}

void Letters::define(char code, std::string_view letters) noexcept {
  for (const char letter : letters) stands_for_[code - 'A'] |= bit_of(letter);
}

void Letters::define_wildcard(char code, std::string_view letters) noexcept {
  define(code, letters);
  wildcards_ |= bit_of(code);
}

void Letters::define_bases(std::string_view held) noexcept {
  constexpr std::array<std::string_view, 4> kBases = {"A", "C", "G", "TU"};
  for (size_t set = 1; set < alphabet::kCodeOfBases.size(); ++set) {
    for (size_t base = 0; base < kBases.size(); ++base) {
      const size_t bit = size_t{1} << base;
      if (set != bit && (set & bit) != 0) define(alphabet::kCodeOfBases[set], kBases[base]);
    }
  }
  for (const char code : {'N', 'I', 'X'}) define_wildcard(code, "ACGTU");
  if (held.find('T') != std::string_view::npos && held.find('U') != std::string_view::npos) {
    define('T', "U");
    define('U', "T");
  }
}

bool Letters::has_degenerate(std::string_view pattern) const noexcept {
  return wildcards_ != 0 &&
         std::ranges::any_of(pattern, [this](char byte) { return is_degenerate(byte); });
}

std::string Letters::folded(std::string text) const noexcept {
  if (!folds_) return text;
  for (char& byte : text) byte = alphabet::to_upper(byte);
  return text;
}

}  // namespace runfold::search
