#include "engine/landmarks.hpp"

#include <algorithm>
#include <vector>

namespace runfold::engine {

Landmarks::Landmarks(const construct::Runs& runs) {
  constexpr uint64_t kRunsEach = 256;
  constexpr uint64_t kLongestStep = 16;
  const uint64_t step =
      std::min(runs.landmarks.size() / (runs.count() / kRunsEach + 1) + 1, kLongestStep);
  std::vector<uint64_t> positions;
  std::vector<uint64_t> ranks;
  for (uint64_t i = (runs.landmarks.size() - 1) % step; i < runs.landmarks.size(); i += step) {
    positions.push_back(runs.landmarks[i].position);
    ranks.push_back(runs.landmarks[i].rank);
  }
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
