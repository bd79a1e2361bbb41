#include "construct/suffix_wave.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <mutex>
#include <numeric>

#include "parallel/tasks.hpp"

namespace runfold::construct {

SuffixWave::SuffixWave(const SuffixBuckets& buckets) : buckets_(buckets) {
  const Dictionary& dictionary = buckets.dictionary();
  const BucketOptions& options = buckets.options();
  const uint64_t room =
      std::max(dictionary.size() * 3 / 2 / sizeof(KeyedSuffix), options.least_wave);
  const uint64_t waves = (buckets.count() * options.bucket_size + room - 1) / room;
  buckets_a_wave_ = (buckets.count() + waves - 1) / waves;

  const uint64_t slice_size = std::clamp<uint64_t>(dictionary.size() / parallel::kMostThreads,
                                                   options.least_slice, 1 << 30);
  uint64_t filled = slice_size;
  for (uint32_t phrase = 0; phrase < dictionary.phrase_count(); ++phrase) {
    if (dictionary.is_long(phrase)) continue;
    if (filled >= slice_size) {
      slices_.push_back({phrase, phrase});
      filled = 0;
    }
    slices_.back().end = phrase + 1;
    filled += dictionary.length(phrase);
  }
  starts_ = store::Buffer<uint32_t>(slices_.size() * (buckets_a_wave_ + 1));
}

void SuffixWave::advance(unsigned threads) {
  begin_ = end_;
  end_ = std::min(begin_ + buckets_a_wave_, buckets_.count());
  index_borders();
  std::mutex growing;
  uint64_t filled = 0;
  parallel::for_each(slices_.size(), threads, [&](size_t slice) {
    const std::vector<KeyedSuffix> found = distribute(slice);
    const std::scoped_lock lock(growing);
    slices_[slice].offset = filled;
    filled += found.size();
    suffixes_.grow_to(std::max(filled, suffixes_.size()));
    std::copy(found.begin(), found.end(), suffixes_.begin() + slices_[slice].offset);
  });
}

void SuffixWave::index_borders() {
  const uint64_t low = buckets_.border(begin_).code;
  const uint64_t span = buckets_.border(end_).code - low;
  const uint64_t range_bits = succinct::width_for(16 * (end_ - begin_));
  range_shift_ = std::max(succinct::width_for(span), range_bits) - range_bits;
  borders_below_.assign((span >> range_shift_) + 2, 0);
  for (uint64_t bucket = begin_; bucket <= end_; ++bucket) {
    ++borders_below_[((buckets_.border(bucket).code - low) >> range_shift_) + 1];
  }
  std::partial_sum(borders_below_.begin(), borders_below_.end(), borders_below_.begin());
}

/// The own suffixes whose codes lie between those of the wave's outer borders, or equal them.
std::vector<SuffixWave::CodedSuffix> SuffixWave::scan(const Slice& slice) const {
  const Dictionary& dictionary = buckets_.dictionary();
  const uint64_t low = buckets_.border(begin_).code;
  const uint64_t span = buckets_.border(end_).code - low;
  const uint64_t bits = dictionary.symbol_bits();
  std::vector<CodedSuffix> found;
  std::array<CodedSuffix, kLongestShortPhrase + 1> of_phrase;
  std::array<uint64_t, kLongestShortPhrase + 1> codes{};  // by length, kept for the next phrase
  uint64_t known = 0;
  for (uint32_t phrase = slice.first; phrase < slice.end; ++phrase) {
    known = std::min(known, dictionary.shared(phrase));
    const uint64_t length = dictionary.length(phrase);
    if (dictionary.is_long(phrase)) continue;
    const uint64_t shortest = dictionary.shortest_own(phrase);
    uint64_t address = dictionary.address({phrase, known});
    uint64_t code = codes[known];
    size_t count = 0;
    for (; known < length; address += bits) {
      code = buckets_.code().prepend(dictionary.symbol_before(address), code);
      codes[++known] = code;
      of_phrase[count] = {code, KeyedSuffix({phrase, known})};
      count += static_cast<size_t>(code - low <= span) & static_cast<size_t>(known >= shortest);
    }
    found.insert(found.end(), of_phrase.begin(), of_phrase.begin() + count);
  }
  return found;
}

/// Counts from begin_. A suffix outside the wave gets end_ - begin_ or more.
uint64_t SuffixWave::bucket_of(const CodedSuffix& coded) const noexcept {
  const uint64_t range = (coded.code - buckets_.border(begin_).code) >> range_shift_;
  uint64_t passed = borders_below_[range];
  for (uint64_t end = borders_below_[range + 1]; passed < end;) {
    const uint64_t middle = passed + (end - passed) / 2;
    const uint64_t bucket = begin_ + middle;
    const SuffixBuckets::Border& border = buckets_.border(bucket);
    bool is_before = coded.code < border.code || bucket == buckets_.count();
    if (coded.code == border.code && bucket != 0 && !is_before) {
      const Dictionary& dictionary = buckets_.dictionary();
      is_before = dictionary.is_less(dictionary.address(coded.suffix.place()), border.address);
    }
    if (is_before) {
      end = middle;
    } else {
      passed = middle + 1;
    }
  }
  return passed - 1;
}

/// The slice's suffixes with their keys, bucket by bucket. Sets the slice's row of starts_.
std::vector<KeyedSuffix> SuffixWave::distribute(size_t slice) {
  std::vector<CodedSuffix> found = scan(slices_[slice]);
  std::vector<uint32_t> next(end_ - begin_ + 1);
  size_t count = 0;
  for (const CodedSuffix coded : found) {
    const uint64_t bucket = bucket_of(coded);
    if (bucket >= end_ - begin_) continue;
    const uint64_t low = buckets_.border(begin_ + bucket).code;
    const uint64_t span = buckets_.border(begin_ + bucket + 1).code - low;
    // From here on, the bucket stands in the place of the code.
    found[count++] = {bucket,
                      coded.suffix.with_key((coded.code - low) << std::countl_zero(span | 1))};
    ++next[bucket + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::copy(next.begin(), next.end(), &starts_[slice * (buckets_a_wave_ + 1)]);
  std::vector<KeyedSuffix> distributed(count);
  for (size_t i = 0; i < count; ++i) distributed[next[found[i].code]++] = found[i].suffix;
  return distributed;
}

std::vector<PhraseSuffix> SuffixWave::sorted(uint64_t bucket) const {
  constexpr size_t kAhead = 2;
  std::vector<std::span<const KeyedSuffix>> parts(slices_.size());
  size_t count = 0;
  for (size_t slice = 0; slice < slices_.size(); ++slice) {
    const uint32_t* start = &starts_[slice * (buckets_a_wave_ + 1) + bucket - begin_];
    parts[slice] = {suffixes_.data() + slices_[slice].offset + start[0], start[1] - start[0]};
    count += parts[slice].size();
  }
  std::vector<KeyedSuffix> of_short;
  of_short.reserve(count);
  for (size_t slice = 0; slice < parts.size(); ++slice) {
    if (slice + kAhead < parts.size()) {
      const std::span<const KeyedSuffix> coming = parts[slice + kAhead];
      for (size_t i = 0; i < coming.size(); i += 8) store::prefetch(&coming[i]);
    }
    of_short.insert(of_short.end(), parts[slice].begin(), parts[slice].end());
  }
  std::vector<SuffixPlace> of_long;
  for (uint64_t rank = buckets_.border(bucket).long_rank;
       rank < buckets_.border(bucket + 1).long_rank; ++rank) {
    of_long.push_back(buckets_.long_suffixes()[rank]);
  }
  return sort_bucket(buckets_.dictionary(), std::move(of_short), of_long);
}

}  // namespace runfold::construct
