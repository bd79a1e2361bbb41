#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "runfold/hit.hpp"

namespace runfold {

namespace index {
class ShardSet;
}

enum class Side : uint8_t { kLeft, kRight };

/// A pattern that grows at either end, a letter at a time, on the forward strand. It starts empty,
/// and needs an index that was built with BuildOptions::bidirectional. Copies are independent. Its
/// index must outlive it.
class BidirectionalCursor {
 public:
  /// Puts `letter` at that side of the pattern and returns true if the result occurs. If it does
  /// not, the cursor stays as it was.
  bool extend(Side side, char letter);

  /// A cursor for each letter that occurs at that side, in the order of their bytes. Together they
  /// cost about as much as one `extend`.
  [[nodiscard]] std::vector<BidirectionalCursor> branches(Side side) const;

  /// As the index searches it: sequences in upper case.
  [[nodiscard]] const std::string& pattern() const noexcept { return pattern_; }
  [[nodiscard]] uint64_t length() const noexcept { return pattern_.size(); }

  /// The occurrences of the pattern. Both throw ArgumentError while it is empty. `locate` first
  /// takes a step for each letter.
  [[nodiscard]] uint64_t count() const;
  [[nodiscard]] Hits locate() const;

 private:
  friend class Index;
  explicit BidirectionalCursor(const index::ShardSet& shard_set);

  /// In one of the shards that have the pattern.
  struct ShardInterval {
    size_t shard;
    std::array<uint64_t, 2> firsts;
    uint64_t count;
  };

  BidirectionalCursor(const BidirectionalCursor& parent, Side side, char letter);

  const index::ShardSet* shard_set_;
  std::vector<ShardInterval> intervals_;
  std::string pattern_;
};

}  // namespace runfold
