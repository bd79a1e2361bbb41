#include <gtest/gtest.h>

#include "support/forgery.hpp"
#include "support/recipes.hpp"
#include "support/scratch.hpp"

namespace runfold::test {
namespace {

constexpr size_t kByteStep = kSanitized ? 13 : 1;
constexpr int kForgeries = kSanitized ? 1200 : 3000;

class DamagedIndex : public testing::TestWithParam<Recipe> {
 protected:
  void SetUp() override {
    std::mt19937_64 random(1);
    Recipe recipe = GetParam();
    recipe.options.content = Content::kSequences;
    // The second recipe of the compact kind gets the lines with their own alphabets.
    const bool is_protein = recipe.options.kind == Kind::kCompact && recipe.portable;
    Documents documents = mutated_copies(random, 4, 70, 2, is_protein ? "ACDEFGHIKT" : "ACGT");
    documents.emplace_back("acgtNNNN");
    build_file(path, documents, recipe);
    whole = read_file(path);
    answers = all_answers(Index::open(path));
  }

  Scratch scratch;
  std::string path = scratch.path("index.rfx");
  std::string whole;
  std::string answers;
};

TEST_P(DamagedIndex, WithAnyByteChangedIsRefusedOrAnswersRightly) {
  // The checksums know nothing of kinds, so only a few of those need every byte tried.
  const bool thorough = GetParam().options.kind == Kind::kMove && !GetParam().tuning.wide;
  for (size_t i = 0; i < whole.size(); i += kByteStep * (thorough ? 1 : 5)) {
    std::string file = whole;
    file[i] = static_cast<char>(file[i] ^ (1 << (i % 8)));
    write_file(path, file);
    const OpenOptions options{.map = i % 2 == 0};
    try {
      const Index index = Index::open(path, options);
      ASSERT_THROW(index.verify(), FormatError) << i;
      ASSERT_EQ(all_answers(index), answers) << i;
    } catch (const FormatError& error) {
      ASSERT_TRUE(mentions(error.what(), path)) << error.what();
    }
  }
}

TEST_P(DamagedIndex, CutAtAnyLengthIsRefused) {
  for (size_t cut = 1; cut <= whole.size(); cut += kByteStep) {
    const size_t size = whole.size() - cut;
    std::filesystem::resize_file(path, size);
    const std::string message =
        message_of<FormatError>([&] { static_cast<void>(Index::open(path, {.verify = false})); });
    ASSERT_TRUE(mentions(message, size < 8 ? "not a runfold index" : "cut off")) << message;
  }
}

TEST_P(DamagedIndex, ForgedWithRightChecksumsIsRefusedByVerifyOrSafeToUse) {
  std::mt19937_64 random(2);
  int refused = 0;
  for (int round = 0; round < kForgeries; ++round) {
    std::string file = whole;
    size_t i = random() % file.size();
    while (round % 4 != 0 && file[i] == 0) i = random() % file.size();  // most zeros are padding
    file[i] = static_cast<char>(round % 2 == 0 ? random() : file[i] ^ (1 << (random() % 8)));
    reseal(file);
    write_file(path, file);
    try {
      const Index index = Index::open(path);
      index.verify();
      static_cast<void>(all_answers(index));
    } catch (const FormatError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, kForgeries / 3);
}

INSTANTIATE_TEST_SUITE_P(Damage, DamagedIndex, testing::ValuesIn(recipe_for_each_layout()),
                         testing::PrintToStringParamName());

TEST(IndexFile, FromANewerVersionIsRefusedAsSuch) {
  const Scratch scratch;
  build_file(scratch.path("a"), {"abc"}, recipe_with({}));
  for (const size_t field : {offsetof(store::Header, version), offsetof(store::Header, reserved)}) {
    std::string file = read_file(scratch.path("a"));
    ++file[field];
    reseal(file);
    write_file(scratch.path("b"), file);
    EXPECT_PRED2(mentions, message_of<FormatError>([&] {
                   static_cast<void>(Index::open(scratch.path("b")));
                 }),
                 "upgrade runfold");
  }
}

TEST(IndexFile, StaysUsableWhenItIsReplaced) {
  const Scratch scratch;
  build_file(scratch.path("a"), {"abcabc"}, recipe_with({}));
  const Index read = Index::open(scratch.path("a"));
  const Index mapped = Index::open(scratch.path("a"), {.verify = false});
  build_file(scratch.path("a"), {"xyz"}, recipe_with({}));
  EXPECT_EQ(read.count("abc"), 2U);
  EXPECT_EQ(mapped.extract({0, 1, 4}), "bca");
}

}  // namespace
}  // namespace runfold::test
