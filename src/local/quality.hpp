#pragma once

#include <algorithm>
#include <cstdint>

#include "local/seeding.hpp"

namespace runfold::local {

/// The odds that a query comes from another locus than that of an alignment.
class Doubt {
 public:
  /// A locus that no seed has shown is taken to score as much as a seed.
  Doubt(const Task& task, int64_t query_length, int64_t score);

  /// Another locus in the same group, which scores less by `margin`.
  void add_locus(int64_t margin) noexcept;

  void raise_to(double odds) noexcept { odds_ = std::max(odds_, odds); }

  [[nodiscard]] uint8_t quality() const noexcept;

 private:
  double mismatch_;  // what one takes from a score
  double odds_ = 0;
};

/// The odds that one of so many copies in so many groups is not the first of its group.
[[nodiscard]] double odds_of_second_copy(uint64_t copies, uint64_t groups) noexcept;

/// If the query has reached a bound, what the counts of the seeds in a part say of further loci.
[[nodiscard]] double odds_beyond_bounds(const Task& task, const SeededQuery& query,
                                        Span part) noexcept;

}  // namespace runfold::local
