#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <span>
#include <utility>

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

  /// Replaces each cell by `combine(i, cell - (*this)[i])`, where i is its predecessor. The few
  /// cells that need more than one comparison are put aside, so that the others take no branch.
  template <class Combine>
  void replace_by_predecessors(std::span<uint64_t> cells, Combine combine) const noexcept {
    constexpr size_t kPass = 256;
    const PackedArray::View values = values_.view();
    const PackedArray::View table = table_.view();
    const uint64_t shift = shift_;
    std::array<uint64_t, kPass> near;
    std::array<std::pair<uint64_t*, uint64_t>, kPass> far;
    for (size_t base = 0; base < cells.size(); base += kPass) {
      const std::span<uint64_t> pass = cells.subspan(base, std::min(kPass, cells.size() - base));
      for (size_t k = 0; k < pass.size(); ++k)
        values.prefetch((near[k] = table[pass[k] >> shift]) + 1);
      size_t far_count = 0;
      for (size_t k = 0; k < pass.size(); ++k) {
        const uint64_t value = pass[k];
        const uint64_t i = near[k] + (values[near[k] + 1] <= value ? 1 : 0);
        far[far_count] = {&pass[k], value};
        far_count += values[i + 1] <= value ? 1 : 0;
        pass[k] = combine(i, value - values[i]);
      }
      for (const auto& [cell, value] : std::span(far.data(), far_count)) {
        const uint64_t i = predecessor(value);
        *cell = combine(i, value - values[i]);
      }
    }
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
