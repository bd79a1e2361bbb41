#include "move/walks.hpp"

#include "move/step.hpp"

namespace runfold::move {
namespace {

template <class Block>
Address address_of(const succinct::SortedArray& starts, uint64_t position) noexcept {
  const uint64_t block = starts.predecessor(position);
  return (block << Block::kOffsetBits) + (position - starts[block]);
}

template <class Table>
void audit_starts(const succinct::SortedArray& starts, const Table& table) {
  store::require(starts.size() == table.blocks.size() + 1 && starts[0] == 0,
                 "each block has a start");
  table.blocks.visit([&](const auto* all) {
    for (uint64_t i = 0; i < table.blocks.size(); ++i) {
      store::require(starts[i] + block_length(all[i]) == starts[i + 1], "the blocks adjoin");
    }
  });
}

/// Calls `visit(i, position, word)` for `count` steps from `position`, where a word has the step's
/// symbol above `shift`. Gives the position after them.
template <class Table, class Visit>
uint64_t follow(const Table& table, const succinct::SortedArray& starts, uint64_t shift,
                uint64_t position, uint64_t count, Visit visit) noexcept {
  return table.blocks.visit([&]<class Block>(const Block* all) {
    return succinct::dispatch([&](auto isa) {
      Cell<Block> cell = resolve(isa, Aim(all, address_of<Block>(starts, position)));
      for (uint64_t i = 0; i < count; ++i) {
        const uint64_t word = cell.mapped() - kBias<Block>;
        visit(i, starts[cell.block - all] + cell.offset, word);
        cell = resolve(isa, Aim(all, word & succinct::low_mask(shift)));
      }
      return starts[cell.block - all] + cell.offset;
    });
  });
}

}  // namespace

void BlockStarts::audit_against(const engine::Shape& /*shape*/, const LfTable& table) const {
  audit_starts(starts, table);
}

void BlockStarts::audit_against(const engine::Shape& /*shape*/, const PhiTable& table) const {
  audit_starts(starts, table);
}

Walks::Walks(const engine::Source& source)
    : source_(source),
      lf_(source.reader, source.shape, "lf"),
      phi_(source.reader, source.shape, "phi"),
      lf_starts_(source.reader, source.shape, "lf_blocks"),
      phi_starts_(source.reader, source.shape, "phi_blocks") {}

uint64_t Walks::lf(uint64_t rank, uint64_t steps) const {
  return follow(*lf_, lf_starts_->starts, lf_->symbol_shift, rank, steps, [](auto... /*step*/) {});
}

void Walks::walk_back(uint64_t rank, std::span<uint64_t> ranks,
                      std::span<construct::Symbol> symbols) const {
  const uint64_t shift = lf_->symbol_shift;
  const uint64_t count = std::max(ranks.size(), symbols.size());
  follow(*lf_, lf_starts_->starts, shift, rank, count, [&](uint64_t i, uint64_t at, uint64_t word) {
    if (!ranks.empty()) ranks[count - 1 - i] = at;
    if (!symbols.empty()) symbols[count - 1 - i] = static_cast<construct::Symbol>(word >> shift);
  });
}

uint64_t Walks::later_suffix(uint64_t position, uint64_t steps) const {
  return follow(*phi_, phi_starts_->starts, 63, position, steps, [](auto... /*step*/) {});
}

void Walks::later_suffixes(std::span<Chain> chains, std::span<uint64_t> out) const {
  const succinct::SortedArray& starts = phi_starts_->starts;
  phi_->blocks.visit([&]<class Block>(const Block* /*all*/) {
    for (Chain& chain : chains) chain.address = address_of<Block>(starts, chain.address);
  });
  phi_->walk(chains, out.data());
  if (phi_->by_document == 0) return;
  const engine::Bounds& bounds = *source_.bounds;
  for (uint64_t& cell : out) cell = bounds.position(source_.shape, cell);
}

void Walks::read_bwt(uint64_t rank, std::span<construct::Symbol> out) const {
  const LfTable& table = *lf_;
  const succinct::SortedArray& starts = lf_starts_->starts;
  if (out.empty()) return;
  table.blocks.visit([&]<class Block>(const Block* all) {
    Cell<Block> cell = resolve(succinct::Portable{}, Aim(all, address_of<Block>(starts, rank)));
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
  const succinct::SortedArray& starts = lf_starts_->starts;
  return with_stepper(*lf_, [&]<class Isa, class Block>(const Stepper<Isa, Block> stepper) {
    Range range{address_of<Block>(starts, ranks.first),
                address_of<Block>(starts, ranks.second - 1)};
    std::optional<std::pair<uint64_t, uint64_t>> result;
    if (stepper.step(range, source_.shape.symbol(letter))) {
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
