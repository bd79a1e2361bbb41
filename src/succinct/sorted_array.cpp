#include "succinct/sorted_array.hpp"

namespace runfold::succinct {

SortedArray::SortedArray(PackedArray values)
    : values_(std::move(values)), shift_(width_for(back() / size())), table_(tabulate()) {}

PackedArray SortedArray::tabulate() const {
  PackedBuffer table(width_for(size() - 1), (back() >> shift_) + 2);
  for (uint64_t bucket = 0, i = 0; bucket < table.size(); ++bucket) {
    while (i + 1 < size() && values_[i + 1] <= bucket << shift_) ++i;
    table.set(bucket, i);
  }
  return PackedArray(std::move(table));
}

void SortedArray::check() const {
  store::require(size() > 0 && values_.width() > 0 && shift_ == width_for(back() / size()) &&
                     table_.size() == (back() >> shift_) + 2,
                 "the table covers the numbers");
}

void SortedArray::audit() const {
  store::require(values_.ascends() && store::same(table_, tabulate()),
                 "the table matches the numbers");
}

}  // namespace runfold::succinct
