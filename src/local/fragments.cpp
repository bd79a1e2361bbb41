#include "local/fragments.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace runfold::local {
namespace {

/// The numbers of an alignment of each mate.
using Choice = std::array<size_t, 2>;
using Copies = std::span<const LocalAlignment>;

MateStart start_of(const LocalAlignment& one) noexcept {
  const Track track{static_cast<uint32_t>(one.region.document), one.strand};
  const Span span{static_cast<int64_t>(one.region.begin), static_cast<int64_t>(one.region.end)};
  return {track, track.oriented(span).begin};
}

/// Those that score within `slack` of the first.
Copies leading(Copies all, uint64_t slack) {
  const auto end = std::ranges::find_if(
      all, [&](const LocalAlignment& one) { return one.score + slack < all.front().score; });
  return {all.begin(), end};
}

std::optional<Choice> facing_copies(const Task& task, Copies firsts, Copies seconds) {
  constexpr size_t kMostInReach = 16;
  const uint64_t bonus = task.options.pair_bonus;
  std::map<MateStart, size_t> starts;
  for (const LocalAlignment& one : leading(seconds, bonus))
    starts.try_emplace(start_of(one), &one - seconds.data());
  std::optional<Choice> best;
  uint64_t least_loss = bonus + 1;
  for (const LocalAlignment& first : leading(firsts, bonus)) {
    const MateStart start = start_of(first);
    const int64_t furthest = -start.position - static_cast<int64_t>(task.options.max_fragment);
    const auto turn = static_cast<int64_t>(task.index.length(start.track.document));
    for (const int64_t shift : {int64_t{0}, -turn, turn}) {
      auto other = starts.lower_bound({start.track.opposite(), furthest + shift});
      for (size_t i = 0; i < kMostInReach && other != starts.end(); ++i, ++other) {
        if (!fragment_length(task, start, other->first)) break;
        const uint64_t loss =
            firsts[0].score - first.score + seconds[0].score - seconds[other->second].score;
        if (loss >= least_loss) continue;
        least_loss = loss;
        best = {static_cast<size_t>(&first - firsts.data()), other->second};
      }
    }
  }
  return best;
}

Choice copies_in_one_group(const Task& task, Copies firsts, Copies seconds) {
  std::map<uint32_t, size_t> groups;
  for (const LocalAlignment& one : leading(seconds, 0))
    groups.try_emplace(task.group_of[one.region.document], &one - seconds.data());
  for (const LocalAlignment& one : leading(firsts, 0)) {
    if (const auto other = groups.find(task.group_of[one.region.document]); other != groups.end())
      return {static_cast<size_t>(&one - firsts.data()), other->second};
  }
  return {0, 0};
}

}  // namespace

std::optional<uint64_t> fragment_length(const Task& task, MateStart one, MateStart other) {
  if (one.track != other.track.opposite()) return std::nullopt;
  const auto longest = static_cast<int64_t>(task.options.max_fragment);
  int64_t length = -(one.position + other.position);
  if ((length <= 0 || length > longest) && task.index.is_circular(one.track.document)) {
    const auto turn = static_cast<int64_t>(task.index.length(one.track.document));
    length = (length % turn + turn) % turn;
  }
  if (length <= 0 || length > longest) return std::nullopt;
  return length;
}

void pair_copies(const Task& task, std::array<LocalResult, 2>& mates) {
  const Copies firsts = mates[0].alignments;
  const Copies seconds = mates[1].alignments;
  if (firsts.empty() || seconds.empty()) return;
  const std::optional<Choice> facing = facing_copies(task, firsts, seconds);
  const Choice choice = facing ? *facing : copies_in_one_group(task, firsts, seconds);
  mates[0].fragment = mates[1].fragment =
      fragment_length(task, start_of(firsts[choice[0]]), start_of(seconds[choice[1]]));
  for (const size_t i : {0, 1}) {
    const auto front = mates[i].alignments.begin();
    const auto chosen = front + static_cast<ptrdiff_t>(choice[i]);
    std::swap(front->role, chosen->role);
    std::rotate(front, chosen, chosen + 1);
  }
}

}  // namespace runfold::local
