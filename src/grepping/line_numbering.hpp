#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "grepping/line_finder.hpp"

namespace runfold::grepping {

/// Numbers different lines in the order in which they are first seen.
class LineNumbering {
 public:
  uint64_t number_of(std::string_view line) {
    const auto known = numbers_.find(line);
    if (known != numbers_.end()) return known->second;
    return numbers_.emplace(texts_.emplace_back(line), numbers_.size()).first->second;
  }

  [[nodiscard]] uint64_t size() const noexcept { return texts_.size(); }
  [[nodiscard]] const std::string& text(uint64_t number) const { return texts_[number]; }

 private:
  std::deque<std::string> texts_;
  std::unordered_map<std::string_view, uint64_t> numbers_;
};

/// Gives `sink` the number of each line that `grep` finds, or with `only_matching` of each match.
void find_numbered(const Index& index, const LineMatcher& matcher, const Scope& scope,
                   const GrepOptions& options, LineNumbering& numbering,
                   const std::function<void(uint64_t document, uint64_t number)>& sink);

/// The same for a text that is not in the index.
[[nodiscard]] std::vector<uint64_t> numbers_in(std::string_view text, const LineMatcher& matcher,
                                               const GrepOptions& options,
                                               LineNumbering& numbering);

}  // namespace runfold::grepping
