#include <gtest/gtest.h>

#include <set>

#include "search/search_scheme.hpp"
#include "support/oracle.hpp"
#include "support/recipes.hpp"

namespace runfold::test {
namespace {

Index bidirectional_index(const Documents& documents, uint64_t variant) {
  BuildOptions options;
  options.kind = all_kinds()[variant % all_kinds().size()];
  options.bidirectional = true;
  Recipe recipe = recipe_with(options);
  if (variant % 5 == 0) recipe.tuning.documents_a_shard = 2;
  if (variant % 7 == 0) recipe.tuning.batch_length = 64;
  return build_and_reopen(documents, recipe);
}

std::vector<Hit> scanned_for(const Documents& documents, const std::string& pattern) {
  std::vector<Hit> hits;
  for (size_t i = 0; i < documents.size(); ++i) {
    for (size_t at = 0; (at = documents[i].find(pattern, at)) != std::string::npos; ++at)
      hits.push_back({i, at});
  }
  return hits;
}

/// Tries every letter on both sides of every string that occurs, up to a length.
void expect_right_branches(const Documents& documents, const BidirectionalCursor& cursor,
                           std::string_view alphabet, uint64_t longest) {
  for (const Side side : {Side::kLeft, Side::kRight}) {
    const std::vector<BidirectionalCursor> branches = cursor.branches(side);
    auto branch = branches.begin();
    for (const char letter : alphabet) {
      const std::string longer =
          side == Side::kLeft ? letter + cursor.pattern() : cursor.pattern() + letter;
      const uint64_t count = scanned_for(documents, longer).size();
      if (count == 0) continue;
      ASSERT_TRUE(branch != branches.end()) << longer;
      ASSERT_EQ(branch->pattern(), longer);
      ASSERT_EQ(branch->count(), count) << longer;
      if (longer.size() < longest) expect_right_branches(documents, *branch, alphabet, longest);
      ++branch;
    }
    ASSERT_TRUE(branch == branches.end());
  }
}

TEST(BidirectionalCursor, BranchesAsAScanDoesInEveryTinyText) {
  uint64_t variant = 0;
  for (const std::string& text : all_strings("ab|", kSanitized ? 3 : 5)) {
    const Documents documents = split_documents(text);
    SCOPED_TRACE(text);
    const Index index = bidirectional_index(documents, variant++);
    expect_right_branches(documents, index.bidirectional_cursor(), "ab", 5);
    ASSERT_FALSE(HasFailure());
  }
}

TEST(BidirectionalCursor, CountsAndLocatesAfterRandomStepsToBothSides) {
  for (uint64_t seed = 0; seed < 24; ++seed) {
    std::mt19937_64 random(seed);
    const std::string alphabet = seed % 2 == 0 ? "ACGT" : "abcdefghijk\n\xfe";
    Documents documents = mutated_copies(random, 12, 400, 6, alphabet);
    documents.push_back(documents[0].substr(0, 50) + std::string(90, 'N') + "R" + documents[1]);
    const Index index = bidirectional_index(documents, seed);
    index.verify();
    for (int walk = 0; walk < 20; ++walk) {
      BidirectionalCursor cursor = index.bidirectional_cursor();
      for (int step = 0; step < 150; ++step) {
        const Side side = random() % 2 == 0 ? Side::kLeft : Side::kRight;
        const char letter = (alphabet + "NR?")[random() % (alphabet.size() + 3)];
        const std::string before = cursor.pattern();
        const std::string longer = side == Side::kLeft ? letter + before : before + letter;
        const std::vector<Hit> hits = scanned_for(documents, longer);
        ASSERT_EQ(cursor.extend(side, letter), !hits.empty()) << longer;
        ASSERT_EQ(cursor.pattern(), hits.empty() ? before : longer);
        if (hits.empty()) continue;
        std::vector<Hit> found = collected(cursor.locate());
        std::ranges::sort(found);
        ASSERT_EQ(found, hits) << longer;
        ASSERT_EQ(cursor.count(), hits.size());
      }
    }
  }
}

TEST(BidirectionalCursor, NamesTheOptionThatAnIndexLacks) {
  const Index index = build_and_reopen({"abc"}, recipe_with({}));
  EXPECT_FALSE(index.is_bidirectional());
  EXPECT_THROW(static_cast<void>(index.bidirectional_cursor()), ArgumentError);
  const Index both = bidirectional_index({"abc"}, 1);
  EXPECT_THROW(static_cast<void>(both.bidirectional_cursor().count()), ArgumentError);
  EXPECT_TRUE(with_settings_of(both).bidirectional);
}

uint64_t errors_between(std::string_view a, std::string_view b, bool edits) {
  std::vector<uint64_t> row(b.size() + 1);
  const uint64_t gap = edits ? 1 : 100;
  for (size_t j = 0; j < row.size(); ++j) row[j] = j * gap;
  for (const char letter : a) {
    uint64_t diagonal = std::exchange(row[0], row[0] + gap);
    for (size_t j = 1; j < row.size(); ++j) {
      const uint64_t best =
          std::min({diagonal + (letter == b[j - 1] ? 0 : 1), row[j] + gap, row[j - 1] + gap});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

TEST(SearchScheme, FindsEachStringWithinTheErrorsOnce) {
  for (uint64_t seed = 0; seed < (kSanitized ? 30 : 200); ++seed) {
    std::mt19937_64 random(seed);
    const std::string alphabet = seed % 2 == 0 ? "ACGT" : "ab";
    const Documents documents = mutated_copies(random, 4, 60, 5, alphabet);
    const Index index = bidirectional_index(documents, 1 + seed % 20);
    const search::Letters letters(index, false);
    for (uint64_t round = 0; round < 8; ++round) {
      const AlignOptions options{.errors = round / 2, .edits = round % 2 == 1};
      std::string pattern = documents[0].substr(random() % 30, options.errors + 1 + random() % 10);
      pattern[random() % pattern.size()] = alphabet[0];
      std::set<std::string> near;
      for (const std::string& text : documents) {
        for (size_t at = 0; at < text.size(); ++at) {
          for (size_t size = 1; size <= pattern.size() + options.errors; ++size) {
            if (errors_between(text.substr(at, size), pattern, options.edits) <= options.errors)
              near.insert(text.substr(at, size));
          }
        }
      }
      ASSERT_EQ(search::strings_by_scheme(index, letters, pattern, options, UINT64_MAX),
                std::vector(near.begin(), near.end()))
          << pattern << " " << round;
      ASSERT_EQ(search::strings_by_scheme(index, letters, pattern, options, 1), std::nullopt);
    }
  }
}

}  // namespace
}  // namespace runfold::test
