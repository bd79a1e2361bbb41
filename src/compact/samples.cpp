#include "compact/samples.hpp"

#include <algorithm>

namespace runfold::compact {

// The last suffix of a run is the mark of the next run's sample, and maps to it.
InversePhi build_inverse_phi(const construct::SampleList& tails, const engine::KeptSamples& kept,
                             uint64_t length, uint64_t spacing) {
  constexpr uint64_t kValid = UINT64_MAX;
  InversePhi::Builder builder(length, kept.positions.size(), spacing);
  uint64_t shift = 0;
  uint64_t first_removed = kValid;  // of the marks in the open piece
  kept.for_each_mark(tails, [&](std::span<const engine::KeptSamples::Mark> marks) {
    for (const auto& [mark, is_kept, number, sample] : marks) {
      if (!is_kept) {
        first_removed = std::min(first_removed, mark);
        continue;
      }
      if (mark > 0) builder.add(std::min(first_removed, mark), mark, shift);
      shift = sample + (sample >= mark ? 0 : length) - mark;
      first_removed = kValid;
    }
  });
  builder.add(std::min(first_removed, length), length, shift);
  return std::move(builder).finish();
}

void Samples::check_against(const engine::TextMetadata& metadata) const {
  next.check_against(metadata);
  store::require(spacing > 0 && positions.size() == kept.rank(kept.size()),
                 "each sample has a position");
}

void Samples::audit_against(const engine::TextMetadata& metadata) const {
  store::require(positions.all_below(metadata.length), "the samples lie in the text");
}

}  // namespace runfold::compact
