#include <unistd.h>

#include <algorithm>

#include "fixture.hpp"

namespace runfold::input {
namespace {

using Directories = InputTest;

TEST_F(Directories, FilesComeInBytewiseOrderOfTheirPaths) {
  run("mkdir -p d/a/deep d/empty; cd d; for f in b é B .hidden a.txt a/deep/x a0; do printf 1 > "
      "$f; done");
  const Strings expected = {"d/.hidden=1", "d/B=1", "d/a.txt=1", "d/a/deep/x=1",
                            "d/a0=1",      "d/b=1", "d/é=1"};
  EXPECT_EQ(read({"d"}), expected);
  EXPECT_EQ(read({"d//"}), expected);
}

TEST_F(Directories, GlobsChooseFilesBelowTheInput) {
  run("mkdir -p d/docs/old d/src; cd d; for f in a.md docs/b.md docs/old/c.md src/e.c; do printf 1 "
      "> $f; done");
  options.include = {"*.md"};
  EXPECT_EQ(read({"d"}), (Strings{"d/a.md=1", "d/docs/b.md=1", "d/docs/old/c.md=1"}));
  EXPECT_TRUE(mentions(messages, {"left out 1 path"}));
  options.exclude = {"old/", "d"};
  EXPECT_EQ(read({"d", "d/src/e.c"}), (Strings{"d/a.md=1", "d/docs/b.md=1", "d/src/e.c=1"}));
  for (const char* glob : {"src", "src/*.c", "d/src/*", "**/e.c", "./src", "[e-f].?"}) {
    options.include = {glob};
    EXPECT_EQ(read({"d"}), Strings{"d/src/e.c=1"}) << glob;
  }
  options.include = {"*.none"};
  EXPECT_TRUE(mentions(refusal({"d"}), {"no documents", "--include"}));
}

TEST_F(Directories, LoopsAndPipesAreReportedAndDoNotHang) {
  run("mkdir d; cd d; printf 1 > file; ln -s file link; ln -s . loop; ln -s self self;"
      "ln -s missing dangling; mkfifo pipe; ln -s pipe to-pipe");
  EXPECT_EQ(read({"d"}), (Strings{"d/file=1", "d/link=1"}));
  EXPECT_TRUE(mentions(messages, {"d/loop: skipped", "d/self: skipped", "d/dangling: skipped",
                                  "d/pipe: skipped", "d/to-pipe: skipped"}));
  EXPECT_EQ(read({"d/loop"}), (Strings{"d/loop/file=1", "d/loop/link=1"}));
}

TEST_F(Directories, WarningsDoNotGrowWithTheFiles) {
  run("mkdir d; cd d; for i in $(seq 30); do ln -s none link$i; printf '\\377\\376a\\0' > wide$i;"
      "printf 'CLUSTAL W' > aligned$i; done");
  EXPECT_EQ(read({"d"}).size(), 60U);
  EXPECT_TRUE(mentions(messages, {"skipped 30 paths", "wide1: is UTF-16", "aligned1: is Clustal"}));
  EXPECT_EQ(std::ranges::count(messages, '\n'), 12);  // with the format, and eight of the links
}

TEST_F(Directories, WhatIsUnreadableIsRefusedUnlessExcluded) {
  run("umask 022; mkdir -p d/shut; printf 1 > d/file; touch d/secret; chmod 0 d/secret d/shut; "
      "chmod 755 .");
  const uid_t user = ::geteuid();
  constexpr uid_t kNobody = 65534;
  ASSERT_EQ(::seteuid(user == 0 ? kNobody : user), 0);  // Root may read anything.
  EXPECT_TRUE(mentions(refusal({"d"}), {"d/secret", "Permission denied"}));
  options.exclude = {"secret"};
  EXPECT_TRUE(mentions(refusal({"d"}), {"d/shut", "Permission denied"}));
  options.exclude = {"secret", "shut"};
  EXPECT_EQ(refusal({"d"}), "nothing was thrown");
  ASSERT_EQ(::seteuid(user), 0);
  run("chmod 700 d/shut");
}

TEST_F(Directories, TheOutputAndItsScratchArePassedOver) {
  run("mkdir -p d/sub d/x.rfx.tmp-2; cd d;"
      "for f in x.rfx x.rfx.tmp-1 x.rfx.tmp-2/part sub/x.rfx.tmp-1; do printf 1 > $f; done");
  options.output = "d/sub/../x.rfx";
  EXPECT_EQ(read({"d"}), Strings{"d/sub/x.rfx.tmp-1=1"});
  EXPECT_TRUE(mentions(messages, {"d/x.rfx: skipped", "d/x.rfx.tmp-1: skipped"}));
}

TEST_F(Directories, PackedFilesAreUnpackedUnlessRaw) {
  run("mkdir d; printf 1 > f; gzip -c f > d/a.gz; tar cf d/b.tar f; zip -q d/c.docx f");
  const std::string document = "d/c.docx=" + read_file("d/c.docx");
  EXPECT_EQ(read({"d"}), (Strings{"d/a.gz=1", "d/b.tar/f=1", document}));
  EXPECT_TRUE(mentions(messages, {"d/a.gz: is indexed and extracted unpacked", "--raw"}));
  write_file("d/e.fa", ">a\nAC\n");
  options.raw = true;
  EXPECT_EQ(read({"d"}), (Strings{"d/a.gz=" + read_file("d/a.gz"),
                                  "d/b.tar=" + read_file("d/b.tar"), document, "d/e.fa=>a\nAC\n"}));
}

}  // namespace
}  // namespace runfold::input
