#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "move/step.hpp"

namespace runfold::move {

/// The range of every string of depth() common letters, which saves a search its first steps.
///
/// Those are the slowest, as both ends of a wide range seldom have the wanted symbol. Letters and
/// depth are chosen to save the most steps with at most one entry, of about 13 bytes, for 8 rows.
class FirstSteps {
 public:
  FirstSteps() = default;
  FirstSteps(const LfTable& table, const engine::TextMetadata& metadata);

  [[nodiscard]] uint64_t depth() const noexcept { return depth_; }

  /// The entry for the last depth() letters of `pattern`, if it has them and all are common.
  [[nodiscard]] std::optional<uint64_t> find(std::string_view pattern) const noexcept {
    if (pattern.size() < depth_) return std::nullopt;
    uint64_t entry = 0;
    uint64_t rare = 0;
    for (uint64_t i = 1; i <= depth_; ++i) {
      const uint64_t digit = digits_[static_cast<uint8_t>(pattern[pattern.size() - i])];
      entry = entry * base_ + digit;
      rare |= digit;
    }
    return (rare & kRare) == 0 ? std::optional(entry) : std::nullopt;
  }

  void prefetch(uint64_t entry) const noexcept { cells_.prefetch(kCells * entry + 1); }

  [[nodiscard]] Range range(uint64_t entry) const noexcept {
    const uint64_t toehold = cells_[kCells * entry + 2];
    return {cells_[kCells * entry], cells_[kCells * entry + 1], (toehold >> kStepsBackBits) - 1,
            toehold & succinct::low_mask(kStepsBackBits)};
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("base", self.base_);
    visit("depth", self.depth_);
    visit("digits", self.digits_);
    visit("cells", self.cells_);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata, const LfTable& table) const;

 private:
  static constexpr uint64_t kCells = 3;  // first, last, and one more than the toehold's slot
  static constexpr uint64_t kStepsBackBits = 4;
  static constexpr uint64_t kMaxDepth = succinct::low_mask(kStepsBackBits);
  static constexpr uint16_t kRare = 0x100;

  [[nodiscard]] succinct::PackedArray fill(const LfTable& table,
                                           const engine::TextMetadata& metadata) const;

  uint64_t base_ = 0;
  uint64_t depth_ = 0;
  store::Array<uint16_t> digits_;  // of each byte, or kRare
  succinct::PackedArray cells_;
};

}  // namespace runfold::move
