// The suite that every kind of index passes: each query against a naive scan.

#include <gtest/gtest.h>

#include "succinct/dispatch.hpp"
#include "support/oracle.hpp"
#include "support/recipes.hpp"
#include "support/scratch.hpp"

namespace runfold::test {
namespace {

std::vector<Hit> in_order(std::vector<Hit> hits) {
  std::sort(hits.begin(), hits.end());
  return hits;
}

std::vector<DocumentCount> tally_of(const std::vector<Hit>& hits) {
  std::vector<DocumentCount> counts;
  for (const Hit hit : hits) {
    if (counts.empty() || counts.back().document != hit.document)
      counts.push_back({hit.document, 0});
    ++counts.back().count;
  }
  return counts;
}

std::vector<std::vector<Hit>> locate_all(const Index& index,
                                         const std::vector<std::string>& patterns,
                                         const SearchOptions& options = {},
                                         uint64_t* cut = nullptr) {
  const std::vector<std::string_view> views(patterns.begin(), patterns.end());
  std::vector<std::vector<Hit>> found(patterns.size());
  size_t latest = 0;
  const auto keep = [&](size_t pattern, std::span<const Hit> hits) {
    EXPECT_TRUE(pattern >= std::exchange(latest, pattern) && !hits.empty());
    found.at(pattern).insert(found.at(pattern).end(), hits.begin(), hits.end());
  };
  const uint64_t patterns_cut = index.locate(views, keep, options);
  if (cut != nullptr) *cut = patterns_cut;
  return found;
}

void expect_searches_agree(const Index& index, const Documents& documents,
                           const std::vector<std::string>& patterns) {
  const std::vector<std::string_view> views(patterns.begin(), patterns.end());
  const std::vector<uint64_t> counts = index.count(views);
  const std::vector<std::vector<Hit>> batch = locate_all(index, patterns);
  for (size_t i = 0; i < patterns.size(); ++i) {
    const std::vector<Hit> right = scan(documents, patterns[i]);
    ASSERT_EQ(counts[i], right.size()) << patterns[i];
    ASSERT_EQ(index.count(patterns[i]), right.size()) << patterns[i];
    ASSERT_EQ(index.exists(patterns[i]), !right.empty()) << patterns[i];
    ASSERT_EQ(in_order(batch[i]), right) << patterns[i];
    ASSERT_EQ(collected(index.locate(patterns[i])), batch[i]) << patterns[i];
  }
}

void expect_text_comes_back(const Index& index, const Documents& documents) {
  std::mt19937_64 random(2);
  ASSERT_EQ(index.document_count(), documents.size());
  std::vector<Region> all;
  for (uint64_t i = 0; i < documents.size(); ++i) all.push_back({i, 0, documents[i].size()});
  ASSERT_TRUE(index.extract(all) == documents);
  for (uint64_t i = 0; i < documents.size(); i += 1 + documents.size() / 8) {
    const uint64_t size = documents[i].size();
    ASSERT_EQ(index.length(i), size);
    const uint64_t begin = random() % (size + 1);
    const uint64_t end = begin + random() % (size - begin + 1);
    const std::vector<Region> regions = {{i, 0, size}, {i, begin, end}};
    ASSERT_EQ(index.extract(regions),
              (std::vector<std::string>{documents[i], documents[i].substr(begin, end - begin)}));
  }
}

class EveryKind : public testing::TestWithParam<Recipe> {
 protected:
  void SetUp() override { succinct::force_portable_kernels(GetParam().portable); }
  void TearDown() override { succinct::force_portable_kernels(false); }
};

TEST_P(EveryKind, AnswersEveryQueryOnEveryTinyCollection) {
  std::vector<std::string> patterns = all_strings("ab", 4);
  patterns.front() = "c";
  for (const std::string& text : all_strings("ab|", 5)) {
    SCOPED_TRACE(text);
    const Documents documents = split_documents(text);
    const Index index = build_and_reopen(documents, GetParam());
    ASSERT_NO_FATAL_FAILURE(expect_searches_agree(index, documents, patterns));
    ASSERT_NO_FATAL_FAILURE(expect_text_comes_back(index, documents));
  }
}

TEST_P(EveryKind, AnswersLikeAScanOnRandomCollections) {
  for (uint64_t seed = 0; seed < (kSanitized ? 20 : 80); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const Documents documents = random_collection(random);
    const Index index = build_and_reopen(documents, GetParam());
    index.verify();
    ASSERT_NO_FATAL_FAILURE(
        expect_searches_agree(index, documents, present_and_absent_patterns(documents, 20)));
    ASSERT_NO_FATAL_FAILURE(expect_text_comes_back(index, documents));
  }
}

TEST_P(EveryKind, AnswersLikeAScanOnAwkwardCollections) {
  for (const auto& [name, documents] : awkward_collections()) {
    SCOPED_TRACE(name);
    const Index index = build_and_reopen(documents, GetParam());
    index.verify();
    const size_t pieces = documents[0].size() > 50000 ? 2 : 40;
    expect_searches_agree(index, documents, present_and_absent_patterns(documents, pieces));
    expect_text_comes_back(index, documents);
  }
}

TEST_P(EveryKind, SortsLimitsAndTalliesHits) {
  std::mt19937_64 random(3);
  const Documents documents = mutated_copies(random, 60, 300, 2, "abc");
  const Index index = build_and_reopen(documents, GetParam());
  const std::vector<std::string> patterns = present_and_absent_patterns(documents, 40);
  const auto streamed = locate_all(index, patterns);
  const auto sorted = locate_all(index, patterns, {.sorted = true});
  for (size_t i = 0; i < patterns.size(); ++i) {
    EXPECT_EQ(sorted[i], scan(documents, patterns[i]));
    EXPECT_EQ(index.documents(patterns[i]), tally_of(scan(documents, patterns[i])));
  }
  for (const uint64_t limit : {0, 1, 7, 60, 500}) {
    uint64_t cut = 0;
    const auto limited = locate_all(index, patterns, {.max_hits = limit}, &cut);
    for (size_t i = 0; i < patterns.size(); ++i) {
      std::vector<Hit> first = streamed[i];
      cut -= first.size() > limit ? 1 : 0;
      first.resize(std::min(first.size(), limit));
      EXPECT_EQ(limited[i], first);
    }
    EXPECT_EQ(cut, 0U);
  }
}

TEST_P(EveryKind, KeepsOrderAcrossBatchesAndWindows) {
  std::mt19937_64 random(4);
  const Documents documents = mutated_copies(random, 300, 1200, 3, "aaaaaaab");
  const Index index = build_and_reopen(documents, GetParam());
  std::vector<std::string> patterns(2500);
  for (std::string& pattern : patterns) pattern = random_text(random, 12, "ab");
  patterns[1023] = "a";  // more hits than one window holds
  const auto batch = locate_all(index, patterns);
  for (size_t i = 3; i < patterns.size(); i += 20) {
    ASSERT_EQ(in_order(batch[i]), scan(documents, patterns[i])) << patterns[i];
  }
}

TEST_P(EveryKind, CursorFollowsAPatternToTheLeft) {
  std::mt19937_64 random(5);
  const Documents documents = mutated_copies(random, 20, 200, 3, "ACGT");
  const Index index = build_and_reopen(documents, GetParam());
  for (int walk = 0; walk < 10; ++walk) {
    Cursor cursor = index.cursor();
    std::string pattern;
    for (const char letter : random_text(random, 150, "ACGTx")) {
      const std::vector<Hit> right = scan(documents, letter + pattern);
      ASSERT_EQ(cursor.extend_left(letter), !right.empty());
      if (!right.empty()) pattern.insert(pattern.begin(), letter);
      ASSERT_EQ(cursor.length(), pattern.size());
      if (pattern.empty()) continue;
      ASSERT_EQ(cursor.count(), scan(documents, pattern).size());
      ASSERT_EQ(in_order(collected(cursor.locate())), scan(documents, pattern));
    }
  }
}

TEST_P(EveryKind, CursorsGrowSideBySide) {
  std::mt19937_64 random(7);
  const Documents documents = mutated_copies(random, 9, 100, 3, "ACGT");
  const Index index = build_and_reopen(documents, GetParam());
  std::vector<Cursor> cursors(100, index.cursor());
  std::vector<std::string> patterns(cursors.size());
  for (int step = 0; step < 8; ++step) {
    const std::string letters = random_text(random, cursors.size(), "ACGTx");
    Cursor::extend_all_left(cursors, letters);
    for (size_t i = 0; i < cursors.size(); ++i) {
      if (!scan(documents, letters[i] + patterns[i]).empty()) patterns[i].insert(0, 1, letters[i]);
      ASSERT_EQ(cursors[i].length(), patterns[i].size());
      if (patterns[i].empty()) continue;
      ASSERT_EQ(in_order(collected(cursors[i].locate())), scan(documents, patterns[i]));
    }
  }
}

TEST_P(EveryKind, WritesTheSameBytesOnAnyNumberOfThreads) {
  std::mt19937_64 random(6);
  Documents documents = mutated_copies(random, 30, 2000, 8, "ACGT");
  documents.push_back(random_text(random, 40000, "ACGT"));
  const Scratch scratch;
  Recipe recipe = GetParam();
  recipe.tuning.parser.batch = 20000;
  for (const unsigned threads : {1, 2, 5}) {
    recipe.options.threads = threads;
    build_file(scratch.path(std::to_string(threads)), documents, recipe);
    EXPECT_TRUE(read_file(scratch.path(std::to_string(threads))) == read_file(scratch.path("1")));
  }
}

INSTANTIATE_TEST_SUITE_P(Oracle, EveryKind,
                         testing::ValuesIn(kSanitized ? recipe_for_each_layout() : every_recipe()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace runfold::test
