"""Input as users bring it, from the file to the answer."""

import bz2
import gzip
import lzma
import os
import subprocess
from pathlib import Path

import oracle
import pytest
from program import (
    HANG,
    SANITIZED,
    build,
    counts,
    files_under,
    needs_tool,
    out,
    refusal,
    run,
    start,
    table,
)

CLEAN = b">a x\nACgtN\n>b\nGGA\n"
SAME_AS_CLEAN = {
    "crlf": b">a x\r\nAC\r\n\r\ngt \r\nN\r\n>b\r\nGGA",
    "cr": CLEAN.replace(b"\n", b"\r"),
    "mark": b"\xef\xbb\xbf" + CLEAN,
    "utf-16": CLEAN.decode().encode("utf-16"),
    "comments": b"\n; note\n> a x\nACgtN\n>b\nGGA\n",
    "gzip members": gzip.compress(CLEAN[:7]) + gzip.compress(CLEAN[7:]),
    "bzip2": bz2.compress(CLEAN),
    "xz": lzma.compress(CLEAN),
    "wrapped fastq": b"@a x\nACg\ntN\n+\n@II\n+I\n@b\nGGA\n+b\n+II\n",
}


def clean_index():
    return Path(build({"clean.fa": CLEAN}, index="clean.rfx")).read_bytes()


@pytest.mark.parametrize("name", SAME_AS_CLEAN)
def test_gives_the_index_of_the_clean_file(name):
    assert Path(build({name: SAME_AS_CLEAN[name]})).read_bytes() == clean_index()


@pytest.mark.parametrize("tool", [pytest.param(t, marks=needs_tool(t)) for t in ["zstd", "bgzip"]])
def test_compressed_stdin(tool):
    run("build", "-o", "x.rfx", "-", stdin=subprocess.check_output([tool, "-c"], input=CLEAN))
    assert Path("x.rfx").read_bytes() == clean_index()


def test_a_named_pipe_with_an_awkward_path():
    pipe = "-a 'b' \"$c\" é.fa"
    os.mkfifo(pipe)
    with start("build", "-o", "x.rfx", "--", pipe) as process:
        Path(pipe).write_bytes(CLEAN)
        assert process.wait(HANG) == 0
    assert Path("x.rfx").read_bytes() == clean_index()


def test_case_is_folded_in_sequences_only():
    index = build({"a.fa": b">a\nacGT\n"})
    assert counts(index, "ACgt", "--strand", "forward") == [1]
    assert out("extract", index, "a") == b">a\nacGT\n"
    assert counts(build({"a.txt": b"acGT."}), "ACgt", "acGT") == [0, 1]


def test_empty_and_one_byte_documents_and_hits_at_the_edges():
    index = build({"first": b"a", "empty": b"", "last": b"ba"})
    assert table("list", index) == [("first", "1"), ("empty", "0"), ("last", "2")]
    hits = table("locate", index, "a", "b", "--sort")
    assert [hit[:2] for hit in hits] == [("first", "0"), ("last", "1"), ("last", "0")]
    assert counts(index, "ab", "aba", "a" * 1000) == [0, 0, 0]
    assert counts(build({"one": b"a"}), "a") == [1]


@pytest.mark.parametrize("unit", ["N", "A", "ACG"])
def test_ten_million_letters_of_a_short_period(unit):
    copies = (300_000 if SANITIZED else 10_000_000) // len(unit)
    index = build({"a.fa": f">a\n{unit * copies}\n".encode()})
    assert counts(index, unit * 50, unit + "T", "--strand", "forward") == [copies - 49, 0]
    assert out("extract", index, f"a:{len(unit) * (copies - 1) + 1}").split()[1] == unit.encode()


def test_no_letter_is_replaced():
    dna = ">a\n" + "ACGT" * 10 + "NRYK-*\n"
    index = build({"a.fa": dna.encode()})
    assert counts(index, "--strand", "forward", "N", "TNRYK-*", "TA" + "RYK") == [1, 1, 0]
    assert out("extract", index, "--all").decode() == dna


def test_rna_pairs_a_with_u_and_proteins_have_no_strands():
    assert table("locate", build({"r.fa": b">r\nGGAUUC\n"}), "AAU") == [
        ("r", "2", "5", "AAU", "0", "-")
    ]
    assert table("locate", build({"p.fa": b">p\nMEFLIPQAT*\n"}), "at") == [
        ("p", "7", "9", "at", "0", ".")
    ]


def test_all_byte_values_in_documents_and_patterns():
    text = bytes(range(256)) * 2 + b"\0\0\n\n"
    index = build({"bytes": text})
    pairs = [text[i : i + 2] for i in range(len(text) - 1)]
    pizza = b"# number=%d length=2 file=bytes forbidden=\n" % len(pairs) + b"".join(pairs)
    expected = [len(list(oracle.offsets(text, pair))) for pair in pairs]
    assert counts(index, "-f", "-", stdin=pizza) == expected
    assert out("extract", index, "bytes") == text


@pytest.mark.parametrize(
    "text", [b"> A quote, in Markdown.\n\nAnd more (text).\n", b"@echo off\r\nset A=1\r\n"]
)
def test_text_that_starts_like_sequences_loses_no_byte(text):
    assert out("extract", build({"file": text}), "--all") == text


def test_repeated_names_become_distinct():
    index = build({"1.fa": b">chr1\nAAC\n", "2.fa": b">chr1\nAAG\n>chr1#2\nAAT\n"})
    found = [row[0] for row in table("locate", index, "AA", "--sort")]
    assert len(set(found)) == 3
    assert out("extract", index, *found).split()[1::2] == [b"AAC", b"AAG", b"AAT"]
    assert out("extract", index, "--all").split()[::2] == [b">chr1", b">chr1", b">chr1#2"]


def test_utf16_text_is_indexed_as_it_is_with_a_warning():
    text = "plain words".encode("utf-16")
    assert b"UTF-16" in run("build", "-o", "x.rfx", "-", stdin=text).stderr
    assert out("extract", "x.rfx", "--all") == text


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("missing.fa", None, "No such file"),
        ("empty.fa", b"", "no documents"),
        ("cut.fa.gz", gzip.compress(oracle.fasta({"r1": oracle.random_dna(999)}))[:-40], "r1"),
        ("cut.fq", b"@r1\nAC\n+\nII\n@r2\nAC\n", "r2"),
        ("uneven.fq", b"@r1\nACGT\n+\nIIIII\n", "r1"),
    ],
    ids=["missing", "empty", "gzip", "fastq", "qualities"],
)
def test_bad_input_is_named_and_writes_no_index(name, data, cause):
    if data is not None:
        Path(name).write_bytes(data)
    before = files_under(".")
    message = refusal("build", "-o", "x.rfx", name)
    assert name in message and cause in message
    assert files_under(".") == before


@pytest.mark.parametrize("output", ["a.fa", "link", "notes", "x.rfx", "no/folder.rfx"])
def test_an_output_path_that_is_an_input_or_no_index_is_left_alone(output):
    build({"a.fa": CLEAN})
    os.symlink("a.fa", "link")
    Path("notes").write_bytes(b"precious")
    before = files_under(".")
    inputs = ["--format", "text", "x.rfx"] if output == "x.rfx" else ["a.fa"]
    assert output in refusal("build", "-o", output, *inputs)
    assert files_under(".") == before
