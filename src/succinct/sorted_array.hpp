#pragma once

#include <cassert>
#include <cstdint>

#include "succinct/packed_array.hpp"

namespace runfold::succinct {

/// Ascending numbers in full width, with a table that says where each stretch of values begins.
///
/// For short directories that are searched at every step: about twice the size of EliasFano, but
/// access is one load, and on evenly spread numbers a search is three.
class SortedArray {
 public:
  SortedArray() = default;

  /// Requires at least one number.
  explicit SortedArray(PackedArray values);

  [[nodiscard]] uint64_t size() const noexcept { return values_.size(); }
  [[nodiscard]] uint64_t operator[](uint64_t i) const noexcept { return values_[i]; }
  [[nodiscard]] uint64_t back() const noexcept { return values_[size() - 1]; }
  void prefetch(uint64_t i) const noexcept { values_.prefetch(i); }

  /// The index of the last number that is at most `value`. Requires (*this)[0] <= value < back().
  [[nodiscard]] uint64_t predecessor(uint64_t value) const noexcept {
    assert(values_[0] <= value && value < back());
    uint64_t i = table_[value >> shift_];
    i += values_[i + 1] <= value ? 1 : 0;
    if (values_[i + 1] > value) return i;
    return values_.upper_bound(value, i + 2, table_[(value >> shift_) + 1] + 1) - 1;
  }

  /// The predecessor of `value` or a little less, from the table alone. It tells where to prefetch.
  [[nodiscard]] uint64_t near(uint64_t value) const noexcept { return table_[value >> shift_]; }

  /// Two stages of prefetching for predecessor(value); the second reads what the first asked for.
  void prefetch_table(uint64_t value) const noexcept { table_.prefetch(value >> shift_); }
  void prefetch_values(uint64_t value) const noexcept { prefetch(near(value) + 1); }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("values", self.values_);
    visit("shift", self.shift_);
    visit("table", self.table_);
  }

  void check() const;
  void audit() const;

 private:
  [[nodiscard]] PackedArray tabulate() const;

  PackedArray values_;
  uint64_t shift_ = 0;
  PackedArray table_;  // the predecessor of each multiple of 2^shift_, or 0
};

}  // namespace runfold::succinct
