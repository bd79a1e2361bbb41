#include <algorithm>
#include <tuple>

#include "fixture.hpp"
#include "input/record_formats.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

using AnnotatedFormats = InputTest;

constexpr std::string_view kGenBank = R"(LOCUS       g                 14 bp    DNA     linear   SYN
DEFINITION  A small genome,
            complete.
ACCESSION   AB000001 AB000002
VERSION     AB000001.2  GI:12
FEATURES             Location/Qualifiers
     CDS             1..9
                     /note="a
                     ORIGIN of nothing"
ORIGIN      5' end
        1 ttacggatcc
       11 agtN
//

LOCUS       plasmid 4 aa
ACCESSION   <unknown id>
VERSION     .
ORIGIN
        1 mkvl
//
)";

constexpr std::string_view kEmbl = R"(ID   X00001; SV 2; linear; genomic DNA; STD; SYN; 14 BP.
XX
AC   X00001;
DE   A small genome,
DE   complete.
FT   CDS             1..9
SQ   Sequence 14 BP; 3 A; 3 C; 3 G; 4 T; 1 other;
     ttacggatcc agtN                                                          14
//
ID   XXX; XXX; linear; genomic DNA; XXX; XXX; 4 BP.
AC   contig7;
SQ
     acgt      4
//
)";

constexpr std::string_view kGff =
    "##gff-version 3\ng\t.\tgene\t3\t9\t.\t+\t.\tID=a;Note=>b\n##FASTA\n>g "
    "small\nTTACGG\nAT\n>h\nAC\n";

constexpr std::string_view kGfa =
    "H\tVN:Z:1.1\nS\t1\tTTACGG\nS\t2\tTGGat\tLN:i:5\nS\t3\tGT\nL\t1\t+\t2\t-\t0M\n"
    "P\tg\t1+,2-,3+\t*\nW\ts\t1\tchr\t0\t8\t>1<3\nW\ts\t2\tchr\t5\t7\t>3\n";

std::string replaced(std::string_view text, char byte, std::string_view by) {
  std::string result;
  for (const char& next : text) result += next == byte ? by : std::string_view(&next, 1);
  return result;
}

/// GFA with blanks in place of tabs, for legibility.
std::string graph(std::string_view lines) { return replaced(lines, ' ', "\t"); }

TEST_F(AnnotatedFormats, GiveTheirSequencesHoweverTheyWereSaved) {
  const std::tuple<Format, std::string_view, Strings> samples[] = {
      {Format::kGenBank,
       kGenBank,
       {"AB000001.2|A small genome, complete=ttacggatccagtN", "plasmid=mkvl"}},
      {Format::kEmbl, kEmbl, {"X00001.2|A small genome, complete=ttacggatccagtN", "contig7=acgt"}},
      {Format::kGff, kGff, {"g|small=TTACGGAT", "h=AC"}},
      {Format::kGfa, kGfa, {"g=TTACGGatCCAGT", "s#1#chr=TTACGGAC", "s#2#chr[5-7]=GT"}}};
  for (const auto& [format, clean, documents] : samples) {
    const Strings& expected = documents;  // Clang 14 cannot capture a binding.
    for (const std::string& file :
         {std::string(clean), replaced(clean, '\n', "\r\n"), replaced(clean, '\n', "\r"),
          replaced(clean, '\n', " \n\n"), "\xef\xbb\xbf\n" + std::string(clean),
          std::string(clean.substr(0, clean.size() - 1)),
          utf16_bytes(u"\ufeff" + std::u16string(clean.begin(), clean.end()), false)}) {
      write_file("in", file);
      options.format = Format::kAuto;
      EXPECT_EQ(read({"in"}), expected) << file;
      EXPECT_EQ(messages, "format: " + std::string(to_string(format)) +
                              " (detected from in; --format overrides this)\n");
      options.format = format;
      with_stdin("in", [&] { EXPECT_EQ(read({"-"}), expected) << file; });
      options.format = Format::kText;
      EXPECT_EQ(read({"in"}), Strings{"in=" + file});
    }
  }
}

