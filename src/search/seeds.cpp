#include "search/seeds.hpp"

#include <algorithm>
#include <numeric>

namespace runfold::search {

SeedPlan::SeedPlan(const Index& index, const Letters& letters, std::string_view pattern,
                   uint64_t errors)
    : length_(pattern.size()) {
  cut_pattern(letters, pattern, errors);
  if (!index.has_circles()) return;
  // The spellings of a seed that cross an end are looked for in the seams, so it must fit those.
  for (Seed& seed : seeds_) {
    if (seed.letters.size() <= Index::kSeamReach || !letters.has_degenerate(seed.letters)) continue;
    const uint64_t excess = seed.letters.size() - Index::kSeamReach;
    seed = {seed.offset + excess, seed.letters.substr(excess)};
    covered_ -= excess;
  }
}

void SeedPlan::cut_pattern(const Letters& letters, std::string_view pattern, uint64_t errors) {
  constexpr int64_t kHarmlessWildcards = 3;
  const uint64_t parts = errors + 1;
  if (!letters.has_degenerate(pattern) || std::ranges::count_if(pattern, [&](char one) {
                                            return letters.is_wildcard(one);
                                          }) <= kHarmlessWildcards) {
    for (uint64_t i = 0; i < parts; ++i)
      add(pattern, i * length_ / parts, (i + 1) * length_ / parts);
    return;
  }
  std::vector<uint64_t> positions;
  for (uint64_t i = 0; i < length_; ++i) {
    if (!letters.is_wildcard(pattern[i])) positions.push_back(i);
  }
  const uint64_t count = positions.size();
  for (uint64_t i = 0; i < parts && count >= parts; ++i) {
    const uint64_t first = i * count / parts;
    add_anchored(pattern, std::span(positions).subspan(first, (i + 1) * count / parts - first));
  }
}

void SeedPlan::add(std::string_view pattern, uint64_t begin, uint64_t end) {
  seeds_.push_back({begin, pattern.substr(begin, end - begin)});
  covered_ += end - begin;
}

/// Search runs from right to left, and wildcards at its start would spell out every string of the
/// collection. So the seed ends with the longest run of adjacent positions.
void SeedPlan::add_anchored(std::string_view pattern, std::span<const uint64_t> positions) {
  uint64_t longest = 0;
  uint64_t end = 0;
  for (size_t i = 0, run = 0; i < positions.size(); ++i) {
    run = i > 0 && positions[i - 1] + 1 == positions[i] ? run + 1 : 1;
    if (run < longest) continue;
    longest = run;
    end = positions[i] + 1;
  }
  add(pattern, positions.front(), end);
}

bool SeedPlan::is_unselective() const noexcept {
  constexpr uint64_t kSelectiveLength = 16;
  return seeds_.size() > 1 && covered_ / seeds_.size() < kSelectiveLength;
}

uint64_t backtracking_budget(const Index& index, std::span<const std::string> seeds) {
  constexpr uint64_t kFewHits = 200;
  const std::vector<std::string_view> views(seeds.begin(), seeds.end());
  const std::vector<uint64_t> counts = index.count(views, kVerbatim);
  const uint64_t hits = std::reduce(counts.begin(), counts.end());
  return hits <= kFewHits ? 0 : 2 * hits / search_cost(index);
}

}  // namespace runfold::search
