#pragma once

#include <cstdint>
#include <vector>

#include "store/buffer.hpp"
#include "store/prefetch.hpp"
#include "succinct/packed_array.hpp"

namespace runfold::lz {

/// The ranks [begin, end) of a suffix array.
struct Ranks {
  uint64_t begin = 0;
  uint64_t end = 0;

  friend bool operator==(const Ranks&, const Ranks&) = default;
};

/// A growing set of ranks: a bit for each, and above them a bit for each word that is not zero.
class RankSet {
 public:
  explicit RankSet(uint64_t universe) {
    for (; levels_.empty() || levels_.back().size() > 1; universe /= 64) {
      levels_.emplace_back(universe / 64 + 1);
    }
  }

  void insert(uint64_t rank) noexcept {
    for (store::Buffer<uint64_t>& level : levels_) {
      const uint64_t before = level[rank / 64];
      level[rank / 64] = before | (uint64_t{1} << (rank % 64));
      if (before != 0) return;
      rank /= 64;
    }
  }

  /// Whether one of the ranks, of which there is at least one, is in the set.
  [[nodiscard]] bool meets(Ranks ranks) const noexcept {
    uint64_t first = ranks.begin;
    uint64_t last = ranks.end - 1;
    for (const store::Buffer<uint64_t>& level : levels_) {
      const uint64_t front = level[first / 64] & (UINT64_MAX << (first % 64));
      const uint64_t up_to_last = UINT64_MAX >> (63 - last % 64);
      if (first / 64 == last / 64) return (front & up_to_last) != 0;
      if ((front | (level[last / 64] & up_to_last)) != 0) return true;
      first = first / 64 + 1;
      last = last / 64 - 1;
      if (first > last) break;
    }
    return false;
  }

  void prefetch(uint64_t rank) const noexcept { store::prefetch(levels_[0].data() + rank / 64); }

 private:
  std::vector<store::Buffer<uint64_t>> levels_;
};

}  // namespace runfold::lz
