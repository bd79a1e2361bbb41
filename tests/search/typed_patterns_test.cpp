// Sequences as people type them, in every call that searches.

#include <gtest/gtest.h>

#include "support/named_documents.hpp"

namespace runfold::test {
namespace {

Index index_of_sequence(const std::string& letters) {
  return index_of_named({{"g", letters}}, Content::kSequences);
}

std::vector<Alignment> alignments_of(const Index& index, std::string_view pattern,
                                     const AlignOptions& options) {
  std::vector<Alignment> all;
  align(index, {&pattern, 1}, options, [&](size_t /*pattern*/, std::span<const Alignment> found) {
    all.assign(found.begin(), found.end());
  });
  return all;
}

TEST(TypedPatterns, AreFoundAsTheirLetters) {
  const Index index = index_of_sequence("TTACGGATCCAGTAAGGCTTAACCGGATTTTTTGACCATG");
  for (const std::string_view typed :
       {"5'-ACGGATCCAGT-3'", "ACG GAT CCA GT", "ACGGAUCCAGU",
        "5\u2032\u2013ACG\u00a0GATCCAGT\u20133\u2032", "5\x92 ACGGATCCAGT 3\x92", "5-ACGGATCCAGT-3",
        "(5')ACGGATCCAGT(3')", "3'-TGACCTAGGCA-5'", "ACG-GAT-CCA-GT", "\"ACGGATCCAGT\"\r\n",
        "1 ACGGATCCAG\n 11 T", "A*C*GG+ATCCAGT", "5'-6-FAM-ACGGAT-ZEN-CCAGT-BHQ-1-3'",
        "VIC - ACGGATCCAGT - TAMRA", "[HEX]ACGGATCCAGT[BHQ1]", "/56-FAM/ACGGAT/ZEN/CCAGT/3IABkFQ/",
        "ACGGATCCAGT-Cy5"}) {
    ASSERT_EQ(index.tidy(typed), "ACGGATCCAGT") << typed;
    EXPECT_EQ(index.count(typed), 1U);
    EXPECT_EQ(index.count(typed, {.tidy = false}), 0U);
    EXPECT_EQ(*index.locate(typed).begin(), Hit(0, 2));
    EXPECT_EQ(index.documents(typed).size(), 1U);
    EXPECT_EQ(alignments_of(index, typed, {1, true}), (std::vector<Alignment>{{0, 2, 13}}));
    EXPECT_EQ(mems(index, {&typed, 1}, {11})[0], (std::vector<Mem>{{0, 11, 1}}));
    EXPECT_EQ(pattern_warnings(index, {&typed, 1}), std::vector<std::string>{});
  }
  EXPECT_EQ(index.tidy("AC[AG]G(c/t)/ideoxyI/"), "ACRGYI");
}

TEST(TypedPatterns, KeepWhatIsNotUnderstoodAndGetAWarning) {
  const Index index = index_of_sequence("ACACAGT");
  for (const std::string_view typed : {"(CA)2", "CA/G", "AC1A", "CA{2}", "12", "MKLEQ"}) {
    EXPECT_EQ(index.tidy(typed), typed);
    const std::vector<std::string> warnings = pattern_warnings(index, {&typed, 1});
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_TRUE(mentions(warnings[0], "no base")) << warnings[0];
  }
}

TEST(TypedPatterns, KeepTheBytesThatTheCollectionHas) {
  EXPECT_EQ(index_of_sequence("ACG--TT*A").tidy("5'-CG --T T*-3'"), "CG--TT*");
  EXPECT_EQ(index_of_sequence("MKVLEEQ").tidy("MKV LU*"), "MKVLU*");
  const Index text = index_of_named({{"t", "ACGT"}}, Content::kText);
  for (const std::string_view typed : {"AC GT", "ACGU", "5'-ACGT-3'"})
    EXPECT_EQ(text.count(typed), 0U);
}

TEST(TypedPatterns, HaveTOrUAsTheCollectionDoes) {
  const Index rna = index_of_sequence("UUACGGAUCCAGUAA");
  EXPECT_EQ(rna.count("acggatccagt"), 1U);
  EXPECT_EQ(rna.count("ACTGGATCCGT"), 1U);

  const Index both = index_of_sequence("TTTACGGTCCNNACGGUCC");
  const std::string_view pattern = "ACGGUCC";
  EXPECT_EQ(both.count(pattern), 1U);
  EXPECT_EQ(both.count("GGUCCGT"), 0U);
  EXPECT_EQ(both.count("CCGUAAA"), 1U);  // U pairs with A.
  EXPECT_TRUE(mentions(pattern_warnings(both, {&pattern, 1}).at(0), "both T and U"));
  EXPECT_EQ(alignments_of(both, pattern, {.iupac = true}).size(), 2U);
}

TEST(TypedPatterns, MayHoldInosineOrTheCodesOfResidues) {
  const Index dna = index_of_sequence("TTACGGATCCAGTAA");
  EXPECT_EQ(alignments_of(dna, "ACGGAICCAGT", {.iupac = true}).size(), 1U);
  EXPECT_EQ(alignments_of(dna, "ACTGGITCCGT", {.iupac = true}).size(), 1U);
  const Index protein = index_of_sequence("MKVLEEQFDHILPMK*LE");
  EXPECT_EQ(alignments_of(protein, "MKxLE", {}), (std::vector<Alignment>{{0, 0, 5}}));
  EXPECT_EQ(alignments_of(protein, "JZZFB", {}).size(), 0U);
  EXPECT_EQ(alignments_of(protein, "JEZZFB", {.iupac = true}).size(), 1U);
  EXPECT_EQ(alignments_of(protein, "VXEQFDH", {1, true}).at(0).errors, 1U);
}

}  // namespace
}  // namespace runfold::test
