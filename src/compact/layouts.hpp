#pragma once

#include <array>
#include <cstdint>

#include "compact/line_scan.hpp"
#include "compact/line_table.hpp"

/// The two layouts of a LineTable behind one interface, for the Stepper. Each has:
///
///     key(symbol)                 what a search looks for; kNoKey for a symbol that no line names
///     length(line)                of any line
///     fast_path_length(line)          the same, but 0 unless `fast_path_scan` can read the line
///     fast_path_scan(line)            a LineScan
///     with_scan(line, use)        calls `use` with the LineScan of any line
///     code(line, key)             kRareCode if the line does not name the key
///     target(number, code)        the position before LF of the line's first such symbol
///     target_from(number, key)    the same for the first in this line or any later one
///     next_holder(number, key)    the first line from this one on that has the key
namespace runfold::compact {

template <class Isa>
class FourLetterLayout {
 public:
  explicit FourLetterLayout(const LineTable& table) noexcept
      : table_(&table), lines_(table.lines.data()), origins_(table.origins.data()) {}

  static constexpr unsigned kSlots = ByteEntries::kSlots;
  static constexpr unsigned kNoKey = FourLetterLine::kCodes;

  [[nodiscard]] unsigned key(uint64_t symbol) const noexcept {
    for (unsigned code = 0; code < table_->coding.common.size(); ++code) {
      if (table_->coding.common[code] == symbol) return code;
    }
    return kNoKey;
  }

  [[nodiscard]] static int32_t fast_path_length(const Line& line) noexcept {
    return line.load<uint16_t>(FourLetterLine::kByteLength);
  }
  [[nodiscard]] static int32_t length(const Line& line) noexcept {
    return fast_path_length(line) != 0 ? fast_path_length(line)
                                       : line.load<uint16_t>(FourLetterLine::kWordLength);
  }

  [[nodiscard]] static auto fast_path_scan(const Line& line) noexcept {
    return LineScan<Isa, ByteEntries>(line);
  }

  template <class Use>
  [[nodiscard]] static auto with_scan(const Line& line, Use use) noexcept {
    if (fast_path_length(line) != 0) [[likely]] {
      return use(fast_path_scan(line));
    }
    return use(LineScan<Isa, WordEntries>(line));
  }

  [[nodiscard]] static unsigned code(const Line& /*line*/, unsigned key) noexcept {
    if (key > kNoKey) __builtin_unreachable();  // saves the test for kRareCode
    return key;
  }

  [[nodiscard]] Address target(uint64_t number, unsigned code) const noexcept {
    const uint64_t origin =
        origins_[number / FourLetterLine::kLinesPerOrigin * FourLetterLine::kCodes + code];
    return address_in(origin, 0) +
           lines_[number].load<uint32_t>(FourLetterLine::kTargets + size_t{4} * code);
  }

  [[nodiscard]] Address target_from(uint64_t number, unsigned key) const noexcept {
    return target(number, key);
  }

  /// The first line from `number` on that holds the key; there must be one. Targets ascend, and
  /// the next line's is larger just if this one holds the key.
  [[nodiscard]] uint64_t next_holder(uint64_t number, unsigned key) const noexcept {
    const Address first = target(number, key);
    const auto none_before = [&](uint64_t line) {
      return line < table_->lines.size() && target(line, key) == first;
    };
    uint64_t step = 1;
    for (; none_before(number + step); step *= 2) number += step;
    while ((step /= 2) > 0) number += none_before(number + step) ? step : 0;
    return number;
  }

 private:
  const LineTable* table_;
  const Line* lines_;
  const uint32_t* origins_;
};

template <class Isa>
class OwnAlphabetLayout {
 public:
  explicit OwnAlphabetLayout(const LineTable& table) noexcept
      : table_(&table), lines_(table.lines.data()), target_bytes_(table.coding.target_bytes) {}

  static constexpr unsigned kSlots = WordEntries::kSlots;
  static constexpr unsigned kNoKey = 256;

  [[nodiscard]] static unsigned key(uint64_t symbol) noexcept {
    return symbol < construct::kFirstByte ? kNoKey : symbol - construct::kFirstByte;
  }

  [[nodiscard]] static int32_t length(const Line& line) noexcept {
    return line.load<uint16_t>(OwnAlphabetLine::kLength);
  }
  [[nodiscard]] static int32_t fast_path_length(const Line& line) noexcept { return length(line); }

  [[nodiscard]] static auto fast_path_scan(const Line& line) noexcept {
    return LineScan<Isa, WordEntries>(line);
  }

  template <class Use>
  [[nodiscard]] static auto with_scan(const Line& line, Use use) noexcept {
    return use(fast_path_scan(line));
  }

  [[nodiscard]] static unsigned code(const Line& line, unsigned key) noexcept {
    return key == kNoKey ? kRareCode : code_of_letter(Isa{}, line, key);
  }

  [[nodiscard]] Address target(uint64_t number, unsigned code) const noexcept {
    const Line& line = lines_[number];
    const size_t at =
        OwnAlphabetLine::target_at(line.bytes[OwnAlphabetLine::kLetterCount], code, target_bytes_);
    return line.load<uint64_t>(at) & succinct::low_mask(8 * target_bytes_);
  }

  // Targets ascend with the holders, so the next one serves even if it is of a later letter.
  [[nodiscard]] Address target_from(uint64_t number, unsigned key) const noexcept {
    const uint64_t count = table_->lines.size();
    const uint64_t holder = holder_from(number, key);
    if (holder == table_->holders.universe()) return address_in(count, -1);
    return target(holder % count,
                  code(lines_[holder % count], holder / count - construct::kFirstByte));
  }

  [[nodiscard]] uint64_t next_holder(uint64_t number, unsigned key) const noexcept {
    return holder_from(number, key) % table_->lines.size();
  }

 private:
  [[nodiscard, gnu::noinline]] uint64_t holder_from(uint64_t number, unsigned key) const noexcept {
    const succinct::EliasFano& holders = table_->holders;
    return succinct::dispatch([&](auto /*isa*/) {
      const uint64_t i =
          holders.rank((key + construct::kFirstByte) * table_->lines.size() + number);
      return i < holders.size() ? holders[i] : holders.universe();
    });
  }

  const LineTable* table_;
  const Line* lines_;
  uint64_t target_bytes_;
};

}  // namespace runfold::compact
