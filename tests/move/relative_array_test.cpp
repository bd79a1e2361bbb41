#include "move/relative_array.hpp"

#include <gtest/gtest.h>

#include "store/reader.hpp"
#include "support/oracle.hpp"
#include "support/recipes.hpp"
#include "support/scratch.hpp"

namespace runfold::test {
namespace {

/// Checks every cell, as each hit of a single letter, and gives the array.
move::RelativeArray checked_relative_array(const Documents& documents, uint64_t block) {
  const Scratch scratch;
  BuildOptions options;
  options.locate_block = block;
  build_file(scratch.path("a"), documents, recipe_with(options));
  const Index index = Index::open(scratch.path("a"));
  index.verify();
  for (const char* letter : {"A", "C", "G", "T"}) {
    EXPECT_TRUE(collected(index.locate(letter, {.sorted = true})) == scan(documents, letter));
  }
  return store::Reader(scratch.path("a"), store::Access::kCopy)
      .load<move::RelativeArray>("relative");
}

TEST(RelativeArray, CopiesMostOfARepetitiveCollection) {
  std::mt19937_64 random(1);
  const move::RelativeArray array =
      checked_relative_array(mutated_copies(random, 200, 2000, 1, "ACGT"), 4);
  const uint64_t length = array.starts.universe() - 1;
  EXPECT_LT(array.narrow_reference.size(), length / 5);
  EXPECT_LT(array.positions.size(), length / 10);
}

TEST(RelativeArray, HasPhrasesOfAtLeastTheBlockOnAverage) {
  std::mt19937_64 random(2);
  Documents documents = mutated_copies(random, 30, 2000, 8, "ACGT");
  documents.push_back(random_text(random, 20000, "ACGT"));
  for (const uint64_t block : {2, 4, 16, 64}) {
    const move::RelativeArray array = checked_relative_array(documents, block);
    EXPECT_LE(array.positions.size() * block, array.starts.universe()) << block;
  }
}

TEST(RelativeArray, TakesPlacesOfMoreThan32Bits) {
  std::mt19937_64 random(3);
  Documents documents(1 << 15, "GT");
  documents.push_back(repeated(random_text(random, 1000, "ACGT"), 140));
  EXPECT_TRUE(checked_relative_array(documents, 4).narrow_reference.empty());
}

}  // namespace
}  // namespace runfold::test
