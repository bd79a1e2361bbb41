#include "construct/phrase_table.hpp"

#include <xxhash.h>

#include "runfold/error.hpp"

namespace runfold::construct {

uint64_t PhraseTable::hash(std::string_view bytes, bool closes) noexcept {
  const uint64_t hash = XXH3_64bits(bytes.data(), bytes.size());
  return closes ? ~hash : hash;
}

uint32_t PhraseTable::find(const Parse& parse, std::string_view bytes, bool closes,
                           uint64_t hash) const noexcept {
  for (size_t i = home(hash >> 32); slots_[i].number != 0; i = home(i + 1)) {
    const uint32_t id = slots_[i].number - 1;
    if (slots_[i].tag == hash >> 32 && parse.phrase(id) == bytes && parse.closes[id] == closes) {
      return id;
    }
  }
  return kAbsent;
}

uint32_t PhraseTable::add(Parse& parse, std::string_view bytes, bool closes, uint64_t hash) {
  const auto id = static_cast<uint32_t>(parse.phrase_count());
  if (id == INT32_MAX) {
    throw InputError("the collection has more than 2^31 distinct phrases; index it in parts");
  }
  if (2 * parse.phrase_count() >= slots_.size()) {
    const auto earlier = std::exchange(slots_, store::Buffer<Slot>(2 * slots_.size()));
    for (const Slot slot : earlier) {
      if (slot.number != 0) place(slot);
    }
  }
  place({static_cast<uint32_t>(hash >> 32), id + 1});
  parse.bytes.append(bytes);
  parse.starts.push_back(parse.bytes.size());
  parse.closes.push_back(closes);
  return id;
}

void PhraseTable::place(Slot slot) noexcept {
  size_t i = home(slot.tag);
  while (slots_[i].number != 0) i = home(i + 1);
  slots_[i] = slot;
}

}  // namespace runfold::construct
