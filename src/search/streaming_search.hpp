#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "runfold/align.hpp"
#include "search/letters.hpp"

namespace runfold::search {

/// A folded pattern on one strand.
struct StrandQuery {
  Strand strand;
  std::string text;
};

/// Finds alignments of one pattern that has too many candidates to gather. It verifies them as
/// they come and stops when it has enough, so its memory follows the results alone.
class StreamingSearch {
 public:
  /// Borrows its arguments.
  StreamingSearch(const Index& index, const Letters& letters, const AlignOptions& options) noexcept
      : index_(index), letters_(letters), options_(options) {}

  /// `wanted` alignments with the fewest errors, or all if there are fewer; in order.
  [[nodiscard]] std::vector<Alignment> best(std::span<const StrandQuery> queries,
                                            uint64_t wanted) const;

  /// At least one alignment, if there is any.
  [[nodiscard]] std::vector<Alignment> any(std::span<const StrandQuery> queries) const;

 private:
  /// At least `wanted` alignments with at most these errors, or all if there are fewer.
  [[nodiscard]] std::vector<Alignment> within(std::span<const StrandQuery> queries, uint64_t errors,
                                              uint64_t wanted) const;

  const Index& index_;
  const Letters& letters_;
  const AlignOptions& options_;
};

/// Leaves each alignment once and in order, and of more than `most` those with the fewest errors.
/// Returns whether there were more.
bool keep_best(std::vector<Alignment>& alignments, uint64_t most);

}  // namespace runfold::search
