#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "store/buffer.hpp"
#include "succinct/packed_array.hpp"

namespace runfold::construct {

/// The numbers below keys.size(), ordered by their keys, which are distinct and below `universe`.
///
/// One pass spreads the keys over buckets that fit the cache, and a radix sort finishes each. Word
/// must hold `universe`. Beside the result it needs one Word a key.
///
/// `on_bucket` sees the items of each bucket in order, each with its `key` and its `number`.
template <class Word, class OnBucket>
[[nodiscard]] store::Buffer<Word> order_by_keys(const succinct::PackedBuffer& keys,
                                                uint64_t universe, OnBucket on_bucket) {
  constexpr uint64_t kTopBits = 10;
  constexpr uint64_t kDigitBits = 9;
  const uint64_t shift = std::max(succinct::width_for(universe), kTopBits) - kTopBits;
  std::vector<uint64_t> next((universe >> shift) + 2);
  for (uint64_t i = 0; i < keys.size(); ++i) ++next[(keys[i] >> shift) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  store::Buffer<Word> order(keys.size());
  store::Buffer<Word> spread(keys.size());
  for (uint64_t i = 0; i < keys.size(); ++i) {
    const uint64_t slot = next[keys[i] >> shift]++;
    order[slot] = static_cast<Word>(i);
    spread[slot] = static_cast<Word>(keys[i]);
  }

  struct Item {
    Word key;
    Word number;
  };
  std::vector<Item> items;
  std::vector<Item> spare;
  std::vector<uint64_t> counts;
  uint64_t begin = 0;
  for (const uint64_t end : next) {
    items.resize(end - begin);
    spare.resize(end - begin);
    for (uint64_t i = begin; i < end; ++i) items[i - begin] = {spread[i], order[i]};
    if (items.size() < 64) {
      std::sort(items.begin(), items.end(), [](Item a, Item b) { return a.key < b.key; });
    } else {
      for (uint64_t low = 0; low < shift; low += kDigitBits) {
        const auto digit = [low](Item item) { return (item.key >> low) % (1 << kDigitBits); };
        counts.assign((1 << kDigitBits) + 1, 0);
        for (const Item item : items) ++counts[digit(item) + 1];
        std::partial_sum(counts.begin(), counts.end(), counts.begin());
        for (const Item item : items) spare[counts[digit(item)]++] = item;
        items.swap(spare);
      }
    }
    for (const Item item : items) order[begin++] = item.number;
    on_bucket(items);
  }
  return order;
}

template <class Word>
[[nodiscard]] store::Buffer<Word> order_by_keys(const succinct::PackedBuffer& keys,
                                                uint64_t universe) {
  return order_by_keys<Word>(keys, universe, [](const auto& /*items*/) {});
}

}  // namespace runfold::construct
