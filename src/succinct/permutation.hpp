#pragma once

#include <cstdint>
#include <span>

#include "succinct/rank_bits.hpp"

namespace runfold::succinct {

/// A permutation whose inverse takes at most `step` + 1 lookups, for log(n) / step + 1.25 more bits
/// a number (Munro, Raman, Raman and Rao 2003). Along each cycle, at least every step-th number has
/// a shortcut to the one with a shortcut before it.
class Permutation {
 public:
  Permutation() = default;

  /// Requires step >= 1.
  Permutation(PackedArray images, uint64_t step);

  [[nodiscard]] uint64_t size() const noexcept { return images_.size(); }
  [[nodiscard]] uint64_t operator[](uint64_t i) const noexcept { return images_[i]; }

  [[nodiscard]] uint64_t inverse(uint64_t image) const noexcept {
    uint64_t i = image;
    for (; !has_shortcut_[i]; i = images_[i]) {
      if (images_[i] == image) return i;
    }
    i = shortcuts_[has_shortcut_.rank(i)];
    while (images_[i] != image) i = images_[i];
    return i;
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("images", self.images_);
    visit("step", self.step_);
    visit("marks", self.has_shortcut_);
    visit("back", self.shortcuts_);
  }

  void check() const;
  void audit() const;

 private:
  PackedArray images_;
  uint64_t step_ = 1;
  RankBits has_shortcut_;
  PackedArray shortcuts_;
};

}  // namespace runfold::succinct
