#include "construct/suffix_buckets.hpp"

#include <algorithm>
#include <cassert>
#include <random>

namespace runfold::construct {

SuffixBuckets::SuffixBuckets(const Dictionary& dictionary, const BucketOptions& options)
    : dictionary_(&dictionary), options_(options), long_suffixes_(dictionary, options.wide) {
  assert(options.bucket_size >= 1);
  std::vector<uint64_t> counts(dictionary.symbol_count(), 1);
  for (const SuffixPlace place : sample(std::max<uint64_t>(dictionary.size() >> 14, 16))) {
    ++counts[dictionary.symbol_before(dictionary.address({place.phrase, place.length - 1}))];
  }
  code_ = SuffixCode(counts);

  borders_.push_back({0, 0, 0});
  uint64_t long_rank = options.bucket_size;
  const auto add_long_borders_below = [&](uint64_t end) {
    for (; long_rank < end; long_rank += options.bucket_size) {
      borders_.push_back(border_at(long_suffixes_[long_rank], long_rank));
    }
  };
  for (const Border& border : short_borders()) {
    add_long_borders_below(border.long_rank);
    borders_.push_back(border);
  }
  add_long_borders_below(long_suffixes_.size());
  borders_.push_back({0, UINT64_MAX, long_suffixes_.size()});
}

/// One in `spacing` of the own suffixes of short phrases, at gaps that no period can match.
std::vector<SuffixPlace> SuffixBuckets::sample(uint64_t spacing) const {
  std::minstd_rand random;
  std::vector<SuffixPlace> places;
  uint64_t skip = spacing / 2;
  for (uint32_t phrase = 0; phrase < dictionary_->phrase_count(); ++phrase) {
    const uint64_t length = dictionary_->length(phrase);
    if (dictionary_->is_long(phrase)) continue;
    uint64_t next = dictionary_->shortest_own(phrase) + skip;
    for (; next <= length; next += 1 + random() % (2 * spacing - 1)) {
      places.push_back({phrase, next});
    }
    skip = next - length - 1;
  }
  return places;
}

// A short suffix differs from a long one within its own length, so the code needs no more.
SuffixBuckets::Border SuffixBuckets::border_at(SuffixPlace place,
                                               uint64_t long_rank) const noexcept {
  uint64_t code = 0;
  for (uint64_t k = place.length - std::min(place.length, kLongestShortPhrase); k < place.length;
       ++k) {
    code = code_.prepend(dictionary_->symbol_before(dictionary_->address({place.phrase, k})), code);
  }
  return {dictionary_->address(place), code, long_rank};
}

std::vector<SuffixBuckets::Border> SuffixBuckets::short_borders() const {
  const auto is_less = [&](SuffixPlace a, SuffixPlace b) {
    return dictionary_->is_less(dictionary_->address(a), dictionary_->address(b));
  };
  const uint64_t samples_a_bucket = std::min<uint64_t>(options_.bucket_size, 8);
  std::vector<SuffixPlace> places = sample(options_.bucket_size / samples_a_bucket);
  std::sort(places.begin(), places.end(), is_less);
  std::vector<Border> borders;
  uint64_t long_rank = 0;
  for (size_t i = samples_a_bucket; i < places.size(); i += samples_a_bucket) {
    for (uint64_t end = long_suffixes_.size(); long_rank < end;) {
      const uint64_t middle = long_rank + (end - long_rank) / 2;
      if (is_less(long_suffixes_[middle], places[i])) {
        long_rank = middle + 1;
      } else {
        end = middle;
      }
    }
    borders.push_back(border_at(places[i], long_rank));
  }
  return borders;
}

}  // namespace runfold::construct
