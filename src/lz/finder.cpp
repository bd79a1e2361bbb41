#include "lz/finder.hpp"

#include <algorithm>

namespace runfold::lz {
namespace {

/// With so few phrases that end rightly, comparing each costs less than another search.
constexpr uint64_t kFewPhrases = 6;

}  // namespace

Finder::Finder(const Parts& parts, uint64_t letters)
    : parts_(parts),
      before_(parts.phrases, Contexts::Side::kBefore, letters),
      after_(parts.phrases, Contexts::Side::kAfter, letters) {}

void Finder::start(std::string_view pattern) {
  pattern_.clear();
  for (const char letter : pattern) pattern_.push_back(parts_.metadata.symbol(letter));
  backwards_.assign(pattern_.rbegin(), pattern_.rend());
  const bool hopeless = pattern.size() >= parts_.metadata.length ||
                        std::ranges::count(pattern_, parts_.metadata.symbol_count()) > 0;
  split_ = hopeless ? pattern.size() : 0;
  waiting_.clear();
  unexplored_.reset();
}

std::optional<uint64_t> Finder::next() {
  if (unexplored_) {
    parts_.coverage.add_copies(parts_.phrases, *unexplored_, pattern_.size(), waiting_);
    unexplored_.reset();
  }
  while (waiting_.empty() && split_ < pattern_.size()) {
    succinct::dispatch([this](auto /*isa*/) { find_primaries(++split_); });
  }
  if (waiting_.empty()) return std::nullopt;
  unexplored_ = waiting_.back();
  waiting_.pop_back();
  return unexplored_->position;
}

// Each comparison skips the symbols that the strings on both sides share (Manber and Myers).
template <class PhraseAt>
Finder::Interval Finder::search(Symbols piece, Contexts& contexts, const Keys& keys, uint64_t count,
                                PhraseAt phrase_at) const {
  const uint64_t length = piece.size();
  struct Bracket {
    uint64_t low;
    uint64_t high;
    uint64_t low_shared = 0;
    uint64_t high_shared = 0;
  };
  // Narrows until the first string whose order is at most `most`, or until any that matches.
  const auto narrow = [&](Bracket bracket, int most, bool stop_at_match) {
    while (bracket.low < bracket.high) {
      const uint64_t middle = bracket.low + (bracket.high - bracket.low) / 2;
      const auto [order, shared] = contexts.compare(
          piece, phrase_at(middle), std::min(bracket.low_shared, bracket.high_shared));
      if (order == 0 && stop_at_match) break;
      if (order <= most) {
        bracket = {bracket.low, middle, bracket.low_shared, shared};
      } else {
        bracket = {middle + 1, bracket.high, shared, bracket.high_shared};
      }
    }
    return bracket;
  };

  Bracket all{0, count};
  if (const succinct::PackedArray& values = keys.values; values.size() > 0) {
    const uint64_t bits = Keys::symbol_bits(parts_.metadata);
    const uint64_t taken = std::min(length, Keys::key_length(parts_.metadata));
    const uint64_t rest = bits * (Keys::key_length(parts_.metadata) - taken);
    uint64_t key = 0;
    for (const uint64_t symbol : piece.first(taken)) key = (key << bits) + symbol + 1;
    const uint64_t below = values.upper_bound((key << rest) - 1, 0, values.size());
    const uint64_t up_to = values.upper_bound(((key + 1) << rest) - 1, below, values.size());
    all = {below == 0 ? 0 : (below - 1) * keys.step + 1, std::min(up_to * keys.step, count)};
    if (keys.step == 1) all.low_shared = all.high_shared = taken;
    if (keys.step == 1 && taken == length) return {all.low, all.high};
  }
  all = narrow(all, 0, true);
  if (all.low == all.high) return {all.low, all.low};
  const uint64_t match = all.low + (all.high - all.low) / 2;
  return {narrow({all.low, match, all.low_shared, length}, 0, false).low,
          narrow({match + 1, all.high, length, all.high_shared}, -1, false).low};
}

void Finder::find_primaries(uint64_t split) {
  const Grid& grid = parts_.grid;
  const Symbols left = Symbols(backwards_).last(split);
  const Symbols right = Symbols(pattern_).subspan(split);
  const Interval xs = search(left, before_, grid.backward_keys, grid.leaves.size(),
                             [&](uint64_t x) { return grid.phrase_at(x); });
  const auto take = [&](uint64_t phrase, bool certain) {
    if (!certain && after_.compare(right, phrase, 0).order != 0) return;
    const uint64_t end = parts_.phrases.starts[phrase + 1];
    if (end < split || end + right.size() >= parts_.metadata.length)
      return;  // only in a forged grid
    waiting_.push_back({end - split, phrase});
  };
  if (xs.end - xs.begin <= kFewPhrases) {
    for (uint64_t x = xs.begin; x < xs.end; ++x) take(grid.phrase_at(x), false);
    return;
  }

  Interval bands{0, grid.firsts.size()};  // whose first points match
  if (!right.empty()) {
    bands = search(right, after_, grid.forward_keys, bands.end,
                   [&](uint64_t y) { return grid.firsts[y]; });
  }
  const bool exact = grid.band == 1 || right.empty();
  const Interval ys{exact || bands.begin == 0 ? bands.begin : bands.begin - 1, bands.end};
  grid.points.report(xs, ys, [&](uint64_t y, Interval leaves) {
    const bool certain = exact || (y >= bands.begin && y + 1 < bands.end);
    for (uint64_t leaf = leaves.begin; leaf < leaves.end; ++leaf) take(grid.leaves[leaf], certain);
  });
}

}  // namespace runfold::lz
