#include <numeric>
#include <vector>

#include "construct/radix_sort.hpp"
#include "engine/landmarks.hpp"
#include "move/block_starts.hpp"
#include "move/encoder.hpp"
#include "move/first_steps.hpp"
#include "move/move.hpp"
#include "move/phi_table.hpp"
#include "move/relative_array.hpp"
#include "move/stride_table.hpp"
#include "parallel/tasks.hpp"
#include "store/prefetch.hpp"

namespace runfold::move {
namespace {

using construct::Runs;

/// With fewer runs for each document, a block of phi for each would add over a sixth to the tables.
constexpr uint64_t kRunsForADocument = 16;

bool phi_by_document(const engine::TextMetadata& metadata) noexcept {
  return metadata.documents <= metadata.runs / kRunsForADocument + 64;
}

/// The runs as intervals, labelled with their symbols. LF keeps the order within each symbol.
template <class Word>
Intervals<Word> lf_intervals(Runs& runs) {
  const succinct::PackedBuffer starts = std::move(runs.starts);
  const store::Buffer<construct::Symbol> symbols = std::move(runs.symbols);
  const size_t count = symbols.size();
  Intervals<Word> intervals{store::Buffer<Word>(count + 1), store::Buffer<Word>(count),
                            store::Buffer<Word>(count)};
  std::vector<uint64_t> next(runs.symbol_count() + 1);
  for (const construct::Symbol symbol : symbols) ++next[symbol + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (size_t run = 0; run < count; ++run) {
    intervals.starts[run + 1] = static_cast<Word>(starts[run + 1]);
    intervals.order[next[symbols[run]]++] = static_cast<Word>(run);
    intervals.labels[run] = symbols[run];
  }
  return intervals;
}

/// The last suffix of each run maps to the first of the next, and so do the positions after it up
/// to the next such suffix (Lemma 2). An interval is labelled with the run that it maps to.
template <class Word>
Intervals<Word> phi_intervals(Runs& runs) {
  constexpr size_t kAhead = 24;
  const size_t count = runs.lasts.size();
  Intervals<Word> intervals;
  intervals.order = construct::order_by_keys<Word>(std::exchange(runs.firsts, {}), runs.length);
  intervals.labels = construct::order_by_keys<Word>(runs.lasts, runs.length);
  const succinct::PackedBuffer lasts = std::move(runs.lasts);
  intervals.starts = store::Buffer<Word>(count + 1);
  store::Buffer<Word> leading_to(count);
  for (size_t i = 0; i < count; ++i) {
    if (i + kAhead < count) {
      lasts.prefetch(intervals.labels[i + kAhead]);
      store::prefetch(&leading_to[intervals.labels[i + kAhead]]);
    }
    Word& run = intervals.labels[i];
    intervals.starts[i] = static_cast<Word>(lasts[run]);
    run = run + 1 == count ? 0 : run + 1;
    leading_to[run] = static_cast<Word>(i);
  }
  intervals.starts[count] = static_cast<Word>(runs.length);
  for (Word& run : intervals.order) run = leading_to[run];
  return intervals;
}

/// Writes the LF table and its first steps, and says for each slot whether a run starts there.
template <class Block, class Word>
std::vector<bool> write_lf(Runs& runs, const engine::BuildContext& context, store::Writer& out) {
  const uint64_t bits = symbol_bits(runs.symbol_count());
  Encoder<Block, Word> encoder(lf_intervals<Word>(runs), {}, context.options.balance, bits);
  LfTable table;
  table.symbol_shift = Block::kWordBits - bits;
  std::vector<bool> run_starts(encoder.blocks.size() * Block::kRows);
  uint64_t symbol = 0;
  encoder.for_each_row([&](uint64_t slot, Word label) {
    run_starts[slot] = label != Intervals<Word>::kPiece;
    if (label != Intervals<Word>::kPiece) symbol = label;
    Block& block = encoder.blocks[slot / Block::kRows];
    block.set_word(slot % Block::kRows,
                   block.word(slot % Block::kRows) | (symbol << table.symbol_shift));
  });
  encoder.labels = {};
  table.starts = succinct::PackedArray::of(encoder.block_starts);
  table.blocks.assign(std::move(encoder.blocks));
  table.index_symbols(runs.symbol_count());
  out.write("lf", table);
  if (context.options.with_tree || context.options.stride > 1) {
    out.write("lf_blocks", BlockStarts{succinct::SortedArray(table.starts)});
  }
  if (context.options.kind == Kind::kMove) {
    out.write("first_steps", FirstSteps(table, context.metadata));
  }
  return run_starts;
}

/// Fills the table's blocks, and gives for each run the slot of the row that maps to its start.
template <class Block, class Word>
succinct::PackedBuffer build_phi(Runs& runs, const engine::BuildContext& context, PhiTable& table,
                                 BlockStarts& starts) {
  Encoder<Block, Word> encoder =
      encode_in_text<Block>(phi_intervals<Word>(runs), table.by_document != 0, context);
  if (context.options.with_tree) {
    starts = {succinct::SortedArray(succinct::PackedArray::of(encoder.block_starts))};
  }
  succinct::PackedBuffer slots(succinct::width_for(encoder.blocks.size() * Block::kRows),
                               context.metadata.runs);
  encoder.for_each_row([&](uint64_t slot, Word run) {
    if (run != Intervals<Word>::kPiece) slots.set(run, slot);
  });
  table.blocks.assign(std::move(encoder.blocks));
  return slots;
}

template <class Word>
void write_both_tables(Runs& runs, const engine::BuildContext& context, store::Writer& out) {
  const engine::TextMetadata& metadata = context.metadata;
  PhiTable phi;
  phi.by_document = phi_by_document(metadata) ? 1 : 0;
  const uint64_t a = context.options.balance;
  const bool narrow_lf =
      !context.wide && suits_narrow<LfBlock>(metadata.runs, metadata.length, 0, a,
                                             symbol_bits(metadata.symbol_count()));
  const bool narrow_phi =
      !context.wide && suits_narrow<PhiBlock>(metadata.runs, metadata.length,
                                              phi.by_document * metadata.documents, a, 0);
  std::vector<bool> run_starts;
  const auto write_lf_table = [&] {
    run_starts = narrow_lf ? write_lf<LfBlock, Word>(runs, context, out)
                           : write_lf<WideBlock, Word>(runs, context, out);
  };
  if (context.options.count_only ||
      (context.options.locate_block > 1 && !context.options.with_tree))
    return write_lf_table();

  succinct::PackedBuffer phi_slots;
  BlockStarts phi_starts;
  parallel::both(  // each takes its own columns of the runs
      context.options.threads, write_lf_table, [&] {
        phi_slots = narrow_phi ? build_phi<PhiBlock, Word>(runs, context, phi, phi_starts)
                               : build_phi<WideBlock, Word>(runs, context, phi, phi_starts);
      });
  succinct::PackedBuffer samples(succinct::width_for(phi.blocks.slots()), run_starts.size());
  for (uint64_t slot = 0, run = 0; slot < run_starts.size(); ++slot) {
    if (run_starts[slot]) samples.set(slot, phi_slots[run++] + 1);
  }
  phi.samples = succinct::PackedArray(std::move(samples));
  out.write("phi", phi);
  if (context.options.with_tree) out.write("phi_blocks", phi_starts);
}

}  // namespace

void write_index(construct::SampledBwt sampled, const engine::BuildContext& context,
                 store::Writer& out) {
  Runs runs = construct::unpack(std::move(sampled));
  const BuildOptions& options = context.options;
  out.write("move.balance", options.balance);
  out.write("move.stride", options.stride);
  out.write("move.locate_block", options.locate_block);
  if (options.stride > 1) out.write("stride", build_stride_table(runs, context));
  if (options.locate_block > 1) out.write("relative", build_relative_array(runs, context));
  if (!options.count_only) out.write("landmarks", context.landmarks);
  write_tables(std::move(runs), context, out);
}

void write_tables(Runs runs, const engine::BuildContext& context, store::Writer& out) {
  context.options.on_progress("building move tables", 0, 0);
  if (context.wide || runs.length >= UINT32_MAX) {
    write_both_tables<uint64_t>(runs, context, out);
  } else {
    write_both_tables<uint32_t>(runs, context, out);
  }
}

}  // namespace runfold::move
