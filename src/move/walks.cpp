#include "move/walks.hpp"

#include "move/step.hpp"

namespace runfold::move {
namespace {

/// Calls `visit(i, position, word)` for `count` steps from `position`, where a word has the step's
/// symbol above `shift`. Gives the position after them.
template <class Table, class Visit>
uint64_t follow(const Table& table, const BlockStarts& known, uint64_t shift, uint64_t position,
                uint64_t count, Visit visit) noexcept {
  return table.blocks.visit([&]<class Block>(const Block* all) {
    return succinct::dispatch([&](auto isa) {
      Cell<Block> cell = resolve(isa, BlockOffset(all, known.address_of<Block>(position)));
      for (uint64_t i = 0; i < count; ++i) {
        const uint64_t word = cell.mapped() - kBias<Block>;
        visit(i, known.starts[cell.block - all] + cell.offset, word);
        cell = resolve(isa, BlockOffset(all, word & succinct::low_mask(shift)));
      }
      return known.starts[cell.block - all] + cell.offset;
    });
  });
}

}  // namespace

Walks::Walks(const engine::OpenContext& source)
    : source_(source),
      lf_(source.reader, source.metadata, "lf"),
      phi_(source.reader, source.metadata, "phi"),
      lf_starts_(source.reader, source.metadata, "lf_blocks"),
      phi_starts_(source.reader, source.metadata, "phi_blocks") {}

uint64_t Walks::lf(uint64_t rank, uint64_t steps) const {
  return follow(*lf_, *lf_starts_, lf_->symbol_shift, rank, steps, [](auto... /*step*/) {});
}

void Walks::walk_back(uint64_t rank, std::span<uint64_t> ranks,
                      std::span<construct::Symbol> symbols) const {
  const uint64_t shift = lf_->symbol_shift;
  const uint64_t count = std::max(ranks.size(), symbols.size());
  follow(*lf_, *lf_starts_, shift, rank, count, [&](uint64_t i, uint64_t at, uint64_t word) {
    if (!ranks.empty()) ranks[count - 1 - i] = at;
    if (!symbols.empty()) symbols[count - 1 - i] = static_cast<construct::Symbol>(word >> shift);
  });
}

uint64_t Walks::later_suffix(uint64_t position, uint64_t steps) const {
  return follow(*phi_, *phi_starts_, 63, position, steps, [](auto... /*step*/) {});
}

void Walks::later_suffixes(std::span<Chain> chains, std::span<uint64_t> out) const {
  const BlockStarts& known = *phi_starts_;
  phi_->blocks.visit([&]<class Block>(const Block* /*all*/) {
    for (Chain& chain : chains) chain.address = known.address_of<Block>(chain.address);
  });
  phi_->walk(chains, out.data());
  if (phi_->by_document == 0) return;
  const engine::Bounds& bounds = *source_.bounds;
  for (uint64_t& cell : out) cell = bounds.position(source_.metadata, cell);
}

void Walks::read_bwt(uint64_t rank, std::span<construct::Symbol> out) const {
  const LfTable& table = *lf_;
  const BlockStarts& known = *lf_starts_;
  if (out.empty()) return;
  table.blocks.visit([&]<class Block>(const Block* all) {
    Cell<Block> cell =
        resolve(succinct::Portable{}, BlockOffset(all, known.address_of<Block>(rank)));
    while (!out.empty()) {
      const uint64_t count =
          std::min<uint64_t>(cell.block->ends[cell.slot] - cell.offset, out.size());
      std::fill_n(out.begin(), count, cell.block->word(cell.slot) >> table.symbol_shift);
      out = out.subspan(count);
      cell.offset += count;
      if (++cell.slot == Block::kRows) cell = {cell.block + 1, 0, 0};
    }
  });
}

std::optional<std::pair<uint64_t, uint64_t>> Walks::extend(std::pair<uint64_t, uint64_t> ranks,
                                                           char letter) const {
  const BlockStarts& known = *lf_starts_;
  return with_stepper(*lf_, [&]<class Isa, class Block>(const Stepper<Isa, Block> stepper) {
    Range range{known.address_of<Block>(ranks.first), known.address_of<Block>(ranks.second - 1)};
    std::optional<std::pair<uint64_t, uint64_t>> result;
    if (stepper.step(range, source_.metadata.symbol(letter))) {
      result = {stepper.rank(stepper.cell(stepper.aim(range.first))),
                stepper.rank(stepper.cell(stepper.aim(range.last))) + 1};
    }
    return result;
  });
}

void Walks::verify() const {
  lf_.audit();
  phi_.audit(*source_.bounds, *lf_);
  lf_starts_.audit(*lf_);
  phi_starts_.audit(*phi_);
}

}  // namespace runfold::move
