#include "fixture.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

class Sequences : public InputTest {
 protected:
  /// As a collection and as patterns, with and without a telling name.
  void expect_records(std::string_view file, const Strings& expected) {
    SCOPED_TRACE(file);
    for (const char* path : {"in.fa", "in"}) {
      write_file(path, file);
      EXPECT_EQ(read({path}), expected);
      EXPECT_EQ(content, Content::kSequences);
      EXPECT_EQ(patterns(path), expected);
    }
  }

  void expect_refused(std::string_view file, std::initializer_list<std::string_view> parts) {
    write_file("in.fq", file);
    EXPECT_TRUE(mentions(refusal({"in.fq"}), parts));
    EXPECT_TRUE(mentions(pattern_refusal("in.fq"), parts));
  }
};

TEST_F(Sequences, LayoutOfFastaDoesNotMatter) {
  for (const char* file :
       {">a\nACGT\n>b\nGG\n", ">a\r\nAC\r\n\r\nG \r\nT\r\n>b\r\nGG", ">a\rAC\rGT\r>b\rGG\r",
        "\n\n> a \nA\nCGT\t\n\n\n>b\n G G\n\n", "; note\n;\n>a\nAC\n; note\nGT\n>b\nGG\n# end",
        "\xef\xbb\xbf>a\nACGT\n>b\nGG\n"}) {
    expect_records(file, {"a=ACGT", "b=GG"});
  }
}

TEST_F(Sequences, LayoutOfFastqDoesNotMatter) {
  for (const char* file :
       {"@a\nACGT\n+\nIIII\n@b\nGG\n+\nII\n",
        "@a\r\nACGT \r\n+a\r\nIIII \r\n\r\n@b\r\nGG\r\n+\r\nII",
        "@a\rACGT\r+\rIIII\r@b\rGG\r+\rII\r", "@a\nAC\nGT\n+\n@I\n+I\n@b\nGG\n+b\n@b\n",
        "\xef\xbb\xbf\n; note\n@ a\nACGT\n+\nI \x01\xff\n@b\nGG\n+\n>>\n\n"}) {
    expect_records(file, {"a=ACGT", "b=GG"});
  }
}

TEST_F(Sequences, Utf16IsDecoded) {
  const Strings expected = {"é€😀=ACGT"};
  for (const bool big_endian : {false, true}) {
    expect_records(utf16_bytes(u"\ufeff>é€😀\r\nAC\r\nGT\r\n", big_endian), expected);
    expect_records(utf16_bytes(u">é€😀\nACGT\n", big_endian), expected);
    expect_records(utf16_bytes(u"\ufeff@é€😀\nACGT\n+\nIIII", big_endian), expected);
  }
  expect_refused(utf16_bytes(u"\ufeff>a\nAC", false) + "G", {"in.fq", "record 1", "UTF-16"});
}

TEST_F(Sequences, MarksOfJoinedFilesAndNoBreakSpacesAreBlanks) {
  write_file("in.fa", "\xef\xbb\xbf>a\nAC\xc2\xa0\n\xef\xbb\xbf>b\nGT\n");
  EXPECT_EQ(read({"in.fa"}), (Strings{"a=AC", "b=GT"}));
}

TEST_F(Sequences, LettersAreKeptAsTheyAre) {
  for (const std::string letters : {"acGT", "NNNN", "ACGU", "acgtRYKMswbdhvn", "MKV-LE*", "A"}) {
    expect_records(">a\n" + letters, {"a=" + letters});
    expect_records("@a\n" + letters + "\n+\n" + std::string(letters.size(), 'I'), {"a=" + letters});
  }
}

TEST_F(Sequences, EmptyRecordsAreKept) {
  expect_records(">a\n>b\nAC\n>\nG\n>c", {"a=", "b=AC", "=G", "c="});
  expect_records("@a\n\n+\n\n@b\nAC\n+\nII\n@c\n+\n", {"a=", "b=AC", "c="});
}

TEST_F(Sequences, HeadersAreSplitAtTheFirstBlank) {
  write_file("in.fa", "\n> a x\nAC\n>HLA-A*01:01|#/\t two  words \nG\n>a\nT\n");
  EXPECT_EQ(read({"in.fa"}), (Strings{"a|x=AC", "HLA-A*01:01|#/|\t two  words=G", "a=T"}));
}

TEST_F(Sequences, FastqCutAnywhereInARecordIsRefused) {
  const std::string record = "@second\nACGT\n+second\nIIII";
  for (size_t length = 1; length < record.size(); ++length) {
    expect_refused("@a\nAC\n+\nII\n" + record.substr(0, length), {"in.fq", "record 2", "cut off"});
  }
}

TEST_F(Sequences, MalformedFastqIsRefusedWithItsPlace) {
  expect_refused("@a\nACGT\n+\nIIIII\n", {"in.fq: line 4, record 1 (a)", "(4 and 5)"});
  expect_refused("@a\nACGT\n+\nIII\n@b\nA\n+\nI\n", {"line 4, record 1 (a)", "(4 and 3)"});
  expect_refused("@a\nACGT\n+\nII\n@b\nA\n+\nI\n", {"record 1 (a)", "does not start with '@'"});
  expect_refused("@a\nACGT\n+\n\n@read\nA\n+\nI\n", {"record 1 (a)", "(4 and 0)"});
  expect_refused("@a\nAC\n+b\nII\n", {"line 3", "names another record"});
  expect_refused("@a\r\nAC\r\n@b\r\nAC\r\n+\r\nII\r\n", {"line 3", "before the '+' line"});
  expect_refused("@a\nAC GT\n+\nII II\n", {"line 2", "blank inside"});
}

TEST_F(Sequences, MalformedFastaIsRefusedWithItsPlace) {
  using namespace std::string_view_literals;
  expect_refused(">a\nAC\nGT>b\nAC\n", {"line 3, record 1 (a)", "'>'", "joined"});
  expect_refused(">a\nAC\n>b\rAC\r\0\0"sv, {"line 5, record 2 (b)", "0x00"});
  expect_refused(">a\nAC–GT\n", {"line 2", "0xE2"});
  write_file("page.fa", "<html>Not found</html>\n");
  EXPECT_TRUE(mentions(refusal({"page.fa"}), {"page.fa: line 1", "must start with '>'"}));
  write_file("reads", "@a\nA\n+\nI\n");
  options.format = Format::kFasta;
  EXPECT_TRUE(mentions(refusal({"reads"}), {"--format fastq"}));
}

TEST_F(Sequences, HeadersAreAcceptedUpToTheLimit) {
  const std::string longest(limits::kNameLength, 'n');
  write_file("in.fa", ">" + longest + " " + longest + "\nA\n");
  EXPECT_TRUE(read({"in.fa"}) == Strings{longest + "|" + longest + "=A"});
  expect_refused(">n" + longest + "\nA\n", {"line 1, record 1", "longer than 1048576"});
  expect_refused(">a n" + longest + "\nA\n", {"line 1, record 1", "longer than 1048576"});
}

}  // namespace
}  // namespace runfold::input
