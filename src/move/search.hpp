#pragma once

#include <cstdint>
#include <span>

#include "engine/engine.hpp"
#include "move/block_starts.hpp"
#include "move/first_steps.hpp"

namespace runfold::move {

/// A finished search.
struct SearchResult {
  uint64_t count = 0;
  uint64_t rank = 0;  ///< Of the first suffix.
  uint64_t slot = 0;  ///< Of the row that holds it.
  uint64_t toehold = 0;
  uint64_t steps_back = 0;
};

/// Backward search. It borrows its three arguments.
class Search {
 public:
  Search(const LfTable& table, const FirstSteps& first_steps,
         const engine::TextMetadata& metadata) noexcept
      : table_(table), first_steps_(first_steps), metadata_(metadata) {}

  /// Fills one match for each pattern.
  ///
  /// Each step waits for a cache line that the step before chose. So a batch takes turns among
  /// many patterns, and asks for each one's next lines a whole round before it reads them.
  void find(engine::Patterns patterns, std::span<SearchResult> results) const noexcept;

  /// The same from any intervals, and a search that fails keeps what it had matched until then.
  /// An engine::Interval holds a Range.
  void extend(std::span<engine::Extension> batch) const;

  /// The ranks from `first` to `last`, with a toehold that is of use only once a step has moved it.
  [[nodiscard]] Range range_of(const BlockStarts& starts, uint64_t first,
                               uint64_t last) const noexcept;

  /// Returns false, and leaves `range` alone, if the longer pattern does not occur.
  bool extend(Range& range, char letter) const noexcept;
  [[nodiscard]] SearchResult finish(const Range& range) const noexcept;

 private:
  const LfTable& table_;
  const FirstSteps& first_steps_;
  const engine::TextMetadata& metadata_;
};

}  // namespace runfold::move
