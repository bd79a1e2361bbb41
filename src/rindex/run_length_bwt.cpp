#include "rindex/run_length_bwt.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "succinct/bit_stream.hpp"

namespace runfold::rindex {
namespace {

using succinct::width_for;

/// The set has a bit for the symbol of absent bytes too.
BwtBlock::Widths widths_for(uint64_t symbol_count, uint64_t length) {
  return {symbol_count / 8 + 1, width_for(length)};
}

/// Writes blocks in order, and keeps count of where each symbol's next target is.
class BwtBlockWriter {
 public:
  BwtBlockWriter(const construct::Runs& runs, BwtBlock::Widths widths)
      : runs_(runs), widths_(widths), targets_(runs.symbol_count() + 1), codes_(targets_.size()) {
    for (uint64_t run = 0; run < runs.count(); ++run)
      targets_[runs.symbols[run] + 1] += length(run);
    std::partial_sum(targets_.begin(), targets_.end(), targets_.begin());
  }

  /// Gives the symbols of the block that starts with run `first`, ascending.
  const std::vector<construct::Symbol>& write(uint64_t first, succinct::BitWriter& out) {
    const uint64_t count = std::min(BwtBlock::kRuns, runs_.count() - first);
    std::array<uint8_t, 40> set{};
    uint64_t length_bits = 0;
    for (uint64_t run = first; run < first + count; ++run) {
      set[runs_.symbols[run] / 8] |= 1 << (runs_.symbols[run] % 8);
      length_bits = std::max(length_bits, width_for(length(run) - 1));
    }
    symbols_.clear();
    for (uint64_t symbol = 0; symbol < runs_.symbol_count(); ++symbol) {
      codes_[symbol] = symbols_.size();
      if (((set[symbol / 8] >> (symbol % 8)) & 1) != 0) symbols_.push_back(symbol);
    }

    out.put(length_bits, 8);
    out.put(symbols_.size(), 8);
    for (uint64_t i = 0; i < widths_.symbol_bytes; ++i) out.put(set[i], 8);
    for (uint64_t plane = 0; plane < width_for(symbols_.size() - 1); ++plane) {
      uint64_t bits = 0;
      for (uint64_t slot = 0; slot < count; ++slot) {
        bits |= ((codes_[runs_.symbols[first + slot]] >> plane) & 1) << slot;
      }
      out.put(bits, 64);
    }
    for (uint64_t slot = 0; slot < BwtBlock::kRuns; ++slot) {
      out.put(slot < count ? length(first + slot) - 1 : 0, length_bits);
    }
    for (uint64_t slot = BwtBlock::kGroup; slot < BwtBlock::kRuns; slot += BwtBlock::kGroup) {
      out.put(runs_.starts[first + std::min(slot, count)] - runs_.starts[first],
              length_bits + BwtBlock::kGroupBits);
    }
    for (const construct::Symbol symbol : symbols_) out.put(targets_[symbol], widths_.rank_bits);
    out.pad_to_byte();
    for (uint64_t run = first; run < first + count; ++run)
      targets_[runs_.symbols[run]] += length(run);
    return symbols_;
  }

 private:
  [[nodiscard]] uint64_t length(uint64_t run) const noexcept {
    return runs_.starts[run + 1] - runs_.starts[run];
  }

