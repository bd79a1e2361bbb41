#include "move/phi_table.hpp"

#include <algorithm>
#include <array>

#include "move/audit.hpp"
#include "move/scan.hpp"

namespace runfold::move {
namespace {

constexpr size_t kChainLanes = 32;

struct ChainLane {
  Address address;
  engine::Place* out;
  engine::Place* end;
  Chain* chain;
};

/// The address `distance` positions before a row's target.
template <class Block>
Address step_back(const Block* blocks, Address target, uint64_t distance) noexcept {
  const Block* block = block_at(blocks, target);
  int64_t offset = signed_offset<Block>(target);
  offset += (offset < 0 ? block_length(*block) : 0) - static_cast<int64_t>(distance);
  while (offset < 0 && block != blocks) offset += block_length(*--block);
  return (static_cast<uint64_t>(block - blocks) << Block::kOffsetBits) +
         std::max<int64_t>(offset, 0);
}

template <class Isa, class Block>
void walk_chains(Isa isa, const Block* blocks, std::span<Chain> chains, engine::Place* out) {
  const auto lane_for = [out](Chain& chain) {
    return ChainLane{chain.address, out + chain.out, out + chain.out + chain.length, &chain};
  };
  std::array<ChainLane, kChainLanes> lanes;
  size_t started = std::min(lanes.size(), chains.size());
  ChainLane* end = std::transform(chains.data(), chains.data() + started, lanes.data(), lane_for);
  while (end != lanes.data()) {
    for (ChainLane* lane = lanes.data(); lane < end; ++lane) {
      const Cell<Block> cell = resolve(isa, blocks, lane->address);
      Address address = cell.mapped() - kBias<Block>;
      engine::Place* next = lane->out;
      *next++ = cell.block->place + cell.offset;
      lane->out = next;
      if (__builtin_expect(next == lane->end, 0)) {
        lane->chain->address = address;
        *lane = started < chains.size() ? lane_for(chains[started++]) : *--end;
        address = lane->address;
      }
      lane->address = address;
      __builtin_prefetch(block_at(blocks, address));
    }
  }
}

}  // namespace

// Each pass prefetches for the next.
void PhiTable::start(std::span<Chain> chains) const noexcept {
  blocks.visit([&]<class Block>(const Block* all) {
    constexpr size_t kPass = 64;
    for (size_t base = 0; base < chains.size(); base += kPass) {
      const std::span<Chain> pass = chains.subspan(base, std::min(kPass, chains.size() - base));
      for (const Chain& chain : pass) samples.prefetch(chain.toehold);
      for (Chain& chain : pass) {
        chain.address = samples[chain.toehold] - 1;
        __builtin_prefetch(all + chain.address / Block::kRows);
      }
      for (Chain& chain : pass) {
        chain.address = row_target(all[chain.address / Block::kRows], chain.address % Block::kRows);
        const Block* home = block_at(all, chain.address);
        __builtin_prefetch(home);
        __builtin_prefetch(home == all ? home : home - 1);
      }
      for (Chain& chain : pass) chain.address = step_back(all, chain.address, chain.distance);
    }
  });
}

void PhiTable::walk(std::span<Chain> chains, engine::Place* out) const noexcept {
  blocks.visit([&](const auto* all) {
    succinct::dispatch([=](auto isa) { walk_chains(isa, all, chains, out); });
  });
}

void PhiTable::audit_against(const engine::Shape& shape, const engine::Bounds& bounds,
                             const LfTable& lf) const {
  blocks.visit([&]<class Block>(const Block* all) {
    store::Buffer<uint64_t> starts(blocks.size() + 1);
    for (uint64_t i = 0, document = 0; i < blocks.size(); ++i) {
      audit_ends(all[i]);
      starts[i + 1] = starts[i] + block_length(all[i]);
      if (starts[i] == bounds.starts[document + 1]) ++document;
      store::require(document < shape.documents && starts[i + 1] <= bounds.starts[document + 1] &&
                         all[i].place == shape.place(document, starts[i] - bounds.starts[document]),
                     "each block lies at its place in one document");
    }
    store::require(starts.back() == shape.length, "the blocks cover the text");
    const auto is_row = [&](uint64_t slot) {
      const Block& block = all[slot / Block::kRows];
      return block.ends[slot % Block::kRows] > row_begin(block, slot % Block::kRows);
    };
    for (uint64_t slot = 0; slot < blocks.slots(); ++slot) {
      if (!is_row(slot)) continue;
      audited_target(all[slot / Block::kRows], slot % Block::kRows, UINT64_MAX, starts,
                     blocks.size());
    }
    store::require(samples.size() == lf.blocks.slots(), "each LF row has a sample");
    for (uint64_t i = 0; i < samples.size(); ++i) {
      store::require(samples[i] == 0 || (samples[i] <= blocks.slots() && is_row(samples[i] - 1)),
                     "each sample is a row");
    }
  });
  lf.blocks.visit([&]<class Block>(const Block* all) {
    uint64_t previous = UINT64_MAX;
    for (uint64_t i = 0; i < samples.size(); ++i) {
      const Block& block = all[i / Block::kRows];
      const size_t slot = i % Block::kRows;
      const bool starts_run = block.ends[slot] > row_begin(block, slot) &&
                              std::exchange(previous, block.word(slot) >> lf.symbol_shift) !=
                                  block.word(slot) >> lf.symbol_shift;
      store::require(starts_run == (samples[i] != 0), "the samples are those of the runs");
    }
  });
}

}  // namespace runfold::move
