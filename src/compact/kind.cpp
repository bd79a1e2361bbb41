#include <array>

#include "compact/compact.hpp"
#include "engine/subsampling.hpp"

namespace runfold::compact {
namespace {

constexpr std::array kSettings = {&engine::kSample};

/// The lines are written and freed before the map from each suffix to the next is made.
uint64_t peak_bytes(const BuildOptions& options, const engine::BuildSizes& sizes) {
  const uint64_t lines = sizes.bwt_bytes + 5 * sizes.line_bytes / 4;
  if (options.count_only) return lines;
  const uint64_t kept = engine::most_kept_samples(sizes, options.sample);
  const uint64_t positions = sizes.position_bytes(kept);
  return sizes.runs / 4 + positions + std::max(lines, sizes.line_bytes / 8 + positions + 3 * kept);
}

std::vector<engine::Candidate> candidates(const BuildOptions& options) {
  std::vector<engine::Candidate> all;
  for (const uint64_t sample : {4, 16, 64}) {
    all.push_back({options, 1});
    all.back().options.sample = sample;
  }
  return all;
}

}  // namespace

constexpr engine::KindEntry kKind = {.kind = Kind::kCompact,
                                     .name = "compact",
                                     .summary = "small and fast at once, above all for DNA",
                                     .settings = kSettings,
                                     .write = write_index,
                                     .open = open_engine,
                                     .peak_bytes = peak_bytes,
                                     .candidates = candidates};

}  // namespace runfold::compact
