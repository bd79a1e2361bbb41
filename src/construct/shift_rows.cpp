#include "construct/shift_rows.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace runfold::construct {
namespace {

/// ShiftRows::find reaches this many rows without galloping.
constexpr uint64_t kNearRows = 3;

/// Calls `use(begin, end, symbol)` for the pieces of the runs in order. A run is cut where its
/// image has passed kNearRows runs, unless the rest is shorter than an average run and so seldom
/// visited. This is one round of balancing, and adds at most a third to the rows.
template <class Use>
void for_each_piece(const Runs& runs, std::vector<uint64_t> targets, Use use) {
  const uint64_t average = runs.length / runs.count();
  std::vector<uint64_t> holders;  // for each symbol, at most the run that holds its target
  for (uint64_t run = 0; const uint64_t target : targets) {
    while (run + 1 < runs.count() && runs.starts[run + 1] <= target) ++run;
    holders.push_back(run);
  }
  for (uint64_t run = 0; run < runs.count(); ++run) {
    const Symbol symbol = runs.symbols[run];
    uint64_t begin = runs.starts[run];
    const uint64_t end = runs.starts[run + 1];
    uint64_t& holder = holders[symbol];
    while (runs.starts[holder + 1] <= targets[symbol]) ++holder;
    const uint64_t image_end = targets[symbol] += end - begin;
    while (holder + kNearRows < runs.count() &&
           runs.starts[holder + kNearRows] + average < image_end) {
      holder += kNearRows;
      const uint64_t cut = end - (image_end - runs.starts[holder]);
      use(std::exchange(begin, cut), cut, symbol);
    }
    use(begin, end, symbol);
  }
}

}  // namespace

ShiftRows::ShiftRows(const Runs& runs, uint64_t longest_row) {
  std::vector<uint64_t> targets = first_ranks(runs);
  for_each_piece(runs, targets, [&](uint64_t begin, uint64_t end, Symbol symbol) {
    for (; begin < end; begin += longest_row) rows_.push_back({begin, symbol, 0, 0});
  });
  rows_.push_back({runs.length, 0, 0, 0});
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
