#include "merge/row_table.hpp"

#include <algorithm>

namespace runfold::merge {

// A block has so many rows that its images take at most half a byte for each.
RowTable::RowTable(const construct::Bwt& bwt)
    : symbol_count_(bwt.symbol_count()), block_bits_(succinct::width_for(16 * symbol_count_ - 1)) {
  uint64_t rank = 0;
  bwt.for_each_run([&](uint64_t symbol, uint64_t length) {
    for (const uint64_t end = rank + length; rank < end; rank = std::min(rank + kLongestRow, end)) {
      if (rows_.size() % kRowsAStart == 0) starts_.push_back(rank);
      rows_.push_back({(symbol << 23) | (std::min(kLongestRow, end - rank) << 11)});
    }
  });
  rows_.push_back({uint64_t{0xfff} << 11});

  const RowStepper stepper(*this);
  const std::vector<uint64_t> first_ranks = bwt.first_ranks();
  std::vector<Address> lasts(symbol_count_);
  for (uint64_t symbol = construct::kSeparator; symbol < symbol_count_; ++symbol)
    lasts[symbol] = address_of(first_ranks[symbol] - 1);
  for (uint64_t row = 0; row < size(); ++row) {
    if ((row & succinct::low_mask(block_bits_)) == 0) last_images_.append(lasts);
    const construct::Symbol symbol = rows_[row].symbol();
    if (symbol == construct::kTerminator) continue;  // its image is at address 0
    const Address target = stepper.settled(lasts[symbol] + 1);
    rows_[row].bits |= (compact::line_of(target) << 32) | compact::offset_of(target);
    lasts[symbol] = target + rows_[row].length() - 1;
  }
}

RowTable::Address RowTable::address_of(uint64_t rank) const noexcept {
  const uint64_t* start = std::ranges::upper_bound(starts_, rank) - 1;
  const uint64_t row = (start - starts_.begin()) * kRowsAStart;
  return RowStepper(*this).settled(compact::address_in(row, static_cast<int32_t>(rank - *start)));
}

RowTable::Address RowTable::last_image_before(uint64_t row, uint64_t symbol) const noexcept {
  const uint64_t block = row >> block_bits_;
  while (row-- > block << block_bits_) {
    if (rows_[row].symbol() == symbol) return rows_[row].target() + rows_[row].length() - 1;
  }
  return last_images_[block * symbol_count_ + symbol];
}

}  // namespace runfold::merge
