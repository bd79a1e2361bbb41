#pragma once

#include <cstdint>

#include "compact/inverse_phi.hpp"
#include "compact/line_table.hpp"
#include "engine/subsampling.hpp"
#include "succinct/rank_bits.hpp"

namespace runfold::compact {

/// The samples of the sr-index for a LineTable: about 2 log n + 20 bits for each that is kept.
///
/// The first suffix of each run is a sample, and those that crowd together in the text are removed.
/// Fewer than `spacing` steps of LF lead from one that was removed to one that was kept. The same
/// holds for any suffix that `next` gets wrong.
struct Samples {
  uint64_t spacing = 1;
  succinct::RankBits kept;  ///< For each slot of each line, whether its entry starts with one.
  succinct::PackedArray positions;  ///< Of those, in the same order.
  InversePhi next;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("spacing", self.spacing);
    visit("kept", self.kept);
    visit("positions", self.positions);
    visit("next", self.next);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata) const;
};

[[nodiscard]] InversePhi build_inverse_phi(const construct::SampleList& tails,
                                           const engine::KeptSamples& kept, uint64_t length,
                                           uint64_t spacing);

}  // namespace runfold::compact
