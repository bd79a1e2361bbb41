#include "move/relative_array.hpp"

namespace runfold::move {

void RelativeArray::check_against(const engine::TextMetadata& metadata) const {
  store::require(narrow_reference.empty() != wide_reference.empty(), "there is one reference");
  store::require(starts.size() == positions.size() + 1 && sources.size() == positions.size() &&
                     starts.universe() == metadata.length + 1,
                 "each phrase has a start, a position and a source");
}

void RelativeArray::audit_against(const engine::TextMetadata& metadata,
                                  const engine::Bounds& bounds) const {
  store::require(starts[0] == 0 && starts[positions.size()] == metadata.length,
                 "the phrases cover the suffix array");
  store::require(positions.all_below(metadata.length), "each phrase starts with a text position");
  const uint64_t cells = narrow_reference.size() + wide_reference.size();
  visit([&](const auto* reference) {
    for (uint64_t phrase = 0; phrase < positions.size(); ++phrase) {
      const uint64_t length = starts[phrase + 1] - starts[phrase];
      store::require(
          length >= 1 && length <= kLongestPhrase && sources[phrase] + length + kChunk <= cells,
          "each phrase lies in the reference");
      const auto* from = reference + sources[phrase];
      const uint64_t shift = bounds.place(metadata, positions[phrase]) - from[0];
      for (uint64_t i = 1; i < length; ++i) {
        const engine::Place place = from[i] + shift;
        const uint64_t document = place >> metadata.offset_bits;
        store::require(document < metadata.documents &&
                           place - metadata.place(document, 0) <= bounds.length(document),
                       "each phrase gives places in the text");
      }
    }
  });
}

}  // namespace runfold::move
