#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>

#include "engine/kind.hpp"
#include "move/blocks.hpp"
#include "succinct/elias_fano.hpp"

namespace runfold::move {

/// The move table for `stride` steps of LF at once (Theorem 2 of Gagie, Navarro and Prezza). A row
/// is a run of suffixes that have the same *word* of `stride` letters before them.
///
/// Rows do not store their words, which may be as many as the rows. All rows of a word map into the
/// range of the suffixes that start with it, so where a row maps says whether it has the word.
struct StrideTable {
  static constexpr uint64_t kLongest = 32;  ///< As many bases as fit in a machine word.
  static constexpr uint64_t kMultiplier = 0x9e3779b97f4a7c15;

  /// A string of `stride` bytes that occurs, in a hash table that takes the place of the
  /// paper's trie (Theorem 3). It is read in *chunks* of 8 bytes, of which the last may overlap the
  /// one before.
  struct alignas(32) Word {
    uint64_t letters;  ///< The first chunk, with the first letter in the lowest byte.
    Address first;     ///< Of the suffixes that start with it.
    uint64_t span;     ///< The address of the last, less `first`.
    uint64_t number;   ///< From 1; 0 for no word.
  };

  uint64_t stride = 0;
  uint64_t case_bits = 0;  ///< Bit 5 of each byte if patterns are folded to upper case, or else 0.
  Blocks<LfBlock> blocks;
  succinct::SortedArray starts;  ///< Of each block, and then the length.
  succinct::EliasFano holders;   ///< (number - 1) * blocks.size() + block, for each word in it.
  store::Array<Word> words;      ///< With linear probing; the last is no word.
  uint64_t homes = 0;            ///< The slots that a probe may start at.

  /// For each slot of `words`, the chunks after the first.
  store::Array<uint64_t> tails;

  [[nodiscard]] uint64_t tail_chunks() const noexcept { return (stride - 1) / 8; }

  /// Chunk `k` after the first of the word that starts at `letters`.
  [[nodiscard]] uint64_t tail_chunk(const char* letters, uint64_t k) const noexcept {
    return succinct::load_word(letters + std::min(8 * (k + 1), stride - 8));
  }

  /// All chunks of a word as one number for `home_slot`.
  [[nodiscard]] uint64_t mixed(const char* letters) const noexcept {
    uint64_t mix = succinct::load_word(letters) & ~case_bits;
    for (uint64_t k = 0; k < tail_chunks(); ++k)
      mix = std::rotl(mix * kMultiplier, 29) + (tail_chunk(letters, k) & ~case_bits);
    return mix;
  }

  /// The same in either case, so that only a word that is not found as it stands needs folding.
  [[nodiscard]] uint64_t home_slot(uint64_t letters) const noexcept {
    letters &= ~case_bits;
    const uint64_t hash = (letters ^ (letters >> 32)) * kMultiplier;
    return static_cast<uint64_t>((static_cast<__uint128_t>(hash) * homes) >> 64);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("stride", self.stride);
    visit("case_bits", self.case_bits);
    visit("blocks", self.blocks);
    visit("starts", self.starts);
    visit("holders", self.holders);
    visit("words", self.words);
    visit("homes", self.homes);
    if (self.stride > 8) visit("tails", self.tails);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata) const;
};

/// Composes LF with itself, run by run. Reads the starts and the symbols of the runs.
[[nodiscard]] StrideTable build_stride_table(const construct::Runs& runs,
                                             const engine::BuildContext& context);

}  // namespace runfold::move
