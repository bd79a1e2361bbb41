#pragma once

#include <cstdint>

#include "engine/text_metadata.hpp"
#include "succinct/elias_fano.hpp"

namespace runfold::tree {

/// The LCP of each text position with the suffix before it, in O(r) words (Lemma 5).
struct Plcp {
  succinct::EliasFano starts;   ///< Of the pieces of Irreducibles.
  succinct::EliasFano reaches;  ///< Of the same pieces; they ascend too.

  [[nodiscard]] uint64_t operator[](uint64_t position) const noexcept {
    return reaches[starts.rank(position + 1) - 1] - position;
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("starts", self.starts);
    visit("reaches", self.reaches);
  }

  void check_against(const engine::TextMetadata& metadata) const {
    store::require(starts.size() >= 1 && reaches.size() == starts.size() &&
                       starts.universe() == metadata.length,
                   "each piece of the text has a reach");
  }
  void audit() const { store::require(starts[0] == 0, "the pieces cover the text"); }
};

/// The inverse of LF, which takes a suffix to the one that is a symbol shorter.
struct Psi {
  succinct::EliasFano starts;     ///< Where LF takes the start of each run, ascending.
  succinct::PackedArray sources;  ///< The starts of those runs.

  [[nodiscard]] uint64_t operator[](uint64_t rank) const noexcept {
    const uint64_t run = starts.rank(rank + 1) - 1;
    return sources[run] + (rank - starts[run]);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("starts", self.starts);
    visit("sources", self.sources);
  }

  void check_against(const engine::TextMetadata& metadata) const {
    store::require(starts.size() >= 1 && sources.size() == starts.size() &&
                       starts.universe() == metadata.length,
                   "each run has a source");
  }
  void audit() const {
    store::require(starts[0] == 0, "the runs cover the ranks");
    for (uint64_t run = 0; run < starts.size(); ++run) {
      const uint64_t end = run + 1 < starts.size() ? starts[run + 1] : starts.universe();
      store::require(sources[run] + (end - starts[run]) <= starts.universe(),
                     "each run leads to ranks");
    }
  }
};

}  // namespace runfold::tree
