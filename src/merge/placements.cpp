#include "merge/placements.hpp"

#include <algorithm>
#include <numeric>

#include "parallel/tasks.hpp"
#include "succinct/packed_array.hpp"
#include "succinct/varint.hpp"

namespace runfold::merge {
namespace {

/// Replaces a placement with the one after it.
void decode_next(const uint8_t*& next, Placement& placement) noexcept {
  placement.after += succinct::take_varint(next);
  placement.count = succinct::take_varint(next);
}

/// Codes placements that come in order, and joins those that follow the same row.
class PlacementCoder {
 public:
  explicit PlacementCoder(size_t expected_bytes) { codes_.reserve(expected_bytes); }

  void add(const Placement& placement) {
    if (open_.after != placement.after) close();
    open_ = {placement.after, open_.count + placement.count};
  }

  [[nodiscard]] std::vector<uint8_t> finish() && {
    close();
    return std::move(codes_);
  }

 private:
  void close() {
    if (open_.count == 0) return;
    succinct::put_varint(codes_, open_.after - std::exchange(closed_, open_.after));
    succinct::put_varint(codes_, std::exchange(open_.count, 0));
  }

  std::vector<uint8_t> codes_;
  compact::Address closed_ = 0;
  Placement open_{};
};

/// A radix sort, on the bits in which the addresses differ.
void sort_addresses(std::vector<compact::Address>& addresses) {
  constexpr uint64_t kDigitBits = 8;
  const auto [least, most] = std::ranges::minmax(addresses);
  std::vector<compact::Address> spare(addresses.size());
  for (uint64_t low = 0; low < succinct::width_for(most - least); low += kDigitBits) {
    const auto digit = [low, base = least](compact::Address address) {
      return ((address - base) >> low) % (1 << kDigitBits);
    };
    std::array<uint64_t, (1 << kDigitBits) + 1> next{};
    for (const compact::Address address : addresses) ++next[digit(address) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const compact::Address address : addresses) spare[next[digit(address)]++] = address;
    addresses.swap(spare);
  }
}

}  // namespace

void Placements::add(uint64_t bucket, std::span<const compact::Address> afters) {
  // Rewriting the list then costs a constant for each row that has waited.
  constexpr uint64_t kLeastWaiting = 2048;
  constexpr uint64_t kCodedBytesPerWaiting = 16;
  Bucket& shared = buckets_[bucket];
  const std::lock_guard lock(shared.mutex);
  const uint64_t room = kLeastWaiting + shared.codes.size() / kCodedBytesPerWaiting;
  shared.waiting.reserve(room + afters.size());
  shared.waiting.insert(shared.waiting.end(), afters.begin(), afters.end());
  if (shared.waiting.size() >= room) shared.take_in_waiting();
}

void Placements::Bucket::take_in_waiting() {
  if (waiting.empty()) return;
  std::vector<compact::Address> rows = std::exchange(waiting, {});
  sort_addresses(rows);
  PlacementCoder coder(codes.size() + 4 * rows.size());
  auto row = rows.begin();
  const auto add_rows_before = [&](compact::Address address) {
    for (; row != rows.end() && *row < address; ++row) coder.add({*row, 1});
  };
  Placement old{};
  for (const uint8_t* next = codes.data(); next != codes.data() + codes.size();) {
    decode_next(next, old);
    add_rows_before(old.after);
    coder.add(old);
  }
  add_rows_before(UINT64_MAX);
  codes = std::move(coder).finish();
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
  if (reading_ == kBuckets) return {UINT64_MAX, 0};
  const uint8_t* codes = buckets_[reading_].codes.data();
  const uint8_t* next = codes + offset_;
  decode_next(next, latest_);
  offset_ = next - codes;
  return latest_;
}

}  // namespace runfold::merge
