// Exact matches that cross the end of a circle, and those of X in a protein.

#include <gtest/gtest.h>

#include <map>

#include "support/oracle.hpp"
#include "support/recipes.hpp"

namespace runfold::test {
namespace {

/// On the forward strand. In a protein, X matches any letter, but no stop.
std::vector<Hit> hits_by_letter(const Documents& documents, const BuildOptions& options,
                                std::string_view pattern) {
  const auto fits = [&](char wanted, char found) {
    return wanted == found ||
           (options.alphabet == Alphabet::kProtein && wanted == 'X' && found != '*');
  };
  std::vector<Hit> hits;
  for (size_t i = 0; i < documents.size(); ++i) {
    const std::string text =
        round_and_round(documents[i], options.circular ? pattern.size() - 1 : 0);
    for (size_t at = 0; at + pattern.size() <= text.size(); ++at) {
      if (std::equal(pattern.begin(), pattern.end(), &text[at], fits)) hits.emplace_back(i, at);
    }
  }
  return hits;
}

void expect_exact_searches(const Documents& documents, const Recipe& recipe,
                           const std::vector<std::string>& patterns) {
  const Index index = build_and_reopen(documents, recipe);
  const std::vector<std::string_view> views(patterns.begin(), patterns.end());
  const std::vector<uint64_t> counts = index.count(views);
  std::vector<std::vector<Hit>> located(patterns.size());
  const auto add = [&](size_t i, std::span<const Hit> hits) {
    located[i].insert(located[i].end(), hits.begin(), hits.end());
  };
  index.locate(views, add, {.sorted = true});
  for (size_t i = 0; i < patterns.size(); ++i) {
    SCOPED_TRACE(recipe.name + ' ' + patterns[i]);
    std::vector<Hit> right = hits_by_letter(documents, recipe.options, patterns[i]);
    if (recipe.options.alphabet == Alphabet::kDna) {
      for (const Hit hit : hits_by_letter(documents, recipe.options, other_strand(patterns[i])))
        right.emplace_back(hit.document, hit.offset, Strand::kReverse);
      std::ranges::sort(right);
    }
    ASSERT_EQ(located[i], right);
    ASSERT_EQ(counts[i], right.size());
    ASSERT_EQ(index.exists(views[i]), !right.empty());
    const std::vector<Hit> few = collected(index.locate(views[i], {.max_hits = 2, .sorted = true}));
    ASSERT_EQ(few.size(), std::min<size_t>(right.size(), 2));
    ASSERT_TRUE(std::ranges::includes(right, few));
    std::map<uint64_t, uint64_t> by_document;
    for (const Hit hit : right) ++by_document[hit.document];
    for (const DocumentCount one : index.documents(views[i])) {
      ASSERT_EQ(one.count, by_document[one.document]);
      by_document.erase(one.document);
    }
    ASSERT_TRUE(by_document.empty());
  }
}

Recipe recipe_for(Alphabet alphabet, bool circular, size_t round) {
  BuildOptions options;
  options.threads = 1;
  options.content = Content::kSequences;
  options.alphabet = alphabet;
  options.circular = circular;
  options.kind = all_kinds()[round % all_kinds().size()];
  options.store_text = round % 5 > 0;
  return recipe_with(options);
}

TEST(Circles, AllTinyOnesHoldWhatTheirTurnsDo) {
  std::vector<std::string> patterns = all_strings("AT", 6);
  patterns.erase(patterns.begin());
  for (size_t round = 0; round < all_kinds().size(); ++round)
    expect_exact_searches(all_strings("AT", 4), recipe_for(Alphabet::kDna, true, round), patterns);
}

TEST(Circles, MatchesMayReachFarBeyondTheSeam) {
  for (size_t round = 0; round < 12; ++round) {
    std::mt19937_64 random(round);
    Documents documents = mutated_copies(random, 5, 400, 3, round % 3 == 0 ? "AC" : "ACGT");
    documents.insert(documents.end(), {documents[0], repeated("ACG", 50), "GATTACA"});
    std::vector<std::string> patterns;
    for (const std::string& document : documents) {
      for (const size_t length : {2, 17, 40, 64, 65, 130, 300, 900}) {
        const size_t start = document.size() - 1 - random() % std::min(length, document.size());
        patterns.push_back(round_and_round(document, length).substr(start, length));
        patterns.push_back(other_strand(patterns.back()));
        patterns.back()[random() % length] = 'A';
      }
    }
    expect_exact_searches(documents, recipe_for(Alphabet::kDna, true, round), patterns);
  }
}

TEST(Circles, RegionsGoRoundAndTheStoredTextDoesNot) {
  const Index index = build_and_reopen({"GATtaca", ""}, recipe_for(Alphabet::kDna, true, 1));
  EXPECT_EQ(index.extract({0, 5, 17}), "caGATtacaGAT");
  EXPECT_EQ(index.extract(index.region("d0:6-100")), "caGATta");
  EXPECT_EQ(index.extract(index.region("d0:6")), "ca");
  EXPECT_FALSE(index.is_circular(1));
  EXPECT_EQ(index.count("CAGA"), 1U);
  EXPECT_EQ(index.as_stored().count("CAGA"), 0U);
  EXPECT_THROW(static_cast<void>(index.as_stored().extract({0, 5, 8})), ArgumentError);
}

TEST(Wildcards, XInAProteinMatchesAnyResidue) {
  for (size_t round = 0; round < 14; ++round) {
    std::mt19937_64 random(round);
    const Documents documents = mutated_copies(random, 6, 90, 4, "MKLEEQMKLX*");
    std::vector<std::string> patterns = {"X", "XXX", "XM", "MX"};
    for (size_t i = 0; i < 40; ++i) {
      const std::string& source = documents[i % documents.size()];
      const size_t length = 2 + random() % (i % 8 == 0 ? 150 : 8);
      std::string piece = round_and_round(source, length).substr(random() % source.size(), length);
      for (size_t k = 0; k < i % 4; ++k) piece[random() % length] = 'X';
      patterns.push_back(piece);
    }
    expect_exact_searches(documents, recipe_for(Alphabet::kProtein, round >= 7, round), patterns);
  }
  const Index index = build_and_reopen({"MKVLEMKXLE"}, recipe_for(Alphabet::kProtein, false, 1));
  EXPECT_EQ(index.count("mkxle"), 2U);
  EXPECT_EQ(index.count("MKXLE", {.tidy = false}), 1U);
  EXPECT_EQ(index.as_stored().count("MKXLE"), 1U);
}

}  // namespace
}  // namespace runfold::test
