#include <sys/stat.h>

#include <thread>

#include "fixture.hpp"

namespace runfold::input {
namespace {

using Collections = InputTest;

TEST_F(Collections, TextKeepsEveryByte) {
  for (const std::string& bytes : {std::string("a"), all_bytes(), std::string(10240, '\0'),
                                   std::string("\xef\xbb\xbf a \r\n\r\n"), std::string("\n")}) {
    write_file("in", bytes);
    EXPECT_EQ(read({"in"}), Strings{"in=" + bytes});
    EXPECT_EQ(content, Content::kText);
  }
}

TEST_F(Collections, TextThatStartsLikeSequencesIsText) {
  for (const std::string bytes :
       {"> A quote.\n\nAnd some words, too.\n", "> quote\nHello\n", "> only a quote\n",
        "# Title\n> quote\nTODO\n", ">>> 1 + 1\n2\n", "@echo off\r\ndir\r\n", "@echo off\ncat\n",
        "@@ -1 +1 @@\n-a\n+\n", "@article{key,\n title={T}\n}\n", ">From me\nsee you there\n"}) {
    for (const std::string path : {"in", "in.txt"}) {
      write_file(path, bytes);
      EXPECT_EQ(read({path}), Strings{(path + "=").append(bytes)});
    }
  }
}

TEST_F(Collections, NameOrOptionSettlesWhatContentLeavesOpen) {
  for (const char* path : {"in.md", "in.FAA", "in"}) write_file(path, ">a\nmkvle\n");
  EXPECT_EQ(read({"in.FAA"}), Strings{"a=mkvle"});
  EXPECT_EQ(read({"in"}), Strings{"in=>a\nmkvle\n"});
  write_file("dna.md", ">a\nACGT\n");
  EXPECT_EQ(read({"dna.md"}), Strings{"dna.md=>a\nACGT\n"});
  options.format = Format::kFasta;
  EXPECT_EQ(read({"in.md"}), Strings{"a=mkvle"});
  EXPECT_EQ(messages, "");
  options.format = Format::kText;
  EXPECT_EQ(read({"in.FAA"}), Strings{"in.FAA=>a\nmkvle\n"});
}

TEST_F(Collections, FastaAndFastqMixAndTheFormatIsReportedOnce) {
  write_file("a", ">chr1\nAC\n");
  write_file("b", "@chr1\nGT\n+\nII\n");
  EXPECT_EQ(read({"a", "b", "a"}), (Strings{"chr1=AC", "chr1=GT", "chr1=AC"}));
  EXPECT_EQ(messages, "format: fasta (detected from a; --format overrides this)\n");
}

TEST_F(Collections, SequencesAndTextDoNotMix) {
  write_file("a.fa", ">a\nAC\n");
  write_file("notes.fa", "; no record\n");
  write_file("README", "words\n");
  EXPECT_TRUE(mentions(refusal({"a.fa", "README"}),
                       {"a.fa is FASTA", "README is text", "--format text", "--exclude"}));
  EXPECT_TRUE(mentions(refusal({"README", "a.fa"}), {"a.fa is FASTA", "README is text"}));
  EXPECT_TRUE(mentions(refusal({"notes.fa", "README"}), {"notes.fa is FASTA"}));
}

TEST_F(Collections, EmptyFilesFitAnyCollection) {
  write_file("empty", "");
  write_file("empty.fa", "");
  write_file("blank.fa", "\n");
  write_file("a.fa", ">a\nAC\n");
  write_file("a.txt", "text");
  EXPECT_EQ(read({"empty", "blank.fa", "a.fa", "empty"}),
            (Strings{"empty=", "blank.fa=", "a=AC", "empty="}));
  EXPECT_EQ(read({"empty.fa", "a.txt"}), (Strings{"empty.fa=", "a.txt=text"}));
}

TEST_F(Collections, NoDocumentsAtAllAreRefused) {
  run("mkdir folder; touch empty; echo > blank.fa");
  for (const Strings& inputs : {Strings{}, {"folder"}, {"empty"}, {"blank.fa", "empty"}}) {
    EXPECT_TRUE(mentions(refusal(inputs), {"no documents"}));
  }
  options.format = Format::kText;
  EXPECT_EQ(read({"empty"}), Strings{"empty="});
}

TEST_F(Collections, LinesAreNumberedDocuments) {
  options.format = Format::kLines;
  write_file("a", ">one \r\n\nt\rwo\nthree");
  write_file("mac", "x\ry\r");
  write_file("empty", "");
  EXPECT_EQ(read({"a", "empty", "mac"}), (Strings{"a:1=>one ", "a:2=", "a:3=t\rwo", "a:4=three",
                                                  "empty=", "mac:1=x", "mac:2=y"}));
  EXPECT_EQ(content, Content::kLines);
}

TEST_F(Collections, UnsearchableTextIsKeptWithAWarning) {
  const std::string bytes = utf16_bytes(u"\ufeffsome words\r\n", false);
  write_file("wide.txt", bytes);
  EXPECT_EQ(read({"wide.txt"}), Strings{"wide.txt=" + bytes});
  EXPECT_TRUE(mentions(messages, {"wide.txt: is UTF-16", "UTF-8 patterns will not match"}));
  write_file("reads", "BAM\1");
  EXPECT_EQ(read({"reads"}), Strings{"reads=BAM\1"});
  EXPECT_TRUE(mentions(messages, {"reads: is BAM"}));
}

TEST_F(Collections, AnyPathWorks) {
  for (const std::string path : {"a b", "it's \"x\"", "$HOME;*", "-f", "größe", "a\nb", "\xff"}) {
    write_file(path, "ACGT");
    EXPECT_EQ(read({path}), Strings{path + "=ACGT"});
    EXPECT_EQ(patterns(path), Strings{"ACGT=ACGT"});
  }
}

TEST_F(Collections, StdinAndNamedPipesAreRead) {
  run("printf '>a\\nACGT\\n' | gzip > in");
  with_stdin("in", [&] { EXPECT_EQ(read({"-"}), Strings{"a=ACGT"}); });
  with_stdin("in", [&] { EXPECT_EQ(patterns("-"), Strings{"a=ACGT"}); });
  with_stdin("in", [&] { EXPECT_TRUE(mentions(refusal({"-", "-"}), {"only once"})); });
  ASSERT_EQ(::mkfifo("pipe", 0600), 0);
  for (const bool as_patterns : {false, true}) {
    const std::jthread writer([] { run("cat in > pipe"); });
    EXPECT_EQ(as_patterns ? patterns("pipe") : read({"pipe"}), Strings{"a=ACGT"});
  }
}

TEST_F(Collections, AMissingInputIsRefusedBeforeAnyIsRead) {
  write_file("a", "text");
  RecordingSink sink;
  EXPECT_THROW(read_documents(Strings{"a", "missing"}, options, sink), IoError);
  EXPECT_EQ(sink.documents, Strings{});
  EXPECT_TRUE(mentions(refusal({"missing"}), {"missing", "No such file"}));
  EXPECT_TRUE(mentions(pattern_refusal("missing"), {"missing", "No such file"}));
}

TEST_F(Collections, TheOutputIsNoInput) {
  run("echo text > out.rfx; ln -s out.rfx link");
  options.output = "./out.rfx";
  EXPECT_TRUE(mentions(refusal({"link"}), {"link", "both an input and the output"}));
  with_stdin("out.rfx", [&] { EXPECT_TRUE(mentions(refusal({"-"}), {"stdin", "output"})); });
}

TEST_F(Collections, ProgressRisesToTheStoredSize) {
  write_file("a", random_letters(300000));
  run("zip -q b.zip a");
  const uint64_t size = 300000 + read_file("b.zip").size();
  uint64_t last = 0;
  options.on_progress = [&](uint64_t done, uint64_t total) {
    EXPECT_TRUE(done >= last && total == size);
    last = done;
  };
  read({"b.zip", "a"});
  EXPECT_EQ(last, size);
}

TEST_F(Collections, PathListsHoldLinesOrNulEndedPaths) {
  using namespace std::string_literals;
  for (const std::string& list : {"a b\n-é\n"s,
                                  "\xef\xbb\xbf"
                                  "a b\r\n\r\n \r\n-é"s,
                                  "a b\0-é\0"s, utf16_bytes(u"\ufeffa b\r\n-é\r\n", false)}) {
    write_file("list", list);
    EXPECT_EQ(read_path_list("list"), (Strings{"a b", "-é"}));
  }
  write_file("list", "a\n" + std::string(2 << 20, 'x'));
  EXPECT_TRUE(mentions(message_of<Error>([] { (void)read_path_list("list"); }),
                       {"list: line 2", "longer"}));
}

}  // namespace
}  // namespace runfold::input
