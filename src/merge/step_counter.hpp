#pragma once

#include <atomic>
#include <cstdint>
#include <thread>

#include "merge/part.hpp"

namespace runfold::merge {

/// Adds up the steps of all threads of a walk, and reports them on the thread that made it.
class StepCounter {
 public:
  /// A thread should call `add` after about this many rounds of its lanes.
  static constexpr uint64_t kRounds = 1 << 14;

  StepCounter(const MergeOptions& options, uint64_t total) : options_(options), total_(total) {}

  /// Returns false once a report has thrown, so that the other threads stop too.
  [[nodiscard, gnu::noinline]] bool add(uint64_t steps) {
    const uint64_t done = done_ += steps;
    if (std::this_thread::get_id() != owner_) return !stopped_;
    try {
      options_.on_steps(std::min(done, total_), total_);
    } catch (...) {
      stopped_ = true;
      throw;
    }
    return true;
  }

 private:
  const MergeOptions& options_;
  uint64_t total_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::atomic<uint64_t> done_ = 0;
  std::atomic<bool> stopped_ = false;
};

}  // namespace runfold::merge
