#include "engine/short_strings.hpp"

#include <algorithm>
#include <numeric>

namespace runfold::engine {
namespace {

/// base^depth, or UINT64_MAX if that is beyond any table.
uint64_t string_count(uint64_t base, uint64_t depth) {
  uint64_t entries = 1;
  for (uint64_t i = 0; i < depth; ++i) {
    entries *= base;
    if (entries >> 48 != 0) return UINT64_MAX;
  }
  return entries;
}

}  // namespace

ShortStrings::ShortStrings(const std::vector<uint64_t>& frequencies, const TextMetadata& metadata,
                           uint64_t most_entries) {
  std::vector<uint64_t> common(metadata.bytes.size());
  std::iota(common.begin(), common.end(), construct::kFirstByte);
  std::stable_sort(common.begin(), common.end(),
                   [&](uint64_t a, uint64_t b) { return frequencies[a] > frequencies[b]; });

  // The steps that a table saves, less up to half a step for its room. In fixed point, so that
  // every machine makes the same choice.
  constexpr uint64_t kOne = 1 << 16;
  uint64_t best_gain = 0;
  uint64_t covered = 0;
  for (uint64_t base = 1; base <= common.size(); ++base) {
    covered += frequencies[common[base - 1]];
    uint64_t chance = kOne;
    for (uint64_t depth = 1; depth <= kMaxDepth && string_count(base, depth) <= most_entries;
         ++depth) {
      chance = chance * (covered * kOne / metadata.length) / kOne;
      const uint64_t cost = string_count(base, depth) * (kOne / 2) / most_entries;
      if (chance * depth > best_gain + cost) {
        best_gain = chance * depth - cost;
        base_ = base;
        depth_ = depth;
      }
    }
  }

  store::Buffer<uint16_t> digits(256);
  common.resize(base_);
  for (size_t byte = 0; byte < digits.size(); ++byte) {
    const auto found = std::find(common.begin(), common.end(), metadata.symbols[byte]);
    digits[byte] = found == common.end() ? kRare : static_cast<uint16_t>(found - common.begin());
  }
  digits_ = store::Array(std::move(digits));
}

uint64_t ShortStrings::entry_count() const noexcept { return string_count(base_, depth_); }

void ShortStrings::check() const {
  store::require(base_ <= 256 && depth_ <= kMaxDepth && digits_.size() == 256,
                 "each byte has a digit");
  for (const uint16_t digit : digits_) {
    store::require(digit == kRare || digit < base_, "each digit is below the base");
  }
}

}  // namespace runfold::engine
