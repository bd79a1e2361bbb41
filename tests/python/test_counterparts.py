"""Each command has a counterpart in Python, which gives the same."""

import io
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

import runfold

ONE = ">one\nTTGACCGATTACAGGCTAAGCCATGCGTACGTTAGCATCGGATC\n"
TWO = ">two\nCCTGACCGATTACAGGCTAAGCCATGCGTTCGTTAGCATCGAAA\n"
GENE = "GACCGATTACAGGCTAAGCCATGCGTACGTTAGCATCG"


def command(*words):
    done = subprocess.run(
        [os.environ["RUNFOLD"], *map(str, words)], capture_output=True, check=True
    )
    return done.stdout


def rows(*words):
    return [line.split("\t") for line in command(*words).decode().splitlines()]


def written(write, *arguments, **options):
    out = io.BytesIO()
    write(out, *arguments, **options)
    assert out.getvalue()
    return out.getvalue()


def same_file():
    return Path("python.rfx").read_bytes() == Path("command.rfx").read_bytes()


def commit(text):
    Path("repository/notes").write_text(text)
    git = ["git", "-C", "repository", "-c", "user.name=t", "-c", "user.email=t@example.org"]
    subprocess.run([*git, "add", "notes"], check=True)
    subprocess.run([*git, "commit", "-q", "-m", "Write"], check=True)


@pytest.fixture
def index(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("one.fa").write_text(ONE)
    Path("two.fa").write_text(TWO)
    return runfold.build("x.rfx", ["one.fa", "two.fa"], tree=True)


@pytest.fixture
def history(index):
    subprocess.run(["git", "init", "-q", "repository"], check=True)
    commit("milk\n")
    commit("milk\nbread\n")
    return runfold.build("history.rfx", git="repository")


def test_no_command_lacks_a_test_here():
    listed = re.findall(r"^  ([a-z]+)  ", command("--help").decode(), re.MULTILINE)
    assert len(listed) > 20
    assert [name for name in listed if f"test_{name}" not in globals() and name != "help"] == []


def test_build(history):
    command("build", "-o", "command.rfx", "--git", "repository", "--all", "notes")
    runfold.build("python.rfx", "notes", git="repository", all=True)
    assert same_file()
    with pytest.raises(ValueError, match="rev needs git"):
        runfold.build("python.rfx", "one.fa", rev="main")


def test_add(index):
    for path in "python.rfx", "command.rfx":
        command("build", "-o", path, "--group-by", "file", "one.fa")
    command("add", "command.rfx", "two.fa")
    assert len(runfold.build("python.rfx", "two.fa", append=True)) == 2
    assert same_file()


def test_merge(index):
    first = runfold.build("first.rfx", "one.fa", kind="sr", sample=4)
    runfold.build("second.rfx", "two.fa")
    command("merge", "-o", "command.rfx", "first.rfx", "second.rfx")
    assert runfold.merge("python.rfx", [first, "second.rfx"]).stats()["kind"] == "sr"
    assert same_file()
    with pytest.raises(TypeError, match="a list"):
        runfold.merge("python.rfx", "first.rfx")


def test_convert(index):
    command("convert", "x.rfx", "-o", "command.rfx", "--kind", "lz77")
    runfold.convert(index, "python.rfx", kind="lz77")
    assert same_file()


def test_count(index):
    patterns = ["GATTACAGGC", "CGTACGTTAG", "CCCCCCCCCC"]
    printed = command("count", "x.rfx", *patterns, "--mismatches", 1)
    assert written(index.write_counts, patterns, mismatches=1) == printed
    counts = [int(line.split()[1]) for line in printed.splitlines()]
    assert index.count(patterns, mismatches=1).tolist() == counts == [2, 2, 0]
    with pytest.warns(UserWarning, match="not searched"):
        assert index.count(["A", patterns[0], "C"], edits=1).tolist()[::2] == [-1, -1]


@pytest.mark.parametrize("form", ["bed", "sam", "paf", "jsonl"])
def test_locate(index, form):
    printed = command("locate", "x.rfx", "GATTACAGG", "--out", form)
    assert written(index.write_hits, "GATTACAGG", format=form) == printed


def test_align(index):
    assert written(index.write_alignments, GENE, all=True) == command(
        "align", "x.rfx", GENE, "--all"
    )


def test_docs(index):
    assert written(index.write_counts, "CGT", by_document=True) == command("docs", "x.rfx", "CGT")


def test_matrix(index):
    header, row = rows("matrix", "x.rfx", "CGTACG")
    values, _, groups = index.matrix("CGTACG")
    assert (groups, values.tolist()) == (header[1:], [list(map(int, row[1:]))])


def test_amplicons(index):
    pair = "GACCGATTAC", "CGATGCTAAC"
    found = index.with_names(index.amplicons(pair))[["document_name", "start", "end"]].tolist()
    printed = rows("amplicons", "x.rfx", *pair)
    assert found == [(name, int(start), int(end)) for name, start, end, *_ in printed] != []


def test_grep(history):
    printed = command("grep", "history.rfx", "-E", "m.lk")
    assert written(history.write_grep, "m.lk", regex=True) == printed


def test_log(history):
    (change,) = history.log("bread")
    (printed,) = rows("log", "history.rfx", "bread")
    assert change.commit.startswith(printed[0]) and change.path in printed


def test_ms(index):
    assert written(index.write_matching_statistics, file="two.fa") == command(
        "ms", "x.rfx", "-f", "two.fa"
    )


def test_mem(index):
    printed = command("mem", "x.rfx", GENE, "-l", 5, "-p", "all")
    assert written(index.write_mems, GENE, min_length=5, places=None) == printed


def test_extract(index):
    assert index.extract("two", 2, 9) == command("extract", "x.rfx", "two:3-9").split()[1]


def test_list(index):
    assert [[name, str(index.length(name))] for name in index.names] == rows("list", "x.rfx")


def test_stats(index):
    printed = json.loads(command("stats", "x.rfx", "--json"))
    assert index.stats() == {key: value for key, value in printed.items() if "bits_per" not in key}
    assert index.stats_as_html().encode() == command("stats", "x.rfx", "--html")


def test_array(index):
    assert index.tree.sa[:].tolist() == list(map(int, command("array", "x.rfx", "sa").split()))


def test_repeats(index):
    found = index.with_names(index.tree.repeats(9))[["document_name", "start"]].tolist()
    assert found == [(row[0], int(row[1])) for row in rows("repeats", "x.rfx", "-l", 9)] != []


def test_mums(index):
    found = index.with_names(index.mums(9))[["document_name", "start"]].tolist()
    printed = rows("mums", "x.rfx", "-l", 9, "--by", "group")
    assert found == [(row[0], int(row[1])) for row in printed] != []


def test_measure(index):
    printed = json.loads(command("measure", "--json", "one.fa", "two.fa"))
    assert runfold.measure(["one.fa", "two.fa"])._asdict() == pytest.approx(printed, rel=1e-2)


def test_verify(index):
    assert command("verify", "x.rfx") == b"x.rfx: OK\n"
    index.verify()


def test_bench(index):
    Path("patterns").write_text("CGT\nGATTACA\n")
    printed = json.loads(command("bench", "x.rfx", "locate", "-f", "patterns"))
    timing = runfold.time_search(index, ["CGT", "GATTACA"], locate=True)
    assert timing[1:] == (printed["occurrences"], printed["position_sum"])
    assert runfold.time_search(index, "GATTACA").occurrences == 2
    assert runfold.time_extract(index, 5, 7).occurrences == 7
