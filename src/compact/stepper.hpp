#pragma once

#include <cstdint>

#include "compact/layouts.hpp"
#include "store/prefetch.hpp"

namespace runfold::compact {

/// How a step of backward search has ended.
enum class StepResult : uint8_t {
  kKept,     ///< The first suffix is the one before the old first suffix. Also if nobody asked.
  kMoved,    ///< The first suffix is another.
  kAbsent,   ///< The longer pattern does not occur; the interval is the same.
  kPending,  ///< An address has gone on to a line that is not yet in the cache. Call again.
};

/// One step of LF from one position.
struct LfStep {
  uint64_t slot;  ///< Of its entry, counted through all lines.
  bool starts_entry;
  bool ends_entry;
  construct::Symbol symbol;
  Address next;
};

/// One step of backward search for a suffix that the table lacks, from the last position that is
/// smaller than the suffix.
struct RankStep {
  uint64_t slot;    ///< Of that position's entry, counted through all lines.
  bool has_symbol;  ///< Whether that position has the symbol of the step.
  Address next;     ///< The last position that is smaller than the symbol followed by the suffix.
};

/// Steps over one layout, with one instruction set.
template <class Layout>
class Stepper {
 public:
  static constexpr unsigned kNoKey = Layout::kNoKey;

  explicit Stepper(const LineTable& table) noexcept
      : table_(&table), lines_(table.lines.data()), layout_(table) {}

  [[nodiscard]] unsigned key(uint64_t symbol) const noexcept { return layout_.key(symbol); }

  void prefetch(Address address) const noexcept { store::prefetch(lines_ + line_of(address)); }

  /// The usual step of backward search, for an interval from `first` to `first + span` that lies in
  /// one line that `fast_path_scan` can read. Returns false, and changes nothing, for any other
  /// interval, for kNoKey, and if the longer pattern does not occur. With `Toehold` it sets `moved`
  /// as StepResult has it.
  template <bool Toehold>
  bool try_step(Address& first, uint64_t& span, unsigned key, bool& moved) const noexcept {
    const uint64_t number = line_of(first);
    const Line& line = lines_[number];
    const int32_t length = Layout::fast_path_length(line);
    const auto begin = static_cast<uint32_t>(from_start(first, length));
    // Two addresses that count from different lines differ by too much to pass this test.
    const uint64_t back = begin + span;
    if (back >= static_cast<uint32_t>(length)) [[unlikely]] {
      return false;
    }
    const unsigned code = Layout::code(line, key);
    if (code == kRareCode) return false;
    const auto scan = Layout::fast_path_scan(line);
    const RankPair ranks = scan.ranks(code, begin, static_cast<int32_t>(back + 1));
    if (ranks.begin == ranks.end) [[unlikely]] {
      return false;
    }
    first = layout_.target(number, code) + ranks.begin + 1;
    span = ranks.end - ranks.begin - 1;
    if constexpr (Toehold) moved = !scan.has_at(code, begin);
    return true;
  }

  /// A step for any interval [first, last] and any key but kNoKey. Only with `Toehold` does it tell
  /// kMoved from kKept.
  template <bool Toehold>
  StepResult step(Address& first, Address& last, unsigned key) const noexcept {
    const bool first_settled = settle(first);
    if (!settle(last) || !first_settled) return StepResult::kPending;
    const bool one_line = line_of(first) == line_of(last);
    const int32_t end = offset_of(last) + 1;
    const Image front =
        image<Toehold>(line_of(first), offset_of(first),
                       one_line ? end : Layout::length(lines_[line_of(first)]), key);
    const Image back = one_line ? front : image<false>(line_of(last), 0, end, key);
    if (front.before_first == front.last && back.before_first == back.last &&
        table_->rank_of(front.last) == table_->rank_of(back.last)) {
      return StepResult::kAbsent;
    }
    first = front.before_first + 1;
    last = back.last;
    return !Toehold || front.starts_with_key ? StepResult::kKept : StepResult::kMoved;
  }

  /// The same for a symbol without a key, or for that of a byte that does not occur.
  StepResult step_rare(Address& first, Address& last, uint64_t symbol) const noexcept {
    const uint64_t rank = table_->rank_of(first);
    const uint64_t begin = table_->rare.lf(symbol, rank);
    const uint64_t end = table_->rare.lf(symbol, table_->rank_of(last) + 1);
    if (begin == end) return StepResult::kAbsent;
    first = table_->address_of(begin);
    last = table_->address_of(end - 1);
    return table_->rare.lf(symbol, rank + 1) > begin ? StepResult::kKept : StepResult::kMoved;
  }

  /// Returns true if the address lies in its line, and then leaves it with an offset from the
  /// start. Otherwise it moves the address on towards the right line.
  bool settle(Address& address) const noexcept {
    const uint64_t number = line_of(address);
    const int32_t length = Layout::length(lines_[number]);
    const int32_t offset = from_start(address, length);
    if (offset < length) [[likely]] {
      address = address_in(number, offset);
      return true;
    }
    address = offset <= 2 * length ? address_in(number + 1, offset - length)
                                   : table_->address_of(table_->rank_of(address));
    return false;
  }

