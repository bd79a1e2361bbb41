#pragma once

#include <cstdint>
#include <span>

#include "lz/rank_set.hpp"

namespace runfold::lz {

/// Finds for each of many ranges, which nest or lie apart, the first visit that falls into it.
/// A visit that is the first for none mostly costs the test of one bit.
class FirstVisits {
 public:
  /// Borrows the ranges, none of which is empty.
  FirstVisits(std::span<const Ranks> ranges, uint64_t universe);

  void visit(uint64_t rank, uint64_t time) noexcept {
    if (((settled_[rank / 64] >> (rank % 64)) & 1) == 0) settle(rank, time);
  }

  void prefetch(uint64_t rank) const noexcept { store::prefetch(&settled_[rank / 64]); }

  /// The time of the first visit to each range.
  [[nodiscard]] store::Buffer<uint64_t> finish() && { return std::move(times_); }

 private:
  static constexpr uint64_t kNone = UINT64_MAX;

  /// Ranks that lie in the same ranges.
  struct RankSegment {
    uint64_t begin;
    uint64_t innermost;
  };

  void settle(uint64_t rank, uint64_t time) noexcept;

  store::Buffer<RankSegment> pieces_;  // and one that begins at the universe
  store::Buffer<uint64_t> outer_;
  store::Buffer<uint64_t> times_;
  store::Buffer<uint64_t> settled_;  // a bit for each rank whose piece has had a visit
};

}  // namespace runfold::lz
