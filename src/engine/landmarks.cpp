#include "engine/landmarks.hpp"

#include <algorithm>
#include <vector>

namespace runfold::engine {

Landmarks::Landmarks(const std::vector<construct::Landmark>& all, const construct::Bwt& bwt) {
  constexpr uint64_t kRunsEach = 256;
  constexpr uint64_t kLongestGap = 16 * construct::kLandmarkSpacing;

  const uint64_t gap = std::clamp(bwt.length() / (bwt.run_count() / kRunsEach + 1),
                                  construct::kLandmarkSpacing, kLongestGap);
  // One stays if the gap would be too long without it, so those that stay would also stay again.
  std::vector<uint64_t> positions = {all.back().position};
  std::vector<uint64_t> ranks = {all.back().rank};
  for (size_t i = all.size() - 1; i-- > 0;) {
    if (positions.back() - (i == 0 ? 0 : all[i - 1].position) <= gap) continue;
    positions.push_back(all[i].position);
    ranks.push_back(all[i].rank);
  }
  std::ranges::reverse(positions);
  std::ranges::reverse(ranks);
  positions_ = succinct::PackedArray::of(positions);
  ranks_ = succinct::PackedArray::of(ranks);
}

std::vector<construct::Landmark> Landmarks::all() const {
  std::vector<construct::Landmark> landmarks(positions_.size());
  for (uint64_t i = 0; i < landmarks.size(); ++i) landmarks[i] = {positions_[i], ranks_[i]};
  return landmarks;
}

void Landmarks::check_against(const TextMetadata& metadata) const {
  store::require(positions_.size() > 0 && ranks_.size() == positions_.size() &&
                     positions_[positions_.size() - 1] == metadata.length - 1,
                 "the last landmark is the terminator");
}

void Landmarks::audit_against(const TextMetadata& metadata) const {
  store::require(positions_.ascends() && ranks_.all_below(metadata.length),
                 "the landmarks lie in the text, in order");
}

}  // namespace runfold::engine
