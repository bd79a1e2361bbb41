#include "fixture.hpp"

namespace runfold::input {
namespace {

using Patterns = InputTest;

TEST_F(Patterns, LayoutOfLinesDoesNotMatter) {
  using namespace std::string_literals;
  for (const std::string& file :
       {"acGT\nN\n"s, "acGT\r\n\r\nN"s, "\racGT\rN\r"s,
        "\xef\xbb\xbf"
        "acGT\n\nN\n\n"s,
        utf16_bytes(u"\ufeffacGT\r\nN", false), utf16_bytes(u"\ufeffacGT\nN\n", true),
        utf16_bytes(u"acGT\nN\n", false)}) {
    write_file("in", file);
    EXPECT_EQ(patterns("in"), (Strings{"acGT=acGT", "N=N"}));
    EXPECT_EQ(patterns("in", Content::kText), (Strings{"acGT=acGT", "N=N"}));
  }
}

TEST_F(Patterns, BlanksAroundALineMatterOnlyInText) {
  write_file("in", " AC\t\n \n");
  EXPECT_EQ(patterns("in"), Strings{"AC=AC"});
  EXPECT_EQ(patterns("in", Content::kText), (Strings{" AC\t= AC\t", " = "}));
}

TEST_F(Patterns, LinesThatNoSequenceCanMatchAreRefused) {
  write_file("in", "AC\nprimer\tACGT\n");
  EXPECT_TRUE(mentions(pattern_refusal("in"), {"in: line 2", "a blank"}));
  write_file("gene", "LOCUS       g  4 bp  DNA\nORIGIN\n        1 acgt\n//\n");
  EXPECT_TRUE(mentions(pattern_refusal("gene"), {"gene: ", "genbank", "FASTA"}));
  run("tar cf in.tar in; mkdir folder");
  EXPECT_TRUE(mentions(pattern_refusal("in.tar"), {"in.tar", "archive"}));
  EXPECT_TRUE(mentions(pattern_refusal("folder"), {"folder", "directory"}));
}

TEST_F(Patterns, LinesOfTextHoldAnyByteButALineFeed) {
  std::string line = all_bytes();
  line.erase('\n', 1);
  write_file("in", line + "\n");
  EXPECT_EQ(patterns("in", Content::kText), Strings{line + "=" + line});
}

TEST_F(Patterns, LinesOfTextMayStartLikeRecords) {
  write_file("in", "> a quote\n@Override\n# title\n");
  EXPECT_EQ(patterns("in", Content::kText),
            (Strings{"> a quote=> a quote", "@Override=@Override", "# title=# title"}));
  write_file("in", ">a\nACGT\n");
  EXPECT_EQ(patterns("in", Content::kText), Strings{"a=ACGT"});
  EXPECT_EQ(patterns("in", Content::kText, PatternFormat::kLines), (Strings{">a=>a", "ACGT=ACGT"}));
}

TEST_F(Patterns, FastaForTextKeepsTheBlanksInsideALine) {
  write_file("in.fa", "; note\n>a x\r\nif (é > 1) \r\n\r\n;\r\n>b\n>c\nend");
  EXPECT_EQ(patterns("in.fa", Content::kText), (Strings{"a=if (é > 1);", "b=", "c=end"}));
}

TEST_F(Patterns, PizzaChiliHoldsAnyBytes) {
  const std::string bytes = all_bytes();
  const Strings expected = {"1=" + bytes.substr(0, 128), "2=" + bytes.substr(128)};
  for (const char* ending : {"", "\n"}) {
    write_file("in", "# number=2 length=128 file=x forbidden=\\n\n" + bytes + ending);
    run("gzip -c in > in.gz");
    EXPECT_EQ(patterns("in", Content::kText), expected);
    EXPECT_EQ(patterns("in.gz", Content::kText), expected);
  }
  write_file("in", "# number=2 length=2\n\n\r\n ");
  EXPECT_EQ(patterns("in", Content::kText), (Strings{"1=\n\r", "2=\n "}));
  const std::string wide = utf16_bytes(u"twenty letters, wide\n", false);
  write_file("in", "# number=1 length=42 \n" + wide);
  EXPECT_EQ(patterns("in", Content::kText), Strings{"1=" + wide});
}

TEST_F(Patterns, PizzaChiliMustAgreeWithItsHeader) {
  write_file("in", "# number=3 length=2\nACGTA");
  EXPECT_THROW(PatternReader("in", Content::kSequences), InputError);
  run("gzip -c in > in.gz");
  EXPECT_TRUE(mentions(pattern_refusal("in"), {"in: pattern 3", "shorter"}));
  EXPECT_TRUE(mentions(pattern_refusal("in.gz"), {"in.gz: pattern 3", "shorter"}));
  write_file("in", "# number=2 length=2\nAC\nGT\n");
  EXPECT_TRUE(mentions(pattern_refusal("in"), {"more than the 2 patterns"}));
  for (const char* header :
       {"# number=1 length=0\n", "# number=1 length=1073741825\n", "# number=-1 length=1\n",
        "# number=99999999999999999999 length=1\n"}) {
    write_file("in", header);
    EXPECT_TRUE(mentions(pattern_refusal("in"), {"in: line 1"})) << header;
  }
}

TEST_F(Patterns, AnEmptyFileHasNone) {
  for (const char* file : {"", "\r\n\n", "# number=0 length=5\n"}) {
    write_file("in.fa", file);
    EXPECT_EQ(patterns("in.fa"), Strings{});
  }
}

TEST_F(Patterns, BatchesKeepToTheirBounds) {
  write_file("in", "A\nC\nGGGG\nT\n");
  PatternReader reader("in", Content::kSequences);
  const auto next = [&](size_t max_patterns, size_t max_bytes) {
    const PatternBatch batch = reader.next(max_patterns, max_bytes).value_or(PatternBatch());
    const std::vector<std::string_view> views = batch.patterns();
    return Strings(views.begin(), views.end());
  };
  EXPECT_THROW(next(0, 100), ArgumentError);
  EXPECT_EQ(next(2, 100), (Strings{"A", "C"}));
  EXPECT_EQ(next(100, 1), Strings{"GGGG"});
  EXPECT_EQ(next(100, 100), Strings{"T"});
  EXPECT_FALSE(reader.next(100, 100).has_value());
}

TEST_F(Patterns, AReaderThatFailedGoesOnFailing) {
  write_file("in", "@a\nAC\n+\nIII\n@b\nA\n+\nI\n");
  PatternReader reader("in", Content::kSequences);
  EXPECT_THROW((void)reader.next(1, 100), InputError);
  EXPECT_THROW((void)reader.next(1, 100), InputError);
}

}  // namespace
}  // namespace runfold::input
