#include "move/lf_table.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "move/audit.hpp"
#include "move/encoder.hpp"
#include "move/scan.hpp"

namespace runfold::move {
namespace {

/// Calls `visit(block number, block, slot)` for each row.
template <class Visit>
void for_each_row(const LfTable& table, Visit visit) {
  table.blocks.visit([&]<class Block>(const Block* all) {
    for (uint64_t i = 0; i < table.blocks.size(); ++i) {
      for (size_t slot = 0; slot < Block::kRows; ++slot) {
        if (all[i].ends[slot] > row_begin(all[i], slot)) visit(i, all[i], slot);
      }
    }
  });
}

succinct::SuccessorSet list_holders(const LfTable& table, uint64_t symbol_count) {
  succinct::SuccessorSet::Builder holders((symbol_count + 1) * table.blocks.size());
  for_each_row(table, [&](uint64_t i, const auto& block, size_t slot) {
    const uint64_t symbol = block.word(slot) >> table.symbol_shift;
    if (symbol >= construct::kFirstByte) holders.add(symbol * table.blocks.size() + i);
  });
  return std::move(holders).finish();
}

}  // namespace

std::optional<uint64_t> LfTable::next_holder(uint64_t symbol, uint64_t block) const noexcept {
  const uint64_t base = symbol * blocks.size();
  const uint64_t found =
      succinct::dispatch([&](auto /*isa*/) { return holders.from(base + block) - base; });
  return found < blocks.size() ? std::optional(found) : std::nullopt;
}

uint64_t LfTable::previous_holder(uint64_t symbol, uint64_t block) const noexcept {
  const uint64_t base = symbol * blocks.size();
  return succinct::dispatch([&](auto /*isa*/) { return holders.before(base + block) - base; });
}

void LfTable::read_before(engine::Walk walk, const engine::TextMetadata& metadata,
                          std::span<char> out) const noexcept {
  const uint64_t home = starts.upper_bound(walk.rank, 0, blocks.size()) - 1;
  blocks.visit([&]<class Block>(const Block* all) {
    Address address = (home << Block::kOffsetBits) + (walk.rank - starts[home]);
    for (uint64_t left = walk.steps + out.size(); left-- > 0;) {
      const uint64_t mapped =
          resolve(succinct::Portable{}, BlockOffset(all, address)).mapped() - kBias<Block>;
      address = mapped & succinct::low_mask(symbol_shift);
      if (left < out.size()) out[left] = metadata.byte(mapped >> symbol_shift);
    }
  });
}

void LfTable::for_each_run(const construct::RunVisitor& visit) const {
  for_each_row(*this, [&](uint64_t /*number*/, const auto& block, size_t slot) {
    visit(block.word(slot) >> symbol_shift, block.ends[slot] - row_begin(block, slot));
  });
}

void LfTable::index_symbols(uint64_t symbol_count) { holders = list_holders(*this, symbol_count); }

void LfTable::check_against(const engine::TextMetadata& metadata) const {
  const uint64_t bits = symbol_bits(metadata.symbol_count());
  blocks.visit([&]<class Block>(const Block* /*all*/) {
    store::require(
        symbol_shift == Block::kWordBits - bits && addressable<Block>(blocks.size(), bits),
        "a word holds a symbol and an address");
  });
  store::require(starts.size() == blocks.size() + 1 && starts[0] == 0 &&
                     starts[blocks.size()] == metadata.length,
                 "the blocks cover the BWT");
  store::require(holders.universe() == (metadata.symbol_count() + 1) * blocks.size(),
                 "the holders are of these blocks");
}

void LfTable::audit_against(const engine::TextMetadata& metadata) const {
  blocks.visit([&]<class Block>(const Block* all) {
    audit_adjoining(all, blocks.size(), starts);
    for (uint64_t i = 0; i < blocks.size(); ++i) {
      for (size_t slot = 1; slot < Block::kRows; ++slot) {
        store::require(all[i].ends[slot] > all[i].ends[slot - 1] || all[i].word(slot) == 0,
                       "unused rows have no symbol");
      }
    }
  });
  std::vector<uint64_t> next(metadata.symbol_count() + 1);
  for_each_row(*this, [&](uint64_t, const auto& block, size_t slot) {
    const uint64_t symbol = block.word(slot) >> symbol_shift;
    store::require(symbol < metadata.symbol_count(), "each row has a symbol");
    next[symbol + 1] += block.ends[slot] - row_begin(block, slot);
  });
  std::partial_sum(next.begin(), next.end(), next.begin());
  for_each_row(*this, [&](uint64_t, const auto& block, size_t slot) {
    uint64_t& target = next[block.word(slot) >> symbol_shift];
    const uint64_t mask = succinct::low_mask(symbol_shift);
    store::require(audited_target(block, slot, mask, starts, blocks.size()) == target,
                   "the rows map as LF does");
    target += block.ends[slot] - row_begin(block, slot);
  });
  store::require(store::same(holders, list_holders(*this, metadata.symbol_count())),
                 "the holders match the blocks");
}

}  // namespace runfold::move
