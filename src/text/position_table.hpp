#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>

#include "succinct/packed_array.hpp"

namespace runfold::text {

/// A set of m positions below u, for walks over those that lie in a range.
///
/// The low bits of each position are packed, and a table gives the first member of each bucket of
/// equal high bits. Unlike in Elias-Fano coding the buckets hold several members and need no
/// select: about three bits more a member, for a search of two dependent loads and a few probes.
class PositionTable {
 public:
  /// A member, or the end, with a bucket that is not after its own.
  struct Cursor {
    uint64_t index;
    uint64_t bucket;
  };

  PositionTable() = default;

  /// `position(i)` must strictly ascend with i and stay below `universe`.
  PositionTable(uint64_t size, uint64_t universe,
                const std::function<uint64_t(uint64_t)>& position);

  [[nodiscard]] uint64_t size() const noexcept { return low_.size(); }

  /// Whether the buckets are those of the positions up to and including `universe`.
  [[nodiscard]] bool spans(uint64_t universe) const noexcept {
    return buckets_.size() == (universe >> low_.width()) + 2;
  }

  /// Sets the first `count` cursors to the first member that is at least `position(i)`, which must
  /// not exceed the universe. The searches advance in step and without branches, so loads overlap.
  template <size_t Most, class Position>
  void seek(std::array<Cursor, Most>& cursors, size_t count, Position position) const noexcept {
    std::array<uint64_t, Most> lows;
    std::array<uint64_t, Most> sizes;
    uint64_t all_sizes = 0;
    for (size_t i = 0; i < count; ++i) {
      const uint64_t bucket = position(i) >> low_.width();
      cursors[i] = {buckets_[bucket], bucket};
      lows[i] = position(i) & succinct::low_mask(low_.width());
      sizes[i] = buckets_[bucket + 1] - cursors[i].index;
      all_sizes |= sizes[i];
    }
    for (; all_sizes != 0; all_sizes /= 2) {
      for (size_t i = 0; i < count; ++i) {
        const uint64_t half = sizes[i] / 2;
        const uint64_t probe = std::min(cursors[i].index + half, size() - 1);
        cursors[i].index += (sizes[i] - half) & -uint64_t{low_[probe] < lows[i]};
        sizes[i] = half;
      }
    }
  }

  /// The cursor's member, or `limit` if that is smaller. Requires limit <= universe.
  [[nodiscard]] uint64_t peek(Cursor& cursor, uint64_t limit) const noexcept {
    while (buckets_[cursor.bucket + 1] <= cursor.index) {
      if (cursor.bucket >= limit >> low_.width()) return limit;
      ++cursor.bucket;
    }
    const uint64_t position = (cursor.bucket << low_.width()) | low_[cursor.index];
    return position < limit ? position : limit;
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("low", self.low_);
    visit("buckets", self.buckets_);
  }

  void check() const;
  void audit() const;

 private:
  succinct::PackedArray low_;
  succinct::PackedArray buckets_;  // the members before each bucket, and then all
};

}  // namespace runfold::text
