#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "engine/short_strings.hpp"
#include "move/step.hpp"

namespace runfold::move {

/// The range of each short string, in about 13 bytes. There is at most one for 8 rows.
class FirstSteps : public engine::ShortStrings {
 public:
  FirstSteps() = default;
  FirstSteps(const LfTable& table, const engine::TextMetadata& metadata);

  void prefetch(uint64_t entry) const noexcept { cells_.prefetch(kCells * entry + 1); }

  [[nodiscard]] Range range(uint64_t entry) const noexcept {
    const uint64_t toehold = cells_[kCells * entry + 2];
    return {cells_[kCells * entry], cells_[kCells * entry + 1], (toehold >> kStepsBackBits) - 1,
            toehold & succinct::low_mask(kStepsBackBits)};
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    ShortStrings::fields(self, visit);
    visit("cells", self.cells_);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata, const LfTable& table) const;

 private:
  static constexpr uint64_t kCells = 3;  // first, last, and one more than the toehold's slot
  static constexpr uint64_t kStepsBackBits = 4;
  static_assert(kMaxDepth >> kStepsBackBits == 0);

  [[nodiscard]] succinct::PackedArray fill(const LfTable& table,
                                           const engine::TextMetadata& metadata) const;

  succinct::PackedArray cells_;
};

}  // namespace runfold::move
