#include "local/candidates.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

namespace runfold::local {
namespace {

constexpr int64_t kStretchGap = 100;
constexpr ChainRules kSeedChains{5000, 2};
constexpr int64_t kLongestShift = 2000;

}  // namespace

uint32_t& CandidateFinder::slot(Track track, int64_t diagonal) noexcept {
  for (uint64_t at = stirred(track.number() << 32, diagonal);; ++at) {
    uint32_t& one = slots_[at & (slots_.size() - 1)];
    if (one == 0 ||
        (stretches_[one - 1].anchor.diagonal == diagonal && stretches_[one - 1].track == track)) {
      return one;
    }
  }
}

void CandidateFinder::make_room(size_t stretches) {
  if (2 * stretches <= slots_.size()) return;
  slots_.assign(std::bit_ceil(4 * stretches), 0);
  for (uint32_t i = 0; i < stretches_.size(); ++i)
    slot(stretches_[i].track, stretches_[i].anchor.diagonal) = i + 1;
}

void CandidateFinder::add(const Seed& seed, std::span<const Hit> hits) {
  make_room(stretches_.size() +
            std::max<uint64_t>(hits.size(), seed.count <= task_.max_places ? seed.count : 0));
  const uint64_t name = hash_of(seed.span);
  const bool is_repeat = task_.is_repeat(seed.count);
  for (const Hit hit : hits) {
    const Candidate place = candidate_at(seed.span, hit);
    uint32_t& known = slot(place.track, place.diagonal);
    if (known == 0 || stretches_[known - 1].anchor.query.end + kStretchGap < seed.span.begin) {
      stretches_.push_back(
          {place.track, {seed.span, place.diagonal, place.weight}, name, is_repeat});
      known = static_cast<uint32_t>(stretches_.size());
      continue;
    }
    Stretch& stretch = stretches_[known - 1];
    Span& query = stretch.anchor.query;
    stretch.anchor.weight +=
        std::max<int64_t>(0, seed.span.end - std::max(query.end, seed.span.begin));
    query.end = std::max(query.end, seed.span.end);
    stretch.signature = stirred(stretch.signature, name);
    stretch.only_repeats &= is_repeat;
  }
}

/// A radix sort, so those of a track stay in the order of the query.
std::vector<uint32_t> CandidateFinder::stretches_by_track() const {
  constexpr int kDigitBits = 9;
  constexpr size_t kFew = 32;
  std::vector<uint32_t> order(stretches_.size());
  std::iota(order.begin(), order.end(), 0);
  if (order.size() <= kFew) {
    std::ranges::sort(order, {}, [&](uint32_t i) { return std::pair(stretches_[i].track, i); });
    return order;
  }
  std::vector<uint32_t> spare(order.size());
  for (int low = 0; (2 * task_.group_of.size() - 1) >> low != 0; low += kDigitBits) {
    const auto digit = [&](const Stretch& one) {
      return (one.track.number() >> low) % (1 << kDigitBits);
    };
    std::array<uint32_t, (1 << kDigitBits) + 1> starts{};
    for (const Stretch& one : stretches_) ++starts[digit(one) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const uint32_t i : order) spare[starts[digit(stretches_[i])]++] = i;
    order.swap(spare);
  }
  return order;
}

void CandidateFinder::add_chain(std::span<const uint32_t> chain) {
  const Stretch& first = stretches_[chain.front()];
  Candidate& one = candidates_.emplace_back();
  one.track = first.track;
  one.query = first.anchor.query;
  one.target = first.anchor.target();
  int64_t heaviest = 0;
  bool only_repeats = true;
  for (int64_t end = 0; const uint32_t i : chain) {
    const Stretch& stretch = stretches_[i];
    const Anchor& anchor = stretch.anchor;
    one.query = one.query.joined(anchor.query);
    one.target = one.target.joined(anchor.target());
    one.weight +=
        std::max<int64_t>(0, anchor.weight - std::max<int64_t>(0, end - anchor.query.begin));
    one.signature =
        stirred(one.signature + stretch.signature, anchor.diagonal - first.anchor.diagonal);
    only_repeats &= stretch.only_repeats;
    end = anchor.query.end;
    if (anchor.weight <= heaviest) continue;
    heaviest = anchor.weight;
    one.hint = anchor.query.begin;
    one.diagonal = anchor.diagonal;
  }
  if (only_repeats && 2 * one.query.size() < needed_) candidates_.pop_back();
}

void CandidateFinder::add_chains(std::span<const uint32_t> near) {
  if (near.size() == 1) return add_chain(near);
  anchors_.clear();
  for (const uint32_t i : near) anchors_.push_back(stretches_[i].anchor);
  const size_t best = candidates_.size();
  for (Chain& chain : make_chains(anchors_, task_.scoring, kSeedChains)) {
    const Anchor& head = anchors_[chain.anchors.front()];
    const Anchor& tail = anchors_[chain.anchors.back()];
    if (best < candidates_.size() &&
        candidates_[best].query.contains(head.query.joined(tail.query)) &&
        candidates_[best].target.contains(head.target().joined(tail.target()))) {
      continue;
    }
    for (uint32_t& i : chain.anchors) i = near[i];
    add_chain(chain.anchors);
  }
}

/// Divides the stretches wherever their diagonals are further apart than `band`.
void CandidateFinder::add_track(std::span<uint32_t> all, int64_t band) {
  const auto diagonal = [&](uint32_t i) { return stretches_[i].anchor.diagonal; };
  const auto [lowest, highest] = std::ranges::minmax(all, {}, diagonal);
  if (diagonal(highest) - diagonal(lowest) <= band) return add_chains(all);
  std::ranges::sort(all, {}, diagonal);
  for (size_t first = 0, end = 1; first < all.size(); first = end++) {
    while (end < all.size() && diagonal(all[end]) - diagonal(all[end - 1]) <= band) ++end;
    const std::span<uint32_t> near = all.subspan(first, end - first);
    std::ranges::sort(near);
    add_chains(near);
  }
}

std::vector<Candidate> CandidateFinder::take(const SeededQuery& query) {
  // No alignment gains by a gap that costs more than half the query can score.
  const int64_t band =
      std::min(query.length() * task_.scoring.match / 2 / task_.scoring.gap_extend, kLongestShift);
  needed_ = task_.wants_all && !query.is_repeat ? task_.min_letters(query.length()) : 0;
  std::vector<uint32_t> order = stretches_by_track();
  candidates_.reserve(order.size());
  for (size_t first = 0, end = 1; first < order.size(); first = end++) {
    while (end < order.size() && stretches_[order[end]].track == stretches_[order[first]].track)
      ++end;
    add_track({&order[first], end - first}, band);
  }
  stretches_.clear();
  slots_.clear();
  return std::exchange(candidates_, {});
}

}  // namespace runfold::local
