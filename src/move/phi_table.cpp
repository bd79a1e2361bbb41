#include "move/phi_table.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "move/audit.hpp"
#include "move/scan.hpp"
#include "store/prefetch.hpp"

namespace runfold::move {
namespace {

constexpr size_t kChainLanes = 32;

template <class Block>
struct ChainLane {
  BlockOffset<Block> aim;
  engine::Place* out;

  void go_to(const Block* blocks, Address address) noexcept {
    aim = BlockOffset(blocks, address);
    aim.prefetch();
  }
};

/// The address `steps_back` positions before a row's target.
template <class Block>
Address step_back(const Block* blocks, Address target, uint64_t steps_back) noexcept {
  const Block* block = block_at(blocks, target);
  int64_t offset = signed_offset<Block>(target);
  offset += (offset < 0 ? block_length(*block) : 0) - static_cast<int64_t>(steps_back);
  while (offset < 0 && block != blocks) offset += block_length(*--block);
  return (static_cast<uint64_t>(block - blocks) << Block::kOffsetBits) +
         std::max<int64_t>(offset, 0);
}

/// Walks up to kChainLanes chains in step. They come longest first, so those that are still going
/// are always the first ones, and no lane needs a test of its own.
///
/// In cache this loop is bound by its instruction count, so a table of few blocks gets a copy of it
/// that leaves out the high part of each word. Eight lanes to a vector would issue fewer still, but
/// that needs gathers, which are slower.
template <bool LowWords, class Isa, class Block>
void walk_in_step(Isa isa, const Block* blocks, std::span<Chain> chains, engine::Place* out) {
  std::array<ChainLane<Block>, kChainLanes> lanes;
  for (size_t i = 0; i < chains.size(); ++i) {
    lanes[i].out = out + chains[i].out;
    lanes[i].go_to(blocks, chains[i].address);
  }
  uint64_t step = 0;
  for (size_t going = chains.size(); going > 0; --going) {
    const ChainLane<Block>* end = lanes.data() + going;
    for (const uint64_t steps = chains[going - 1].length; step < steps; ++step) {
#pragma GCC unroll 4
      for (ChainLane<Block>* lane = lanes.data(); lane != end; ++lane) {
        const Cell<Block> cell = resolve(isa, lane->aim);
        lane->out[step] = cell.block->place + cell.offset;
        if constexpr (LowWords) {
          lane->go_to(blocks, cell.block->low[cell.slot] + cell.offset - kBias<Block>);
        } else {
          lane->go_to(blocks, cell.mapped() - kBias<Block>);
        }
      }
    }
    chains[going - 1].address = end[-1].aim.address(blocks);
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
        store::prefetch(all + chain.address / Block::kRows);
      }
      for (Chain& chain : pass) {
        chain.address = row_target(all[chain.address / Block::kRows], chain.address % Block::kRows);
        const Block* home = block_at(all, chain.address);
        store::prefetch(home);
        store::prefetch(home == all ? home : home - 1);
      }
      for (Chain& chain : pass) chain.address = step_back(all, chain.address, chain.steps_back);
    }
  });
}

void PhiTable::walk(std::span<Chain> chains, engine::Place* out) const noexcept {
  std::sort(chains.begin(), chains.end(),
            [](const Chain& a, const Chain& b) { return a.length > b.length; });
  const auto walk_all = [&](const auto* all, auto low_words) {
    const size_t groups = (chains.size() + kChainLanes - 1) / kChainLanes;
    for (size_t i = 0, begin = 0; i < groups; ++i) {
      const std::span<Chain> group = chains.subspan(begin, (chains.size() - begin) / (groups - i));
      succinct::dispatch(
          [=](auto isa) { walk_in_step<decltype(low_words)::value>(isa, all, group, out); });
      begin += group.size();
    }
  };
  if (blocks.wide.empty() && blocks.size() < UINT16_MAX) {
    walk_all(blocks.narrow.data(), std::true_type{});
  } else {
    blocks.visit([&](const auto* all) { walk_all(all, std::false_type{}); });
  }
}

store::Buffer<construct::Landmark> PhiTable::run_heads(const LfTable& lf,
                                                       const engine::TextMetadata& metadata,
                                                       const engine::Bounds& bounds) const {
  constexpr size_t kChains = 1024;
  store::Buffer<construct::Landmark> heads;
  std::vector<Chain> chains;
  std::vector<engine::Place> places(kChains);
  for (uint64_t slot = 0; slot < samples.size(); chains.clear()) {
    const uint64_t first = heads.size();
    for (; slot < samples.size() && chains.size() < kChains; ++slot) {
      if (samples[slot] == 0) continue;
      chains.push_back({slot, 0, 0, chains.size(), 1});
      heads.push_back({0, lf.slot_start(slot)});
    }
    start(chains);
    walk(chains, places.data());
    for (size_t i = 0; i < chains.size(); ++i) {
      heads[first + i].position =
          by_document != 0 ? bounds.position(metadata, places[i]) : places[i];
    }
  }
  return heads;
}

void PhiTable::audit_against(const engine::TextMetadata& metadata, const engine::Bounds& bounds,
                             const LfTable& lf) const {
  blocks.visit([&]<class Block>(const Block* all) {
    store::Buffer<uint64_t> starts(blocks.size() + 1);
    for (uint64_t i = 0; i < blocks.size(); ++i) {
      audit_ends(all[i]);
      starts[i + 1] = starts[i] + block_length(all[i]);
      store::require(starts[i + 1] <= metadata.length, "the blocks lie in the text");
      const engine::Place place = bounds.place(metadata, starts[i]);
      store::require(by_document == 0
                         ? all[i].place == starts[i]
                         : all[i].place == place && bounds.place(metadata, starts[i + 1] - 1) ==
                                                        place + block_length(all[i]) - 1,
                     "each block knows where it lies");
    }
    store::require(starts.back() == metadata.length, "the blocks cover the text");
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
