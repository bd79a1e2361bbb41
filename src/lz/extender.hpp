#pragma once

#include <cstdint>
#include <vector>

#include "construct/permutation_scan.hpp"
#include "lz/rank_set.hpp"

namespace runfold::lz {

/// Backward search for a piece of the indexed text itself, guided by the scan of that text.
///
/// The scan names a suffix inside each range. Mostly the whole range lies in that suffix's row and
/// moves with it, so the search waits for no lookup of its own.
class Extender {
 public:
  /// The suffixes of a match, around the one that the scan is at.
  struct SuffixRange {
    uint64_t before;     ///< How many precede it,
    uint64_t after;      ///< and how many there are from it on.
    uint64_t first_row;  ///< At most the row of the first,
    uint64_t last_row;   ///< and of the last.

    [[nodiscard]] Ranks ranks(construct::PermutationScan::Step at) const noexcept {
      return {at.rank - before, at.rank + after};
    }
  };

  Extender(const construct::ShiftRows& rows, uint64_t symbol_count);

  [[nodiscard]] SuffixRange whole(construct::PermutationScan::Step at) const noexcept {
    return {at.rank, rows_.start(rows_.size()) - at.rank, 0, rows_.size() - 1};
  }

  /// Adds the symbol of the step `at`. The result lies around the next step.
  void extend(SuffixRange& match, construct::PermutationScan::Step at) const noexcept {
    const Ranks ranks = match.ranks(at);
    uint64_t first = at.row;
    uint64_t last = at.row;
    if (ranks.begin < rows_.start(at.row)) first = narrow_front(match, at);
    if (ranks.end > rows_.start(at.row + 1)) last = narrow_back(match, at);
    match.first_row = rows_.target_row(first);
    match.last_row = rows_.target_row(last);
  }

 private:
  /// Each counts one side of the match anew, and gives its outermost row with the symbol.
  uint64_t narrow_front(SuffixRange& match, construct::PermutationScan::Step at) const noexcept;
  uint64_t narrow_back(SuffixRange& match, construct::PermutationScan::Step at) const noexcept;

  /// The index in `by_symbol_` of the first row from `row` on that has `symbol`.
  [[nodiscard]] uint64_t listed_from(construct::Symbol symbol, uint64_t row) const noexcept;

  const construct::ShiftRows& rows_;
  succinct::PackedArray by_symbol_;
  std::vector<uint64_t> list_starts_;
};

}  // namespace runfold::lz
