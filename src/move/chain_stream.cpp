#include "move/chain_stream.hpp"

#include <algorithm>

namespace runfold::move {
namespace {

/// Starting a chain costs three cache misses, so shorter ones than this are not split off.
constexpr uint64_t kShortestChain = 48;

}  // namespace

std::pair<uint64_t, uint64_t> ChainStream::first_chain(const SearchResult& match) const noexcept {
  const uint64_t most = std::min(match.count, room());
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
  bool cut_short = false;
  while (planned_ < results_.size() && room() > 0) {
    SearchResult& match = results_[planned_];
    if (match.count > 0) {
      const auto [length, next_run] = first_chain(match);
      chains_.push_back({match.toehold, match.steps_back, 0, claim(planned_, length), length});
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
  phi_.walk(chains_, window().data());
  if (phi_.by_document == 0) {
    for (engine::Place& cell : window()) cell = bounds_.place(metadata_, cell);
  }

  resume_.reset();
  if (cut_short) {
    resume_ = std::ranges::max(chains_, {}, &Chain::out).address;
    SearchResult& match = results_[planned_];
    while (match.slot + 1 < phi_.samples.size() && lf_.slot_start(match.slot + 1) <= match.rank) {
      ++match.slot;
    }
  }
}

}  // namespace runfold::move
