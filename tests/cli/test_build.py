"""The options of build, and where it takes documents from."""

import gzip
import json
import os
import subprocess
import tarfile
import zipfile
from pathlib import Path

import oracle
import pytest
from program import build, counts, git_history, needs_tool, out, refusal, run, table, write


def names(index="x.rfx"):
    return [name for name, _ in table("list", index)]


def test_the_index_is_the_same_for_any_threads():
    write({"a.fa": oracle.fasta(oracle.related_genomes(40, 60_000))})
    indexes = {Path(build({}, "a.fa", "-t", threads)).read_bytes() for threads in [1, 2, 5]}
    assert len(indexes) == 1


@pytest.mark.parametrize("options", [["--kind", "move", "--balance", 2], ["--no-text"]])
def test_options_change_the_index_and_no_answer(genomes, options):
    index = build({}, genomes.fasta, *options)
    stats = json.loads(out("stats", index, "--json"))
    assert stats["has_text"] == ("--no-text" not in options)
    assert (stats["settings"]["balance"] == 2) == ("--balance" in options)
    assert table("locate", index, "-f", genomes.pattern_file, "--sort") == genomes.bed
    assert out("extract", index, "--all") == Path(genomes.fasta).read_bytes()


def test_alphabet_and_format_override_detection():
    files = {"a.fa": b">a\nACGT\n"}
    assert counts(build(files), "ac") == [2]
    assert counts(build(files, "--alphabet", "protein"), "ac") == [1]
    assert counts(build(files, "--format", "text"), "ac", ">a\nAC") == [0, 1]
    assert table("list", build(files, "--format", "lines")) == [("a.fa:1", "2"), ("a.fa:2", "4")]


def test_directories_are_read_in_order_and_filtered():
    write(dict.fromkeys(["d/b.c", "d/a.h", "d/a.md", "d/sub/c.c", "d/tests/t.c"], b"text"))
    build({}, "d", "--include", "*.c", "--include", "*.[h,x]", "--exclude", "tests")
    assert names() == ["d/a.h", "d/b.c", "d/sub/c.c"]


def test_files_from():
    write({"a": b"1", "b c": b"2", "d": b"3", "paths": b"d\n"})
    run("build", "-o", "x.rfx", "--files-from", "-", "--files-from", "paths", "a", stdin=b"b c\0")
    assert names() == ["a", "b c", "d"]


def test_archives_are_opened_unless_raw():
    write({"a.txt": b"in tar", "c.gz": gzip.compress(b"packed")})
    with tarfile.open("t.tar.gz", "w:gz") as archive:
        archive.add("a.txt")
    with zipfile.ZipFile("z.zip", "w") as archive:
        archive.writestr("b.txt", ", in zip, ")
    inputs = ["t.tar.gz", "z.zip", "c.gz"]
    assert out("extract", build({}, *inputs), "--all") == b"in tar, in zip, packed"
    stored = b"".join(Path(name).read_bytes() for name in inputs)
    assert out("extract", build({}, "--raw", *inputs), "--all") == stored


@needs_tool("git")
def test_git_history():
    commits = git_history("r", [{"a": b"one ", "b": b"same "}, {"a": b"two"}])
    assert "lists no path" in refusal("build", "-o", "x.rfx", "--git", "r", "--files-from", "-")
    assert out("extract", build({}, "--git", "r"), "--all") == b"one same two"
    assert out("extract", build({}, "--git", "r", "a"), "--all") == b"one two"
    build({}, "--git", "r", "--rev", "HEAD~1..HEAD")
    ((commit, path),) = (name.split(":") for name in names())
    assert commits[1].startswith(commit) and path == "a"


def test_a_directory_with_loops_and_pipes_skips_nothing_silently():
    write({"d/a": b"text"})
    os.symlink(".", "d/loop")
    os.symlink("self", "d/self")
    os.mkfifo("d/pipe")
    for _ in range(2):  # The second time, the index is among the files.
        messages = run("build", "-o", "d/x.rfx", "d").stderr.decode()
        assert all(name in messages for name in ["d/loop", "d/self", "d/pipe"])
        assert names("d/x.rfx") == ["d/a"]


def test_an_unreadable_file_is_refused():
    write({"d/a": b"text", "d/locked": b"text"})
    os.chmod("d/locked", 0)
    as_user = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"]
    wrapper = as_user if os.geteuid() == 0 else []
    probe = subprocess.run([*wrapper, "sh", "-c", "! cat d/locked"], check=False)
    if probe.returncode != 0:
        pytest.skip("this process cannot give up its right to read every file")
    assert "d/locked" in refusal("build", "-o", "x.rfx", "d", wrapper=wrapper)
    assert not os.path.exists("x.rfx")


def test_a_compressed_file_of_no_bytes_gets_a_warning():
    write({"a.fa": b">a\nACGT\n", "b.fa.gz": b""})
    assert b"b.fa.gz: has no bytes" in run("build", "-o", "x.rfx", "a.fa", "b.fa.gz").stderr
