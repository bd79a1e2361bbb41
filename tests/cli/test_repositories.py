"""Repositories as people have them."""

import gzip
import hashlib
import io
import os
import zipfile

import pytest
from program import counts, needs_tool, out, refusal, run, table, write
from repository import Repository

pytestmark = needs_tool("git")


def indexed(*words):
    """The messages of a build."""
    return run("build", "-o", "x.rfx", "--git", *words).stderr.decode()


@pytest.fixture
def repository():
    repository = Repository()
    repository.commit({"top": b"one\n", "docs/a": b"old\n"}, "First")
    repository.commit({"top": b"two\n"}, "Second..one")
    repository.commit({"docs/b": b"three\n"}, "Third")
    return repository


def test_other_branches_tags_and_the_stash_need_all(repository):
    assert "--all" not in indexed("repo")
    repository("checkout", "-q", "--detach")
    repository.commit({"t": b"tagged\n"})
    repository("tag", "-am", "Tag", "v1")
    repository("tag", "blob", "HEAD:t")
    repository("checkout", "-qb", "side", "main")
    repository.commit({"s": b"branched\n"})
    repository("checkout", "-q", "main")
    for word in [b"earlier", b"later"]:
        write({"repo/top": word, "repo/untracked": word.upper()})
        repository("stash", "-qu")
    words = ["tagged", "branched", "earlier", "later", "EARLIER"]
    assert "--all" in indexed("repo")
    assert counts("x.rfx", *words) == [0] * 5
    assert b"--all" in run("grep", "x.rfx", "branched", status=1).stderr
    assert b"--all" in run("log", "x.rfx", "branched").stderr
    run("add", "x.rfx", "--git", "repo", "--all")
    assert counts("x.rfx", *words) == [1] * 5
    assert out("extract", "x.rfx", "stash@{1}:top") == b"earlier"
    assert not run("grep", "x.rfx", "absent", status=1).stderr


def test_a_shallow_clone_is_warned_of_until_it_is_deepened(repository):
    repository("clone", "-q", "--depth=1", f"file://{repository.folder}", "../cut")
    clone = Repository("cut")
    clone("worktree", "add", "-q", "../tree")
    for folder in ["tree", "cut"]:
        assert "the history is cut" in indexed(folder)
    assert b"the history is cut" in run("log", "x.rfx", "old").stderr
    clone("fetch", "-q", "--unshallow")
    run("add", "x.rfx", "--git", "cut")
    result = run("log", "x.rfx", "old")
    assert result.stdout.endswith(b"\tFirst\n") and result.stdout.count(b"\n") == 1
    assert not result.stderr
    assert counts("x.rfx", "old", "one") == [1, 1]
    first = repository("rev-parse", "HEAD~2").strip()
    assert table("grep", "x.rfx", "--distinct", "old") == [
        (f"{first}:docs/a", "still there", "old")
    ]


def test_adding_an_older_revision_changes_no_answer(repository):
    repository("branch", "side", repository.commit({"s": b"branched\n"}))
    repository("reset", "-q", "--hard", "HEAD~")
    indexed("repo")
    before = out("grep", "x.rfx", "--distinct", "one")
    run("add", "x.rfx", "--git", "repo", "--rev", "main~2")
    assert out("grep", "x.rfx", "--distinct", "one") == before and b"still" not in before
    assert b"--all" in run("grep", "x.rfx", "branched", status=1).stderr


def test_a_line_that_was_amended_away_is_on_no_branch(repository):
    leak = repository.commit({"key": b"leaked\n"})
    indexed("repo", "--all")
    write({"repo/key": b"none\n"})
    repository("commit", "-qa", "--amend", "--no-edit")
    run("add", "x.rfx", "--git", "repo", "--all")
    assert table("grep", "x.rfx", "--distinct", "leak") == [
        (f"{leak}:key", "on no branch", "leaked")
    ]


def test_add_warns_of_another_repository_and_of_a_late_unpack(repository):
    indexed("repo", "--unpack")
    assert b"--unpack" not in run("add", "x.rfx", "--git", "repo", "--unpack").stderr
    indexed("repo")
    said = run("add", "x.rfx", "--git", "repo", "--unpack").stderr
    assert b"build it again with --unpack" in said and b"none of the commits" not in said
    Repository("other").commit({"new": b"four\n"})
    assert b"none of the commits" in run("add", "x.rfx", "--git", "other").stderr


