#include "move/search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

namespace runfold::move {
namespace {

constexpr size_t kSearchLanes = 32;

/// Patterns whose first steps are looked up together.
constexpr size_t kSearchGroup = 512;

/// A search in flight. Its match holds the toehold; `steps_back` there is final.
template <class Stepper>
struct SearchLane {
  typename Stepper::Position first;
  typename Stepper::Position last;
  const uint8_t* next;  // after the letter to come
  const uint8_t* begin;
  SearchResult* match;  // null if the first steps have already failed

  SearchLane() = default;
  /// Will put the `letters` before the pattern of `range`.
  SearchLane(const Stepper& stepper, std::string_view letters, const Range& range,
             SearchResult& result)
      : first(stepper.aim(range.first)),
        last(stepper.aim(range.last)),
        next(reinterpret_cast<const uint8_t*>(letters.data()) + letters.size()),
        begin(reinterpret_cast<const uint8_t*>(letters.data())),
        match(range.empty() ? nullptr : &result) {
    result = {0, 0, 0, range.toehold, range.steps_back + letters.size()};
  }

  /// Will search a whole pattern, whose end has this entry in the first steps, if any.
  SearchLane(const Stepper& stepper, std::string_view pattern, const FirstSteps& first_steps,
             std::optional<uint64_t> entry, SearchResult& result)
      : SearchLane(stepper, {pattern.data(), pattern.size() - (entry ? first_steps.depth() : 0)},
                   entry ? first_steps.range(*entry) : stepper.whole(), result) {}

