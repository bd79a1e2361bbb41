#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "runfold/timing.hpp"

namespace runfold::timing {

/// What timed calls delivered. Sums are modulo 2^64.
struct Totals {
  uint64_t occurrences = 0;
  uint64_t position_sum = 0;

  Totals& operator+=(const Totals& other) noexcept {
    occurrences += other.occurrences;
    position_sum += other.position_sum;
    return *this;
  }
};

/// Times `work` over the items [0, items). Each thread takes the next share of at most
/// `largest_share` items as it becomes free, and shares shrink towards the end.
[[nodiscard]] Timing time_shares(size_t items, size_t largest_share, unsigned threads,
                                 const std::function<Totals(size_t first, size_t count)>& work);

}  // namespace runfold::timing
