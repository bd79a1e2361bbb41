#include "store/atomic_file.hpp"

#include <gtest/gtest.h>

#include <filesystem>

#include "support/scratch.hpp"

namespace runfold::test {
namespace {

using store::AtomicFile;
using Names = std::vector<std::string>;

class AtomicFiles : public testing::TestWithParam<AtomicFile::Scratch> {};

TEST_P(AtomicFiles, ChangeNothingUntilCommitted) {
  const Scratch scratch;
  write_file(scratch.path("a"), "old");
  AtomicFile(scratch.path("a"), GetParam()).write(0, "new", 3);
  EXPECT_EQ(read_file(scratch.path("a")), "old");
  EXPECT_EQ(scratch.names(), Names{"a"});
}

TEST_P(AtomicFiles, LetTheLastOfTwoWritersWinWhole) {
  const Scratch scratch;
  AtomicFile first(scratch.path("a"), GetParam());
  first.write(0, "the first", 9);
  AtomicFile second(scratch.path("a"), GetParam());
  second.write(0, "second", 6);
  second.commit();
  EXPECT_EQ(read_file(scratch.path("a")), "second");
  first.commit();
  EXPECT_EQ(read_file(scratch.path("a")), "the first");
  EXPECT_EQ(scratch.names(), Names{"a"});
}

TEST_P(AtomicFiles, RemoveTheScratchOfAKilledWriterAndNothingElse) {
  const Scratch scratch;
  for (const char* name : {"a.tmp-0123456789abcdef", "a.tmp-notes", "b.tmp-0123456789abcdef"}) {
    write_file(scratch.path(name), "left");
  }
  AtomicFile(scratch.path("a"), GetParam()).commit();
  EXPECT_EQ(scratch.names(), (Names{"a", "a.tmp-notes", "b.tmp-0123456789abcdef"}));
}

TEST_P(AtomicFiles, WriteThroughALinkAndKeepPermissions) {
  namespace fs = std::filesystem;
  const Scratch scratch;
  write_file(scratch.path("a"), "old");
  fs::permissions(scratch.path("a"), fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("a", scratch.path("link"));
  AtomicFile file(scratch.path("link"), GetParam());
  file.write(0, "new", 3);
  file.commit();
  EXPECT_TRUE(fs::is_symlink(scratch.path("link")));
  EXPECT_EQ(read_file(scratch.path("a")), "new");
  EXPECT_EQ(fs::status(scratch.path("a")).permissions(),
            fs::perms::owner_read | fs::perms::owner_write);
}

INSTANTIATE_TEST_SUITE_P(Store, AtomicFiles,
                         testing::Values(AtomicFile::Scratch::kUnnamedIfPossible,
                                         AtomicFile::Scratch::kNamed));

}  // namespace
}  // namespace runfold::test
