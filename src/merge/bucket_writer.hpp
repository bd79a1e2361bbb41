#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "succinct/packed_array.hpp"

namespace runfold::merge {

/// A structure that threads share is cut into this many ranges of keys, each with its own lock.
inline constexpr uint64_t kBuckets = 64;

/// Collects one thread's keys by range, and hands them over in handfuls through
/// `sink.add(bucket, keys)`. So a lock is seldom taken, and the keys' cache misses overlap.
template <class Sink>
class BucketWriter {
 public:
  /// Borrows the sink. No key may be above `sink.largest_key()`. Call `flush` at the end.
  explicit BucketWriter(Sink& sink)
      : sink_(sink),
        shift_(succinct::width_for(sink.largest_key() / kBuckets)),
        keys_(kBuckets * kStride) {}

  void add(uint64_t key) {
    const uint64_t bucket = key >> shift_;
    keys_[bucket * kStride + counts_[bucket]] = key;
    if (++counts_[bucket] == kHeld) hand_over(bucket);
  }

  void flush() {
    for (uint64_t bucket = 0; bucket < kBuckets; ++bucket) {
      if (counts_[bucket] > 0) hand_over(bucket);
    }
  }

 private:
  static constexpr uint32_t kHeld = 256;
  static constexpr uint64_t kStride = kHeld + 8;  // so that the buckets use different cache sets

  [[gnu::noinline]] void hand_over(uint64_t bucket) {
    sink_.add(bucket, {&keys_[bucket * kStride], std::exchange(counts_[bucket], 0)});
  }

  Sink& sink_;
  uint64_t shift_;
  std::vector<uint64_t> keys_;
  std::array<uint32_t, kBuckets> counts_{};
};

}  // namespace runfold::merge
