#pragma once

#include <algorithm>
#include <cstdint>

namespace runfold::engine {

/// Finds the longest suffix of a pattern that passes a test, where all shorter ones pass too. The
/// lengths that it tries grow fast until one fails, and are then bisected.
class LengthSearch {
 public:
  /// The answer lies from `passes` to `most`.
  LengthSearch(uint64_t passes, uint64_t most) noexcept
      : passes_(passes), fails_(most + 1), most_(most) {}

  [[nodiscard]] bool done() const noexcept { return passes_ + 1 == fails_; }

  /// The length to test now.
  [[nodiscard]] uint64_t next() const noexcept {
    return fails_ > most_ ? std::min(4 * passes_ + 16, most_) : (passes_ + fails_) / 2;
  }

  void record(bool passed) noexcept { (passed ? passes_ : fails_) = next(); }

 private:
  uint64_t passes_;
  uint64_t fails_;
  uint64_t most_;
};

}  // namespace runfold::engine
