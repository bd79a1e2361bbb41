#pragma once

#include <cstdint>
#include <span>

#include "construct/runs.hpp"
#include "store/prefetch.hpp"

namespace runfold::construct {

/// LF or phi as a plain table of 16 bytes a row, for construction. A row is an interval that moves
/// whole, or a piece of one. The table is not fully balanced; a step gallops to a row that is far.
class ShiftRows {
 public:
  static constexpr uint64_t kLongestRow = 1 << 24;

  /// LF. Reads only the starts and the symbols of the runs.
  explicit ShiftRows(const Runs& runs, uint64_t longest_row = kLongestRow);

  struct Shift {
    uint64_t from;
    uint64_t to;
  };

  /// The permutation that moves each interval, up to the next, as `shifts` say in their order.
  ShiftRows(std::span<const Shift> shifts, uint64_t length);

  [[nodiscard]] uint64_t size() const noexcept { return rows_.size() - 1; }

  /// Row size() starts at the length of the text.
  [[nodiscard]] uint64_t start(uint64_t row) const noexcept { return rows_[row].start; }
  [[nodiscard]] Symbol symbol(uint64_t row) const noexcept { return rows_[row].symbol; }

  /// The row that holds the image of the first rank of `row`.
  [[nodiscard]] uint64_t target_row(uint64_t row) const noexcept { return rows_[row].target_row; }

  /// How far the image of a rank in `row` lies beyond the start of target_row(row).
  [[nodiscard]] uint64_t target_offset(uint64_t row, uint64_t rank) const noexcept {
    return rows_[row].target_offset + (rank - start(row));
  }

  [[nodiscard]] uint64_t map(uint64_t row, uint64_t rank) const noexcept {
    return start(target_row(row)) + target_offset(row, rank);
  }

  /// The row that holds `rank`, which is `from` or a later one.
  [[nodiscard]] uint64_t find(uint64_t rank, uint64_t from) const noexcept {
    from += start(from + 1) <= rank ? 1 : 0;
    from += start(from + 1) <= rank ? 1 : 0;
    return start(from + 1) <= rank ? gallop(rank, from + 1) : from;
  }

  void prefetch(uint64_t row) const noexcept {
    store::prefetch(rows_.data() + row);
    store::prefetch(rows_.data() + row + 2);
  }

 private:
  struct Row {
    uint64_t start : 48;
    uint64_t symbol : 16;
    uint64_t target_row : 40;
    uint64_t target_offset : 24;
  };

  [[nodiscard]] uint64_t gallop(uint64_t rank, uint64_t from) const noexcept;

  store::Buffer<Row> rows_;
};

}  // namespace runfold::construct
