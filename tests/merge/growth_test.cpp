#include <gtest/gtest.h>

#include <filesystem>
#include <map>

#include "index/shard_set.hpp"
#include "store/reader.hpp"
#include "support/oracle.hpp"
#include "support/recipes.hpp"
#include "support/scratch.hpp"

namespace runfold::test {
namespace {

/// All that an index file holds, but for the parts that may depend on how it was put together.
std::map<std::string, std::pair<uint64_t, uint64_t>> canonical_parts(const std::string& path) {
  std::map<std::string, std::pair<uint64_t, uint64_t>> parts;
  const store::Reader reader(path, store::Access::kCopy);
  for (const store::Entry& entry : reader.entries()) {
    const std::string name = entry.name.data();
    const std::string part = name.substr(0, name.find('.'));
    if (part == "text" || part == "landmarks" || part == "newlines" || part == "relative") continue;
    parts[name] = {entry.size, entry.checksum};
  }
  return parts;
}

void expect_as_one_build(const std::string& path, const std::string& whole,
                         const Documents& documents) {
  ASSERT_EQ(canonical_parts(path), canonical_parts(whole));
  const Index index = Index::open(path);
  index.verify();
  if (index.stats().count_only) return;
  for (const std::string& pattern : present_and_absent_patterns(documents, 2))
    ASSERT_EQ(collected(index.locate(pattern)), collected(Index::open(whole).locate(pattern)));
  const index::ShardSet shards(path, store::Access::kCopy);
  for (uint64_t i = 0, start = 0; i < documents.size(); start += documents[i++].size() + 1) {
    ASSERT_EQ(index.extract(Region{i, 0, documents[i].size()}), documents[i]);
    ASSERT_EQ(shards.shard(0).count_newlines(start, start + documents[i].size()),
              std::ranges::count(documents[i], '\n'));
  }
}

void build_range(const std::string& path, const Documents& documents, size_t begin, size_t end,
                 const Recipe& recipe) {
  indexing::Assembler assembler(path, recipe.options, recipe.tuning);
  for (size_t i = begin; i < end; ++i) {
    assembler.begin_document("d" + std::to_string(i % 3), "number " + std::to_string(i));
    assembler.append(documents[i]);
  }
  assembler.finish();
}

void merge_files(const std::string& path, const std::vector<std::string>& sources,
                 const Recipe& recipe) {
  indexing::Assembler assembler(path, recipe.options, recipe.tuning);
  for (const std::string& source : sources)
    assembler.add(Index::open(source), index::ShardSet(source, store::Access::kCopy));
  assembler.finish();
}

Documents collection_to_merge(std::mt19937_64& random) {
  Documents documents = random() % 2 == 0 ? random_collection(random)
                                          : mutated_copies(random, 5, 300, 3, "ACGTacgt\n");
  const Documents more = random() % 2 == 0 ? random_collection(random) : documents;
  documents.insert(documents.end(), more.begin(), more.end());
  return documents;
}

/// A recipe that merges even tiny batches and shards.
Recipe merging_recipe(std::mt19937_64& random, uint64_t number) {
  const std::vector<Recipe> recipes = every_recipe();
  Recipe recipe = recipes[number % recipes.size()];
  recipe.options.threads = 1 + random() % 3;
  recipe.options.content = random() % 2 == 0 ? Content::kText : Content::kSequences;
  if (recipe.options.content == Content::kSequences) recipe.options.alphabet = Alphabet::kDna;
  recipe.tuning.documents_a_shard = UINT32_MAX;
  recipe.tuning.batch_length = 40 + random() % 400;
  recipe.tuning.batch_per_overlap = 2 + random() % 30;
  recipe.tuning.longest_bridge = 10 + random() % 200;
  recipe.tuning.shortest_merged_shard = 0;
  recipe.tuning.saves_memory = random() % 2 == 0;
  return recipe;
}

/// Any kind, for the same sort of documents.
Recipe merging_recipe_like(const Recipe& recipe, std::mt19937_64& random) {
  Recipe other = merging_recipe(random, random());
  other.options.content = recipe.options.content;
  other.options.alphabet = recipe.options.alphabet;
  return other;
}

Recipe in_one_batch(Recipe recipe) {
  recipe.tuning.batch_length = UINT64_MAX;
  return recipe;
}

TEST(Merging, BatchesAddsAndMergesOfRandomCollectionsOnThreadsGiveOneBuild) {
  const Scratch scratch;
  const std::string whole = scratch.path("whole");
  for (uint64_t seed = 0; seed < (kSanitized ? 8 : 66) && !HasFailure(); ++seed) {
    std::mt19937_64 random(seed);
    Recipe recipe = merging_recipe(random, kSanitized ? 3 * seed : seed);
    SCOPED_TRACE(recipe.name + " " + std::to_string(seed));
    const Documents documents = collection_to_merge(random);
    build_range(whole, documents, 0, documents.size(), in_one_batch(recipe));

    build_range(scratch.path("batches"), documents, 0, documents.size(), recipe);
    expect_as_one_build(scratch.path("batches"), whole, documents);

    std::vector<std::string> pieces;
    Recipe appending = recipe;
    for (size_t begin = 0, end = 0; begin < documents.size();
         begin = end, appending.options.append = true) {
      end = std::min<size_t>(begin + 1 + random() % documents.size(), documents.size());
      pieces.push_back(scratch.path("piece" + std::to_string(pieces.size())));
      build_range(pieces.back(), documents, begin, end,
                  random() % 2 == 0 ? recipe : merging_recipe_like(recipe, random));
      build_range(scratch.path("grown"), documents, begin, end, appending);
    }
    expect_as_one_build(scratch.path("grown"), whole, documents);
    merge_files(scratch.path("merged"), pieces, recipe);
    expect_as_one_build(scratch.path("merged"), whole, documents);
  }
}

TEST(Builder, WarnsOfProteinsAmongNucleotidesUnlessItHasAnAlphabet) {
  const Scratch scratch;
  const Documents documents = {"GATTACAGATTACA", "MKVLEEFPQILWHE"};
  Recipe recipe;
  recipe.options.content = Content::kSequences;
  std::string said;
  recipe.options.on_message = [&](std::string_view message) { said += message; };
  build_file(scratch.path("mixed"), documents, recipe);
  EXPECT_NE(std::exchange(said, {}).find("reverse strand"), std::string::npos);
  recipe.options.alphabet = Alphabet::kDna;
  EXPECT_EQ(build_and_reopen(documents, recipe).count("TGTAATC"), 2);
  EXPECT_EQ(said, "");
}

TEST(Merging, AddsToACountOnlyIndex) {
  const Scratch scratch;
  for (uint64_t seed = 0; seed < 12 && !HasFailure(); ++seed) {
    std::mt19937_64 random(seed);
    Recipe recipe;
    recipe.options.kind = std::array{Kind::kMove, Kind::kCompact, Kind::kSrCsa}[seed % 3];
    recipe.options.count_only = true;
    const Documents documents = collection_to_merge(random);
    build_range(scratch.path("whole"), documents, 0, documents.size(), recipe);
    for (size_t i = 0; i < documents.size(); ++i, recipe.options.append = true)
      build_range(scratch.path("grown"), documents, i, i + 1, recipe);
    expect_as_one_build(scratch.path("grown"), scratch.path("whole"), documents);
  }
}

TEST(Merging, AddsToEachGoldenIndexOfFormatOne) {
  const Scratch scratch;
  uint64_t tried = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(RUNFOLD_GOLDEN)) {
    if (file.path().extension() != ".rfx" || Index::open(file.path()).stats().format_version != 1)
      continue;
    SCOPED_TRACE(file.path().string());
    const Index old = Index::open(file.path());
    Documents documents;
    for (uint64_t i = 0; i < old.document_count(); ++i)
      documents.push_back(old.extract(Region{i, 0, old.length(i)}));
    documents.push_back(documents[0] + "GATTACA" + documents.back());
    if (old.stats().shards > 1) continue;

    std::filesystem::copy_file(file.path(), scratch.path("grown"),
                               std::filesystem::copy_options::overwrite_existing);
    Recipe recipe = recipe_with(with_settings_of(old));
    recipe.options.append = true;
    recipe.tuning.shortest_merged_shard = 0;
    build_range(scratch.path("grown"), documents, documents.size() - 1, documents.size(), recipe);
    const Index grown = Index::open(scratch.path("grown"));
    grown.verify();
    EXPECT_EQ(grown.stats().shards, 1);
    EXPECT_EQ(grown.stats().kind, old.stats().kind);
    for (uint64_t i = 0; i < documents.size(); ++i)
      EXPECT_EQ(grown.extract(Region{i, 0, grown.length(i)}), documents[i]);
    Recipe fresh = recipe_with(with_settings_of(old));
    if (fresh.options.content == Content::kSequences) fresh.options.alphabet = old.alphabet();
    const Index whole = build_and_reopen(documents, fresh);
    for (const std::string& pattern : present_and_absent_patterns(documents, 5))
      EXPECT_EQ(collected(grown.locate(pattern)), collected(whole.locate(pattern))) << pattern;
    ++tried;
  }
  EXPECT_GE(tried, all_kinds().size());
}

TEST(Merging, LetsALaterBatchCopyFromAnEarlierOne) {
  std::mt19937_64 random(1);
  const Documents documents = mutated_copies(random, 24, 20'000, 10, "ACGT");
  const Scratch scratch;
  Recipe recipe;
  recipe.tuning.shortest_merged_shard = 0;
  const auto text_bytes = [&](const char* name) {
    const Stats stats = Index::open(scratch.path(name)).stats();
    return std::ranges::find(stats.sections, "text", &Stats::Figure::name)->value;
  };
  build_range(scratch.path("whole"), documents, 0, documents.size(), recipe);
  for (size_t i = 0; i < documents.size(); i += 3, recipe.options.append = true)
    build_range(scratch.path("grown"), documents, i, i + 3, recipe);
  recipe.options.append = false;
  recipe.tuning.batch_length = 50'000;
  build_range(scratch.path("batches"), documents, 0, documents.size(), recipe);
  EXPECT_LT(text_bytes("batches"), text_bytes("whole") * 11 / 10);
  EXPECT_LT(text_bytes("grown"), text_bytes("whole") * 12 / 10);
}

TEST(Merging, ResumesAfterAFailureAtAnyStepWithTheSameBytes) {
  std::mt19937_64 random(2);
  const Documents documents = mutated_copies(random, 6, 500, 5, "ACGT");
  const Scratch scratch;
  Recipe recipe;
  recipe.tuning.batch_length = 700;
  int steps = 0;
  int failing = -1;
  recipe.options.on_progress = [&](std::string_view stage, uint64_t done, uint64_t /*total*/) {
    if ((stage == "sorting phrases" || stage == "merging" || done == 0) && steps++ == failing)
      throw IoError("stop");
  };
  build_range(scratch.path("whole"), documents, 0, documents.size(), recipe);
  const int all_steps = steps;
  int least_steps = all_steps;
  for (int step = 0; step < all_steps; ++step) {
    steps = 0;
    failing = step;
    EXPECT_THROW(build_range(scratch.path("again"), documents, 0, documents.size(), recipe),
                 IoError);
    steps = 0;
    failing = -1;
    build_range(scratch.path("again"), documents, 0, documents.size(), recipe);
    least_steps = std::min(least_steps, steps);
    ASSERT_TRUE(read_file(scratch.path("again")) == read_file(scratch.path("whole"))) << step;
    ASSERT_FALSE(std::filesystem::exists(scratch.path("again.tmp-shards")));
  }
  EXPECT_LT(least_steps, all_steps / 2);
}

}  // namespace
}  // namespace runfold::test
