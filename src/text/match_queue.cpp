#include "text/match_queue.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace runfold::text {

void MatchQueue::push(Repeat match) {
  while (!matches_.empty() && matches_.back().start >= match.start) matches_.pop_back();
  if (!matches_.empty()) {
    Repeat& last = matches_.back();
    last.end = std::min(last.end, match.start);
    while (!last.patches.empty() && last.patches.back().position >= last.end) {
      last.patches.pop_back();
    }
  }
  matches_.push_back(std::move(match));
  if (matches_.size() > kHeld) settle_first();
}

void MatchQueue::finish() {
  while (!matches_.empty()) settle_first();
  add_literals(text_.length());
}

void MatchQueue::settle_first() {
  const Repeat& match = matches_.front();
  // A copy that was cut back to a stub is cheaper as part of the literals beside it.
  const bool beside_literals =
      match.start > settled() || (matches_.size() > 1 && matches_[1].start > match.end);
  if (match.distance == 0) {
    add_literals(match.start);
    factors_.add_run(match.letter, match.end - match.start);
  } else if (!beside_literals || match.end - match.start > stub_length_) {
    add_literals(match.start);
    factors_.add_copy(match.distance, match.end - match.start, match.patches);
  }
  matches_.pop_front();
}

void MatchQueue::add_literals(uint64_t end) {
  if (settled() == end) return;
  std::array<char, 128> block{};  // each block chooses its pool
  for (ParsedText::Cursor cursor = text_.at(settled()); cursor.position < end;) {
    const uint64_t size = std::min<uint64_t>(block.size(), end - cursor.position);
    for (uint64_t filled = 0; filled < size;) {
      const uint64_t count = text_.ahead(cursor).copy(block.data() + filled, size - filled);
      text_.advance(cursor, count);
      filled += count;
    }
    factors_.add_literals({block.data(), size});
  }
}

}  // namespace runfold::text
