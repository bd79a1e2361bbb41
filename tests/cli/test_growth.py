"""add, merge, and builds under a cap on memory."""

import gzip
import json
import os
import random
import re
import shutil
import signal
from pathlib import Path

import oracle
import pytest
from program import SANITIZED, build, counts, out, refusal, run, start, table, write

TO_BASES = bytes(b"ACGT"[byte % 4] for byte in range(256))
CAP = ["--memory", "30M"]


def unrelated(lengths):
    chooser = random.Random(1)
    records = (chooser.randbytes(length).translate(TO_BASES) for length in lengths)
    return b"".join(b">r%d\n%b\n" % pair for pair in enumerate(records))


def shards(index):
    return json.loads(out("stats", index, "--json"))["shards"]


def test_add_and_merge_give_what_one_build_gives(genomes):
    records = list(genomes.records.items())
    write({"a.fa": oracle.fasta(dict(records[:7])), "b.fa": oracle.fasta(dict(records[7:]))})
    options = ["--kind", "sr", "--sample", 5, "--group-by", "record"]
    whole = build({}, "a.fa", "b.fa", *options, index="whole.rfx")
    for name in "ab":
        build({}, f"{name}.fa", "--kind", "sr", "--sample", 5, index=f"{name}.rfx")
    run("merge", "--link", "-o", "linked.rfx", "a.rfx", "b.rfx")
    assert table("locate", "linked.rfx", "-f", genomes.pattern_file, "--sort") == genomes.bed
    run("merge", "-o", "merged.rfx", "linked.rfx")
    shutil.copy("a.rfx", "grown.rfx")
    run("add", "grown.rfx", "b.fa")
    assert Path("grown.rfx").read_bytes() == Path(whole).read_bytes()
    run("add", "a.rfx", "b.fa", "--as-shard")
    assert "not the file that was linked" in refusal("count", "linked.rfx", "ACGT")
    assert shards("a.rfx") == 2
    for words in [["docs", "ACGTA"], ["grep", "-c", "ACGT"], ["extract", "--all"], ["list"]]:
        assert out(words[0], "a.rfx", *words[1:]) == out(words[0], whole, *words[1:])
    run("merge", "-o", "a.rfx", "a.rfx")
    assert Path("a.rfx").read_bytes() == Path("merged.rfx").read_bytes() == Path(whole).read_bytes()


def test_merge_changes_only_the_settings_that_are_given():
    index = build({"a": b"text"}, "--kind", "sr", "--valid", "bits", "--with", "tree", "--no-text")
    run("merge", "-o", index, index, "--sample", 64)
    stats = json.loads(out("stats", index, "--json"))
    assert (stats["kind"], stats["has_tree"], stats["has_text"]) == ("sr", True, False)
    assert {"sample": 64, "validity": "bits"}.items() <= stats["settings"].items()
    run("merge", "-o", index, build({}, "a", "--kind", "r", index="r.rfx"), "--kind", "sr")
    assert json.loads(out("stats", index, "--json"))["settings"]["sample"] == 16


def test_a_failed_or_killed_add_leaves_the_index_alone():
    index = build({"a.fa": b">a\nGATTACA\n"})
    before = Path(index).read_bytes()
    assert "both sequences and text" in refusal("add", index, "-", stdin=b"plain words\n")
    assert "missing.rfx" in refusal("add", "missing.rfx", "a.fa")
    with start("add", index, "-") as process:
        process.stdin.write(unrelated([300_000]))
        process.stdin.flush()
        process.send_signal(signal.SIGKILL)
    assert Path(index).read_bytes() == before
    assert sorted(os.listdir()) == ["a.fa", index]


def test_an_index_of_text_takes_any_file_as_text():
    index = build({"notes": b"words\n"})
    run("add", index, "-", stdin=b">a\nGATTACA\n")
    assert counts(index, ">a\nGAT") == [1]


def test_a_cap_gives_one_shard_and_an_interrupted_build_resumes_on_any_threads():
    genome = unrelated([150_000]).split()[1]
    records = b"".join(b">g%d\n%b\n" % (i, genome[i * 99 :] + genome[: i * 77]) for i in range(110))
    write({"a.fa": records, "scratch/keep": b""})
    options = ["-o", "x.rfx", *CAP, "--tmp-dir", "scratch", "--format", "fasta", "a.fa"]
    options += ["--group-by", "record"]  # which is the default only without the second input
    cut_off = gzip.compress(b">z\n" + b"ACGT" * 999)[:-9]
    assert "in batches" in refusal("build", *options, "-", stdin=cut_off)
    assert not Path("x.rfx").exists()
    assert b"were finished before" in run("build", *options, "-t", 1).stderr
    assert os.listdir("scratch") == ["keep"]
    assert shards("x.rfx") == 1
    run("build", "-o", "y.rfx", *CAP, "a.fa", "-t", 3)
    assert Path("x.rfx").read_bytes() == Path("y.rfx").read_bytes()
    whole = build({}, "a.fa", index="whole.rfx")
    pattern = genome[2000:2020].decode()
    for words in [["locate", pattern], ["extract", "--all"]]:
        assert out(words[0], "x.rfx", *words[1:]) == out(words[0], whole, *words[1:])


