#pragma once

#include <bit>
#include <cstdint>

#include "move/lf_table.hpp"
#include "move/scan.hpp"

namespace runfold::move {

/// The suffixes that start with a pattern, and how to find the text position of the first.
///
/// As in section 4.2 of the paper, a search only notes the last time that its first suffix moved
/// to the start of a run. The sample of that run is read once, after the search.
struct Range {
  static constexpr uint64_t kEmpty = UINT64_MAX;

  Address first = 0;
  Address last = 0;           ///< Inclusive.
  uint64_t toehold = kEmpty;  ///< The slot of that run's first row, or kEmpty if there is no match.
  uint64_t steps_back = 0;    ///< How far before that run's sample the first suffix starts.

  [[nodiscard]] bool empty() const noexcept { return toehold == kEmpty; }
};

/// One step of backward search over one layout, with one instruction set.
template <class Isa, class Block>
class Stepper {
 public:
  Stepper(const LfTable& table, const Block* blocks) noexcept
      : table_(&table),
        blocks_(blocks),
        shift_(table.symbol_shift),
        limit_(uint64_t{1} << table.symbol_shift) {}

  /// The range of the empty pattern.
  [[nodiscard]] Range whole() const noexcept {
    const uint64_t last = table_->blocks.size() - 1;
    return {0, (last << Block::kOffsetBits) + block_length(blocks_[last]) - 1, 0, 0};
  }

  using Position = BlockOffset<Block>;

  /// What `step` takes for a symbol. Subtracting it from what a row with that symbol maps to leaves
  /// an address; from any other row, it leaves high bits set.
  [[nodiscard]] uint64_t key(uint64_t symbol) const noexcept {
    return (symbol << shift_) + kBias<Block>;
  }

  /// Puts a symbol before the pattern of [first, last]. Returns false, and leaves both alone, if
  /// the result does not occur. Calls `note(slot)` if the toehold changes.
  template <class Note>
  bool step(Position& first, Position& last, uint64_t key, Note note) const noexcept {
    Address new_first = cell(first).mapped() - key;
    Address new_last = cell(last).mapped() - key;
    if (__builtin_expect((new_first | new_last) >= limit_, 0)) {
      asm volatile("" ::: "memory");  // resolve again, or the common path keeps six more registers
      const Cell<Block> back = cell(last);
      if (new_first >= limit_) {
        const Cell<Block> next = next_with(key >> shift_, cell(first), back);
        if (next.block == nullptr) return false;
        note(slot_number(next));
        new_first = next.mapped() - key;
      }
      if (new_last >= limit_) new_last = previous_with(key >> shift_, back).mapped() - key;
    }
    first = aim(new_first);
    last = aim(new_last);
    return true;
  }

  bool step(Range& range, uint64_t symbol) const noexcept {
    Position first = aim(range.first);
    Position last = aim(range.last);
    const auto note = [&](uint64_t slot) {
      range.toehold = slot;
      range.steps_back = 0;
    };
    if (!step(first, last, key(symbol), note)) return false;
    range = {first.address(blocks_), last.address(blocks_), range.toehold, range.steps_back + 1};
    return true;
  }

  [[nodiscard]] Position aim(Address address) const noexcept { return {blocks_, address}; }
  [[nodiscard]] Address address(const Position& position) const noexcept {
    return position.address(blocks_);
  }
  [[nodiscard]] Cell<Block> cell(const Position& position) const noexcept {
    return resolve(Isa{}, position);
  }
  [[nodiscard]] uint64_t rank(const Cell<Block>& cell) const noexcept {
    return table_->starts[cell.block - blocks_] + cell.offset;
  }
  [[nodiscard]] uint64_t slot_number(const Cell<Block>& cell) const noexcept {
    return (cell.block - blocks_) * Block::kRows + cell.slot;
  }

 private:
  [[nodiscard]] unsigned rows(const Block* block, uint64_t symbol) const noexcept {
    return rows_with(Isa{}, *block, symbol, shift_);
  }

  /// The first position with `symbol` after the row of `from` and up to `to`, or no block.
  [[nodiscard]] Cell<Block> next_with(uint64_t symbol, const Cell<Block>& from,
                                      const Cell<Block>& to) const noexcept {
    const Block* block = from.block;
    unsigned found = rows(block, symbol) >> from.slot << from.slot;
    if (found == 0 && block != to.block) found = rows(++block, symbol);
    if (found == 0) {
      if (block == to.block) return {};
      const std::optional<uint64_t> holder = table_->next_holder(symbol, block - blocks_);
      if (!holder || blocks_ + *holder > to.block) return {};
      block = blocks_ + *holder;
      found = rows(block, symbol);
    }
    const size_t slot = std::countr_zero(found);
    if (block == to.block && slot > to.slot) return {};
    return {block, slot, row_begin(*block, slot)};
  }

  /// The last position with `symbol` before the row of `from`; there must be one.
  [[nodiscard]] Cell<Block> previous_with(uint64_t symbol, const Cell<Block>& from) const noexcept {
    const Block* block = from.block;
    unsigned found = rows(block, symbol) & ((1U << from.slot) - 1);
    if (found == 0) found = rows(--block, symbol);
    if (found == 0) {
      block = blocks_ + table_->previous_holder(symbol, block - blocks_);
      found = rows(block, symbol);
    }
    const size_t slot = 31 - std::countl_zero(found);
    return {block, slot, block->ends[slot] - 1};
  }

  const LfTable* table_;
  const Block* blocks_;
  uint64_t shift_;
  uint64_t limit_;
};

/// Calls `use` with the Stepper that suits the table and the processor.
template <class Use>
auto with_stepper(const LfTable& table, Use use) {
  return table.blocks.visit([&]<class Block>(const Block* blocks) {
    return succinct::dispatch(
        [&]<class Isa>(Isa /*isa*/) { return use(Stepper<Isa, Block>(table, blocks)); });
  });
}

}  // namespace runfold::move
