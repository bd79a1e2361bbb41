#include "construct/shift_rows.hpp"

#include <gtest/gtest.h>

#include "construct/parse_source.hpp"
#include "support/oracle.hpp"
#include "support/parse.hpp"

namespace runfold::test {
namespace {

TEST(ShiftRows, StepBackInTheTextWithAtMostAThirdMoreRowsThanRuns) {
  uint64_t added_rows = 0;
  for (uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const Documents documents = random_collection(random);
    const construct::Runs runs = construct::compute_runs(parse_of(documents, {}), {});
    const construct::ShiftRows rows(runs);
    ASSERT_LE(rows.size(), runs.count() + runs.count() / 3);
    added_rows += rows.size() - runs.count();

    const std::vector<uint64_t> order = suffix_array(joined(documents));
    for (uint64_t rank = 0; rank < order.size(); ++rank) {
      ASSERT_EQ(order.at(rows.map(rows.find(rank, 0), rank)),
                (order[rank] + order.size() - 1) % order.size());
    }
  }
  EXPECT_GT(added_rows, 0U);
}

}  // namespace
}  // namespace runfold::test
