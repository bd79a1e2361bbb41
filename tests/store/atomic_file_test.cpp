#include "store/atomic_file.hpp"

#include <gtest/gtest.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <array>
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

TEST_P(AtomicFiles, KeepTheOwnerAndTheGroup) {
  const Scratch scratch;
  const std::string path = scratch.path("a");
  write_file(path, "old");
  if (chown(path.c_str(), 1234, 5678) != 0) GTEST_SKIP() << "only root can give a file away";
  AtomicFile(path, GetParam()).commit();
  struct stat status {};
  ASSERT_EQ(stat(path.c_str(), &status), 0);
  EXPECT_EQ(std::pair(status.st_uid, status.st_gid), std::pair(1234U, 5678U));
}

TEST_P(AtomicFiles, KeepTheAccessList) {
  constexpr const char* kName = "system.posix_acl_access";
  // The version, and then a tag with permissions and an id for: owner, user 1234, group, mask,
  // rest.
  using List = std::array<uint32_t, 11>;
  constexpr List kList = {2, 0x60001, ~0U, 0x40002, 1234, 0x4, ~0U, 0x40010, ~0U, 0x20, ~0U};
  const Scratch scratch;
  const std::string path = scratch.path("a");
  write_file(path, "old");
  if (setxattr(path.c_str(), kName, kList.data(), sizeof kList, 0) != 0) {
    GTEST_SKIP() << "the file system has no access lists";
  }
  AtomicFile(path, GetParam()).commit();
  List kept{};
  getxattr(path.c_str(), kName, kept.data(), sizeof kept);
  EXPECT_EQ(kept, kList);
}

INSTANTIATE_TEST_SUITE_P(Store, AtomicFiles,
                         testing::Values(AtomicFile::Scratch::kUnnamedIfPossible,
                                         AtomicFile::Scratch::kNamed));

}  // namespace
}  // namespace runfold::test