TEST_F(AnnotatedFormats, TheEndOfABufferMayFallAnywhere) {
  const std::pair<Format, std::string_view> samples[] = {{Format::kGenBank, kGenBank},
                                                         {Format::kEmbl, kEmbl},
                                                         {Format::kGff, kGff},
                                                         {Format::kGfa, kGfa}};
  for (const auto& [format, file] : samples) {
    Strings first;
    for (size_t split = 0; split < file.size(); ++split) {
      const std::string padded =
          "#" + std::string(Stream::kCapacity - split - 2, '#') + "\n" + std::string(file);
      RecordingSink sink;
      sink.set_content(Content::kSequences);
      Warnings warnings(options);
      read_records({"in", padded}, format, sink, warnings);
      if (split == 0) first = sink.documents;
      ASSERT_EQ(sink.documents, first) << to_string(format) << ' ' << split;
    }
  }
}

TEST_F(AnnotatedFormats, ARecordMayBeCopiedFromAWebPage) {
  for (const std::string_view file : {kGenBank, kEmbl}) {
    write_file("clean", file);
    write_file("copied", replaced(file, ' ', "\xc2\xa0"));
    EXPECT_EQ(read({"copied"}), read({"clean"}));
  }
}

TEST_F(AnnotatedFormats, SequencesMayStartBeyondTheHeadAndBeLong) {
  const std::string letters = random_letters(3 * Stream::kCapacity);
  const std::string note(2 * Stream::kCapacity, 'x');
  write_file("a", "LOCUS a\nFEATURES\n  " + note + "\nORIGIN\n1 " + letters + "\n//\n");
  write_file("b", "##gff-version 3\n#" + note + "\n>b\n" + letters);
  const std::string other_strand = run("tail -n 1 b | rev | tr ACGT TGCA | tr -d '\\n'");
  write_file("c", "S\t1\t" + other_strand + "\nP\tc\t1-\t*\n");
  EXPECT_TRUE(read({"a", "b", "c"}) == (Strings{"a=" + letters, "b=" + letters, "c=" + letters}));
}

TEST_F(AnnotatedFormats, AnnotationsAloneAndLookAlikesAreText) {
  for (const size_t length : {size_t{1}, 2 * Stream::kWindow}) {
    const std::string bare = "##gff-version 3\n#" + std::string(length, 'x') + "\n";
    write_file("a.gff", bare);
    EXPECT_TRUE(read({"a.gff"}) == Strings{"a.gff=" + bare});
    EXPECT_TRUE(mentions(messages, {"a.gff: is GFF without sequences"}));
  }
  with_stdin("a.gff", [&] { EXPECT_TRUE(mentions(refusal({"-"}), {"##FASTA", "--format text"})); });
  for (const std::string text : {"LOCUS\tALLELE\nabc\t1\n", "ID   name\n1    a\n", "S\tM\tL\n"}) {
    write_file("in", text);
    EXPECT_EQ(read({"in"}), Strings{"in=" + text});
  }
}

TEST_F(AnnotatedFormats, AFlatFileThatIsCutOffIsRefusedOrWhole) {
  for (const std::string_view file : {kGenBank, kEmbl}) {
    options.format = file == kEmbl ? Format::kEmbl : Format::kGenBank;
    for (size_t length = 1; length <= file.find("agtN") + 3; ++length) {
      write_file("in", file.substr(0, length));
      EXPECT_TRUE(mentions(refusal({"in"}), {"in: line"})) << length;
    }
    write_file("in", file.substr(0, file.find("//")));
    EXPECT_TRUE(read({"in"}).at(0).ends_with("=ttacggatccagtN"));
  }
}

TEST_F(AnnotatedFormats, RecordsWithTooFewLettersAreReportedOnce) {
  const std::string contig = "LOCUS c 9 bp\nCONTIG join(A.1:1..9)\n//\n";
  const std::string shorter = "LOCUS s 9 bp\nORIGIN\n1 acg\n//\n";
  options.format = Format::kGenBank;
  write_file("in",
             "GBBCT1.SEQ  Genetic Sequence Data Bank\n" + contig + shorter + contig + shorter);
  EXPECT_EQ(read({"in"}), (Strings{"c=", "s=acg", "c=", "s=acg"}));
  EXPECT_TRUE(mentions(messages, {"'c' has no sequence", "'s' has 3 letters", "says 9"}));
  EXPECT_EQ(std::ranges::count(messages, '\n'), 2);
}

