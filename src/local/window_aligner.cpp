#include "local/window_aligner.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

namespace runfold::local {
namespace {

constexpr int64_t kSmallTable = 1 << 16;  // cells
constexpr int64_t kLongestFill = 2000;
constexpr int64_t kPinMargin = 8;
constexpr int64_t kWidestMargin = 160;
constexpr int64_t kTrustedPin = 24;
constexpr int64_t kFirstBlock = 96;
constexpr int64_t kLongestTail = 128;  // of an alignment, beyond its last match
constexpr size_t kMostChains = 16;
constexpr size_t kMostRemembered = 1 << 16;

void append_steps(std::vector<Step>& steps, std::span<const Step> more) {
  for (const Step step : more) append_step(steps, step);
}

bool is_within(const std::vector<Path>& paths, Span query, Span target) {
  return std::ranges::any_of(paths, [&](const Path& path) {
    return path.query.competes_with(query) && path.target.competes_with(target) &&
           2 * path.query.size() >= query.size();
  });
}

/// Whether the matches are on one diagonal, and leave little doubt of the alignment between them.
bool is_plain(std::span<const Anchor> matches) noexcept {
  int64_t letters = 0;
  for (const Anchor& match : matches) {
    if (match.diagonal != matches.front().diagonal) return false;
    letters += match.weight;
  }
  return letters >= std::ssize(matches) * kTrustedPin;
}

}  // namespace

std::vector<Path> WindowAligner::align(Span part, std::string_view window,
                                       std::optional<Hint> hint) {
  part_ = part;
  window_ = window;
  matches_.clear();
  const bool is_small = part.size() * std::ssize(window) <= kSmallTable &&
                        part.size() <= pairwise_.longest_extension();
  if (hint) {
    if (std::optional<Path> path = is_small ? without_gaps(hint->diagonal) : std::nullopt)
      return {std::move(*path)};
    matches_.push_back(maximal_match(query_, part, window, hint->position, hint->diagonal));
    if (matches_.back().weight == part.size()) {
      return {{part, matches_.back().target(), part.size() * scoring_.match, {{'M', part.size()}}}};
    }
  }
  if (!kmers_) kmers_.emplace(query_);
  kmers_->find_matches(part, window, matches_);
  const auto key = [](const Anchor& one) { return std::pair(one.query.begin, one.diagonal); };
  std::ranges::sort(matches_, {}, key);
  matches_.erase(std::unique(matches_.begin(), matches_.end(),
                             [&](const Anchor& a, const Anchor& b) { return key(a) == key(b); }),
                 matches_.end());
  if (is_small && !matches_.empty() && !is_plain(matches_)) {
    Path path = pairwise_.local(part.of(query_), window);
    path.query = path.query.shifted(part.begin);
    return {std::move(path)};
  }

  std::vector<Path> paths;
  size_t tried = 0;
  for (const Chain& chain : make_chains(matches_, scoring_, {kLongestFill, 0})) {
    const Anchor& first = matches_[chain.anchors.front()];
    const Anchor& last = matches_[chain.anchors.back()];
    const bool is_hinted = hint && std::ranges::any_of(chain.anchors, [&](uint32_t i) {
                             return matches_[i].diagonal == hint->diagonal;
                           });
    const bool is_weak = tried >= kMostChains || chain.score < kTrustedPin * scoring_.match;
    if ((tried > 0 && is_weak && !is_hinted) ||
        is_within(paths, first.query.joined(last.query), first.target().joined(last.target()))) {
      continue;
    }
    ++tried;
    const Span query = first.query.joined(last.query);
    if (is_too_short(query)) {
      paths.push_back({query, first.target().joined(last.target())});
    } else {
      align_pins(loosened(pins_of(chain)), paths);
    }
  }
  return paths;
}

bool WindowAligner::is_too_short(Span query) const noexcept {
  return std::min(part_.end, query.end + kLongestTail) -
             std::max(part_.begin, query.begin - kLongestTail) <
         demands_.min_letters;
}

double WindowAligner::identity_of(const Path& path) const noexcept {
  const char* query = query_.data() + path.query.begin;
  const char* target = window_.data() + path.target.begin;
  int64_t columns = 0;
  int64_t matches = 0;
  for (const auto [operation, length] : path.steps) {
    for (int64_t i = 0; operation == 'M' && i < length; ++i)
      matches += query[i] == target[i] ? 1 : 0;
    columns += length;
    query += operation == 'D' ? 0 : length;
    target += operation == 'I' ? 0 : length;
  }
  return 100 * static_cast<double>(matches) / static_cast<double>(columns);
}

// Scattered differences are no reason to cut, or each poor allele would give pieces that pass.
std::optional<size_t> WindowAligner::cut_in(const Path& path, std::span<const Pin> pins,
                                            std::span<const Path> fills) const {
  constexpr int64_t kForeignDrop = 100;  // matches, beyond the cost of one gap, as in bwa mem
  constexpr int64_t kLongDrop = 30;
  std::optional<size_t> worst;
  int64_t most = kLongDrop * scoring_.match;
  for (size_t i = 0; i < fills.size(); ++i) {
    const int64_t drop = pins[i].trail + pins[i + 1].lead - fills[i].score;
    const int64_t gap = scoring_.gap(std::abs(pins[i].diagonal - pins[i + 1].diagonal));
    if (demands_.cuts_foreign && drop - gap > kForeignDrop * scoring_.match) return i;
    if (drop <= most) continue;
    most = drop;
    worst = i;
  }
  const bool fails =
      worst && demands_.min_identity > 0 && identity_of(path) < demands_.min_identity;
  return fails ? worst : std::nullopt;
}

/// The best alignment on a diagonal, if it scores so well that none with a gap can do better.
std::optional<Path> WindowAligner::without_gaps(int64_t diagonal) const {
  Path best;
  const int64_t end = std::min(part_.end, std::ssize(window_) - diagonal);
  int64_t begin = std::max(part_.begin, -diagonal);
  for (int64_t i = begin, score = 0; i < end; ++i) {
    score += scoring_.column(query_[i], window_[i + diagonal]);
    if (score < 0) {
      score = 0;
      begin = i + 1;
    } else if (score >= best.score) {
      best.score = score;
      best.query = {begin, i + 1};
    }
  }
  if (best.score <= 0 || best.score < part_.size() * scoring_.match - scoring_.gap(1))
    return std::nullopt;
  best.target = best.query.shifted(diagonal);
  best.steps = {{'M', best.query.size()}};
  return best;
}

int64_t WindowAligner::score_of(Span query, int64_t diagonal) const noexcept {
  return scoring_.columns(query.of(query_), query.shifted(diagonal).of(window_));
}

// Matches join over a few mismatches, as going round those would take two gaps.
std::vector<WindowAligner::Pin> WindowAligner::pins_of(const Chain& chain) const {
  std::vector<Pin> pins;
  for (const uint32_t i : chain.anchors) {
    Pin pin{matches_[i].query, matches_[i].diagonal};
    if (!pins.empty()) {
      const Pin& last = pins.back();
      pin.query.begin =
          std::max({pin.query.begin, last.query.end, last.target().end - pin.diagonal});
    }
    if (pin.query.size() <= 0) continue;
    pin.score = pin.query.size() * scoring_.match;
    if (!pins.empty() && pins.back().diagonal == pin.diagonal) {
      Pin& last = pins.back();
      const Span gap{last.query.end, pin.query.begin};
      const int64_t score = score_of(gap, pin.diagonal);
      if (gap.size() * scoring_.match - score <= 2 * scoring_.gap(1) + scoring_.match &&
          std::min(last.score, pin.score) + score >= 0) {
        last.query.end = pin.query.end;
        last.score += score + pin.score;
        continue;
      }
    }
    pins.push_back(pin);
  }
  return pins;
}

// A gap may lie better inside a match, and the further inside the longer it is, as it may be a unit
// of a tandem repeat. And a short match may be there by chance.
std::vector<WindowAligner::Pin> WindowAligner::loosened(std::span<const Pin> pins) const {
  const auto margin = [&](size_t i) {
    return kPinMargin +
           std::min(2 * std::abs(pins[i].diagonal - pins[i + 1].diagonal), kWidestMargin);
  };
  std::vector<Span> inner;
  inner.reserve(pins.size());
  for (const Pin& pin : pins)
    inner.push_back({pin.query.begin + kPinMargin, pin.query.end - kPinMargin});
  for (size_t i = 1, j = pins.size() - 1; i < pins.size(); ++i, --j) {
    inner[i].begin = std::max(inner[i - 1].begin, pins[i].query.begin + margin(i - 1));
    inner[j - 1].end = std::min(inner[j].end, pins[j - 1].query.end - margin(j - 1));
  }

  std::vector<Pin> kept;
  for (size_t i = 0; i < pins.size(); ++i) {
    const auto [begin, end] = pins[i].query;
    const bool is_last = i + 1 == pins.size();
    const bool is_inside = i > 0 && !is_last;
    const int64_t distance = i > 0 ? begin - kept.back().query.end : 0;
    if (inner[i].size() <= 0) {
      if (is_inside && distance < 2 * kWidestMargin) continue;
      const int64_t edge = std::min(kPinMargin, (end - begin - 1) / 2);
      inner[i] = Span{0, 1}.shifted(is_last ? end - edge - 1 : begin + edge);
    } else if (is_inside && end - begin < kTrustedPin && distance < kFirstBlock) {
      continue;
    }
    Pin& pin = kept.emplace_back(pins[i]);
    pin.query = inner[i];
    pin.lead = score_of({begin, pin.query.begin}, pin.diagonal);
    pin.trail = score_of({pin.query.end, end}, pin.diagonal);
    pin.score -= pin.lead + pin.trail;
  }
  return kept;
}

template <class Solve>
Path WindowAligner::remembered(std::string_view target, uint64_t setting, Solve solve) {
  if (solved_.size() == kMostRemembered) solved_.clear();
  const auto [entry, is_new] = solved_.try_emplace(digest_of(target, setting));
  if (is_new) entry->second = solve();
  return entry->second;
}

Path WindowAligner::between(const Pin& left, const Pin& right) {
  const Span query{left.query.end, right.query.begin};
  const std::string_view target = Span{left.target().end, right.target().begin}.of(window_);
  return remembered(target, hash_of(query),
                    [&] { return pairwise_.global(query.of(query_), target); });
}

// A chain may bridge a stretch that costs more than it gains. So it is cut wherever the score falls
// to zero, or falls from a peak that it does not reach again.
void WindowAligner::align_pins(std::span<const Pin> pins, std::vector<Path>& paths) {
  if (pins.empty()) return;
  std::vector<Path> fills;
  for (size_t i = 1; i < pins.size(); ++i) fills.push_back(between(pins[i - 1], pins[i]));
  const auto before = [&](size_t i) { return extend(pins[i].query.begin, pins[i].diagonal, true); };
  const auto after = [&](size_t i) { return extend(pins[i].query.end, pins[i].diagonal, false); };
  const Path head = before(0);
  const Path tail = after(pins.size() - 1);
  const auto lead = [&](size_t i) { return i == 0 ? head.score : pins[i].lead; };
  const auto trail = [&](size_t i) { return i + 1 == pins.size() ? tail.score : pins[i].trail; };

  const size_t earlier = paths.size();
  for (size_t first = 0, last = 0; first < pins.size(); first = ++last) {
    int64_t sum = lead(first) + pins[first].score;
    int64_t best = sum + trail(first);
    for (size_t i = first + 1; i < pins.size() && sum + fills[i - 1].score >= lead(i); ++i) {
      sum += fills[i - 1].score + pins[i].score;
      if (sum + trail(i) < best) continue;
      best = sum + trail(i);
      last = i;
    }
    if (paths.size() > earlier && paths.back().query.end >= pins[last].query.end &&
        paths.back().score >= best) {
      continue;
    }
    const Path left = first == 0 ? head : before(first);
    const Path right = last + 1 == pins.size() ? tail : after(last);
    Path path{
        {pins[first].query.begin - left.query.end, pins[last].query.end + right.query.end},
        {pins[first].target().begin - left.target.end, pins[last].target().end + right.target.end},
        left.score + right.score,
        {left.steps.rbegin(), left.steps.rend()}};
    for (size_t i = first; i <= last; ++i) {
      append_step(path.steps, {'M', pins[i].query.size()});
      append_steps(path.steps, i < last ? fills[i].steps : right.steps);
      path.score += pins[i].score + (i < last ? fills[i].score : 0);
    }
    const std::span<const Pin> own = pins.subspan(first, last + 1 - first);
    const std::optional<size_t> cut =
        cut_in(path, own, std::span(fills).subspan(first, last - first));
    if (!cut) {
      paths.push_back(std::move(path));
      continue;
    }
    align_pins(own.first(*cut + 1), paths);
    align_pins(own.subspan(*cut + 1), paths);
  }
}

// The table doubles for as long as the best end lies near its edge. At its largest, it moves on.
Path WindowAligner::extend(int64_t position, int64_t diagonal, bool leftwards) {
  const int64_t in_query = leftwards ? position - part_.begin : part_.end - position;
  const int64_t in_window =
      leftwards ? position + diagonal : std::ssize(window_) - position - diagonal;
  const auto letters = [&](std::string_view text, int64_t from, int64_t skipped, int64_t count) {
    std::string some(text.substr(leftwards ? from - skipped - count : from + skipped, count));
    if (leftwards) std::ranges::reverse(some);
    return some;
  };
  const int64_t largest = std::min(4 * kFirstBlock, pairwise_.longest_extension());
  Path whole;
  for (int64_t block = kFirstBlock;;) {
    const int64_t query_left = in_query - whole.query.end;
    const int64_t window_left = in_window - whole.target.end;
    const int64_t rows = std::min({block, query_left, 2 * window_left});
    const int64_t columns = std::min(window_left, rows + std::min(rows, kFirstBlock));
    if (rows == 0) return whole;
    const std::string query = letters(query_, position, whole.query.end, rows);
    const std::string target = letters(window_, position + diagonal, whole.target.end, columns);

    Path more;
    for (int64_t i = 0, score = 0; i < std::min(rows, columns); ++i) {
      score += scoring_.column(query[i], target[i]);
      if (score >= more.score) more = {{0, i + 1}, {0, i + 1}, score};
    }
    append_step(more.steps, {'M', more.query.end});
    if (more.score < std::min(rows, columns) * scoring_.match - scoring_.gap(1)) {
      Path gapped = remembered(target, digest_of(query, 0).first,
                               [&] { return pairwise_.extension(query, target); });
      if (gapped.score > more.score) more = std::move(gapped);
    }

    const bool goes_on = rows == block && rows < query_left &&
                         more.query.end > block - std::min(block / 2, kFirstBlock);
    if (goes_on && block < largest) {
      block = std::min(2 * block, largest);
      continue;
    }
    whole.query.end += more.query.end;
    whole.target.end += more.target.end;
    whole.score += more.score;
    append_steps(whole.steps, more.steps);
    if (!goes_on) return whole;
  }
}

}  // namespace runfold::local
