#include <gtest/gtest.h>

#include <cctype>

#include "support/oracle.hpp"
#include "support/recipes.hpp"

namespace runfold::test {
namespace {

Index index_of_sequences(const Documents& documents, bool store_text = true) {
  BuildOptions options;
  options.content = Content::kSequences;
  options.store_text = store_text;
  return build_and_reopen(documents, recipe_with(options));
}

std::string upper_case(std::string text) {
  for (char& letter : text) letter = static_cast<char>(std::toupper(static_cast<uint8_t>(letter)));
  return text;
}

TEST(Sequences, AreFoundOnBothStrandsInAnyCase) {
  std::mt19937_64 random(1);
  const Documents documents = mutated_copies(random, 12, 400, 4, "ACGTACGTacgtacgtNnRYKMSWBDHVr-*");
  Documents folded;
  for (const std::string& document : documents) folded.push_back(upper_case(document));
  const Index index = index_of_sequences(documents);
  ASSERT_EQ(index.alphabet(), Alphabet::kDna);
  for (const std::string& piece : present_and_absent_patterns(documents, 150)) {
    for (const std::string& pattern : {piece, other_strand(upper_case(piece))}) {
      std::vector<Hit> right = scan(folded, upper_case(pattern));
      EXPECT_EQ(index.count(pattern, {.strands = Strands::kForward}), right.size());
      for (const Hit hit : scan(folded, other_strand(upper_case(pattern)), Strand::kReverse)) {
        right.push_back(hit);
      }
      std::sort(right.begin(), right.end());
      EXPECT_EQ(index.count(pattern), right.size());
      EXPECT_EQ(collected(index.locate(pattern, {.sorted = true})), right);
      EXPECT_EQ(collected(index.locate(pattern, {.max_hits = 3})).size(),
                std::min<size_t>(right.size(), 3));
    }
  }
}

TEST(Sequences, ComeBackInTheirOwnCase) {
  std::mt19937_64 random(2);
  const Documents documents = {"acGT-*nn",
                               "",
                               "--a",
                               random_text(random, 60, "aAcC-"),
                               repeated("a", 700) + repeated("C", 700) + "g",
                               all_bytes()};
  for (const bool store_text : {true, false}) {
    const Index index = index_of_sequences(documents, store_text);
    for (uint64_t i = 0; i < documents.size(); ++i) {
      for (uint64_t begin = 0; begin <= documents[i].size(); ++begin) {
        const std::string right = documents[i].substr(begin, begin % 2 == 0 ? begin % 9 : 999);
        ASSERT_EQ(index.extract({i, begin, begin + right.size()}), right);
      }
    }
  }
}

TEST(Sequences, CountAPatternThatIsItsOwnComplementOncePerStrand) {
  EXPECT_EQ(index_of_sequences({"TTACGTTT"}).count("ACGT"), 2U);
}

TEST(Sequences, MatchNOnlyWithN) {
  const Index index = index_of_sequences({"AANCC", "AAGCC"});
  EXPECT_EQ(collected(index.locate("ANC")), (std::vector<Hit>{{0, 1, Strand::kForward}}));
  EXPECT_EQ(index.count("AAC"), 0U);
}

TEST(Sequences, OfRnaPairAWithU) {
  const Index index = index_of_sequences({"GGUUUC"});
  EXPECT_EQ(index.alphabet(), Alphabet::kRna);
  EXPECT_EQ(collected(index.locate("GAAA")), (std::vector<Hit>{{0, 2, Strand::kReverse}}));
}

TEST(Sequences, OfProteinsAndTextHaveNoStrands) {
  const Index proteins = index_of_sequences({"MKLVTTTEQ*"});
  EXPECT_EQ(proteins.alphabet(), Alphabet::kProtein);
  EXPECT_EQ(proteins.count("AAA"), 0U);
  EXPECT_EQ(proteins.count("mkl"), 1U);
  const Index text = build_and_reopen({"TTT"}, recipe_with({}));
  EXPECT_EQ(text.count("AAA") + text.count("ttt"), 0U);
}

}  // namespace
}  // namespace runfold::test