def test_an_index_that_cannot_fit_the_cap_has_shards_and_names_the_cap_that_would_do():
    records = unrelated([20_000] * 15 + [60_000, 5, 0, 70_000])
    write({"a.fa": records})
    words = ["build", "-o", "x.rfx", "--kind", "move", "a.fa"]
    (needed,) = re.findall(
        rb"one shard needs a memory cap of about (\d+M)", run(*words, *CAP).stderr
    )
    assert 1 < shards("x.rfx") < 8
    assert out("extract", "x.rfx", "--all", "-w", 0) == records.replace(b"\n\n", b"\n")
    assert sorted(os.listdir()) == ["a.fa", "x.rfx"]
    run(*words, "--memory", needed.decode())
    assert shards("x.rfx") == 1


def test_a_build_warns_of_shards_before_its_input_ends_and_fills_them():
    records = unrelated([20_000] * 40)
    words = ["build", "-o", "x.rfx", "--kind", "move", *CAP, "--format", "fasta"]
    write({"a.fa": records * 2, "b.fa": records})
    cut_off = gzip.compress(b">z\n" + b"ACGT" * 999)[:-9]
    assert "too many for one shard" in refusal(*words, "a.fa", "-", stdin=cut_off)
    run(*words, "b.fa")
    assert shards("x.rfx") <= 8


def test_an_add_that_cannot_fit_the_cap_keeps_the_old_shard_and_adds_one():
    records = unrelated([80_000, 80_000]).split(b">")
    index = build({"a.fa": b">" + records[1]}, "--kind", "move")
    assert b"several shards" in run("add", index, *CAP, "-", stdin=b">" + records[2]).stderr
    assert shards(index) == 2
    assert out("extract", index, "--all", "-w", 0) == b">".join(records)


@pytest.mark.parametrize("length", [200_000, 900_000])
def test_a_cap_too_small_for_a_document_says_what_is_enough(length):
    write({"a.fa": unrelated([100, length, 100])})
    words = ["build", "-o", "x.rfx", "--kind", "move", "a.fa"]
    needed = re.search(r"'r1' needs a memory cap of about (\d+M)", refusal(*words, *CAP))
    assert needed
    assert os.listdir() == ["a.fa"]
    if not SANITIZED:
        run(*words, "--memory", needed[1])


@pytest.mark.parametrize("options", [[], ["--as-shard"]])
def test_add_tells_of_the_names_that_it_numbers(options):
    index = build({"a.fa": b">k1\nACGT\n>k0\nAC\n>k0\nAC\n"})
    said = run("add", index, *options, "-", stdin=b">k1\nGGCC\n").stderr
    assert b"1 repeated name got a number to tell it apart, as in 'k1#2'" in said
    assert b"k0" not in said


def test_merge_keeps_proteins_and_nucleotides_apart():
    dna = build({"a.fa": b">a\nGATTACAGATTACA\n"}, index="dna.rfx")
    protein = build({"b.fa": b">b\nMKVLEEFPQILWHE\n"}, index="protein.rfx")
    message = refusal("merge", "-o", "x.rfx", dna, protein)
    assert "dna.rfx holds dna but protein.rfx holds protein" in message
    run("merge", "-o", "x.rfx", dna, protein, "--alphabet", "dna")
    assert counts("x.rfx", "TGTAATC") == [2]


def test_sizes_are_checked():
    assert "at least" in refusal("build", "-o", "x.rfx", "--memory", "1M", "-")
    for size in ["0", "-1G", "lots", "5X", "1e3"]:
        assert "500M" in refusal("build", "-o", "x.rfx", f"--memory={size}", "-", status=2)
    assert "nowhere" in refusal("build", "-o", "x.rfx", "--tmp-dir", "nowhere", "-")
    assert "--kind" in refusal("build", "-o", "x", "--max-size", "1G", "--kind", "r", "-", status=2)
    assert (
        b"stride 8"
        in run("build", "-o", "x", "--max-size", "1.5MiB", "-", stdin=b">a\nAC\n").stderr
    )


def test_an_add_during_a_merge_in_place_is_not_lost():
    index = build({"a.fa": unrelated([20_000] * 9), "b.fa": b">b\nACGT\n"})
    with start("merge", "-o", index, index) as merging:
        run("add", index, "b.fa")
        message = merging.communicate()[1]
    assert merging.returncode == 0 or b"try again" in message
    assert len(table("list", index)) == 11


def test_sources_that_disagree_on_the_alphabet_have_it_decided_anew():
    write({"n.fa": b">n\nNNNN\n", "rna.fa": b">rna\nACCGUUU\n"})
    first, second = (build({}, f"{name}.fa", index=f"{name}.rfx") for name in ["n", "rna"])
    run("merge", "-o", "both.rfx", first, second)
    assert b"look like rna" in run("add", first, "rna.fa", "--as-shard").stderr
    run("merge", "-o", first, first)
    assert counts("both.rfx", "ACGGU") == counts(first, "ACGGU") == [1]
    assert b"\tACCGT\t" in out("locate", first, "ACGGU", "--out", "sam")


def test_no_command_replaces_a_shard_that_it_reads():
    shard = build({"a": b"text"})
    run("merge", "--link", "-o", "all.rfx", shard)
    assert "is a shard of" in refusal("convert", "all.rfx", "-o", shard)
    assert "is a shard of" in refusal("merge", "-o", shard, "all.rfx")


def test_shards_that_were_left_are_no_input_and_are_cleared():
    write(
        {"in/a": b"text", "in/x.rfx.tmp-shards-0/1.shard": b"old", "x.rfx.tmp-shards/1.shard": b""}
    )
    run("build", "-o", "x.rfx", "in")
    assert table("list", "x.rfx") == [("in/a", "4")]
    assert sorted(os.listdir()) == ["in", "x.rfx"]
