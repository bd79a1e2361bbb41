#include "succinct/select_bits.hpp"

namespace runfold::succinct {

SelectBits::SelectBits(store::Buffer<uint64_t> words, uint64_t size)
    : size_(size), words_(std::move(words)) {
  assert(words_.size() == words_for(size));
  ones_ = count_ones();
  one_samples_ = sample(true);
  zero_samples_ = sample(false);
}

uint64_t SelectBits::count_ones() const {
  uint64_t ones = 0;
  for (uint64_t i = 0; i <= size_ / 64; ++i) ones += std::popcount(words_[i]);
  return ones;
}

PackedArray SelectBits::sample(bool bit) const {
  PackedBuffer samples(width_for(size_));
  uint64_t before = 0;
  for (uint64_t i = 0; i <= size_ / 64; ++i) {
    uint64_t bits = bit ? words_[i] : ~words_[i];
    if (i == size_ / 64) bits &= low_mask(size_ % 64);
    const uint64_t wanted = samples.size() * kStep - before;
    before += std::popcount(bits);
    if (samples.size() * kStep < before) samples.push_back(i * 64 + select_in_word(bits, wanted));
  }
  samples.push_back(size_);
  return PackedArray(std::move(samples));
}

void SelectBits::check() const {
  store::require(words_.size() == words_for(size_) && ones_ <= size_, "the words hold the bits");
  store::require(one_samples_.size() == (ones_ + kStep - 1) / kStep + 1 &&
                     zero_samples_.size() == (size_ - ones_ + kStep - 1) / kStep + 1,
                 "the samples cover the bits");
}

void SelectBits::audit() const {
  store::require(words_[size_ / 64] >> (size_ % 64) == 0 && count_ones() == ones_,
                 "the count of ones is right");
  store::require(
      store::same(one_samples_, sample(true)) && store::same(zero_samples_, sample(false)),
      "the samples match the bits");
}

}  // namespace runfold::succinct
