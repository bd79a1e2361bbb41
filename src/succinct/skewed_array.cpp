#include "succinct/skewed_array.hpp"

#include <array>

namespace runfold::succinct {
namespace {

uint64_t cheapest_low_width(std::span<const uint64_t> values) {
  std::array<uint64_t, 65> counts{};
  for (const uint64_t value : values) ++counts[width_for(value)];
  uint64_t widest = 64;
  while (widest > 0 && counts[widest] == 0) --widest;
  uint64_t best = widest;
  uint64_t least = widest * values.size();
  for (uint64_t width = widest, large = 0; width-- > 0;) {
    large += counts[width + 1];
    const uint64_t bits = (4 * width + 5) * values.size() / 4 + large * (widest - width);
    if (bits < least) std::tie(best, least) = std::pair(width, bits);
  }
  return best;
}

}  // namespace

SkewedArray::SkewedArray(std::span<const uint64_t> values) {
  const uint64_t width = cheapest_low_width(values);
  PackedBuffer low(width, values.size());
  std::vector<bool> large(values.size());
  store::Buffer<uint64_t> high;
  for (uint64_t i = 0; i < values.size(); ++i) {
    low.set(i, values[i] & low_mask(width));
    large[i] = values[i] >> width != 0;
    if (large[i]) high.push_back(values[i] >> width);
  }
  low_ = PackedArray(std::move(low));
  if (!high.empty()) large_ = RankBits(large);
  high_ = PackedArray::of(high);
}

void SkewedArray::check() const {
  store::require(
      (large_.size() == 0 || large_.size() == size()) && low_.width() + high_.width() <= kMaxWidth,
      "the levels are of the same numbers");
}

void SkewedArray::audit() const {
  store::require(large_.rank(large_.size()) == high_.size(), "each large number has high bits");
}

}  // namespace runfold::succinct
