#include "merge/guest_walk.hpp"

#include <algorithm>
#include <array>

#include "merge/step_counter.hpp"
#include "parallel/tasks.hpp"

namespace runfold::merge {
namespace {

using compact::Address;

constexpr size_t kGuestLanes = 24;

/// One step in both tables.
template <class Stepper>
class PairStepper {
 public:
  PairStepper(const GuestWalk& walk, Stepper host)
      : walk_(walk),
        host_(host),
        guest_(walk.guest.stepper<Stepper>()),
        pivot_(walk.pivot ? walk.host.address_of(walk.pivot->host_rank) : UINT64_MAX) {
    for (uint64_t symbol = 0; symbol < walk.symbol_count; ++symbol)
      keys_[symbol] = host.key(symbol);
  }

  [[nodiscard]] const Stepper& host() const noexcept { return host_; }
  [[nodiscard]] const Stepper& guest() const noexcept { return guest_; }

  /// Both addresses are settled. Moves `after` back if the host has put the guest's row after its
  /// last suffix only because that one seems to end.
  void heed_pivot(Address row, Address& after) const noexcept {
    if (after == pivot_ && walk_.guest.rank_of(row) < walk_.pivot->guest_rank) [[unlikely]] {
      after = walk_.host.address_of(walk_.pivot->host_rank - 1);
    }
  }

  [[nodiscard]] compact::RankStep step_host(Address after, uint64_t symbol) const noexcept {
    return host_.rank_step(after, symbol, keys_[symbol]);
  }