def test_packed_files_and_large_ones_are_warned_of_or_unpacked(repository):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as members:
        members.writestr("m", "zipped " * 50)
        members.writestr("n", "zipped")
    large = b"stored elsewhere\n"
    oid = hashlib.sha256(large).hexdigest()
    pointer = f"version https://git-lfs.github.com/spec/v1\noid sha256:{oid}\nsize 17\n".encode()
    packed = gzip.compress(b"squeezed " * 50)
    repository.commit({"a.gz": packed, "b.zip": archive.getvalue(), "big": pointer})
    repository.commit({"cut.gz": packed[:-9], "b.zip": None})
    messages = indexed("repo")
    assert messages.count("--unpack") == 2 and "LFS" in messages
    assert "has not been fetched" in indexed("repo", "--unpack")
    write({f"repo/.git/lfs/objects/{oid[:2]}/{oid[2:4]}/{oid}": large})
    assert "cut.gz: is compressed" in indexed("repo", "--unpack")
    assert counts("x.rfx", "squeezed", "zipped", "elsewhere") == [50, 51, 1]
    assert [row[2:5] for row in table("log", "x.rfx", "zipped")] == [
        ("b.zip", "0", "51"),
        ("b.zip", "51", "0"),
    ]
    assert out("extract", "x.rfx", "HEAD~:b.zip/n") == b"zipped"


def test_filtered_clones_are_read_if_the_objects_are_there(repository):
    repository("config", "uploadpack.allowFilter", "true")
    source = f"file://{repository.folder}"
    repository("clone", "-q", "--filter=blob:none", "--sparse", source, "../thin")
    Repository("thin")("sparse-checkout", "set", "docs")
    indexed("thin", "docs")
    assert counts("x.rfx", "old", "three") == [1, 1]
    assert "partial clone" in refusal("build", "-o", "y.rfx", "--git", "thin")
    indexed("thin", "--rev", "HEAD~2..")
    assert b"lacked" in run("log", "x.rfx", "one").stderr
    repository("config", "core.repositoryFormatVersion", "1")
    repository("config", "extensions.preciousObjects", "true")
    repository("config", "extensions.partialClone", "origin")
    indexed("repo")
    assert counts("x.rfx", "one") == [1]


def test_folders_and_revisions_are_taken_as_git_takes_them(repository):
    indexed("repo/docs")
    assert out("extract", "x.rfx", "--all") == b"old\none\ntwo\nthree\n"
    indexed("repo/docs", "b", "../top", "--rev", ":/Second..one")
    assert out("extract", "x.rfx", "--all") == b"one\ntwo\n"
    run("build", "-o", "../../x.rfx", "--git", ".", ".", cwd="repo/docs")
    assert out("extract", "x.rfx", "--all") == b"old\nthree\n"


@pytest.mark.parametrize(
    "glob", ["*.md", "docs/*.md", "d*", "do?s/a", "*/deep/*", "odd[1]", "odd[1]/e", r"odd\[1]/*"]
)
def test_paths_may_be_globs_as_in_git(repository, glob):
    paths = ["c.md", "docs/c.md", "docs/deep/d.md", "x.md/f", "odd[1]/e", "odd1"]
    repository.commit({path: path.encode() for path in paths})
    assert "skipped" not in indexed("repo", glob)
    taken = {row[0].partition(":")[2] for row in table("list", "x.rfx")}
    assert taken == set(repository("ls-files", "--", glob).split())


def test_refusals_name_the_true_cause(repository):
    Repository("long", "--object-format=sha256").commit({"a": b"a"})
    Repository("empty")
    assert "SHA-256" in refusal("build", "-o", "x.rfx", "--git", "long")
    assert "no commit yet" in refusal("build", "-o", "x.rfx", "--git", "empty")
    assert "--git" in refusal("build", "-o", "x.rfx", "--all", "repo", status=2)


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a folder away")
def test_a_repository_of_another_owner_is_named_as_such(repository):
    os.chown("repo", 4321, 4321)
    settings = {"GIT_CONFIG_NOSYSTEM": "1", "HOME": os.getcwd()}
    assert "safe.directory" in refusal("build", "-o", "x.rfx", "--git", "repo", env=settings)
    write({".gitconfig": f"[safe]\ndirectory = {repository.folder}\n".encode()})
    run("build", "-o", "x.rfx", "--git", "repo", env=settings)
