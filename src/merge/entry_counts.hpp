#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <mutex>
#include <span>

#include "merge/bucket_writer.hpp"
#include "store/buffer.hpp"
#include "store/prefetch.hpp"

namespace runfold::merge {

/// For each slot of the host's table, the guest's rows that go after a row of its entry. Threads
/// fill it through a BucketWriter. A count takes two bytes, and the few that overflow carry into a
/// map.
class EntryCounts {
 public:
  explicit EntryCounts(uint64_t slots) : low_(slots) {}

  [[nodiscard]] uint64_t largest_key() const noexcept { return low_.size() - 1; }

  void add(uint64_t bucket, std::span<const uint64_t> slots) {
    uint16_t* low = low_.data();
    for (const uint64_t slot : slots) store::prefetch(low + slot);
    const std::lock_guard lock(buckets_[bucket].mutex);
    for (const uint64_t slot : slots) {
      if (++low[slot] == 0) carry(slot);
    }
  }

  /// For slots that never decrease, once all are added. It forgets as it goes.
  [[nodiscard]] uint64_t take(uint64_t slot) {
    if (carries_.empty() || carries_.begin()->first != slot) return low_[slot];
    return low_[slot] + (carries_.extract(carries_.begin()).mapped() << 16);
  }

 private:
  struct alignas(64) Bucket {
    std::mutex mutex;
  };

  [[gnu::noinline]] void carry(uint64_t slot) {
    const std::lock_guard lock(carry_mutex_);
    ++carries_[slot];
  }

  std::array<Bucket, kBuckets> buckets_;
  store::Buffer<uint16_t> low_;
  std::mutex carry_mutex_;
  std::map<uint64_t, uint64_t> carries_;
};

}  // namespace runfold::merge