  const construct::Runs& runs_;
  BwtBlock::Widths widths_;
  std::vector<uint64_t> targets_;
  std::vector<uint64_t> codes_;
  std::vector<construct::Symbol> symbols_;
};

}  // namespace

RunLengthBwt::RunLengthBwt(const construct::Runs& runs)
    : widths_(widths_for(runs.symbol_count(), runs.length)) {
  BwtBlockWriter writer(runs, widths_);
  succinct::BitWriter out;
  std::vector<uint64_t> offsets = {0};
  std::vector<uint64_t> starts;
  std::vector<std::vector<uint64_t>> holders(runs.symbol_count());
  uint64_t holder_count = 0;
  for (uint64_t first = 0; first < runs.count(); first += BwtBlock::kRuns) {
    for (const construct::Symbol symbol : writer.write(first, out)) {
      holders[symbol].push_back(starts.size());
      ++holder_count;
    }
    starts.push_back(runs.starts[first]);
    offsets.push_back(out.size() / 8);
  }
  starts.push_back(runs.length);
  words_ = std::move(out).finish();
  offsets_ = succinct::PackedArray::of(offsets);
  starts_ = succinct::SortedArray(succinct::PackedArray::of(starts));

  succinct::EliasFano::Builder keys(holder_count, (holders.size() + 1) * block_count());
  for (uint64_t symbol = 0, i = 0; symbol < holders.size(); ++symbol) {
    for (const uint64_t block : holders[symbol]) keys.set(i++, symbol * block_count() + block);
  }
  holders_ = std::move(keys).finish();
}

// Targets ascend with the keys, so the next key serves even if it is of a later symbol.
uint64_t RunLengthBwt::target_after(uint64_t symbol, uint64_t number) const noexcept {
  const uint64_t i = holders_.rank(symbol * block_count() + number);
  if (i == holders_.size()) return starts_.back();
  const uint64_t key = holders_[i];
  const BwtBlock block = block_at(key % block_count());
  return block.target(block.code_of(key / block_count()));
}

uint64_t RunLengthBwt::toehold(uint64_t symbol, uint64_t rank) const noexcept {
  const auto slots_in = [symbol](const BwtBlock& block) {
    return block.holds(symbol) ? block.slots_with(block.code_of(symbol)) : 0;
  };
  uint64_t number = starts_.predecessor(rank);
  BwtBlock block = block_at(number);
  uint64_t slots = slots_in(block) & ~succinct::low_mask(block.find(rank - starts_[number]).slot);
  if (slots == 0) {
    number = holders_[holders_.rank(symbol * block_count() + number + 1)] % block_count();
    block = block_at(number);
    slots = slots_in(block);
  }
  return starts_[number] + block.total_length(succinct::low_mask(std::countr_zero(slots)));
}

void RunLengthBwt::for_each_run(const engine::TextMetadata& metadata,
                                const construct::RunVisitor& visit) const {
  for (uint64_t run = 0; run < metadata.runs; ++run) {
    const BwtBlock block = block_at(run / BwtBlock::kRuns);
    const uint64_t slot = run % BwtBlock::kRuns;
    visit(block.symbol_of(block.code_at(slot)), block.length(slot));
  }
}

void RunLengthBwt::check_against(const engine::TextMetadata& metadata) const {
  const BwtBlock::Widths right = widths_for(metadata.symbol_count(), metadata.length);
  store::require(widths_.symbol_bytes == right.symbol_bytes && widths_.rank_bits == right.rank_bits,
                 "the widths suit the text");
  store::require(offsets_.size() == (metadata.runs + BwtBlock::kRuns - 1) / BwtBlock::kRuns + 1 &&
                     starts_.size() == offsets_.size() && starts_[0] == 0 &&
                     starts_.back() == metadata.length &&
                     words_.size() == succinct::BitWriter::words_for(8 * offsets_[block_count()]),
                 "the blocks cover the BWT");
  store::require(holders_.universe() == (metadata.symbol_count() + 1) * block_count(),
                 "the holders are of these blocks");
}

// Reads the runs with care, and writes them again: all else in the blocks follows from them.
void RunLengthBwt::audit_against(const engine::TextMetadata& metadata) const {
  construct::Runs runs;
  runs.length = metadata.length;
  runs.bytes.resize(metadata.bytes.size());
  runs.starts = succinct::PackedBuffer(widths_.rank_bits, 1);
  store::require(offsets_.ascends(), "the blocks follow one another");
  for (uint64_t number = 0; number < block_count(); ++number) {
    const BwtBlock block = block_at(number);
    store::require(block.length_bits() <= widths_.rank_bits && block.symbol_count() > 0 &&
                       block.end() == offsets_[number + 1] &&
                       block.code_of(metadata.symbol_count()) == block.symbol_count(),
                   "a block fills its bytes");
    for (uint64_t slot = 0; slot < BwtBlock::kRuns && runs.count() < metadata.runs; ++slot) {
      const uint64_t end = runs.starts[runs.count()] + block.length(slot);
      store::require(block.code_at(slot) < block.symbol_count() && end <= metadata.length,
                     "each run has a symbol and lies in the BWT");
      runs.symbols.push_back(block.symbol_of(block.code_at(slot)));
      runs.starts.push_back(end);
    }
  }
  store::require(
      runs.starts[runs.count()] == metadata.length && store::same(*this, RunLengthBwt(runs)),
      "the blocks agree with their runs");
}

}  // namespace runfold::rindex
