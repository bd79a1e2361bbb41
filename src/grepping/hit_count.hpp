#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "runfold/index.hpp"
#include "search/seeds.hpp"

namespace runfold::grepping {

inline constexpr SearchOptions kAsWritten{.strands = Strands::kForward, .tidy = false};

[[nodiscard]] inline std::vector<std::string_view> views_of(const std::vector<std::string>& texts) {
  return {texts.begin(), texts.end()};
}

/// The hits of all strings together. The Lempel-Ziv kinds count hit by hit, so for them it is
/// UINT64_MAX once there are more than some thousands.
[[nodiscard]] inline uint64_t hit_count(const Index& index,
                                        const std::vector<std::string>& strings) {
  constexpr uint64_t kMostListed = 1 << 14;
  if (search::search_cost(index) == 1) {
    const std::vector<uint64_t> counts = index.count(views_of(strings), kAsWritten);
    return std::reduce(counts.begin(), counts.end());
  }
  uint64_t seen = 0;
  for (const std::string& one : strings) {
    SearchOptions options = kAsWritten;
    options.max_hits = kMostListed + 1 - seen;
    seen += std::ranges::distance(index.locate(one, options));
    if (seen > kMostListed) return UINT64_MAX;
  }
  return seen;
}

}  // namespace runfold::grepping
