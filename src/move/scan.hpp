#pragma once

#include <bit>
#include <cstdint>

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include "move/blocks.hpp"
#include "store/prefetch.hpp"
#include "succinct/dispatch.hpp"

/// The scans inside one block, in a portable and a SIMD form. Most of the latter are written in
/// SSE2, which any function may inline; inside an AVX2 kernel they compile to broadcasts and VEX
/// forms.
namespace runfold::move {

/// The row that holds `offset`, which must lie in the block.
template <class Isa, class Block>
[[nodiscard]] size_t find_slot(Isa /*isa*/, const Block& block, int64_t offset) noexcept {
  if constexpr (Block::kRows == 8) {
    // Each 16-bit lane keeps its top bit if the row ends at or before the offset.
    constexpr uint64_t kOnes = 0x0001000100010001;
    const uint64_t lanes = (static_cast<uint64_t>(offset) | 0x8000) * kOnes;
    const uint64_t front = ((lanes - succinct::load_word(&block.ends[0])) >> 15) & kOnes;
    const uint64_t back = ((lanes - succinct::load_word(&block.ends[4])) >> 15) & kOnes;
    return (front + back) * kOnes >> 48;
  } else {
    size_t slot = 0;
    for (const int64_t end : block.ends) slot += end <= offset ? 1 : 0;
    return slot;
  }
}

/// A bit for each row whose word, shifted right by `shift`, is `symbol`.
template <class Isa, class Block>
[[nodiscard]] unsigned rows_with(Isa /*isa*/, const Block& block, uint64_t symbol,
                                 uint64_t shift) noexcept {
  unsigned rows = 0;
  for (size_t slot = 0; slot < Block::kRows; ++slot) {
    rows |= (block.word(slot) >> shift == symbol ? 1U : 0U) << slot;
  }
  return rows;
}

/// A bit for each row that maps into the addresses from `first` to first + span, where each row
/// lies whole or not at all.
template <class Isa, class Block>
[[nodiscard]] unsigned rows_into(Isa /*isa*/, const Block& block, Address first,
                                 uint64_t span) noexcept {
  unsigned rows = 0;
  for (size_t slot = 0; slot < Block::kRows; ++slot) {
    const uint64_t offset = block.word(slot) + block.ends[slot] - 1 - kBias<Block> - first;
    rows |= (offset <= span ? 1U : 0U) << slot;
  }
  return rows;
}

#if defined(__x86_64__)
[[nodiscard, gnu::target("avx2")]] inline unsigned rows_into(succinct::Avx2 /*isa*/,
                                                             const LfBlock& block, Address first,
                                                             uint64_t span) noexcept {
  const __m256i before = _mm256_set1_epi64x(static_cast<int64_t>(first + kBias<LfBlock>));
  const __m256i after =
      _mm256_add_epi64(before, _mm256_set1_epi64x(static_cast<int64_t>(span + 2)));
  unsigned rows = 0;
  for (size_t slot = 0; slot < LfBlock::kRows; slot += 4) {
    const __m256i high = _mm256_cvtepu16_epi64(_mm_loadu_si64(&block.high[slot]));
    const __m256i low =
        _mm256_cvtepu32_epi64(_mm_load_si128(reinterpret_cast<const __m128i*>(&block.low[slot])));
    const __m256i end = _mm256_add_epi64(_mm256_add_epi64(_mm256_slli_epi64(high, 32), low),
                                         _mm256_cvtepu16_epi64(_mm_loadu_si64(&block.ends[slot])));
    const __m256i inside =
        _mm256_and_si256(_mm256_cmpgt_epi64(end, before), _mm256_cmpgt_epi64(after, end));
    rows |= static_cast<unsigned>(_mm256_movemask_pd(_mm256_castsi256_pd(inside))) << slot;
  }
  return rows;
}

template <class Block>
[[nodiscard]] size_t find_slot(succinct::Avx2 /*isa*/, const Block& block,
                               int64_t offset) noexcept {
  const __m128i ends = _mm_load_si128(reinterpret_cast<const __m128i*>(block.ends.data()));
  const __m128i later = Block::kRows == 8
                            ? _mm_cmpgt_epi16(ends, _mm_set1_epi16(static_cast<int16_t>(offset)))
                            : _mm_cmpgt_epi32(ends, _mm_set1_epi32(static_cast<int32_t>(offset)));
  const auto bytes = static_cast<unsigned>(_mm_movemask_epi8(later));
  const auto first = static_cast<size_t>(static_cast<unsigned>(__builtin_ctz(bytes)));
  if (first % sizeof(block.ends[0]) != 0) __builtin_unreachable();  // saves a shift each way
  return first / sizeof(block.ends[0]);
}

[[nodiscard]] inline unsigned rows_with(succinct::Avx2 /*isa*/, const LfBlock& block,
                                        uint64_t symbol, uint64_t shift) noexcept {
  const __m128i high = _mm_load_si128(reinterpret_cast<const __m128i*>(block.high.data()));
  const __m128i symbols = _mm_srl_epi16(high, _mm_cvtsi32_si128(static_cast<int>(shift - 32)));
  const __m128i equal = _mm_cmpeq_epi16(symbols, _mm_set1_epi16(static_cast<int16_t>(symbol)));
  return static_cast<unsigned>(_mm_movemask_epi8(_mm_packs_epi16(equal, _mm_setzero_si128())));
}
#elif defined(__aarch64__)
template <class Block>
[[nodiscard]] size_t find_slot(succinct::Neon /*isa*/, const Block& block,
                               int64_t offset) noexcept {
  const auto* const ends = block.ends.data();
  if constexpr (Block::kRows == 8) {
    const uint16x8_t passed = vcleq_s16(vld1q_s16(ends), vdupq_n_s16(static_cast<int16_t>(offset)));
    return vaddvq_u16(vshrq_n_u16(passed, 15));
  } else {
    const uint32x4_t passed = vcleq_s32(vld1q_s32(ends), vdupq_n_s32(static_cast<int32_t>(offset)));
    return vaddvq_u32(vshrq_n_u32(passed, 31));
  }
}

[[nodiscard]] inline unsigned rows_with(succinct::Neon /*isa*/, const LfBlock& block,
                                        uint64_t symbol, uint64_t shift) noexcept {
  const int16x8_t right = vdupq_n_s16(static_cast<int16_t>(32 - shift));
  const uint16x8_t symbols = vshlq_u16(vld1q_u16(block.high.data()), right);
  const uint16x8_t bits = {1, 2, 4, 8, 16, 32, 64, 128};
  return vaddvq_u16(
      vandq_u16(vceqq_u16(symbols, vdupq_n_u16(static_cast<uint16_t>(symbol))), bits));
}
#endif

/// A position whose block and row are known.
template <class Block>
struct Cell {
  const Block* block;
  size_t slot;
  int64_t offset;  ///< From the start of the block.

