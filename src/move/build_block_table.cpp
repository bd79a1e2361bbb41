#include "construct/radix_sort.hpp"
#include "construct/suffix_tour.hpp"
#include "move/block_table.hpp"
#include "move/encoder.hpp"

namespace runfold::move {
namespace {

/// The suffix array around the borders of runs, where each separator counts as a run.
struct Neighbourhoods {
  succinct::PackedBuffer cells;
  succinct::PackedBuffer heads;  ///< The cells that have a border among the `size` after them.
};

Neighbourhoods neighbourhoods_of(const construct::Runs& runs, const engine::Blueprint& blueprint) {
  const BuildOptions& options = blueprint.options;
  const uint64_t size = options.locate_block;
  construct::Tour tour =
      construct::suffix_array_tour(runs, construct::phi_pieces(runs, blueprint.bounds.starts),
                                   {options.threads, blueprint.wide, options.on_progress});
  Neighbourhoods found{succinct::PackedBuffer(succinct::width_for(runs.length)),
                       succinct::PackedBuffer(succinct::width_for(runs.length + size))};
  uint64_t heads_to = 0;  // the rank after the last head,
  uint64_t cells_to = 0;  // and after the last cell, which may wrap round
  for (uint64_t run = 0; run < runs.count(); ++run) {
    if (run % 4096 == 0) options.on_progress("sampling around runs", run, runs.count());
    const uint64_t end = runs.starts[run + 1];
    const uint64_t border = runs.symbols[run] < construct::kFirstByte ? runs.starts[run] + 1 : end;
    const uint64_t first = std::max(heads_to, border - std::min(border, size));
    for (cells_to = std::max(cells_to, first); cells_to < end + size; ++cells_to) {
      found.cells.push_back(tour.from(cells_to % runs.length).front().rank);
    }
    for (heads_to = first; heads_to < end; ++heads_to) {
      found.heads.push_back(found.cells.size() - (cells_to - heads_to));
    }
  }
  return found;
}

template <class Block, class Word>
void encode_blocks(const Neighbourhoods& near, bool by_document, const engine::Blueprint& blueprint,
                   BlockTable& table) {
  const uint64_t count = near.heads.size();
  const uint64_t length = blueprint.shape.length;
  const auto order_by_cell = [&](uint64_t after) {
    succinct::PackedBuffer keys(succinct::width_for(length), count);
    for (uint64_t i = 0; i < count; ++i) keys.set(i, near.cells[near.heads[i] + after]);
    return construct::order_by_keys<Word>(keys, length);
  };
  Intervals<Word> intervals{store::Buffer<Word>(count + 1), order_by_cell(table.size),
                            order_by_cell(0)};
  store::Buffer<Word> interval_of(count);
  for (uint64_t i = 0; i < count; ++i) {
    interval_of[intervals.labels[i]] = static_cast<Word>(i);
    intervals.starts[i] = static_cast<Word>(near.cells[near.heads[intervals.labels[i]]]);
  }
  intervals.starts.back() = static_cast<Word>(length);
  for (Word& head : intervals.order) head = interval_of[head];
  interval_of = {};

  Encoder<Block, Word> encoder =
      encode_in_text<Block>(std::move(intervals), by_document, blueprint);
  succinct::PackedBuffer stretches(succinct::width_for(near.cells.size()),
                                   encoder.blocks.size() * Block::kRows);
  uint64_t stretch = 0;
  encoder.for_each_row([&](uint64_t slot, Word head) {
    if (head != Intervals<Word>::kPiece) stretch = near.heads[head];
    stretches.set(slot, stretch);
  });
  table.stretches = succinct::PackedArray(std::move(stretches));
  table.starts = succinct::SortedArray(succinct::PackedArray::of(encoder.block_starts));
  table.blocks.assign(std::move(encoder.blocks));
}

template <class Value>
store::Array<Value> cells_of(const Neighbourhoods& near, bool by_document,
                             const engine::Blueprint& blueprint) {
  store::Buffer<Value> cells(near.cells.size());
  for (uint64_t i = 0; i < cells.size(); ++i) {
    const uint64_t position = near.cells[i];
    cells[i] = static_cast<Value>(by_document ? blueprint.bounds.place(blueprint.shape, position)
                                              : position);
  }
  return store::Array(std::move(cells));
}

}  // namespace

BlockTable build_block_table(const construct::Runs& runs, bool by_document,
                             const engine::Blueprint& blueprint) {
  const engine::Shape& shape = blueprint.shape;
  BlockTable table;
  table.size = blueprint.options.locate_block;
  const Neighbourhoods near = neighbourhoods_of(runs, blueprint);
  if (blueprint.wide ||
      !suits_narrow<PhiBlock>(near.heads.size(), shape.length, by_document ? shape.documents : 0,
                              blueprint.options.balance, 0)) {
    encode_blocks<WideBlock, uint64_t>(near, by_document, blueprint, table);
  } else {
    encode_blocks<PhiBlock, uint64_t>(near, by_document, blueprint, table);
  }
  if (blueprint.wide ||
      (by_document ? shape.place(shape.documents, 0) : shape.length) > UINT32_MAX) {
    table.wide_cells = cells_of<uint64_t>(near, by_document, blueprint);
  } else {
    table.narrow_cells = cells_of<uint32_t>(near, by_document, blueprint);
  }
  return table;
}

}  // namespace runfold::move
