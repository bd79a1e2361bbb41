#include <gtest/gtest.h>

#include "support/oracle.hpp"
#include "support/recipes.hpp"

namespace runfold::test {
namespace {

TEST(StrideAndBlock, OfEverySizeGiveThePlainIndexsHitsInItsOrder) {
  std::mt19937_64 random(1);
  Documents documents = mutated_copies(random, 400, 150, 1, "ACGT");  // too many to keep places
  documents.push_back(repeated("ACGTT", 200));
  for (const size_t count : {size_t{60}, documents.size()}) {
    const Documents some(documents.end() - static_cast<ptrdiff_t>(count), documents.end());
    std::vector<std::string> patterns = {"A", "GT"};
    for (size_t length = 17; length < 110; ++length) {
      patterns.push_back(some[random() % count].substr(random() % 40, length));
      if (length % 5 == 0) patterns.back()[random() % length] = 'c';
    }
    patterns.push_back(repeated("acgtt", 170));
    patterns.push_back(some[0].substr(3));
    BuildOptions options;
    options.content = Content::kSequences;
    const Index plain = build_and_reopen(some, recipe_with(options));
    for (const uint64_t stride : {1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 19, 32}) {
      options.stride = stride;
      options.locate_block = std::array{2, 5, 8, 64}[options.stride % 4];
      const Index index = build_and_reopen(some, recipe_with(options));
      index.verify();
      for (const std::string& pattern : patterns) {
        ASSERT_EQ(index.count(pattern), plain.count(pattern)) << options.stride << pattern;
        ASSERT_EQ(collected(index.locate(pattern)), collected(plain.locate(pattern))) << pattern;
      }
    }
  }
}

}  // namespace
}  // namespace runfold::test