  [[nodiscard]] Address settled(Address address) const noexcept {
    while (!settle(address)) {
    }
    return address;
  }

  /// Requires a settled address.
  [[nodiscard]] LfStep lf(Address address) const noexcept {
    const uint64_t number = line_of(address);
    const int32_t offset = offset_of(address);
    return Layout::with_scan(lines_[number], [&](const auto& scan) {
      const EntryAt entry = scan.find(offset);
      const unsigned code = scan.code(entry.slot);
      LfStep step{number * Layout::kSlots + entry.slot, entry.starts_there, entry.ends_there, 0, 0};
      if (code == kRareCode) [[unlikely]] {
        const uint64_t rank = table_->rank_of(address);
        step.symbol = table_->rare.symbol_at(rank);
        step.next = table_->address_of(table_->rare.lf(step.symbol, rank));
      } else {
        step.symbol = table_->symbol_of(lines_[number], code);
        step.next = layout_.target(number, code) + scan.ranks(code, offset, offset).end + 1;
      }
      return step;
    });
  }

  /// Requires a settled address, any symbol but the terminator, and its key.
  [[nodiscard]] RankStep rank_step(Address address, uint64_t symbol, unsigned key) const noexcept {
    const uint64_t number = line_of(address);
    const int32_t offset = offset_of(address);
    return Layout::with_scan(lines_[number], [&](const auto& scan) {
      const unsigned slot = scan.find(offset).slot;
      RankStep step{number * Layout::kSlots + slot, false, 0};
      if (key == kNoKey) [[unlikely]] {
        const uint64_t rank = table_->rank_of(address);
        const uint64_t end = table_->rare.lf(symbol, rank + 1);
        step.has_symbol = scan.code(slot) == kRareCode && table_->rare.lf(symbol, rank) < end;
        step.next = table_->address_of(end - 1);
      } else if (const unsigned code = Layout::code(lines_[number], key); code == kRareCode) {
        step.next = layout_.target_from(number, key);
      } else {
        step.has_symbol = scan.code(slot) == code;
        step.next = layout_.target(number, code) + scan.ranks(code, offset + 1, offset + 1).end;
      }
      return step;
    });
  }

  /// The start of the next run of a symbol, from an address that has another; there must be one.
  [[nodiscard]] Address next_run(Address address, uint64_t symbol) const noexcept {
    const unsigned wanted = key(symbol);
    if (wanted == kNoKey)
      return table_->address_of(table_->rare.next_start(symbol, table_->rank_of(address)));
    address = settled(address);
    for (uint64_t number = line_of(address);;) {
      const Line& line = lines_[number];
      if (const unsigned code = Layout::code(line, wanted); code != kRareCode) {
        const int32_t from = number == line_of(address) ? offset_of(address) : 0;
        const int32_t start =
            Layout::with_scan(line, [&](const auto& scan) { return scan.next_start(code, from); });
        if (start < Layout::length(line)) return address_in(number, start);
      }
      number = number == line_of(address) ? number + 1 : layout_.next_holder(number + 1, wanted);
    }
  }

 private:
  [[nodiscard]] static int32_t from_start(Address address, int32_t length) noexcept {
    const int32_t offset = offset_of(address);
    return offset + (length & (offset >> 31));
  }

  /// Where LF takes the symbols of a key at the offsets [begin, end) of a line.
  struct Image {
    Address before_first;
    Address last;
    bool starts_with_key;
  };

  template <bool Toehold>
  [[nodiscard]] Image image(uint64_t number, int32_t begin, int32_t end,
                            unsigned key) const noexcept {
    const unsigned code = Layout::code(lines_[number], key);
    if (code == kRareCode) {
      const Address target = layout_.target_from(number, key);
      return {target, target, false};
    }
    return Layout::with_scan(lines_[number], [&](const auto& scan) {
      const RankPair ranks = scan.ranks(code, begin, end);
      const Address target = layout_.target(number, code);
      return Image{target + ranks.begin, target + ranks.end, !Toehold || scan.has_at(code, begin)};
    });
  }

  const LineTable* table_;
  const Line* lines_;
  Layout layout_;
};

/// Calls `use` with the Stepper that suits the table and the processor.
template <class Use>
auto with_stepper(const LineTable& table, Use use) {
  if (table.coding.has_own_alphabets()) {
    return succinct::dispatch(
        [&]<class Isa>(Isa /*isa*/) { return use(Stepper<OwnAlphabetLayout<Isa>>(table)); });
  }
  return succinct::dispatch(
      [&]<class Isa>(Isa /*isa*/) { return use(Stepper<FourLetterLayout<Isa>>(table)); });
}

}  // namespace runfold::compact
