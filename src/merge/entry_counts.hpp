#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <mutex>

#include "store/buffer.hpp"
#include "store/prefetch.hpp"

namespace runfold::merge {

/// For each slot of the host's lines, the guest's rows that go after a row of its entry. Threads
/// share it. A count takes two bytes, and the few that overflow carry into a map.
class EntryCounts {
 public:
  explicit EntryCounts(uint64_t slots) : low_(slots + 1) {}

  /// One more slot, which nobody reads.
  [[nodiscard]] uint64_t spare_slot() const noexcept { return low_.size() - 1; }

  void prefetch(uint64_t slot) const noexcept { store::prefetch(low_.data() + slot); }

  void increment(uint64_t slot) {
    if (std::atomic_ref(low_[slot]).fetch_add(1, std::memory_order_relaxed) == UINT16_MAX)
      carry(slot);
  }

  /// For slots that never decrease, once all increments are done. It forgets as it goes.
  [[nodiscard]] uint64_t take(uint64_t slot) {
    if (carries_.empty() || carries_.begin()->first != slot) return low_[slot];
    return low_[slot] + (carries_.extract(carries_.begin()).mapped() << 16);
  }

 private:
  [[gnu::noinline]] void carry(uint64_t slot) {
    const std::lock_guard lock(mutex_);
    ++carries_[slot];
  }

  store::Buffer<uint16_t> low_;
  std::mutex mutex_;
  std::map<uint64_t, uint64_t> carries_;
};

}  // namespace runfold::merge
