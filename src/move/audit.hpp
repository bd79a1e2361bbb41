#pragma once

#include <cstdint>

#include "move/blocks.hpp"
#include "store/fields.hpp"

/// The parts of an audit that both tables share.
namespace runfold::move {

/// Requires that the rows of a block are not empty, and come before its unused slots.
template <class Block>
void audit_ends(const Block& block) {
  store::require(block.ends[0] > 0 && block_length(block) <= int64_t{kMaxLength<Block>},
                 "a block's length is in range");
  for (size_t slot = 1; slot < Block::kRows; ++slot) {
    store::require(
        block.ends[slot - 1] < block.ends[slot] ||
            (block.ends[slot - 1] == block.ends[slot] && block.ends[slot] == block_length(block)),
        "a block's rows follow one another");
  }
}

/// The position that a row maps to, having required that the whole row maps into the table.
/// `starts` has the position of each of `count` blocks, and then the length.
template <class Block, class Starts>
uint64_t audited_target(const Block& block, size_t slot, uint64_t word_mask, const Starts& starts,
                        uint64_t count) {
  const Address address = row_target(block, slot, word_mask);
  const uint64_t home = address >> Block::kOffsetBits;
  const int64_t offset = signed_offset<Block>(address);
  const int64_t length = block.ends[slot] - row_begin(block, slot);
  store::require(home < count, "a row maps to a block");
  const uint64_t target = starts[offset < 0 ? home + 1 : home] + offset;
  store::require(target >= starts[home] && target < starts[home + 1] &&
                     target + length <= starts[count] && offset + length <= int64_t{kBias<Block>},
                 "a row maps into the table");
  return target;
}

/// Requires that the blocks are whole, and adjoin at `starts`.
template <class Block, class Starts>
void audit_adjoining(const Block* all, uint64_t count, const Starts& starts) {
  for (uint64_t i = 0; i < count; ++i) {
    audit_ends(all[i]);
    store::require(starts[i] + block_length(all[i]) == starts[i + 1], "the blocks adjoin");
  }
}

/// Requires that too, and that every row maps into the table.
template <class Block, class Starts>
void audit_rows(const Block* all, uint64_t count, const Starts& starts) {
  audit_adjoining(all, count, starts);
  for (const Block& block : std::span(all, count)) {
    for (size_t slot = 0; slot < Block::kRows; ++slot) {
      if (block.ends[slot] > row_begin(block, slot)) {
        audited_target(block, slot, UINT64_MAX, starts, count);
      } else {
        store::require(block.word(slot) == 0, "unused rows map nowhere");
      }
    }
  }
}

}  // namespace runfold::move
