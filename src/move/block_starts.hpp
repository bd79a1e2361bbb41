#pragma once

#include <cstdint>

#include "move/phi_table.hpp"

namespace runfold::move {

/// The address of a position in a table whose blocks begin at `starts`.
template <class Block>
[[nodiscard]] Address address_among(const succinct::SortedArray& starts,
                                    uint64_t position) noexcept {
  const uint64_t block = starts.predecessor(position);
  return (block << Block::kOffsetBits) + (position - starts[block]);
}

/// Where each block of a move table starts, and then the length. Plain searches never need this, as
/// they only follow addresses.
struct BlockStarts {
  succinct::SortedArray starts;

  template <class Block>
  [[nodiscard]] Address address_of(uint64_t position) const noexcept {
    return address_among<Block>(starts, position);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("starts", self.starts);
  }

  void check_against(const engine::TextMetadata& /*metadata*/) const {}
  void audit_against(const engine::TextMetadata& metadata, const LfTable& table) const;
  void audit_against(const engine::TextMetadata& metadata, const PhiTable& table) const;
};

}  // namespace runfold::move
