#pragma once

#include <concepts>
#include <cstdint>

#include "construct/sampled_bwt.hpp"
#include "engine/text_metadata.hpp"

/// The small kinds: two step functions, LF and psi, under one sampling scheme (Gagie, Navarro and
/// Prezza, JACM 2020; Cobas, Gagie and Navarro, "A Fast and Small Subsampled R-index").
///
/// A step function maps ranks to ranks, and moves whole runs. LF goes to the suffix before and psi
/// to the one after, so the sampling works on a suffix's *depth*: the steps that it takes from
/// there to reach the end of the text that the function heads for. Each step lowers it by one.
namespace runfold::rindex {

/// Where a rank lies among the runs of a step function.
struct RunAt {
  uint64_t run;
  uint64_t offset;  ///< In the run.
  uint64_t length;  ///< Of the run.
  uint64_t target;  ///< The rank after one step.
};

/// The suffixes [begin, end) that start with a pattern.
struct Ranks {
  uint64_t begin;
  uint64_t end;
};

/// A step of backward search.
struct SearchStep {
  Ranks ranks;  ///< Empty if the longer pattern does not occur.
  bool moved;   ///< Whether the first suffix is not the one before the old first suffix.
};

/// What a step function offers. It is also a stored structure.
///
/// Each query takes the block that the matching `probe` gave, which also prefetches that block. So
/// a batch probes for many queries before it answers the first.
template <class T>
concept Steps = requires(const T steps, uint64_t rank, uint64_t symbol, uint64_t block) {
  /// Whether a step goes forward in the text.
  { T::kForward } -> std::convertible_to<bool>;

  { steps.probe(rank) } -> std::same_as<uint64_t>;
  { steps.run_at(block, rank) } -> std::same_as<RunAt>;

  /// The symbol that a step from this rank passes over.
  { steps.symbol_at(block, rank) } -> std::same_as<construct::Symbol>;

  { steps.probe(symbol, rank) } -> std::same_as<uint64_t>;
  { steps.extend(block, symbol, Ranks{}) } -> std::same_as<SearchStep>;

  /// After `extend` from ranks that begin at `rank` has moved: the start of the run that it moved
  /// to. Its suffix is the new first one for psi, and the one after that in the text for LF.
  { steps.toehold(symbol, rank) } -> std::same_as<uint64_t>;
};

/// Turns a text position into a depth, and back.
template <Steps S>
[[nodiscard]] constexpr uint64_t mirrored(uint64_t value, uint64_t length) noexcept {
  return S::kForward ? length - 1 - value : value;
}

/// The depths of the suffixes at both ends of each run of a step function.
struct RunEnds {
  construct::RunSamples heads;
  construct::RunSamples tails;
};

}  // namespace runfold::rindex
