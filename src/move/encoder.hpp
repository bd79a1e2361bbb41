#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "engine/kind.hpp"
#include "move/blocks.hpp"
#include "move/intervals.hpp"
#include "runfold/error.hpp"
#include "store/prefetch.hpp"

namespace runfold::move {

/// Whether `blocks` blocks can be addressed when a word also holds a symbol of `symbol_bits`.
template <class Block>
[[nodiscard]] constexpr bool addressable(uint64_t blocks, uint64_t symbol_bits) noexcept {
  const uint64_t address_bits = std::min(Block::kWordBits - symbol_bits, succinct::kMaxWidth);
  return (blocks + 1) >> (address_bits - Block::kOffsetBits) == 0;
}

/// Whether a table is sure to fit narrow blocks, and is not much smaller in wide ones.
template <class Narrow>
[[nodiscard]] bool suits_narrow(uint64_t intervals, uint64_t length, uint64_t borders, uint64_t a,
                                uint64_t symbol_bits) noexcept {
  const uint64_t for_length = length / kMaxLength<Narrow>;
  const uint64_t rows = intervals + borders + for_length;
  const uint64_t most_blocks = (rows + rows / (a - 1)) / Narrow::kRows + borders + 2 * for_length;
  return for_length <= intervals / WideBlock::kRows + 64 &&
         addressable<Narrow>(most_blocks + 2, symbol_bits);
}

/// A move table in blocks, without symbols or places yet.
template <class Block, class Word>
class Encoder {
 public:
  /// Caps and balances the intervals, and starts a block at each of the ascending `borders`.
  Encoder(Intervals<Word> intervals, std::span<const Word> borders, uint64_t a,
          uint64_t symbol_bits) {
    intervals.cut_at(borders);
    intervals.cap(kMaxLength<Block>);
    intervals.balance(a);
    const succinct::PackedBuffer slots = fill_blocks(intervals, borders);
    intervals.starts = {};
    if (!addressable<Block>(blocks.size(), symbol_bits)) {
      throw InputError("the collection has too many BWT runs for one index; index it in parts");
    }
    link(intervals.order, slots);
    labels = std::move(intervals.labels);
  }

  /// Calls `visit(slot, label)` for each row in order. Slots are numbered through all blocks.
  template <class Visit>
  void for_each_row(Visit visit) const {
    for (uint64_t slot = 0, row = 0; row < labels.size(); ++slot) {
      const Block& block = blocks[slot / Block::kRows];
      if (block.ends[slot % Block::kRows] > row_begin(block, slot % Block::kRows)) {
        visit(slot, labels[row++]);
      }
    }
  }

  store::Buffer<Block> blocks;
  store::Buffer<Word> block_starts;  ///< And then the length.
  store::Buffer<Word> labels;        ///< Of each row.

 private:
  /// Gives the slot of each row.
  succinct::PackedBuffer fill_blocks(const Intervals<Word>& intervals,
                                     std::span<const Word> borders) {
    using Offset = typename decltype(Block::ends)::value_type;
    const store::Buffer<Word>& starts = intervals.starts;
    succinct::PackedBuffer slots(succinct::width_for(intervals.size() * Block::kRows),
                                 intervals.size());
    auto border = borders.begin();
    for (size_t row = 0; row < intervals.size();) {
      const Word start = starts[row];
      while (border != borders.end() && *border <= start) ++border;
      const uint64_t limit = std::min<uint64_t>(start + kMaxLength<Block>,
                                                border != borders.end() ? *border : starts.back());
      Block block{};
      for (size_t slot = 0; slot < Block::kRows; ++slot) {
        if (row < intervals.size() && starts[row + 1] <= limit) {
          slots.set(row++, blocks.size() * Block::kRows + slot);
        }
        block.ends[slot] = static_cast<Offset>(starts[row] - start);
      }
      blocks.push_back(block);
      block_starts.push_back(start);
    }
    block_starts.push_back(starts.back());
    return slots;
  }

  void link(const store::Buffer<Word>& order, const succinct::PackedBuffer& slots) {
    constexpr size_t kAhead = 16;
    uint64_t target = 0;
    uint64_t home = 0;  // the block that holds `target`
    for (size_t j = 0; j < order.size(); ++j) {
      if (j + 2 * kAhead < order.size()) {
        slots.prefetch(order[j + 2 * kAhead]);
        store::prefetch(&blocks[slots[order[j + kAhead]] / Block::kRows]);
      }
      Block& block = blocks[slots[order[j]] / Block::kRows];
      const size_t slot = slots[order[j]] % Block::kRows;
      const int64_t begin = row_begin(block, slot);
      const uint64_t end = target + (block.ends[slot] - begin);
      while (block_starts[home + 1] <= target) ++home;
      const uint64_t base = end <= block_starts[home + 1] ? home : home + 1;
      const Address address = (base << Block::kOffsetBits) + target - block_starts[base];
      block.set_word(slot, address - begin + kBias<Block>);
      target = end;
    }
  }
};

/// A table over text positions, whose blocks know their places or else their positions.
template <class Block, class Word>
[[nodiscard]] Encoder<Block, Word> encode_in_text(Intervals<Word> intervals, bool by_document,
                                                  const engine::BuildContext& context) {
  store::Buffer<Word> borders(by_document ? context.metadata.documents : 0);
  for (size_t i = 0; i < borders.size(); ++i) {
    borders[i] = static_cast<Word>(context.bounds.starts[i]);
  }
  Encoder<Block, Word> encoder(std::move(intervals), borders, context.options.balance, 0);
  for (uint64_t i = 0; i < encoder.blocks.size(); ++i) {
    const uint64_t start = encoder.block_starts[i];
    encoder.blocks[i].place = by_document ? context.bounds.place(context.metadata, start) : start;
  }
  return encoder;
}

}  // namespace runfold::move
