#include "fixture.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

class Tables : public InputTest {
 protected:
  /// The patterns of a file with these bytes, each as `NAME=BYTES`. Sets `messages`.
  Strings read_table(const std::string& bytes, PatternOptions chosen = {}) {
    write_file("in", bytes);
    messages.clear();
    chosen.on_message = [this](std::string_view message) { messages.append(message) += '\n'; };
    PatternReader reader("in", chosen);
    Strings all;
    while (const std::optional<PatternBatch> batch = reader.next(1, 100)) {
      all.push_back(std::string(batch->name(0)).append("=").append(batch->pattern(0)));
    }
    return all;
  }

  std::string table_refusal(const std::string& bytes, const PatternOptions& chosen = {}) {
    return message_of<InputError>([&] { read_table(bytes, chosen); });
  }
};

TEST_F(Tables, GiveTheSamePatternsHoweverTheyWereSaved) {
  // NOLINTBEGIN(bugprone-suspicious-missing-comma): some tables take two lines
  for (const std::string& file : Strings{
           "name,sequence\np1,ACGGATCCAGT\np2,ggcttaacc\n",
           "p1\tACGGATCCAGT\np2\tggcttaacc",
           "\ufeffName;Sequence\r\n;\r\np1;ACGGATCCAGT\r\n\r\np2;ggcttaacc\r\n;\r\n",
           "sep=;\rp1 ; ACGGATCCAGT\rp2 ; ggcttaacc\r",
           "\"ID\",\"Note\",\"DNA\"\n\"p1\",\"a, \"\"b\"\"\nc\",\"ACGGATCCAGT\"\n"
           "p2,, \"ggcttaacc\"\n",
           "Primer sequences, lab 4\nOrdered by: Ann,,\n\nname,sequence,\np1,ACGGATCCAGT,\n"
           "p2,ggcttaacc,\n",
           "Sequence (5'-3'),Tm,Direction,Well,Primer name\nACGGATCCAGT,60.1,R,A1,p1\n"
           "ggcttaacc,58,F,A2,p2\n",
           "ACGGATCCAGT,p1\nggcttaacc,p2\n",
           "Nr;Kurzform;Basenfolge\n1;p1;ACGGATCCAGT\n2;p2;ggcttaacc\n",
           "ref\t30\t41\tp1\t1\t+\tACGGATCCAGT\nref\t90\t99\tp2\t1\t-\tggcttaacc\n",
           "# order 7\nname   sequence\np1     ACGGATCCAGT\n  p2   ggcttaacc  \n",
           "| Primer | Sequence |\n|---|---|\n| p1 | ACGGATCCAGT |\n| p2 | ggcttaacc |\n",
           "name,seq\np1,ACGGATCCAGT\nname,seq\np2,ggcttaacc\n",
           utf16_bytes(u"\ufeffname\tsequence\r\np1\tACGGATCCAGT\r\np2\tggcttaacc\r\n", false),
       }) {
    EXPECT_EQ(read_table(file), (Strings{"p1=ACGGATCCAGT", "p2=ggcttaacc"})) << file;
    EXPECT_EQ(messages, "") << file;
  }
  // NOLINTEND(bugprone-suspicious-missing-comma)
}

TEST_F(Tables, TellNamesFromSequences) {
  EXPECT_EQ(read_table("N,ACGGATCCAGT\nCAT,GGCTTAACC\n"),
            (Strings{"N=ACGGATCCAGT", "CAT=GGCTTAACC"}));
  EXPECT_EQ(read_table("forward,GAATTC\nreverse,GGATCC\n"),
            (Strings{"forward=GAATTC", "reverse=GGATCC"}));
  EXPECT_EQ(read_table("primer_1,GATC\n,GGCC\n"), (Strings{"primer_1=GATC", "GGCC=GGCC"}));
  EXPECT_EQ(read_table("p1,ACGGATQCAGT\np2,GGCC\n"), (Strings{"p1=ACGGATQCAGT", "p2=GGCC"}));
  EXPECT_EQ(read_table("S 5'- ACG GAT -3'\n"), Strings{"S=5'- ACG GAT -3'"});
  EXPECT_EQ(read_table("ACG GAT CCA GT\nRYT GG\n"),
            (Strings{"ACG GAT CCA GT=ACG GAT CCA GT", "RYT GG=RYT GG"}));
  EXPECT_EQ(read_table("name,sequence,Tm\n"), Strings{});
  EXPECT_TRUE(mentions(messages, {"has no patterns"}));
  for (const char* file : {"name pool seq\np1 A ACGGATCCAGT\np2 C GGCTTAACCGGA\n",
                           "name seq pool\np1 ACGGATCCAGT A\np2 GGCTTAACCGGA A\n"}) {
    EXPECT_EQ(read_table(file), (Strings{"p1=ACGGATCCAGT", "p2=GGCTTAACCGGA"})) << file;
  }
  EXPECT_EQ(read_table("id,seq\n1,ACGT\n2,RRYY\n3,NA\n"), (Strings{"1=ACGT", "2=RRYY"}));
  EXPECT_EQ(read_table("ACGGAT # my primer\n"), Strings{"my primer=ACGGAT"});
  EXPECT_EQ(read_table("Sequence\nACGT\n"), Strings{"ACGT=ACGT"});
  EXPECT_EQ(
      read_table("NAME,PEPTIDE,source\nOVA,SIINFEKL,chicken\n", {.alphabet = Alphabet::kProtein}),
      Strings{"OVA=SIINFEKL"});
}

