"""list, stats, verify and bench."""

import json
import os

import pytest
from program import build, out, refusal, table, write


def test_list(genomes):
    assert table("list", genomes.index) == [(n, str(len(s))) for n, s in genomes.records.items()]


def test_stats(genomes):
    stats = json.loads(out("stats", genomes.index, "--json"))
    length = sum(map(len, genomes.records.values()))
    assert (stats["kind"], stats["alphabet"], stats["sigma"]) == ("move", "dna", 5)
    assert (stats["documents"], stats["length"]) == (len(genomes.records), length)
    assert stats["bytes"] == os.path.getsize(genomes.index) == sum(stats["sections"].values())
    assert stats["bits_per_symbol"] == pytest.approx(8 * stats["bytes"] / length, rel=1e-3)
    assert stats["bits_per_run"] == pytest.approx(8 * stats["bytes"] / stats["runs"], rel=1e-3)

    lines = [line.split() for line in out("stats", genomes.index).decode().splitlines()]
    for key in ["kind", "documents", "length", "runs", "bytes"]:
        assert [key, str(stats[key])] in lines


def test_stats_of_an_empty_document_are_valid_json():
    stats = json.loads(out("stats", build({"a.fa": b">a\n"}), "--json"))
    assert (stats["documents"], stats["length"], stats["bits_per_symbol"]) == (1, 0, 0)


def test_verify(genomes):
    assert out("verify", genomes.index).decode() == f"{genomes.index}: OK\n"


@pytest.mark.parametrize("calls", [[], ["--one-by-one"], ["--no-verify"]])
@pytest.mark.parametrize(("strand", "threads"), [("both", 1), ("forward", 3)])
def test_bench_delivers_every_hit(genomes, calls, strand, threads):
    hits = [row for row in genomes.bed if strand == "both" or row[5] == "+"]
    write({"empty.fa": b">empty\n"})
    options = ["-f", "empty.fa", "-f", genomes.pattern_file, "--strand", strand, "-t", threads]
    for query in ["count", "locate"]:
        result = json.loads(out("bench", genomes.index, query, *options, *calls))
        assert result["patterns"] == len(genomes.patterns) + 1
        assert result["occurrences"] == len(hits)
        assert isinstance(result["seconds"], float)
    assert result["position_sum"] == sum(int(row[1]) for row in hits)


@pytest.mark.parametrize("calls", [[], ["--one-by-one"]])
def test_bench_extracts_from_documents_that_are_long_enough(calls):
    bench = ["bench", build({"a": b"x", "b": b"0123456789", "c": b""}), "extract", *calls]
    result = json.loads(out(*bench, "--length", 10, "--number", 500, "-t", 2))
    assert (result["patterns"], result["occurrences"], result["bytes"]) == (500, 500, 5000)
    assert "smaller length" in refusal(*bench, "--length", 11, "--number", 1)
