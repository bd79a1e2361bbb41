#include "succinct/quick_elias_fano.hpp"

namespace runfold::succinct {

QuickEliasFano::QuickEliasFano(EliasFano numbers) : EliasFano(std::move(numbers)) {
  store::Buffer<uint64_t> places;
  for (uint64_t i = 0; i < size(); i += kStep) places.push_back(EliasFano::cursor(i).bit);
  places_ = PackedArray::of(places);
}

void QuickEliasFano::check() const {
  EliasFano::check();
  store::require(places_.size() == (size() + kStep - 1) / kStep, "the places cover the numbers");
}

void QuickEliasFano::audit() const {
  EliasFano::audit();
  store::require(store::same(*this, QuickEliasFano(static_cast<const EliasFano&>(*this))),
                 "the places are those of the numbers");
}

}  // namespace runfold::succinct
