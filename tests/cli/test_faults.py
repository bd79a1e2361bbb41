"""Real faults of the system, and damaged indexes."""

import gzip
import json
import os
import random
import resource
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import oracle
import pytest
from program import (
    HANG,
    build,
    counts,
    files_under,
    limit,
    needs_memory_cap,
    needs_tool,
    out,
    refusal,
    run,
    start,
    table,
    write,
)

READERS = [["count", "ACGT"], ["locate", "A"], ["docs", "A"], ["extract", "--all"], ["list"]]
MEMORY_CAP = limit(resource.RLIMIT_AS, 200 << 20)


@pytest.fixture
def earlier():
    """The files of the folder, among them an index and the input of a larger one."""
    build({"old.fa": b">old\nACGT\n"})
    write({"new.fa": oracle.fasta({"new": oracle.random_dna(100_000)})})
    return files_under(".")


def build_in_progress(name="new", **options):
    """A build that has read more than a pipe holds, and waits for the rest."""
    process = start("build", "-o", "x.rfx", "-", **options)
    process.stdin.write(oracle.fasta({name: oracle.random_dna(5000) * 300}))
    process.stdin.flush()
    return process


def test_a_write_limit_in_a_build(earlier):
    message = refusal("build", "-o", "x.rfx", "new.fa", **limit(resource.RLIMIT_FSIZE, 20_000))
    assert "x.rfx" in message and "File too large" in message
    assert files_under(".") == earlier


@needs_tool("unshare")
def test_a_full_disk_in_a_build(earlier):
    os.mkdir("disk")
    in_namespace = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    mount = "mount -t tmpfs -o size=128k tmpfs disk"
    if subprocess.run([*in_namespace, mount], check=False).returncode != 0:
        pytest.skip("mounting is not allowed")
    script = f'{mount} && cp x.rfx disk && "$@"; status=$?; cp -r disk after; exit $status'
    message = refusal("build", "-o", "disk/x.rfx", "new.fa", wrapper=[*in_namespace, script, "sh"])
    assert "disk/x.rfx" in message and "No space left" in message
    assert files_under("after") == {"x.rfx": earlier["x.rfx"]}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_a_signal_in_mid_build(earlier, number):
    def as_in_a_terminal():
        for default in [signal.SIGINT, signal.SIGHUP]:
            signal.signal(default, signal.SIG_DFL)

    with build_in_progress(preexec_fn=as_in_a_terminal) as process:
        process.send_signal(number)
        assert process.wait(HANG) == -number
    assert Path("x.rfx").read_bytes() == earlier["x.rfx"]
    if number == signal.SIGKILL:
        build({}, "old.fa")
    assert files_under(".") == earlier


def test_an_ignored_hangup_stays_ignored():
    def as_nohup():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)

    with build_in_progress(preexec_fn=as_nohup) as process:
        process.send_signal(signal.SIGHUP)
        process.communicate(timeout=HANG)
    assert table("list", "x.rfx") == [("new", "1500000")]


def test_two_builds_to_one_path():
    with build_in_progress("first") as first, build_in_progress("second") as second:
        for name, process in [("second", second), ("first", first)]:
            process.communicate(timeout=HANG)
            assert process.returncode == 0
            run("verify", "x.rfx")
            assert table("list", "x.rfx") == [(name, "1500000")]
    assert os.listdir() == ["x.rfx"]


@needs_memory_cap
@pytest.mark.parametrize("threads", [1, 2])
def test_a_memory_limit_in_a_build(earlier, threads):
    noise = random.Random(6).randbytes(60_000_000)
    words = ["build", "-o", "x.rfx", "--raw", "-t", threads, "-"]
    assert "memory" in refusal(*words, stdin=noise, **MEMORY_CAP)
    shutil.rmtree("x.rfx.tmp-shards", ignore_errors=True)  # Finished batches stay for a rerun.
    assert files_under(".") == earlier


@needs_memory_cap
def test_input_beyond_the_limits_is_refused_under_a_memory_cap(genomes):
    nested = b">a\nACGT\n"
    for _ in range(17):
        nested = gzip.compress(nested)
    write(
        {
            "name.fa": gzip.compress(b">") + gzip.compress(b"n" * (1 << 20)) * 2000,
            "nested.gz": nested,
            "pattern": b"# number=1 length=%d file=x forbidden=\nACGT" % (1 << 40),
        }
    )
    for words, bound in [
        (["build", "-o", "x.rfx", "name.fa"], 1 << 20),
        (["build", "-o", "x.rfx", "nested.gz"], 16),
        (["count", genomes.index, "-f", "name.fa"], 1 << 20),
        (["count", genomes.index, "-f", "pattern"], 1 << 30),
    ]:
        message = refusal(*words, "-t", 1, **MEMORY_CAP)
        assert words[-1] in message and str(bound) in message


