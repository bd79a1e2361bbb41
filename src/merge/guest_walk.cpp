#include "merge/guest_walk.hpp"

#include <algorithm>
#include <array>

#include "merge/guest_cursor.hpp"
#include "merge/step_counter.hpp"
#include "parallel/tasks.hpp"

namespace runfold::merge {
namespace {

using compact::Address;

constexpr size_t kGuestLanes = 32;

/// Backward search in the host with the letters of the text.
template <class Stepper>
class HostStepper : public Stepper {
 public:
  HostStepper(const GuestWalk& walk, Stepper stepper) : Stepper(stepper) {
    if (walk.pivot) {
      pivot_ = walk.host.address_of(walk.pivot->host_rank);
      before_pivot_ = walk.host.address_of(walk.pivot->host_rank - 1);
    }
    // A letter that the BWTs lack counts as a separator, and `interleave` notices.
    codes_.fill({construct::kSeparator, static_cast<uint16_t>(stepper.key(construct::kSeparator))});
    construct::Symbol symbol = construct::kFirstByte;
    for (const char byte : walk.bytes) {
      codes_[construct::kFirstByte + static_cast<uint8_t>(byte)] = {
          symbol, static_cast<uint16_t>(stepper.key(symbol))};
      ++symbol;
    }
  }

  /// Moves a settled address back if the host has put the guest's suffix after its last one only
  /// because that seems to end.
  void heed_pivot(GuestCursor& guest, Address& after) const {
    if (after == pivot_) [[unlikely]] {
      if (guest.is_below_pivot()) after = before_pivot_;
    }
  }

  [[nodiscard]] compact::RankStep prepend(Letter letter, Address after) const noexcept {
    return this->rank_step(after, codes_[letter].symbol, codes_[letter].key);
  }

 private:
  struct Code {
    construct::Symbol symbol;
    uint16_t key;
  };

  Address pivot_ = UINT64_MAX;
  Address before_pivot_ = 0;
  std::array<Code, construct::kFirstByte + 256> codes_{};
};

/// A search for a suffix whose rank in the host is known, from a landmark of the guest.
struct Narrowing {
  GuestCursor guest;
  uint64_t least_position;
  Address low;  // the true `after` is from here to `high`
  Address high;
};

/// Each step that the guest's letters match in the host keeps the two bounds apart, so they meet
/// where the match ends. Those that do not meet in time give nothing.
template <class Stepper>
std::vector<RankedSuffix> narrow(const GuestWalk& walk, const HostStepper<Stepper>& host,
                                 std::vector<Narrowing> lanes) {
  std::vector<RankedSuffix> found;
  const auto goes_on = [&](Narrowing& lane) {
    const bool has_low = host.settle(lane.low);
    if (!host.settle(lane.high) || !has_low) return true;
    host.heed_pivot(lane.guest, lane.low);
    host.heed_pivot(lane.guest, lane.high);
    if (lane.low == lane.high) {
      found.push_back({lane.guest.position(), walk.host.rank_of(lane.low)});
      return false;
    }
    if (lane.guest.needs_piece()) {
      if (lane.guest.position() == lane.least_position) return false;
      lane.guest.read_piece(lane.least_position);
    }
    const Letter letter = lane.guest.step();
    lane.low = host.prepend(letter, lane.low).next;
    lane.high = host.prepend(letter, lane.high).next;
    host.prefetch(lane.low);
    host.prefetch(lane.high);
    return true;
  };
  while (!lanes.empty()) {
    for (size_t i = lanes.size(); i-- > 0;) {
      if (goes_on(lanes[i])) continue;
      std::swap(lanes[i], lanes.back());
      lanes.pop_back();
    }
  }
  return found;
}

/// Where stretches of the walk can begin, by position.
std::vector<RankedSuffix> find_starts(const GuestWalk& walk, unsigned threads) {
  constexpr size_t kStretchesALane = 4;
  const size_t step = walk.landmarks.size() / (kStretchesALane * kGuestLanes * threads) + 1;
  std::vector<std::vector<Narrowing>> groups(threads);
  const Address last = walk.host.address_of(walk.host.length() - 1);
  uint64_t previous = 0;
  for (size_t i = step - 1; i < walk.landmarks.size(); i += step) {
    const uint64_t position = walk.landmarks[i].position;
    if (position == previous || position == walk.start.position) continue;
    std::vector<Narrowing>& group = groups[i / step % threads];
    group.push_back({GuestCursor(walk), (previous + position) / 2 + 1, 0, last});
    group.back().guest.move_to(position);
    previous = position;
  }
  std::vector<std::vector<RankedSuffix>> found(threads);
  parallel::for_each(threads, threads, [&](size_t i) {
    found[i] = walk.host.with_stepper([&](const auto host) {
      return narrow(walk, HostStepper(walk, host), std::move(groups[i]));
    });
  });
  std::vector<RankedSuffix> starts = {walk.start};
  for (const std::vector<RankedSuffix>& some : found)
    starts.insert(starts.end(), some.begin(), some.end());
  std::ranges::sort(starts, {}, &RankedSuffix::position);
  return starts;
}

/// The stretches of a walk, which threads take one by one.
class Stretches {
 public:
  struct Lane {
    GuestCursor guest;
    Address after = 0;
    uint64_t end = 0;       // the start of the stretch before, or else 0
    uint64_t landmark = 0;  // the landmarks before this one are still to come
  };

