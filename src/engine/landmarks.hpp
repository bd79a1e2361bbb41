#pragma once

#include <cstdint>

#include "construct/sampled_bwt.hpp"
#include "engine/text_metadata.hpp"
#include "succinct/packed_array.hpp"

namespace runfold::engine {

/// Where to start stepping through the text, and how many steps lead to the wanted position.
struct Walk {
  uint64_t rank;
  uint64_t steps;
};

/// A few text positions with their ranks in the suffix array. Without a text store, extraction
/// walks the BWT from the nearest of them. There is one for 256 runs, but no more than one for
/// about 64,000 symbols and no fewer than one for a million.
class Landmarks {
 public:
  Landmarks() = default;
  Landmarks(const std::vector<construct::Landmark>& all, const construct::Bwt& bwt);

  /// Both require a position in the text. The terminator is always a landmark, and going forward it
  /// is the one before position 0.
  [[nodiscard]] Walk walk_back_to(uint64_t position) const noexcept {
    const uint64_t i =
        position == 0 ? 0 : positions_.upper_bound(position - 1, 0, positions_.size());
    return {ranks_[i], positions_[i] - position};
  }
  [[nodiscard]] Walk walk_forward_to(uint64_t position) const noexcept {
    const uint64_t i = positions_.upper_bound(position, 0, positions_.size());
    return i == 0 ? Walk{0, position + 1} : Walk{ranks_[i - 1], position - positions_[i - 1]};
  }

  [[nodiscard]] std::vector<construct::Landmark> all() const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("positions", self.positions_);
    visit("ranks", self.ranks_);
  }

  void check_against(const TextMetadata& metadata) const;
  void audit_against(const TextMetadata& metadata) const;

 private:
  succinct::PackedArray positions_;
  succinct::PackedArray ranks_;
};

}  // namespace runfold::engine
