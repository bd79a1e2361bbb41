#pragma once

#include <cstdint>

#include "construct/runs.hpp"
#include "engine/shape.hpp"
#include "succinct/packed_array.hpp"

namespace runfold::engine {

/// A few text positions with their ranks in the suffix array. Without a text store, extraction
/// walks the BWT from the nearest of them. There is at most one for 256 runs, so space stays O(r).
class Landmarks {
 public:
  Landmarks() = default;
  explicit Landmarks(const construct::Runs& runs);

  /// Requires a position in the text; the terminator is always a landmark.
  [[nodiscard]] construct::Landmark at_or_after(uint64_t position) const noexcept {
    const uint64_t i =
        position == 0 ? 0 : positions_.upper_bound(position - 1, 0, positions_.size());
    return {positions_[i], ranks_[i]};
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("positions", self.positions_);
    visit("ranks", self.ranks_);
  }

  void check_against(const Shape& shape) const;
  void audit_against(const Shape& shape) const;

 private:
  succinct::PackedArray positions_;
  succinct::PackedArray ranks_;
};

}  // namespace runfold::engine