  /// Where the position maps to, plus the symbol bits and kBias<Block>.
  [[nodiscard]] uint64_t mapped() const noexcept { return block->word(slot) + offset; }
};

template <class Block>
[[nodiscard]] const Block* block_at(const Block* blocks, Address address) noexcept {
  return blocks + (address >> Block::kOffsetBits);
}

/// An address in its two parts. Prefetching has to split it, so queries in flight keep it this way.
template <class Block>
struct BlockOffset {
  const Block* block;
  typename decltype(Block::ends)::value_type offset;

  BlockOffset() = default;
  BlockOffset(const Block* blocks, Address address) noexcept
      : block(block_at(blocks, address)),
        offset(static_cast<decltype(offset)>(signed_offset<Block>(address))) {}

  [[nodiscard]] Address address(const Block* blocks) const noexcept {
    return (static_cast<uint64_t>(block - blocks) << Block::kOffsetBits) +
           (offset & succinct::low_mask(Block::kOffsetBits));
  }

  void prefetch() const noexcept { store::prefetch(block); }
};

template <class Isa, class Block>
[[nodiscard]] Cell<Block> resolve(Isa isa, const BlockOffset<Block>& aim) noexcept {
  const Block* block = aim.block;
  int64_t offset = aim.offset;
  int64_t length = block_length(*block);
  offset += length & (offset >> 63);
  while (__builtin_expect(offset >= length, 0)) {
    offset -= length;
    length = block_length(*++block);
  }
  return {block, find_slot(isa, *block, offset), offset};
}

}  // namespace runfold::move
