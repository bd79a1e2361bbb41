#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "local/path.hpp"

namespace runfold::local {

/// A part of a query that matches the target on one diagonal, wholly or in pieces.
struct Anchor {
  Span query;
  int64_t diagonal;  ///< A position in the target less that in the query.
  int64_t weight;    ///< The letters that are known to match.

  [[nodiscard]] Span target() const noexcept { return query.shifted(diagonal); }
};

/// Anchors that follow one another in both the query and the target.
struct Chain {
  std::vector<uint32_t> anchors;  ///< Their numbers, in order.
  int64_t score;
};

struct ChainRules {
  int64_t longest_gap;  ///< Between two anchors, in either string.
  int halvings;         ///< Of the costs, if the weights tell of only some of the matches.
};

/// Divides anchors, which are in the order of the query, into chains, and gives the best first. As
/// in minimap2 (Li, Bioinformatics 2018) an anchor looks back at a fixed number of others, so the
/// time is linear.
[[nodiscard]] std::vector<Chain> make_chains(std::span<const Anchor> anchors,
                                             const Scoring& scoring, ChainRules rules);

}  // namespace runfold::local
