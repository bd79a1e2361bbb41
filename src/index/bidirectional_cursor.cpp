#include "runfold/bidirectional_cursor.hpp"

#include <algorithm>

#include "alphabet/case.hpp"
#include "bidirectional/tables.hpp"
#include "index/shard_set.hpp"

namespace runfold {

BidirectionalCursor::BidirectionalCursor(const index::ShardSet& shard_set)
    : shard_set_(&shard_set) {
  for (size_t shard = 0; shard < shard_set.shard_count(); ++shard) {
    const auto [firsts, count] = shard_set.shard(shard).both_directions().whole();
    intervals_.push_back({shard, firsts, count});
  }
}

BidirectionalCursor::BidirectionalCursor(const BidirectionalCursor& parent, Side side, char letter)
    : shard_set_(parent.shard_set_) {
  pattern_.reserve(parent.length() + 1);
  if (side == Side::kLeft) pattern_ += letter;
  pattern_ += parent.pattern_;
  if (side == Side::kRight) pattern_ += letter;
}

std::vector<BidirectionalCursor> BidirectionalCursor::branches(Side side) const {
  const auto new_letter = [side](const BidirectionalCursor& one) {
    return static_cast<uint8_t>(side == Side::kLeft ? one.pattern_.front() : one.pattern_.back());
  };
  std::vector<BidirectionalCursor> all;
  thread_local std::vector<bidirectional::Branch> found;
  for (const auto& [shard, firsts, count] : intervals_) {
    found.clear();
    shard_set_->shard(shard).both_directions().branch({firsts, count}, side == Side::kRight, found);
    all.reserve(found.size());
    for (const auto& [letter, interval] : found) {
      auto place = std::ranges::lower_bound(all, static_cast<uint8_t>(letter), {}, new_letter);
      if (place == all.end() || new_letter(*place) != static_cast<uint8_t>(letter))
        place = all.insert(place, BidirectionalCursor(*this, side, letter));
      place->intervals_.push_back({shard, interval.firsts, interval.count});
    }
  }
  return all;
}

bool BidirectionalCursor::extend(Side side, char letter) {
  if (shard_set_->content() == Content::kSequences) letter = alphabet::to_upper(letter);
  for (BidirectionalCursor& longer : branches(side)) {
    if ((side == Side::kLeft ? longer.pattern_.front() : longer.pattern_.back()) != letter)
      continue;
    *this = std::move(longer);
    return true;
  }
  return false;
}

uint64_t BidirectionalCursor::count() const {
  if (pattern_.empty()) throw ArgumentError("the cursor's pattern is empty; extend it first");
  uint64_t total = 0;
  for (const ShardInterval& interval : intervals_) total += interval.count;
  return total;
}

Hits BidirectionalCursor::locate() const {
  Cursor cursor(*shard_set_);
  for (size_t i = pattern_.size(); i-- > 0;) cursor.extend_left(pattern_[i]);
  return cursor.locate();
}

}  // namespace runfold
