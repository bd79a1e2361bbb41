#pragma once

#include <algorithm>
#include <span>

#include "move/search.hpp"
#include "move/stride_table.hpp"

namespace runfold::move {

/// Backward search, a word of the StrideTable at a step. It borrows its arguments.
///
/// A search starts in the plain table, whose first steps narrow the range at once, and takes there
/// the letters that whole words leave over. The StrideTable has no samples: a search notes the last
/// word that moved its first suffix, and to get the toehold takes that word again, letter by
/// letter.
class StrideSearch {
 public:
  StrideSearch(const StrideTable& table, const Search& plain, uint64_t first_steps) noexcept
      : table_(table),
        plain_(plain),
        plain_letters_(
            std::max<uint64_t>({first_steps, 8 - std::min<uint64_t>(table.stride, 8), 1})) {}

  /// Without `lf_starts`, a match has only its count.
  void find(engine::Patterns patterns, const BlockStarts* lf_starts,
            std::span<SearchResult> results) const;

 private:
  const StrideTable& table_;
  const Search& plain_;
  uint64_t plain_letters_;  // at least; a word is loaded as 8 bytes
};

}  // namespace runfold::move
