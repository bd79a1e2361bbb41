#include "construct/bucket_sort.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace runfold::construct {
namespace {

void sort_by_keys(std::vector<KeyedSuffix>& suffixes) {
  constexpr uint64_t kDigits = uint64_t{1} << KeyedSuffix::kKeyBits / 2;
  std::array<uint32_t, kDigits> low{};
  std::array<uint32_t, kDigits> high{};
  for (const KeyedSuffix suffix : suffixes) {
    ++low[suffix.key() % kDigits];
    ++high[suffix.key() / kDigits];
  }
  for (uint32_t digit = 0, low_sum = 0, high_sum = 0; digit < kDigits; ++digit) {
    low_sum += std::exchange(low[digit], low_sum);
    high_sum += std::exchange(high[digit], high_sum);
  }
  std::vector<KeyedSuffix> spare(suffixes.size());
  for (const KeyedSuffix suffix : suffixes) spare[low[suffix.key() % kDigits]++] = suffix;
  for (const KeyedSuffix suffix : spare) suffixes[high[suffix.key() / kDigits]++] = suffix;
}

struct AddressedSuffix {
  uint64_t address;
  uint32_t phrase;
  uint16_t length;
  uint16_t order;  // beside the pivot of the moment
};

/// Sorts at least two suffixes that agree in their first `common_bits`.
///
/// Suffixes with equal keys are mostly variants of one string, which each leave it at another
/// place. So all are compared with one pivot, and ordered by where and to which side they part from
/// it. Only those that part at the same bit are compared again, from there on.
void sort_by_text(const Dictionary& dictionary, AddressedSuffix* begin, AddressedSuffix* end,
                  uint64_t common_bits) {
  constexpr uint16_t kPivot = 0x8000;
  static_assert(9 * kLongestShortPhrase < kPivot);
  if (end - begin == 2) {
    const bool ascends =
        dictionary.difference(begin[0].address, begin[1].address, common_bits).is_less;
    const AddressedSuffix first = begin[ascends ? 0 : 1];
    begin[1] = begin[ascends ? 1 : 0];
    begin[0] = first;
    return;
  }
  std::swap(begin[0], begin[(end - begin) / 2]);
  begin->order = kPivot;
  for (AddressedSuffix* suffix = begin + 1; suffix != end; ++suffix) {
    const auto [bits, is_less] =
        dictionary.difference(suffix->address, begin->address, common_bits);
    suffix->order = static_cast<uint16_t>(bits ^ (static_cast<uint64_t>(is_less) - 1));
  }
  std::sort(begin, end, [](const auto& a, const auto& b) { return a.order < b.order; });
  while (begin != end) {
    const uint16_t order = begin->order;
    AddressedSuffix* stop = begin + 1;
    while (stop != end && stop->order == order) ++stop;
    if (stop - begin > 1) {
      sort_by_text(dictionary, begin, stop, 1 + (order < kPivot ? order : UINT16_MAX - order));
    }
    begin = stop;
  }
}

/// Requires suffixes in the order of their keys.
std::vector<PhraseSuffix> sort_ties(const Dictionary& dictionary,
                                    const std::vector<KeyedSuffix>& keyed) {
  constexpr size_t kAhead = 24;
  const size_t count = keyed.size();
  std::vector<AddressedSuffix> suffixes(count);
  std::vector<PhraseSuffix> sorted(count);
  // Each suffix leads to its phrase and then to its text, so two steps run ahead of the sorting.
  size_t tie = 0;
  for (size_t i = 0; i < count + 2 * kAhead; ++i) {
    if (i < count) dictionary.prefetch_phrase(keyed[i].place().phrase);
    if (const size_t k = i - kAhead; k < count) {
      const SuffixPlace place = keyed[k].place();
      suffixes[k] = {dictionary.address(place), place.phrase, static_cast<uint16_t>(place.length),
                     0};
      dictionary.prefetch_suffix(suffixes[k].address);
    }
    if (i < 2 * kAhead) continue;
    const size_t end = i - 2 * kAhead + 1;
    if (end < count && keyed[end].key() == keyed[tie].key()) continue;
    if (end - tie > 1) sort_by_text(dictionary, &suffixes[tie], suffixes.data() + end, 0);
    for (; tie < end; ++tie) {
      sorted[tie] = dictionary.describe({suffixes[tie].phrase, suffixes[tie].length});
    }
  }
  return sorted;
}

/// Each long suffix finds its place by a galloping search, from the back so that they fit in place.
void merge_in(const Dictionary& dictionary, std::span<const SuffixPlace> of_long,
              std::vector<PhraseSuffix>& sorted) {
  auto rest = static_cast<ptrdiff_t>(sorted.size());
  sorted.reserve(sorted.size() + of_long.size());
  sorted.resize(sorted.size() + of_long.size());
  auto out = sorted.end();
  for (size_t i = of_long.size(); i-- > 0;) {
    const uint64_t address = dictionary.address(of_long[i]);
    const auto is_before = [&](const PhraseSuffix& suffix) {
      return dictionary.is_less(dictionary.address({suffix.first, suffix.length}), address);
    };
    ptrdiff_t high = rest;
    ptrdiff_t step = 1;
    for (; step <= high && !is_before(sorted[high - step]); step *= 2) high -= step;
    const auto place = std::partition_point(
        sorted.begin() + std::max<ptrdiff_t>(high - step + 1, 0), sorted.begin() + high, is_before);
    out = std::move_backward(place, sorted.begin() + rest, out);
    *--out = dictionary.describe(of_long[i]);
    rest = place - sorted.begin();
  }
}

}  // namespace

std::vector<PhraseSuffix> sort_bucket(const Dictionary& dictionary,
                                      std::vector<KeyedSuffix> of_short,
                                      std::span<const SuffixPlace> of_long) {
  sort_by_keys(of_short);
  std::vector<PhraseSuffix> sorted = sort_ties(dictionary, of_short);
  merge_in(dictionary, of_long, sorted);
  return sorted;
}

}  // namespace runfold::construct
