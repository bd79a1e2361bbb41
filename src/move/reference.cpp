#include "move/reference.hpp"

#include <algorithm>
#include <numeric>

#include "construct/suffix_sort.hpp"

namespace runfold::move {
namespace {

/// A phrase spreads this much credit over the cells that it copies.
constexpr uint64_t kPhraseCredit = 1 << 24;

}  // namespace

void Reference::add(std::span<const engine::Place> places, std::span<const Gap> gaps) {
  places_.append(places);
  gaps_.append(gaps);
  gaps_.back() = 0;
  // Sorting also passes over all possible gaps.
  if (size() > order_.size() + order_.size() / 4 + buckets_.size() / 32) sort();
}

void Reference::sort() {
  order_ = {};
  if (size() > 0) {
    order_ = construct::sort_suffixes<int32_t, Gap>({gaps_.data(), size()}, buckets_.size() - 1);
  }
  std::ranges::fill(buckets_, 0);
  for (const Gap gap : gaps_) ++buckets_[gap + 1];
  std::partial_sum(buckets_.begin(), buckets_.end(), buckets_.begin());
  credits_ = store::Buffer<uint64_t>(size() + 1);
}

Reference::Copy Reference::longest(std::span<const Gap> gaps) const noexcept {
  const uint64_t most = gaps.size() - 1;
  Copy best{0, 0};
  uint64_t low = buckets_[gaps[0]];
  uint64_t high = buckets_[gaps[0] + 1];
  uint64_t low_shared = 1;
  uint64_t high_shared = 1;
  while (low < high && best.length < most) {
    const uint64_t middle = low + (high - low) / 2;
    const auto source = static_cast<uint64_t>(order_[middle]);
    uint64_t shared = std::min(low_shared, high_shared);
    while (shared < most && gaps_[source + shared] == gaps[shared]) ++shared;
    if (shared > best.length) best = {source, shared};
    if (gaps_[source + shared] < gaps[shared]) {
      low = middle + 1;
      low_shared = shared;
    } else {
      high = middle;
      high_shared = shared;
    }
  }
  return {best.source, best.length + 1};
}

void Reference::credit(Copy copy) noexcept {
  if (copy.length == 1) return;
  credits_[copy.source] += kPhraseCredit / copy.length;
  credits_[copy.source + copy.length] -= kPhraseCredit / copy.length;
}

void Reference::prune(uint64_t cells_a_phrase) {
  const uint64_t least = kPhraseCredit / cells_a_phrase;
  store::Buffer<engine::Place> places;
  store::Buffer<Gap> gaps;
  uint64_t credit = 0;
  for (uint64_t i = 0; i < size(); ++i) {
    credit += credits_[i];
    if (credit < least) continue;
    places.push_back(places_[i]);
    gaps.push_back(credit + credits_[i + 1] < least ? 0 : gaps_[i]);
  }
  places_ = std::move(places);
  gaps_ = std::move(gaps);
  sort();
}

}  // namespace runfold::move
