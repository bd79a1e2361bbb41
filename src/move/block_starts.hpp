#pragma once

#include <cstdint>

#include "move/phi_table.hpp"

namespace runfold::move {

/// Where each block of a move table starts, and then the length. Plain searches never need this, as
/// they only follow addresses.
struct BlockStarts {
  succinct::SortedArray starts;

  template <class Block>
  [[nodiscard]] Address address_of(uint64_t position) const noexcept {
    const uint64_t block = starts.predecessor(position);
    return (block << Block::kOffsetBits) + (position - starts[block]);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("starts", self.starts);
  }

  void check_against(const engine::Shape& /*shape*/) const {}
  void audit_against(const engine::Shape& shape, const LfTable& table) const;
  void audit_against(const engine::Shape& shape, const PhiTable& table) const;
};

}  // namespace runfold::move
