#pragma once

#include <cstdint>

#include "succinct/rank_bits.hpp"

namespace runfold::succinct {

/// Points with one y for each x, in 1.25 bits for each bit of a y (Claude, Navarro and Ordóñez
/// 2015).
///
/// Following a point through all levels leads to its *leaf*, a number below size(). The caller
/// keeps what it knows of the points in that order, so no query has to climb back with select.
class WaveletMatrix {
 public:
  WaveletMatrix() = default;

  /// Consumes the y of each x, and reorders `payload` from the order of x to that of the leaves.
  WaveletMatrix(store::Buffer<uint64_t> ys, store::Buffer<uint64_t>& payload);

  [[nodiscard]] uint64_t size() const noexcept { return size_; }

  [[nodiscard]] uint64_t leaf(uint64_t x) const noexcept {
    for (uint64_t level = 0; level < zeros_.size(); ++level) {
      const uint64_t ones = ones_before(level, x);
      x = bits_[level * size_ + x] ? zeros_[level] + ones : x - ones;
    }
    return x;
  }

  struct Interval {
    uint64_t begin;
    uint64_t end;
  };

  /// Calls `visit(y, leaves)` for each y in `ys` that has points with their x in `xs`.
  template <class Visit>
  void report(Interval xs, Interval ys, Visit&& visit, uint64_t level = 0, uint64_t y = 0) const {
    const uint64_t span = uint64_t{1} << (zeros_.size() - level);
    if (xs.begin == xs.end || y >= ys.end || y + span <= ys.begin) return;
    if (span == 1) return visit(y, xs);
    const Interval ones{ones_before(level, xs.begin), ones_before(level, xs.end)};
    report({xs.begin - ones.begin, xs.end - ones.end}, ys, visit, level + 1, y);
    report({zeros_[level] + ones.begin, zeros_[level] + ones.end}, ys, visit, level + 1,
           y + span / 2);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("size", self.size_);
    visit("levels", self.bits_);
    visit("zeros", self.zeros_);
    visit("before", self.before_);
  }

  void check() const;
  void audit() const;

 private:
  [[nodiscard]] uint64_t ones_before(uint64_t level, uint64_t x) const noexcept {
    return bits_.rank(level * size_ + x) - before_[level];
  }

  uint64_t size_ = 0;
  RankBits bits_;                  // level after level, from the top bit of y
  store::Array<uint64_t> zeros_;   // in each level
  store::Array<uint64_t> before_;  // the ones in the levels before each
};

}  // namespace runfold::succinct
