#include "move/first_steps.hpp"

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

}  // namespace

FirstSteps::FirstSteps(const LfTable& table, const engine::TextMetadata& metadata)
    : ShortStrings(symbol_frequencies(table, metadata.symbol_count()), metadata,
                   table.blocks.slots() / kRowsForAnEntry),
      cells_(fill(table, metadata)) {}

succinct::PackedArray FirstSteps::fill(const LfTable& table,
                                       const engine::TextMetadata& metadata) const {
  return table.blocks.visit([&]<class Block>(const Block* blocks) {
    const Stepper<succinct::Portable, Block> stepper(table, blocks);
    succinct::PackedBuffer cells(succinct::width_for(table.blocks.size() << Block::kOffsetBits),
                                 kCells * entry_count());
    const auto step = [&](Range& range, uint64_t symbol) { return stepper.step(range, symbol); };
    search_all(metadata, stepper.whole(), step, [&](uint64_t entry, const Range& range) {
      cells.set(kCells * entry, range.first);
      cells.set(kCells * entry + 1, range.last);
      cells.set(kCells * entry + 2, ((range.toehold + 1) << kStepsBackBits) | range.steps_back);
    });
    return succinct::PackedArray(std::move(cells));
  });
}

void FirstSteps::check_against(const engine::TextMetadata& /*metadata*/) const {
  store::require(
      cells_.width() > 0 && cells_.size() % kCells == 0 && cells_.size() / kCells == entry_count(),
      "there is an entry for each string");
}

void FirstSteps::audit_against(const engine::TextMetadata& metadata, const LfTable& table) const {
  store::require(store::same(cells_, fill(table, metadata)), "each entry is what a search finds");
}

}  // namespace runfold::move
