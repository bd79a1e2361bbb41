#include "fixture.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

class Archives : public InputTest {
 protected:
  void SetUp() override {
    InputTest::SetUp();
    run("mkdir sub; printf one > a; printf two > sub/é; touch empty");
  }
};

TEST_F(Archives, MembersAreNamedBelowTheArchive) {
  for (const char* command :
       {"tar cf x ./a sub empty", "tar czf x a sub empty", "tar cf x --format=pax a sub empty",
        "zip -qr - a sub empty | cat > x", "zip -qr0 y.zip a sub empty; mv y.zip x",
        "zip -qr - a sub empty | xz -0 > x", "tar cf x a; tar cf - sub empty >> x"}) {
    run(command);
    EXPECT_EQ(read({"x"}), (Strings{"x/a=one", "x/sub/é=two", "x/empty="})) << command;
    with_stdin("x", [&] {
      EXPECT_EQ(read({"-"}), (Strings{"-/a=one", "-/sub/é=two", "-/empty="}));
    });
  }
}

TEST_F(Archives, OldAndEmptyArchivesAreKnownByTheirNames) {
  run("tar cf old.tar --format=v7 a; tar cf none.tar -T /dev/null");
  write_file("none.zip", "PK\5\6" + std::string(18, '\0'));
  EXPECT_EQ(read({"old.tar", "none.tar", "none.zip"}), Strings{"old.tar/a=one"});
  EXPECT_TRUE(mentions(refusal({"none.tar"}), {"no documents"}));
}

TEST_F(Archives, HolesInSparseFilesAreZeros) {
  run("truncate -s 200000 holes; printf x >> holes; truncate -s 400000 holes; tar cSf x.tar holes");
  EXPECT_TRUE(read({"x.tar"}) == Strings{"x.tar/holes=" + read_file("holes")});
}

TEST_F(Archives, ASparseFileWithoutDataKeepsItsLength) {
  for (const std::string format : {"gnu", "pax", "pax --sparse-version=0.1"}) {
    run("truncate -s 300000 holes; tar cSf x.tar --format=" + format + " holes a");
    EXPECT_TRUE(read({"x.tar"}) ==
                (Strings{"x.tar/holes=" + std::string(300000, '\0'), "x.tar/a=one"}))
        << format;
  }
}

TEST_F(Archives, AZipFileMayEndWithAnyComment) {
  run("zip -q x.zip a");
  const std::string zip = read_file("x.zip");
  for (const size_t length : {30, 20000, 65535}) {
    std::string comment = {static_cast<char>(length), static_cast<char>(length >> 8)};
    comment.append("PK\5\6").append(length - 4, 'c');
    write_file("x.zip", zip.substr(0, zip.size() - 2) + comment);
    write_file("none.zip", "PK\5\6" + std::string(16, '\0') + comment);
    EXPECT_EQ(read({"x.zip", "none.zip"}), Strings{"x.zip/a=one"}) << length;
    with_stdin("x.zip", [&] { EXPECT_EQ(read({"-"}), Strings{"-/a=one"}) << length; });
  }
}

TEST_F(Archives, AnUnknownMethodIsNotCalledDamage) {
  run("zip -q0 x.zip a");
  std::string zip = read_file("x.zip");
  zip[8] = zip[zip.find("PK\1\2") + 10] = 9;
  write_file("x.zip", zip);
  EXPECT_TRUE(mentions(refusal({"x.zip"}), {"x.zip/a", "(Deflate64); unpack the archive"}));
  with_stdin("x.zip", [&] { EXPECT_TRUE(mentions(refusal({"-"}), {"Deflate64"})); });
}

TEST_F(Archives, ThePartsOfASplitZipFileAreReported) {
  write_file("long", random_letters(100000));
  run("zip -q0 -s 64k x.zip long");
  for (const char* part : {"x.z01", "x.zip"}) {
    EXPECT_EQ(read({part}).size(), 1U);
    EXPECT_TRUE(mentions(messages, {part, ": is split", "unpack it"}));
  }
}

TEST_F(Archives, NestedMembersAreUnpackedAndFiltered) {
  run("printf '>r\\nAC\\n' | gzip > r.fa.gz; zip -q in.zip r.fa.gz a; mkdir d;"
      "tar cjf d/x.tar.bz2 in.zip sub");
  options.include = {"*.fa.gz"};
  EXPECT_EQ(read({"d"}), Strings{"r=AC"});
  options.include = {};
  options.exclude = {"*.gz", "sub"};
  EXPECT_EQ(read({"d"}), Strings{"d/x.tar.bz2/in.zip/a=one"});
}

TEST_F(Archives, ArchivesNestUpToTheLimit) {
  run("tar cf 1.tar a; for i in $(seq 16); do tar cf $((i + 1)).tar $i.tar; done");
  static_assert(limits::kNesting == 16);
  EXPECT_TRUE(read({"16.tar"}).at(0).ends_with("/2.tar/1.tar/a=one"));
  EXPECT_TRUE(mentions(refusal({"17.tar"}), {"17.tar", "nested more than 16"}));
}

TEST_F(Archives, LinksAndPipesAreReported) {
  run("ln -s a soft; ln a hard; mkfifo pipe; tar cf x.tar a soft hard pipe; zip -qy x.zip a soft");
  EXPECT_EQ(read({"x.tar", "x.zip"}), (Strings{"x.tar/a=one", "x.zip/a=one"}));
  EXPECT_TRUE(mentions(messages, {"x.tar/soft: skipped", "x.tar/hard: skipped: a hard link to a",
                                  "x.tar/pipe: skipped", "x.zip/soft: skipped"}));
}

TEST_F(Archives, CutOffArchivesAreRefused) {
  const std::string tar = run("tar cf - a sub/é");
  for (const size_t length : {300, 512, 514, 1024, 1100, 1536, 2048}) {
    write_file("x.tar", tar.substr(0, length));
    EXPECT_TRUE(mentions(refusal({"x.tar"}), {"x.tar", "cut off"})) << length;
  }
  const std::string zip = run("zip -q - a sub/é");
  for (size_t length = 4; length < zip.size(); length += 7) {
    write_file("x.zip", zip.substr(0, length));
    EXPECT_TRUE(mentions(refusal({"x.zip"}), {"x.zip", "cut off"})) << length;
  }
}

TEST_F(Archives, DamagedArchivesAreRefused) {
  run("tar cf x.tar a sub/é; zip -q0 x.zip a; tar czf x.tgz a; zip -qP word locked.zip a");
  const auto damage = [](const std::string& path, size_t at) {
    std::string bytes = read_file(path);
    bytes.at(at) ^= 1;
    write_file(path, bytes);
  };
  write_file("tail.tar", read_file("x.tar") + std::string(600, 'x'));
  EXPECT_TRUE(mentions(refusal({"tail.tar"}), {"tail.tar", "damaged"}));
  damage("x.tar", 1024);
  EXPECT_TRUE(mentions(refusal({"x.tar"}), {"x.tar", "damaged"}));
  damage("x.zip", read_file("x.zip").find("one"));
  EXPECT_TRUE(mentions(refusal({"x.zip"}), {"x.zip/a", "CRC"}));
  damage("x.tgz", read_file("x.tgz").size() - 6);
  EXPECT_TRUE(mentions(refusal({"x.tgz"}), {"x.tgz", "checksum"}));
  EXPECT_TRUE(mentions(refusal({"locked.zip"}), {"locked.zip/a", "encrypted"}));
}

}  // namespace
}  // namespace runfold::input
