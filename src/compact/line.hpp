#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

/// The `compact` kind: the BWT's runs packed in cache lines, under the sampling of the sr-index.
///
/// A *line* holds some dozens of runs as *entries*, each a length and a code for its symbol. For
/// each code it also has a *target*: the position just before the one to which LF takes the line's
/// first such symbol. A step adds up the entries of one code up to an offset, and adds that to the
/// target. As in a move table, it then mostly lands in the right line without any search. LineTable
/// says what happens otherwise.
namespace runfold::compact {

struct alignas(64) Line {
  std::array<uint8_t, 64> bytes;

  template <class Number>
  [[nodiscard]] Number load(size_t at) const noexcept {
    Number number;
    std::memcpy(&number, bytes.data() + at, sizeof number);
    return number;
  }

  template <class Number>
  void store(size_t at, Number number) noexcept {
    std::memcpy(bytes.data() + at, &number, sizeof number);
  }
};

/// The most symbols of the BWT in one line.
inline constexpr int32_t kLongestLine = INT16_MAX;

/// A position in the BWT: a line's number above a signed offset of 16 bits.
///
/// A negative offset counts from the line's end. Targets have that form, so that adding to one
/// carries into the next line just when the position does. An offset may also lie past the end of
/// its line; the address is then not yet *settled*.
using Address = uint64_t;

[[nodiscard]] constexpr uint64_t line_of(Address address) noexcept { return address >> 16; }
[[nodiscard]] constexpr int32_t offset_of(Address address) noexcept {
  return static_cast<int16_t>(address);
}
[[nodiscard]] constexpr Address address_in(uint64_t line, int32_t offset) noexcept {
  return (line << 16) + offset;
}

/// The line from whose start the offset counts, whatever its sign.
[[nodiscard]] constexpr uint64_t anchor_of(Address address) noexcept {
  return (address + 0x8000) >> 16;
}

/// The code of the symbols that a line does not name. They are in RareRuns.
inline constexpr unsigned kRareCode = 15;

/// 46 entries of one byte: a code of 2 bits, a flag, and a value of 5 bits.
///
/// The value is the length, or with the flag the length in units of 32. So a short run takes one
/// entry, and a run of up to 1,023 takes two. The byte 0 is one rare symbol.
struct ByteEntries {
  static constexpr unsigned kSlots = 46;
  static constexpr int32_t kUnit = 32;

  /// The entries are dealt out to three rows of 16, so that a column's three follow one another.
  /// The first row takes 16 bytes, and the other two are interleaved after it.
  static constexpr std::array<uint8_t, 48> kByteOfSlot = [] {
    std::array<uint8_t, 48> bytes{};
    for (unsigned slot = 0; slot < bytes.size(); ++slot) {
      bytes[slot] = slot % 3 == 0 ? slot / 3 : 15 + slot / 3 * 2 + slot % 3;
    }
    return bytes;
  }();

  [[nodiscard]] static unsigned code(const Line& line, unsigned slot) noexcept {
    const unsigned entry = line.bytes[kByteOfSlot[slot]];
    return entry % kUnit == 0 ? kRareCode : entry / 64;
  }

  [[nodiscard]] static int32_t length(const Line& line, unsigned slot) noexcept {
    const int32_t entry = line.bytes[kByteOfSlot[slot]];
    return std::max(entry % kUnit, 1) * ((entry & kUnit) != 0 ? kUnit : 1);
  }
};

/// Up to 16 entries of two bytes: a code of 4 bits above a length of 12.
struct WordEntries {
  static constexpr unsigned kSlots = 16;
  static constexpr int32_t kLongest = 4095;

  [[nodiscard]] static unsigned code(const Line& line, unsigned slot) noexcept {
    return line.load<uint16_t>(2 * slot) >> 12;
  }
  [[nodiscard]] static int32_t length(const Line& line, unsigned slot) noexcept {
    return line.load<uint16_t>(2 * slot) & kLongest;
  }
};

/// The lines of a text with four common letters, whose codes are the same in all lines. A line
/// has ByteEntries, or WordEntries where its runs are very long or long and rare.
struct FourLetterLine {
  static constexpr unsigned kCodes = 4;
  static constexpr size_t kWordLength = 44;  ///< Where a line of WordEntries has its length,
  static constexpr size_t kByteLength = 46;  ///< and one of ByteEntries; the other has 0 there.
  static constexpr size_t kTargets = 48;

  /// A target takes 32 bits, as it counts from a line that this many lines share. They hold at most
  /// 2^21 symbols, and each line but the last has at least 46, so 16 bits reach far enough.
  static constexpr uint64_t kLinesPerOrigin = 64;
};

/// A line with an alphabet of its own. It has WordEntries from the front. From the back it has its
/// length, the number of its letters, each letter's symbol less kFirstByte, and their targets.
struct OwnAlphabetLine {
  static constexpr size_t kLength = 62;
  static constexpr size_t kLetterCount = 61;

  [[nodiscard]] static constexpr size_t letter_at(unsigned code) noexcept {
    return kLetterCount - 1 - code;
  }
  [[nodiscard]] static constexpr size_t target_at(unsigned letters, unsigned code,
                                                  uint64_t target_bytes) noexcept {
    return kLetterCount - letters - (code + 1) * target_bytes;
  }
  [[nodiscard]] static constexpr bool fits(unsigned entries, unsigned letters,
                                           uint64_t target_bytes) noexcept {
    return 2 * entries + letters * (1 + target_bytes) <= kLetterCount;
  }
};

}  // namespace runfold::compact
