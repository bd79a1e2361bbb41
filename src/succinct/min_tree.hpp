#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "succinct/packed_array.hpp"

namespace runfold::succinct {

/// Numbers with the minimum of each 8, of each 64 and so on, which adds a seventh to their size.
/// A search takes time logarithmic in its distance.
class MinTree {
 public:
  MinTree() = default;
  explicit MinTree(store::Buffer<uint64_t> values);

  [[nodiscard]] uint64_t size() const noexcept { return size_; }
  [[nodiscard]] uint64_t operator[](uint64_t i) const noexcept { return cells_[i]; }
  void prefetch(uint64_t i) const noexcept { cells_.prefetch(i); }

  /// The first number after the i-th that is below `bound` or is number `limit`; i < limit <=
  /// size(). Lowers `least` to the numbers on the way.
  [[nodiscard]] uint64_t next_below(uint64_t i, uint64_t bound, uint64_t limit,
                                    uint64_t& least) const noexcept {
    Levels starts;
    starts[0] = 0;
    size_t level = 0;
    const auto stops = [&] {
      if ((i + 1) << (kBits * level) > limit) return true;
      const uint64_t value = cells_[starts[level] + i];
      if (value >= bound) least = std::min(least, value);
      return value < bound;
    };
    do {
      if (++i % kFanOut == 0) climb(starts, level, i);
    } while (!stops());
    while (level > 0) {
      --level;
      for (i *= kFanOut; !stops();) ++i;
    }
    return i;
  }

  /// The last number before the i-th that is below `bound`, or else the first of all; i > 0.
  [[nodiscard]] uint64_t previous_below(uint64_t i, uint64_t bound,
                                        uint64_t& least) const noexcept {
    Levels starts;
    starts[0] = 0;
    size_t level = 0;
    const auto stops = [&] {
      const uint64_t value = cells_[starts[level] + i];
      if (value < bound || i == 0) return true;
      least = std::min(least, value);
      return false;
    };
    do {
      if (i % kFanOut == 0) climb(starts, level, i);
      --i;
    } while (!stops());
    while (level > 0) {
      --level;
      for (i = i * kFanOut + kFanOut - 1; !stops();) --i;
    }
    return i;
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("count", self.size_);
    visit("cells", self.cells_);
  }

  void check() const;
  void audit() const;

 private:
  static constexpr uint64_t kBits = 3;
  static constexpr uint64_t kFanOut = 1 << kBits;

  using Levels = std::array<uint64_t, 64 / kBits>;

  void climb(Levels& starts, size_t& level, uint64_t& i) const noexcept {
    starts[level + 1] = starts[level] + (size_ >> (kBits * level));
    ++level;
    i /= kFanOut;
  }

  uint64_t size_ = 0;
  PackedArray cells_;  // level after level, each with the minima of whole groups of the one before
};

}  // namespace runfold::succinct
