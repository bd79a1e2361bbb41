#include "succinct/elias_fano.hpp"

#include <algorithm>

namespace runfold::succinct {
namespace {

/// A one for each number, and a zero to close each bucket up to that of `universe` itself.
uint64_t high_bit_count(uint64_t size, uint64_t universe, uint64_t low_width) {
  return size + (universe >> low_width) + 1;
}

}  // namespace

EliasFano::Builder::Builder(uint64_t size, uint64_t universe)
    : universe_(universe),
      low_width_(std::min(kMaxWidth, width_for(universe / std::max<uint64_t>(size, 1) / 2))),
      low_(low_width_, size),
      high_(SelectBits::words_for(high_bit_count(size, universe, low_width_))) {}

EliasFano EliasFano::Builder::finish() && {
  EliasFano sequence;
  sequence.universe_ = universe_;
  sequence.high_ = SelectBits(std::move(high_), high_bit_count(low_.size(), universe_, low_width_));
  sequence.low_ = PackedArray(std::move(low_));
  return sequence;
}

void EliasFano::check() const {
  store::require(universe_ < uint64_t{1} << 63 && high_.ones() == size() &&
                     high_.size() == high_bit_count(size(), universe_, low_.width()),
                 "the high and the low bits are of the same numbers");
}

void EliasFano::audit() const {
  uint64_t previous = 0;
  for_each([&](uint64_t value) {
    store::require(previous <= value && value < universe_, "the numbers ascend in their universe");
    previous = value;
  });
}

}  // namespace runfold::succinct
