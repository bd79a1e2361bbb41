#include "engine/place_finder.hpp"

#include <algorithm>
#include <array>

namespace runfold::engine {

PlaceFinder::PlaceFinder(const TextMetadata& metadata, const Bounds& bounds)
    : offset_bits_(metadata.offset_bits),
      shift_(
          succinct::width_for(metadata.length / std::max<uint64_t>(2 * metadata.documents, 1024))),
      starts_(metadata.documents + kNear),
      documents_(((metadata.length - 1) >> shift_) + 2) {
  for (uint64_t i = 0; i < starts_.size(); ++i)
    starts_[i] = i < metadata.documents ? bounds.starts[i] : UINT64_MAX;
  uint32_t document = 0;
  for (uint64_t i = 0; i < documents_.size(); ++i) {
    while (starts_[document + 1] <= i << shift_) ++document;
    documents_[i] = document;
  }
}

void PlaceFinder::turn_into_places(std::span<uint64_t> cells) const noexcept {
  constexpr size_t kPass = 256;
  const uint64_t* starts = starts_.data();
  const uint64_t offset_bits = offset_bits_;
  std::array<uint64_t, kPass> near;
  std::array<std::pair<uint64_t*, uint64_t>, kPass> far;
  for (size_t base = 0; base < cells.size(); base += kPass) {
    const std::span<uint64_t> pass = cells.subspan(base, std::min(kPass, cells.size() - base));
    for (size_t k = 0; k < pass.size(); ++k) near[k] = documents_[pass[k] >> shift_];
    size_t far_count = 0;
    for (size_t k = 0; k < pass.size(); ++k) {
      const uint64_t position = pass[k];
      uint64_t document = near[k];
      for (uint64_t i = 1; i < kNear; ++i) document += starts[near[k] + i] <= position ? 1 : 0;
      far[far_count] = {&pass[k], position};
      far_count += starts[near[k] + kNear] <= position ? 1 : 0;
      pass[k] = (document << offset_bits) | (position - starts[document]);
    }
    for (const auto& [cell, position] : std::span(far.data(), far_count)) {
      const uint32_t* around = &documents_[position >> shift_];
      const uint64_t document =
          std::upper_bound(starts + around[0] + kNear, starts + around[1] + 1, position) - starts -
          1;
      *cell = (document << offset_bits) | (position - starts[document]);
    }
  }
}

}  // namespace runfold::engine
