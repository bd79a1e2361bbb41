#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "compact/line.hpp"
#include "merge/bucket_writer.hpp"

namespace runfold::merge {

/// So many of the guest's rows go right after this row of the host, and have another symbol.
struct Placement {
  compact::Address after;
  uint64_t count;
};

/// The places of those rows of the guest whose symbol is not that of the host's row before them.
/// Threads fill it through a BucketWriter.
///
/// There may be as many such rows as letters, but all that follow one row of the host make one
/// Placement, and each of those ends a run of the result. A Placement takes 2 to 4 bytes.
class Placements {
 public:
  explicit Placements(compact::Address last) noexcept : last_(last) {}

  [[nodiscard]] uint64_t largest_key() const noexcept { return last_; }

  void add(uint64_t bucket, std::span<const compact::Address> afters);

  /// Call it once, after all writers have flushed.
  void seal(unsigned threads);

  /// Gives the placements in order and frees them. After the last, `after` is UINT64_MAX.
  [[nodiscard]] Placement take_next();

 private:
  struct Bucket {
    std::mutex mutex;
    std::vector<compact::Address> waiting;
    std::vector<uint8_t> codes;  // for each placement, varints of its distance and its count

    void take_in_waiting();
  };

  compact::Address last_;
  std::array<Bucket, kBuckets> buckets_;

  uint64_t reading_ = 0;  // the bucket
  uint64_t offset_ = 0;
  Placement latest_{};
};

}  // namespace runfold::merge
