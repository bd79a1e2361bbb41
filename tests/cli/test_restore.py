"""extract --all -C."""

import io
import os
import resource
import signal
import tarfile
import time
from pathlib import Path

import oracle
import pytest
from program import build, files_under, limit, refusal, run, start, write


def restore(*options, **how):
    return run("extract", "x.rfx", "--all", "-C", "out", *options, **how)


def refused_restore(*options, **how):
    return refusal("extract", "x.rfx", "--all", "-C", "out", *options, **how)


@pytest.mark.parametrize("threads", [1, 4])
def test_a_directory_comes_back_byte_for_byte(threads):
    files = {
        "all bytes": bytes(range(256)),
        "deep/er/empty": b"",
        "deep/large": b"line of text\r\n" * 250_000,
        "deep/no end": b"> quoted",
        "-é $x\n'": b"odd name",
        "n" * 255: b"longest name",
    }
    write({f"in/{name}": data for name, data in files.items()})
    run("build", "-o", "x.rfx", "./in/")
    assert restore("-t", threads).stdout == b""
    assert files_under("out/in") == files


def test_absolute_paths_restore_under_the_folder(tmp_path):
    build({str(tmp_path / "a"): b"indexed"})
    write({"a": b"changed since"})
    restore("--force")
    assert files_under("out") == {str(tmp_path / "a").lstrip("/"): b"indexed"}
    assert Path("a").read_bytes() == b"changed since"


def test_sequences_become_fasta_files():
    build({"a.fa": b">chr1 first\nACgt\n>virus/1\nNN\n", "b.fa": b">chr1 second\nTT\n"})
    restore()
    assert files_under("out") == {
        "chr1.fa": b">chr1 first\nACgt\n",
        "virus/1.fa": b">virus/1\nNN\n",
        "chr1#2.fa": b">chr1 second\nTT\n",
    }


def test_lines_are_joined_into_their_files():
    files = {"a": b"one\n\nthree\n", "d/empty": b"", "d/b:1": b"four\n"}
    build(files, "--format", "lines")
    restore()
    assert files_under("out") == files


def test_colliding_paths_lose_nothing():
    long = "n" * 300
    names = ["a", "./a", "/a", "a.fa#2", "a#2", "a.fa/b", ".", f"{long}1", f"{long}2"]
    records = {name: "ACGT"[i % 4] * (i + 1) for i, name in enumerate(names)}
    build({"in.fa": oracle.fasta(records)})
    assert b"'./a' goes to" in restore().stderr
    written = files_under("out")
    assert sorted(written.values()) == sorted(oracle.fasta({n: s}) for n, s in records.items())
    assert written["a#2.fa"].startswith(b">a#2\n")


@pytest.mark.parametrize("name", ["../x", "a/../../x", "/../x", ".."])
def test_a_name_that_climbs_is_refused_before_anything_is_written(name):
    build({"in.fa": oracle.fasta({"fine": "AC", name: "GT"})})
    assert f"'{name}' has '..'" in refused_restore("--force")
    assert sorted(os.listdir()) == ["in.fa", "x.rfx"]


def test_an_archive_member_that_climbs_is_refused():
    with tarfile.open("a.tar", "w") as archive:
        member = tarfile.TarInfo("../../x")
        member.size = 4
        archive.addfile(member, io.BytesIO(b"text"))
    run("build", "-o", "x.rfx", "a.tar")
    assert "'..'" in refused_restore()
    assert sorted(os.listdir()) == ["a.tar", "x.rfx"]


def test_existing_files_are_replaced_only_with_force():
    build({"a": b"new a", "b": b"new b"})
    write({"out/b": b"old b"})
    assert "out/b: already exists; give --force" in refused_restore()
    assert files_under("out") == {"b": b"old b"}
    restore("--force")
    assert files_under("out") == {"a": b"new a", "b": b"new b"}


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_a_link_to_a_file_is_not_written_through(tmp_path, link):
    build({"a": b"indexed"})
    write({"outside": b"precious"})
    os.mkdir("out")
    link(tmp_path / "outside", "out/a")
    assert "already exists" in refused_restore()
    restore("--force")
    assert Path("outside").read_bytes() == b"precious"
    assert files_under("out") == {"a": b"indexed"}


def test_a_link_to_a_folder_is_not_followed():
    build({"a": b"first", "d/e/b": b"second"})
    os.makedirs("out/d")
    os.mkdir("outside")
    os.symlink("../../outside", "out/d/e")
    assert "out/d/e: is a symbolic link" in refused_restore("--force")
    assert os.listdir("outside") == []
    assert os.listdir("out") == ["d"]


def test_the_index_is_never_replaced():
    os.mkdir("out")
    index = build({"name": b"text"}, index="out/name")
    before = files_under("out")
    assert "is the index" in refusal("extract", index, "--all", "-C", "out", "--force")
    assert files_under("out") == before


@pytest.mark.parametrize("earlier", [{}, {"b": b"old b"}])
def test_a_failed_write_leaves_no_partial_file(earlier):
    build({"a": b"small", "b": b"large" * 10_000})
    write({f"out/{name}": data for name, data in earlier.items()})
    message = refused_restore("--force", **limit(resource.RLIMIT_FSIZE, 4096))
    assert "out/b" in message and "File too large" in message
    assert files_under("out") == {"a": b"small"} | earlier


def test_parents_are_dropped_on_request():
    build({"in.fa": oracle.fasta({"../../a": "AC", "b/../c": "GT"})})
    assert "--drop-parents" in refused_restore()
    restore("--drop-parents")
    assert sorted(files_under("out")) == ["a.fa", "b/c.fa"]


def test_many_small_files_come_back_without_a_text_store():
    files = {f"d/{i:04}": b"shared text " * (i % 5) + b"%d" % i * (i % 3) for i in range(1500)}
    write(files)
    run("build", "-o", "x.rfx", "--no-text", "--kind", "sr", "d")
    restore()
    assert files_under("out") == files


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_file_never_has_its_name(number):
    build({"a": b"N" * 3_000_000}, "--no-text", "--kind", "rcsa")
    os.mkdir("out")
    with start("extract", "x.rfx", "--all", "-C", "out", "-t", 1) as process:
        while process.poll() is None and not os.listdir("out"):
            time.sleep(0.001)
        process.send_signal(number)
    written = files_under("out")
    assert written.pop("a", b"N" * 3_000_000) == b"N" * 3_000_000
    assert written == {} or number == signal.SIGKILL


@pytest.mark.parametrize("threads", [1, 4])
def test_a_signal_between_files_leaves_no_scratch(threads):
    files = {f"{number}": b"%d" % number for number in range(3000)}
    build(files)
    for attempt in range(15):
        folder = f"out{attempt}"
        os.mkdir(folder)
        with start("extract", "x.rfx", "--all", "-C", folder, "-t", threads) as process:
            while process.poll() is None and not os.listdir(folder):
                time.sleep(0.001)
            process.terminate()
        assert files_under(folder).items() <= files.items()


def test_headers_come_back_with_their_own_blanks():
    fasta = b">a\tone two\nAC\n>b   three\nGT\n>c four\tfive\nTT\n>\nGG\n"
    assert run("extract", build({"a.fa": fasta}), "--all").stdout == fasta
    assert run("locate", "x.rfx", "GG").stdout.startswith(b"unnamed\t0\t2\t")
