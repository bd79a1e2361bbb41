#pragma once

#include <arm_neon.h>

#include <array>
#include <bit>
#include <type_traits>

#include "compact/line_scan_portable.hpp"

namespace runfold::compact {

[[nodiscard]] inline unsigned code_of_letter(succinct::Neon /*isa*/, const Line& line,
                                             unsigned letter) noexcept {
  const uint8x16_t letters = vld1q_u8(&line.bytes[OwnAlphabetLine::letter_at(15)]);
  const uint8x16_t equal = vceqq_u8(letters, vdupq_n_u8(static_cast<uint8_t>(letter)));
  const uint8x8_t nibbles = vshrn_n_u16(vreinterpretq_u16_u8(equal), 4);
  const unsigned code = std::countl_zero(vget_lane_u64(vreinterpret_u64_u8(nibbles), 0)) / 4;
  return code < line.bytes[OwnAlphabetLine::kLetterCount] ? code : kRareCode;
}

/// The scan without a branch: each of 16 lanes, in two halves, has a column of one or three
/// entries, and one prefix sum over the columns gives where every entry starts.
template <class Entries>
class LineScan<succinct::Neon, Entries> {
 public:
  explicit LineScan(const Line& line) noexcept : line_(line) {
    if constexpr (kOfBytes) {
      const uint8x16x2_t pairs = vld2q_u8(&line.bytes[16]);
      const uint8x16_t rows[] = {vld1q_u8(line.bytes.data()), pairs.val[0], pairs.val[1]};
      for (size_t row = 0; row < kRows; ++row) {
        cells_[0][row] = of_bytes(vmovl_u8(vget_low_u8(rows[row])));
        cells_[1][row] = of_bytes(vmovl_high_u8(rows[row]));
      }
    } else {
      for (size_t half = 0; half < 2; ++half) {
        const uint16x8_t words = vreinterpretq_u16_u8(vld1q_u8(&line.bytes[16 * half]));
        const uint16x8_t lengths = vandq_u16(words, all(WordEntries::kLongest));
        cells_[half][0] = {vshrq_n_u16(words, 12), lengths, lengths, all(0)};
      }
    }

    uint16x8_t before = all(0);
    for (auto& half : cells_) {
      uint16x8_t columns = all(0);
      for (const Cells& row : half) columns = vaddq_u16(columns, row.lengths);
      uint16x8_t ends = vaddq_u16(columns, vextq_u16(all(0), columns, 7));
      ends = vaddq_u16(ends, vextq_u16(all(0), ends, 6));
      ends = vaddq_u16(vaddq_u16(ends, vextq_u16(all(0), ends, 4)), before);
      before = vdupq_laneq_u16(ends, 7);
      uint16x8_t starts = vsubq_u16(ends, columns);
      for (Cells& row : half) {
        row.starts = starts;
        starts = vaddq_u16(starts, row.lengths);
      }
    }
  }

  [[nodiscard]] RankPair ranks(unsigned code, int32_t begin, int32_t end) const noexcept {
    uint16x8_t front = all(0);
    uint16x8_t back = all(0);
    for_each([&](const Cells& row) {
      const uint16x8_t own = own_lengths(row, code);
      front = vaddq_u16(front, vminq_u16(vqsubq_u16(all(begin), row.starts), own));
      back = vaddq_u16(back, vminq_u16(vqsubq_u16(all(end), row.starts), own));
    });
    return {vaddvq_u16(front), vaddvq_u16(back)};
  }

  [[nodiscard]] bool has_at(unsigned code, int32_t offset) const noexcept {
    const RankPair around = ranks(code, offset, offset + 1);
    return around.begin != around.end;
  }

  [[nodiscard]] EntryAt find(int32_t offset) const noexcept {
    uint16x8_t begun = all(0);
    uint16x8_t first = all(0);
    uint16x8_t last = all(0);
    for_each([&](const Cells& row) {
      begun = vsubq_u16(begun, vcleq_u16(row.starts, all(offset)));
      first = vorrq_u16(first, vceqq_u16(row.starts, all(offset)));
      last = vorrq_u16(last, vceqq_u16(vaddq_u16(row.starts, row.lengths), all(offset + 1)));
    });
    return {vaddvq_u16(begun) - 1U, vmaxvq_u16(first) != 0, vmaxvq_u16(last) != 0};
  }

  [[nodiscard]] int32_t next_start(unsigned code, int32_t offset) const noexcept {
    uint16x8_t least = all(kLongestLine);
    for_each([&](const Cells& row) {
      const uint16x8_t own = own_lengths(row, code);
      const uint16x8_t wanted = vandq_u16(vtstq_u16(own, own), vcgeq_u16(row.starts, all(offset)));
      least = vminq_u16(least, vbslq_u16(wanted, row.starts, least));
    });
    return vminvq_u16(least);
  }

  [[nodiscard]] unsigned code(unsigned slot) const noexcept { return Entries::code(line_, slot); }

 private:
  static constexpr bool kOfBytes = std::is_same_v<Entries, ByteEntries>;
  static constexpr size_t kRows = kOfBytes ? 3 : 1;

  /// Half a row of entries.
  struct Cells {
    uint16x8_t codes;
    uint16x8_t coded_lengths;  // 0 for a byte that stands for a rare symbol
    uint16x8_t lengths;
    uint16x8_t starts;
  };

  [[nodiscard]] static uint16x8_t all(int32_t value) noexcept {
    return vdupq_n_u16(static_cast<uint16_t>(value));
  }

  [[nodiscard]] static Cells of_bytes(uint16x8_t entries) noexcept {
    const uint16x8_t values = vandq_u16(entries, all(ByteEntries::kUnit - 1));
    const uint16x8_t weights = vmaxq_u16(vandq_u16(entries, all(ByteEntries::kUnit)), all(1));
    return {vshrq_n_u16(entries, 6), vmulq_u16(values, weights),
            vmulq_u16(vmaxq_u16(values, all(1)), weights), all(0)};
  }

  [[nodiscard]] static uint16x8_t own_lengths(const Cells& row, unsigned code) noexcept {
    return vandq_u16(row.coded_lengths, vceqq_u16(row.codes, all(static_cast<int32_t>(code))));
  }

  template <class Visit>
  void for_each(Visit visit) const noexcept {
    for (const auto& half : cells_) {
      for (const Cells& row : half) visit(row);
    }
  }

  const Line& line_;
  std::array<std::array<Cells, kRows>, 2> cells_;
};

}  // namespace runfold::compact
