#pragma once

#include <cstdint>
#include <span>

#include "engine/kind.hpp"
#include "move/phi_table.hpp"

namespace runfold::move {

/// Gives `size` neighbouring cells of the suffix array at one step (Lemma 4 of Gagie, Navarro and
/// Prezza).
///
/// It is the move table from a cell to the one `size` later. The cells near the borders of runs are
/// stored, and within a row the cells that follow a suffix are a stretch of those plus a constant.
/// They are places or positions, as in the PhiTable.
struct BlockTable {
  static constexpr uint64_t kLargest = 64;

  uint64_t size = 0;
  Blocks<PhiBlock> blocks;
  succinct::SortedArray starts;     ///< Of each block in the text, and then the length.
  succinct::PackedArray stretches;  ///< For each slot, where its stretch starts among the cells.
  store::Array<uint32_t> narrow_cells;
  store::Array<uint64_t> wide_cells;  ///< Instead, if 32 bits are too few.

  /// As PhiTable::walk, but each chain's address is a text position, and stays. Gives the cell that
  /// follows the last chain.
  uint64_t walk(std::span<const Chain> chains, engine::Place* out) const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("size", self.size);
    visit("blocks", self.blocks);
    visit("starts", self.starts);
    visit("stretches", self.stretches);
    visit("narrow_cells", self.narrow_cells);
    visit("wide_cells", self.wide_cells);
  }

  void check_against(const engine::Shape& shape) const;
  void audit_against(const engine::Shape& shape, const engine::Bounds& bounds,
                     const PhiTable& phi) const;
};

[[nodiscard]] BlockTable build_block_table(const construct::Runs& runs, bool by_document,
                                           const engine::Blueprint& blueprint);

}  // namespace runfold::move
