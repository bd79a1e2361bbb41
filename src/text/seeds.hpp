#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "construct/parse.hpp"
#include "store/buffer.hpp"
#include "succinct/packed_array.hpp"

namespace runfold::text {

/// Proposes sources for a known phrase: its first and its latest use. Two cells a phrase.
class PhraseSeeds {
 public:
  /// A use is an entry of the parse, or with this bit a position in the text before the parse.
  static constexpr uint64_t kEarlier = uint64_t{1} << 63;

  explicit PhraseSeeds(const construct::Parse& parse)
      : sequence_(parse.sequence), uses_(parse.phrase_count()) {}

  void set_earlier(uint32_t phrase, uint64_t first, uint64_t latest) noexcept {
    uses_[phrase] = {(kEarlier | first) + 1, (kEarlier | latest) + 1};
  }

  /// Earlier uses of the phrase of `entry`, which must not decrease from call to call.
  [[nodiscard]] std::optional<std::array<uint64_t, 2>> before(uint64_t entry) noexcept {
    for (; seen_ < entry; ++seen_) {
      Uses& uses = uses_[sequence_[seen_]];
      if (uses.first == 0) uses.first = seen_ + 1;
      uses.latest = seen_ + 1;
    }
    const Uses& uses = uses_[sequence_[entry]];
    if (uses.first == 0) return std::nullopt;
    return std::array{uses.first - 1, uses.latest - 1};
  }

 private:
  struct Uses {  // plus one, so that 0 is none
    uint64_t first;
    uint64_t latest;
  };

  const store::Buffer<uint32_t>& sequence_;
  store::Buffer<Uses> uses_;
  uint64_t seen_ = 0;
};

/// Proposes sources inside new phrases, from the last 16 bytes that were fed to it.
///
/// Every window is looked up and every eighth is entered, so a repeat of 23 bytes is found unless
/// the table, of at most 4 MB, has forgotten it.
class WindowSeeds {
 public:
  explicit WindowSeeds(uint64_t bytes)
      : width_(std::clamp<uint64_t>(std::bit_width(bytes / kSpacing), 4, 19)),
        slots_(uint64_t{1} << width_) {}

  /// Feeds the byte at `position`. Returns an earlier position that likely ends the same window.
  [[nodiscard]] std::optional<uint64_t> feed(uint64_t position, char byte) noexcept {
    older_ = (older_ << 8) | (newer_ >> 56);
    newer_ = (newer_ << 8) | static_cast<uint8_t>(byte);
    const uint64_t mixed = older_ * 0x9e3779b97f4a7c15 + newer_;
    const uint64_t hash = (mixed ^ (mixed >> 32)) * 0xd6e8feb86659fd93;
    const uint64_t tag = (hash >> 24 | 1) & succinct::low_mask(kTagBits);
    uint64_t& slot = slots_[hash >> (64 - width_)];
    const uint64_t old = slot;
    if (position % kSpacing == 0) slot = (position << kTagBits) | tag;
    if ((old & succinct::low_mask(kTagBits)) != tag || old >> kTagBits >= position)
      return std::nullopt;
    return old >> kTagBits;
  }

  [[nodiscard]] uint64_t bytes() const noexcept { return slots_.size() * sizeof(uint64_t); }

 private:
  static constexpr uint64_t kSpacing = 8;
  static constexpr uint64_t kTagBits = 18;

  uint64_t width_;
  store::Buffer<uint64_t> slots_;
  uint64_t older_ = 0;
  uint64_t newer_ = 0;
};

}  // namespace runfold::text
