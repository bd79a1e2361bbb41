#include "local/quality.hpp"

#include <cmath>

namespace runfold::local {
namespace {

constexpr double kOddsOfMismatch = 0.01;
constexpr double kLeastOdds = 1e-6;

}  // namespace

Doubt::Doubt(const Task& task, int64_t query_length, int64_t score)
    : mismatch_(static_cast<double>(task.scoring.match + task.scoring.mismatch)) {
  add_locus(score - task.seed_length(query_length) * task.scoring.match);
}

void Doubt::add_locus(int64_t margin) noexcept {
  odds_ += std::pow(kOddsOfMismatch, static_cast<double>(std::max<int64_t>(margin, 0)) / mismatch_);
}

uint8_t Doubt::quality() const noexcept {
  return static_cast<uint8_t>(std::lround(-10 * std::log10(std::clamp(odds_, kLeastOdds, 1.0))));
}

double odds_of_second_copy(uint64_t copies, uint64_t groups) noexcept {
  return copies > groups ? static_cast<double>(copies - groups) / static_cast<double>(groups) : 0;
}

double odds_beyond_bounds(const Task& task, const SeededQuery& query, Span part) noexcept {
  if (!query.limited) return 0;
  uint64_t rarest = UINT64_MAX;
  uint64_t commonest = 0;
  for (const Seed& seed : query.seeds) {
    if (!seed.span.competes_with(part)) continue;
    rarest = std::min(rarest, seed.count);
    commonest = std::max(commonest, seed.count);
  }
  return std::max(odds_of_second_copy(rarest, task.groups),
                  kOddsOfMismatch * std::min(1.0, odds_of_second_copy(commonest, task.groups)));
}

}  // namespace runfold::local
