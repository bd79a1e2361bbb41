#pragma once

#include <algorithm>
#include <cstdint>

#include "compact/line.hpp"
#include "succinct/dispatch.hpp"

namespace runfold::compact {

/// The symbols of one code before two offsets.
struct RankPair {
  uint32_t begin;
  uint32_t end;
};

/// The entry that holds an offset.
struct EntryAt {
  unsigned slot;
  bool starts_there;
  bool ends_there;
};

/// Sums over the entries of one line. Offsets lie in the line, and an end may be its length. What
/// follows the last entry does not matter.
///
/// This is the portable form, which reads entry by entry.
template <class Isa, class Entries>
class LineScan {
 public:
  explicit LineScan(const Line& line) noexcept : line_(line) {}

  [[nodiscard]] RankPair ranks(unsigned code, int32_t begin, int32_t end) const noexcept {
    RankPair sums{0, 0};
    for (unsigned slot = 0; end > 0; ++slot) {
      const int32_t length = Entries::length(line_, slot);
      const int32_t own = length & (Entries::code(line_, slot) == code ? -1 : 0);
      sums.begin += std::min(std::max(begin, 0), own);
      sums.end += std::min(end, own);
      begin -= length;
      end -= length;
    }
    return sums;
  }

  [[nodiscard]] bool has_at(unsigned code, int32_t offset) const noexcept {
    return Entries::code(line_, find(offset).slot) == code;
  }

  [[nodiscard]] EntryAt find(int32_t offset) const noexcept {
    for (unsigned slot = 0;; ++slot) {
      const int32_t length = Entries::length(line_, slot);
      if (offset < length) return {slot, offset == 0, offset + 1 == length};
      offset -= length;
    }
  }

  /// Where the first entry with this code starts from `offset` on; not in the line if there is
  /// none.
  [[nodiscard]] int32_t next_start(unsigned code, int32_t offset) const noexcept {
    int32_t start = 0;
    for (unsigned slot = 0; slot < Entries::kSlots; ++slot) {
      if (start >= offset && Entries::code(line_, slot) == code) return start;
      start += Entries::length(line_, slot);
    }
    return kLongestLine;
  }

  [[nodiscard]] unsigned code(unsigned slot) const noexcept { return Entries::code(line_, slot); }

 private:
  const Line& line_;
};

/// The code of a letter in an OwnAlphabetLine, or kRareCode if the line lacks it.
template <class Isa>
[[nodiscard]] unsigned code_of_letter(Isa /*isa*/, const Line& line, unsigned letter) noexcept {
  for (unsigned code = 0; code < line.bytes[OwnAlphabetLine::kLetterCount]; ++code) {
    if (line.bytes[OwnAlphabetLine::letter_at(code)] == letter) return code;
  }
  return kRareCode;
}

}  // namespace runfold::compact
