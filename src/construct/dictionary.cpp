#include "construct/dictionary.hpp"

#include <cstring>

namespace runfold::construct {
namespace {

size_t common_suffix(std::string_view a, std::string_view b) noexcept {
  const size_t most = std::min(a.size(), b.size());
  const char* a_end = a.data() + a.size();
  const char* b_end = b.data() + b.size();
  size_t same = 0;
  for (; same + 8 <= most; same += 8) {
    const uint64_t difference =
        succinct::load_word(a_end - same - 8) ^ succinct::load_word(b_end - same - 8);
    if (difference != 0) return same + std::countl_zero(difference) / 8;
  }
  while (same < most && *(a_end - same - 1) == *(b_end - same - 1)) ++same;
  return same;
}

}  // namespace

Dictionary::Dictionary(const Parse& parse, std::string_view bytes, uint64_t longest_short)
    : symbol_count_(kFirstByte + bytes.size()),
      symbol_bits_(succinct::width_for(bytes.size() | 1)),
      overlap_(parse.window) {
  const SymbolTable symbols = symbol_table(bytes);
  order_phrases(parse, symbols);
  pack_phrases(parse, symbols, longest_short);
}

void Dictionary::order_phrases(const Parse& parse, const SymbolTable& symbols) {
  struct Item {
    uint64_t last_symbols;  // the last is the highest, and what is missing is zero
    uint32_t id;
  };
  store::Buffer<Item> items(parse.phrase_count());
  for (uint32_t id = 0; id < items.size(); ++id) {
    const std::string_view phrase = parse.phrase(id);
    uint64_t key = 0;
    uint64_t free_bits = parse.closes[id] ? 64 - symbol_bits_ : 64;
    for (size_t i = phrase.size(); i > 0 && free_bits >= symbol_bits_; --i) {
      free_bits -= symbol_bits_;
      key |= (symbols[static_cast<uint8_t>(phrase[i - 1])] - uint64_t{kSeparator}) << free_bits;
    }
    items[id] = {key, id};
    closing_count_ += parse.closes[id] ? 1 : 0;
  }
  std::sort(items.begin(), items.end(), [&](const Item& x, const Item& y) {
    if (x.last_symbols != y.last_symbols) return x.last_symbols < y.last_symbols;
    const std::string_view a = parse.phrase(x.id);
    const std::string_view b = parse.phrase(y.id);
    const size_t same = common_suffix(a, b);
    if (same == a.size() || same == b.size()) return a.size() < b.size();
    return static_cast<uint8_t>(a[a.size() - 1 - same]) <
           static_cast<uint8_t>(b[b.size() - 1 - same]);
  });
  parse_ids_ = store::Buffer<uint32_t>(items.size());
  for (size_t i = 0; i < items.size(); ++i) parse_ids_[i] = items[i].id;
}

void Dictionary::pack_phrases(const Parse& parse, const SymbolTable& symbols,
                              uint64_t longest_short) {
  constexpr uint32_t kAhead = 8;
  const uint64_t bits = symbol_bits_;
  const uint64_t cells = kWindow + parse.bytes.size() + closing_count_;
  words_ = store::Buffer<uint64_t>(succinct::packed_words(cells, bits));
  char* out = reinterpret_cast<char*>(words_.data()) + kWindow * bits / 8;
  uint64_t pending = 0;
  uint64_t pending_bits = 0;
  const auto put = [&](uint64_t value, uint64_t count) {
    pending |= value << pending_bits;
    pending_bits += count * bits;
    std::memcpy(out, &pending, sizeof pending);
    out += pending_bits / 8;
    pending >>= pending_bits / 8 * 8;
    pending_bits %= 8;
  };

  phrases_ = store::Buffer<Phrase>(phrase_count() + size_t{1});
  phrases_[0].start = kWindow;
  std::string_view previous;
  for (uint32_t i = 0; i < phrase_count(); ++i) {
    if (i + 2 * kAhead < phrase_count()) {
      store::prefetch(&parse.starts[parse_ids_[i + 2 * kAhead]]);
      const std::string_view coming = parse.phrase(parse_ids_[i + kAhead]);
      store::prefetch(coming.data());
      store::prefetch(coming.data() + coming.size());
    }
    const std::string_view phrase = parse.phrase(parse_ids_[i]);
    const uint64_t separator = i < closing_count_ ? 1 : 0;
    if (i != 0 && i != closing_count_) {
      phrases_[i].shared = common_suffix(previous, phrase) + separator;
    }
    phrases_[i + 1].start = phrases_[i].start + phrase.size() + separator;
    is_long_.push_back(is_long_phrase(phrase, longest_short));
    previous = phrase;

    const auto cell = [&](size_t k) {
      return symbols[static_cast<uint8_t>(phrase[k])] - uint64_t{kSeparator};
    };
    put(0, separator);
    size_t k = phrase.size();
    for (; k >= 4; k -= 4) {
      put(((cell(k - 4) << bits | cell(k - 3)) << bits | cell(k - 2)) << bits | cell(k - 1), 4);
    }
    for (; k > 0; --k) put(cell(k - 1), 1);
  }
}

}  // namespace runfold::construct
