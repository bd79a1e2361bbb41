#include "move/intervals.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

namespace runfold::move {
namespace {

using Sequence = Intervals<uint32_t>;

/// Long intervals and then short ones, in a random order or rotated so that long map onto short.
Sequence skewed_intervals(std::mt19937_64& random) {
  const size_t count = 1 + random() % 300;
  const size_t long_ones = random() % 20;
  Sequence intervals;
  intervals.starts.push_back(0);
  for (uint32_t i = 0; i < count; ++i) {
    intervals.starts.push_back(intervals.starts.back() + 1 + random() % (i < long_ones ? 400 : 3));
    intervals.order.push_back(i);
    intervals.labels.push_back(i);
  }
  if (random() % 2 == 0) {
    std::shuffle(intervals.order.begin(), intervals.order.end(), random);
  } else {
    std::rotate(intervals.order.begin(), &intervals.order[random() % count], intervals.order.end());
  }
  return intervals;
}

std::vector<uint32_t> permutation_of(const Sequence& intervals) {
  std::vector<uint32_t> targets(intervals.starts.back());
  uint32_t target = 0;
  for (const uint32_t i : intervals.order) {
    for (uint32_t x = intervals.starts[i]; x < intervals.starts[i + 1]; ++x) targets[x] = target++;
  }
  return targets;
}

uint64_t most_starts_in_a_target(const Sequence& intervals) {
  const std::vector<uint32_t> targets = permutation_of(intervals);
  std::vector<bool> is_start(targets.size() + 1);
  for (const uint32_t start : intervals.starts) is_start[start] = true;
  uint64_t most = 0;
  for (size_t i = 0; i < intervals.size(); ++i) {
    uint64_t starts = 0;
    for (uint32_t x = intervals.starts[i]; x < intervals.starts[i + 1]; ++x) {
      starts += is_start[targets[x]] ? 1 : 0;
    }
    most = std::max(most, starts);
  }
  return most;
}

TEST(Intervals, BalancingKeepsThePermutationWithinTheBoundOfTheorem6) {
  uint64_t cuts = 0;
  for (uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    Sequence intervals = skewed_intervals(random);
    const std::vector<uint32_t> before = permutation_of(intervals);
    const uint64_t count = intervals.size();
    const uint64_t a = 2 + seed % 7;
    intervals.balance(a);
    ASSERT_EQ(permutation_of(intervals), before);
    ASSERT_LT(most_starts_in_a_target(intervals), 2 * a);
    ASSERT_LE(intervals.size() * (a - 1), count * a);
    cuts += intervals.size() - count;
  }
  EXPECT_GT(cuts, 1000U);
}

TEST(Intervals, CappingShortensThemAndKeepsTheirLabels) {
  std::mt19937_64 random(1);
  for (uint64_t cap = 1; cap < 60; ++cap) {
    Sequence intervals = skewed_intervals(random);
    const std::vector<uint32_t> before = permutation_of(intervals);
    const std::vector<uint32_t> starts(intervals.starts.begin(), intervals.starts.end());
    intervals.cap(cap);
    ASSERT_EQ(permutation_of(intervals), before);
    ASSERT_LE(intervals.size(), starts.size() - 1 + before.size() / cap);
    for (size_t i = 0; i < intervals.size(); ++i) {
      ASSERT_LE(intervals.starts[i + 1] - intervals.starts[i], cap);
      const auto original = std::find(starts.begin(), starts.end(), intervals.starts[i]);
      ASSERT_EQ(intervals.labels[i],
                original == starts.end() ? Sequence::kPiece : original - starts.begin());
    }
  }
}

}  // namespace
}  // namespace runfold::move
