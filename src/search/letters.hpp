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
  /// Throws ArgumentError for `iupac` without nucleotides.
  Letters(const Index& index, bool iupac);

  /// Both are folded.
  [[nodiscard]] bool match(char of_pattern, char of_text) const noexcept {
    return of_pattern == of_text || (stands_for_[static_cast<uint8_t>(of_pattern)] &
                                     is_[static_cast<uint8_t>(of_text)]) != 0;
  }

  [[nodiscard]] bool has_degenerate(std::string_view pattern) const noexcept;

  /// As the index searches it.
  [[nodiscard]] std::string folded(std::string text) const noexcept;

 private:
  bool folds_;
  std::array<uint8_t, 256> stands_for_{};  // a bit for each base
  std::array<uint8_t, 256> is_{};
};

}  // namespace runfold::search
