"""The module beside Biopython, NumPy, pandas, the logger and tqdm."""

import logging
import random
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord

import runfold


@pytest.fixture
def index(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with runfold.Builder("x.rfx") as builder:
        builder.add_sequence("chromosome", Seq("TTGACCGATTACAGGCATCGTTAGC"), group="K12")
        builder.add_sequence("plasmid", "CATGATTACA", group="K12")
        builder.add_sequence("contig", SeqRecord(Seq("CCTGAAATCGGTCAA")), group="B")
    return runfold.open("x.rfx")


@pytest.mark.parametrize("make", [Seq, MutableSeq, lambda letters: SeqRecord(Seq(letters))])
def test_a_sequence_of_biopython_is_one_pattern(index, make):
    assert index.count(make("GATTACA")) == 2
    assert index.exists(make("GATTACA")) is True
    assert index.count([make("GATTACA"), make("CCCC")]).tolist() == [2, 0]
    assert index.locate(make("GATTACA")).tolist() == index.locate("GATTACA").tolist()
    assert index.matching_statistics(make("GATT")).tolist() == [4, 3, 2, 1]
    assert index.matrix({"p": make("GATTACA")}).values.tolist() == [[2, 0]]
    assert index.tidy(make("gat")) == index.tidy("gat")
    assert len(index.amplicons((make("TTGACCGA"), make("GCTAACGA"))).products) == 1


@pytest.mark.parametrize(
    "patterns",
    [
        pd.Series(["GATTACA", "CCCC"], index=["seq", "shape"]),
        pd.Series(["GATTACA", "CCCC"], dtype="string"),
        pd.Series(["GATTACA", "CCCC"], dtype="category"),
        np.array(["GATTACA", "CCCC"]),
        np.array([b"GATTACA", b"CCCC"]),
        [np.frombuffer(b"GATTACA", np.uint8), bytearray(b"CCCC")],
    ],
)
def test_a_column_of_strings_is_many_patterns(index, patterns):
    assert index.count(patterns).tolist() == [2, 0]


@pytest.mark.parametrize(
    "patterns",
    [
        pd.DataFrame({"seq": ["GATTACA"]}),
        np.array([["GATTACA", "CCCC"]]),
        np.array([65, 67]),
        np.array([65, 67], np.uint8),
        pd.Series([1.5]),
        pd.Series(["GATTACA", None]),
        [np.array([65, 67])],
        [["GATTACA"]],
        [65],
        Path("reads.fa"),
        [Path("reads.fa")],
    ],
)
@pytest.mark.parametrize("method", ["count", "locate", "mems", "matrix", "align", "grep"])
def test_what_is_no_pattern_is_refused(index, patterns, method):
    with pytest.raises(TypeError):
        getattr(index, method)(patterns)


def test_results_get_names(index):
    patterns = {"marker": "GATTACA", "start": "TTGACC"}
    hits = index.locate(patterns.values(), sort=True)
    names = ["pattern_name", "document_name", "group_name", "start"]
    expected = [
        ("marker", "chromosome", "K12", 6),
        ("marker", "plasmid", "K12", 3),
        ("start", "chromosome", "K12", 0),
        ("start", "contig", "B", 9),
    ]
    assert index.with_names(hits, patterns)[names].tolist() == expected
    assert list(index.to_frame(hits, patterns)[names].itertuples(index=False)) == expected
    with pytest.raises(ValueError, match="more patterns"):
        index.to_frame(hits, "GATTACA")


def test_every_sort_of_result_becomes_a_frame(index):
    assert index.to_frame(index.docs("TTGACC", by="group")).group_name.tolist() == ["K12", "B"]
    assert index.to_frame(index.matrix({"p": "GATTACA"})).loc["p", "K12"] == 2
    assert index.to_frame(index.align("TTGACCGATTACAGGCATCGTTAGC")).cigar.tolist() == ["25M"]
    assert "document_name" in index.to_frame(index.locate("CCCCCCCC"))
    notes = runfold.build("notes.rfx", texts={"monday": "milk\n"})
    assert notes.with_names(notes.grep("milk")).tolist() == [
        (0, 1, b"milk", True, "monday", "monday")
    ]
    assert notes.to_frame(notes.distinct_lines("milk")).last_document_name.tolist() == ["monday"]
    assert notes.to_frame(notes.grep("bread")).empty
    with pytest.raises(TypeError, match="rows of a search"):
        index.to_frame(index.matching_statistics(["A"]))


def test_a_with_block_closes_the_index(index):
    with index as opened:
        cursor = opened.cursor()
        assert "kind=move alphabet=dna documents=3 groups=2 length=50" in repr(opened)
    assert repr(index).endswith("x.rfx': closed>")
    with pytest.raises(ValueError, match="closed"):
        index.count("A")
    assert cursor.extend_left("A").count() == 15


def test_only_what_needs_attention_is_a_warning(index, caplog):
    Path("clean.fa").write_text(">a\nGATTACA\n")
    Path("twice.fa").write_text(">a\nGATTACA\n>a\nTTGA\n")
    with caplog.at_level(logging.INFO, "runfold"):
        runfold.build("y.rfx", "clean.fa")
        assert {record.levelname for record in caplog.records} == {"INFO"}
        runfold.build("y.rfx", "twice.fa")
    (warning,) = (record.message for record in caplog.records if record.levelname == "WARNING")
    assert "repeated name" in warning


@pytest.mark.parametrize(("progress", "shown"), [(True, True), (False, False), (None, False)])
def test_a_long_build_shows_progress_if_asked(index, capsys, monkeypatch, progress, shown):
    monkeypatch.setattr("runfold._progress.DELAY", 0)
    letters = "".join(random.Random(1).choices("ACGT", k=2_000_000))
    runfold.build("y.rfx", sequences={"a": letters}, kind="lz77", progress=progress)
    assert bool(capsys.readouterr().err) == shown


def test_names_beside_patterns_are_not_searched(tmp_path):
    index = runfold.build(tmp_path / "x.rfx", sequences=pd.Series({"a": "GATTACATAGG"}))
    markers = {"tag": "GATTACA", "cat": "CCCC"}
    frame = index.to_frame(index.count(markers), markers)
    assert frame[["pattern_name", "count"]].values.tolist() == [["tag", 1], ["cat", 0]]
    records = [SeqRecord(Seq("GATTACA"), id="first")]
    assert index.to_frame(index.locate(records), records)["pattern_name"].tolist() == ["first"]
    assert index.to_frame(index.grep("CCCC"))["text"].tolist() == []
    with pytest.raises(TypeError, match="map names"):
        runfold.build(tmp_path / "y.rfx", sequences=records)
