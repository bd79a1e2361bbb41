#include "index/newlines.hpp"

#include <algorithm>
#include <numeric>

namespace runfold::index {

void NewlineCounter::add(uint64_t position, std::string_view bytes) {
  counts_.grow_to(((position + bytes.size()) >> kShift) + 1);
  while (!bytes.empty()) {
    const std::string_view piece = bytes.substr(0, (1 << kShift) - position % (1 << kShift));
    uint16_t& count = counts_[position >> kShift];
    count = std::accumulate(piece.begin(), piece.end(), count, [](uint16_t sum, char byte) {
      return static_cast<uint16_t>(sum + (byte == '\n' ? 1 : 0));
    });
    bytes.remove_prefix(piece.size());
    position += piece.size();
  }
}

Newlines NewlineCounter::counts(uint64_t length, uint64_t most) {
  counts_.grow_to((length >> kShift) + 1);
  uint64_t shift = kShift;
  while (length >> shift > most) ++shift;
  const uint64_t total = std::accumulate(counts_.begin(), counts_.end(), uint64_t{0});
  succinct::EliasFano::Builder kept((length >> shift) + 1, total + 1);
  for (uint64_t i = 0, before = 0; i < counts_.size(); before += counts_[i++]) {
    if ((i & succinct::low_mask(shift - kShift)) == 0) kept.set(i >> (shift - kShift), before);
  }
  return {shift, std::move(kept).finish()};
}

}  // namespace runfold::index
