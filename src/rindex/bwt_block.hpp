#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "succinct/select_bits.hpp"

namespace runfold::rindex {

/// Reads one block of a RunLengthBwt: 64 runs, and for each symbol among them where LF takes its
/// first occurrence there. docs/format.md has the layout.
///
/// A run's symbol is coded by its rank among the symbols of the block. The codes are stored one
/// bit plane a word, so all runs of a symbol are found with a word operation for each bit.
class BwtBlock {
 public:
  static constexpr uint64_t kRuns = 64;
  static constexpr uint64_t kGroup = 16;     ///< Runs between two stored offsets.
  static constexpr uint64_t kGroupBits = 6;  ///< What such an offset takes beyond a length.

  /// What all blocks of an index share.
  struct Widths {
    uint64_t symbol_bytes;  ///< Of the set of a block's symbols.
    uint64_t rank_bits;
  };

  /// A position in the block.
  struct Spot {
    uint64_t slot;
    uint64_t offset;  ///< In that run.
    uint64_t length;  ///< Of that run.
  };

  BwtBlock(const uint64_t* words, uint64_t start, Widths widths) noexcept
      : words_(words),
        bytes_(reinterpret_cast<const uint8_t*>(words)),
        set_(start + 2),
        length_bits_(bytes_[start]),
        symbol_count_(bytes_[start + 1]),
        rank_bits_(widths.rank_bits),
        planes_(set_ + widths.symbol_bytes),
        plane_count_(succinct::width_for(symbol_count_ - 1)),
        lengths_(8 * (planes_ + 8 * plane_count_)),
        offsets_(lengths_ + kRuns * length_bits_),
        targets_(offsets_ + (kRuns / kGroup - 1) * (length_bits_ + kGroupBits)) {}

  [[nodiscard]] uint64_t length_bits() const noexcept { return length_bits_; }
  [[nodiscard]] uint64_t symbol_count() const noexcept { return symbol_count_; }

  /// The byte after the block.
  [[nodiscard]] uint64_t end() const noexcept {
    return (targets_ + symbol_count_ * rank_bits_ + 7) / 8;
  }

  [[nodiscard]] bool holds(uint64_t symbol) const noexcept {
    return ((bytes_[set_ + symbol / 8] >> (symbol % 8)) & 1) != 0;
  }

  /// How many of the block's symbols are smaller.
  [[nodiscard]] uint64_t code_of(uint64_t symbol) const noexcept {
    uint64_t code =
        std::popcount(word_at(set_ + symbol / 64 * 8) & succinct::low_mask(symbol % 64));
    for (uint64_t word = 0; word < symbol / 64; ++word)
      code += std::popcount(word_at(set_ + 8 * word));
    return code;
  }

  [[nodiscard]] uint64_t symbol_of(uint64_t code) const noexcept {
    for (uint64_t word = 0;; ++word) {
      const uint64_t bits = word_at(set_ + 8 * word);
      const uint64_t count = std::popcount(bits);
      if (code < count) return 64 * word + succinct::select_in_word(bits, code);
      code -= count;
    }
  }

  [[nodiscard]] uint64_t code_at(uint64_t slot) const noexcept {
    uint64_t code = 0;
    for (uint64_t plane = 0; plane < plane_count_; ++plane) {
      code |= ((word_at(planes_ + 8 * plane) >> slot) & 1) << plane;
    }
    return code;
  }

  /// A bit for each slot with this code.
  [[nodiscard]] uint64_t slots_with(uint64_t code) const noexcept {
    uint64_t slots = UINT64_MAX;
    for (uint64_t plane = 0; plane < plane_count_; ++plane) {
      slots &= word_at(planes_ + 8 * plane) ^ (((code >> plane) & 1) - 1);
    }
    return slots;
  }

  [[nodiscard]] uint64_t length(uint64_t slot) const noexcept {
    return succinct::load_bits(words_, lengths_ + slot * length_bits_, length_bits_) + 1;
  }

  /// The sum of the lengths of the runs in `slots`.
  [[nodiscard]] uint64_t total_length(uint64_t slots) const noexcept {
    uint64_t total = 0;
    for (; slots != 0; slots &= slots - 1) total += length(__builtin_ctzll(slots));
    return total;
  }

  [[nodiscard]] uint64_t target(uint64_t code) const noexcept {
    return succinct::load_bits(words_, targets_ + code * rank_bits_, rank_bits_);
  }

  /// Requires an offset inside the block.
  [[nodiscard]] Spot find(uint64_t offset) const noexcept {
    const uint64_t width = length_bits_ + kGroupBits;
    uint64_t slot = 0;
    uint64_t start = 0;
    for (uint64_t group = 0; group + 1 < kRuns / kGroup; ++group) {
      const uint64_t end = succinct::load_bits(words_, offsets_ + group * width, width);
      const uint64_t passed = end <= offset ? UINT64_MAX : 0;
      slot += kGroup & passed;
      start = std::max(start, end & passed);
    }
    for (offset -= start;; ++slot) {
      const uint64_t run_length = length(slot);
      if (offset < run_length) return {slot, offset, run_length};
      offset -= run_length;
    }
  }

 private:
  [[nodiscard]] uint64_t word_at(uint64_t byte) const noexcept {
    return succinct::load_word(bytes_ + byte);
  }

  const uint64_t* words_;
  const uint8_t* bytes_;
  uint64_t set_;  // this and `planes_` count bytes; the other places count bits
  uint64_t length_bits_;
  uint64_t symbol_count_;
  uint64_t rank_bits_;
  uint64_t planes_;
  uint64_t plane_count_;
  uint64_t lengths_;
  uint64_t offsets_;
  uint64_t targets_;
};

}  // namespace runfold::rindex
