#include "move/first_steps.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace runfold::move {
namespace {

constexpr uint64_t kRowsForAnEntry = 8;

/// How often each symbol of a byte occurs in the text; 0 for the separators.
std::vector<uint64_t> symbol_frequencies(const LfTable& table, uint64_t symbol_count) {
  std::vector<uint64_t> frequencies(symbol_count);
  table.blocks.visit([&]<class Block>(const Block* all) {
    for (const Block& block : std::span(all, table.blocks.size())) {
      for (size_t slot = 0; slot < Block::kRows; ++slot) {
        frequencies[block.word(slot) >> table.symbol_shift] +=
            block.ends[slot] - row_begin(block, slot);
      }
    }
  });
  frequencies[construct::kTerminator] = frequencies[construct::kSeparator] = 0;
  return frequencies;
}

/// base^depth, or UINT64_MAX if that is beyond any table.
uint64_t entry_count(uint64_t base, uint64_t depth) {
  uint64_t entries = 1;
  for (uint64_t i = 0; i < depth; ++i) {
    entries *= base;
    if (entries >> 48 != 0) return UINT64_MAX;
  }
  return entries;
}

}  // namespace

FirstSteps::FirstSteps(const LfTable& table, const engine::TextMetadata& metadata) {
  const std::vector<uint64_t> frequencies = symbol_frequencies(table, metadata.symbol_count());
  std::vector<uint64_t> common(metadata.bytes.size());
  std::iota(common.begin(), common.end(), construct::kFirstByte);
  std::stable_sort(common.begin(), common.end(),
                   [&](uint64_t a, uint64_t b) { return frequencies[a] > frequencies[b]; });

  // The steps that a table saves, less up to half a step for its room. In fixed point, so that
  // every machine makes the same choice.
  constexpr uint64_t kOne = 1 << 16;
  const uint64_t most_entries = table.blocks.slots() / kRowsForAnEntry;
  uint64_t best_gain = 0;
  uint64_t covered = 0;
  for (uint64_t base = 1; base <= common.size(); ++base) {
    covered += frequencies[common[base - 1]];
    uint64_t chance = kOne;
    for (uint64_t depth = 1; depth <= kMaxDepth && entry_count(base, depth) <= most_entries;
         ++depth) {
      chance = chance * (covered * kOne / metadata.length) / kOne;
      const uint64_t cost = entry_count(base, depth) * (kOne / 2) / most_entries;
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
  cells_ = fill(table, metadata);
}

succinct::PackedArray FirstSteps::fill(const LfTable& table,
                                       const engine::TextMetadata& metadata) const {
  std::vector<uint64_t> symbols(base_, metadata.symbol_count());
  for (size_t byte = 0; byte < digits_.size(); ++byte) {
    if (digits_[byte] != kRare) symbols[digits_[byte]] = metadata.symbols[byte];
  }
  return table.blocks.visit([&]<class Block>(const Block* blocks) {
    const Stepper<succinct::Portable, Block> stepper(table, blocks);
    succinct::PackedBuffer cells(succinct::width_for(table.blocks.size() << Block::kOffsetBits),
                                 kCells * entry_count(base_, depth_));
    const auto descend = [&](auto& self, const Range& range, uint64_t entry, uint64_t depth) {
      if (depth == depth_) {
        cells.set(kCells * entry, range.first);
        cells.set(kCells * entry + 1, range.last);
        cells.set(kCells * entry + 2, ((range.toehold + 1) << kStepsBackBits) | range.steps_back);
        return;
      }
      for (uint64_t digit = 0; digit < base_; ++digit) {
        Range longer = range;
        if (stepper.step(longer, symbols[digit])) {
          self(self, longer, entry * base_ + digit, depth + 1);
        }
      }
    };
    descend(descend, stepper.whole(), 0, 0);
    return succinct::PackedArray(std::move(cells));
  });
}

void FirstSteps::check_against(const engine::TextMetadata& /*metadata*/) const {
  store::require(base_ <= 256 && depth_ <= kMaxDepth && digits_.size() == 256 &&
                     cells_.width() > 0 && cells_.size() % kCells == 0 &&
                     cells_.size() / kCells == entry_count(base_, depth_),
                 "there is an entry for each string");
  for (const uint16_t digit : digits_) {
    store::require(digit == kRare || digit < base_, "each digit is below the base");
  }
}

void FirstSteps::audit_against(const engine::TextMetadata& metadata, const LfTable& table) const {
  store::require(store::same(cells_, fill(table, metadata)), "each entry is what a search finds");
}

}  // namespace runfold::move
