#include "local/task.hpp"

#include <fmt/core.h>

#include <cmath>

#include "runfold/error.hpp"
#include "runfold/groups.hpp"

namespace runfold::local {
namespace {

void require_range(std::string_view what, uint64_t value, uint64_t least, uint64_t most) {
  if (value < least || value > most)
    throw ArgumentError(fmt::format("{} must be from {} to {}, not {}", what, least, most, value));
}

Scoring checked_scoring(const Index& index, const LocalOptions& options) {
  if (!index.has_strands()) {
    throw ArgumentError(fmt::format(
        "alignment needs an index of nucleotides, and this one's alphabet is {}; `locate --edits` "
        "searches any",
        to_string(index.alphabet())));
  }
  index.require_samples();
  const auto [match, mismatch, gap_open, gap_extend] = options.scores;
  require_range("the score of a match", match, 1, 20);
  require_range("the cost of a mismatch", mismatch, 1, 100);
  require_range("the cost of opening a gap", gap_open, 0, 100);
  require_range("the cost of extending a gap", gap_extend, 1, 100);
  if (match >= 3 * mismatch) {
    throw ArgumentError(
        "a match must score less than three mismatches cost, or unrelated sequences would align");
  }
  require_range("the length of a seed", options.seed_length.value_or(8), 8, 1000);
  require_range("the least score", options.min_score.value_or(1), 1, UINT32_MAX);
  require_range("the most places of a seed", options.max_places.value_or(1), 1, UINT32_MAX);
  require_range("the longest fragment", options.max_fragment, 1, 1'000'000);
  require_range("the bonus of a pair", options.pair_bonus, 0, 1'000'000);
  for (const double percent :
       {options.min_identity.value_or(0), options.min_coverage.value_or(0)}) {
    if (!(percent >= 0 && percent <= 100))
      throw ArgumentError("the least identity and coverage are percentages, from 0 to 100");
  }
  return {static_cast<int64_t>(match), static_cast<int64_t>(mismatch),
          static_cast<int64_t>(gap_open), static_cast<int64_t>(gap_extend)};
}

}  // namespace

Task::Task(const Index& index, const LocalOptions& options)
    : index(index),
      options(options),
      scoring(checked_scoring(index, options)),
      wants_all(options.goal == LocalGoal::kAll || options.goal == LocalGoal::kAlleles),
      group_of(index.groups().of_documents()),
      groups(index.groups().size()),
      max_places(options.max_places.value_or(wants_all ? std::max<uint64_t>(100'000, 100 * groups)
                                                       : 2048)),
      min_identity(options.min_identity.value_or(wants_all ? 80 : 0)),
      min_coverage(options.min_coverage.value_or(wants_all ? 50 : 0)),
      pairwise(scoring) {}

int64_t Task::seed_length(int64_t query_length) const noexcept {
  return static_cast<int64_t>(options.seed_length.value_or(
      std::clamp<int64_t>(query_length / 2, LocalOptions::kShortestSeed, 19)));
}

int64_t Task::min_score(int64_t query_length) const noexcept {
  const int64_t matches = std::min(query_length, std::clamp<int64_t>(2 * query_length / 3, 20, 30));
  return static_cast<int64_t>(options.min_score.value_or(matches * scoring.match));
}

int64_t Task::min_score_beside_mate(int64_t query_length) const noexcept {
  const int64_t usual = min_score(query_length);
  return options.min_score ? usual : std::min(usual, 20 * scoring.match);
}

int64_t Task::min_letters(int64_t query_length) const noexcept {
  return static_cast<int64_t>(std::floor(min_coverage * static_cast<double>(query_length) / 100));
}

bool Task::passes(const LocalAlignment& alignment, int64_t query_length) const noexcept {
  return alignment.identity() >= min_identity && alignment.coverage(query_length) >= min_coverage;
}

}  // namespace runfold::local
