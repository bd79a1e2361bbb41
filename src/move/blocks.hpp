#pragma once

#include <array>
#include <cstdint>

#include "engine/text_metadata.hpp"

/// The rows of a move table, a cache line at a time.
///
/// The paper (Bertram, Fischer and Nalbach, SEA 2024) gives each interval a row, and a step jumps
/// to a row and then walks on to the one that holds the position: a loop of unpredictable length.
/// Here rows come in blocks of one cache line, a step jumps to a block, and one SIMD comparison
/// with the rows' ends picks the row.
namespace runfold::move {

/// A position in a table: a block's number above a signed offset of Block::kOffsetBits bits.
///
/// A negative offset counts from the block's end. An interval that maps across the border of two
/// blocks is addressed that way, so that the carry out of the offset selects the second block and
/// the step still reads one line. Only an offset past the end of its block makes a step walk on.
using Address = uint64_t;

/// Each block has `ends`, the offset after each row; unused rows repeat the last. `word(slot)` plus
/// an offset in that row, less kBias<Block>, is the address that the offset maps to. In the LF
/// table the top bits of the word hold the row's symbol.
struct alignas(64) LfBlock {
  static constexpr unsigned kRows = 8;
  static constexpr unsigned kOffsetBits = 16;
  static constexpr unsigned kWordBits = 48;

  std::array<int16_t, kRows> ends;
  std::array<uint16_t, kRows> high;
  std::array<uint32_t, kRows> low;

  [[nodiscard]] uint64_t word(size_t slot) const noexcept {
    return (uint64_t{high[slot]} << 32) + low[slot];
  }
  void set_word(size_t slot, uint64_t word) noexcept {
    high[slot] = static_cast<uint16_t>(word >> 32);
    low[slot] = static_cast<uint32_t>(word);
  }
};

/// A block of the phi table knows where it lies, so a step gives a hit without another lookup.
struct alignas(64) PhiBlock {
  static constexpr unsigned kRows = 8;
  static constexpr unsigned kOffsetBits = 16;
  static constexpr unsigned kWordBits = 40;

  std::array<int16_t, kRows> ends;
  std::array<uint32_t, kRows> low;
  std::array<uint8_t, kRows> high;
  engine::Place place;  ///< Of offset 0.

  [[nodiscard]] uint64_t word(size_t slot) const noexcept {
    return (uint64_t{high[slot]} << 32) + low[slot];
  }
  void set_word(size_t slot, uint64_t word) noexcept {
    high[slot] = static_cast<uint8_t>(word >> 32);
    low[slot] = static_cast<uint32_t>(word);
  }
};

/// Serves either table when it has too many blocks for the above, or its intervals are very long.
struct alignas(64) WideBlock {
  static constexpr unsigned kRows = 4;
  static constexpr unsigned kOffsetBits = 24;
  static constexpr unsigned kWordBits = 64;

  std::array<int32_t, kRows> ends;
  std::array<uint64_t, kRows> words;
  engine::Place place;
  uint64_t unused;

  [[nodiscard]] uint64_t word(size_t slot) const noexcept { return words[slot]; }
  void set_word(size_t slot, uint64_t word) noexcept { words[slot] = word; }
};

static_assert(sizeof(LfBlock) == 64 && sizeof(PhiBlock) == 64 && sizeof(WideBlock) == 64);

/// Keeps a word from going negative when its row starts further into its block than its target.
template <class Block>
inline constexpr uint64_t kBias = uint64_t{1} << (Block::kOffsetBits - 1);

/// The cap on the length of a block, and so of a row.
template <class Block>
inline constexpr uint64_t kMaxLength = kBias<Block> - 1;

template <class Block>
[[nodiscard]] int64_t block_length(const Block& block) noexcept {
  return block.ends[Block::kRows - 1];
}

template <class Block>
[[nodiscard]] int64_t row_begin(const Block& block, size_t slot) noexcept {
  return slot == 0 ? 0 : block.ends[slot - 1];
}

template <class Block>
[[nodiscard]] int64_t signed_offset(Address address) noexcept {
  constexpr unsigned kRest = 64 - Block::kOffsetBits;
  return static_cast<int64_t>(address << kRest) >> kRest;
}

/// Where the row's first position maps to. `word_mask` leaves out the symbol.
template <class Block>
[[nodiscard]] Address row_target(const Block& block, size_t slot,
                                 uint64_t word_mask = UINT64_MAX) noexcept {
  return (block.word(slot) & word_mask) + row_begin(block, slot) - kBias<Block>;
}

/// The blocks of one table, of which one array is empty.
template <class Narrow>
struct Blocks {
  store::Array<Narrow> narrow;
  store::Array<WideBlock> wide;

  [[nodiscard]] uint64_t size() const noexcept { return narrow.size() + wide.size(); }
  [[nodiscard]] uint64_t slots() const noexcept {
    return narrow.size() * Narrow::kRows + wide.size() * WideBlock::kRows;
  }

  void assign(store::Buffer<Narrow> blocks) { narrow = store::Array(std::move(blocks)); }
  void assign(store::Buffer<WideBlock> blocks) { wide = store::Array(std::move(blocks)); }

  /// Calls `use` with a pointer to the first block.
  template <class Use>
  auto visit(Use use) const {
    return wide.empty() ? use(narrow.data()) : use(wide.data());
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("narrow", self.narrow);
    visit("wide", self.wide);
  }

  void check() const { store::require(narrow.empty() != wide.empty(), "there is one layout"); }
};

}  // namespace runfold::move
