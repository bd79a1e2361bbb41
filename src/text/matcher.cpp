#include "text/matcher.hpp"

#include <algorithm>
#include <utility>

namespace runfold::text {

Matcher::Matcher(const ParsedText& text, PhraseSeeds& phrases, WindowSeeds& windows,
                 int64_t literal_bits, const TextStoreOptions& options, FactorList& factors)
    : text_(text),
      options_(options),
      factors_(factors),
      aligner_(text, literal_bits, options),
      phrases_(phrases),
      windows_(windows),
      queue_(text, factors, options.factor_bits / 4),
      cursor_(text.at(factors.length())) {}

void Matcher::run() {
  while (cursor_.position < text_.length()) seek();
  queue_.finish();
}

void Matcher::seek() {
  constexpr uint64_t kRunSeed = 4;       // equal bytes after which a run is measured
  constexpr uint64_t kResumeSpan = 256;  // literals after which the last source is given up
  char previous = 0;
  uint64_t repeats = 0;
  Cursor here = cursor_;
  while (here.position < text_.length()) {
    Choice best;
    weigh_phrase(here, best);
    if (last_distance_ > 0 && here.position - cursor_.position < kResumeSpan) {
      weigh(here, text_.at(here.position - last_distance_), best);
    }
    const std::string_view bytes = text_.ahead(here);
    for (uint64_t i = 0; i < bytes.size() && !best.diagonal; ++i) {
      const Cursor at{here.position + i, here.entry, here.offset + i};
      repeats = bytes[i] == previous ? repeats + 1 : 1;
      previous = bytes[i];
      if (repeats == kRunSeed && take_run(at, previous, kRunSeed - 1)) return;
      if (const auto seed = windows_.feed(at.position, bytes[i])) weigh(at, text_.at(*seed), best);
    }
    if (best.diagonal) return follow(*best.diagonal);
    text_.advance(here, bytes.size());
  }
  cursor_ = here;
}

void Matcher::weigh_phrase(const Cursor& here, Choice& best) {
  if (const auto uses = phrases_.before(here.entry)) {
    const auto [first, latest] = *uses;
    weigh(here, same_offset(first, here), best);
    if (latest != first) weigh(here, same_offset(latest, here), best);
  }
}

void Matcher::weigh(const Cursor& here, Cursor there, Choice& best) {
  constexpr int kCrossings = 2;  // enough to tell sources apart
  if (const uint64_t period = here.position - there.position; period < options_.min_distance) {
    const uint64_t distance = (options_.min_distance + period - 1) / period * period;
    if (distance > here.position) return;
    there = text_.at(here.position - distance);
  }
  Diagonal forward{here, there};
  int64_t saved = aligner_.slide(forward);
  scratch_.clear();
  for (int i = 0; i < kCrossings; ++i) {
    const int64_t more = aligner_.cross(forward, scratch_);
    if (more == 0) break;
    saved += more;
  }
  if (saved == 0) return;
  Diagonal backward{here, there};
  // A copy costs its own factor and one for splitting the literals. It is charged as much again,
  // since flattening repeats factors but never literals.
  saved += aligner_.extend_back(backward, cursor_.position, scratch_) - 4 * options_.factor_bits;
  if (saved > best.saved) best = {Diagonal{here, there}, saved};
}

/// Queues the run of `letter` that starts `behind` bytes before `here`, if that pays.
bool Matcher::take_run(const Cursor& here, char letter, uint64_t behind) {
  Cursor end = here;
  while (end.position < text_.length()) {
    const std::string_view bytes = text_.ahead(end);
    const uint64_t count = std::min(bytes.find_first_not_of(letter), bytes.size());
    text_.advance(end, count);
    if (count < bytes.size()) break;
  }
  const uint64_t start = here.position - behind;
  const int64_t saved =
      (end.position - start) * (factors_.packs(letter) ? aligner_.literal_bits() : 8);
  if (saved <= (start == cursor_.position ? 1 : 2) * options_.factor_bits) return false;
  queue_.push({start, end.position, 0, letter, {}});
  cursor_ = end;
  return true;
}

void Matcher::follow(Diagonal diagonal) {
  Repeat match = open(diagonal, cursor_.position);
  aligner_.slide(diagonal);
  while (diagonal.here.position < text_.length()) {
    if (const std::optional<Diagonal> other = better_than(diagonal)) {
      match.end = diagonal.here.position;
      queue_.push(std::move(match));
      diagonal = *other;
      match = open(diagonal, diagonal.here.position);
      aligner_.slide(diagonal);
    } else if (aligner_.cross(diagonal, match.patches) == 0) {
      break;
    }
  }
  match.end = diagonal.here.position;
  last_distance_ = match.distance;
  queue_.push(std::move(match));
  cursor_ = diagonal.here;
}

/// Starts a match as early as it can: with patches in the gap, and exactly over earlier matches.
Repeat Matcher::open(Diagonal diagonal, uint64_t gap_start) const {
  Repeat match;
  match.distance = diagonal.distance();
  aligner_.extend_back(diagonal, gap_start, match.patches);
  std::reverse(match.patches.begin(), match.patches.end());
  const uint64_t limit = std::max(queue_.settled(), match.distance);
  text_.match_backward(diagonal.here, diagonal.there, diagonal.here.position - limit);
  match.start = diagonal.here.position;
  return match;
}

/// At a mismatch, another source that gets further for the same cost.
std::optional<Diagonal> Matcher::better_than(const Diagonal& diagonal) {
  // The patches that each may use; a new factor costs about two.
  constexpr int64_t kOwnPatches = 3;
  constexpr int64_t kOtherPatches = 1;
  const auto uses = phrases_.before(diagonal.here.entry);
  if (!uses) return std::nullopt;
  std::optional<Diagonal> best;
  uint64_t furthest = aligner_.reach(diagonal, kOwnPatches);
  for (const uint64_t use : *uses) {
    const Diagonal other{diagonal.here, same_offset(use, diagonal.here)};
    if (other.distance() >= options_.min_distance) {
      if (const uint64_t reach = aligner_.reach(other, kOtherPatches); reach > furthest) {
        furthest = reach;
        best = other;
      }
    }
    if ((*uses)[0] == (*uses)[1]) break;
  }
  return best;
}

ParsedText::Cursor Matcher::same_offset(uint64_t use, const Cursor& here) const noexcept {
  if (use >= PhraseSeeds::kEarlier) return text_.at(use - PhraseSeeds::kEarlier + here.offset);
  return {text_.at_entry(use).position + here.offset, use, here.offset};
}

}  // namespace runfold::text
