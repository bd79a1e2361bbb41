#include "succinct/rank_bits.hpp"

#include <algorithm>

namespace runfold::succinct {

RankBits::RankBits(const std::vector<bool>& bits) : size_(bits.size()) {
  store::Buffer<uint64_t> words(size_ / 64 + 1);
  for (uint64_t i = 0; i < size_; ++i) words[i / 64] |= static_cast<uint64_t>(bits[i]) << (i % 64);
  words_ = store::Array(std::move(words));
  counts_ = store::Array(count());
}

store::Buffer<uint64_t> RankBits::count() const {
  store::Buffer<uint64_t> counts((size_ / 512 + 1) * 2);
  uint64_t ones = 0;
  for (uint64_t word = 0; word < words_.size(); ++word) {
    uint64_t* pair = &counts[word / 8 * 2];
    if (word % 8 == 0) pair[0] = ones;
    pair[1] |= (ones - pair[0]) << (63 - word % 8 * 9);
    ones += std::popcount(words_[word]);
  }
  return counts;
}

void RankBits::check() const {
  store::require(words_.size() == size_ / 64 + 1 && counts_.size() == (size_ / 512 + 1) * 2,
                 "the words and counts cover the bits");
}

void RankBits::audit() const {
  store::require(std::equal(counts_.begin(), counts_.end(), count().begin()),
                 "the counts match the bits");
}

}  // namespace runfold::succinct
