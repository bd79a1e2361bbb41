#include "local/all_copies.hpp"

#include <algorithm>
#include <map>

#include "local/quality.hpp"
#include "local/site_aligner.hpp"

namespace runfold::local {
namespace {

/// How many of its neighbours an alignment is compared with, which matters only in tandem repeats.
constexpr size_t kNeighbours = 64;

/// Of the forms of each alignment, keeps the best.
void keep_distinct_loci(std::vector<Placement>& placements) {
  std::ranges::sort(placements, {}, [](const Placement& one) {
    return std::tuple(one.track, one.target().begin, one.rank(), one.target().end);
  });
  size_t kept = 0;
  for (const Placement& one : placements) {
    size_t i = kept;
    const size_t least = kept - std::min(kept, kNeighbours);
    while (i > least && placements[i - 1].track == one.track &&
           !one.is_at_locus_of(placements[i - 1])) {
      --i;
    }
    if (i == least || placements[i - 1].track != one.track) {
      placements[kept++] = one;
    } else if (one.score() > placements[i - 1].score()) {
      placements[i - 1] = one;
    }
  }
  placements.resize(kept);
}

/// Compares each placement with the best others of its group. They are in the order of their ranks.
std::vector<uint8_t> qualities_of(const Task& task, const SeededQuery& query,
                                  const std::vector<Placement>& placements) {
  std::vector<std::pair<uint32_t, size_t>> order;
  for (size_t i = 0; i < placements.size(); ++i)
    order.emplace_back(task.group_of[placements[i].track.document], i);
  std::ranges::sort(order);
  std::vector<uint8_t> qualities(placements.size());
  std::map<const Path*, double> beyond_bounds;
  for (size_t i = 0, first = 0; i < order.size(); ++i) {
    if (order[i].first != order[first].first) first = i;
    const Placement& one = placements[order[i].second];
    Doubt doubt(task, query.length(), one.score());
    for (size_t j = first; j < std::min(order.size(), first + kNeighbours); ++j) {
      if (order[j].first != order[i].first) break;
      const Placement& other = placements[order[j].second];
      if (j != i && other.query().competes_with(one.query()))
        doubt.add_locus(one.score() - other.score());
    }
    const auto [odds, is_new] = beyond_bounds.try_emplace(one.path);
    if (is_new) odds->second = odds_beyond_bounds(task, query, one.query());
    doubt.raise_to(odds->second);
    qualities[order[i].second] = doubt.quality();
  }
  return qualities;
}

/// Keeps the first copy of each allele, with the numbers of its copies and groups.
void keep_alleles(const Task& task, std::span<const Digest> alleles,
                  std::vector<LocalAlignment>& alignments) {
  std::map<Digest, size_t> numbers;
  std::vector<std::vector<uint32_t>> groups;
  for (size_t i = 0; i < alignments.size(); ++i) {
    const auto [entry, is_new] = numbers.try_emplace(alleles[i], groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(task.group_of[alignments[i].region.document]);
    if (is_new) std::swap(alignments[entry->second], alignments[i]);
  }
  alignments.resize(groups.size());
  for (size_t i = 0; i < groups.size(); ++i) {
    std::ranges::sort(groups[i]);
    alignments[i].copies = groups[i].size();
    alignments[i].groups = std::unique(groups[i].begin(), groups[i].end()) - groups[i].begin();
  }
}

}  // namespace

LocalResult align_all_copies(Task& task, const SeededQuery& query,
                             std::span<const Candidate> candidates) {
  LocalResult result{.limited = query.limited};
  SiteAligner aligner(task, query);
  std::vector<Placement> placements;
  // Enough for a copy in each group that is unlike all others, and for many repeats besides.
  const uint64_t most_work = 16 * task.groups * query.length() + 1000 * task.max_places;
  uint64_t work = 0;
  for (const Candidate& candidate : candidates) {
    work += candidate.target.size() / 16;
    if (work + aligner.work() > most_work) {
      result.limited = true;
      break;
    }
    aligner.align(candidate, placements);
  }
  const int64_t needed = task.min_letters(query.length());
  std::erase_if(placements, [&](const Placement& one) { return one.query().size() < needed; });
  keep_distinct_loci(placements);
  std::ranges::sort(placements, {}, &Placement::rank);
  const std::vector<uint8_t> qualities = qualities_of(task, query, placements);

  struct Described {
    LocalAlignment alignment;
    Digest allele;
  };
  std::map<std::pair<const Path*, Strand>, Described> known;
  std::vector<Digest> alleles;
  for (size_t i = 0; i < placements.size(); ++i) {
    const Placement& one = placements[i];
    const auto [entry, is_new] = known.try_emplace({one.path, one.track.strand});
    Described& described = entry->second;
    if (is_new) described.alignment = aligner.describe(one, &described.allele);
    if (!task.passes(described.alignment, query.length())) continue;
    LocalAlignment& alignment = result.alignments.emplace_back(described.alignment);
    aligner.set_place(one, alignment);
    alignment.quality = qualities[i];
    if (!alleles.empty()) alignment.role = LocalRole::kSecondary;
    alleles.push_back(described.allele);
  }
  if (task.options.goal == LocalGoal::kAlleles) keep_alleles(task, alleles, result.alignments);
  return result;
}

}  // namespace runfold::local
