#pragma once

#include <cstdint>
#include <vector>

#include "construct/dictionary.hpp"
#include "construct/long_suffixes.hpp"
#include "construct/suffix_code.hpp"

namespace runfold::construct {

struct BucketOptions {
  uint64_t bucket_size = 1 << 13;  ///< Suffixes in the average bucket.
  uint64_t least_wave = 1 << 16;   ///< No wave is planned with fewer suffixes.
  uint64_t least_slice = 1 << 16;  ///< Symbols that one task scans.
  bool wide = false;
};

/// Divides the own suffixes of a Dictionary, in their order, into buckets that fit the cache.
///
/// The borders are suffixes from a sorted sample, as in Kärkkäinen's blockwise suffix sorting
/// (TCS 2007), so the buckets are about equal on any input. There is no difference cover: a
/// comparison ends within the shorter phrase, and long phrases are sorted among themselves.
class SuffixBuckets {
 public:
  /// The first suffix of a bucket.
  struct Border {
    uint64_t address;
    uint64_t code;
    uint64_t long_rank;  ///< The suffixes of long phrases that come before it.
  };

  SuffixBuckets() = default;

  /// The dictionary must outlive this.
  SuffixBuckets(const Dictionary& dictionary, const BucketOptions& options);

  [[nodiscard]] uint64_t count() const noexcept { return borders_.size() - 1; }

  /// Those of bucket 0 and of count() have no address, and the least and the greatest code.
  [[nodiscard]] const Border& border(uint64_t bucket) const noexcept { return borders_[bucket]; }

  [[nodiscard]] const Dictionary& dictionary() const noexcept { return *dictionary_; }
  [[nodiscard]] const BucketOptions& options() const noexcept { return options_; }
  [[nodiscard]] const SuffixCode& code() const noexcept { return code_; }
  [[nodiscard]] const LongSuffixes& long_suffixes() const noexcept { return long_suffixes_; }

 private:
  [[nodiscard]] std::vector<SuffixPlace> sample(uint64_t spacing) const;
  [[nodiscard]] Border border_at(SuffixPlace place, uint64_t long_rank) const noexcept;
  [[nodiscard]] std::vector<Border> short_borders() const;

  const Dictionary* dictionary_ = nullptr;
  BucketOptions options_;
  SuffixCode code_;
  LongSuffixes long_suffixes_;
  std::vector<Border> borders_;
};

}  // namespace runfold::construct
