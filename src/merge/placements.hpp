#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <vector>

namespace runfold::merge {

/// Rows [first, end) of the guest's BWT go right after row `after` of the host's.
struct Placement {
  uint64_t after;
  uint64_t first;
  uint64_t end;
};

/// The places of those rows of the guest whose symbol is not that of the host's row before them.
///
/// There may be as many such rows as letters, but all that follow one row of the host make one
/// Placement, and each of those ends a run of the result. A Placement takes 3 to 6 bytes.
class Placements {
  static constexpr uint64_t kBuckets = 64;

  struct Row {
    uint64_t after;
    uint64_t rank;
  };

 public:
  explicit Placements(uint64_t host_length);

  /// One for each thread. Call `flush` at the end.
  class Writer {
   public:
    explicit Writer(Placements& placements);

    void add(uint64_t after, uint64_t rank) {
      const uint64_t bucket = after >> placements_.shift_;
      rows_[bucket * kHeld + counts_[bucket]++] = {after, rank};
      if (counts_[bucket] == kHeld) hand_over(bucket);
    }

    void flush();

   private:
    static constexpr uint64_t kHeld = 128;

    [[gnu::noinline]] void hand_over(uint64_t bucket);

    Placements& placements_;
    std::vector<Row> rows_;
    std::array<uint64_t, kBuckets> counts_{};
  };

  /// Call it once, after all writers have flushed.
  void seal(unsigned threads);

  /// Gives the placements in order and frees them. After the last, `after` is UINT64_MAX.
  [[nodiscard]] Placement take_next();

 private:
  struct Bucket {
    std::mutex mutex;
    std::vector<Row> waiting;
    std::vector<uint8_t> codes;  // varints of the differences
    uint64_t count = 0;

    void take_in_waiting();
  };

  uint64_t shift_;
  std::array<Bucket, kBuckets> buckets_;

  uint64_t reading_ = 0;  // the bucket
  uint64_t offset_ = 0;
  Placement latest_{};
};

}  // namespace runfold::merge
