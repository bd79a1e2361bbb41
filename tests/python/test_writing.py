"""Writing hits, restoring files and distinct lines, from Python."""

import gzip
import io
import json
import logging
import os
import signal
import subprocess
import threading

import pytest

import runfold

GENOMES = {"one": "TTGACCGATTACAGGCTAAGCC", "two": "ggcttagcctgaatcggtcaa"}
READS = {"near": "GATTACAGG", "absent": "CCCCCCCCC", "empty": ""}


@pytest.fixture
def genomes(tmp_path):
    return runfold.build(tmp_path / "g.rfx", sequences=GENOMES)


def written(index, *patterns, **options):
    out = io.BytesIO()
    index.write_hits(out, *patterns, **options)
    return out.getvalue()


def contents(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in paths}


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("format", ["bed", "sam", "paf", "jsonl"])
@pytest.mark.filterwarnings("ignore:the pattern 'empty' has no sequence")
def test_hits_are_written_as_the_command_prints_them(genomes, tmp_path, format, threads):
    reads = tmp_path / "reads.fa.gz"
    reads.write_bytes(gzip.compress("".join(f">{n}\n{s}\n" for n, s in READS.items()).encode()))
    command = [os.environ["RUNFOLD"], "locate", tmp_path / "g.rfx", "-f", reads, "--edits", "1"]
    printed = subprocess.check_output([*command, "--out", format])
    assert b"near" in printed
    assert written(genomes, READS, format=format, edits=1, threads=threads) == printed
    assert written(genomes, file=reads, format=format, edits=1, threads=threads) == printed


def test_a_pattern_without_a_name_is_named_by_itself(genomes):
    assert (
        written(genomes, "GATT", sort=True) == b"one\t6\t10\tGATT\t0\t+\ntwo\t11\t15\tGATT\t0\t-\n"
    )
    row = json.loads(written(genomes, iter([b"GATT"]), format="jsonl", both_strands=False))
    assert (row["name"], row["document"], row["cigar"]) == ("GATT", "one", "4M")


def test_patterns_cut_short_are_counted(genomes):
    assert genomes.write_hits(io.BytesIO(), ["GATT", "GATTACA", "A"], max_hits=1) == 2


def test_a_raw_file_that_takes_few_bytes_at_a_time_gets_them_all(genomes):
    class Slow(io.RawIOBase):
        taken = b""

        def write(self, data):
            self.taken += bytes(data[:5])
            return min(len(data), 5)

    out = Slow()
    genomes.write_hits(out, READS, format="sam")
    assert out.taken == written(genomes, READS, format="sam")


@pytest.mark.parametrize(
    ("error", "options"),
    [
        (ValueError, {"patterns": "A", "format": "bam"}),
        (ValueError, {"patterns": "A", "file": "reads.fa"}),
        (ValueError, {}),
        (ValueError, {"patterns": "ACGTACGT", "mismatches": 1, "edits": 1}),
        (ValueError, {"patterns": "AC", "edits": 2}),
        (ValueError, {"patterns": "A", "threads": -1}),
        (ValueError, {"patterns": "A", "threads": 5000}),
        (TypeError, {"patterns": [1]}),
        (FileNotFoundError, {"file": "no such file"}),
    ],
)
def test_bad_arguments_are_refused(genomes, error, options):
    with pytest.raises(error):
        written(genomes, **options)


@pytest.mark.parametrize("threads", [1, 3])
def test_an_error_of_the_file_object_comes_through(genomes, threads):
    with pytest.raises(TypeError, match="bytes"):
        genomes.write_hits(io.StringIO(), ["A"] * 5000, threads=threads)


@pytest.mark.parametrize("threads", [1, 3])
def test_writing_stops_on_ctrl_c(tmp_path, threads):
    index = runfold.build(tmp_path / "x.rfx", texts={"a": "ab" * 50_000}, kind="lz77")
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with open(os.devnull, "wb") as out, pytest.raises(KeyboardInterrupt):
        index.write_hits(out, ["a"] * 200_000, threads=threads)  # many minutes, if it went on


def test_files_are_restored_and_replaced_only_with_force(tmp_path):
    texts = {"a": bytes(range(256)), "deep/empty": b""}
    index = runfold.build(tmp_path / "x.rfx", texts=texts)
    out = tmp_path / "out"
    index.restore(out, threads=2)
    assert contents(out) == texts
    (out / "a").write_bytes(b"changed")
    with pytest.raises(OSError, match="already exists"):
        index.restore(out)
    assert (out / "a").read_bytes() == b"changed"
    index.restore(str(out), force=True)
    assert contents(out) == texts


def test_restoring_stays_in_its_folder_and_logs_new_names(tmp_path, caplog):
    index = runfold.build(tmp_path / "x.rfx", sequences={"a": "ACGTA", "../a": "TT"})
    out = tmp_path / "out"
    with pytest.raises(ValueError, match=r"'\.\.'"):
        index.restore(out)
    assert not out.exists()
    with caplog.at_level(logging.INFO, "runfold"):
        index.restore(out, drop_parents=True, width=3)
    assert contents(out) == {"a.fa": b">a\nACG\nTA\n", "a#2.fa": b">../a\nTT\n"}
    assert "'../a' goes to 'a#2.fa'" in caplog.text


def test_restoring_never_replaces_the_index(tmp_path):
    index = runfold.build(tmp_path / "x.rfx", texts={"x.rfx": "text"})
    with pytest.raises(OSError, match="is the index"):
        index.restore(tmp_path, force=True)


def test_distinct_lines_have_their_first_and_last_document(tmp_path):
    versions = {"v1": "n = 1\nm = 0\n", "v2": "n = 2\nn = 3", "v3": "other\nn = 1\n"}
    index = runfold.build(tmp_path / "x.rfx", texts=versions)
    assert index.distinct_lines("n =") == [(0, 2, b"n = 1"), (1, 1, b"n = 2"), (1, 1, b"n = 3")]
    assert [line.text for line in index.distinct_lines(["n ="], max_count=1)] == [
        b"n = 1",
        b"n = 2",
    ]
