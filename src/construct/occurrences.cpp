#include "construct/occurrences.hpp"

#include <algorithm>

#include "construct/suffix_sort.hpp"
#include "store/prefetch.hpp"

namespace runfold::construct {
namespace {

/// The phrases in the order of their text. None is a prefix of another, counting the separator.
store::Buffer<uint32_t> phrases_in_order(const Parse& parse) {
  struct Item {
    uint64_t prefix;
    uint32_t id;
  };
  store::Buffer<Item> items(parse.phrase_count());
  for (uint32_t id = 0; id < items.size(); ++id) {
    std::array<char, 8> prefix{};
    parse.phrase(id).copy(prefix.data(), prefix.size());
    items[id] = {__builtin_bswap64(succinct::load_word(prefix.data())), id};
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
Occurrences<Index>::Occurrences(Parse& parse, std::string_view bytes)
    : list_starts(parse.phrase_count() + 1), ends(succinct::width_for(parse.length)) {
  store::Buffer<uint32_t> sequence = std::move(parse.sequence);
  const store::Buffer<uint32_t> ids = phrases_in_order(parse);
  store::Buffer<uint32_t> letters(ids.size());
  for (uint32_t letter = 0; letter < ids.size(); ++letter) letters[ids[letter]] = letter;
  uint64_t position = 0;
  for (uint32_t& id : sequence) {
    position += parse.advance(id);
    ends.push_back(position + (parse.closes[id] ? 0 : parse.window));
    ++list_starts[id + 1];
    id = letters[id];
  }
  for (size_t id = 0; id < ids.size(); ++id) list_starts[id + 1] += list_starts[id];
  order = sort_suffixes<Index, uint32_t>(sequence, ids.size());

  const SymbolTable symbols = symbol_table(bytes);
  store::Buffer<Index> next(ids.size());
  store::Buffer<Symbol> last_symbols(ids.size());  // the last before the overlap
  for (uint32_t letter = 0; letter < ids.size(); ++letter) {
    const uint32_t id = ids[letter];
    next[letter] = list_starts[id];
    last_symbols[letter] =
        parse.closes[id] ? kSeparator
                         : symbols[static_cast<uint8_t>(parse.phrase(id)[parse.advance(id) - 1])];
  }
  constexpr uint32_t kFlag = uint32_t{1} << 31;  // no letter has it
  for (uint64_t i = 0, next_landmark = 1; i + 1 < sequence.size(); ++i) {
    if (ends[i] / kLandmarkSpacing < next_landmark) continue;
    next_landmark = ends[i] / kLandmarkSpacing + 1;
    sequence[i + 1] |= kFlag;
  }

  constexpr uint64_t kAhead = 32;
  ranks = store::Buffer<Index>(sequence.size());
  before = store::Buffer<Symbol>(sequence.size());
  for (uint64_t rank = 0; rank <= sequence.size(); ++rank) {
    if (rank + kAhead < order.size()) store::prefetch(&sequence[order[rank + kAhead]]);
    if (rank > 0 && order[rank - 1] == 0) continue;  // nothing occurs before the whole parse
    const uint64_t i = index(static_cast<Index>(rank));
    const Index slot = next[sequence[i] & ~kFlag]++;
    ranks[slot] = static_cast<Index>(rank);
    before[slot] = (i == 0 ? kTerminator : last_symbols[sequence[i - 1] & ~kFlag]) |
                   ((sequence[i] & kFlag) != 0 ? kLandmark : 0);
  }
}

template struct Occurrences<int32_t>;
template struct Occurrences<int64_t>;

}  // namespace runfold::construct
