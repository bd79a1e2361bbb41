#pragma once

#include <cstdint>
#include <vector>

#include "compact/stepper.hpp"
#include "construct/bwt.hpp"

namespace runfold::merge {

/// LF as a plain move table, which is built in two passes. It takes 9 to 10 bytes a run, four times
/// as much as compact lines take for DNA, and a step far fewer instructions.
///
/// It looks like a compact::LineTable whose lines each have one entry, called a *row*. It is not
/// balanced: rows are at most kLongestRow long, which bounds the rows that a step passes.
class RowTable {
 public:
  using Address = compact::Address;

  static constexpr uint64_t kLongestRow = 2048;

  /// Whether its rows can be numbered, and about its size.
  [[nodiscard]] static bool can_hold(const construct::Bwt& bwt) noexcept {
    return most_rows(bwt) < UINT32_MAX;
  }
  [[nodiscard]] static uint64_t expected_bytes(const construct::Bwt& bwt) noexcept {
    return 19 * most_rows(bwt) / 2;
  }
  [[nodiscard]] static uint64_t most_rows(const construct::Bwt& bwt) noexcept {
    return bwt.run_count() + bwt.length() / kLongestRow;
  }

  /// No row spans two runs, even if they have the same symbol.
  explicit RowTable(const construct::Bwt& bwt);

  [[nodiscard]] uint64_t size() const noexcept { return rows_.size() - 1; }
  [[nodiscard]] uint64_t length_of(uint64_t row) const noexcept { return rows_[row].length(); }

  [[nodiscard]] uint64_t rank_of(Address address) const noexcept {
    const uint64_t row = compact::line_of(address);
    uint64_t rank = starts_[row / kRowsAStart] + compact::offset_of(address);
    for (uint64_t i = row - row % kRowsAStart; i < row; ++i) rank += rows_[i].length();
    return rank;
  }

  [[nodiscard]] Address address_of(uint64_t rank) const noexcept;

 private:
  friend class RowStepper;

  static constexpr uint64_t kRowsAStart = 8;

  /// From the top: the row of its image (32 bits), its symbol (9), its length (12), and the offset
  /// of its image (11).
  struct Row {
    uint64_t bits;

    [[nodiscard]] uint64_t length() const noexcept { return (bits >> 11) & 0xfff; }
    [[nodiscard]] construct::Symbol symbol() const noexcept { return (bits >> 23) & 0x1ff; }
    [[nodiscard]] Address target() const noexcept { return (bits >> 32 << 16) | (bits & 0x7ff); }
  };

  /// The last image of a symbol from the rows before this one, or else the position before its
  /// first.
  [[nodiscard, gnu::noinline]] Address last_image_before(uint64_t row,
                                                         uint64_t symbol) const noexcept;

  store::Buffer<Row> rows_;         // and one that is longer than any offset
  store::Buffer<uint64_t> starts_;  // of every kRowsAStart-th row
  uint64_t symbol_count_;
  uint64_t block_bits_;
  store::Buffer<Address> last_images_;  // before each block of rows, for each symbol
};

/// The calls of a compact::Stepper that walks need.
class RowStepper {
 public:
  using Address = compact::Address;

  explicit RowStepper(const RowTable& table) noexcept : table_(&table), rows_(table.rows_.data()) {}

  [[nodiscard]] static unsigned key(uint64_t /*symbol*/) noexcept { return 0; }

  void prefetch(Address address) const noexcept {
    store::prefetch(rows_ + compact::line_of(address));
  }

  /// Returns false if the address has gone on to another cache line, and is not yet settled. Most
  /// images lie in their first two rows, and those take no branch.
  bool settle(Address& address) const noexcept {
    constexpr uint64_t kRowsALine = 8;
    const auto to_next_row = [&] {
      return (uint64_t{1} << 16) - rows_[compact::line_of(address)].length();
    };
    const auto is_beyond = [&] {
      return (address & 0xffff) >= rows_[compact::line_of(address)].length();
    };
    address += to_next_row() & -static_cast<uint64_t>(is_beyond());
    while (is_beyond()) {
      address += to_next_row();
      if (compact::line_of(address) % kRowsALine == 0) return false;
    }
    return true;
  }

  [[nodiscard]] Address settled(Address address) const noexcept {
    while (!settle(address)) {
    }
    return address;
  }

  [[nodiscard]] compact::LfStep lf(Address address) const noexcept {
    const RowTable::Row row = rows_[compact::line_of(address)];
    const uint64_t offset = address & 0xffff;
    return {compact::line_of(address), offset == 0, offset + 1 == row.length(), row.symbol(),
            row.target() + offset};
  }

  [[nodiscard]] compact::RankStep rank_step(Address address, uint64_t symbol,
                                            unsigned /*key*/) const noexcept {
    const uint64_t number = compact::line_of(address);
    if (rows_[number].symbol() != symbol) [[unlikely]] {
      return {number, false, table_->last_image_before(number, symbol)};
    }
    return {number, true, rows_[number].target() + (address & 0xffff)};
  }

 private:
  const RowTable* table_;
  const RowTable::Row* rows_;
};

}  // namespace runfold::merge
