#pragma once

#include <immintrin.h>

#include <array>
#include <bit>
#include <type_traits>

#include "compact/line_scan_portable.hpp"

namespace runfold::compact {

[[nodiscard]] inline unsigned code_of_letter(succinct::Avx2 /*isa*/, const Line& line,
                                             unsigned letter) noexcept {
  const __m128i letters = _mm_loadu_si128(
      reinterpret_cast<const __m128i*>(&line.bytes[OwnAlphabetLine::letter_at(15)]));
  const auto equal = static_cast<unsigned>(
      _mm_movemask_epi8(_mm_cmpeq_epi8(letters, _mm_set1_epi8(static_cast<char>(letter)))));
  const unsigned code = std::countl_zero(equal | 1) - 16;
  return code < line.bytes[OwnAlphabetLine::kLetterCount] ? code : kRareCode;
}

/// Numbers for the AVX2 scan.
struct ScanConstants {
  using Lanes = std::array<uint16_t, 16>;
  using Table = std::array<uint8_t, 32>;

  Lanes low_value;  ///< The bits of the value in the low byte of each lane,
  Lanes high_value;
  Lanes low_one;  ///< and its least bit.
  Lanes high_one;
  Lanes nibbles;

  /// By the top four bits of an entry, what its value is multiplied with: for any entry, and for
  /// one of each code. The last code is that of no entry.
  Table weights;
  std::array<Table, FourLetterLine::kCodes + 1> code_weights;
};

alignas(32) extern const ScanConstants kScanConstants;

/// Hides the numbers from the compiler, which would otherwise make each anew in three instructions
/// whenever it is short of registers.
[[nodiscard]] inline const ScanConstants& scan_constants() noexcept {
  const ScanConstants* hidden = &kScanConstants;
  asm("" : "+r"(hidden));
  return *hidden;
}

/// The scan without a branch: each of 16 lanes has a column of one or three entries, and one prefix
/// sum over the columns gives where every entry starts.
template <class Entries>
class LineScan<succinct::Avx2, Entries> {
 public:
  [[gnu::target("avx2")]] explicit LineScan(const Line& line) noexcept : line_(line) {
    __m256i columns;
    if constexpr (kOfBytes) {
      const ScanConstants& constants = scan_constants();
      const __m256i singles =
          _mm256_cvtepu8_epi16(_mm_load_si128(reinterpret_cast<const __m128i*>(&line)));
      const __m256i pairs = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(&line.bytes[16]));
      tops_[0] = _mm256_srli_epi16(singles, 4);
      tops_[1] = tops_[2] = _mm256_and_si256(_mm256_srli_epi16(pairs, 4), load(constants.nibbles));
      values_[0] = _mm256_and_si256(singles, load(constants.low_value));
      values_[1] = _mm256_and_si256(pairs, load(constants.low_value));
      values_[2] = _mm256_and_si256(pairs, load(constants.high_value));
      for (size_t row = 0; row < kRows; ++row) {
        lengths_[row] = _mm256_maddubs_epi16(
            _mm256_max_epu8(values_[row], load(row < 2 ? constants.low_one : constants.high_one)),
            _mm256_shuffle_epi8(load(constants.weights), tops_[row]));
      }
      columns = _mm256_add_epi16(_mm256_add_epi16(lengths_[0], lengths_[1]), lengths_[2]);
    } else {
      const __m256i words = _mm256_load_si256(reinterpret_cast<const __m256i*>(&line));
      tops_[0] = _mm256_srli_epi16(words, 12);
      columns = values_[0] = lengths_[0] = _mm256_srli_epi16(_mm256_slli_epi16(words, 4), 4);
    }

    __m256i ends = _mm256_add_epi16(columns, _mm256_slli_si256(columns, 2));
    ends = _mm256_add_epi16(ends, _mm256_slli_si256(ends, 4));
    ends = _mm256_add_epi16(ends, _mm256_slli_si256(ends, 8));
    const __m256i halves = _mm256_shuffle_epi8(ends, all(0x0f0e));
    starts_ = _mm256_add_epi16(_mm256_sub_epi16(ends, columns),
                               _mm256_permute2x128_si256(halves, halves, 0x08));
  }

  [[nodiscard, gnu::target("avx2")]] RankPair ranks(unsigned code, int32_t begin,
                                                    int32_t end) const noexcept {
    const __m256i front = before(code, begin);
    const __m256i back = before(code, end);
    const __m256i pairs =
        _mm256_add_epi16(_mm256_unpacklo_epi16(front, back), _mm256_unpackhi_epi16(front, back));
    __m128i half = _mm_add_epi16(_mm256_castsi256_si128(pairs), _mm256_extracti128_si256(pairs, 1));
    half = _mm_add_epi16(half, _mm_unpackhi_epi64(half, half));
    const auto sums =
        static_cast<uint32_t>(_mm_cvtsi128_si32(_mm_add_epi16(half, _mm_srli_epi64(half, 32))));
    return {sums & 0xffff, sums >> 16};
  }

