#include "lz/first_visits.hpp"

#include <algorithm>
#include <numeric>

namespace runfold::lz {

FirstVisits::FirstVisits(std::span<const Ranks> ranges, uint64_t universe)
    : outer_(ranges.size()), times_(ranges.size()), settled_(universe / 64 + 1) {
  std::ranges::fill(times_, kNone);
  store::Buffer<uint64_t> order(ranges.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](uint64_t a, uint64_t b) {
    return std::pair(ranges[a].begin, ranges[b].end) < std::pair(ranges[b].begin, ranges[a].end);
  });
  uint64_t open = kNone;
  const auto start_piece = [&](uint64_t begin) {
    if (pieces_.empty() || pieces_.back().begin != begin) pieces_.push_back({begin, open});
    pieces_.back().innermost = open;
  };
  const auto close_up_to = [&](uint64_t rank) {
    while (open != kNone && ranges[open].end <= rank) {
      start_piece(ranges[std::exchange(open, outer_[open])].end);
    }
  };
  start_piece(0);
  for (const uint64_t range : order) {
    close_up_to(ranges[range].begin);
    outer_[range] = std::exchange(open, range);
    start_piece(ranges[range].begin);
  }
  close_up_to(universe);
  start_piece(universe);
}

void FirstVisits::settle(uint64_t rank, uint64_t time) noexcept {
  const RankSegment* piece = std::ranges::upper_bound(pieces_, rank, {}, &RankSegment::begin) - 1;
  for (uint64_t range = piece->innermost; range != kNone && times_[range] == kNone;) {
    times_[range] = time;
    range = outer_[range];
  }
  for (uint64_t at = piece->begin; at < piece[1].begin;) {
    const uint64_t bits = std::min(64 - at % 64, piece[1].begin - at);
    settled_[at / 64] |= UINT64_MAX >> (64 - bits) << (at % 64);
    at += bits;
  }
}

}  // namespace runfold::lz
