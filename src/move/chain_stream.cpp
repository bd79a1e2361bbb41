#include "move/chain_stream.hpp"

#include <algorithm>

namespace runfold::move {
namespace {

/// Starting a chain costs three cache misses, so shorter ones than this are not split off.
constexpr uint64_t kShortestChain = 48;

/// A window closes when it has this many cells and is this many times its longest chain...
constexpr uint64_t kSmallWindow = 1 << 13;
constexpr uint64_t kChainsAbreast = 24;

/// ...or at this size in any case.
constexpr uint64_t kLargeWindow = 1 << 18;

}  // namespace

engine::PlaceStream::Piece ChainStream::next() {
  if (delivered_ == shares_.size()) fill_window();
  if (shares_.empty()) return {};
  const Share share = shares_[delivered_++];
  return {share.pattern, {window_.get() + share.begin, share.end - share.begin}};
}

std::pair<uint64_t, uint64_t> ChainStream::first_chain(const Match& match,
                                                       uint64_t room) const noexcept {
  const uint64_t most = std::min(match.count, room);
  if (most < 2 * kShortestChain) return {most, Range::kEmpty};
  for (uint64_t slot = match.slot + 1; slot < phi_.samples.size(); ++slot) {
    const uint64_t start = lf_.slot_start(slot);
    if (start + kShortestChain > match.rank + most) break;
    if (start >= match.rank + kShortestChain && phi_.samples[slot] != 0) {
      return {start - match.rank, slot};
    }
  }
  return {most, Range::kEmpty};
}

void ChainStream::fill_window() {
  chains_.clear();
  shares_.clear();
  delivered_ = 0;
  uint64_t size = 0;
  uint64_t longest = 0;
  bool cut_short = false;
  while (planned_ < matches_.size() && size < capacity_ &&
         size < std::max(kSmallWindow, longest * kChainsAbreast)) {
    Match& match = matches_[planned_];
    if (match.count > 0) {
      const auto [length, next_run] = first_chain(match, capacity_ - size);
      chains_.push_back({match.toehold, match.distance, 0, size, length});
      if (shares_.empty() || shares_.back().pattern != planned_) {
        shares_.push_back({planned_, size, size});
      }
      shares_.back().end = size += length;
      longest = std::max(longest, length);
      match.count -= length;
      match.rank += length;
      cut_short = match.count > 0 && next_run == Range::kEmpty;
      if (next_run != Range::kEmpty) match = {match.count, match.rank, next_run, next_run, 0};
    }
    if (match.count == 0) ++planned_;
  }
  if (chains_.empty()) return;

  phi_.start(chains_);
  if (resume_) chains_.front().address = *resume_;
  if (size > window_size_) {
    window_size_ = std::min(2 * size, capacity_);
    window_ = std::make_unique_for_overwrite<engine::Place[]>(window_size_);
  }
  phi_.walk(chains_, window_.get());

  resume_.reset();
  if (cut_short) {
    resume_ = std::max_element(chains_.begin(), chains_.end(), [](const Chain& a, const Chain& b) {
                return a.out < b.out;
              })->address;
    Match& match = matches_[planned_];
    while (match.slot + 1 < phi_.samples.size() && lf_.slot_start(match.slot + 1) <= match.rank) {
      ++match.slot;
    }
  }
  capacity_ = std::min(8 * capacity_, kLargeWindow);
}

}  // namespace runfold::move
