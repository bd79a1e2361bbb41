#pragma once

#include <cstdint>

#include "compact/line_table.hpp"
#include "engine/short_strings.hpp"

namespace runfold::compact {

/// The interval of each short string, in about 8 bytes. There is at most one for two lines.
///
/// It has no toeholds: nearly every search gets one from a later step, and the others start again
/// without the table.
class FirstSteps : public engine::ShortStrings {
 public:
  FirstSteps() = default;
  FirstSteps(const LineTable& table, const engine::TextMetadata& metadata,
             const std::vector<uint64_t>& frequencies);

  void prefetch(uint64_t entry) const noexcept { cells_.prefetch(2 * entry + 1); }

  /// The last is 0 if the string does not occur.
  [[nodiscard]] Address first(uint64_t entry) const noexcept { return cells_[2 * entry]; }
  [[nodiscard]] Address last(uint64_t entry) const noexcept { return cells_[2 * entry + 1]; }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    ShortStrings::fields(self, visit);
    visit("cells", self.cells_);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata, const LineTable& table) const;

 private:
  [[nodiscard]] succinct::PackedArray fill(const LineTable& table,
                                           const engine::TextMetadata& metadata) const;

  succinct::PackedArray cells_;
};

}  // namespace runfold::compact
