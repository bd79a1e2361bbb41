#include "local/mates.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "local/fragments.hpp"

namespace runfold::local {
namespace {

constexpr size_t kPairTrials = 8;
constexpr size_t kRescues = 4;

/// How much less likely a locus is if the mate does not lie opposite it.
constexpr int64_t kMismatchesOfLoneLocus = 2;
constexpr double kOddsOfLoneLocus = 1e-4;

using Pair = std::array<Placement, 2>;
using Starts = std::vector<Placer::Start>;

int64_t score_of(const Pair& pair) noexcept { return pair[0].score() + pair[1].score(); }

class MatePlacer {
 public:
  MatePlacer(const Task& task, Placer& first, Placer& second)
      : task_(task),
        mates_{&first, &second},
        longest_(static_cast<int64_t>(task.options.max_fragment)),
        bonus_(static_cast<int64_t>(task.options.pair_bonus)) {}

  std::array<LocalResult, 2> run() {
    // Most pairs face each other in one of the first groups that have both.
    uint64_t first = 0;
    for (const Placer* mate : mates_) {
      if (const std::optional<Placement> best = mate->best())
        first = std::max<uint64_t>(first, best->track.document);
    }
    const uint64_t all = task_.group_of.size();
    std::array<Starts, 2> starts;
    for (const uint64_t documents : {first + 1 + all / 32, all}) {
      for (const size_t i : {0, 1}) starts[i] = mates_[i]->contenders(bonus_, documents);
      try_facing(starts);
      if (is_settled() || documents >= all) break;
    }
    if (!is_settled()) rescue(starts);
    if (proper_ && score_of(*proper_) + bonus_ >= best_sum()) return results(*proper_);
    return results(in_one_group(starts));
  }

 private:
  [[nodiscard]] int64_t best_score(size_t mate) const {
    const std::optional<Placement> best = mates_[mate]->best();
    return best ? best->score() : 0;
  }
  [[nodiscard]] int64_t best_sum() const { return best_score(0) + best_score(1); }
  [[nodiscard]] bool is_settled() const { return proper_ && score_of(*proper_) == best_sum(); }

  [[nodiscard]] std::optional<uint64_t> fragment(const Placement& one,
                                                 const Placement& other) const {
    return fragment_length(task_, {one.track, one.target().begin},
                           {other.track, other.target().begin});
  }

  void offer(const std::optional<Placement>& first, const std::optional<Placement>& second) {
    if (!first || !second || !fragment(*first, *second)) return;
    if (!proper_ || score_of({*first, *second}) > score_of(*proper_)) proper_ = {*first, *second};
  }

  /// Joins the two lists through a hash table of stretches of the tracks, and tries the first pairs
  /// in the order of the collection.
  void try_facing(const std::array<Starts, 2>& starts) {
    const int shift = static_cast<int>(std::bit_width(static_cast<uint64_t>(longest_))) + 1;
    std::vector<uint32_t> heads(std::bit_ceil(2 * starts[1].size() + 1));
    std::vector<uint32_t> nexts(starts[1].size());
    const auto head = [&](Track track, int64_t stretch) -> uint32_t& {
      return heads[stirred(track.number() << 32, stretch) & (heads.size() - 1)];
    };
    for (uint32_t i = 0; i < nexts.size(); ++i)
      nexts[i] = std::exchange(head(starts[1][i].track, starts[1][i].position >> shift), i + 1);

    // The first few, in order.
    std::vector<std::tuple<uint32_t, int64_t, uint32_t, uint32_t>> facing;
    for (const auto& [track, position, copy] : starts[0]) {
      if (facing.size() == kPairTrials && track.document > std::get<0>(facing.back())) continue;
      const Span reach{-position - longest_, -position};
      for (int64_t stretch = reach.begin >> shift; stretch <= reach.end >> shift; ++stretch) {
        for (uint32_t i = head(track.opposite(), stretch); i != 0; i = nexts[i - 1]) {
          const Placer::Start& other = starts[1][i - 1];
          if (other.track != track.opposite() ||
              !reach.contains({other.position, other.position + 1})) {
            continue;
          }
          const std::tuple pair(track.document, std::abs(position), copy, other.copy);
          facing.insert(std::ranges::upper_bound(facing, pair), pair);
          if (facing.size() > kPairTrials) facing.pop_back();
        }
      }
    }
    for (const auto& [document, position, first, second] : facing) {
      offer(mates_[0]->align(first), mates_[1]->align(second));
      if (is_settled()) return;
    }
  }

