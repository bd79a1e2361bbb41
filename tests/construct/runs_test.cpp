#include "construct/runs.hpp"

#include <gtest/gtest.h>

#include "construct/parse_source.hpp"
#include "runfold/error.hpp"
#include "support/oracle.hpp"
#include "support/parse.hpp"

namespace runfold::test {
namespace {

void expect_runs_of_the_suffix_array(const Documents& documents,
                                     const construct::ParserOptions& options, bool wide) {
  const construct::Runs runs =
      construct::compute_runs(parse_of(documents, options), {options.threads, wide});
  const std::vector<uint32_t> text = joined(documents);
  const std::vector<uint64_t> order = suffix_array(text);
  const auto before = [&](size_t rank) {
    return text[(order[rank] + text.size() - 1) % text.size()];
  };

  using Row = std::array<uint64_t, 4>;  // symbol, start, first sample, last sample
  std::vector<Row> right;
  for (size_t rank = 0; rank < order.size(); ++rank) {
    if (rank == 0 || before(rank) != before(rank - 1))
      right.push_back({before(rank), rank, order[rank]});
    right.back()[3] = order[rank];
  }
  std::vector<Row> found;
  for (uint64_t run = 0; run < runs.count(); ++run) {
    const uint64_t symbol = runs.symbols[run];
    found.push_back({symbol < 2 ? symbol : static_cast<uint8_t>(runs.bytes[symbol - 2]) + 2U,
                     runs.starts[run], runs.firsts[run], runs.lasts[run]});
  }
  ASSERT_EQ(found, right);
  ASSERT_EQ(runs.starts[runs.count()], text.size());
  for (const construct::Landmark landmark : runs.landmarks) {
    ASSERT_EQ(order[landmark.rank], landmark.position);
  }
}

TEST(Runs, AreRightForEveryTinyCollection) {
  for (const std::string& text : all_strings("ab|", 6)) {
    SCOPED_TRACE(text);
    for (const uint64_t window : {1, 2}) {
      ASSERT_NO_FATAL_FAILURE(expect_runs_of_the_suffix_array(
          split_documents(text), {.window = window, .spacing = 3 - window, .batch = 3}, false));
    }
  }
}

TEST(Runs, DoNotDependOnTheParse) {
  for (uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const construct::ParserOptions options{1 + random() % 16, 1 + random() % 9, 1 + random() % 200};
    ASSERT_NO_FATAL_FAILURE(
        expect_runs_of_the_suffix_array(random_collection(random), options, seed % 2 == 0));
  }
}

TEST(Runs, AreRightForAwkwardCollectionsOnThreads) {
  for (const auto& [name, documents] : awkward_collections()) {
    SCOPED_TRACE(name);
    expect_runs_of_the_suffix_array(documents, {4, 5, 5000, 3}, false);
  }
}

TEST(Runs, HaveLandmarksThroughoutLongPhrasesAndShortOnes) {
  std::mt19937_64 random(1);
  const std::string gap(140'000, 'N');
  const Documents documents = {gap, random_text(random, 140'000, "ACGT"), gap};
  const construct::Runs runs = construct::compute_runs(parse_of(documents, {}), {});
  const std::vector<uint64_t> order = suffix_array(joined(documents));
  uint64_t previous = 0;
  for (const construct::Landmark landmark : runs.landmarks) {
    EXPECT_EQ(order[landmark.rank], landmark.position);
    EXPECT_LE(landmark.position - std::exchange(previous, landmark.position),
              2 * construct::kLandmarkSpacing);
  }
  EXPECT_LE(order.size() - previous, 2 * construct::kLandmarkSpacing);
  EXPECT_LE(runs.landmarks.size(), 2 * order.size() / construct::kLandmarkSpacing);
}

TEST(Runs, HaveLandmarksInLongPhrasesThatEndAlike) {
  std::mt19937_64 random(1);
  const std::string end = random_text(random, 66'000, "ACGT");
  const Documents documents = {"A" + end, "C" + end, "GA" + end, "A" + end};
  expect_runs_of_the_suffix_array(documents, {.spacing = UINT64_MAX}, false);
}

TEST(Runs, WaitForTheWorkBesideThemAndPassOnItsErrorOnThreads) {
  std::mt19937_64 random(1);
  const Documents documents = {random_text(random, 20'000, "ACGT")};
  for (const unsigned threads : {1, 3}) {
    uint64_t length = 0;
    construct::RunOptions options{threads};
    options.beside = [&](const construct::Parse& parse) {
      for (const uint32_t id : parse.sequence) length += parse.advance(id);
    };
    static_cast<void>(construct::compute_runs(parse_of(documents, {}), options));
    EXPECT_EQ(length, 20'001U);
    options.beside = [](const construct::Parse&) { throw InputError("too much"); };
    EXPECT_THROW(static_cast<void>(construct::compute_runs(parse_of(documents, {}), options)),
                 InputError);
  }
}

TEST(Parser, KeepsLittleOfARepetitiveCollection) {
  std::mt19937_64 random(1);
  const construct::Parse parse = parse_of(mutated_copies(random, 200, 20000, 2, "ACGT"), {});
  EXPECT_LT(parse.bytes.size(), parse.length / 20);
  EXPECT_LT(parse.sequence.size(), parse.length / 40);
}

TEST(Parser, CountsTheBytesOfDistinctLongPhrases) {
  std::mt19937_64 random(1);
  construct::Parser parser({.batch = 1000});
  const std::string gap(5000, 'N');
  for (const std::string& document :
       {gap, gap, gap + "N", gap.substr(0, 200), random_text(random, 9000, "ACGT")}) {
    parser.append(document);
    parser.end_document();
  }
  EXPECT_EQ(parser.sizes().long_bytes, 10'201U);
}

TEST(Parser, MakesNoPhrasesOfARunOfAnyByte) {
  for (const char byte : all_bytes()) {
    EXPECT_EQ(parse_of({std::string(500, byte)}, {.batch = 1000}).sequence.size(), 1U);
  }
}

}  // namespace
}  // namespace runfold::test
