#pragma once

#include <cstdint>

#include "engine/kind.hpp"
#include "succinct/elias_fano.hpp"

namespace runfold::move {

/// The suffix array as phrases, each a stretch of a reference plus a constant: relative Lempel-Ziv
/// on its differences (Puglisi and Zhukova, SPIRE 2020). The reference holds places, not their
/// differences, so a phrase is one vectorised add.
///
/// It takes the place of Lemma 4 of Gagie, Navarro and Prezza. A table by that lemma reads three
/// cache lines for S hits, each chosen by the step before; phrases lie in the order in which they
/// are read, and mostly hold far more. The price is that the size follows sqrt(n r), not S r.
struct RelativeArray {
  static constexpr uint64_t kLongestPhrase = 1 << 14;

  /// Cells are added this many at a time, so the reference ends with as many zeros.
  static constexpr uint64_t kChunk = 16;

  succinct::EliasFano starts;       ///< The first rank of each phrase, and then the length.
  succinct::PackedArray positions;  ///< The suffix at that rank.
  succinct::PackedArray sources;    ///< Where each phrase starts in the reference.
  store::Array<uint32_t> narrow_reference;
  store::Array<uint64_t> wide_reference;  ///< Instead, if 32 bits are too few for a place.

  /// Calls `use` with a pointer to the reference.
  template <class Use>
  auto visit(Use use) const {
    return wide_reference.empty() ? use(narrow_reference.data()) : use(wide_reference.data());
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("starts", self.starts);
    visit("positions", self.positions);
    visit("sources", self.sources);
    visit("narrow", self.narrow_reference);
    visit("wide", self.wide_reference);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata, const engine::Bounds& bounds) const;
};

/// sqrt(n r), which caps the sampled reference and which the number of phrases follows.
[[nodiscard]] uint64_t relative_array_scale(uint64_t length, uint64_t runs) noexcept;

/// While the reference is chosen, each of its cells takes this memory. It may always have one cell
/// for so much of the scale, and as many as the scale if the memory allows.
inline constexpr uint64_t kBytesAReferenceCell = 36;
inline constexpr uint64_t kScaleACertainCell = 5;

/// Where phrases would be shorter than the option `locate_block` on average, the cells are stored
/// as they are. Passes over the suffix array a few times, and never holds it.
[[nodiscard]] RelativeArray build_relative_array(const construct::Runs& runs,
                                                 const engine::BuildContext& context);

}  // namespace runfold::move