  Stretches(const GuestWalk& walk, unsigned threads, Interleaving& found)
      : walk_(walk), found_(found), starts_(find_starts(walk, threads)) {
    for (size_t i = 0; i < starts_.size(); ++i) order_.push_back(i);
    std::ranges::sort(order_, std::greater(),
                      [&](size_t i) { return starts_[i].position - end_of(i); });
    found.landmarks.resize(walk.landmarks.size());
  }

  [[nodiscard]] size_t count() const noexcept { return starts_.size(); }

  /// Puts a lane on the longest stretch that is left, if there is one.
  [[nodiscard, gnu::noinline]] bool begin(Lane& lane) {
    const size_t taken = next_++;
    if (taken >= order_.size()) return false;
    const auto [position, after] = starts_[order_[taken]];
    lane.guest.move_to(position);
    lane.after = walk_.host.address_of(after);
    lane.end = end_of(order_[taken]);
    lane.landmark =
        std::ranges::upper_bound(walk_.landmarks, position, {}, &construct::Landmark::position) -
        walk_.landmarks.begin();
    return true;
  }

  /// Gives a lane its next piece, which passes no landmark. Returns false at the end of its
  /// stretch.
  [[nodiscard, gnu::noinline]] bool read_on(Lane& lane) const {
    const uint64_t position = lane.guest.position();
    if (position == lane.end && position > 0) return false;
    if (lane.landmark > 0 && walk_.landmarks[lane.landmark - 1].position == position)
      found_.landmarks[--lane.landmark] = walk_.host.rank_of(lane.after);
    if (position == 0) return false;
    lane.guest.read_piece(
        std::max(lane.end, lane.landmark == 0 ? 0 : walk_.landmarks[lane.landmark - 1].position));
    return true;
  }

 private:
  [[nodiscard]] uint64_t end_of(size_t i) const noexcept {
    return i == 0 ? 0 : starts_[i - 1].position;
  }

  const GuestWalk& walk_;
  Interleaving& found_;
  std::vector<RankedSuffix> starts_;
  std::vector<size_t> order_;
  std::atomic<size_t> next_ = 0;
};

template <class Stepper>
void walk_stretches(const GuestWalk& walk, const HostStepper<Stepper>& host, size_t lane_count,
                    Stretches& stretches, StepCounter& counter, Interleaving& found) {
  using Lane = Stretches::Lane;
  BucketWriter counts(found.counts);
  BucketWriter placements(found.placements);
  std::vector<Lane> lanes;
  while (lanes.size() < lane_count) lanes.push_back({GuestCursor(walk)});
  Lane* const first = lanes.data();
  Lane* end = first;
  while (end != first + lane_count && stretches.begin(*end)) ++end;

  const auto finish = [&](Lane& lane) {
    // The symbol of the guest's first suffix is its terminator, which equals no other.
    if (lane.guest.position() == 0) {
      counts.add(host.prepend(construct::kSeparator, lane.after).slot);
      placements.add(lane.after);
    }
    if (!stretches.begin(lane)) std::swap(lane, *--end);
  };

  for (uint64_t steps = 0; end != first && counter.add(std::exchange(steps, 0));) {
    for (uint64_t round = 0; round < StepCounter::kRounds && end != first; ++round) {
      for (Lane* lane = first; lane < end; ++lane) {
        Address after = lane->after;
        if (host.settle(after)) [[likely]] {
          host.heed_pivot(lane->guest, after);
          if (lane->guest.needs_piece()) [[unlikely]] {
            lane->after = after;
            if (!stretches.read_on(*lane)) {
              finish(*lane);
              continue;
            }
          }
          const compact::RankStep step = host.prepend(lane->guest.step(), after);
          counts.add(step.slot);
          if (!step.has_symbol) placements.add(after);
          after = step.next;
          ++steps;
        }
        lane->after = after;
        host.prefetch(after);
      }
    }
  }
  counts.flush();
  placements.flush();
}

}  // namespace

void walk_guest(const GuestWalk& walk, const MergeOptions& options, Interleaving& found) {
  const auto threads =
      static_cast<unsigned>(std::min<size_t>(options.threads, walk.landmarks.size() + 1));
  Stretches stretches(walk, threads, found);
  StepCounter counter(options, walk.start.position + 1);
  const size_t lanes = std::min((stretches.count() - 1) / threads + 1, kGuestLanes);
  parallel::for_each(threads, threads, [&](size_t /*thread*/) {
    walk.host.with_stepper([&](const auto host) {
      walk_stretches(walk, HostStepper(walk, host), lanes, stretches, counter, found);
    });
  });
  found.placements.seal(threads);
}

}  // namespace runfold::merge
