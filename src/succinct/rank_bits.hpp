#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <vector>

#include "store/prefetch.hpp"
#include "succinct/packed_array.hpp"

namespace runfold::succinct {

/// Rank over plain bits in 1.25 n bits: rank9 (Vigna, WEA 2008). A query reads two counts and one
/// word, and has no branch.
class RankBits {
 public:
  RankBits() : RankBits(std::vector<bool>()) {}
  explicit RankBits(const std::vector<bool>& bits);

  /// Requires words.size() == size / 64 + 1, with the first bit lowest.
  RankBits(store::Buffer<uint64_t> words, uint64_t size)
      : size_(size), words_(std::move(words)), counts_(count()) {}

  [[nodiscard]] uint64_t size() const noexcept { return size_; }
  [[nodiscard]] bool operator[](uint64_t i) const noexcept {
    assert(i < size_);
    return ((words_[i / 64] >> (i % 64)) & 1) != 0;
  }

  /// Ones in [0, end). Requires end <= size().
  [[nodiscard]] uint64_t rank(uint64_t end) const noexcept {
    assert(end <= size_);
    const uint64_t word = end / 64;
    const uint64_t* counts = &counts_[word / 8 * 2];
    return counts[0] + ((counts[1] >> (63 - word % 8 * 9)) & 511) +
           std::popcount(words_[word] & low_mask(end % 64));
  }

  /// What `operator[]` reads, and what `rank` reads besides.
  void prefetch_bit(uint64_t i) const noexcept { store::prefetch(words_.data() + i / 64); }
  void prefetch_count(uint64_t i) const noexcept { store::prefetch(counts_.data() + i / 512 * 2); }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("size", self.size_);
    visit("bits", self.words_);
    visit("counts", self.counts_);
  }

  void check() const;
  void audit() const;

 private:
  [[nodiscard]] store::Buffer<uint64_t> count() const;

  uint64_t size_ = 0;
  store::Array<uint64_t> words_;

  // For each 8 words: the ones before them, and then in 9 bits each, from the top down, the ones
  // before their second to eighth word. The first word's field is the top bit alone, which is 0.
  store::Array<uint64_t> counts_;
};

}  // namespace runfold::succinct
