#pragma once

#include <cstdint>

#include "engine/text_metadata.hpp"
#include "lz/parsing.hpp"
#include "succinct/permutation.hpp"
#include "succinct/quick_elias_fano.hpp"
#include "succinct/skewed_array.hpp"

namespace runfold::lz {

/// A parse as it is stored (section 4.1 of Kreft and Navarro); it alone gives the text back.
///
/// The paper sorts the sources by their starts. Here they are sorted by their ends, and an end is
/// stored as the phrase that it lies in and an offset. A leftmost source always reaches a phrase's
/// end, so the offset is below the source's length; in LZ-End it is 0 and takes no room.
struct Phrases {
  succinct::QuickEliasFano starts;   ///< Of each phrase, and then the length of the text.
  succinct::PackedArray symbols;     ///< The last of each phrase.
  succinct::Permutation sources;     ///< The number of each phrase's source.
  succinct::QuickEliasFano anchors;  ///< For each source, the phrase of the position after it,
  succinct::SkewedArray offsets;     ///< and how far into that phrase the position lies.

  /// The first symbols of the text. Most chains of copies lead there, and split into single
  /// symbols only at their very ends, so a few bits a phrase save over half of all steps.
  succinct::PackedArray opening;

  /// How much room to give to speed.
  struct Allowance {
    uint64_t inverse_step;
    uint64_t opening_bits;  ///< For each phrase.
  };

  Phrases() = default;
  Phrases(const Parsing& parsing, Allowance allowance);

  [[nodiscard]] uint64_t size() const noexcept { return symbols.size(); }

  struct Extent {
    uint64_t begin;
    uint64_t end;
  };

  [[nodiscard]] Extent extent(uint64_t phrase) const noexcept {
    succinct::EliasFano::Cursor cursor = starts.cursor(phrase + 1);
    const uint64_t end = starts.value(cursor);
    starts.step_back(cursor);
    return {starts.value(cursor), end};
  }

  [[nodiscard]] uint64_t source_end(uint64_t source) const noexcept {
    return starts[anchors[source]] + offsets[source];
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("starts", self.starts);
    visit("symbols", self.symbols);
    visit("sources", self.sources);
    visit("anchors", self.anchors);
    visit("offsets", self.offsets);
    visit("opening", self.opening);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata) const;
};

}  // namespace runfold::lz
