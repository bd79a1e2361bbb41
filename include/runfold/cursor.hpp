#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <span>
#include "runfold/hit.hpp"

namespace runfold {

namespace index {
class ShardSet;
}

/// A pattern that grows to the left, a letter at a time, on the forward strand. It starts empty.
/// Copies are cheap and independent, which suits backtracking. Its index must outlive it.
class Cursor {
 public:
  /// Puts `letter` before the pattern and returns true if the result occurs. If it does not, the
  /// cursor stays as it was.
  bool extend_left(char letter);

  /// The same for many cursors of one index, each with its own letter, and several times faster.
  /// Their lengths tell which have grown.
  static void extend_all_left(std::span<Cursor> cursors, std::span<const char> letters);

  [[nodiscard]] uint64_t length() const noexcept { return length_; }

  /// The occurrences of the pattern. Both throw ArgumentError while it is empty.
  [[nodiscard]] uint64_t count() const;
  [[nodiscard]] Hits locate() const;

 private:
  friend class BidirectionalCursor;
  friend class Index;
  explicit Cursor(const index::ShardSet& shard_set);

  /// In one of the shards that have the pattern.
  struct ShardInterval {
    size_t shard;
    std::array<uint64_t, 4> state;
  };

  [[nodiscard]] size_t interval_count() const noexcept { return 1 + others_.size(); }
  [[nodiscard]] ShardInterval& interval(size_t i) noexcept {
    return i == 0 ? first_ : others_[i - 1];
  }
  [[nodiscard]] const ShardInterval& interval(size_t i) const noexcept {
    return i == 0 ? first_ : others_[i - 1];
  }

  const index::ShardSet* shard_set_;
  ShardInterval first_;
  std::vector<ShardInterval> others_;
  uint64_t length_ = 0;
};

}  // namespace runfold
