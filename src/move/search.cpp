#include "move/search.hpp"

#include <algorithm>
#include <array>

namespace runfold::move {
namespace {

constexpr size_t kSearchLanes = 32;

/// A search in flight. Its match holds the toehold; the distance there is final.
struct SearchLane {
  Address first;
  Address last;
  const uint8_t* next;  // after the letter to come
  const uint8_t* begin;
  Match* match;
};

template <class Stepper>
void measure(const Stepper& stepper, Address first, Address last, Match& match) {
  const auto front = stepper.cell(first);
  match.rank = stepper.rank(front);
  match.slot = stepper.slot_number(front);
  match.count = stepper.rank(stepper.cell(last)) - match.rank + 1;
}

/// Takes the lane's next letter. Returns false if the pattern does not occur.
template <class Stepper>
bool advance(const Stepper& stepper, const construct::Symbol* symbols, SearchLane& lane) {
  const uint8_t* next = lane.next--;
  return stepper.step(lane.first, lane.last, symbols[next[-1]], [&](uint64_t slot) {
    lane.match->toehold = slot;
    lane.match->distance = next - lane.begin;
  });
}

/// The lane for a pattern, after its first steps; it has no match if those already fail.
SearchLane start_lane(std::string_view pattern, std::optional<uint64_t> entry,
                      const FirstSteps& first_steps, const Range& whole, Match& match) {
  const Range range = entry ? first_steps.range(*entry) : whole;
  const size_t left = pattern.size() - (entry ? first_steps.depth() : 0);
  const auto* begin = reinterpret_cast<const uint8_t*>(pattern.data());
  match = {0, 0, 0, range.toehold, range.distance + left};
  return {range.first, range.last, begin + left, begin, range.empty() ? nullptr : &match};
}

/// Runs the waiting lanes to their ends, and leaves those that found something in their place.
template <class Stepper>
size_t run_lanes(const Stepper& stepper, const construct::Symbol* symbols,
                 std::span<SearchLane> waiting) {
  std::array<SearchLane, kSearchLanes> lanes;
  size_t started = std::min(lanes.size(), waiting.size());
  size_t found = 0;
  SearchLane* end = std::copy_n(waiting.begin(), started, lanes.data());
  while (end != lanes.data()) {
    for (SearchLane* lane = lanes.data(); lane < end; ++lane) {
      const bool done = lane->next == lane->begin;
      if (__builtin_expect(done || !advance(stepper, symbols, *lane), 0)) {
        if (done) waiting[found++] = *lane;
        *lane = started < waiting.size() ? waiting[started++] : *--end;
      }
      stepper.prefetch(lane->first);
      stepper.prefetch(lane->last);
    }
  }
  return found;
}

}  // namespace

void Search::find(engine::Patterns patterns, std::span<Match> matches) const noexcept {
  with_stepper(table_, [&](const auto stepper) {
    const construct::Symbol* symbols = shape_.symbols.data();
    const Range whole = stepper.whole();
    if (patterns.size() == 1) {
      SearchLane lane =
          start_lane(patterns[0], first_steps_.find(patterns[0]), first_steps_, whole, matches[0]);
      bool occurs = lane.match != nullptr;
      while (occurs && lane.next != lane.begin) occurs = advance(stepper, symbols, lane);
      if (occurs) measure(stepper, lane.first, lane.last, matches[0]);
      return;
    }
    constexpr size_t kGroup = 512;
    std::array<uint64_t, kGroup> entries;
    std::array<SearchLane, kGroup> lanes;
    for (size_t base = 0; base < patterns.size(); base += kGroup) {
      const size_t size = std::min(kGroup, patterns.size() - base);
      for (size_t i = 0; i < size; ++i) {
        const std::optional<uint64_t> entry = first_steps_.find(patterns[base + i]);
        first_steps_.prefetch(entry.value_or(0));
        entries[i] = entry.value_or(UINT64_MAX);
      }
      size_t count = 0;
      for (size_t i = 0; i < size; ++i) {
        const auto entry = entries[i] == UINT64_MAX ? std::nullopt : std::optional(entries[i]);
        lanes[count] =
            start_lane(patterns[base + i], entry, first_steps_, whole, matches[base + i]);
        count += lanes[count].match != nullptr ? 1 : 0;
      }
      count = run_lanes(stepper, symbols, {lanes.data(), count});
      for (size_t i = 0; i < count; ++i) {
        measure(stepper, lanes[i].first, lanes[i].last, *lanes[i].match);
      }
    }
  });
}

Range Search::whole() const noexcept {
  return with_stepper(table_, [](const auto stepper) { return stepper.whole(); });
}

bool Search::extend(Range& range, char letter) const noexcept {
  return with_stepper(
      table_, [&](const auto stepper) { return stepper.step(range, shape_.symbol(letter)); });
}

Match Search::finish(const Range& range) const noexcept {
  Match match{0, 0, 0, range.toehold, range.distance};
  with_stepper(table_,
               [&](const auto stepper) { measure(stepper, range.first, range.last, match); });
  return match;
}

}  // namespace runfold::move
