#pragma once

#include <cstdint>
#include <string_view>

#include "store/buffer.hpp"

namespace runfold::construct {

/// Construction finds the rank of about one text position in this many.
inline constexpr uint64_t kLandmarkSpacing = 1 << 16;

/// A prefix-free parse of a collection (Boucher et al., Algorithms for Molecular Biology 2019).
///
/// The text is the documents in order, each followed by one separator that is no byte. A phrase
/// reaches from a trigger, or the start of a document, to the end of the next trigger, so it
/// overlaps the next phrase by `window` bytes. The last phrase of a document ends with the
/// separator instead and overlaps nothing. Unlike in the paper, no phrase spans two documents.
struct Parse {
  uint64_t window = 0;
  uint64_t length = 0;  ///< Of the text, separators included.

  store::Buffer<char> bytes;  ///< The distinct phrases in order of first use, no separators.
  store::Buffer<uint64_t>
      starts;                  ///< Where each phrase starts in `bytes`, and where the last ends.
  store::Buffer<bool> closes;  ///< Whether a separator follows the phrase's bytes.
  store::Buffer<uint32_t> sequence;  ///< The text, as phrase numbers.

  [[nodiscard]] uint64_t phrase_count() const noexcept { return closes.size(); }

  /// The bytes of a phrase, overlap included.
  [[nodiscard]] std::string_view phrase(uint64_t id) const noexcept {
    return {bytes.data() + starts[id], starts[id + 1] - starts[id]};
  }

  /// The distance in the text from the start of a phrase to the start of the next; at least 1.
  [[nodiscard]] uint64_t advance(uint64_t id) const noexcept {
    return closes[id] ? phrase(id).size() + 1 : phrase(id).size() - window;
  }
};

}  // namespace runfold::construct
