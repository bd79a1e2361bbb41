#include "succinct/wavelet_matrix.hpp"

#include <algorithm>

namespace runfold::succinct {

WaveletMatrix::WaveletMatrix(store::Buffer<uint64_t> ys, store::Buffer<uint64_t>& payload)
    : size_(ys.size()) {
  const uint64_t levels = ys.empty() ? 0 : width_for(std::ranges::max(ys));
  std::vector<bool> bits(levels * size_);
  store::Buffer<uint64_t> zeros(levels);
  store::Buffer<uint64_t> before(levels);
  store::Buffer<uint64_t> spare(size_);
  for (uint64_t level = 0; level < levels; ++level) {
    const uint64_t shift = levels - 1 - level;
    for (uint64_t x = 0; x < size_; ++x) {
      bits[level * size_ + x] = (ys[x] >> shift) % 2 == 1;
      zeros[level] += 1 - (ys[x] >> shift) % 2;
    }
    if (level > 0) before[level] = before[level - 1] + size_ - zeros[level - 1];
    for (store::Buffer<uint64_t>* column : {&payload, &ys}) {
      std::array<uint64_t, 2> next = {0, zeros[level]};
      for (uint64_t x = 0; x < size_; ++x) spare[next[(ys[x] >> shift) % 2]++] = (*column)[x];
      std::swap(*column, spare);
    }
  }
  bits_ = RankBits(bits);
  zeros_ = store::Array(std::move(zeros));
  before_ = store::Array(std::move(before));
}

void WaveletMatrix::check() const {
  store::require(zeros_.size() <= kMaxWidth && before_.size() == zeros_.size() &&
                     size_ >> 56 == 0 && bits_.size() == zeros_.size() * size_,
                 "each level has a bit for each point");
}

void WaveletMatrix::audit() const {
  for (uint64_t level = 0; level < zeros_.size(); ++level) {
    store::require(ones_before(level, 0) == 0 && zeros_[level] == size_ - ones_before(level, size_),
                   "the counts match the levels");
  }
}

}  // namespace runfold::succinct
