"""Indexes without samples and text: what they answer, and how they refuse the rest."""

import os
from pathlib import Path

import oracle
import pytest
from program import build, counts, out, refusal, run, stats, table, write

KINDS = ["move", "compact", "r", "rcsa", "sr", "srcsa"]
SMALL = {"a.fa": b">a\nGATTACAggNNNRT\n>b\nTTGTAATC\n"}
NO_SAMPLES, NO_TEXT, NO_TREE = "has no samples", "has no text", "has no tree"


@pytest.mark.parametrize("options", [*([kind] for kind in KINDS), ["move", "--stride", 3]])
def test_count_ms_and_mem_equal_those_of_the_full_index(genomes, options):
    index = build({}, genomes.fasta, "--count-only", "--kind", *options)
    hits = oracle.hits_by_pattern(genomes.bed)
    assert counts(index, "-f", genomes.pattern_file) == [hits[name] for name in genomes.patterns]
    for command, *words in [
        ["count", "--exists", "--map"],
        ["count", "--max-hits", 3, "--strand", "forward"],
        ["ms"],
        ["mem", "-l", 9, "-c", 2],
    ]:
        words += ["-f", genomes.pattern_file]
        assert out(command, index, *words) == out(command, genomes.index, *words) != b""
    assert out("list", index) == out("list", genomes.index)
    assert out("verify", index) == b"x.rfx: OK\n"


@pytest.mark.parametrize("kind", KINDS)
def test_conversion_and_merging_give_a_fresh_one_which_is_smaller(genomes, kind):
    options = ["--kind", kind, "--count-only"]
    index = build({}, genomes.fasta, *options)
    for words in [["convert", genomes.index], ["merge", genomes.index]]:
        run(*words, "-o", "y.rfx", *options)
        assert Path("y.rfx").read_bytes() == Path(index).read_bytes()
    ours, bare = stats(index), stats(build({}, genomes.fasta, "--kind", kind, "--no-text"))
    assert (ours["count_only"], ours["has_text"], bare["count_only"]) == (True, False, False)
    assert not {"text", "landmarks", "samples", "phi", "case"} & set(ours["sections"])
    assert ours["bytes"] == sum(ours["sections"].values()) < bare["bytes"]


@pytest.mark.parametrize("kind", KINDS)
def test_other_commands_name_what_is_missing_before_they_print_or_create_anything(kind):
    index = build(SMALL, "--count-only", "--kind", kind)
    for missing, command, *words in [
        (NO_SAMPLES, "locate", "TTA"),
        (NO_SAMPLES, "locate", "TTA", "--out", "sam"),
        (NO_SAMPLES, "locate", "CCCC", "--out", "paf"),
        (NO_SAMPLES, "count", "TTAC", "--mismatches", 1),
        (NO_SAMPLES, "count", "TTAC", "--edits", 1),
        (NO_SAMPLES, "count", "TTRC", "--iupac"),
        (NO_SAMPLES, "docs", "CCCC"),
        (NO_SAMPLES, "mem", "GATTACA", "-l", 3, "-p", 1),
        (NO_SAMPLES, "bench", "locate", "-f", "a.fa"),
        (NO_TEXT, "bench", "extract", "--length", 2, "--number", 2),
        (NO_TEXT, "extract", "a:1-2"),
        (NO_TEXT, "extract", "--all"),
        (NO_TEXT, "extract", "--all", "-C", "folder"),
        (NO_TEXT, "convert", "-o", "y.rfx"),
        (NO_TEXT, "merge", index, "-o", "y.rfx"),
        (NO_TREE, "array", "sa"),
        (NO_TREE, "repeats"),
        (NO_TREE, "mums"),
    ]:
        message = refusal(command, index, *words)
        assert f"x.rfx: the index is count-only, and so {missing}" in message, (command, words)
    for words in [["TTA"], ["-c", "CCCC"], ["--distinct", "TTA"]]:
        assert NO_SAMPLES in refusal("grep", index, *words, status=2)
    assert sorted(os.listdir()) == ["a.fa", index]


@pytest.mark.parametrize("kind", KINDS)
def test_text_is_counted_too(kind):
    documents = oracle.revisions("abcdefgh XYZ\n", 5, 400)
    files = {name: text.encode() for name, text in documents.items()}
    index = build(files, "--count-only", "--kind", kind)
    patterns = {pattern: pattern for pattern in ["a", "X ", "abc", "x", documents["v2"][50:70]]}
    hits = oracle.hits_by_pattern(oracle.plain_bed(documents, patterns))
    assert counts(index, *patterns) == [hits[pattern] for pattern in patterns]
    assert out("verify", index) == b"x.rfx: OK\n"
    assert NO_TEXT in refusal("grep", index, "", status=2)


@pytest.mark.parametrize("kind", KINDS)
def test_what_is_added_is_count_only_too(kind):
    index = build(SMALL, "--count-only", "--kind", kind)
    write({"b.fa": b">c\nGGATTACC\n"})
    run("add", index, "b.fa")
    assert counts(index, "GATTAC", "ACC") == [3, 1]
    assert table("list", index) == [("a", "14"), ("b", "8"), ("c", "8")]
    assert NO_TEXT in refusal("extract", index, "c")
    assert out("verify", index) == b"x.rfx: OK\n"


def test_one_count_only_shard_makes_a_manifest_count_only():
    full = build({"b.fa": b">c\nGGATTACC\n"}, index="full.rfx")
    run("merge", "--link", "-o", "both.rfx", full, build(SMALL, "--count-only"))
    assert stats("both.rfx")["count_only"]
    assert counts("both.rfx", "GATTAC") == [3]
    assert NO_SAMPLES in refusal("locate", "both.rfx", "GGATTACC")
    assert NO_TEXT in refusal("extract", "both.rfx", "--all")
    assert NO_TEXT in refusal("extract", "both.rfx", "--all", "-C", "folder")
    assert not Path("folder").exists()
    assert NO_TEXT in refusal("merge", "-o", "y.rfx", full, "x.rfx")
    assert not Path("y.rfx").exists()


def test_max_size_keeps_it_count_only(genomes):
    size = Path(build({}, genomes.fasta, "--count-only", "--kind", "compact")).stat().st_size
    built = stats(build({}, genomes.fasta, "--count-only", "--max-size", size))
    assert (built["kind"], built["count_only"]) == ("compact", True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--kind", "lz77"], "counts by locating"),
        (["--kind", "lzend"], "counts by locating"),
        (["--with", "tree"], "cannot have the tree"),
        (["--locate-block", 4], "does not locate"),
        (["--kind", "compact", "--sample", 4], "does not locate"),
    ],
)
def test_options_that_need_more_are_refused(options, cause):
    write(SMALL)
    assert cause in refusal("build", "-o", "x.rfx", "a.fa", "--count-only", *options, status=2)
    assert os.listdir() == ["a.fa"]


def test_merging_to_count_only_drops_the_tree():
    run("merge", "-o", "y.rfx", build(SMALL, "--with", "tree"), "--count-only")
    assert (stats("y.rfx")["count_only"], stats("y.rfx")["has_tree"]) == (True, False)
