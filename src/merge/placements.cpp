#include "merge/placements.hpp"

#include <algorithm>
#include <numeric>

#include "parallel/tasks.hpp"
#include "succinct/packed_array.hpp"
#include "succinct/varint.hpp"

namespace runfold::merge {
namespace {

/// Replaces a placement with the one after it. The arithmetic wraps, so any order is safe.
void decode_next(const uint8_t*& next, Placement& placement) noexcept {
  placement.after += succinct::take_varint(next);
  placement.first = placement.end + succinct::take_varint(next);
  placement.end = placement.first + succinct::take_varint(next);
}

/// Codes placements that come in order, and joins those that follow the same row.
class PlacementCoder {
 public:
  explicit PlacementCoder(size_t expected_bytes) { codes_.reserve(expected_bytes); }

  void add(const Placement& placement) {
    if (open_.end != 0 && open_.after == placement.after) {
      open_.end = std::max(open_.end, placement.end);
      return;
    }
    close();
    open_ = placement;
  }

  /// Gives the number of placements.
  uint64_t finish(std::vector<uint8_t>& codes) {
    close();
    codes = std::move(codes_);
    return count_;
  }

 private:
  void close() {
    if (open_.end == 0) return;
    succinct::put_varint(codes_, open_.after - closed_.after);
    succinct::put_varint(codes_, open_.first - closed_.end);
    succinct::put_varint(codes_, open_.end - open_.first);
    closed_ = open_;
    ++count_;
  }

  std::vector<uint8_t> codes_;
  Placement closed_{};
  Placement open_{};
  uint64_t count_ = 0;
};

/// A radix sort, on the bits in which the ranks differ.
template <class Row>
void sort_by_rank(std::vector<Row>& rows) {
  constexpr uint64_t kDigitBits = 8;
  const auto [least, most] = std::ranges::minmax(rows, {}, &Row::rank);
  std::vector<Row> spare(rows.size());
  for (uint64_t low = 0; low < succinct::width_for(most.rank - least.rank); low += kDigitBits) {
    const auto digit = [low, base = least.rank](const Row& row) {
      return ((row.rank - base) >> low) % (1 << kDigitBits);
    };
    std::array<uint64_t, (1 << kDigitBits) + 1> next{};
    for (const Row& row : rows) ++next[digit(row) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const Row& row : rows) spare[next[digit(row)]++] = row;
    rows.swap(spare);
  }
}

}  // namespace

Placements::Placements(uint64_t host_length)
    : shift_(succinct::width_for((host_length - 1) / kBuckets)) {}

Placements::Writer::Writer(Placements& placements)
    : placements_(placements), rows_(kBuckets * kHeld) {}

void Placements::Writer::hand_over(uint64_t bucket) {
  // Rewriting the list then costs a constant for each row that has waited.
  constexpr uint64_t kLeastWaiting = 1024;
  constexpr uint64_t kCodedPerWaiting = 16;
  Bucket& shared = placements_.buckets_[bucket];
  const std::lock_guard lock(shared.mutex);
  const uint64_t room = kLeastWaiting + shared.count / kCodedPerWaiting;
  shared.waiting.reserve(room + kHeld);
  const Row* first = &rows_[bucket * kHeld];
  shared.waiting.insert(shared.waiting.end(), first, first + std::exchange(counts_[bucket], 0));
  if (shared.waiting.size() >= room) shared.take_in_waiting();
}

void Placements::Writer::flush() {
  for (uint64_t bucket = 0; bucket < kBuckets; ++bucket) {
    if (counts_[bucket] > 0) hand_over(bucket);
  }
}

void Placements::Bucket::take_in_waiting() {
  if (waiting.empty()) return;
  std::vector<Row> rows = std::exchange(waiting, {});
  sort_by_rank(rows);
  PlacementCoder coder(codes.size() + 5 * rows.size());
  auto row = rows.begin();
  const auto add_rows_before = [&](uint64_t rank) {
    for (; row != rows.end() && row->rank < rank; ++row)
      coder.add({row->after, row->rank, row->rank + 1});
  };
  Placement old{};
  for (const uint8_t* next = codes.data(); next != codes.data() + codes.size();) {
    decode_next(next, old);
    add_rows_before(old.first);
    coder.add(old);
  }
  add_rows_before(UINT64_MAX);
  count = coder.finish(codes);
}

void Placements::seal(unsigned threads) {
  parallel::for_each(kBuckets, threads, [&](size_t i) { buckets_[i].take_in_waiting(); });
}

Placement Placements::take_next() {
  for (; reading_ < kBuckets && offset_ == buckets_[reading_].codes.size(); ++reading_) {
    buckets_[reading_].codes = std::vector<uint8_t>();
    offset_ = 0;
    latest_ = {};
  }
  if (reading_ == kBuckets) return {UINT64_MAX, 0, 0};
  const uint8_t* codes = buckets_[reading_].codes.data();
  const uint8_t* next = codes + offset_;
  decode_next(next, latest_);
  offset_ = next - codes;
  return latest_;
}

}  // namespace runfold::merge
