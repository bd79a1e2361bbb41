#include "move/search.hpp"

#include <algorithm>
#include <array>

namespace runfold::move {
namespace {

constexpr size_t kSearchLanes = 32;

/// Patterns whose first steps are looked up together.
constexpr size_t kSearchGroup = 512;

/// A search in flight. Its match holds the toehold; the distance there is final.
template <class Stepper>
struct SearchLane {
  typename Stepper::Position first;
  typename Stepper::Position last;
  const uint8_t* next;  // after the letter to come
  const uint8_t* begin;
  Match* match;  // null if the first steps have already failed

  SearchLane() = default;
  SearchLane(const Stepper& stepper, std::string_view pattern, const FirstSteps& first_steps,
             std::optional<uint64_t> entry, Match& result) {
    const Range range = entry ? first_steps.range(*entry) : stepper.whole();
    const size_t left = pattern.size() - (entry ? first_steps.depth() : 0);
    first = stepper.aim(range.first);
    last = stepper.aim(range.last);
    begin = reinterpret_cast<const uint8_t*>(pattern.data());
    next = begin + left;
    result = {0, 0, 0, range.toehold, range.distance + left};
    match = range.empty() ? nullptr : &result;
  }

  /// Takes the next letter. Returns false if the pattern does not occur.
  template <class KeyOf>
  bool advance(const Stepper& stepper, KeyOf key_of) {
    return stepper.step(first, last, key_of(*--next), [this](uint64_t slot) {
      match->toehold = slot;
      match->distance = next + 1 - begin;
    });
  }
};

template <class Stepper, class Position>
void measure(const Stepper& stepper, const Position& first, const Position& last, Match& match) {
  const auto front = stepper.cell(first);
  match.rank = stepper.rank(front);
  match.slot = stepper.slot_number(front);
  match.count = stepper.rank(stepper.cell(last)) - match.rank + 1;
}

/// Runs the waiting lanes to their ends, and leaves those that found something at the front. With
/// Partial, those are all, and one that failed is as it was before.
template <bool Partial, class Stepper>
size_t run_lanes(const Stepper& stepper, const std::array<uint64_t, 256>& keys,
                 std::span<SearchLane<Stepper>> waiting) {
  const auto key_of = [&](uint8_t letter) { return keys[letter]; };
  std::array<SearchLane<Stepper>, kSearchLanes> lanes;
  size_t started = std::min(lanes.size(), waiting.size());
  size_t found = 0;
  SearchLane<Stepper>* end = std::copy_n(waiting.begin(), started, lanes.data());
  while (end != lanes.data()) {
    for (SearchLane<Stepper>* lane = lanes.data(); lane < end; ++lane) {
      const bool done = lane->next == lane->begin;
      if (__builtin_expect(done || !lane->advance(stepper, key_of), 0)) {
        if (Partial && !done) ++lane->next;
        if (Partial || done) waiting[found++] = *lane;
        *lane = started < waiting.size() ? waiting[started++] : *--end;
      }
      lane->first.prefetch();
      lane->last.prefetch();
    }
  }
  return found;
}

/// With Partial, the distance of a match is the number of letters that it lacks.
template <bool Partial, class Stepper>
void find_in_turns(const Stepper& stepper, const FirstSteps& first_steps,
                   const engine::Shape& shape, engine::Patterns patterns, Match* matches) {
  std::array<uint64_t, 256> keys;
  for (size_t byte = 0; byte < keys.size(); ++byte) keys[byte] = stepper.key(shape.symbols[byte]);
  std::array<uint64_t, kSearchGroup> entries;
  for (size_t i = 0; i < patterns.size(); ++i) {
    const std::string_view later = patterns[std::min(i + kSearchLanes, patterns.size() - 1)];
    store::prefetch(&later.back());
    const std::optional<uint64_t> entry = first_steps.find(patterns[i]);
    first_steps.prefetch(entry.value_or(0));
    entries[i] = entry.value_or(UINT64_MAX);
  }
  std::array<SearchLane<Stepper>, kSearchGroup> lanes;
  size_t count = 0;
  for (size_t i = 0; i < patterns.size(); ++i) {
    const auto entry = entries[i] == UINT64_MAX ? std::nullopt : std::optional(entries[i]);
    lanes[count] = {stepper, patterns[i], first_steps, entry, matches[i]};
    if (Partial && lanes[count].match == nullptr) {
      lanes[count] = {stepper, patterns[i], first_steps, std::nullopt, matches[i]};
    }
    count += lanes[count].match != nullptr ? 1 : 0;
  }
  count = run_lanes<Partial>(stepper, keys, {lanes.data(), count});
  for (const auto& lane : std::span(lanes.data(), count)) {
    measure(stepper, lane.first, lane.last, *lane.match);
    if (Partial) lane.match->distance = lane.next - lane.begin;
  }
}

template <class Stepper>
void find_alone(const Stepper& stepper, const FirstSteps& first_steps, const engine::Shape& shape,
                std::string_view pattern, Match& match) {
  const construct::Symbol* symbols = shape.symbols.data();
  const auto key_of = [&](uint8_t letter) { return stepper.key(symbols[letter]); };
  SearchLane<Stepper> lane(stepper, pattern, first_steps, first_steps.find(pattern), match);
  bool occurs = lane.match != nullptr;
  while (occurs && lane.next != lane.begin) occurs = lane.advance(stepper, key_of);
  if (occurs) measure(stepper, lane.first, lane.last, match);
}

}  // namespace

void Search::find(engine::Patterns patterns, std::span<Match> matches) const noexcept {
  if (patterns.size() <= 2) {  // one pattern, on one strand or both
    with_stepper(table_, [&](const auto stepper) {
      for (size_t i = 0; i < patterns.size(); ++i) {
        find_alone(stepper, first_steps_, shape_, patterns[i], matches[i]);
      }
    });
    return;
  }
  for (size_t base = 0; base < patterns.size(); base += kSearchGroup) {
    const auto group = patterns.subspan(base, std::min(kSearchGroup, patterns.size() - base));
    with_stepper(table_, [&](const auto stepper) {
      find_in_turns<false>(stepper, first_steps_, shape_, group, &matches[base]);
    });
  }
}

void Search::find_suffixes(engine::Patterns patterns,
                           std::span<Index::Suffix> found) const noexcept {
  std::array<Match, kSearchGroup> matches;
  for (size_t base = 0; base < patterns.size(); base += kSearchGroup) {
    const auto group = patterns.subspan(base, std::min(kSearchGroup, patterns.size() - base));
    with_stepper(table_, [&](const auto stepper) {
      find_in_turns<true>(stepper, first_steps_, shape_, group, matches.data());
    });
    for (size_t i = 0; i < group.size(); ++i) {
      const uint64_t length = group[i].size() - matches[i].distance;
      found[base + i] = {length, length == 0 ? 0 : matches[i].count};
    }
  }
}

Range Search::whole() const noexcept {
  return with_stepper(table_, [](const auto stepper) { return stepper.whole(); });
}

Range Search::range_of(const BlockStarts& starts, uint64_t first, uint64_t last) const noexcept {
  return table_.blocks.visit([&]<class Block>(const Block* /*all*/) {
    return Range{starts.address_of<Block>(first), starts.address_of<Block>(std::max(first, last)),
                 0, 0};
  });
}

bool Search::extend(Range& range, char letter) const noexcept {
  return with_stepper(
      table_, [&](const auto stepper) { return stepper.step(range, shape_.symbol(letter)); });
}

Match Search::finish(const Range& range) const noexcept {
  Match match{0, 0, 0, range.toehold, range.distance};
  with_stepper(table_, [&](const auto stepper) {
    measure(stepper, stepper.aim(range.first), stepper.aim(range.last), match);
  });
  return match;
}

}  // namespace runfold::move
