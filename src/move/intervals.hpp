#pragma once

#include <cstdint>
#include <limits>
#include <span>

#include "store/buffer.hpp"

namespace runfold::move {

/// A permutation that moves whole intervals: the paper's disjoint interval sequence.
/// Word is uint32_t or uint64_t, and holds more than the length.
template <class Word>
struct Intervals {
  static constexpr Word kPiece = std::numeric_limits<Word>::max();

  store::Buffer<Word> starts;  ///< Of each interval, ascending, and then the length.
  store::Buffer<Word> order;   ///< The intervals in the order of their targets.

  /// The caller's number for each interval. After a cut, the pieces but the first have kPiece.
  store::Buffer<Word> labels;

  [[nodiscard]] size_t size() const noexcept { return order.size(); }

  /// Makes an interval start at each of the ascending positions, where none does yet.
  void cut_at(std::span<const Word> positions);

  /// Cuts intervals until none is longer than `max_length`.
  void cap(uint64_t max_length);

  /// Cuts intervals until fewer than 2a start in any target. By Theorem 6 their number grows by at
  /// most a / (a - 1).
  ///
  /// The paper keeps all intervals in two search trees. Here they stay in arrays, one scan finds
  /// the heavy targets, and trees hold only the cuts.
  void balance(uint64_t a);
};

}  // namespace runfold::move
