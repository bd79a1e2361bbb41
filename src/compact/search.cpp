#include "compact/search.hpp"

#include <algorithm>
#include <bit>

#include "compact/stepper.hpp"

namespace runfold::compact {
namespace {

constexpr size_t kLanes = 32;

/// Searches whose first steps are looked up together.
constexpr size_t kGroup = 512;

/// In place of a toehold's symbol after the first steps came from their table.
constexpr uint64_t kUnknownToehold = construct::kSeparator;

}  // namespace

/// A search in flight.
struct Search::Lane {
  Address first;
  uint64_t span;        // from the first address to the last, modulo 2^64
  const uint8_t* next;  // after the letter to come
  const uint8_t* begin;

  // With a toehold: `first` and the letters left before the last step that moved it; 0 if none has.
  Address moved_from;
  uint64_t moved_at;

  Lane* home;  // where it came from, and goes back to

  /// Notes a step that began at `from`, and says whether letters are left.
  template <bool Toehold>
  bool record(bool moved, Address from) noexcept {
    if constexpr (Toehold) {
      // Masks, as the compiler would branch, and whether the suffix moved is hard to predict.
      const uint64_t mask = moved ? UINT64_MAX : 0;
      moved_from ^= (moved_from ^ from) & mask;
      moved_at ^= (moved_at ^ static_cast<uint64_t>(next - begin)) & mask;
    }
    return --next != begin;
  }
};

Search::Search(const LineTable& table, const FirstSteps& first_steps,
               const engine::TextMetadata& metadata)
    : table_(table), first_steps_(first_steps), metadata_(metadata) {
  with_stepper(table, [&](const auto stepper) {
    for (size_t byte = 0; byte < keys_.size(); ++byte) {
      const uint64_t symbol = metadata.symbols[byte];
      keys_[byte] = symbol == metadata.symbol_count() ? stepper.kNoKey : stepper.key(symbol);
    }
  });
}

/// Takes a turn of a search that has letters left, and says whether it goes on.
template <bool Toehold, class Stepper>
bool Search::advance(const Stepper& stepper, Lane& lane) const noexcept {
  const Address from = lane.first;
  bool moved = false;
  if (stepper.template try_step<Toehold>(lane.first, lane.span, keys_[lane.next[-1]], moved))
      [[likely]] {
    return lane.record<Toehold>(moved, from);
  }
  return advance_slow_path<Toehold>(lane);
}

// Takes the turn of a search in any state. It is a function of its own so that the loop around
// `advance` keeps its registers.
template <bool Toehold>
bool Search::advance_slow_path(Lane& lane) const noexcept {
  const uint8_t letter = lane.next[-1];
  const Address from = lane.first;
  Address last = lane.first + lane.span;
  const StepResult result = with_stepper(table_, [&](const auto stepper) {
    if (keys_[letter] != stepper.kNoKey)
      return stepper.template step<Toehold>(lane.first, last, keys_[letter]);
    const uint64_t symbol = metadata_.symbols[letter];
    return symbol < metadata_.symbol_count() ? stepper.step_rare(lane.first, last, symbol)
                                             : StepResult::kAbsent;
  });
  lane.span = last - lane.first;

  if (result >= StepResult::kAbsent) return result == StepResult::kPending;
  return lane.record<Toehold>(result == StepResult::kMoved, from);
}

template <bool Toehold>
void Search::run_lanes(std::span<Lane> waiting) const {
  // A lane's next lines are asked for two turns after its own. A prefetch that has to wait for its
  // address starts its page walk late, and holds up all that follows it.
  constexpr size_t kLag = 2;
  with_stepper(table_, [&](const auto stepper) {
    const auto prefetch = [&](const Lane& lane) {
      stepper.prefetch(lane.first);
      stepper.prefetch(lane.first + lane.span);
    };
    auto next = waiting.begin();
    const auto start = [&](Lane& lane) {
      while (next != waiting.end() && next->next == next->begin) ++next;
      if (next == waiting.end()) return false;
      lane = *next;
      lane.home = &*next++;
      return true;
    };

    std::array<Lane, kLag + kLanes> all;
    Lane* const lanes = std::fill_n(all.data(), kLag, Lane{});
    Lane* end = lanes;
    while (end != lanes + kLanes && start(*end)) prefetch(*end++);
    while (end != lanes) {
      for (Lane* lane = lanes; lane < end; ++lane) {
        prefetch(*(lane - kLag));
        if (advance<Toehold>(stepper, *lane)) [[likely]] {
          continue;
        }
        *lane->home = *lane;
        if (!start(*lane)) *lane = *--end;
      }
      for (const Lane& lane : std::span(end - kLag, kLag)) prefetch(lane);
    }
  });
}

template <bool Toehold, class Letters, class From, class Done>
void Search::run(size_t count, bool use_first_steps, Letters letters, From from, Done done) const {
  constexpr uint64_t kNoEntry = UINT64_MAX;
  const SearchState whole{0, address_in(table_.lines.size(), -1)};
  std::array<uint64_t, kGroup> entries;
  std::array<Lane, kGroup> lanes;
  for (size_t base = 0; base < count; base += kGroup) {
    const size_t size = std::min(kGroup, count - base);
    for (size_t i = 0; i < size; ++i) {
      const std::string_view later = letters(std::min(base + i + kLanes, count - 1));
      store::prefetch(later.data() + later.size());
      const bool looks_up = use_first_steps && from(base + i).last == 0 && first_steps_.depth() > 0;
      entries[i] = looks_up ? first_steps_.find(letters(base + i)).value_or(kNoEntry) : kNoEntry;
      if (entries[i] != kNoEntry) first_steps_.prefetch(entries[i]);
    }
    for (size_t i = 0; i < size; ++i) {
      const std::string_view own = letters(base + i);
      const auto* begin = reinterpret_cast<const uint8_t*>(own.data());
      if (entries[i] != kNoEntry && first_steps_.last(entries[i]) == 0) entries[i] = kNoEntry;
      if (entries[i] != kNoEntry) {
        lanes[i] = {first_steps_.first(entries[i]),
                    first_steps_.last(entries[i]) - first_steps_.first(entries[i]),
                    begin + own.size() - first_steps_.depth(),
                    begin,
                    0,
                    0,
                    nullptr};
      } else {
        const SearchState state = from(base + i).last == 0 ? whole : from(base + i);
        lanes[i] = {state.first, state.last - state.first, begin + own.size(), begin, 0, 0,
                    nullptr};
      }
    }
    run_lanes<Toehold>({lanes.data(), size});
    for (size_t i = 0; i < size; ++i) {
      const Lane& lane = lanes[i];
      const auto left = static_cast<uint64_t>(lane.next - lane.begin);
      SearchState state = from(base + i);
      state.first = lane.first;
      state.last = lane.first + lane.span;
      if (Toehold && lane.moved_at != 0) {
        state.moved_from = lane.moved_from;
        state.symbol = metadata_.symbols[lane.begin[lane.moved_at - 1]];
        state.steps_back = lane.moved_at - left;
      } else if (Toehold) {
        state.steps_back += letters(base + i).size() - left;
        if (entries[i] != kNoEntry) state.symbol = kUnknownToehold;
      }
      done(base + i, state, left);
    }
  }
}

void Search::count(engine::Patterns patterns, std::span<uint64_t> counts) const {
  run<false>(
      patterns.size(), true, [&](size_t i) { return patterns[i]; },
      [](size_t /*i*/) { return SearchState{}; },
      [&](size_t i, const SearchState& state, uint64_t left) {
        counts[i] = left == 0 ? table_.count(state.first, state.last) : 0;
      });
}

std::vector<SearchState> Search::find(engine::Patterns patterns) const {
  std::vector<SearchState> found(patterns.size());
  std::vector<size_t> again;
  const auto fresh = [](size_t /*i*/) { return SearchState{}; };
  run<true>(
      patterns.size(), true, [&](size_t i) { return patterns[i]; }, fresh,
      [&](size_t i, const SearchState& state, uint64_t left) {
        if (left > 0) return;
        found[i] = state;
        if (state.symbol == kUnknownToehold) again.push_back(i);
      });
  run<true>(
      again.size(), false, [&](size_t i) { return patterns[again[i]]; }, fresh,
      [&](size_t i, const SearchState& state, uint64_t /*left*/) { found[again[i]] = state; });
  return found;
}

void Search::extend(std::span<engine::Extension> batch, engine::Outcome outcome) const {
  const auto letters = [&](size_t i) { return batch[i].letters; };
  const auto from = [&](size_t i) { return std::bit_cast<SearchState>(batch[i].interval); };
  if (outcome == engine::Outcome::kCount) {
    run<false>(batch.size(), true, letters, from,
               [&](size_t i, const SearchState& state, uint64_t left) {
                 batch[i].letters = batch[i].letters.substr(0, left);
                 batch[i].count = table_.count(state.first, state.last);
               });
    return;
  }
  run<true>(batch.size(), false, letters, from,
            [&](size_t i, const SearchState& state, uint64_t left) {
              if (left == batch[i].letters.size()) return;
              batch[i].letters = batch[i].letters.substr(0, left);
              batch[i].interval = std::bit_cast<engine::Interval>(state);
            });
}

}  // namespace runfold::compact
