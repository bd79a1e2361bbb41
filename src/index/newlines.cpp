#include "index/newlines.hpp"

#include <algorithm>
#include <numeric>

namespace runfold::index {
namespace {

/// A narrow sum, which vectorizes well.
uint16_t newlines_in(std::string_view piece) noexcept {
  return std::accumulate(piece.begin(), piece.end(), uint16_t{0}, [](uint16_t sum, char byte) {
    return static_cast<uint16_t>(sum + (byte == '\n' ? 1 : 0));
  });
}

}  // namespace

void NewlineCounter::add(uint64_t position, std::string_view bytes) {
  counts_.grow_to(((position + bytes.size()) >> kShift) + 1);
  while (!bytes.empty()) {
    const std::string_view piece = bytes.substr(0, (1 << kShift) - position % (1 << kShift));
    const uint16_t count = newlines_in(piece);
    counts_[position >> kShift] += count;
    total_ += count;
    bytes.remove_prefix(piece.size());
    position += piece.size();
  }
}

Newlines NewlineCounter::counts(uint64_t length, uint64_t most) {
  counts_.grow_to((length >> kShift) + 1);
  uint64_t shift = kShift;
  while (length >> shift > most) ++shift;
  succinct::EliasFano::Builder kept((length >> shift) + 1, total_ + 1);
  for (uint64_t i = 0, before = 0; i < counts_.size(); before += counts_[i++]) {
    if ((i & succinct::low_mask(shift - kShift)) == 0) kept.set(i >> (shift - kShift), before);
  }
  return {shift, std::move(kept).finish(),
          before_documents_.size() <= most ? succinct::PackedArray::of(before_documents_)
                                           : succinct::PackedArray()};
}

}  // namespace runfold::index
