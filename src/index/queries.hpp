#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "index/contents.hpp"

namespace runfold::index {

/// Throws ArgumentError if a pattern is empty or too long.
void check_patterns(engine::Patterns patterns);

/// Turns patterns into the queries that an engine gets: each pattern and, where both strands are
/// searched, its reverse complement after it.
class Queries {
 public:
  static constexpr size_t kMostPatterns = 1024;

  Queries(const Contents& contents, Strands strands) noexcept;

  /// Queries for each pattern: 1 or 2.
  [[nodiscard]] size_t strands() const noexcept { return strands_; }

  /// The queries for as many patterns from the front of `patterns` as make a good batch, and at
  /// least one. Valid until the next call, and no longer than the patterns.
  [[nodiscard]] engine::Patterns of_first(engine::Patterns patterns);

 private:
  Alphabet alphabet_;
  size_t strands_;
  std::string complements_;
  std::vector<std::string_view> queries_;
};

}  // namespace runfold::index
