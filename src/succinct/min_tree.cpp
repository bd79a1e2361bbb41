#include "succinct/min_tree.hpp"

namespace runfold::succinct {

MinTree::MinTree(store::Buffer<uint64_t> values) : size_(values.size()) {
  for (uint64_t start = 0, count = size_; count > 0; start += count, count /= kFanOut) {
    for (uint64_t i = start; i + kFanOut <= start + count; i += kFanOut) {
      values.push_back(*std::min_element(&values[i], &values[i] + kFanOut));
    }
  }
  cells_ = PackedArray::of(values);
}

void MinTree::check() const {
  uint64_t cells = 0;
  for (uint64_t count = size_; count > 0; count /= kFanOut) cells += count;
  store::require(size_ <= cells_.size() && cells == cells_.size(), "the levels cover the numbers");
}

void MinTree::audit() const {
  store::Buffer<uint64_t> values(size_);
  for (uint64_t i = 0; i < size_; ++i) values[i] = cells_[i];
  store::require(store::same(*this, MinTree(std::move(values))), "the minima match the numbers");
}

}  // namespace runfold::succinct