TEST_F(AnnotatedFormats, PathsSpellTheirOverlapsOnce) {
  const std::string segments = "S a ACGTT\nS b GGAAC\n";
  for (const std::string& lines :
       {segments + "L a + b - 3M\nP p a+,b- *\n", segments + "P p a+,b- 3M\n",
        segments + "P p a+,b- *\nL b + a - 3M\n", "P p a+,b-\nL a + b - 2M1I\n" + segments,
        segments + "L b + a - 2M1D\nP p a+,b- 5M,5M\n"}) {
    write_file("in.gfa", graph(lines));
    EXPECT_EQ(read({"in.gfa"}), Strings{"p=ACGTTCC"}) << lines;
  }
  write_file("in.gfa", graph(segments + "S c,d T\nP p a+;b+,c,d- 9J,0M\n"));
  EXPECT_EQ(read({"in.gfa"}), Strings{"p=ACGTTNGGAACA"});
}

TEST_F(AnnotatedFormats, SegmentsOnNoPathAreDocuments) {
  write_file("in.gfa", graph("S a AC\nS b GG\nS c TT\nL a + b + 0M\nP p a+,b+ *\n"));
  EXPECT_EQ(read({"in.gfa"}), (Strings{"p=ACGG", "c=TT"}));
  EXPECT_TRUE(mentions(messages, {"on no path or walk (1 of 3)"}));
  write_file("in.gfa", graph("S a AC\nS b GG\n"));
  EXPECT_EQ(read({"in.gfa"}), (Strings{"a=AC", "b=GG"}));
}

TEST_F(AnnotatedFormats, MalformedFilesAreRefusedWithTheLineAndTheCause) {
  const std::string too_long(limits::kNameLength + 1, 'x');
  const std::tuple<Format, std::string, const char*> samples[] = {
      {Format::kGenBank, ">a\nAC\n", "line 1: no line starts with LOCUS"},
      {Format::kGenBank, "LOCUS c 9 bp\nCONTIG x\n//\n", "no record has a sequence"},
      {Format::kGenBank, "LOCUS a 9 bp\nORIGIN\nac\nLOCUS b\n",
       "line 4, record 1 (a): the record is cut off"},
      {Format::kGenBank, "LOCUS a\nORIGIN\nac\n//\n>b\nAC\n",
       "line 5, record 1 (a): the line after '//'"},
      {Format::kGenBank, "LOCUS a\nDEFINITION x\n " + too_long, "longer than 1048576"},
      {Format::kEmbl, "ID   a\nSQ\nac\1\n//\n",
       "line 3, record 1 (a): the sequence holds the byte 0x01"},
      {Format::kGff, "#\n#\n>a\nAC\1\n", "line 4, record 1 (a)"},
      {Format::kGfa, graph("S a AC\nP p a+,b+ *\n"),
       "line 2: segment 'b' of path 'p' has no S line"},
      {Format::kGfa, graph("S a *\nP p a+ *\n"), "has '*' for its sequence"},
      {Format::kGfa, graph("S a AC\nS a AC\n"), "line 2: segment 'a' is defined twice"},
      {Format::kGfa, graph("S a 2 AC\n"), "GFA 2"},
      {Format::kGfa, graph("S a AC\nP p a+,a"), "line 2: a step does not end in + or -"},
      {Format::kGfa, graph("S a AC\nP p a+,a+ 3M\n"), "shorter than its overlap"},
      {Format::kGfa, graph("S a AC\nP p a+,a+ M\n"), "no CIGAR"},
      {Format::kGfa, graph("S a AC\nL a + a + 0M\nP p a+,a- *\nL a + a - 1M\n"), "line 4: a link"},
      {Format::kGfa, "S a AC\n", "one letter and a tab"},
      {Format::kGfa, "S\t" + too_long, "longer than 1048576"}};
  for (const auto& [format, file, cause] : samples) {
    options.format = format;
    write_file("in", file);
    EXPECT_TRUE(mentions(refusal({"in"}), {"in: ", cause}));
  }
}

}  // namespace
}  // namespace runfold::input
