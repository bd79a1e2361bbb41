#include "index/document_tally.hpp"

#include <algorithm>
#include <utility>

namespace runfold::index {

void DocumentTally::add(std::span<const engine::Place> places) {
  many_ = many_ || few_.size() + places.size() > metadata_.documents / 32;
  if (!many_) {
    few_.insert(few_.end(), places.begin(), places.end());
    return;
  }
  counters_.resize(metadata_.documents);
  const uint64_t bits = metadata_.offset_bits;
  for (const engine::Place place : std::exchange(few_, {})) ++counters_[place >> bits];
  for (const engine::Place place : places) ++counters_[place >> bits];
}

std::span<const DocumentCount> DocumentTally::take() {
  counts_.clear();
  std::sort(few_.begin(), few_.end());
  for (const engine::Place place : few_) {
    const uint64_t document = place >> metadata_.offset_bits;
    if (counts_.empty() || counts_.back().document != document) counts_.push_back({document, 0});
    ++counts_.back().count;
  }
  for (uint64_t document = 0; many_ && document < counters_.size(); ++document) {
    if (counters_[document] > 0)
      counts_.push_back({document, std::exchange(counters_[document], 0)});
  }
  few_.clear();
  many_ = false;
  return counts_;
}

}  // namespace runfold::index
