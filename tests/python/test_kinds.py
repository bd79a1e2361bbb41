"""The compact kind, the choice of a kind and count-only indexes, from Python."""

import io
import os
import random

import pytest

import runfold

DNA = "".join(random.Random(1).choices("ACGT", k=30_000))
CONTIGS = {f"c{i}": DNA[90 * i : 90 * i + 200] + "RN"[i % 2] * (i % 40) for i in range(300)}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def forward_hits(patterns):
    return [
        (number, document, start, start + len(pattern), 1, 0)
        for number, pattern in enumerate(patterns)
        for document, text in enumerate(CONTIGS.values())
        for start in range(len(text))
        if text.startswith(pattern, start)
    ]


@pytest.mark.parametrize("options", [{}, {"text": False, "sample": 3}, {"tree": True}])
@pytest.mark.parametrize("mapped", [False, True])
@pytest.mark.filterwarnings("ignore:.*matches only itself")
def test_compact_contigs_equal_a_scan(options, mapped):
    runfold.build("x.rfx", sequences=CONTIGS, alphabet="dna", kind="compact", **options)
    index = runfold.open("x.rfx", map=mapped)
    patterns = ["GATT", "AR", "N" * 38, "RN", DNA[500:560], CONTIGS["c7"]]
    hits = index.locate(patterns, both_strands=False, sort=True)
    assert hits.tolist() == forward_hits(patterns)
    assert index.extract_many(hits) == [patterns[number].encode() for number in hits["pattern"]]
    assert {name: index.extract(name).decode() for name in index.names} == CONTIGS


@pytest.mark.parametrize(
    ("options", "kind"),
    [
        ({"sequences": {"a": DNA[:500]}}, "move"),
        ({"sequences": {"a": DNA}}, "compact"),
        ({"texts": {"a": DNA}, "kind": "auto"}, "compact"),
        ({"texts": {"a": random.Random(1).randbytes(20_000)}}, "sr"),
        ({"sequences": {"a": DNA}, "balance": 8}, "move"),
        ({"sequences": {"a": DNA}, "stride": 2}, "move"),
        ({"sequences": {"a": DNA}, "locate_block": 4}, "move"),
        ({"sequences": {"a": DNA}, "max_size": 150_000}, "compact"),
    ],
)
def test_the_kind_that_is_chosen(options, kind):
    assert runfold.build("x.rfx", **options).stats()["kind"] == kind


@pytest.mark.parametrize("kind", ["auto", "move", "compact", "r", "rcsa", "sr", "srcsa"])
def test_a_count_only_index_counts_and_names_what_else_is_missing(kind):
    full = runfold.build("full.rfx", sequences=CONTIGS, alphabet="dna")
    index = runfold.build("x.rfx", sequences=CONTIGS, alphabet="dna", kind=kind, count_only=True)
    assert (index.stats()["count_only"], full.stats()["count_only"]) == (True, False)
    assert index.count("GATT", both_strands=False) == len(forward_hits(["GATT"]))
    read = DNA[100:140] + DNA[900:930]
    assert index.matching_statistics(read).tolist() == full.matching_statistics(read).tolist()
    assert index.mems(read).tolist() == full.mems(read).tolist() != []
    written = io.BytesIO()
    for missing, call in [
        ("samples", lambda: index.locate("GATT")),
        ("samples", lambda: index.docs("GATT")),
        ("samples", lambda: index.grep("GATT")),
        ("samples", lambda: index.write_hits(written, ["GATT"])),
        ("text", lambda: index.extract("c1")),
        ("text", lambda: index.restore("folder")),
        ("tree", lambda: index.tree.root()),
    ]:
        with pytest.raises(ValueError, match=f"count-only, and so has no {missing}"):
            call()
    assert (written.getvalue(), sorted(os.listdir())) == (b"", ["full.rfx", "x.rfx"])


def test_the_choice_of_a_kind_is_logged(caplog):
    with caplog.at_level("INFO", logger="runfold"):
        runfold.build("x.rfx", texts={"a": "abab"})
    assert "chose kind move" in caplog.messages


def test_appending_keeps_an_index_count_only():
    runfold.build("x.rfx", sequences={"a": "GATTACA"}, count_only=True)
    with runfold.Builder("x.rfx", append=True) as builder:
        builder.add_sequence("b", "TTACA")
    index = runfold.open("x.rfx")
    assert index.count("TTACA") == 2
    with pytest.raises(ValueError, match="count-only"):
        index.extract("b")


@pytest.mark.parametrize("options", [{"kind": "lz77"}, {"tree": True}, {"locate_block": 4}])
def test_count_only_refuses_options_that_need_more(options):
    with pytest.raises(ValueError, match="count-only"):
        runfold.build("x.rfx", texts={"a": "abab"}, count_only=True, **options)
    assert os.listdir() == []
