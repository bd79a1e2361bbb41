#include "move/block_table.hpp"

#include <array>
#include <vector>

#include "move/audit.hpp"
#include "move/scan.hpp"

namespace runfold::move {
namespace {

/// Chains take turns. A turn adds up the stretch that the turn before found, and takes a step.
template <uint64_t Size, class Isa, class Block, class Value>
uint64_t walk_in_turns(Isa isa, const BlockTable& table, const Block* blocks, const Value* cells,
                       std::span<const Chain> chains, engine::Place* out) noexcept {
  struct Lane {
    Aim<Block> aim;
    const Value* stretch;
    uint64_t shift;
    engine::Place* out;
    engine::Place* end;
  };
  const uint64_t size = Size == 0 ? table.size : Size;
  const succinct::PackedArray::View stretches = table.stretches.view();
  const auto step = [&](Lane& lane) {
    const Cell<Block> cell = resolve(isa, lane.aim);
    lane.stretch = cells + stretches[(cell.block - blocks) * Block::kRows + cell.slot];
    lane.shift = cell.block->place + cell.offset;
    lane.aim = Aim(blocks, cell.mapped() - kBias<Block>);
    lane.aim.prefetch();
    stretches.prefetch((lane.aim.block - blocks) * Block::kRows + Block::kRows / 2);
    store::prefetch(lane.stretch);
    if (Size != 4) store::prefetch(lane.stretch + size - 1);
  };
  const auto add_up = [](const Lane& lane, uint64_t count) {
    const Value* __restrict from = lane.stretch;
    engine::Place* __restrict to = lane.out;
    const uint64_t shift = lane.shift - from[0];
    for (uint64_t i = 0; i < count; ++i) to[i] = from[i] + shift;
  };
  auto waiting = chains.begin();
  const auto start = [&](Lane& lane) {
    const uint64_t block = table.starts.predecessor(waiting->address);
    lane.aim = Aim(blocks, (block << Block::kOffsetBits) + waiting->address - table.starts[block]);
    lane.out = out + waiting->out;
    lane.end = lane.out + waiting->length;
    ++waiting;
    step(lane);
  };

  const engine::Place* const last_end = out + chains.back().out + chains.back().length;
  uint64_t following = 0;
  std::array<Lane, 32> lanes;
  Lane* end = lanes.data();
  while (end != lanes.end() && waiting != chains.end()) start(*end++);
  while (end != lanes.data()) {
    for (Lane* lane = lanes.data(); lane < end; ++lane) {
      const auto left = static_cast<uint64_t>(lane->end - lane->out);
      if (__builtin_expect(left > size, 1)) {
        add_up(*lane, size);
        lane->out += size;
        store::prefetch(lane->out + size - 1);
        step(*lane);
        continue;
      }
      add_up(*lane, left);
      if (lane->end == last_end) following = lane->shift + lane->stretch[left] - lane->stretch[0];
      if (waiting != chains.end()) {
        start(*lane);
      } else {
        *lane = *--end;
      }
    }
  }
  return following;
}

}  // namespace

uint64_t BlockTable::walk(std::span<const Chain> chains, engine::Place* out) const {
  const auto walk_with = [&](const auto* all, const auto* cells, auto fixed) {
    return succinct::dispatch([&](auto isa) {
      return walk_in_turns<decltype(fixed)::value>(isa, *this, all, cells, chains, out);
    });
  };
  if (blocks.wide.empty() && wide_cells.empty() && (size == 4 || size == 8)) {
    const auto* all = blocks.narrow.data();
    return size == 4 ? walk_with(all, narrow_cells.data(), std::integral_constant<uint64_t, 4>())
                     : walk_with(all, narrow_cells.data(), std::integral_constant<uint64_t, 8>());
  }
  return blocks.visit([&](const auto* all) {
    constexpr std::integral_constant<uint64_t, 0> kAnySize;
    return wide_cells.empty() ? walk_with(all, narrow_cells.data(), kAnySize)
                              : walk_with(all, wide_cells.data(), kAnySize);
  });
}

void BlockTable::check_against(const engine::Shape& shape) const {
  store::require(size >= 2 && size <= kLargest && narrow_cells.empty() != wide_cells.empty() &&
                     stretches.size() == blocks.slots(),
                 "each row has a stretch of cells");
  store::require(
      starts.size() == blocks.size() + 1 && starts[0] == 0 && starts.back() == shape.length,
      "the blocks cover the text");
}

void BlockTable::audit_against(const engine::Shape& shape, const engine::Bounds& bounds,
                               const PhiTable& phi) const {
  const uint64_t count = narrow_cells.size() + wide_cells.size();
  const auto cell = [&](uint64_t i) {
    return wide_cells.empty() ? narrow_cells[i] : wide_cells[i];
  };
  const auto all_in_text = [&](uint64_t first, uint64_t length) {
    if (phi.by_document == 0) return first < shape.length && length <= shape.length - first;
    const uint64_t document = first >> shape.offset_bits;
    return document < shape.documents &&
           (first & succinct::low_mask(shape.offset_bits)) + length <= bounds.length(document) + 1;
  };
  blocks.visit([&]<class Block>(const Block* all) {
    audit_rows(all, blocks.size(), starts);
    for (uint64_t slot = 0; slot < blocks.slots(); ++slot) {
      const Block& block = all[slot / Block::kRows];
      const int64_t begin = row_begin(block, slot % Block::kRows);
      const int64_t length = block.ends[slot % Block::kRows] - begin;
      store::require(stretches[slot] + size < count, "each stretch lies among the cells");
      for (uint64_t i = 0; i <= size && length > 0; ++i) {
        store::require(
            all_in_text(block.place + begin + cell(stretches[slot] + i) - cell(stretches[slot]),
                        length),
            "each stretch gives places in the text");
      }
    }
  });
}

}  // namespace runfold::move
