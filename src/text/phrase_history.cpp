#include "text/phrase_history.hpp"

#include <utility>

namespace runfold::text {

uint64_t PhraseHistory::place_of(uint64_t tag) const noexcept {
  uint64_t place = (static_cast<__uint128_t>(tag) * slots_.size()) >> 32;
  while (slots_[place].tag() != 0 && slots_[place].tag() != tag)
    place = place + 1 == slots_.size() ? 0 : place + 1;
  return place;
}

std::optional<PhraseHistory::Uses> PhraseHistory::find(uint64_t hash) const noexcept {
  const Slot& slot = slots_[place_of(tag_of(hash))];
  if (slot.tag() == 0) return std::nullopt;
  return Uses{slot.first, slot.latest};
}

void PhraseHistory::add(uint64_t hash, Uses uses) {
  if (5 * size_ >= 4 * slots_.size()) {
    for (const Slot& slot : std::exchange(slots_, store::Buffer<Slot>(slots_.size() / 2 * 3))) {
      if (slot.tag() != 0) slots_[place_of(slot.tag())] = slot;
    }
  }
  const uint64_t tag = tag_of(hash);
  Slot& slot = slots_[place_of(tag)];
  size_ += slot.tag() == 0 ? 1 : 0;
  slot = {slot.tag() == 0 ? uses.first : slot.first, tag >> 16, uses.latest, tag & 0xffff};
}

}  // namespace runfold::text
