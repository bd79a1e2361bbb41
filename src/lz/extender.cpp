#include "lz/extender.hpp"

#include <algorithm>
#include <numeric>

namespace runfold::lz {
namespace {

/// Rows that are tried one by one before the list of a symbol is searched.
constexpr uint64_t kNearRows = 48;

}  // namespace

Extender::Extender(const construct::ShiftRows& rows, uint64_t symbol_count)
    : rows_(rows), list_starts_(symbol_count + 1) {
  for (uint64_t row = 0; row < rows.size(); ++row) ++list_starts_[rows.symbol(row) + 1];
  std::partial_sum(list_starts_.begin(), list_starts_.end(), list_starts_.begin());
  std::vector<uint64_t> next = list_starts_;
  succinct::PackedBuffer lists(succinct::width_for(rows.size()), rows.size());
  for (uint64_t row = 0; row < rows.size(); ++row) lists.set(next[rows.symbol(row)]++, row);
  by_symbol_ = succinct::PackedArray(std::move(lists));
}

uint64_t Extender::listed_from(construct::Symbol symbol, uint64_t row) const noexcept {
  return by_symbol_.upper_bound(row - 1, list_starts_[symbol], list_starts_[symbol + 1]);
}

uint64_t Extender::narrow_front(SuffixRange& match,
                                construct::PermutationScan::Step at) const noexcept {
  const construct::Symbol symbol = rows_.symbol(at.row);
  const uint64_t rank = at.rank - match.before;
  uint64_t row = rows_.find(rank, match.first_row);
  for (const uint64_t far = row + kNearRows; rows_.symbol(row) != symbol;) {
    if (++row == far) row = by_symbol_[listed_from(symbol, row)];
  }
  match.before = rows_.map(at.row, at.rank) - rows_.map(row, std::max(rank, rows_.start(row)));
  return row;
}

uint64_t Extender::narrow_back(SuffixRange& match,
                               construct::PermutationScan::Step at) const noexcept {
  const construct::Symbol symbol = rows_.symbol(at.row);
  const uint64_t rank = at.rank + match.after - 1;
  uint64_t row = rows_.find(rank, std::max(match.last_row, at.row));
  for (const uint64_t far = row - kNearRows; rows_.symbol(row) != symbol;) {
    if (--row == far) row = by_symbol_[listed_from(symbol, row + 1) - 1];
  }
  const uint64_t last = std::min(rank, rows_.start(row + 1) - 1);
  match.after = rows_.map(row, last) + 1 - rows_.map(at.row, at.rank);
  return row;
}

}  // namespace runfold::lz
