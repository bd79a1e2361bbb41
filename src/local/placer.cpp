#include "local/placer.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "runfold/groups.hpp"

namespace runfold::local {
namespace {

constexpr size_t kFurtherMembers = 8;

constexpr size_t kLongerTrials = 4;

/// How many distinct groups the documents of some copies are in.
template <class Copies, class Group>
size_t count_groups(const Copies& copies, uint64_t bound, Group group_of) {
  if (bound > 64 * copies.size()) {
    std::vector<uint32_t> sorted(copies.size());
    std::ranges::transform(copies, sorted.begin(), group_of);
    std::ranges::sort(sorted);
    return std::unique(sorted.begin(), sorted.end()) - sorted.begin();
  }
  std::vector<uint8_t> seen(bound);
  uint8_t* const marks = seen.data();
  for (const auto copy : copies) marks[group_of(copy)] = 1;
  return std::accumulate(seen.begin(), seen.end(), uint32_t{0});
}

}  // namespace

void Placer::add_places(const Seed& seed, std::span<const Hit> hits) {
  const bool is_whole = seed.span.size() == query_.length();
  if (!is_whole && (piece_places_.empty() || piece_places_.back().first.begin != seed.span.begin))
    piece_places_.push_back({seed.span, {}});
  std::vector<Hit>& places = is_whole ? copies_ : piece_places_.back().second;
  if (seed.count <= task_.max_places) places.reserve(seed.count);
  places.insert(places.end(), hits.begin(), hits.end());
}

Candidate Placer::candidate(uint32_t copy) const noexcept {
  return query_.is_exact ? candidate_at({0, query_.length()}, copies_[copy]) : candidates_[copy];
}

size_t Placer::most_trials(Span part) const noexcept {
  return std::clamp<int64_t>(24'000 / std::max(part.size(), query_.length() / 4 + 1), 6, 24);
}

void Placer::form_families() {
  std::unordered_map<uint64_t, size_t> numbers;
  size_t number = 0;
  for (uint32_t copy = 0; copy < candidates_.size(); ++copy) {
    const uint64_t signature = candidates_[copy].signature;
    if (copy == 0 || signature != candidates_[copy - 1].signature)
      number = numbers.try_emplace(signature, families_.size()).first->second;
    if (number == families_.size()) families_.emplace_back();
    families_[number].copies.push_back(copy);
  }
  std::ranges::sort(families_, {}, [&](const Family& family) {
    return std::pair(-candidates_[family.copies.front()].weight, family.copies.front());
  });
}

void Placer::try_member(Family& family, size_t member) {
  family.is_tried = true;
  if (const std::optional<Placement> found = align(family.copies[member]))
    family.score = std::max(family.score, found->score());
}

void Placer::search(std::vector<Candidate> candidates) {
  if (query_.is_exact) {
    const auto first = std::ranges::min_element(copies_, std::less<>());
    if (first != copies_.end()) align(static_cast<uint32_t>(first - copies_.begin()));
    return;
  }
  candidates_ = std::move(candidates);
  form_families();

  // Only one exact match can beat an alignment that loses no more than one difference costs.
  const Scoring& scoring = task_.scoring;
  const int64_t unbeatable =
      query_.length() * scoring.match - std::min(scoring.match + scoring.mismatch, scoring.gap(1));
  int64_t best_score = 0;
  std::vector<Contest> contests;
  for (Family& family : families_) {
    const Candidate& first = candidates_[family.copies.front()];
    if (best_score >= unbeatable && first.weight * scoring.match < best_score) break;
    auto contest = std::ranges::find_if(
        contests, [&](const Contest& one) { return one.query.competes_with(first.query); });
    if (contest == contests.end()) {
      if (std::ssize(contests) > 8 + std::min<int64_t>(query_.length() / 500, 1000)) continue;
      contest = contests.insert(contest, {first.query, first.weight});
    }
    if (contest->entered.size() >= most_trials(contest->query) ||
        contest->weight > 4 * first.weight + 100) {
      continue;
    }
    contest->entered.push_back(&family);
    const size_t known = placements_.size();
    try_member(family, 0);
    best_score = std::max(best_score, family.score);
    if (const std::optional<Placement> found = best_since(known);
        found && family.score == best_score)
      contest->query = contest->query.joined(found->query());
  }
  if (best_score >= unbeatable) return;

  // The members of the leading families may differ where they have no seed.
  for (Contest& contest : contests) {
    std::ranges::stable_sort(contest.entered, std::greater<>(), &Family::score);
    size_t left = most_trials(contest.query) / 2;
    for (Family* family : contest.entered) {
      const size_t size = family->copies.size();
      const size_t more = std::min({size - 1, left, kFurtherMembers});
      for (size_t i = 1; i <= more; ++i) try_member(*family, i * (size - 1) / more);
      left -= more;
    }
  }
  try_longer_families();
}

// Seeds favour a close copy that the end of a contig cuts short over a whole one that scores more.
void Placer::try_longer_families() {
  for (size_t trial = 0; trial < kLongerTrials; ++trial) {
    const std::optional<Placement> first = best();
    if (!first) return;
    Family* longer = nullptr;
    int64_t most = 0;
    for (Family& family : families_) {
      const Candidate& one = candidates_[family.copies.front()];
      if (family.is_tried || one.query.size() <= first->query().size() ||
          one.query.size() + one.weight <= most) {
        continue;
      }
      most = one.query.size() + one.weight;
      longer = &family;
    }
    if (longer == nullptr) return;
    try_member(*longer, 0);
  }
}

std::optional<Placement> Placer::best_since(size_t first) const {
  if (first == placements_.size()) return std::nullopt;
  return std::ranges::min(std::span(placements_).subspan(first), {}, &Placement::rank);
}

std::optional<Placement> Placer::best() const { return best_since(0); }

std::optional<Placement> Placer::align(uint32_t copy) {
  const size_t known = placements_.size();
  aligner_.align(candidate(copy), placements_);
  return best_since(known);
}

std::optional<Placement> Placer::align_within(Track track, Span window) {
  const size_t known = placements_.size();
  aligner_.align_within(track, window, placements_);
  return best_since(known);
}

std::vector<Placer::Start> Placer::contenders(int64_t slack, uint64_t documents) const {
  std::vector<Start> starts;
  const auto add = [&](uint32_t copy) {
    const Candidate one = candidate(copy);
    starts.push_back({one.track, one.start(), copy});
  };
  for (uint32_t copy = 0; copy < copies_.size(); ++copy) {
    if (copies_[copy].document < documents) add(copy);
  }
  const std::optional<Placement> first = best();
  for (const Family& family : families_) {
    if (!first || family.score == 0 || family.score + slack < first->score()) continue;
    for (const uint32_t copy : family.copies) {
      if (candidates_[copy].track.document >= documents) break;
      add(copy);
    }
  }
  return starts;
}

/// The heaviest come first.
std::vector<Candidate> Placer::candidates_in(uint32_t group, Span part) const {
  std::vector<Candidate> found;
  const std::span<const uint32_t> members = task_.index.groups().documents(group);
  const auto is_in_group = [&, first = members.front(), last = members.back()](uint32_t document) {
    return document - first <= last - first && task_.group_of[document] == group;
  };
  const auto add_hits = [&](Span seed, std::span<const Hit> hits) {
    for (const Hit hit : hits) {
      if (is_in_group(hit.document)) found.push_back(candidate_at(seed, hit));
    }
  };
  add_hits({0, query_.length()}, copies_);
  for (const auto& [seed, hits] : piece_places_) add_hits(seed, hits);
  for (const Candidate& one : candidates_) {
    if (is_in_group(one.track.document) && one.query.competes_with(part)) found.push_back(one);
  }
  std::ranges::sort(found, {}, [](const Candidate& one) {
    return std::tuple(-one.weight, one.track, one.diagonal, one.hint);
  });
  return found;
}

std::vector<Placement> Placer::rivals(const Placement& placement) {
  const uint32_t group = group_of(placement.track);
  const auto is_aligned = [&](const Candidate& one) {
    return std::ranges::any_of(placements_, [&](const Placement& known) {
      return known.track == one.track && known.query().contains(one.query) &&
             known.target().contains(one.target);
    });
  };
  size_t left = most_trials(placement.query()) * 2 / 3;
  const std::vector<Candidate> candidates = candidates_in(group, placement.query());
  for (const Candidate& one : candidates) {
    if (left == 0 || candidates.front().weight > 4 * one.weight + 100) break;
    if (is_aligned(one)) continue;
    aligner_.align(one, placements_);
    --left;
  }

  std::vector<Placement> others;
  for (const Placement& one : placements_) {
    if (group_of(one.track) == group && one.query().competes_with(placement.query()) &&
        !one.is_at_locus_of(placement)) {
      others.push_back(one);
    }
  }
  std::ranges::sort(others, {}, &Placement::rank);
  std::vector<Placement> loci;
  for (const Placement& one : others) {
    if (std::ranges::none_of(loci, [&](const Placement& kept) { return kept.is_at_locus_of(one); }))
      loci.push_back(one);
  }
  return loci;
}

double Placer::repeat_odds(const Placement& placement) const {
  const double beyond = odds_beyond_bounds(task_, query_, placement.query());
  const auto odds_among = [&](const auto& copies, auto group) {
    return std::max(beyond,
                    odds_of_second_copy(copies.size(), count_groups(copies, task_.groups, group)));
  };
  if (query_.is_exact)
    return odds_among(copies_, [groups = task_.group_of](Hit hit) { return groups[hit.document]; });
  const auto is_here = [&](uint32_t copy) { return candidates_[copy].track == placement.track; };
  for (const Family& family : families_) {
    if (family.score >= placement.score() &&
        candidates_[family.copies.front()].query.competes_with(placement.query()) &&
        std::ranges::any_of(family.copies, is_here)) {
      return odds_among(family.copies,
                        [&](uint32_t copy) { return group_of(candidates_[copy].track); });
    }
  }
  return beyond;
}

uint8_t Placer::quality(const Placement& placement, std::span<const Placement> rivals) const {
  Doubt all = doubt(placement);
  for (const Placement& rival : rivals) all.add_locus(placement.score() - rival.score());
  all.raise_to(repeat_odds(placement));
  return all.quality();
}

/// Each is in the group of the primary alignment if it scores as well there.
std::vector<Placement> Placer::further_parts(const Placement& primary) {
  std::vector<Placement> parts = {primary};
  const auto is_free = [&](const Placement& one) {
    return one.score() >= task_.min_score(query_.length()) &&
           std::ranges::none_of(parts, [&](const Placement& part) {
             return part.query().competes_with(one.query());
           });
  };
  std::vector<Placement> ranked;
  std::ranges::copy_if(placements_, std::back_inserter(ranked), is_free);
  std::ranges::sort(ranked, {}, &Placement::rank);
  for (const Placement& one : ranked) {
    if (!is_free(one)) continue;
    const size_t known = placements_.size();
    const std::vector<Candidate> near = candidates_in(group_of(primary.track), one.query());
    if (!near.empty()) aligner_.align(near.front(), placements_);
    const std::optional<Placement> other = best_since(known);
    const bool is_as_good = other && other->score() >= one.score() && is_free(*other);
    parts.push_back(is_as_good ? *other : one);
  }
  parts.erase(parts.begin());
  return parts;
}

LocalResult Placer::result() {
  for (std::optional<Placement> primary = best();
       primary && primary->score() >= task_.min_score(query_.length());) {
    const std::vector<Placement> others = rivals(*primary);
    const std::optional<Placement> now = best();
    if (!now || now->score() == primary->score())
      return result(*primary, quality(*primary, others));
    primary = now;
  }
  return {.limited = query_.limited};
}

LocalResult Placer::result(const Placement& primary, uint8_t quality) {
  LocalResult result{.limited = query_.limited};
  const auto add = [&](const Placement& placement, uint8_t its_quality) {
    LocalAlignment alignment = aligner_.describe(placement);
    alignment.quality = its_quality;
    if (!result.alignments.empty()) alignment.role = LocalRole::kSupplementary;
    if (task_.passes(alignment, query_.length())) result.alignments.push_back(std::move(alignment));
  };
  add(primary, quality);
  if (task_.options.goal == LocalGoal::kSplit && !result.alignments.empty()) {
    for (const Placement& part : further_parts(primary))
      add(part, this->quality(part, rivals(part)));
  }
  return result;
}

}  // namespace runfold::local
