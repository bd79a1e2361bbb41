#pragma once

#include <bitset>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "grepping/pattern_set.hpp"

namespace runfold::grepping {

/// Finds the ways in which an index spells a string, letter case aside. It grows them letter by
/// letter and drops those that do not occur, so the work follows the spellings that do.
class SpellingFinder {
 public:
  /// Borrows the index. A letter of ASCII that is not among `letters` is in no spelling.
  SpellingFinder(const Index& index, std::bitset<128> letters) : index_(index), letters_(letters) {}

  /// Those of the text, or of a long enough piece of it; nothing if they are too many. Requires
  /// UTF-8 that is not empty.
  [[nodiscard]] Literals spellings_of(std::string_view text);

 private:
  /// All characters that fold as this one does.
  const std::vector<std::string>& cases_of(std::string_view character);

  const Index& index_;
  std::bitset<128> letters_;
  std::unordered_map<std::string, std::vector<std::string>> cases_;
};

}  // namespace runfold::grepping