TEST_F(Tables, WithSeveralColumnsOfSequencesNeedAChoice) {
  const std::string pairs = "pair,Forward,Reverse,lab\nN1,ACGGATCCAGT,GGCTTAACC,x\n";
  EXPECT_TRUE(mentions(table_refusal(pairs),
                       {"in: ", "2 ('Forward')", "3 ('Reverse')", "--pattern-column"}));
  EXPECT_EQ(read_table(pairs, {.pattern_column = "reverse"}), Strings{"N1=GGCTTAACC"});
  EXPECT_EQ(read_table(pairs, {.pattern_column = "2", .name_column = "lab"}),
            Strings{"x=ACGGATCCAGT"});
  EXPECT_TRUE(mentions(table_refusal(pairs, {.pattern_column = "5"}), {"no column '5'", "'lab'"}));
  EXPECT_TRUE(
      mentions(table_refusal(pairs, {.pattern_column = "lab"}), {"no sequence in column 4"}));
  EXPECT_TRUE(mentions(table_refusal("ACGGATCCAGTAAGGC TTAACCGGATTTTTTG\n"), {"columns 1 and 2"}));
}

TEST_F(Tables, SayOnceWhichRowsHaveNoSequence) {
  EXPECT_EQ(read_table("name,sequence\np1,pending\np2,ACGT\np3,\n"), Strings{"p2=ACGT"});
  EXPECT_TRUE(mentions(messages, {"in: line 2", "1 more"}));
  EXPECT_EQ(std::ranges::count(messages, '\n'), 1);
}

TEST_F(Tables, AreNotLookedForInPatternsForText) {
  const std::string file = "name,pattern\np, a b\n";
  EXPECT_EQ(read_table(file, {.alphabet = Alphabet::kBytes}),
            (Strings{"name,pattern=name,pattern", "p, a b=p, a b"}));
  EXPECT_EQ(read_table(file, {PatternFormat::kTable, Alphabet::kBytes}), Strings{"p= a b"});
}

TEST_F(Tables, RefuseStrayQuotesAndRowsBeyondTheLimits) {
  const std::string start = "p1,ACGT\n";
  EXPECT_TRUE(mentions(table_refusal(start + "\"p2,ACGT\n"), {"in: line 2", "never closed"}));
  EXPECT_TRUE(mentions(table_refusal(start + "\"p2,ACGT\n\"p3,ACGT\n"), {"in: line 2", "line 3"}));
  EXPECT_TRUE(
      mentions(table_refusal(start + std::string(limits::kColumns, ',')), {"16384 columns"}));
  EXPECT_TRUE(mentions(table_refusal(start + "p2," + std::string(limits::kRowLength, 'A')),
                       {"in: line 2", "16777216 bytes"}));
}

TEST_F(Tables, GoOnBeyondTheRowsThatDecideTheirLayout) {
  std::string file = "name,note,sequence\n";
  Strings expected;
  for (size_t i = 0; i < 3000; ++i) {
    const std::string letters = random_letters(20 + i % 9);
    file += std::to_string(i) + ",\"two\r\nlines\"," + letters + "\r\n";
    expected.push_back(std::to_string(i) + "=" + letters);
  }
  EXPECT_EQ(read_table(file), expected);
}

}  // namespace
}  // namespace runfold::input
