"""extract to stdout."""

import random
import shutil
import subprocess
from pathlib import Path

import oracle
import pytest
from program import build, needs_tool, out, refusal


@needs_tool("samtools")
@pytest.mark.parametrize("options", [[], ["--no-text"]])
def test_regions_equal_those_of_samtools(genomes, options):
    shutil.copy(genomes.fasta, "a.fa")
    index = build({}, "a.fa", *options)
    rng = random.Random(5)
    regions = ["g0", "g1:1-60", "g1:1-61", "g2:3000", "g2:3000-", "g3:3900-9999", "g4:1,000-1,200"]
    regions += ["{g5}", "{g5}:1-3", "g6:1-1k", "g6:1.25K-1M", "g7:1e3-1.1E+3", "g8:+2-4"]
    for name, text in genomes.records.items():
        begin = rng.randrange(1, len(text))
        regions += [f"{name}:{begin}-{begin + rng.randrange(300)}", f"{name}:{len(text)}"]
    faidx = ["samtools", "faidx", "a.fa", *regions]
    assert out("extract", index, *regions) == subprocess.check_output(faidx)
    assert out("extract", index, "-w", 7, *regions) == subprocess.check_output([*faidx, "-n", "7"])


def test_all_gives_headers_and_case_back(genomes):
    assert out("extract", genomes.index, "--all") == Path(genomes.fasta).read_bytes()


@pytest.mark.parametrize(("width", "threads"), [(60, 1), (60, 4), (1, 3), (64, 2), (0, 2)])
def test_records_longer_than_a_piece_of_output(width, threads):
    unit = oracle.random_dna(1009)
    records = {"long": unit * 2200, "empty": "", "exact": (unit * 1100)[: 1 << 20], "short": "Ac"}
    index = build({"a.fa": oracle.fasta(records, 1000)})
    printed = out("extract", index, "--all", "--width", width, "-t", threads)
    assert printed == oracle.fasta(records, width or 10**9)


def test_text_is_the_bytes():
    files = {"a": bytes(range(256)), "b": b"", "c": b"One\r\ntwo"}
    index = build(files)
    assert out("extract", index, "--all") == b"".join(files.values())
    assert out("extract", index, "c:1-3", "b", "a:1-2", "a:256") == b"One\x00\x01\xff"


def test_lines_come_back_as_lines():
    index = build({"a": b"one\n\nthree\n", "empty": b"", "b": b"four"}, "--format", "lines")
    assert out("extract", index, "--all") == b"one\n\nthree\nfour\n"
    assert out("extract", index, "a:3", "a:1:2-3") == b"threene"


def test_a_name_as_typed_wins_over_a_range():
    records = {"HLA-A*01:01": "ACGT", "a": "TTTT", "a:1-2": "GG", "gi|5|x#1/2": "CA"}
    index = build({"a.fa": oracle.fasta(records)})
    assert out("extract", index, *records) == oracle.fasta(records)
    assert out("extract", index, "HLA-A*01:01:2-3") == b">HLA-A*01:01:2-3\nCG\n"


@pytest.mark.parametrize("region", ["absent", "g1:99999-", "g1:9-3", "g1:x", ""])
def test_nothing_is_printed_if_any_region_is_bad(genomes, region):
    assert f"'{region}'" in refusal("extract", genomes.index, "g0", region)
