#pragma once

#include <cstdint>
#include <vector>

#include "construct/bucket_sort.hpp"
#include "construct/suffix_buckets.hpp"

namespace runfold::construct {

/// Holds the suffixes of some consecutive buckets, so that the dictionary's whole suffix array
/// never exists. A wave takes about 1.5 bytes for each symbol of the dictionary. Each costs one
/// scan of the phrases, and there are up to six.
class SuffixWave {
 public:
  /// Starts empty, before the first bucket. `buckets` must outlive this.
  explicit SuffixWave(const SuffixBuckets& buckets);

  /// It holds the buckets [begin, end).
  [[nodiscard]] uint64_t begin() const noexcept { return begin_; }
  [[nodiscard]] uint64_t end() const noexcept { return end_; }

  /// Goes on to the next buckets. Requires end() < buckets.count().
  void advance(unsigned threads);

  /// The suffixes of one of its buckets, in order. Any number of threads may call this.
  [[nodiscard]] std::vector<PhraseSuffix> sorted(uint64_t bucket) const;

 private:
  /// Some consecutive phrases. What they have in the wave lies together, bucket by bucket.
  struct Slice {
    uint32_t first;
    uint32_t end;
    uint64_t offset = 0;  // in suffixes_
  };

  struct CodedSuffix {
    uint64_t code;
    KeyedSuffix suffix;
  };

  void index_borders();
  [[nodiscard]] std::vector<CodedSuffix> scan(const Slice& slice) const;
  [[nodiscard]] uint64_t bucket_of(const CodedSuffix& coded) const noexcept;
  [[nodiscard]] std::vector<KeyedSuffix> distribute(size_t slice);

  const SuffixBuckets& buckets_;
  uint64_t buckets_a_wave_;
  uint64_t begin_ = 0;
  uint64_t end_ = 0;
  std::vector<Slice> slices_;
  store::Buffer<uint32_t> starts_;  // for each slice, those of its buckets and the end of the last
  store::Buffer<KeyedSuffix> suffixes_;

  // The wave's codes are divided into equal ranges, and most of them lie within one bucket.
  uint64_t range_shift_ = 0;
  std::vector<uint32_t> borders_below_;  // of each range
};

}  // namespace runfold::construct
