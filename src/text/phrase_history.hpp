#pragma once

#include <cstdint>
#include <optional>

#include "store/buffer.hpp"

namespace runfold::text {

/// The first and the latest position of each phrase of the batches so far, by the phrase's hash. It
/// takes 20 to 40 bytes a phrase. Two phrases may be taken for one, so check what it says.
class PhraseHistory {
 public:
  struct Uses {
    uint64_t first;
    uint64_t latest;
  };

  [[nodiscard]] std::optional<Uses> find(uint64_t hash) const noexcept;

  /// Keeps the first position of a phrase that it knows.
  void add(uint64_t hash, Uses uses);

  [[nodiscard]] uint64_t size() const noexcept { return size_; }
  [[nodiscard]] uint64_t bytes() const noexcept { return slots_.size() * sizeof(Slot); }

 private:
  /// The tag is in two halves, and is 0 in a free slot.
  struct Slot {
    uint64_t first : 48;
    uint64_t high_tag : 16;
    uint64_t latest : 48;
    uint64_t low_tag : 16;

    [[nodiscard]] uint64_t tag() const noexcept { return (uint64_t{high_tag} << 16) | low_tag; }
  };

  [[nodiscard]] static uint64_t tag_of(uint64_t hash) noexcept {
    return std::max<uint64_t>(hash >> 32, 1);
  }

  /// The slot that has this tag, or else the free one for it.
  [[nodiscard]] uint64_t place_of(uint64_t tag) const noexcept;

  store::Buffer<Slot> slots_{16};
  uint64_t size_ = 0;
};

}  // namespace runfold::text