 private:
  const GuestWalk& walk_;
  Stepper host_;
  Stepper guest_;
  Address pivot_;
  std::array<uint16_t, construct::kFirstByte + 256> keys_{};
};

/// A search for a suffix whose rank in the host is known, from a landmark of the guest.
struct Narrowing {
  uint64_t position;
  uint64_t least_position;
  Address row;
  Address low;  // the true `after` is from here to `high`
  Address high;
};

/// Each step that the guest's letters match in the host keeps the two bounds apart, so they meet
/// where the match ends. Those that do not meet in time give nothing.
template <class Stepper>
std::vector<RankedSuffix> narrow(const GuestWalk& walk, const PairStepper<Stepper>& pair,
                                 std::vector<Narrowing> lanes) {
  std::vector<RankedSuffix> found;
  const auto goes_on = [&](Narrowing& lane) {
    const bool has_row = pair.guest().settle(lane.row);
    const bool has_low = pair.host().settle(lane.low);
    if (!pair.host().settle(lane.high) || !has_low || !has_row) return true;
    pair.heed_pivot(lane.row, lane.low);
    pair.heed_pivot(lane.row, lane.high);
    if (lane.low == lane.high) {
      found.push_back({lane.position, walk.guest.rank_of(lane.row), walk.host.rank_of(lane.low)});
      return false;
    }
    const compact::LfStep step = pair.guest().lf(lane.row);
    if (lane.position-- == lane.least_position || step.symbol == construct::kTerminator)
      return false;
    lane.row = step.next;
    lane.low = pair.step_host(lane.low, step.symbol).next;
    lane.high = pair.step_host(lane.high, step.symbol).next;
    pair.guest().prefetch(lane.row);
    pair.host().prefetch(lane.low);
    pair.host().prefetch(lane.high);
    return true;
  };
  while (!lanes.empty()) {
    for (size_t i = lanes.size(); i-- > 0;) {
      if (goes_on(lanes[i])) continue;
      lanes[i] = lanes.back();
      lanes.pop_back();
    }
  }
  return found;
}

/// Where stretches of the walk can begin, by position.
std::vector<RankedSuffix> find_starts(const GuestWalk& walk, unsigned threads) {
  constexpr size_t kStretchesALane = 3;
  const size_t step = walk.landmarks.size() / (kStretchesALane * kGuestLanes * threads) + 1;
  std::vector<std::vector<Narrowing>> groups(threads);
  const Address last = walk.host.address_of(walk.host.length() - 1);
  uint64_t previous = 0;
  for (size_t i = step - 1; i < walk.landmarks.size(); i += step) {
    const auto [position, rank] = walk.landmarks[i];
    if (position == previous || position == walk.start.position) continue;
    groups[i / step % threads].push_back(
        {position, (previous + position) / 2 + 1, walk.guest.address_of(rank), 0, last});
    previous = position;
  }
  std::vector<std::vector<RankedSuffix>> found(threads);
  parallel::for_each(threads, threads, [&](size_t i) {
    found[i] = walk.host.with_stepper([&](const auto host) {
      return narrow(walk, PairStepper(walk, host), std::move(groups[i]));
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
    Address row;
    Address after;
    uint64_t position;
    uint64_t stop;      // the next position with a landmark, or else `end`
    uint64_t end;       // the last position of the stretch
    uint64_t slot;      // whose count is still to be raised
    uint64_t landmark;  // the landmarks before this one are still to come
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
    const auto [position, rank, after] = starts_[order_[taken]];
    lane.row = walk_.guest.address_of(rank);
    lane.after = walk_.host.address_of(after);
    lane.position = position;
    lane.end = end_of(order_[taken]);
    lane.landmark =
        std::ranges::upper_bound(walk_.landmarks, position, {}, &construct::Landmark::position) -
        walk_.landmarks.begin();
    set_stop(lane);
    return true;
  }

  /// For a lane that has come to its stop, before it steps on.
  [[gnu::noinline]] void arrive(Lane& lane) const {
    if (lane.landmark == 0 || walk_.landmarks[lane.landmark - 1].position != lane.position) return;
    const uint64_t rank = walk_.guest.rank_of(lane.row);
    store::require(rank == walk_.landmarks[--lane.landmark].rank,
                   "LF leads from each landmark to the one before");
    found_.landmarks[lane.landmark] = {lane.position, rank, walk_.host.rank_of(lane.after)};
    set_stop(lane);
  }

 private:
  [[nodiscard]] uint64_t end_of(size_t i) const noexcept {
    return i == 0 ? 0 : starts_[i - 1].position + 1;
  }

  void set_stop(Lane& lane) const noexcept {
    lane.stop =
        std::max(lane.end, lane.landmark == 0 ? 0 : walk_.landmarks[lane.landmark - 1].position);
  }

  const GuestWalk& walk_;
  Interleaving& found_;
  std::vector<RankedSuffix> starts_;
  std::vector<size_t> order_;
  std::atomic<size_t> next_ = 0;
};

template <class Stepper>
void walk_stretches(const GuestWalk& walk, const PairStepper<Stepper>& pair, size_t lane_count,
                    Stretches& stretches, StepCounter& counter, Interleaving& found) {
  Placements::Writer placements(found.placements);
  std::array<Stretches::Lane, kGuestLanes> lanes{};
  Stretches::Lane* end = lanes.data();
  for (; end != lanes.data() + lane_count && stretches.begin(*end); ++end)
    end->slot = found.counts.spare_slot();

  // Returns false at the end of the stretch.
  const auto step = [&](Stretches::Lane& lane) {
    pair.heed_pivot(lane.row, lane.after);
    if (lane.position == lane.stop) [[unlikely]] {
      stretches.arrive(lane);
    }
    const compact::LfStep own = pair.guest().lf(lane.row);
    const bool is_first = own.symbol == construct::kTerminator;
    if (is_first != (lane.position == 0)) [[unlikely]] {
      store::require(false, "the terminator comes before the first position, and no other");
    }
    const compact::RankStep other =
        pair.step_host(lane.after, is_first ? construct::kSeparator : own.symbol);
    found.counts.increment(std::exchange(lane.slot, other.slot));
    found.counts.prefetch(lane.slot);
    if (!other.has_symbol || is_first)
      placements.add(walk.host.rank_of(lane.after), walk.guest.rank_of(lane.row));
    lane.row = own.next;
    lane.after = other.next;
    return lane.position-- != lane.end;
  };

  for (uint64_t steps = 0; end != lanes.data() && counter.add(std::exchange(steps, 0));) {
    for (uint64_t round = 0; round < StepCounter::kRounds && end != lanes.data(); ++round) {
      for (Stretches::Lane* lane = lanes.data(); lane < end; ++lane) {
        const bool has_row = pair.guest().settle(lane->row);
        if (pair.host().settle(lane->after) && has_row) [[likely]] {
          ++steps;
          if (!step(*lane) && !stretches.begin(*lane)) {
            found.counts.increment(lane->slot);
            *lane = *--end;
          }
        }
        pair.guest().prefetch(lane->row);
        pair.host().prefetch(lane->after);
      }
    }
  }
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
      walk_stretches(walk, PairStepper(walk, host), lanes, stretches, counter, found);
    });
  });
  found.placements.seal(threads);
}

}  // namespace runfold::merge
