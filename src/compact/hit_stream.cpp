#include "compact/hit_stream.hpp"

#include <algorithm>
#include <array>

#include "compact/stepper.hpp"

namespace runfold::compact {
namespace {

constexpr size_t kChainLanes = 32;

/// Cutting an interval reads a line entry by entry, so shorter chains than this are not split off.
constexpr uint64_t kShortestChain = 256;

}  // namespace

HitStream::HitStream(const LineTable& table, const Samples& samples,
                     const engine::TextMetadata& metadata, const engine::Bounds& bounds,
                     const store::Lazy<engine::PlaceFinder>& place_finder,
                     const std::vector<SearchState>& found, uint64_t limit)
    : WindowStream(found.size()),
      table_(table),
      samples_(samples),
      metadata_(metadata),
      bounds_(bounds),
      rests_(found.size()) {
  constexpr size_t kAhead = 16;
  walks_.reserve(found.size());
  with_stepper(table, [&](const auto stepper) {
    for (size_t i = 0; i < found.size(); ++i) {
      const SearchState& later = found[std::min(i + kAhead, found.size() - 1)];
      stepper.prefetch(later.moved_from);
      table.starts.prefetch(anchor_of(later.first));
      const SearchState& state = found[i];
      if (state.last == 0) continue;
      rests_[i] = {table.rank_of(state.first),
                   std::min(table.count(state.first, state.last), limit), 0, false};
      walks_.push_back({state.symbol == construct::kTerminator
                            ? 0
                            : stepper.next_run(state.moved_from, state.symbol),
                        0});
    }
  });
  walk_to_samples(table, samples, walks_);
  uint64_t hits = 0;
  for (size_t i = 0, walk = 0; i < found.size(); ++i) {
    if (found[i].last == 0) continue;
    const uint64_t toehold = walks_[walk++].position;
    rests_[i].position = toehold - std::min<uint64_t>(found[i].steps_back, toehold);
    hits += rests_[i].count;
  }
  if (hits > metadata.documents) place_finder_ = &*place_finder;
}

std::optional<HitStream::Rest> HitStream::cut(const Rest& rest, uint64_t most) const noexcept {
  if (most < 2 * kShortestChain) return std::nullopt;
  const uint64_t least_rank = rest.rank + kShortestChain;
  const uint64_t last_rank = rest.rank + most - kShortestChain;
  const uint64_t slots = table_.coding.slots();
  std::optional<Rest> found;
  for (uint64_t line = table_.starts.predecessor(least_rank);
       !found && table_.starts[line] <= last_rank; ++line) {
    if (samples_.kept.rank(line * slots) == samples_.kept.rank((line + 1) * slots)) continue;
    uint64_t rank = table_.starts[line];
    table_.for_each_entry(line, [&](unsigned slot, unsigned /*code*/, uint64_t length) {
      if (!found && rank >= least_rank && rank <= last_rank && samples_.kept[line * slots + slot]) {
        found = {rank, rest.count - (rank - rest.rank),
                 samples_.positions[samples_.kept.rank(line * slots + slot)], false};
      }
      rank += length;
    });
  }
  return found;
}

void HitStream::fill_window() {
  chains_.clear();
  bool cut_short = false;
  std::optional<Chain> resumed;
  while (planned_ < rests_.size() && room() > 0) {
    Rest& rest = rests_[planned_];
    if (rest.count > 0) {
      const uint64_t most = std::min(rest.count, room());
      const std::optional<Rest> later = cut(rest, most);
      const uint64_t length = later ? later->rank - rest.rank : most;
      const uint64_t cell = claim(planned_, length);
      const Chain chain{rest.position, cell, cell + length, rest.rank - cell};
      if (rest.position_is_of_previous) {
        resumed = chain;
      } else {
        chains_.push_back(chain);
      }
      rest = later.value_or(Rest{rest.rank + length, rest.count - length, 0, true});
      cut_short = rest.position_is_of_previous && rest.count > 0;
    }
    if (rest.count == 0) ++planned_;
  }

  const std::span<uint64_t> cells = window();
  for (Chain& chain : chains_) cells[chain.next++] = chain.position;
  if (resumed) chains_.push_back(*resumed);
  follow_chains(cells.data());
  if (cut_short) rests_[planned_].position = cells.back();
  if (place_finder_ != nullptr) return place_finder_->turn_into_places(cells);
  for (uint64_t& cell : cells) cell = bounds_.place(metadata_, cell);
}

void HitStream::resume_doubtful_chains(uint64_t* cells) {
  walks_.clear();
  for (const Chain& chain : doubtful_) table_.starts.prefetch_table(chain.next + chain.rank_shift);
  for (const Chain& chain : doubtful_) table_.starts.prefetch_values(chain.next + chain.rank_shift);
  for (const Chain& chain : doubtful_)
    walks_.push_back({table_.address_of(chain.next + chain.rank_shift), chain.position});
  walk_to_samples(table_, samples_, walks_);
  for (size_t i = 0; i < doubtful_.size(); ++i) {
    Chain chain = doubtful_[i];
    cells[chain.next++] = chain.position = walks_[i].position;
    chains_.push_back(chain);
  }
  doubtful_.clear();
}

// Each pass over the lanes prefetches what the next one reads.
void HitStream::follow_chains(uint64_t* cells) {
  std::array<Chain, kChainLanes> lanes;
  size_t going = 0;
  for (;;) {
    succinct::dispatch([&](auto isa) {
      const InversePhi::Reader map(samples_.next);
      std::array<InversePhi::Bucket, kChainLanes> buckets;
      std::array<InversePhi::PieceAt, kChainLanes> pieces;
      do {
        for (; going < kChainLanes && !chains_.empty(); chains_.pop_back()) {
          map.prefetch(chains_.back().position);
          lanes[going] = chains_.back();
          going += chains_.back().next < chains_.back().end ? 1 : 0;
        }
        const std::span<Chain> active(lanes.data(), going);
        for (size_t i = 0; i < active.size(); ++i) buckets[i] = map.bucket_of(active[i].position);
        for (size_t i = 0; i < active.size(); ++i)
          pieces[i] = map.piece_of(isa, active[i].position, buckets[i]);
        uint32_t leaving = 0;  // a bit for each lane, the last one lowest
        for (size_t i = 0; i < active.size(); ++i) {
          Chain& chain = active[i];
          const uint64_t position = map.shifted(chain.position, pieces[i].piece);
          const uint64_t cell = chain.next;
          map.prefetch(position);
          chain.position = cells[cell] = position;
          chain.next = cell + 1;
          leaving = 2 * leaving + (static_cast<uint32_t>(pieces[i].doubtful) |
                                   static_cast<uint32_t>(cell + 1 == chain.end));
        }
        for (; leaving != 0; leaving &= leaving - 1) {
          const size_t i = active.size() - 1 - std::countr_zero(leaving);
          if (pieces[i].doubtful) {
            --lanes[i].next;
            doubtful_.push_back(lanes[i]);
          }
          lanes[i] = lanes[--going];
        }
      } while (!chains_.empty() || going > doubtful_.size());
    });
    if (going == 0 && doubtful_.empty()) return;
    resume_doubtful_chains(cells);
  }
}

}  // namespace runfold::compact
