#include "local/pairwise.hpp"

#include <gtest/gtest.h>

#include "local/smith_waterman.hpp"
#include "support/samples.hpp"

namespace runfold::test {
namespace {

/// Follows the steps, and checks that they end where the path says.
int64_t score_of_steps(const local::Path& path, std::string_view a, std::string_view b,
                       const Scores& scores) {
  int64_t score = 0;
  int64_t i = path.query.begin;
  int64_t j = path.target.begin;
  for (const auto [operation, length] : path.steps) {
    if (operation != 'M')
      score -= static_cast<int64_t>(scores.gap_open + length * scores.gap_extend);
    for (int64_t k = 0; operation == 'M' && k < length; ++k)
      score += column_score(a.at(i + k), b.at(j + k), scores);
    i += operation == 'D' ? 0 : length;
    j += operation == 'I' ? 0 : length;
  }
  EXPECT_EQ(std::pair(i, j), std::pair(path.query.end, path.target.end));
  return score;
}

void expect_best_paths(const std::vector<std::string>& texts, const Scores& scores) {
  local::Pairwise pairwise(
      {static_cast<int64_t>(scores.match), static_cast<int64_t>(scores.mismatch),
       static_cast<int64_t>(scores.gap_open), static_cast<int64_t>(scores.gap_extend)});
  for (const std::string& a : texts) {
    for (const std::string& b : texts) {
      for (const auto& [path, ends] : {std::pair(pairwise.local(a, b), FreeEnds::kBoth),
                                       std::pair(pairwise.extension(a, b), FreeEnds::kLast),
                                       std::pair(pairwise.global(a, b), FreeEnds::kNeither)}) {
        ASSERT_EQ(path.score, best_score(a, b, scores, ends)) << a << ' ' << b;
        ASSERT_EQ(path.score, score_of_steps(path, a, b, scores)) << a << ' ' << b;
      }
    }
  }
}

TEST(Pairwise, FindsTheBestPathsOfAllShortStrings) {
  expect_best_paths(all_strings("AC", 5), {4, 3, 1, 1});
  expect_best_paths(all_strings("ACN", 3), {2, 4, 0, 1});
}

TEST(Pairwise, FindsTheBestPathsWithAnyScores) {
  std::mt19937_64 random(1);
  for (const Scores& scores : {Scores{}, Scores{2, 3, 5, 2}, Scores{1, 2, 0, 2},
                               Scores{20, 100, 100, 100}, Scores{20, 7, 0, 1}}) {
    Documents texts = mutated_copies(random, 5, 150, 6, "ACGT");
    for (std::string& text : texts) text.resize(std::min<size_t>(text.size(), 390));
    texts.push_back(random_text(random, 70, "ACGTN"));
    expect_best_paths(texts, scores);
  }
}

}  // namespace
}  // namespace runfold::test