  /// Takes the next letter. Returns false if the pattern does not occur.
  template <class KeyOf>
  bool advance(const Stepper& stepper, KeyOf key_of) {
    return stepper.step(first, last, key_of(*--next), [this](uint64_t slot) {
      match->toehold = slot;
      match->steps_back = next + 1 - begin;
    });
  }
};

template <class Stepper, class Position>
void measure(const Stepper& stepper, const Position& first, const Position& last,
             SearchResult& match) {
  const auto front = stepper.cell(first);
  match.rank = stepper.rank(front);
  match.slot = stepper.slot_number(front);
  match.count = stepper.rank(stepper.cell(last)) - match.rank + 1;
}

/// Runs the waiting lanes to their ends, and leaves those that found something at the front. With
/// Partial, those are all, and one that failed is as it was before.
template <bool Partial, class Stepper, class KeyOf>
size_t run_lanes(const Stepper& stepper, KeyOf key_of, std::span<SearchLane<Stepper>> waiting) {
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

template <class Stepper>
void find_in_turns(const Stepper& stepper, const FirstSteps& first_steps,
                   const engine::TextMetadata& metadata, engine::Patterns patterns,
                   SearchResult* results) {
  std::array<uint64_t, 256> keys;
  for (size_t byte = 0; byte < keys.size(); ++byte)
    keys[byte] = stepper.key(metadata.symbols[byte]);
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
    lanes[count] = {stepper, patterns[i], first_steps, entry, results[i]};

    count += lanes[count].match != nullptr ? 1 : 0;
  }
  const auto key_of = [&](uint8_t letter) { return keys[letter]; };
  count = run_lanes<false>(stepper, key_of, {lanes.data(), count});
  for (const auto& lane : std::span(lanes.data(), count)) {
    measure(stepper, lane.first, lane.last, *lane.match);
  }
}

template <class Stepper>
void extend_in_turns(const Stepper& stepper, const FirstSteps& first_steps,
                     const engine::TextMetadata& metadata, std::span<engine::Extension> batch) {
  std::array<uint64_t, kSearchGroup> entries;
  for (size_t i = 0; i < batch.size(); ++i) {
    const std::string_view later = batch[std::min(i + kSearchLanes, batch.size() - 1)].letters;
    store::prefetch(later.data() + later.size());
    const bool is_fresh = batch[i].interval == engine::Interval{};
    const auto entry = is_fresh ? first_steps.find(batch[i].letters) : std::nullopt;
    first_steps.prefetch(entry.value_or(0));
    entries[i] = entry.value_or(UINT64_MAX);
  }

  // The results are on the heap only so that a small batch does not pay for clearing a large one.
  std::vector<SearchResult> results(batch.size());
  std::array<SearchLane<Stepper>, kSearchGroup> lanes;
  for (size_t i = 0; i < batch.size(); ++i) {
    const std::string_view letters = batch[i].letters;
    if (entries[i] != UINT64_MAX) {
      lanes[i] = {stepper, letters, first_steps, entries[i], results[i]};
      if (lanes[i].match != nullptr) continue;
    }
    const bool is_fresh = batch[i].interval == engine::Interval{};
    lanes[i] = {stepper, letters,
                is_fresh ? stepper.whole() : std::bit_cast<Range>(batch[i].interval), results[i]};
  }

  const construct::Symbol* symbols = metadata.symbols.data();
  const auto key_of = [&](uint8_t letter) { return stepper.key(symbols[letter]); };
  run_lanes<true>(stepper, key_of, {lanes.data(), batch.size()});
  for (const auto& lane : std::span(lanes.data(), batch.size())) {
    SearchResult& result = *lane.match;
    engine::Extension& extension = batch[&result - results.data()];
    const auto left = static_cast<uint64_t>(lane.next - lane.begin);
    measure(stepper, lane.first, lane.last, result);
    extension.count = result.count;
    if (left == extension.letters.size()) continue;
    extension.letters = extension.letters.substr(0, left);
    extension.interval = std::bit_cast<engine::Interval>(
        Range{stepper.address(lane.first), stepper.address(lane.last), result.toehold,
              result.steps_back - left});
  }
}

template <class Stepper>
void find_alone(const Stepper& stepper, const FirstSteps& first_steps,
                const engine::TextMetadata& metadata, std::string_view pattern,
                SearchResult& match) {
  const construct::Symbol* symbols = metadata.symbols.data();
  const auto key_of = [&](uint8_t letter) { return stepper.key(symbols[letter]); };
  SearchLane<Stepper> lane(stepper, pattern, first_steps, first_steps.find(pattern), match);
  bool occurs = lane.match != nullptr;
  while (occurs && lane.next != lane.begin) occurs = lane.advance(stepper, key_of);
  if (occurs) measure(stepper, lane.first, lane.last, match);
}

}  // namespace

void Search::find(engine::Patterns patterns, std::span<SearchResult> results) const noexcept {
  if (patterns.size() <= 2) {  // one pattern, on one strand or both
    with_stepper(table_, [&](const auto stepper) {
      for (size_t i = 0; i < patterns.size(); ++i) {
        find_alone(stepper, first_steps_, metadata_, patterns[i], results[i]);
      }
    });
    return;
  }
  for (size_t base = 0; base < patterns.size(); base += kSearchGroup) {
    const auto group = patterns.subspan(base, std::min(kSearchGroup, patterns.size() - base));
    with_stepper(table_, [&](const auto stepper) {
      find_in_turns(stepper, first_steps_, metadata_, group, &results[base]);
    });
  }
}

void Search::extend(std::span<engine::Extension> batch) const {
  for (size_t base = 0; base < batch.size(); base += kSearchGroup) {
    const auto group = batch.subspan(base, std::min(kSearchGroup, batch.size() - base));
    with_stepper(table_, [&](const auto stepper) {
      extend_in_turns(stepper, first_steps_, metadata_, group);
    });
  }
}

Range Search::range_of(const BlockStarts& starts, uint64_t first, uint64_t last) const noexcept {
  return table_.blocks.visit([&]<class Block>(const Block* /*all*/) {
    return Range{starts.address_of<Block>(first), starts.address_of<Block>(std::max(first, last)),
                 0, 0};
  });
}

bool Search::extend(Range& range, char letter) const noexcept {
  return with_stepper(
      table_, [&](const auto stepper) { return stepper.step(range, metadata_.symbol(letter)); });
}

SearchResult Search::finish(const Range& range) const noexcept {
  SearchResult match{0, 0, 0, range.toehold, range.steps_back};
  with_stepper(table_, [&](const auto stepper) {
    measure(stepper, stepper.aim(range.first), stepper.aim(range.last), match);
  });
  return match;
}

}  // namespace runfold::move
