#pragma once

#include <cstdint>
#include <span>

#include "move/blocks.hpp"
#include "move/lf_table.hpp"

namespace runfold::move {

/// Neighbouring cells of the suffix array, to be found one from the other.
struct Chain {
  uint64_t toehold;     ///< It starts `steps_back` before the sample of this slot of the LF table,
  uint64_t steps_back;  ///< once PhiTable::start has turned that into the address.
  Address address;      ///< Of the next cell.
  uint64_t out;         ///< Where its places go in the output.
  uint64_t length;
};

/// The move table that takes SA[i] to SA[i + 1], and the samples that lead into it. The paper has
/// the opposite direction; this inverse of phi gives hits in the order of the suffix array.
struct PhiTable {
  Blocks<PhiBlock> blocks;

  /// 1 if no block spans two documents, and each holds its place. That costs a block a document, so
  /// where documents are many for the runs it is 0, and each block holds its text position instead.
  uint64_t by_document = 0;

  /// For the slot of each LF row that starts a run: one more than the slot of the row here that
  /// maps to the run's first suffix. 0 for the other slots.
  succinct::PackedArray samples;

  /// Gives each chain its address.
  void start(std::span<Chain> chains) const noexcept;

  /// Writes the places or positions of all chains, which it walks side by side with prefetching,
  /// and leaves each with the address after its last. Reorders the chains.
  void walk(std::span<Chain> chains, engine::Place* out) const noexcept;

  /// The first suffix of each run.
  [[nodiscard]] store::Buffer<construct::Landmark> run_heads(const LfTable& lf,
                                                             const engine::TextMetadata& metadata,
                                                             const engine::Bounds& bounds) const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("blocks", self.blocks);
    visit("by_document", self.by_document);
    visit("samples", self.samples);
  }

  void check_against(const engine::TextMetadata& /*metadata*/) const {}
  void audit_against(const engine::TextMetadata& metadata, const engine::Bounds& bounds,
                     const LfTable& lf) const;
};

}  // namespace runfold::move
