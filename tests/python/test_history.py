"""Lines and commits from Python."""

import io
import json
import os
import subprocess
from pathlib import Path

import pytest

import runfold


def git(*words):
    identity = ["-c", "user.name=Ann", "-c", "user.email=ann@example.org"]
    settings = {"PATH": os.environ["PATH"]}
    return subprocess.check_output(["git", *identity, *words], env=settings, text=True).strip()


def commit(text, subject):
    Path("conf").write_text(text)
    git("add", "conf")
    git("commit", "-qm", subject, "--date=2024-03-01T12:00:00+01:00")
    return git("rev-parse", "HEAD")


def test_a_history_says_when_lines_came_and_went(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    git("init", "-q", "-b", "main")
    first = commit("size=1\nSize=2\n", "Start")
    with runfold.Builder("x.rfx") as builder:
        builder.add_git(".")
    second = commit("Size=2\n", "Trim")
    for _ in range(2):
        with runfold.Builder("x.rfx", append=True) as builder:
            builder.add_git(".", all=True)
    index = runfold.open("x.rfx")
    assert index.names == (f"{first}:conf", f"{second}:conf")

    date = "2024-03-01T12:00:00+01:00"
    assert index.log("size=[0-9]", regex=True, ignore_case=True, threads=2) == [
        (first, date, "conf", 0, 2, "Start"),
        (second, date, "conf", 2, 1, "Trim"),
    ]
    start, trim = index.history
    assert trim == (second, (first,), date, "Ann <ann@example.org>", "Trim")
    assert index.history.commit("main~") == index.history.commit_of(0) == start
    assert index.history.documents_at("HEAD") == [1]
    assert index.line_lifetimes("ize") == [
        (b"size=1", 0, start, trim, "conf", False),
        (b"Size=2", 0, start, None, None, False),
    ]
    assert index.grep("ize=.", regex=True, only_matching=True, at="main") == [
        (1, 1, b"ize=2", True)
    ]
    written = io.BytesIO()
    assert index.write_grep(written, "size", json=True)
    assert json.loads(written.getvalue())["commit"] == first
    with pytest.warns(UserWarning, match="path"):
        assert index.grep("size", paths="*.c") == []


def test_what_cannot_be_searched_is_named(tmp_path):
    index = runfold.build(tmp_path / "x.rfx", texts={"a": "aa\n"})
    with pytest.raises(ValueError, match="no commits"):
        index.log("a")
    with pytest.raises(ValueError, match="back-reference"):
        index.grep(r"(a)\1", regex=True)
    with pytest.raises(TypeError, match="regexp"):
        index.grep("a", regexp=True)
