#include "construct/shift_rows.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace runfold::construct {

ShiftRows::ShiftRows(const Runs& runs, uint64_t longest_row) {
  std::vector<uint64_t> targets(runs.symbol_count() + 1);
  for (uint64_t run = 0; run < runs.count(); ++run) {
    const uint64_t end = runs.starts[run + 1];
    for (uint64_t from = runs.starts[run]; from < end; from += longest_row) {
      rows_.push_back({from, runs.symbols[run], 0, 0});
    }
    targets[runs.symbols[run] + 1] += end - runs.starts[run];
  }
  rows_.push_back({runs.length, 0, 0, 0});
  std::partial_sum(targets.begin(), targets.end(), targets.begin());
  std::vector<uint64_t> target_rows(targets.size());
  for (uint64_t row = 0; row < size(); ++row) {
    uint64_t& target = targets[symbol(row)];
    uint64_t& holder = target_rows[symbol(row)];
    holder = find(target, holder);
    rows_[row].target_row = holder;
    rows_[row].target_offset = target - start(holder);
    target += start(row + 1) - start(row);
  }
}

ShiftRows::ShiftRows(std::span<const Shift> shifts, uint64_t length) {
  for (size_t i = 0; i < shifts.size(); ++i) {
    const uint64_t end = i + 1 < shifts.size() ? shifts[i + 1].from : length;
    for (uint64_t from = shifts[i].from; from < end; from += kLongestRow) {
      rows_.push_back({from, 0, 0, 0});
    }
  }
  rows_.push_back({length, 0, 0, 0});
  for (uint64_t row = 0, i = 0; row < size(); ++row) {
    if (i + 1 < shifts.size() && shifts[i + 1].from == start(row)) ++i;
    const uint64_t target = shifts[i].to + (start(row) - shifts[i].from);
    rows_[row].target_row = gallop(target, 0);
    rows_[row].target_offset = target - start(target_row(row));
  }
}

uint64_t ShiftRows::gallop(uint64_t rank, uint64_t from) const noexcept {
  uint64_t step = 1;
  for (; from + step < size() && start(from + step) <= rank; step *= 2) from += step;
  while ((step /= 2) > 0) from += start(std::min(from + step, size())) <= rank ? step : 0;
  return from;
}

}  // namespace runfold::construct
