#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/index.hpp"

namespace runfold::search {

/// Finds any of a set of patterns in plain text, as the index would on the forward strand.
class TextScanner {
 public:
  /// There is at least one pattern, and none is empty.
  TextScanner(const Index& index, Index::Patterns patterns);

  [[nodiscard]] size_t longest() const noexcept { return longest_; }

  /// The first start of a pattern that lies wholly in the text.
  [[nodiscard]] std::optional<size_t> find(std::string_view text);

 private:
  [[nodiscard]] std::optional<size_t> find_among_several(std::string_view text) const noexcept;

  bool folds_;
  std::vector<std::string> patterns_;  // sorted, and none starts with another
  std::bitset<1 << 16> first_pairs_;   // the two bytes that a match may start with
  size_t longest_ = 0;
  std::string folded_;
};

}  // namespace runfold::search
