#pragma once

#include <algorithm>
#include <cstdint>

#include "rindex/steps.hpp"
#include "store/prefetch.hpp"
#include "succinct/bit_stream.hpp"
#include "succinct/sorted_array.hpp"

namespace runfold::rindex {

/// Psi as runs of consecutive values, in delta-coded blocks (section 4.3 of the sr-index paper).
///
/// The key of a rank is its first symbol above its value of psi; keys ascend with the ranks. A
/// block holds the lengths of its runs and the gaps between their keys, and a step decodes half a
/// block on average. Unlike in the paper, each block picks the order of its two codes, which saves
/// about a quarter of the bits where runs are of similar length.
class RunLengthPsi {
 public:
  static constexpr bool kForward = true;

  RunLengthPsi() = default;

  /// `order` lists the BWT's runs by symbol, which is the order of psi's runs.
  RunLengthPsi(const construct::Runs& runs, const succinct::PackedBuffer& order,
               uint64_t block_size);

  [[nodiscard]] uint64_t probe(uint64_t rank) const noexcept {
    return prefetched(starts_.predecessor(rank));
  }

  [[nodiscard]] uint64_t probe(uint64_t symbol, uint64_t rank) const noexcept {
    return prefetched(keys_.predecessor(key(symbol, rank)));
  }

  [[nodiscard]] RunAt run_at(uint64_t block, uint64_t rank) const noexcept {
    const Reader reader = read_to_rank(block, rank);
    const uint64_t offset = rank - reader.start;
    return {reader.run, offset, reader.length,
            (reader.key & succinct::low_mask(rank_bits_)) + offset};
  }

  [[nodiscard]] construct::Symbol symbol_at(uint64_t block, uint64_t rank) const noexcept {
    return read_to_rank(block, rank).key >> rank_bits_;
  }

  [[nodiscard]] SearchStep extend(uint64_t block, uint64_t symbol, Ranks ranks) const noexcept {
    const uint64_t begin_key = key(symbol, ranks.begin);
    const uint64_t end_key = key(symbol, ranks.end);
    Reader reader(*this, block);
    const uint64_t begin = reader.ranks_below(begin_key);
    const bool moved = begin_key - reader.key >= reader.length;
    if (end_key > keys_[block + 1]) reader = Reader(*this, keys_.predecessor(end_key));
    return {{begin, reader.ranks_below(end_key)}, moved};
  }

  [[nodiscard, gnu::noinline]] uint64_t toehold(uint64_t symbol, uint64_t rank) const noexcept;

  /// The runs of the BWT, in order.
  void for_each_run(const engine::TextMetadata& metadata, const construct::RunVisitor& visit) const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("block_size", self.block_size_);
    visit("rank_bits", self.rank_bits_);
    visit("blocks", self.words_);
    visit("offsets", self.offsets_);
    visit("starts", self.starts_);
    visit("keys", self.keys_);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata) const;

 private:
  static constexpr uint64_t kOrderBits = 6;

  /// Stands on one run of a block.
  struct Reader {
    Reader(const RunLengthPsi& psi, uint64_t block) noexcept
        : bits(psi.words_.data(), psi.offsets_[block]),
          gap_order(bits.take(kOrderBits)),
          length_order(bits.take(kOrderBits)),
          run(block * psi.block_size_),
          key(psi.keys_[block]),
          start(psi.starts_[block]),
          length(bits.take_delta(length_order) + 1),
          block_end(psi.starts_[block + 1]) {}

    void advance() noexcept {
      ++run;
      start += length;
      key += length + bits.take_delta(gap_order);
      length = bits.take_delta(length_order) + 1;
    }

    /// How many ranks have a key below `wanted`, which must not pass the next block's first.
    uint64_t ranks_below(uint64_t wanted) noexcept {
      while (key + length <= wanted && start + length < block_end) advance();
      return start + std::min(wanted - std::min(wanted, key), length);
    }

    succinct::BitReader bits;
    uint64_t gap_order;
    uint64_t length_order;
    uint64_t run;
    uint64_t key;
    uint64_t start;
    uint64_t length;
    uint64_t block_end;
  };

  [[nodiscard]] uint64_t key(uint64_t symbol, uint64_t rank) const noexcept {
    return (symbol << rank_bits_) + rank;
  }

  [[nodiscard]] Reader read_to_rank(uint64_t block, uint64_t rank) const noexcept {
    Reader reader(*this, block);
    while (reader.start + reader.length <= rank) reader.advance();
    return reader;
  }

  [[nodiscard]] uint64_t prefetched(uint64_t block) const noexcept {
    store::prefetch(words_.data() + offsets_[block] / 64);
    store::prefetch(words_.data() + offsets_[block + 1] / 64);
    starts_.prefetch(block);
    keys_.prefetch(block);
    return block;
  }

  uint64_t block_size_ = 0;
  uint64_t rank_bits_ = 0;
  store::Array<uint64_t> words_;
  succinct::PackedArray offsets_;  // of each block in bits, and the end of the last
  succinct::SortedArray starts_;   // the first rank of each block, and then the length
  succinct::SortedArray keys_;     // the first key of each block, and then one above all
};

}  // namespace runfold::rindex
