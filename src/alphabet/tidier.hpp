#pragma once

#include <bitset>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/alphabet.hpp"

namespace runfold::alphabet {

/// Turns a sequence as people write it, such as `5'-FAM-ACG GAU-3'`, into the letters to search.
///
/// A pattern whose bytes all occur in the collection is never changed, and neither is any pattern
/// for text. What is not understood stays in the result, where it matches nothing.
class Tidier {
 public:
  /// For text.
  Tidier() = default;

  /// `letters` are the distinct bytes of the collection, in upper case.
  Tidier(Alphabet alphabet, std::string_view letters) noexcept;

  /// A quick test. If it is true, the pattern would come back as it is.
  [[nodiscard]] bool is_tidy(std::string_view pattern) const noexcept;

  /// The result is empty only if the pattern is.
  [[nodiscard]] std::string tidy(std::string_view pattern) const;

  /// Whether the collection has this byte, in either case.
  [[nodiscard]] bool holds(char byte) const noexcept;

 private:
  Alphabet alphabet_ = Alphabet::kBytes;
  std::bitset<256> held_;
  char swapped_ = 0;  // U in a collection that has only T, and the other way round
};

/// A batch of patterns after a Tidier. Only those that change are copied.
class TidyPatterns {
 public:
  using Patterns = std::span<const std::string_view>;

  /// The result lasts until the next call, and borrows `patterns`.
  [[nodiscard]] Patterns assign(const Tidier& tidier, Patterns patterns);

 private:
  std::vector<std::string> copies_;
  std::vector<std::string_view> views_;
};

}  // namespace runfold::alphabet
