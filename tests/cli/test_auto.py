"""The kind that a build chooses by itself, and within --max-size."""

from pathlib import Path

import oracle
import pytest
from program import build, refusal, run, stats, table, write

DNA = oracle.random_dna(30_000)
PROTEINS = oracle.revisions("ACDEFGHIKLMNPQRSTVWY", 1, 20_000)
VARIED = {"a.fa": oracle.fasta({"a": DNA})}


@pytest.mark.parametrize(
    ("files", "options", "kind"),
    [
        ({"a.fa": oracle.fasta(oracle.related_genomes(20, 2000))}, [], "move"),
        (VARIED, [], "compact"),
        (VARIED, ["--kind", "auto", "--no-text"], "compact"),
        (VARIED, ["--count-only"], "compact"),
        (VARIED, ["--with", "tree"], "move"),
        ({"a.fa": oracle.fasta({"a": DNA.replace("T", "U")})}, [], "compact"),
        ({"a.fa": oracle.fasta(oracle.draft_genomes(2, 15_000))}, [], "compact"),
        ({"a.txt": DNA.encode() + b"\n"}, ["--format", "lines"], "compact"),
        ({"a.fa": oracle.fasta(PROTEINS)}, [], "sr"),
        ({"a.txt": PROTEINS["v0"].lower().encode()}, [], "sr"),
    ],
)
def test_auto_says_what_it_chose_and_writes_what_that_kind_writes(files, options, kind):
    write(files)
    assert f"chose kind {kind}\n".encode() in run("build", "-o", "x.rfx", *options, *files).stderr
    assert stats("x.rfx")["kind"] == kind
    others = [option for option in options if option not in ("--kind", "auto")]
    assert b"chose" not in run("build", "-o", "y.rfx", "--kind", kind, *others, *files).stderr
    chosen, named = stats("x.rfx"), stats("y.rfx")
    for report in (chosen, named):  # The header of one also says that its kind was chosen.
        del report["bytes"], report["sections"]["header"]
        del report["bits_per_symbol"], report["bits_per_run"]
    assert chosen == named


def test_auto_chooses_again_as_an_index_grows_and_a_named_kind_stays():
    write({**VARIED, "tiny.fa": b">tiny\nACGT\n"})
    for options, grown in [([], "compact"), (["--kind", "move"], "move")]:
        assert stats(build({}, "tiny.fa", *options, index="x.rfx"))["kind"] == "move"
        run("add", "x.rfx", *VARIED)
        assert stats("x.rfx")["kind"] == grown


@pytest.mark.parametrize(
    ("option", "value"),
    [("balance", 8), ("balance", 2), ("stride", 1), ("stride", 2), ("locate-block", 4)],
)
def test_a_setting_of_move_selects_move_even_at_its_default(option, value):
    built = stats(build(VARIED, f"--{option}", value))
    assert (built["kind"], built["settings"][option.replace("-", "_")]) == ("move", value)


def test_a_setting_of_several_kinds_needs_one_named():
    message = refusal("build", "-o", "x.rfx", "-", "--sample", 4, status=2)
    assert "add --kind sr, srcsa or compact" in message


def test_convert_chooses_anew_while_add_and_merge_keep_the_kind():
    index = build(VARIED, "--kind", "r")
    assert b"chose kind compact" in run("convert", index, "-o", "y.rfx").stderr
    write({"b.fa": b">b\nGATTACA\n"})
    run("add", "y.rfx", "b.fa")
    assert "lf" not in stats("y.rfx")["sections"]
    run("merge", "-o", "z.rfx", index, "y.rfx")
    assert stats("z.rfx")["kind"] == "r"
    run("merge", "-o", "z.rfx", index, "y.rfx", "--kind", "auto")
    assert stats("z.rfx")["kind"] == "compact"


def test_shards_that_chose_different_kinds_answer_as_one():
    records = {"a": DNA, "b": DNA[:500]}
    shards = [
        build({f"{name}.fa": oracle.fasta({name: text})}, index=f"{name}.rfx")
        for name, text in records.items()
    ]
    assert [stats(shard)["kind"] for shard in shards] == ["compact", "move"]
    run("merge", "--link", "-o", "x.rfx", *shards)
    patterns = oracle.sample_patterns(records, 40)
    write({"patterns.fa": oracle.fasta(patterns)})
    assert table("locate", "x.rfx", "-f", "patterns.fa", "--sort") == oracle.bed(records, patterns)


@pytest.mark.parametrize("sample", [4, 16, 64])
def test_max_size_reaches_compact_with_the_most_samples_that_fit(sample):
    wanted = Path(build(VARIED, "--kind", "compact", "--sample", sample)).read_bytes()
    built = run("build", "-o", "y.rfx", "--max-size", len(wanted), "a.fa")
    assert b"the fastest that fits is kind compact" in built.stderr
    assert Path("y.rfx").read_bytes() == wanted
