#include "construct/dictionary.hpp"

#include <algorithm>
#include <bit>

#include "construct/suffix_sort.hpp"
#include "store/prefetch.hpp"
#include "succinct/packed_array.hpp"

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

Dictionary::Dictionary(const Parse& parse, std::string_view bytes, bool wide) {
  order_phrases(parse);
  if (bytes.size() < 256) {
    sort(parse, bytes, wide, byte_text_);
  } else {
    sort(parse, bytes, wide, word_text_);
  }
  phrase_ends_ = store::Buffer<PhraseEnds>(size_ / 32 + 1);
  for (uint64_t i = 0; i < parse.phrase_count(); ++i) {
    const uint64_t last = phrases_[i].end - 1;
    phrase_ends_[last / 32].ends |= 1U << (last % 32);
  }
  for (uint64_t i = 1; i < phrase_ends_.size(); ++i) {
    phrase_ends_[i].ended_before =
        phrase_ends_[i - 1].ended_before + std::popcount(phrase_ends_[i - 1].ends);
  }
}

void Dictionary::order_phrases(const Parse& parse) {
  struct Item {
    std::string_view bytes;
    uint32_t id;
    bool closes;
  };
  store::Buffer<Item> items(parse.phrase_count());
  for (uint32_t id = 0; id < items.size(); ++id)
    items[id] = {parse.phrase(id), id, parse.closes[id]};
  std::sort(items.begin(), items.end(), [](const Item& a, const Item& b) {
    if (a.closes != b.closes) return a.closes;
    const size_t same = common_suffix(a.bytes, b.bytes);
    if (same == a.bytes.size() || same == b.bytes.size()) return a.bytes.size() < b.bytes.size();
    return a.bytes[a.bytes.size() - 1 - same] < b.bytes[b.bytes.size() - 1 - same];
  });
  phrases_ = store::Buffer<Phrase>(items.size() + 1);
  for (size_t i = 0; i < items.size(); ++i) {
    const Item& item = items[i];
    const uint64_t separator = item.closes ? 1 : 0;
    Phrase& phrase = phrases_[i];
    phrase.length = item.bytes.size() + separator;
    phrase.end = size_ += phrase.length;
    phrase.id = item.id;
    phrase.overlap = item.closes ? 0 : static_cast<uint32_t>(parse.window);
    if (i > 0 && items[i - 1].closes == item.closes) {
      phrase.shared = common_suffix(items[i - 1].bytes, item.bytes) + separator;
    }
  }
}

// The suffixes that matter are prefix-free, so the phrases need no marks between them.
template <class Cell>
void Dictionary::sort(const Parse& parse, std::string_view bytes, bool wide,
                      store::Buffer<Cell>& text) {
  const SymbolTable symbols = symbol_table(bytes);
  text = store::Buffer<Cell>(size_);  // separators are the zeros left over
  for (uint64_t i = 0; i < parse.phrase_count(); ++i) {
    Cell* out = text.data() + phrases_[i].end - phrases_[i].length;
    for (const char byte : parse.phrase(phrases_[i].id)) {
      *out++ = static_cast<Cell>(symbols[static_cast<uint8_t>(byte)] - 1);
    }
  }
  if (wide || size_ > INT32_MAX) {
    order_ = sort_suffixes<int64_t, Cell>(text, bytes.size() + 1);
  } else {
    order_ = sort_suffixes<int32_t, Cell>(text, bytes.size() + 1);
  }
}

// Each pass prefetches for the next, as every entry leads to three places at random.
std::vector<PhraseSuffix> Dictionary::suffixes(uint64_t from, uint64_t to) const {
  constexpr uint64_t kPass = 128;
  std::vector<PhraseSuffix> found;
  found.reserve(to - from);
  std::array<uint64_t, kPass> positions{};
  std::array<uint32_t, kPass> owners{};
  for (; from < to; from += kPass) {
    const uint64_t count = std::min(kPass, to - from);
    std::visit([&](const auto& order) { std::copy_n(&order[from], count, positions.begin()); },
               order_);
    for (uint64_t i = 0; i < count; ++i) store::prefetch(&phrase_ends_[positions[i] / 32]);
    for (uint64_t i = 0; i < count; ++i) {
      const PhraseEnds ends = phrase_ends_[positions[i] / 32];
      owners[i] =
          ends.ended_before + std::popcount(ends.ends & succinct::low_mask(positions[i] % 32));
      store::prefetch(&phrases_[owners[i]]);
      store::prefetch(&phrases_[owners[i] + 1]);
      if (!byte_text_.empty()) store::prefetch(&byte_text_[positions[i]]);
    }
    for (uint64_t i = 0; i < count; ++i) {
      const Phrase& phrase = phrases_[owners[i]];
      const uint64_t length = phrase.end - positions[i];
      if (length <= std::max<uint64_t>(phrase.overlap, phrase.shared)) continue;
      bool mixed = length == phrase.length;
      uint32_t end = owners[i] + 1;
      for (; phrases_[end].shared >= length; ++end) mixed |= phrases_[end].shared == length;
      found.push_back(
          {owners[i], end, length, mixed ? PhraseSuffix::kMixed : symbol_at(positions[i] - 1)});
    }
  }
  return found;
}

}  // namespace runfold::construct
