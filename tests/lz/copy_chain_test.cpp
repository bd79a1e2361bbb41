#include <gtest/gtest.h>

#include "support/oracle.hpp"
#include "support/recipes.hpp"

namespace runfold::test {
namespace {

TEST(LzIndex, FollowsAChainOfThousandsOfCopies) {
  std::mt19937_64 random(1);
  std::string version = random_text(random, 24, "abcdefgh");
  Documents documents;
  for (size_t i = 0; i < 1500; ++i) documents.push_back(version += random_text(random, 1, "xyz"));
  for (const Kind kind : {Kind::kLz77, Kind::kLzEnd}) {
    BuildOptions options;
    options.kind = kind;
    const Index index = build_and_reopen(documents, recipe_with(options));
    EXPECT_EQ(index.extract({1499, 0, version.size()}), version);
    const std::string pattern = version.substr(3, 12);
    EXPECT_EQ(collected(index.locate(pattern, {.sorted = true})), scan(documents, pattern));
  }
}

}  // namespace
}  // namespace runfold::test
