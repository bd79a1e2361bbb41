#pragma once

#include <span>

#include "move/search.hpp"
#include "move/stride_table.hpp"

namespace runfold::move {

/// Backward search, a word of the StrideTable at a step. It borrows the table.
///
/// The table has no samples. A search notes the last step that moved its first suffix, and to get
/// the toehold takes that one step again, letter by letter.
class StrideSearch {
 public:
  /// Shorter patterns are found sooner from the table of first steps.
  static constexpr size_t kShortestPattern = 20;

  explicit StrideSearch(const StrideTable& table) noexcept : table_(table) {}

  /// The patterns must be long enough. From `count`, a match has only its count and its rank.
  void count(engine::Patterns patterns, std::span<Match> matches) const;
  void find(engine::Patterns patterns, const Search& plain, const BlockStarts& lf_starts,
            std::span<Match> matches) const;

 private:
  const StrideTable& table_;
};

}  // namespace runfold::move
