#pragma once

#include <array>
#include <cstdint>

#include "tree/grammar.hpp"

namespace runfold::tree {

/// A cell of a Grammar with the path to it, so that a move costs the logarithm of its distance.
/// The moves give RMQ, PSV' and NSV' of section 6.3. It borrows the grammar.
class Finger {
 public:
  /// Requires i <= size(). The cell at size() counts as 0.
  Finger(const Grammar& grammar, uint64_t i) noexcept;

  [[nodiscard]] uint64_t index() const noexcept { return index_; }
  [[nodiscard]] uint64_t value() const noexcept { return value_; }

  /// Goes right, if need be, to the first cell that is below `bound` or is number `limit`. Gives
  /// the least cell that it leaves or passes, or UINT64_MAX. Requires index() <= limit <= size().
  uint64_t right_below(uint64_t bound, uint64_t limit) noexcept;

  /// The same to the left, as far as cell 0. Requires index() < size().
  uint64_t left_below(uint64_t bound) noexcept;

  /// For reading in order, also in a sparse grammar. There must be a next leaf to go to.
  [[nodiscard]] const Grammar::Use& leaf() const noexcept { return uses_[0]; }
  void next_leaf() noexcept;

 private:
  /// Takes the current entry of a level, or the current rule on top, down one level.
  void enter(size_t height) noexcept {
    uses_[height] = height == levels_.size()
                        ? grammar_.top(entries_[height])
                        : grammar_.child(levels_[height], uses_[height + 1], entries_[height]);
  }
  [[nodiscard]] uint64_t cell(uint64_t i) const noexcept {
    return uses_[0].base + grammar_.cells[uses_[0].rule + i - uses_[0].begin];
  }

  uint64_t go_right(uint64_t bound, uint64_t limit) noexcept;
  uint64_t go_left(uint64_t bound) noexcept;

  const Grammar& grammar_;
  std::span<const Grammar::Level> levels_;
  uint64_t index_;
  uint64_t value_ = 0;
  std::array<Grammar::Use, Grammar::kMostLevels + 1> uses_;  // from the leaf up
  std::array<uint64_t, Grammar::kMostLevels + 1> entries_;   // that lead to each of those
};

/// Reads the cells from `first` on. Not for a sparse grammar.
void read_cells(const Grammar& grammar, uint64_t first, std::span<uint64_t> out) noexcept;

}  // namespace runfold::tree
