#pragma once

#include <cstdint>
#include <string_view>

#include "construct/parse.hpp"
#include "store/prefetch.hpp"

namespace runfold::construct {

/// Finds the phrases of a Parse by their bytes. Hashes only pick the candidates; the bytes decide.
class PhraseTable {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  [[nodiscard]] static uint64_t hash(std::string_view bytes, bool closes) noexcept;

  void prefetch(uint64_t hash) const noexcept { store::prefetch(&slots_[home(hash >> 32)]); }

  /// The first phrase that may have this hash, or kAbsent. Many threads may ask while none adds.
  [[nodiscard]] uint32_t guess(uint64_t hash) const noexcept {
    size_t i = home(hash >> 32);
    while (slots_[i].number != 0 && slots_[i].tag != hash >> 32) i = home(i + 1);
    return slots_[i].number - 1;
  }

  /// The phrase's number, or kAbsent.
  [[nodiscard]] uint32_t find(const Parse& parse, std::string_view bytes, bool closes,
                              uint64_t hash) const noexcept;

  /// Adds an absent phrase to the table and to the dictionary of `parse`, and gives its number.
  uint32_t add(Parse& parse, std::string_view bytes, bool closes, uint64_t hash);

 private:
  struct Slot {
    uint32_t tag;     // the high half of the hash
    uint32_t number;  // one more than the phrase's; 0 in a free slot
  };

  [[nodiscard]] size_t home(uint64_t tag) const noexcept { return tag & (slots_.size() - 1); }
  void place(Slot slot) noexcept;

  store::Buffer<Slot> slots_{16};
};

}  // namespace runfold::construct
