#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "search/letters.hpp"

namespace runfold::search {

/// The errors of a string that grows to the left against the ends of a pattern that are about as
/// long: a band of one column of the usual table. Without edits the band is one cell.
class Band {
 public:
  /// Borrows the letters and the pattern. `most` has, for each letter of the pattern from its end
  /// and then once more, the errors that there may be up to it. They must not fall.
  Band(const Letters& letters, std::string_view pattern, bool edits, std::vector<uint64_t> most)
      : letters_(letters),
        pattern_(pattern),
        most_(std::move(most)),
        too_many_(most_.back() + 1),
        reach_(edits ? most_.back() : 0) {}

  /// With the same errors allowed everywhere.
  Band(const Letters& letters, std::string_view pattern, bool edits, uint64_t errors)
      : Band(letters, pattern, edits, std::vector(pattern.size() + 1, errors)) {}

  [[nodiscard]] uint64_t width() const noexcept { return 2 * reach_ + 1; }

  [[nodiscard]] std::vector<uint64_t> of_empty_string() const {
    std::vector<uint64_t> cells(width(), too_many_);
    cells[reach_] = 0;
    for (uint64_t i = 1; i <= std::min(reach_, pattern_.size()) && i <= most_[i - 1]; ++i)
      cells[reach_ + i] = i;
    return cells;
  }

  /// Fills `now` for `letter` before a string of `length` letters, whose cells are `before`.
  /// Returns whether a match may still come of it.
  bool extend(const uint64_t* before, uint64_t length, char letter, uint64_t* now) const noexcept {
    uint64_t least = too_many_;
    for (uint64_t i = 0; i < width(); ++i) {
      const uint64_t taken = length + 1 + i - reach_;  // letters of the pattern; may wrap
      uint64_t errors = too_many_;
      if (taken - 1 < pattern_.size()) {
        errors = before[i] + (letters_.match(pattern_[pattern_.size() - taken], letter) ? 0 : 1);
        if (i > 0) errors = std::min(errors, now[i - 1] + 1);
        if (errors > most_[taken - 1]) errors = too_many_;
      }
      // A letter that the pattern lacks counts with the pattern's next.
      if (taken <= pattern_.size() && i + 1 < width() && before[i + 1] < most_[taken])
        errors = std::min(errors, before[i + 1] + 1);
      least = std::min(least, now[i] = errors);
    }
    return least < too_many_;
  }

  [[nodiscard]] bool matches_whole(const uint64_t* cells, uint64_t length) const noexcept {
    const uint64_t i = pattern_.size() + reach_ - length;
    return i < width() && cells[i] < too_many_;
  }

  /// Requires `matches_whole`.
  [[nodiscard]] uint64_t errors_of_whole(const uint64_t* cells, uint64_t length) const noexcept {
    return cells[pattern_.size() + reach_ - length];
  }

 private:
  const Letters& letters_;
  std::string_view pattern_;
  std::vector<uint64_t> most_;
  uint64_t too_many_;
  uint64_t reach_;
};

}  // namespace runfold::search
