#include "local/chains.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <optional>

namespace runfold::local {
namespace {

constexpr size_t kLookBack = 64;
constexpr uint32_t kChainStart = UINT32_MAX;

/// What `next` adds to a chain that ends with `last`, if it can follow.
std::optional<int64_t> gain_of(const Anchor& last, const Anchor& next, const Scoring& scoring,
                               ChainRules rules) noexcept {
  const int64_t in_query = next.query.begin - last.query.end;
  const int64_t in_target = next.target().begin - last.target().end;
  const int64_t distance = std::min(in_query, in_target);
  if (std::max(in_query, in_target) > rules.longest_gap ||
      -distance >= std::min(last.query.size(), next.query.size())) {
    return std::nullopt;
  }
  const int64_t shift = std::abs(in_query - in_target);
  const int64_t cost = (shift > 0 ? scoring.gap(shift) : scoring.mismatch) +
                       std::max<int64_t>(distance, 0) * scoring.match / 8;
  return (next.weight + std::min<int64_t>(distance, 0)) * scoring.match - (cost >> rules.halvings);
}

}  // namespace

std::vector<Chain> make_chains(std::span<const Anchor> anchors, const Scoring& scoring,
                               ChainRules rules) {
  struct End {
    int64_t score;
    uint32_t previous;
    bool taken = false;
    int64_t best_so_far = 0;
  };
  std::vector<End> ends(anchors.size());
  for (size_t i = 0; i < anchors.size(); ++i) {
    const int64_t own = anchors[i].weight * scoring.match;
    End& end = ends[i] = {own, kChainStart};
    for (size_t j = i; j-- > i - std::min(i, kLookBack) && ends[j].best_so_far + own > end.score;) {
      const std::optional<int64_t> gain = gain_of(anchors[j], anchors[i], scoring, rules);
      if (gain && ends[j].score + *gain > end.score)
        end = {ends[j].score + *gain, static_cast<uint32_t>(j)};
    }
    end.best_so_far = std::max(end.score, i > 0 ? ends[i - 1].best_so_far : 0);
  }

  std::vector<uint32_t> order(anchors.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::reverse(order);  // which is nearly sorted
  std::ranges::sort(order, {}, [&](uint32_t i) { return std::pair(-ends[i].score, i); });
  std::vector<Chain> chains;
  for (uint32_t i : order) {
    if (ends[i].taken) continue;
    Chain chain{{}, ends[i].score};
    for (; i != kChainStart && !ends[i].taken; i = ends[i].previous) {
      ends[i].taken = true;
      chain.anchors.push_back(i);
    }
    std::ranges::reverse(chain.anchors);
    const uint32_t first = chain.anchors.front();
    chain.score += anchors[first].weight * scoring.match - ends[first].score;
    chains.push_back(std::move(chain));
  }
  return chains;
}

}  // namespace runfold::local
