#include "rindex/run_length_psi.hpp"

#include <algorithm>
#include <vector>

namespace runfold::rindex {
namespace {

/// The order of delta code that holds `values` in the fewest bits, of 0 and those near their size.
uint64_t best_order(const std::vector<uint64_t>& values) {
  uint64_t widths = 0;
  for (const uint64_t value : values) widths += succinct::width_for(value);
  const uint64_t typical = widths / std::max<size_t>(values.size(), 1);
  uint64_t best = 0;
  uint64_t fewest = UINT64_MAX;
  for (const uint64_t order : {uint64_t{0}, typical / 2, typical, typical + 1}) {
    uint64_t bits = 0;
    for (const uint64_t value : values) bits += succinct::delta_code_bits(value, order);
    if (bits < fewest) {
      fewest = bits;
      best = order;
    }
  }
  return best;
}

}  // namespace

RunLengthPsi::RunLengthPsi(const construct::Runs& runs, const succinct::PackedBuffer& order,
                           uint64_t block_size)
    : block_size_(block_size), rank_bits_(succinct::width_for(runs.length)) {
  succinct::BitWriter out;
  std::vector<uint64_t> offsets = {0};
  std::vector<uint64_t> starts = {0};
  std::vector<uint64_t> keys;
  std::vector<uint64_t> gaps;
  std::vector<uint64_t> lengths;  // less one
  for (uint64_t first = 0; first < runs.count(); first += block_size) {
    gaps.clear();
    lengths.clear();
    uint64_t end_key = 0;
    uint64_t end = starts.back();
    for (uint64_t i = first; i < std::min(first + block_size, runs.count()); ++i) {
      const uint64_t run = order[i];
      const uint64_t length = runs.starts[run + 1] - runs.starts[run];
      const uint64_t start_key = key(runs.symbols[run], runs.starts[run]);
      (i == first ? keys : gaps).push_back(start_key - end_key);
      lengths.push_back(length - 1);
      end_key = start_key + length;
      end += length;
    }
    const uint64_t gap_order = best_order(gaps);
    const uint64_t length_order = best_order(lengths);
    out.put(gap_order, kOrderBits);
    out.put(length_order, kOrderBits);
    for (size_t i = 0; i < lengths.size(); ++i) {
      if (i > 0) out.put_delta(gaps[i - 1], gap_order);
      out.put_delta(lengths[i], length_order);
    }
    offsets.push_back(out.size());
    starts.push_back(end);
  }
  keys.push_back(key(runs.symbol_count() + 1, 0));
  words_ = std::move(out).finish();
  offsets_ = succinct::PackedArray::of(offsets);
  starts_ = succinct::SortedArray(succinct::PackedArray::of(starts));
  keys_ = succinct::SortedArray(succinct::PackedArray::of(keys));
}

uint64_t RunLengthPsi::toehold(uint64_t symbol, uint64_t rank) const noexcept {
  return Reader(*this, keys_.predecessor(key(symbol, rank))).ranks_below(key(symbol, rank));
}

// The runs of each symbol are in the order of the BWT, so this merges those lists.
void RunLengthPsi::for_each_run(const engine::TextMetadata& metadata,
                                const construct::RunVisitor& visit) const {
  const auto start_of = [&](const Reader& reader) {
    return reader.key & succinct::low_mask(rank_bits_);
  };
  // Moves to the next run, and says whether there is one with the same symbol.
  const auto step = [&](Reader& reader) {
    const uint64_t symbol = reader.key >> rank_bits_;
    if (reader.run + 1 == metadata.runs) return false;
    if ((reader.run + 1) % block_size_ == 0) {
      reader = Reader(*this, (reader.run + 1) / block_size_);
    } else {
      reader.advance();
    }
    return reader.key >> rank_bits_ == symbol;
  };
  std::vector<Reader> lists;
  for (Reader reader(*this, 0);
       lists.empty() || reader.key >> rank_bits_ > lists.back().key >> rank_bits_;) {
    lists.push_back(reader);
    while (step(reader)) {
    }
  }
  std::ranges::make_heap(lists, std::greater(), start_of);
  while (!lists.empty()) {
    std::ranges::pop_heap(lists, std::greater(), start_of);
    visit(lists.back().key >> rank_bits_, lists.back().length);
    if (step(lists.back())) {
      std::ranges::push_heap(lists, std::greater(), start_of);
    } else {
      lists.pop_back();
    }
  }
}

void RunLengthPsi::check_against(const engine::TextMetadata& metadata) const {
  store::require(rank_bits_ == succinct::width_for(metadata.length) && block_size_ > 0 &&
                     metadata.runs > 0 &&
                     offsets_.size() == (metadata.runs - 1) / block_size_ + 2 &&
                     starts_.size() == offsets_.size() && keys_.size() == offsets_.size(),
                 "each block has a rank and a key");
  store::require(starts_[0] == 0 && starts_.back() == metadata.length &&
                     keys_[0] < metadata.length &&
                     keys_.back() == key(metadata.symbol_count() + 1, 0) &&
                     words_.size() == succinct::BitWriter::words_for(offsets_[offsets_.size() - 1]),
                 "the blocks cover psi");
}

void RunLengthPsi::audit_against(const engine::TextMetadata& metadata) const {
  store::require(offsets_.ascends(), "the blocks follow one another");
  for (uint64_t block = 0, run = 0; block + 1 < offsets_.size(); ++block) {
    const uint64_t end = offsets_[block + 1];
    store::require(offsets_[block] + 2 * kOrderBits < end, "a block holds a run");
    succinct::BitReader bits(words_.data(), offsets_[block]);
    const uint64_t gap_order = bits.take(kOrderBits);
    const uint64_t length_order = bits.take(kOrderBits);
    const auto take = [&](uint64_t order) {
      store::require(bits.has_delta(order, end), "each code lies in its block");
      return bits.take_delta(order);
    };
    uint64_t next_key = keys_[block];
    uint64_t next_rank = starts_[block];
    for (uint64_t i = 0; i < block_size_ && run < metadata.runs; ++i, ++run) {
      if (i > 0) next_key += take(gap_order);
      const uint64_t length = take(length_order) + 1;
      store::require(next_key >> rank_bits_ < metadata.symbol_count() &&
                         (next_key & succinct::low_mask(rank_bits_)) + length <= metadata.length,
                     "each run has a symbol and maps into the text");
      next_key += length;
      next_rank += length;
    }
    store::require(next_key <= keys_[block + 1] && next_rank == starts_[block + 1],
                   "the runs fill their block");
  }
}

}  // namespace runfold::rindex