  /// Looks for each mate opposite a few copies of the other, which needs no seed.
  void rescue(const std::array<Starts, 2>& starts) {
    for (const size_t mate : {0, 1}) {
      const Starts& copies = starts[mate];
      for (size_t i = 0; i < std::min(copies.size(), kRescues); ++i) {
        const uint32_t copy = copies[i * copies.size() / std::min(copies.size(), kRescues)].copy;
        const std::optional<Placement> anchor =
            i == 0 ? mates_[mate]->best() : mates_[mate]->align(copy);
        if (!anchor) continue;
        const int64_t end = -anchor->target().begin;
        const std::optional<Placement> found = mates_[1 - mate]->align_within(
            anchor->track.opposite(), {end - longest_, end + anchor->query().begin});
        offer(mate == 0 ? anchor : found, mate == 0 ? found : anchor);
        if (is_settled()) return;
      }
    }
  }

  /// The first group in which both have their best scores.
  std::optional<Pair> in_one_group(std::array<Starts, 2>& starts) {
    const auto group = [&](const Placer::Start& one) { return task_.group_of[one.track.document]; };
    for (Starts& some : starts) {
      std::ranges::sort(some, {}, [&](const Placer::Start& one) {
        return std::tuple(group(one), one.track, one.position);
      });
    }
    size_t trials = 0;
    for (const Placer::Start& one : starts[0]) {
      auto other = std::ranges::lower_bound(starts[1], std::pair(group(one), one.track.document),
                                            {}, [&](const Placer::Start& start) {
                                              return std::pair(group(start), start.track.document);
                                            });
      if (other == starts[1].end() || other->track.document != one.track.document)
        other = std::ranges::lower_bound(starts[1], group(one), {}, group);
      if (other == starts[1].end() || group(*other) != group(one)) continue;
      const std::optional<Placement> first = mates_[0]->align(one.copy);
      const std::optional<Placement> second = mates_[1]->align(other->copy);
      if (first && second && score_of({*first, *second}) == best_sum())
        return Pair{*first, *second};
      if (++trials == kPairTrials) break;
    }
    return std::nullopt;
  }

  std::array<LocalResult, 2> results(const std::optional<Pair>& pair) {
    if (!pair) return {mates_[0]->result(), mates_[1]->result()};
    const std::optional<uint64_t> length = fragment((*pair)[0], (*pair)[1]);
    std::array<std::vector<Placement>, 2> loci;  // the pair's own is last
    std::array<double, 2> repeat_odds{};
    for (const size_t i : {0, 1}) {
      loci[i] = mates_[i]->rivals((*pair)[i]);
      loci[i].push_back((*pair)[i]);
      repeat_odds[i] = mates_[i]->repeat_odds((*pair)[i]);
    }
    const int64_t lone = kMismatchesOfLoneLocus * (task_.scoring.match + task_.scoring.mismatch);
    std::array<LocalResult, 2> both;
    for (const size_t i : {0, 1}) {
      Doubt doubt = mates_[i]->doubt((*pair)[i]);
      for (const Placement& rival : std::span(loci[i]).first(loci[i].size() - 1)) {
        int64_t mate_score = (*pair)[1 - i].score() - (length ? lone : 0);
        for (const Placement& other : loci[1 - i]) {
          if (fragment(rival, other)) mate_score = std::max(mate_score, other.score());
        }
        doubt.add_locus(score_of(*pair) - rival.score() - mate_score);
      }
      doubt.raise_to(
          length ? std::clamp(repeat_odds[1 - i], kOddsOfLoneLocus * repeat_odds[i], repeat_odds[i])
                 : repeat_odds[i]);
      both[i] = mates_[i]->result((*pair)[i], doubt.quality());
    }
    if (!both[0].alignments.empty() && !both[1].alignments.empty())
      both[0].fragment = both[1].fragment = length;
    return both;
  }

  const Task& task_;
  std::array<Placer*, 2> mates_;
  int64_t longest_;
  int64_t bonus_;
  std::optional<Pair> proper_;  // the best so far
};

}  // namespace

std::array<LocalResult, 2> place_mates(const Task& task, Placer& first, Placer& second) {
  return MatePlacer(task, first, second).run();
}

}  // namespace runfold::local
