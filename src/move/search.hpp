#pragma once

#include <cstdint>
#include <span>

#include "engine/engine.hpp"
#include "move/block_starts.hpp"
#include "move/first_steps.hpp"

namespace runfold::move {

/// A finished search.
struct Match {
  uint64_t count = 0;
  uint64_t rank = 0;  ///< Of the first suffix.
  uint64_t slot = 0;  ///< Of the row that holds it.
  uint64_t toehold = 0;
  uint64_t distance = 0;
};

/// Backward search. It borrows its three arguments.
class Search {
 public:
  Search(const LfTable& table, const FirstSteps& first_steps, const engine::Shape& shape) noexcept
      : table_(table), first_steps_(first_steps), shape_(shape) {}

  /// Fills one match for each pattern.
  ///
  /// Each step waits for a cache line that the step before chose. So a batch takes turns among
  /// many patterns, and asks for each one's next lines a whole round before it reads them.
  void find(engine::Patterns patterns, std::span<Match> matches) const noexcept;

  /// The same, but a search that fails gives what it had matched until then.
  void find_suffixes(engine::Patterns patterns, std::span<Index::Suffix> found) const noexcept;

  [[nodiscard]] Range whole() const noexcept;

  /// The ranks from `first` to `last`, with a toehold that is of use only once a step has moved it.
  [[nodiscard]] Range range_of(const BlockStarts& starts, uint64_t first,
                               uint64_t last) const noexcept;

  /// Returns false, and leaves `range` alone, if the longer pattern does not occur.
  bool extend(Range& range, char letter) const noexcept;
  [[nodiscard]] Match finish(const Range& range) const noexcept;

 private:
  const LfTable& table_;
  const FirstSteps& first_steps_;
  const engine::Shape& shape_;
};

}  // namespace runfold::move
