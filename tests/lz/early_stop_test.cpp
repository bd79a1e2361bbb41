#include <gtest/gtest.h>

#include "index/shard_set.hpp"
#include "support/recipes.hpp"
#include "support/scratch.hpp"

namespace runfold::test {
namespace {

TEST(LzIndex, StopsCountingOnceItHasEnough) {
  const Scratch scratch;
  const std::array<std::string_view, 2> patterns = {"bc", "cb"};
  for (const Kind kind : {Kind::kLz77, Kind::kLzEnd}) {
    BuildOptions options;
    options.kind = kind;
    build_file(scratch.path("a"), Documents(50, "abcabc"), recipe_with(options));
    const index::ShardSet contents(scratch.path("a"), store::Access::kCopy);
    for (const uint64_t enough : {1, 7, 1000}) {
      std::array<uint64_t, 2> counts{};
      contents.shard(0).engine().count(patterns, counts, enough);
      EXPECT_EQ(counts[0], std::min<uint64_t>(enough, 100));
      EXPECT_EQ(counts[1], 0U);
    }
  }
}

}  // namespace
}  // namespace runfold::test
