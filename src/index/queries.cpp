#include "index/queries.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "index/alphabet.hpp"
#include "runfold/limits.hpp"

namespace runfold::index {

void check_patterns(engine::Patterns patterns) {
  for (const std::string_view pattern : patterns) {
    if (pattern.empty()) throw ArgumentError("a pattern is empty; give at least one letter");
    if (pattern.size() > limits::kPatternLength) {
      throw ArgumentError(fmt::format("a pattern has {} bytes, and the limit is {}", pattern.size(),
                                      limits::kPatternLength));
    }
  }
}

Queries::Queries(const Contents& contents, Strands strands) noexcept
    : alphabet_(contents.alphabet()),
      strands_(strands == Strands::kBoth && has_strands(alphabet_) ? 2 : 1) {}

engine::Patterns Queries::of_first(engine::Patterns patterns) {
  constexpr size_t kMostBytes = 8 << 20;
  patterns = patterns.first(std::min(patterns.size(), kMostPatterns));
  if (strands_ == 1) return patterns;
  size_t count = 0;
  size_t bytes = 0;
  while (count < patterns.size() && bytes < kMostBytes) bytes += patterns[count++].size();
  complements_.resize(bytes);
  queries_.clear();
  queries_.reserve(2 * count);
  char* out = complements_.data();
  for (const std::string_view pattern : patterns.first(count)) {
    reverse_complement(alphabet_, pattern, out);
    queries_.push_back(pattern);
    queries_.emplace_back(out, pattern.size());
    out += pattern.size();
  }
  return queries_;
}

}  // namespace runfold::index
