#include <gtest/gtest.h>

#include "construct/parse_source.hpp"
#include "rindex/run_ends.hpp"
#include "rindex/run_length_bwt.hpp"
#include "rindex/run_length_psi.hpp"
#include "rindex/walker.hpp"
#include "succinct/bit_stream.hpp"
#include "support/oracle.hpp"
#include "support/parse.hpp"

namespace runfold::test {
namespace {

using rindex::Sampling;

template <class Steps>
std::pair<Steps, Sampling> small_index(const Documents& documents, uint64_t spacing,
                                       Validity validity) {
  construct::Runs runs =
      construct::compute_runs(parse_of(documents, {.window = 3, .spacing = 4, .batch = 1000}), {});
  const succinct::PackedBuffer order = rindex::runs_by_symbol(runs);
  Steps steps;
  rindex::RunEnds ends;
  if constexpr (Steps::kForward) {
    steps = Steps(runs, order, 4);
    ends = rindex::psi_run_ends(runs, order);
  } else {
    steps = Steps(runs);
    ends = {construct::RunSamples(std::move(runs.firsts)),
            construct::RunSamples(std::move(runs.lasts))};
  }
  return {steps, Sampling(std::move(ends), runs.length, spacing, validity, 1, false)};
}

/// The suffix array as depths.
template <class Steps>
std::vector<uint64_t> naive_depths(const Documents& documents) {
  std::vector<uint64_t> depths = suffix_array(joined(documents));
  for (uint64_t& depth : depths) depth = Steps::kForward ? depths.size() - 1 - depth : depth;
  return depths;
}

template <class Steps>
class StepFunction : public testing::Test {};
using StepFunctions = testing::Types<rindex::RunLengthBwt, rindex::RunLengthPsi>;
TYPED_TEST_SUITE(StepFunction, StepFunctions, );

TYPED_TEST(StepFunction, LowersEachDepthByOneAndKeepsTheSamplesOfLemma8) {
  for (uint64_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const Documents documents = random_collection(random);
    const std::vector<uint64_t> depths = naive_depths<TypeParam>(documents);
    const uint64_t n = depths.size();
    const uint64_t s = std::array<uint64_t, 6>{1, 2, 5, 16, n, 10 * n}[seed % 6];
    const auto [steps, sampling] = small_index<TypeParam>(documents, s, Validity::kArea);
    uint64_t runs = 0;
    uint64_t samples = 0;
    for (uint64_t rank = 0; rank < n; ++rank) {
      const rindex::RunAt at = steps.run_at(steps.probe(rank), rank);
      ASSERT_EQ((depths[at.target] + 1) % n, depths[rank]);
      if (at.offset > 0) continue;
      ASSERT_EQ(at.run, runs++);
      ASSERT_EQ(sampling.head(at.run).value_or(depths[rank]), depths[rank]);
      samples += sampling.head(at.run) ? 1 : 0;
    }
    ASSERT_LE(samples, std::min(runs, 2 * ((n + s) / (s + 1))));
    ASSERT_TRUE(s > 1 || samples == runs);
  }
}

TYPED_TEST(StepFunction, FindsTheWholeSuffixArrayInFewerThanSStepsACell) {
  std::array<uint64_t, 3> turns{};
  for (uint64_t seed = 0; seed < 60; ++seed) {
    std::mt19937_64 random(seed);
    const Documents documents = random_collection(random);
    const std::vector<uint64_t> depths = naive_depths<TypeParam>(documents);
    const uint64_t n = depths.size();
    const uint64_t s = std::array<uint64_t, 6>{1, 2, 5, 16, n + 1, UINT64_MAX}[seed % 6];
    for (const Validity validity : {Validity::kNone, Validity::kBits, Validity::kArea}) {
      const auto [steps, sampling] = small_index<TypeParam>(documents, s, validity);
      std::vector<uint64_t> found(n);
      rindex::Walker<TypeParam> walker(steps, sampling);
      for (walker.start({0, n, 0, 0, 0, 0}, found.data()); !walker.done();) {
        walker.begin_turn();
        walker.prepare();
        walker.advance();
        ASSERT_LT(walker.steps_taken(), s);
        ++turns[static_cast<size_t>(validity)];
      }
      ASSERT_EQ(found, depths) << seed;
    }
  }
  EXPECT_GT(turns[0], turns[1]);
  EXPECT_GT(turns[1], turns[2]);
}

TYPED_TEST(StepFunction, WithAllSamplesHasPhiAndItsInverse) {
  for (uint64_t seed = 0; seed < 40; ++seed) {
    std::mt19937_64 random(seed);
    const Documents documents = random_collection(random);
    const std::vector<uint64_t> depths = naive_depths<TypeParam>(documents);
    const rindex::ShiftMap next =
        small_index<TypeParam>(documents, 1, Validity::kNone).second.next();
    const rindex::ShiftMap previous = next.inverse();
    for (size_t i = 0; i < depths.size(); ++i) {
      ASSERT_EQ(next(depths[i]), depths[(i + 1) % depths.size()]);
      ASSERT_EQ(previous(depths[(i + 1) % depths.size()]), depths[i]);
    }
  }
}

TEST(DeltaCodes, ComeBackAtEveryWidthAndOrder) {
  std::mt19937_64 random(1);
  std::vector<std::pair<uint64_t, uint64_t>> coded;
  succinct::BitWriter out;
  for (uint64_t width = 0; width <= 56; ++width) {
    for (uint64_t order = 0; order <= 56; ++order) {
      for (const uint64_t value :
           {succinct::low_mask(width), random() & succinct::low_mask(width)}) {
        const uint64_t before = out.size();
        out.put_delta(value, order);
        ASSERT_EQ(out.size() - before, succinct::delta_code_bits(value, order));
        coded.emplace_back(value, order);
      }
    }
  }
  const store::Array<uint64_t> words = std::move(out).finish();
  succinct::BitReader in(words.data(), 0);
  for (const auto& [value, order] : coded) ASSERT_EQ(in.take_delta(order), value);
}

/// Runs far longer than any text that a test could index.
TYPED_TEST(StepFunction, StepsOverRunsOfTrillions) {
  std::mt19937_64 random(1);
  construct::Runs runs;
  runs.bytes = all_bytes();
  runs.starts = succinct::PackedBuffer(47, 1);
  for (construct::Symbol run = 0; run < 300; ++run) {
    runs.symbols.push_back(run * 7 % 258);
    runs.length += 1 + (random() >> (run % 60 == 0 ? 21 : 40 + run % 24));
    runs.starts.push_back(runs.length);
  }
  TypeParam steps;
  if constexpr (TypeParam::kForward) {
    steps = TypeParam(runs, rindex::runs_by_symbol(runs), 8);
  } else {
    steps = TypeParam(runs);
  }
  const auto smaller = [&](uint64_t symbol, uint64_t rank) {
    uint64_t count = 0;
    for (uint64_t run = 0; run < runs.count(); ++run) {
      const uint64_t end = runs.symbols[run] < symbol ? runs.length : rank;
      if (runs.symbols[run] > symbol || end < runs.starts[run]) continue;
      count += std::min(end, runs.starts[run + 1]) - runs.starts[run];
    }
    return count;
  };
  for (uint64_t run = 0; run < runs.count(); ++run) {
    const uint64_t symbol = std::max<uint64_t>(runs.symbols[run], 2);
    const uint64_t begin = random() % runs.starts[run + 1];
    const uint64_t end = runs.starts[run + 1] + random() % (runs.length - runs.starts[run + 1] + 1);
    const rindex::Ranks ranks =
        steps.extend(steps.probe(symbol, begin), symbol, {begin, end}).ranks;
    ASSERT_EQ(ranks.end - ranks.begin, smaller(symbol, end) - smaller(symbol, begin));
    ASSERT_TRUE(ranks.begin == ranks.end || ranks.begin == smaller(symbol, begin));
  }
}

}  // namespace
}  // namespace runfold::test
