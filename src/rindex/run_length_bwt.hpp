#pragma once

#include <cstdint>

#include "rindex/bwt_block.hpp"
#include "rindex/steps.hpp"
#include "store/prefetch.hpp"
#include "succinct/elias_fano.hpp"
#include "succinct/sorted_array.hpp"

namespace runfold::rindex {

/// LF over a run-length BWT, in O(r log n) bits: 13 to 20 bits a run for nucleotides.
///
/// The r-index keeps a wavelet tree of the runs' symbols and a sparse bit vector for each symbol,
/// so a step reads a dozen scattered places. Here a step reads a small directory and one block of
/// two or three cache lines. Only a symbol that the block lacks takes a further search.
class RunLengthBwt {
 public:
  static constexpr bool kForward = false;

  RunLengthBwt() = default;

  /// Reads the symbols and the starts of the runs.
  explicit RunLengthBwt(const construct::Runs& runs);

  [[nodiscard]] uint64_t probe(uint64_t rank) const noexcept {
    const uint64_t number = starts_.predecessor(rank);
    const char* bytes = reinterpret_cast<const char*>(words_.data());
    const uint64_t begin = offsets_[number];
    const uint64_t last = offsets_[number + 1] - 1;
    store::prefetch(bytes + begin);
    store::prefetch(bytes + (begin + last) / 2);
    store::prefetch(bytes + last);
    return number;
  }

  [[nodiscard]] uint64_t probe(uint64_t /*symbol*/, uint64_t rank) const noexcept {
    return probe(rank);
  }

  [[nodiscard]] RunAt run_at(uint64_t number, uint64_t rank) const noexcept {
    const BwtBlock block = block_at(number);
    const BwtBlock::Spot spot = block.find(rank - starts_[number]);
    const uint64_t code = block.code_at(spot.slot);
    const uint64_t before = block.slots_with(code) & succinct::low_mask(spot.slot);
    return {number * BwtBlock::kRuns + spot.slot, spot.offset, spot.length,
            block.target(code) + block.total_length(before) + spot.offset};
  }

  [[nodiscard]] construct::Symbol symbol_at(uint64_t number, uint64_t rank) const noexcept {
    const BwtBlock block = block_at(number);
    return block.symbol_of(block.code_at(block.find(rank - starts_[number]).slot));
  }

  [[nodiscard]] SearchStep extend(uint64_t number, uint64_t symbol, Ranks ranks) const noexcept {
    const uint64_t last = ranks.end - 1;
    const bool one_block = last < starts_[number + 1];
    const BwtBlock block = block_at(number);
    if (!block.holds(symbol)) {
      if (one_block) return {};
      return {{target_after(symbol, number), end_after(symbol, last)}, true};
    }
    const uint64_t code = block.code_of(symbol);
    const uint64_t slots = block.slots_with(code);
    const BwtBlock::Spot front = block.find(ranks.begin - starts_[number]);
    const bool front_has = ((slots >> front.slot) & 1) != 0;
    const uint64_t before = slots & succinct::low_mask(front.slot);
    const uint64_t base = block.target(code) + block.total_length(before);
    const uint64_t begin = base + (front_has ? front.offset : 0);
    if (last - ranks.begin < front.length - front.offset) {
      return {{begin, front_has ? begin + (ranks.end - ranks.begin) : begin}, false};
    }
    const uint64_t end = one_block ? base + count_to(block, slots ^ before, last - starts_[number])
                                   : end_after(symbol, last);
    return {{begin, end}, !front_has};
  }

  [[nodiscard, gnu::noinline]] uint64_t toehold(uint64_t symbol, uint64_t rank) const noexcept;

  /// The runs of the BWT, in order.
  void for_each_run(const engine::TextMetadata& metadata, const construct::RunVisitor& visit) const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("symbol_bytes", self.widths_.symbol_bytes);
    visit("rank_bits", self.widths_.rank_bits);
    visit("blocks", self.words_);
    visit("offsets", self.offsets_);
    visit("starts", self.starts_);
    visit("holders", self.holders_);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata) const;

 private:
  [[nodiscard]] uint64_t block_count() const noexcept { return offsets_.size() - 1; }
  [[nodiscard]] BwtBlock block_at(uint64_t number) const noexcept {
    return {words_.data(), offsets_[number], widths_};
  }

  /// The positions of the runs in `slots` up to and including `offset`.
  [[nodiscard]] static uint64_t count_to(const BwtBlock& block, uint64_t slots,
                                         uint64_t offset) noexcept {
    const BwtBlock::Spot spot = block.find(offset);
    return block.total_length(slots & succinct::low_mask(spot.slot)) +
           ((slots >> spot.slot) & 1) * (spot.offset + 1);
  }

  /// Where the targets of `symbol` up to and including `rank` end.
  [[nodiscard]] uint64_t end_after(uint64_t symbol, uint64_t rank) const noexcept {
    const uint64_t number = starts_.predecessor(rank);
    const BwtBlock block = block_at(number);
    if (!block.holds(symbol)) return target_after(symbol, number);
    const uint64_t code = block.code_of(symbol);
    return block.target(code) + count_to(block, block.slots_with(code), rank - starts_[number]);
  }

  /// Where the targets of `symbol` begin that lie after a block which lacks it.
  [[nodiscard, gnu::noinline]] uint64_t target_after(uint64_t symbol,
                                                     uint64_t number) const noexcept;

  BwtBlock::Widths widths_{};
  store::Array<uint64_t> words_;
  succinct::PackedArray offsets_;  // of each block in bytes, and the end of the last
  succinct::SortedArray starts_;   // of each block in the BWT, and then the length
  succinct::EliasFano holders_;    // symbol * block_count() + block, for each symbol of each block
};

}  // namespace runfold::rindex
