#include "index/hit_sorter.hpp"

#include <algorithm>
#include <bit>

namespace runfold::index {

Hit HitSorter::hit_of(uint64_t key) const noexcept {
  const uint64_t bits = shard_set_.metadata().offset_bits;
  return {key / 2 >> bits, key / 2 & succinct::low_mask(bits), static_cast<Strand>(key % 2)};
}

void HitSorter::add(std::span<const engine::Place> places, Strand strand) {
  for (const engine::Place place : places)
    keys_.push_back(2 * place + static_cast<uint64_t>(strand));
  if (!bits_.empty() || keys_.size() > shard_set_.metadata().length / 32) move_keys_to_bits();
}

void HitSorter::move_keys_to_bits() {
  const succinct::SortedArray& starts = shard_set_.bounds().starts;
  if (bits_.empty()) bits_.grow_to(shard_set_.metadata().length / 32 + 1);
  for (const uint64_t key : std::exchange(keys_, {})) {
    const Hit hit = hit_of(key);
    const uint64_t bit = 2 * (starts[hit.document] + hit.offset) + key % 2;
    bits_[bit / 64] |= uint64_t{1} << (bit % 64);
  }
}

void HitSorter::sort() { std::sort(keys_.begin(), keys_.end()); }

size_t HitSorter::take(std::span<Hit> out) {
  size_t count = 0;
  if (bits_.empty()) {
    while (count < out.size() && next_ < keys_.size()) out[count++] = hit_of(keys_[next_++]);
  } else {
    count = take_from_bits(out);
  }
  if (count == 0) {
    keys_.clear();
    bits_ = {};
    next_ = 0;
    document_ = 0;
  }
  return count;
}

size_t HitSorter::take_from_bits(std::span<Hit> out) {
  const succinct::SortedArray& starts = shard_set_.bounds().starts;
  size_t count = 0;
  while (count < out.size() && next_ < bits_.size()) {
    uint64_t& word = bits_[next_];
    if (word == 0) {
      ++next_;
      continue;
    }
    const uint64_t bit = next_ * 64 + std::countr_zero(word);
    word &= word - 1;
    while (starts[document_ + 1] <= bit / 2) ++document_;
    out[count++] = {document_, bit / 2 - starts[document_], static_cast<Strand>(bit % 2)};
  }
  return count;
}

}  // namespace runfold::index
