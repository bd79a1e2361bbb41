#include "text/position_table.hpp"

#include <algorithm>
#include <utility>

namespace runfold::text {

PositionTable::PositionTable(uint64_t size, uint64_t universe,
                             const std::function<uint64_t(uint64_t)>& position) {
  // Four to eight members in the average bucket.
  const uint64_t width = succinct::width_for(4 * universe / std::max<uint64_t>(size, 1));
  succinct::PackedBuffer low(width, size);
  succinct::PackedBuffer buckets(succinct::width_for(size), (universe >> width) + 2);
  uint64_t bucket = 0;
  for (uint64_t i = 0; i < size; ++i) {
    const uint64_t value = position(i);
    low.set(i, value & succinct::low_mask(width));
    while (bucket <= value >> width) buckets.set(bucket++, i);
  }
  while (bucket < buckets.size()) buckets.set(bucket++, size);
  low_ = succinct::PackedArray(std::move(low));
  buckets_ = succinct::PackedArray(std::move(buckets));
}

void PositionTable::check() const {
  // The widths tie both counts to the size of the file, and with them the time of an audit.
  store::require(buckets_.size() >= 2 && (buckets_.width() > 0 || buckets_.size() == 2) &&
                     (low_.width() > 0 || size() == 0),
                 "the positions have buckets and low bits");
}

void PositionTable::audit() const {
  store::require(buckets_[0] == 0 && buckets_.ascends() && buckets_[buckets_.size() - 1] == size(),
                 "the buckets divide the positions");
  for (uint64_t bucket = 0; bucket + 1 < buckets_.size(); ++bucket) {
    for (uint64_t i = buckets_[bucket] + 1; i < buckets_[bucket + 1]; ++i) {
      store::require(low_[i - 1] < low_[i], "the positions ascend");
    }
  }
}

}  // namespace runfold::text
