#include "construct/long_suffixes.hpp"

#include "construct/suffix_sort.hpp"

namespace runfold::construct {

LongSuffixes::LongSuffixes(const Dictionary& dictionary, bool wide) {
  uint64_t symbols = 0;
  for (uint32_t phrase = 0; phrase < dictionary.phrase_count(); ++phrase) {
    if (!dictionary.is_long(phrase)) continue;
    symbols += dictionary.length(phrase);
    ended_before_.resize((symbols + kBlock - 1) / kBlock, phrases_.size());
    phrases_.push_back(phrase);
    ends_.push_back(symbols);
  }
  if (symbols == 0) return;
  const bool fits_bytes = dictionary.symbol_bits() <= 8;
  if (wide || symbols > INT32_MAX) {
    fits_bytes ? sort<int64_t, uint8_t>(dictionary) : sort<int64_t, uint16_t>(dictionary);
  } else {
    fits_bytes ? sort<int32_t, uint8_t>(dictionary) : sort<int32_t, uint16_t>(dictionary);
  }
}

// Own suffixes are prefix-free, so the phrases need no marks between them.
template <class Index, class Cell>
void LongSuffixes::sort(const Dictionary& dictionary) {
  store::Buffer<Cell> text(ends_.back());
  for (size_t i = 0; i < phrases_.size(); ++i) {
    const uint64_t length = dictionary.length(phrases_[i]);
    for (uint64_t k = 0; k < length; ++k) {
      const Symbol symbol = dictionary.symbol_before(dictionary.address({phrases_[i], k}));
      text[ends_[i] - 1 - k] = static_cast<Cell>(symbol - kSeparator);
    }
  }
  store::Buffer<Index> order =
      sort_suffixes<Index, Cell>(text, dictionary.symbol_count() - kSeparator);
  for (const Index position : order) {
    const SuffixPlace place = place_of(position);
    if (place.length >= dictionary.shortest_own(place.phrase)) order[size_++] = position;
  }
  order_ = std::move(order);
}

SuffixPlace LongSuffixes::place_of(uint64_t position) const noexcept {
  size_t i = ended_before_[position / kBlock];
  while (ends_[i] <= position) ++i;
  return {phrases_[i], ends_[i] - position};
}

SuffixPlace LongSuffixes::operator[](uint64_t rank) const {
  return place_of(std::visit([&](const auto& order) -> uint64_t { return order[rank]; }, order_));
}

}  // namespace runfold::construct
