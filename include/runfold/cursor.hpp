#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "runfold/hit.hpp"

namespace runfold {

namespace index {
class Contents;
}

/// A pattern that grows to the left, a letter at a time, on the forward strand. It starts empty.
/// Copies are cheap and independent, which suits backtracking. Its index must outlive it.
class Cursor {
 public:
  /// Puts `letter` before the pattern and returns true if the result occurs. If it does not, the
  /// cursor stays as it was.
  bool extend_left(char letter);

  [[nodiscard]] uint64_t length() const noexcept { return length_; }

  /// The occurrences of the pattern. Both throw ArgumentError while it is empty.
  [[nodiscard]] uint64_t count() const;
  [[nodiscard]] Hits locate() const;

 private:
  friend class Index;
  explicit Cursor(const index::Contents& contents);

  /// In one of the shards that have the pattern.
  struct Match {
    size_t shard;
    std::array<uint64_t, 4> state;
  };

  const index::Contents* contents_;
  Match first_;
  std::vector<Match> others_;
  uint64_t length_ = 0;
};

}  // namespace runfold
