#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "local/task.hpp"

namespace runfold::local {

/// A part of a query that occurs in the collection, `count` times over both strands.
struct Seed {
  Span span;
  uint64_t count;
};

struct SeededQuery {
  std::string searched;       ///< In upper case, with a byte that no index has for each non-base.
  std::string letters;        ///< As they are aligned: A, C, G, T and kNoBase.
  std::vector<Seed> seeds{};  ///< Those to locate, in the order of the query.

  /// The first seed is the whole query, and only its best alignment is wanted. The others then
  /// serve only to find rivals for the mapping quality.
  bool is_exact = false;

  /// All alignments are wanted, and the repeats in the query are long enough to make one.
  bool is_repeat = false;

  /// Seeds that matter were left out, or have more places than will be located.
  bool limited = false;

  [[nodiscard]] int64_t length() const noexcept { return std::ssize(letters); }
};

/// Chooses the seeds of tidied queries.
///
/// The super-maximal exact matches lead to the most similar copies, but hide all others. For the
/// best alignment, each is therefore cut into thirds, one of which is in any copy with two
/// differences, and a third is kept if its count tells of further places. A gene's matches are cut
/// finer. For all alignments, the query is also covered with overlapping strings of the seed
/// length.
[[nodiscard]] std::vector<SeededQuery> seed_queries(const Task& task, Index::Patterns queries);

}  // namespace runfold::local