@pytest.mark.parametrize("words", [*READERS, ["stats"], ["verify"]], ids=lambda words: words[0])
def test_a_full_disk_for_results(genomes, words):
    with open("/dev/full", "wb") as full:
        message = refusal(words[0], genomes.index, *words[1:], "-t", 3, stdout=full)
    assert "stdout" in message and "No space left" in message


def test_a_write_limit_for_results(genomes):
    with open("hits.bed", "wb") as file:
        cap = limit(resource.RLIMIT_FSIZE, 100_000)
        assert "File too large" in refusal("locate", genomes.index, *"ACGT", stdout=file, **cap)


@pytest.mark.parametrize("blocked", [[], [signal.SIGPIPE]])
def test_a_closed_pipe_ends_quietly(genomes, blocked):
    def block():
        signal.pthread_sigmask(signal.SIG_BLOCK, blocked)

    with start("locate", genomes.index, *"ACGT" * 20, "-t", 3, preexec_fn=block) as process:
        assert process.stdout.readline().count(b"\t") == 5
        process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait(HANG) in (-signal.SIGPIPE, 128 + signal.SIGPIPE)


def test_closed_streams_are_not_taken_over_by_files():
    write({"a.fa": b">a\nAAC\n"})
    run("build", "-o", "x.rfx", "a.fa", preexec_fn=lambda: os.closerange(0, 3))
    run("verify", "x.rfx")
    assert counts("x.rfx", "AA") == [1]
    assert "stdout" in refusal("list", "x.rfx", preexec_fn=lambda: os.close(1))


@pytest.mark.parametrize("flags", [[], ["--no-verify"]])
def test_a_cut_newer_or_foreign_file_is_refused(genomes, flags):
    good = Path(genomes.index).read_bytes()
    for data, cause in [
        (b"", "not a runfold index"),
        (Path(genomes.fasta).read_bytes(), "not a runfold index"),
        (good[:20], "cut off"),
        (good[: len(good) // 2], "cut off"),
        (good[:-1], "cut off"),
        (good[:8] + (1000).to_bytes(8, "little") + good[16:], "newer"),
    ]:
        write({"bad.rfx": data})
        message = refusal("count", "bad.rfx", "ACGT", *flags)
        assert "bad.rfx" in message and cause in message


def test_a_flipped_bit_never_gives_a_wrong_answer(genomes):
    good = Path(genomes.index).read_bytes()
    right = [out(name, genomes.index, *rest) for name, *rest in READERS]
    places, end = [20, len(good) - 1], 0
    for size in json.loads(out("stats", genomes.index, "--json"))["sections"].values():
        places.append(end + size // 2)
        end += size
    for place in places:
        write({"bad.rfx": good[:place] + bytes([good[place] ^ 4]) + good[place + 1 :]})
        assert "bad.rfx" in refusal("verify", "bad.rfx", "--no-verify")
        for (name, *rest), expected in zip(READERS, right, strict=True):
            result = run(name, "bad.rfx", *rest, status=None)
            if result.returncode == 0:
                assert result.stdout == expected
            else:
                assert result.returncode == 1 and b"damaged" in result.stderr
                assert expected.startswith(result.stdout)


def test_a_collection_beyond_the_total_length_is_refused_before_it_is_read():
    with tempfile.NamedTemporaryFile(dir="/dev/shm") as sparse:  # few disks allow such a size
        sparse.truncate(2**46 + 1)
        assert f"the limit is {2**46}" in refusal("build", "-o", "x.rfx", sparse.name)
    assert os.listdir() == []


def test_no_verify_computes_no_checksum_of_a_section():
    build({"before": b"abc"})
    index = Path("x.rfx")
    index.write_bytes(index.read_bytes().replace(b"before", b"behind"))
    assert "x.rfx" in refusal("locate", "x.rfx", "bc")
    assert table("locate", "x.rfx", "bc", "--no-verify")[0][:3] == ("behind", "1", "3")
