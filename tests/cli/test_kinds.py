"""Every kind behind the same commands, and conversion between them."""

import json
from pathlib import Path

import oracle
import pytest
from program import build, counts, out, refusal, run, table, write

KINDS = [
    (["--kind", "move", "--stride", 3, "--locate-block", 4], {"stride": 3, "locate_block": 4}),
    (["--kind", "compact", "--sample", 7], {"sample": 7, "layout": "four_letters"}),
    (["--kind", "r"], {"sample": 1}),
    (["--kind", "rcsa", "--block-size", 5], {"block_size": 5}),
    (["--kind", "sr"], {"sample": 16, "validity": "area"}),
    (["--kind", "sr", "--sample", 4, "--valid", "none"], {"sample": 4, "validity": "none"}),
    (["--kind", "srcsa", "--sample", 10**9, "--valid", "bits"], {"samples": 2, "validity": "bits"}),
    (["--kind", "lz77"], {"tradeoff": "small"}),
    (["--kind", "lzend", "--tradeoff", "fast", "--with", "tree"], {"tradeoff": "fast"}),
]


@pytest.mark.parametrize(("options", "settings"), KINDS)
def test_a_converted_index_is_a_fresh_one_and_converts_back(options, settings):
    records = oracle.related_genomes(3, 250)
    patterns = oracle.sample_patterns(records, 8)
    write({"patterns.fa": oracle.fasta(patterns)})
    original = build({"a.fa": oracle.fasta(records)})
    run("convert", original, "-o", "small.rfx", "--no-text", *options)
    fresh = build({}, "a.fa", "--no-text", *options, index="fresh.rfx")
    assert Path("small.rfx").read_bytes() == Path(fresh).read_bytes()

    stats = json.loads(out("stats", "small.rfx", "--json"))
    assert stats["kind"] == options[1]
    assert settings.items() <= stats["settings"].items()
    assert stats["bits_per_run"] == pytest.approx(8 * stats["bytes"] / stats["runs"], abs=0.01)
    assert out("verify", "small.rfx") == b"small.rfx: OK\n"
    hits = table("locate", "small.rfx", "-f", "patterns.fa", "--sort")
    assert hits == oracle.bed(records, patterns)

    run("convert", "small.rfx", "-o", "back.rfx")
    assert Path("back.rfx").read_bytes() == Path(original).read_bytes()


@pytest.mark.parametrize("kind", ["compact", "r", "rcsa", "sr", "srcsa", "lz77", "lzend"])
def test_every_kind_prints_what_the_default_prints_on_threads(genomes, kind):
    index = build({}, genomes.fasta, "--kind", kind, "--no-text")
    for command in ["count", "locate", "docs"]:
        patterns = ["-f", genomes.pattern_file, "-t", 3, *(["--sort"] if "lz" in kind else [])]
        assert out(command, index, *patterns) == out(command, genomes.index, *patterns)
    found = oracle.hits_by_pattern(genomes.bed)
    exists = [(name, str(int(name in found))) for name in genomes.patterns]
    assert table("count", index, "-f", genomes.pattern_file, "--exists") == exists
    assert out("extract", index, "--all") == Path(genomes.fasta).read_bytes()


def test_lines_stay_lines_through_conversion():
    build({"log": b"one\n\ntwo\n"}, "--format", "lines", "--no-text", "--kind", "rcsa")
    run("convert", "x.rfx", "-o", "y.rfx")
    assert out("extract", "y.rfx", "--all") == b"one\n\ntwo\n"


def test_conversion_corrects_an_alphabet():
    index = build({"a.fa": b">a\nGATTACA\n"}, "--alphabet", "protein")
    run("convert", index, "-o", "y.rfx", "--alphabet", "dna")
    assert (counts(index, "TGTA"), counts("y.rfx", "TGTA")) == ([0], [1])


def test_conversion_leaves_its_input_alone():
    index = build({"a.txt": b"text"})
    before = Path(index).read_bytes()
    assert "also the input" in refusal("convert", index, "-o", "./" + index, "--kind", "r")
    assert Path(index).read_bytes() == before


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--sample", 4], "add --kind sr"),
        (["--kind", "r", "--valid", "bits"], "add --kind sr"),
        (["--kind", "sr", "--block-size", 8], "add --kind rcsa"),
        (["--kind", "sr", "--balance", 4], "add --kind move"),
        (["--kind", "sr", "--sample", 0], "--sample"),
        (["--kind", "fm"], "auto, move, r, rcsa, sr, srcsa, lz77, lzend or compact"),
        (["--tradeoff", "fast"], "add --kind lz77"),
        (["--with", "trees"], "takes tree"),
    ],
)
def test_a_setting_of_another_kind_is_wrong_usage(options, cause):
    assert cause in refusal("build", "-o", "x.rfx", "-", *options, status=2)


@pytest.mark.parametrize("length", [6000, 50_000])
def test_an_index_larger_than_its_documents_names_a_kind_that_is_smaller(length):
    write({"a.fa": oracle.fasta({"a": oracle.random_dna(length)})})
    assert b"kind sr would be smaller" in run("build", "-o", "x.rfx", "a.fa").stderr
    run("convert", "x.rfx", "-o", "y.rfx", "--kind", "sr")
    assert Path("y.rfx").stat().st_size < Path("x.rfx").stat().st_size


def test_a_small_index_gets_no_advice():
    write({"a.fa": oracle.fasta(oracle.related_genomes(1, 300)) * 500})
    assert b"larger" not in run("build", "-o", "x.rfx", "a.fa").stderr


def test_many_equal_lines_cost_little_each():
    index = build({"log": b"GET /index.html 200\n" * 50_000}, "--format", "lines")
    assert Path(index).stat().st_size < 50_000 * 12
    assert table("locate", index, "200", "--sort")[-1][:3] == ("log:50000", "16", "19")
