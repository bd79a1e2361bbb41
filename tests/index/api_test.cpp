#include <gtest/gtest.h>

#include <ranges>
#include <thread>

#include "support/oracle.hpp"
#include "support/recipes.hpp"
#include "support/scratch.hpp"

namespace runfold::test {
namespace {

static_assert(std::ranges::input_range<Hits>);

Index index_with_names(const std::vector<std::string>& names) {
  const Scratch scratch;
  Builder builder(scratch.path("a"));
  for (const std::string& name : names) builder.add(name, "0123456789", "about " + name);
  builder.finish();
  return Index::open(scratch.path("a"));
}

TEST(Names, ThatRepeatAreMadeDistinctAndComeBack) {
  const std::vector<std::string> names = {"chr1", "chr1", "chr1#2", "", "chr1", "", "chr1#2"};
  const std::vector<std::string> distinct = {"chr1",   "chr1#3",    "chr1#2",  "unnamed",
                                             "chr1#4", "unnamed#2", "chr1#2#2"};
  const Index index = index_with_names(names);
  for (uint64_t i = 0; i < names.size(); ++i) {
    EXPECT_EQ(index.name(i), distinct[i]);
    EXPECT_EQ(index.find(distinct[i]), i);
    EXPECT_EQ(index.original_name(i), names[i]);
    EXPECT_EQ(index.description(i), "about " + names[i]);
  }
  EXPECT_EQ(index.find("chr"), std::nullopt);
}

TEST(Names, OfManyDocumentsAreAllFound) {
  std::vector<std::string> names(2500);
  for (size_t i = 0; i < names.size(); ++i)
    names[i] = std::to_string(i * 7919 % 2503) + '\0' + "\xff";
  const Index index = index_with_names(names);
  for (uint64_t i = 0; i < names.size(); ++i) ASSERT_EQ(index.find(names[i]), i);
}

TEST(Regions, AreReadAsSamtoolsReadsThem) {
  const Index index = index_with_names({"a", "a:2-3", "HLA-A*01:01"});
  EXPECT_EQ(index.region("a"), (Region{0, 0, 10}));
  EXPECT_EQ(index.region("a:2-4"), (Region{0, 1, 4}));
  EXPECT_EQ(index.region("a:10"), (Region{0, 9, 10}));
  EXPECT_EQ(index.region("a:3-"), (Region{0, 2, 10}));
  EXPECT_EQ(index.region("a:-3"), (Region{0, 0, 3}));
  EXPECT_EQ(index.region("a:2-1,000"), (Region{0, 1, 10}));
  EXPECT_EQ(index.region("a:2-99999999999999999999999"), (Region{0, 1, 10}));
  EXPECT_EQ(index.region("a:2-3"), (Region{1, 0, 10}));
  EXPECT_EQ(index.region("{a}:2-3"), (Region{0, 1, 3}));
  EXPECT_EQ(index.region("{a:2-3}"), (Region{1, 0, 10}));
  EXPECT_EQ(index.region("a:0.002k-1M"), (Region{0, 1, 10}));
  EXPECT_EQ(index.region("HLA-A*01:01"), (Region{2, 0, 10}));
  EXPECT_EQ(index.region("HLA-A*01:01:5-5"), (Region{2, 4, 5}));
  for (const auto& [text, cause] : {std::pair{"b", "no document"},
                                    {"b:1-2", "no document"},
                                    {"a:11-12", "past the end"},
                                    {"a:18446744073709551617", "past the end"},
                                    {"a:0-2", "from 1"},
                                    {"a:5-3", "before it starts"},
                                    {"a:", "malformed"},
                                    {"a:1.5-3", "malformed"},
                                    {"a:1-2x", "malformed"}}) {
    const auto read = [&, typed = text] { static_cast<void>(index.region(typed)); };
    EXPECT_PRED2(mentions, message_of<ArgumentError>(read), cause);
  }
}

TEST(Api, RefusesBadArguments) {
  const Index index = index_with_names({"a"});
  std::string small(2, ' ');
  EXPECT_THROW(static_cast<void>(index.count("")), ArgumentError);
  EXPECT_THROW(static_cast<void>(index.locate("")), ArgumentError);
  EXPECT_THROW(static_cast<void>(index.cursor().count()), ArgumentError);
  EXPECT_THROW(static_cast<void>(index.name(1)), ArgumentError);
  EXPECT_THROW(static_cast<void>(index.extract({0, 5, 11})), ArgumentError);
  EXPECT_THROW(static_cast<void>(index.extract({0, 5, 4})), ArgumentError);
  EXPECT_THROW(index.extract({0, 0, 3}, small), ArgumentError);
  EXPECT_THROW(static_cast<void>(reverse_complement(Alphabet::kProtein, "AC")), ArgumentError);
}

template <class Given>
constexpr bool kCountsTwoLiterals = requires(Given index) {
  index.count({"ab", "cd"});
};
template <class Given>
constexpr bool kHasCursor = requires {
  std::declval<Given>().cursor();
};
static_assert(!kCountsTwoLiterals<Index> && !kHasCursor<Index> && kHasCursor<Index&>);

TEST(Api, ExtractGivesEachRegionToASinkInTurn) {
  const Index index = build_and_reopen({"banana", "", "bandana"}, recipe_with({}));
  const std::vector<Region> regions = {{0, 1, 6}, {1, 0, 0}, {2, 0, 4}, {0, 0, 2}, {0, 1, 3}};
  std::string all;
  index.extract(regions, [&](size_t i, std::string_view text) {
    all.append(std::to_string(i)).append(text);
  });
  EXPECT_EQ(all, "0anana12band3ba4an");
}

void expect_newlines_of_a_scan(const Documents& documents, std::mt19937_64& random) {
  const Index index = build_and_reopen(documents, recipe_with({}));
  for (uint64_t document = 0; document < documents.size(); ++document) {
    const std::string_view text = documents[document];
    std::vector<uint64_t> cuts = {0, text.size()};
    while (cuts.size() < 12 && !text.empty()) cuts.push_back(random() % (text.size() + 1));
    for (const uint64_t begin : cuts) {
      for (const uint64_t end : cuts) {
        if (begin > end) continue;
        EXPECT_EQ(index.count_newlines({document, begin, end}),
                  std::ranges::count(text.substr(begin, end - begin), '\n'));
      }
    }
  }
}

TEST(Api, NewlinesOfARegionEqualAScan) {
  std::mt19937_64 random(1);
  Documents documents = mutated_copies(random, 4, 15'000, 5, "ab\n");
  documents.insert(documents.begin() + 2, {"", "\n"});
  expect_newlines_of_a_scan(documents, random);
  documents.resize(5'000);  // too many for each to have its count
  expect_newlines_of_a_scan(documents, random);
}

TEST(Api, AppendingDoesNotReplaceAnIndexThatWasBuiltMeanwhile) {
  const Scratch scratch;
  const std::string path = scratch.path("a");
  build_file(path, {"old"}, recipe_with({}));
  BuildOptions options;
  options.append = true;
  Builder late(path, options);
  late.add("more", "more");
  build_file(path, {"new"}, recipe_with({}));
  EXPECT_PRED2(mentions, message_of<IoError>([&] { late.finish(); }), "has changed");
  EXPECT_EQ(Index::open(path).count("new"), 1U);
  options.max_size = 1 << 20;
  EXPECT_THROW(Builder(path, options), ArgumentError);
}

TEST(Api, BuilderRefusesMisuseAndLeavesNothing) {
  const Scratch scratch;
  const std::string path = scratch.path("a");
  EXPECT_THROW(Builder(path).finish(), InputError);
  EXPECT_THROW(Builder(path).append("x"), ArgumentError);
  EXPECT_THROW(Builder(path).add(std::string(limits::kNameLength + 1, 'n'), "x"), InputError);
  EXPECT_THROW(Builder{scratch.path("missing/a")}, IoError);
  BuildOptions options;
  options.balance = 1;
  EXPECT_THROW(Builder(path, options), ArgumentError);
  options = {};
  options.on_progress = [](std::string_view stage, uint64_t, uint64_t) {
    if (stage == "writing") throw std::out_of_range("stop");
  };
  EXPECT_THROW(build_file(path, {"abc"}, recipe_with(options)), std::out_of_range);
  EXPECT_TRUE(scratch.names().empty());

  write_file(path, "precious");
  EXPECT_THROW(Builder{path}, IoError);
  EXPECT_EQ(read_file(path), "precious");
}

TEST(Api, BuilderTakesACollectionUpToItsLimitsAndNoMore) {
  Recipe recipe = recipe_with({});
  recipe.tuning.most_documents = 3;
  recipe.tuning.most_bytes = 10;
  const auto refusal = [&](const Documents& documents) {
    return message_of<InputError>([&] { static_cast<void>(build_and_reopen(documents, recipe)); });
  };
  EXPECT_EQ(build_and_reopen({"abc", "", "defg"}, recipe).count("defg"), 1U);
  EXPECT_PRED2(mentions, refusal({"", "", "", ""}), "limit of 3 documents");
  EXPECT_PRED2(mentions, refusal({"abc", "", "defgh"}), "limit of 10 bytes");
}

TEST(Api, HitsOutliveTheirIndexAndPattern) {
  Hits hits = index_with_names({"a", "b"}).locate(std::string("345"), {.sorted = true});
  EXPECT_EQ(collected(hits), (std::vector<Hit>{{0, 3}, {1, 3}}));
}

TEST(Api, ThreadsShareAnIndexFromItsFirstUse) {
  std::mt19937_64 random(1);
  const Documents documents = mutated_copies(random, 20, 500, 3, "abc");
  const Index index = build_and_reopen(documents, recipe_with({}));
  std::vector<std::jthread> threads;
  for (uint64_t i = 0; i < 4; ++i) {
    threads.emplace_back([&, i] {
      const std::string pattern = index.extract({i, 10, 16});
      EXPECT_EQ(index.find(index.name(i)), i);
      EXPECT_EQ(collected(index.locate(pattern, {.sorted = true})), scan(documents, pattern));
    });
  }
}

TEST(Api, StatsDescribeTheFile) {
  const Scratch scratch;
  build_file(scratch.path("a"), {"banana"}, recipe_with({}));
  const Stats stats = Index::open(scratch.path("a")).stats();
  EXPECT_EQ(stats.length, 6U);
  EXPECT_EQ(stats.sigma, 3U);
  EXPECT_EQ(stats.runs, 5U);  // annb$aa
  EXPECT_EQ(stats.bytes, read_file(scratch.path("a")).size());
  uint64_t total = 0;
  for (const Stats::Figure& section : stats.sections) total += section.value;
  EXPECT_EQ(total, stats.bytes);
}

}  // namespace
}  // namespace runfold::test