  [[nodiscard, gnu::target("avx2")]] bool has_at(unsigned code, int32_t offset) const noexcept {
    const __m256i gained = _mm256_xor_si256(before(code, offset), before(code, offset + 1));
    return _mm256_testz_si256(gained, gained) == 0;
  }

  [[nodiscard, gnu::target("avx2")]] EntryAt find(int32_t offset) const noexcept {
    unsigned begun = 0;  // twice the entries that start by the offset
    __m256i first = _mm256_setzero_si256();
    __m256i last = _mm256_setzero_si256();
    __m256i starts = starts_;
    for (size_t row = 0; row < kRows; ++row) {
      begun +=
          std::popcount(static_cast<uint32_t>(_mm256_movemask_epi8(at_most(starts, all(offset)))));
      first = _mm256_or_si256(first, _mm256_cmpeq_epi16(starts, all(offset)));
      starts = _mm256_add_epi16(starts, lengths_[row]);
      last = _mm256_or_si256(last, _mm256_cmpeq_epi16(starts, all(offset + 1)));
    }
    return {begun / 2 - 1, _mm256_testz_si256(first, first) == 0,
            _mm256_testz_si256(last, last) == 0};
  }

  [[nodiscard, gnu::target("avx2")]] int32_t next_start(unsigned code,
                                                        int32_t offset) const noexcept {
    __m256i least = all(kLongestLine);
    __m256i starts = starts_;
    for (size_t row = 0; row < kRows; starts = _mm256_add_epi16(starts, lengths_[row++])) {
      const __m256i others = _mm256_cmpeq_epi16(own_lengths(code, row), _mm256_setzero_si256());
      const __m256i wanted = _mm256_andnot_si256(others, at_most(all(offset), starts));
      least = _mm256_min_epu16(least, _mm256_blendv_epi8(least, starts, wanted));
    }
    const __m128i half =
        _mm_min_epu16(_mm256_castsi256_si128(least), _mm256_extracti128_si256(least, 1));
    return _mm_cvtsi128_si32(_mm_minpos_epu16(half)) & 0xffff;
  }

  [[nodiscard]] unsigned code(unsigned slot) const noexcept { return Entries::code(line_, slot); }

 private:
  static constexpr bool kOfBytes = std::is_same_v<Entries, ByteEntries>;
  static constexpr size_t kRows = kOfBytes ? 3 : 1;

  [[nodiscard, gnu::target("avx2")]] static __m256i all(int32_t value) noexcept {
    return _mm256_set1_epi16(static_cast<int16_t>(value));
  }

  template <class Cells>
  [[nodiscard, gnu::target("avx2")]] static __m256i load(const Cells& cells) noexcept {
    return _mm256_load_si256(reinterpret_cast<const __m256i*>(&cells));
  }

  [[nodiscard, gnu::target("avx2")]] static __m256i at_most(__m256i a, __m256i b) noexcept {
    return _mm256_cmpeq_epi16(_mm256_min_epu16(a, b), a);
  }

  /// The lengths in a row of the entries that have this code, and 0 for the others.
  [[nodiscard, gnu::target("avx2")]] __m256i own_lengths(unsigned code, size_t row) const noexcept {
    if constexpr (kOfBytes) {
      return _mm256_maddubs_epi16(
          values_[row], _mm256_shuffle_epi8(load(scan_constants().code_weights[code]), tops_[row]));
    } else {
      return _mm256_and_si256(values_[row],
                              _mm256_cmpeq_epi16(tops_[row], all(static_cast<int32_t>(code))));
    }
  }

  /// For each column, its symbols of this code before the offset.
  [[nodiscard, gnu::target("avx2")]] __m256i before(unsigned code, int32_t offset) const noexcept {
    __m256i sums = _mm256_setzero_si256();
    __m256i left = _mm256_subs_epu16(all(offset), starts_);
    for (size_t row = 0; row < kRows; left = _mm256_subs_epu16(left, lengths_[row++])) {
      sums = _mm256_add_epi16(sums, _mm256_min_epu16(left, own_lengths(code, row)));
    }
    return sums;
  }

  const Line& line_;
  __m256i tops_[kRows];  // the top four bits of each entry
  __m256i values_[kRows];
  __m256i lengths_[kRows];
  __m256i starts_;  // of the columns
};

}  // namespace runfold::compact
