#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "runfold/index.hpp"

namespace runfold::search {

/// Which letters of a pattern match which of the text.
class Letters {
 public:
  /// Throws ArgumentError for `iupac` in an index of text.
  Letters(const Index& index, bool iupac);

  /// Both are folded.
  [[nodiscard]] bool match(char of_pattern, char of_text) const noexcept {
    return of_pattern == of_text || (stands_for(of_pattern) & bit_of(of_text)) != 0;
  }

  /// Whether it matches other letters than itself.
  [[nodiscard]] bool is_degenerate(char letter) const noexcept { return stands_for(letter) != 0; }
  [[nodiscard]] bool has_degenerate(std::string_view pattern) const noexcept;

  /// Whether it matches every base, or every residue.
  [[nodiscard]] bool is_wildcard(char letter) const noexcept {
    return (wildcards_ & bit_of(letter)) != 0;
  }

  /// As the index searches it.
  [[nodiscard]] std::string folded(std::string text) const noexcept;

 private:
  static constexpr uint8_t kLetters = 26;

  /// Sets of letters have a bit for each of A to Z.
  [[nodiscard]] static constexpr uint32_t bit_of(char byte) noexcept {
    const auto number = static_cast<uint8_t>(byte - 'A');
    return number < kLetters ? uint32_t{1} << number : 0;
  }
  [[nodiscard]] uint32_t stands_for(char byte) const noexcept {
    const auto number = static_cast<uint8_t>(byte - 'A');
    return number < kLetters ? stands_for_[number] : 0;
  }

  void define(char code, std::string_view letters) noexcept;
  void define_wildcard(char code, std::string_view letters) noexcept;
  void define_bases(std::string_view held) noexcept;

  bool folds_;
  std::array<uint32_t, kLetters> stands_for_{};
  uint32_t wildcards_ = 0;
};

}  // namespace runfold::search
