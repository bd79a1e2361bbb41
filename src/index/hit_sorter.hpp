#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "index/shard_set.hpp"

namespace runfold::index {

/// Orders the hits of one pattern. It keeps a word for each hit until a bit for each position and
/// strand of the collection is less.
class HitSorter {
 public:
  explicit HitSorter(const ShardSet& shard_set) noexcept : shard_set_(shard_set) {}

  void add(std::span<const engine::Place> places, Strand strand);

  /// Call after the last `add`.
  void sort();

  /// Moves the next hits to `out` and says how many. After it gives 0 the sorter is as new.
  [[nodiscard]] size_t take(std::span<Hit> out);

 private:
  [[nodiscard]] Hit hit_of(uint64_t key) const noexcept;
  void move_keys_to_bits();
  [[nodiscard]] size_t take_from_bits(std::span<Hit> out);

  const ShardSet& shard_set_;
  std::vector<uint64_t> keys_;    // twice the place, plus the strand
  store::Buffer<uint64_t> bits_;  // at twice the position, plus the strand
  size_t next_ = 0;               // key or word
  uint64_t document_ = 0;
};

}  // namespace runfold::index
