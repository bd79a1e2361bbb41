#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "construct/symbols.hpp"
#include "engine/landmarks.hpp"
#include "move/blocks.hpp"
#include "succinct/successor_set.hpp"

namespace runfold::move {

/// The move table for LF, with the symbol of each row. About 8.8 bytes a row for nucleotides.
///
/// The paper finds the next row with a symbol by rank and select over all rows. Here that row is
/// nearly always in the same block or the one beside it, so only the blocks are indexed. A step
/// takes constant time either way, which is the bound of Theorem 8 of Gagie, Navarro and Prezza.
struct LfTable {
  uint64_t symbol_shift = 0;  ///< A word holds its row's symbol from this bit up.
  Blocks<LfBlock> blocks;
  succinct::PackedArray starts;  ///< Of each block in the BWT, and then the length.

  /// symbol * blocks.size() + block, for each symbol from kFirstByte on that a block holds.
  succinct::SuccessorSet holders;

  /// The first block from `block` on that holds `symbol`.
  [[nodiscard, gnu::noinline]] std::optional<uint64_t> next_holder(uint64_t symbol,
                                                                   uint64_t block) const noexcept;

  /// The last block before `block` that holds `symbol`; there must be one.
  [[nodiscard, gnu::noinline]] uint64_t previous_holder(uint64_t symbol,
                                                        uint64_t block) const noexcept;

  /// Where the row in a slot starts in the BWT. Slots are numbered through all blocks.
  [[nodiscard]] uint64_t slot_start(uint64_t slot) const noexcept {
    return blocks.visit([&]<class Block>(const Block* all) {
      return starts[slot / Block::kRows] + row_begin(all[slot / Block::kRows], slot % Block::kRows);
    });
  }

  /// Takes the walk backwards through the text, and then fills `out` from its end.
  void read_before(engine::Walk walk, const engine::TextMetadata& metadata,
                   std::span<char> out) const noexcept;

  void for_each_run(const construct::RunVisitor& visit) const;

  /// Fills `holders` from the blocks.
  void index_symbols(uint64_t symbol_count);

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("symbol_shift", self.symbol_shift);
    visit("blocks", self.blocks);
    visit("starts", self.starts);
    visit("holders", self.holders);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata) const;
};

/// The bits for a row's symbol. They also hold the symbol of a byte that does not occur.
[[nodiscard]] constexpr uint64_t symbol_bits(uint64_t symbol_count) noexcept {
  return succinct::width_for(symbol_count);
}

}  // namespace runfold::move
