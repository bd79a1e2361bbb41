"""ms, mem, inexact search and the formats of alignments."""

import json
import os
import re
import subprocess

import pytest
from program import build, counts, needs_tool, out, refusal, run, table, write

GENOMES = b">one\nTTGACCGATTACAGGCTAAGCC\n>(two)\nGGCTTAGCCTGAATCGGTCAA\n>none\n"
READS = b">exact\nGACCGATTACAGG\n>far\nCCCCCCCCCCCC\n>empty\n>@gap\nGACCGATCAGGCT\n"


@pytest.fixture
def index():
    write({"reads.fa": READS})
    return build({"a.fa": GENOMES})


def test_ms_and_mem(index):
    assert table("ms", index, "GATTCAN", "AATC") == [
        ("GATTCAN", "6,5,4,3,2,1,0"),
        ("AATC", "4,3,2,1"),
    ]
    assert table("ms", index, "-f", "reads.fa")[2] == ("empty", "")
    assert table("mem", index, "-f", "reads.fa", "-l", 7) == [
        ("exact", "0", "13", "1"),
        ("@gap", "0", "7", "2"),
        ("@gap", "6", "13", "1"),
    ]
    assert table("mem", index, "GACCGATTACAGG", "-l", 8, "-c", 2, "-p", "all") == [
        ("GACCGATTACAGG", "0", "8", "2", "one:+:2", "(two):-:11")
    ]
    assert len(table("mem", index, "GACCGATT", "-l", 8, "-p", 1)[0]) == 5


@pytest.mark.parametrize("errors", ["--mismatches", "--edits"])
def test_a_bidirectional_index_finds_the_same_near_hits(index, errors):
    both = build({"a.fa": GENOMES}, "--bidirectional", index="both.rfx")
    assert json.loads(out("stats", both, "--json"))["bidirectional"]
    query = "GACCGATCACAGG", "TTAGCCTGTATC", errors, 2
    assert out("locate", both, *query) == out("locate", index, *query) != b""


def test_a_long_tandem_repeat_has_a_match_at_every_period() -> None:
    """Searching each of these matches anew would take 10^11 steps."""
    index = build({"a.fa": b">a\nC" + b"A" * 300_000 + b"G\n"})
    write({"r.fa": b">r\n" + b"A" * 600_000 + b"\n"})
    lines = (b"r\t%d\t%d\t1\ta:+:1\n" % (at, at + 300_000) for at in range(300_001))
    assert out("mem", index, "-f", "r.fa", "-p", 1) == b"".join(lines)


def test_a_file_of_reads_without_its_option_gets_a_warning(index):
    assert b"put -f before it" in run("mem", index, "reads.fa").stderr
    assert run("mem", index, "GATTACA", "-l", 5).stderr == b""


def test_count_locate_and_docs_agree_on_inexact_hits(index):
    assert table("locate", index, "GATTTCAGG", "--mismatches", 1) == [
        ("one", "6", "15", "GATTTCAGG", "1", "+")
    ]
    assert counts(index, "-f", "reads.fa", "--edits", 2) == [2, 0, 0, 2]
    assert table("docs", index, "ccgRYt", "--iupac") == [
        ("ccgRYt", "one", "1"),
        ("ccgRYt", "(two)", "1"),
    ]
    best = table("locate", index, "GACCGATTCAGG", "--edits", 1, "--max-hits", 1)
    assert [(row[0], row[4]) for row in best] == [("(two)", "0")]
    assert "'ACG' has 3 letters" in refusal("count", index, "ACG", "--mismatches", 3)
    assert "not both" in refusal("count", index, "A", "--mismatches", 1, "--edits", 1, status=2)


@needs_tool("samtools")
def test_samtools_takes_sam_and_finds_the_same_distances(index):
    sam = out("locate", index, "-f", "reads.fa", "--edits", 2, "--out", "sam")
    rows = [line.split("\t") for line in sam.decode().splitlines() if line[0] != "@"]
    assert [row[:4] for row in rows] == [
        ["exact", "0", "one", "3"],
        ["exact", "272", "%28two%29", "8"],
        ["far", "4", "*", "0"],
        ["empty", "4", "*", "0"],
        ["%40gap", "256", "one", "3"],
        ["%40gap", "16", "%28two%29", "6"],
    ]
    write({"x.sam": sam, "b.fa": GENOMES.replace(b"(two)", b"%28two%29").split(b">none")[0]})
    for words in [["sort", "-o", "x.bam", "x.sam"], ["calmd", "x.sam", "b.fa"]]:
        assert subprocess.run(["samtools", *words], capture_output=True, check=True).stderr == b""


def test_paf_and_jsonl(index):
    paf, reverse = table("locate", index, "GACCGATCAGGCT", "--edits", 2, "--out", "paf")
    assert "\t".join(reverse[1:14]) == "13\t0\t13\t-\t(two)\t21\t5\t19\t13\t14\t255\ttp:A:P\tNM:i:1"
    assert "\t".join(paf[1:14]) == "13\t0\t13\t+\tone\t22\t2\t17\t13\t15\t255\ttp:A:S\tNM:i:2"
    assert sum(map(int, re.findall(r"(\d+)D", paf[14]))) == 2

    name = os.fsdecode(b'caf\xc3\xa9 "\\\t\xff')
    text = build({name: b"a needle"}, index="text.rfx")
    assert json.loads(out("locate", text, "needle", "--out", "jsonl")) == {
        "document": name,
        "start": 2,
        "end": 8,
        "name": "needle",
        "errors": 0,
        "strand": ".",
        "cigar": "6M",
    }


@pytest.mark.parametrize(
    "words", [["ms"], ["mem", "-l", 9, "-p", 3], ["locate", "--iupac", "--out", "sam"]]
)
def test_output_does_not_depend_on_threads(genomes, words):
    given = [*words, genomes.index, "-f", genomes.pattern_file]
    assert out(*given, "-t", 3) == out(*given, "-t", 1) != b""
