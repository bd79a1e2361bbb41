#include "construct/occurrences.hpp"

#include <algorithm>

#include "construct/suffix_sort.hpp"
#include "store/prefetch.hpp"

namespace runfold::construct {
namespace {

/// The phrases in the order of their text. None is a prefix of another, counting the separator.
store::Buffer<uint32_t> phrases_in_order(const Parse& parse, std::string_view bytes) {
  struct Item {
    uint64_t prefix;
    uint32_t id;
  };
  const SymbolTable symbols = symbol_table(bytes);
  const uint64_t bits = succinct::width_for(kFirstByte + bytes.size() - 1);
  store::Buffer<Item> items(parse.phrase_count());
  for (uint32_t id = 0; id < items.size(); ++id) {
    uint64_t prefix = 0;
    uint64_t shift = 64;
    for (const char byte : parse.phrase(id).substr(0, 64 / bits)) {
      prefix |= uint64_t{symbols[static_cast<uint8_t>(byte)]} << (shift -= bits);
    }
    items[id] = {prefix, id};
  }
  std::sort(items.begin(), items.end(), [&](const Item& a, const Item& b) {
    return a.prefix != b.prefix ? a.prefix < b.prefix : parse.phrase(a.id) < parse.phrase(b.id);
  });
  store::Buffer<uint32_t> ids(items.size());
  for (size_t i = 0; i < ids.size(); ++i) ids[i] = items[i].id;
  return ids;
}

}  // namespace

template <class Index>
Occurrences<Index>::Occurrences(const Parse& parse, store::Buffer<uint32_t> sequence,
                                std::string_view bytes)
    : list_starts(parse.phrase_count() + 1),
      ends(succinct::width_for(parse.length)),
      letters_(std::move(sequence)) {
  {
    const store::Buffer<uint32_t> ids = phrases_in_order(parse, bytes);
    store::Buffer<uint32_t> letter_of(ids.size());
    for (uint32_t letter = 0; letter < ids.size(); ++letter) letter_of[ids[letter]] = letter;
    uint64_t position = 0;
    for (uint32_t& id : letters_) {
      position += parse.advance(id);
      ends.push_back(position + (parse.closes[id] ? 0 : parse.window));
      ++list_starts[id + 1];
      id = letter_of[id];
    }
    const SymbolTable symbols = symbol_table(bytes);
    next_slots_ = store::Buffer<Index>(ids.size());
    last_symbols_ = store::Buffer<Symbol>(ids.size());
    for (uint32_t id = 0; id < ids.size(); ++id) {
      list_starts[id + 1] += list_starts[id];
      next_slots_[letter_of[id]] = list_starts[id];
      last_symbols_[letter_of[id]] =
          parse.closes[id] ? kSeparator
                           : symbols[static_cast<uint8_t>(parse.phrase(id)[parse.advance(id) - 1])];
    }
  }
  order = sort_suffixes<Index, uint32_t>(letters_, parse.phrase_count());
}

template <class Index>
void Occurrences<Index>::fill_lists() {
  store::Buffer<uint32_t> letters = std::move(letters_);
  store::Buffer<Index> next = std::move(next_slots_);
  const store::Buffer<Symbol> last_symbols = std::move(last_symbols_);
  constexpr uint32_t kFlag = uint32_t{1} << 31;  // no letter has it
  for (uint64_t i = 0, next_landmark = 1; i + 1 < letters.size(); ++i) {
    if (ends[i] / kLandmarkSpacing < next_landmark) continue;
    next_landmark = ends[i] / kLandmarkSpacing + 1;
    letters[i + 1] |= kFlag;
  }

  constexpr uint64_t kAhead = 32;
  ranks = store::Buffer<Index>(letters.size());
  before = store::Buffer<Symbol>(letters.size());
  for (uint64_t rank = 0; rank <= letters.size(); ++rank) {
    if (rank + kAhead < order.size()) store::prefetch(&letters[order[rank + kAhead]]);
    if (rank > 0 && order[rank - 1] == 0) continue;  // nothing occurs before the whole parse
    const uint64_t i = index(static_cast<Index>(rank));
    const Index slot = next[letters[i] & ~kFlag]++;
    ranks[slot] = static_cast<Index>(rank);
    before[slot] = (i == 0 ? kTerminator : last_symbols[letters[i - 1] & ~kFlag]) |
                   ((letters[i] & kFlag) != 0 ? kLandmark : 0);
  }
}

template struct Occurrences<int32_t>;
template struct Occurrences<int64_t>;

}  // namespace runfold::construct
