#include "fixture.hpp"

namespace runfold::input {
namespace {

class GitHistories : public InputTest {
 protected:
  void SetUp() override {
    InputTest::SetUp();
    git("git init -q -b main .; mkdir doc; printf 1 > a; printf '>r\\nAC' > doc/b.fa; save first;"
        "printf 2 > a; save second");
  }

  /// Runs commands in the repository, apart from the user's settings. `save X` commits and tags.
  static std::string git(const std::string& commands) {
    return run(
        "mkdir -p repo; cd repo; unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE;"
        "export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1 GIT_AUTHOR_NAME=a "
        "GIT_AUTHOR_EMAIL=a@example.org GIT_COMMITTER_NAME=a GIT_COMMITTER_EMAIL=a@example.org;"
        "save() { git add -A; GIT_COMMITTER_DATE=\"@$((1000000000 + $(git tag | wc -l))) +0000\" "
        "git commit -qm $1; git tag $1; };" +
        commands);
  }

  /// The documents, with tags in place of commit ids.
  Strings versions(const GitHistory& history) {
    messages.clear();
    RecordingSink sink;
    read_git_history(history, options, sink);
    EXPECT_EQ(sink.content, options.format == Format::kLines ? Content::kLines : Content::kText);
    const std::string tags = git("git show-ref --tags");
    for (std::string& document : sink.documents) {
      const size_t tag = tags.find(document.substr(0, 40)) + 40 + std::string(" refs/tags/").size();
      document.replace(0, 40, tags.substr(tag, tags.find('\n', tag) - tag));
    }
    return sink.documents;
  }

  Strings versions(const std::string& revisions = "HEAD", const Strings& paths = {}) {
    return versions(GitHistory{"repo", revisions, paths});
  }
};

TEST_F(GitHistories, EachVersionComesOnceWithTheCommitThatBroughtIt) {
  git("printf 1 > a; save revert; chmod +x a; save mode; git mv a c; touch e; save rename;"
      "rm -r doc; printf 3 > doc; save replace; git clone -q --bare . ../bare.git");
  const Strings expected = {"first:a=1", "first:doc/b.fa=>r\nAC", "second:a=2", "rename:c=1",
                            "rename:e=", "replace:doc=3"};
  EXPECT_EQ(versions(), expected);
  EXPECT_EQ(versions(GitHistory{"bare.git", "HEAD", {}}), expected);
}

TEST_F(GitHistories, AMergeBringsOnlyWhatNoParentHas) {
  git("git checkout -qb topic first; printf s > doc/s; save side; git checkout -q main;"
      "git merge -q --no-commit topic 2> /dev/null; printf m > a; save merge");
  EXPECT_EQ(versions("first.."), (Strings{"second:a=2", "side:doc/s=s", "merge:a=m"}));
  EXPECT_EQ(versions("side..main"), (Strings{"second:a=2", "merge:a=m"}));
  EXPECT_EQ(versions("second...side"), (Strings{"second:a=2", "side:doc/s=s"}));
  EXPECT_EQ(versions("side", {"a"}), Strings{"first:a=1"});
}

TEST_F(GitHistories, PathsAndGlobsChooseFiles) {
  const Strings expected = {"first:doc/b.fa=>r\nAC"};
  EXPECT_EQ(versions("HEAD", {"./doc/"}), expected);
  EXPECT_EQ(versions("HEAD", {"doc/b.fa", "do"}), expected);
  EXPECT_TRUE(mentions(messages, {"do: skipped"}));
  options.include = {"*.fa"};
  EXPECT_EQ(versions("HEAD", {"."}), expected);
  options.include = {};
  options.exclude = {"a"};
  options.format = Format::kLines;
  EXPECT_EQ(versions(), (Strings{"first:doc/b.fa:1=>r", "first:doc/b.fa:2=AC"}));
}

TEST_F(GitHistories, LinksAndSubmodulesAreReported) {
  git("ln -s a link; mkdir module; git update-index --add --cacheinfo "
      "160000,$(git rev-parse HEAD),module; printf 3 > a; save third");
  EXPECT_EQ(versions("HEAD~..HEAD"), Strings{"third:a=3"});
  EXPECT_TRUE(mentions(messages, {":link: skipped: a symbolic link", ":module: skipped"}));
}

TEST_F(GitHistories, WhatCannotBeReadIsRefused) {
  const auto refused = [&](const std::string& repository, const std::string& revisions) {
    return message_of<Error>([&] { versions(GitHistory{repository, revisions, {}}); });
  };
  EXPECT_TRUE(mentions(refused("missing", "HEAD"), {"missing", "No such file"}));
  EXPECT_TRUE(mentions(refused("repo", "HEAD:a"), {"repo", "not a commit"}));
  EXPECT_TRUE(mentions(refused("repo", "v9..main"), {"repo", "v9"}));
  EXPECT_TRUE(mentions(refused("repo", "main..main"), {"no documents"}));
  git("rm -f .git/objects/$(git rev-parse HEAD:a | sed 's|..|&/|')");
  EXPECT_TRUE(mentions(refused("repo", "HEAD"), {"repo", "git fsck"}));
  options.format = Format::kFasta;
  EXPECT_THROW(versions(), ArgumentError);
}

TEST_F(GitHistories, AShallowCloneStartsWithAllFilesOfItsOldestCommit) {
  git("printf 3 > a; save third; git clone -q --depth 2 \"file://$PWD\" ../shallow");
  EXPECT_EQ(versions(GitHistory{"shallow", "HEAD", {}}),
            (Strings{"second:a=2", "second:doc/b.fa=>r\nAC", "third:a=3"}));
  EXPECT_EQ(versions(GitHistory{"shallow", "HEAD~..", {}}), Strings{"third:a=3"});
}

}  // namespace
}  // namespace runfold::input
