#include <gtest/gtest.h>

#include "support/recipes.hpp"
#include "support/scratch.hpp"

namespace runfold::test {
namespace {

BuildOptions options_of_kind(Kind kind, bool store_text) {
  BuildOptions options;
  options.kind = kind;
  options.store_text = store_text;
  options.threads = 3;
  return options;
}

void build_odd_records(const std::string& path, BuildOptions options) {
  std::mt19937_64 random(1);
  options.content = Content::kSequences;
  options.alphabet = Alphabet::kProtein;  // which would not be detected
  Builder builder(path, options);
  for (const std::string& record : mutated_copies(random, 9, 500, 4, "ACGTacgtN")) {
    builder.add("chr1", record, "length " + std::to_string(record.size()));
    builder.add("empty", "");
  }
  builder.finish();
}

void convert_file(const std::string& from, const std::string& to, const BuildOptions& options) {
  indexing::Assembler assembler(to, options, {.parser = {}, .shortest_merged_shard = 0});
  assembler.add(Index::open(from), index::ShardSet(from, store::Access::kCopy));
  assembler.finish();
}

TEST(Conversion, BetweenAnyTwoKindsGivesTheBytesOfAFreshBuild) {
  const Scratch scratch;
  for (const Kind from : all_kinds()) {
    for (const Kind to : all_kinds()) {
      const bool has_text = from < to;
      build_odd_records(scratch.path("from"), options_of_kind(from, has_text));
      build_odd_records(scratch.path("fresh"), options_of_kind(to, !has_text));
      convert_file(scratch.path("from"), scratch.path("to"), options_of_kind(to, !has_text));
      EXPECT_TRUE(read_file(scratch.path("to")) == read_file(scratch.path("fresh")))
          << to_string(from) << " to " << to_string(to);
    }
  }
}

TEST(Conversion, GoesFromRunsToRunsWithAnySettingsOnThreads) {
  std::mt19937_64 random(3);
  Documents documents = mutated_copies(random, 40, 4000, 6, "abc\n");
  documents.emplace_back(70'000, 'n');
  const Scratch scratch;
  for (const Recipe& from : every_recipe()) {
    if (from.options.kind == Kind::kLz77 || from.options.kind == Kind::kLzEnd ||
        from.name == "MoveShards")
      continue;
    build_file(scratch.path("from"), documents, recipe_with(from.options));
    BuildOptions to = options_of_kind(Kind::kMove, from.options.store_text);
    to.locate_block = 1 + random() % 2 * 3;
    to.with_tree = to.store_text;
    build_file(scratch.path("fresh"), documents, recipe_with(to));
    to.on_progress = [](std::string_view stage, uint64_t, uint64_t) {
      EXPECT_NE(stage, "sorting phrases");
    };
    convert_file(scratch.path("from"), scratch.path("to"), to);
    EXPECT_TRUE(read_file(scratch.path("to")) == read_file(scratch.path("fresh"))) << from.name;
  }
}

TEST(Conversion, SplitsLongDocumentsAmongThreads) {
  std::mt19937_64 random(2);
  const std::string unit = random_text(random, 3000, "abcd");
  const Documents documents = {repeated(unit, 800), "", unit};
  const Scratch scratch;
  build_file(scratch.path("from"), documents, recipe_with({}));
  convert_file(scratch.path("from"), scratch.path("to"), options_of_kind(Kind::kMove, true));
  EXPECT_TRUE(read_file(scratch.path("to")) == read_file(scratch.path("from")));
}

}  // namespace
}  // namespace runfold::test
