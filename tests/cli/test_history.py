"""log, --at and --distinct answer as git does, however the index came about."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from program import needs_tool, out, refusal, run, stats, table, write
from repository import Repository, random_history

pytestmark = needs_tool("git")

SEARCHES = [
    ("alpha", []),
    ("aa", []),
    ("absent", []),
    ("beta\nline", []),
    ("ALPHA", ["-i"]),
    ("key=[0-9]+", ["-E"]),
    ("^[a-z]+ [0-9]{2} ", ["-E"]),
    ("(beta|x_y)$", ["-E"]),
    ("[A-Z][a-z]", ["-E"]),
]


def index_of(repository, *options, index="x.rfx"):
    run("build", "-o", index, "--git", repository.folder, *options)
    return index


def log(index, *words):
    rows = table("log", index, *words)
    return sorted((commit, date, path, subject) for commit, date, path, _, _, subject in rows)


def names(index):
    return [name for name, _ in table("list", index)]


def assert_logs_as_git(index, repository, *revisions, searches=SEARCHES):
    for pattern, flags in searches:
        theirs = ["--pickaxe-regex" if flag == "-E" else flag for flag in flags]
        assert log(index, pattern, *flags) == repository.pickaxe(pattern, *theirs, *revisions)


@pytest.mark.parametrize(("seed", "kind"), enumerate(["auto", "sr", "lz77"]))
def test_log_has_the_commits_of_git(seed, kind):
    repository = random_history("repo", seed)
    index = index_of(repository, "--all", "--kind", kind)
    run("verify", index)
    assert_logs_as_git(index, repository, "--all")
    assert log(index, "alpha", "--at", "one~1") == repository.pickaxe("alpha", "one~1")
    assert log(index, "alpha", "--path", "*.py") == repository.pickaxe(
        "alpha", "--all", "--full-history", "--", "*.py"
    )

    rows = table("log", index, "aa")
    versions = [f"{row[0]}{step}:{row[2]}" for row in rows for step in ["^", ""]]
    counted = [str(text.count(b"aa")) for text in repository.blobs(versions)]
    assert rows and [count for row in rows for count in row[3:5]] == counted
    order = list(dict.fromkeys(row[0] for row in rows))
    for line in repository("rev-list", "--all", "--parents").splitlines():
        listed = [order.index(commit) for commit in line.split() if commit in order]
        assert line[:40] not in order or listed[0] == max(listed)


def test_a_range_and_an_index_of_lines_have_their_logs():
    repository = random_history("repo", 3)
    assert_logs_as_git(index_of(repository, "--rev", "main~9..main"), repository, "main~9..main")
    assert b"range" in run("grep", "x.rfx", "--at", "main", "a").stderr
    assert "before the range" in refusal("grep", "x.rfx", "--at", "main~9", "a", status=2)
    run("add", "x.rfx", "--git", "repo", "--all")
    assert_logs_as_git("x.rfx", repository, "--all")
    index = index_of(repository, "--format", "lines")
    assert_logs_as_git(index, repository, "main", searches=SEARCHES[:2] + SEARCHES[4:])


@pytest.mark.parametrize("seed", [4, 5])
def test_grep_in_a_history_prints_what_gnu_grep_prints(seed):
    repository = random_history("repo", seed)
    index = index_of(repository, "--all")
    versions = names(index)
    write(dict(zip(versions, repository.blobs(versions), strict=True)))
    for case in [
        ["-F", "beta"],
        ["-Fi", "-C1", "éTé"],
        ["-E", "key=[0-9]{2}"],
        ["-Eo", "[A-Z][a-z]+"],
        ["-Fv", "-m3", "-A2", "a"],
        ["-Fwc", "aaaa"],
        ["-Exl", ""],
    ]:
        settings = {"LC_ALL": "C.UTF-8", "PATH": os.environ["PATH"]}
        gnu = subprocess.check_output(["grep", "-aHn", *case, *versions], env=settings)
        assert out("grep", index, *case) == gnu, case


def test_at_searches_the_files_of_one_commit():
    repository = random_history("repo", 6)
    repository("tag", "-am", "Tag", "v1", "main~3")
    merge = repository("rev-list", "--merges", "-1", "main").strip()
    index = index_of(repository, "--all")
    for revision in ["HEAD", "one", "v1", "tags/v1~2", merge, f"{merge[:7]}^2", ":/Commit 33"]:
        commit = repository("rev-parse", revision).strip()
        theirs = repository("grep", "-n", "a", commit).splitlines()
        ours = out("grep", index, "--at", revision, "a").decode().splitlines()
        assert sorted(line[41:] for line in ours) == sorted(line[41:] for line in theirs)
    for name in repository("ls-tree", "-r", "--name-only", merge).split():
        assert [out("extract", index, f"{merge[:8]}:{name}")] == repository.blobs(
            [f"{merge}:{name}"]
        )
    assert "'v2'" in refusal("grep", index, "--at", "v2", "a", status=2)
    assert "no such ancestor" in refusal("log", index, "--at", "HEAD~999", "a")
    assert b"--path" in run("grep", index, "--path", "*.c", "a", status=1).stderr


@pytest.mark.parametrize("way", [[], ["--as-shard"]])
def test_add_takes_only_what_is_new(way):
    repository = random_history("repo", 7)
    repository("checkout", "-qf", "main")
    index = index_of(repository, "--rev", "main~6")

    def add():
        run("add", index, "--git", "repo", "--all", *way)
        before = Path(index).read_bytes(), os.stat(index).st_ino
        assert b"already" in run("add", index, "--git", "repo", "--all", *way).stderr
        assert (Path(index).read_bytes(), os.stat(index).st_ino) == before
        run("verify", index)

    add()
    assert len(names(index)) == len(names(index_of(repository, "--all", index="whole.rfx")))
    assert out("log", index, "-E", "key=.") == out("log", "whole.rfx", "-E", "key=.")

    repository("checkout", "-qb", "topic")
    old = repository.commit({"new": b"secret\n"})
    add()
    repository("checkout", "-q", "main")
    repository.commit({"other": b"text\n"})
    add()
    count = len(names(index))
    repository("rebase", "-q", "main", "topic")
    repository("branch", "-qD", "one")
    repository("reflog", "expire", "--expire=now", "--all")
    repository("gc", "-q", "--prune=now")
    add()
    new = repository("rev-parse", "topic").strip()
    assert len(names(index)) == count
    assert [row[0] for row in table("log", index, "secret")] == [old, new]
    assert [row[0] for row in table("log", index, "secret", "--at", "topic")] == [new]
    gone = repository.commit({"new": None})
    repository("tag", "late")
    add()
    assert table("log", index, "secret", "--at", "late")[-1][::4] == (gone, "0")
    assert sorted(os.listdir()) == ["repo", "whole.rfx", index]


def test_commits_survive_merge_convert_and_manifests():
    repository = random_history("repo", 8)
    write({"note": b"alpha\n"})
    run("build", "-o", "note.rfx", "note")
    index_of(repository, "--all", "doc", index="doc.rfx")
    index_of(repository, "--all", "--exclude", "doc", index="rest.rfx")
    index_of(repository, "--rev", "one", index="one.rfx")
    parts = ["note.rfx", "doc.rfx", "one.rfx", "rest.rfx"]
    run("merge", "-o", "merged.rfx", *parts)
    run("merge", "-o", "linked.rfx", "--link", *parts)
    run("convert", "linked.rfx", "-o", "converted.rfx", "--kind", "lzend")
    shutil.copy("doc.rfx", "grown.rfx")
    run("add", "grown.rfx", "note", "--as-shard")
    run("add", "grown.rfx", "--git", "repo", "--all")
    for index in ["merged.rfx", "linked.rfx", "converted.rfx", "grown.rfx"]:
        run("verify", index)
        assert_logs_as_git(index, repository, "--all", searches=SEARCHES[::4])
        count = stats(index)["documents"]
        run("add", index, "--git", "repo", "--all")
        assert stats(index)["documents"] == count


def test_an_index_without_commits_says_so_and_is_not_doubled():
    old = Path(__file__).parents[1] / "golden"
    text = next(
        path
        for path in sorted(old.rglob("*.rfx"))
        if stats(str(path))["format_version"] == 1 and stats(str(path))["alphabet"] == "bytes"
    )
    assert re.search("format 1.*build it again", refusal("log", str(text), "a"))
    assert "build it again" in refusal("grep", str(text), "--at", "HEAD", "a", status=2)

    repository = random_history("repo", 9, 20)
    versions = names(index_of(repository))
    write(dict(zip(versions, repository.blobs(versions), strict=True)))
    run("build", "-o", "bare.rfx", "--raw", *versions)
    assert "no commits" in refusal("log", "bare.rfx", "a")
    assert out("extract", "bare.rfx", versions[1][:7] + versions[1][40:]) == out(
        "extract", "x.rfx", versions[1]
    )
    run("add", "bare.rfx", "--git", "repo")
    assert names("bare.rfx") == versions
    assert_logs_as_git("bare.rfx", repository, "main")


def test_distinct_lines_say_when_they_came_and_went():
    repository = Repository()
    first = repository.commit({"conf": b"size=1\nsize=2\nsize=3\n"})
    repository.commit({"conf": b"size=2\nsize=3\nother\n"})
    repository.commit({"conf": b"size=1\nsize=2\nsize=3\n"}, "Revert")
    second = repository.commit({"conf": None, "moved": b"size=2\nsize=3\n"})
    repository("checkout", "-qb", "dropped")
    dropped = repository.commit({"extra": b"size=4\n"})
    repository("checkout", "-qb", "open", "main")
    unmerged = repository.commit({"moved": b"size=5\n"})
    repository("checkout", "-qb", "merged", "main")
    third = repository.commit({"moved": b"size=3\n"})
    repository("checkout", "-q", "main")
    repository("merge", "-q", "--no-ff", "--no-edit", "merged")
    repository("merge", "-q", "--no-edit", "-s", "ours", "dropped")
    merge = repository("rev-parse", "HEAD").strip()
    index = index_of(repository, "--all")
    assert table("grep", index, "--distinct", "size") == [
        (f"{first}:conf", f"{second}:conf", "size=1"),
        (f"{first}:conf", f"{third}:moved", "size=2"),
        (f"{first}:conf", "still there", "size=3"),
        (f"{dropped}:extra", f"{merge}:extra", "size=4"),
        (f"{unmerged}:moved", "still there", "size=5"),
    ]
    rows = table("grep", index, "--distinct", "-oE", "=[23]", "--at", "open")
    assert [row[1:] for row in rows] == [(f"{unmerged}:moved", text) for text in ["=2", "=3"]]


@pytest.mark.parametrize("seed", range(10, 14))
def test_a_line_goes_with_a_commit_whose_parent_has_it(seed):
    repository = random_history("repo", seed)
    rows = table("grep", index_of(repository), "--distinct", "-E", "^line .0|x_y .*key")
    lines = {}

    def lines_at(commit):
        if commit not in lines:
            lines[commit] = set(repository("grep", "-h", "", commit, check=False).split("\n"))
        return lines[commit]

    assert rows
    for _, went, text in rows:
        assert (went == "still there") == (text in lines_at("main"))
        if went != "still there":
            commit, path = went.split(":")
            *parents, after = repository.blobs([f"{commit}{s}:{path}" for s in ["^1", "^2", ""]])
            assert text not in after.decode().split("\n")
            assert any(text in parent.decode().split("\n") for parent in parents)


def test_layouts_keep_text_as_text():
    repository = Repository()
    commit = repository.commit({"a\tb": b'x\nkey "\x1b[2J"\n', "z": b"\0key"}, "Add\t\x1b[1mit")
    index = index_of(repository)
    date = repository("log", "--format=%aI").strip()
    assert table("log", index, "-I", "key") == [
        (commit, date, "a\\tb", "0", "1", "Add\\t\x1b[1mit")
    ]
    assert json.loads(out("log", index, "--path", "!z", "--json", "key")) == {
        "commit": commit,
        "date": date,
        "path": "a\tb",
        "before": 0,
        "after": 1,
        "subject": "Add\t\x1b[1mit",
        "author": "Ann <ann@example.org>",
    }
    assert json.loads(out("grep", index, "-I", "--json", "key")) == {
        "document": f"{commit}:a\tb",
        "commit": commit,
        "date": date,
        "path": "a\tb",
        "line": 2,
        "text": 'key "\x1b[2J"',
        "matches": True,
        "starts": [0],
        "ends": [3],
    }
    heading = f"  {date[:10]}  Add\t\\x1b[1mit\n"
    assert out("grep", index, "--heading", "key").decode() == (
        f'{commit[:10]}:a\tb{heading}2:key "\\x1b[2J"\n\n{commit[:10]}:z{heading}1:\\x00key\n'
    )
    assert b"\x1b" not in out("log", index, "--heading", "key")
    assert b"\x1b" not in out("grep", index, "--heading", "--distinct", "key")
