#pragma once

#include <cstdint>
#include <span>

#include "succinct/rank_bits.hpp"

namespace runfold::succinct {

/// Numbers of which most are small: the low bits of all, and the high bits of those that have any.
/// These are directly addressable codes (Brisaboa, Ladra and Navarro 2013) with two levels, split
/// where they take the least room.
class SkewedArray {
 public:
  SkewedArray() = default;
  explicit SkewedArray(std::span<const uint64_t> values);

  [[nodiscard]] uint64_t size() const noexcept { return low_.size(); }

  [[nodiscard]] uint64_t operator[](uint64_t i) const noexcept {
    if (large_.size() == 0 || !large_[i]) return low_[i];
    return low_[i] | (high_[large_.rank(i)] << low_.width());
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("low", self.low_);
    visit("large", self.large_);
    visit("high", self.high_);
  }

  void check() const;
  void audit() const;

 private:
  PackedArray low_;
  RankBits large_;  // empty if no number is
  PackedArray high_;
};

}  // namespace runfold::succinct
