#include "alphabet/tidier.hpp"

#include <algorithm>

#include "alphabet/alphabet.hpp"
#include "alphabet/any_byte.hpp"
#include "alphabet/case.hpp"
#include "alphabet/notation.hpp"

namespace runfold::alphabet {
namespace {

/// Whether all bytes are letters, and none is the lower-case letter `unwanted` in either case.
bool has_only_letters(std::string_view text, uint8_t unwanted) noexcept {
  return !any_byte(text, [unwanted](auto bytes) {
    const auto lower = bytes | 32;
    return (lower < 'a') | (lower > 'z') | (lower == unwanted);
  });
}

}  // namespace

Tidier::Tidier(Alphabet alphabet, std::string_view letters) noexcept : alphabet_(alphabet) {
  for (const char byte : letters) held_.set(static_cast<uint8_t>(byte));
  if (has_strands(alphabet) && holds('T') != holds('U')) swapped_ = holds('T') ? 'U' : 'T';
}

bool Tidier::holds(char byte) const noexcept { return held_[static_cast<uint8_t>(to_upper(byte))]; }

bool Tidier::is_tidy(std::string_view pattern) const noexcept {
  return alphabet_ == Alphabet::kBytes || has_only_letters(pattern, to_lower(swapped_));
}

std::string Tidier::tidy(std::string_view pattern) const {
  if (is_tidy(pattern) || std::ranges::all_of(pattern, [&](char byte) { return holds(byte); })) {
    return std::string(pattern);
  }
  const bool nucleotides = has_strands(alphabet_);
  std::string letters =
      has_only_letters(pattern, 0) ? std::string(pattern) : without_notation(pattern, nucleotides);
  // In an oligo, `*` marks a phosphorothioate bond and `+` a locked base.
  const std::string_view separators = nucleotides ? " -*+" : " ";
  std::erase_if(letters, [&](char byte) {
    return separators.find(byte) != std::string_view::npos && !holds(byte);
  });
  for (char& byte : letters) {
    if (swapped_ != 0 && to_upper(byte) == swapped_) byte ^= 'T' ^ 'U';
  }
  return letters.empty() ? std::string(pattern) : letters;
}

TidyPatterns::Patterns TidyPatterns::assign(const Tidier& tidier, Patterns patterns) {
  const size_t untidy =
      std::ranges::count_if(patterns, [&](std::string_view one) { return !tidier.is_tidy(one); });
  if (untidy == 0) return patterns;
  copies_.clear();
  copies_.reserve(untidy);
  views_.assign(patterns.begin(), patterns.end());
  for (std::string_view& view : views_) {
    if (!tidier.is_tidy(view)) view = copies_.emplace_back(tidier.tidy(view));
  }
  return views_;
}

}  // namespace runfold::alphabet
