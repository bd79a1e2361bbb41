#pragma once

#include <cstdint>
#include <span>

#include "local/pairwise.hpp"
#include "runfold/local_align.hpp"

namespace runfold::local {

/// What the queries of one call have in common: the index, and the options with their defaults.
struct Task {
  /// Borrows its arguments. Throws ArgumentError if they do not allow alignment.
  Task(const Index& index, const LocalOptions& options);

  [[nodiscard]] int64_t seed_length(int64_t query_length) const noexcept;
  [[nodiscard]] int64_t min_score(int64_t query_length) const noexcept;

  /// Opposite a mate there is little text, so less suffices to rule out chance.
  [[nodiscard]] int64_t min_score_beside_mate(int64_t query_length) const noexcept;

  /// The letters of a query that an alignment must cover.
  [[nodiscard]] int64_t min_letters(int64_t query_length) const noexcept;

  /// Whether it has the identity and the coverage that were asked for.
  [[nodiscard]] bool passes(const LocalAlignment& alignment, int64_t query_length) const noexcept;

  /// Whether a string with so many places occurs several times in the average group.
  [[nodiscard]] bool is_repeat(uint64_t places) const noexcept { return places > 2 * groups + 16; }

  const Index& index;
  const LocalOptions& options;
  Scoring scoring;
  bool wants_all;
  std::span<const uint32_t> group_of;
  uint64_t groups;
  uint64_t max_places;
  double min_identity;
  double min_coverage;
  Pairwise pairwise;
};

}  // namespace runfold::local
