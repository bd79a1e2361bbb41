"""Groups, from Python."""

import io
from pathlib import Path

import numpy as np
import pytest

import runfold


@pytest.fixture
def index(tmp_path):
    with runfold.Builder(tmp_path / "x.rfx") as builder:
        builder.add_sequence("c", "GATTACAgg", "first", group="A")
        builder.add_sequence("alone", "CCCC")
        builder.add_sequence("c", "TGTAATC", group="B")
        builder.add_sequence("d", "GATTAGATTACA", group="A")
    return runfold.open(tmp_path / "x.rfx")


def test_a_group_is_all_documents_with_its_name(index):
    groups = index.groups
    assert list(groups) == ["A", "alone", "B"]
    assert groups.of_documents.tolist() == [0, 1, 2, 0]
    assert (groups.documents("A").tolist(), groups.length(0)) == ([0, 3], 21)
    assert (index.name(2), index.original_name(2)) == ("c#2", "c")
    with pytest.raises(KeyError):
        groups.documents("c")
    with pytest.raises(IndexError):
        groups.length(3)


def test_files_are_grouped_as_the_command_does_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "abc":
        Path(f"{name}.fa").write_text(">x\nACGT\n>y\nAAC\n")
    Path("t.csv").write_text("a,one\nb,one\n")
    assert runfold.build("x.rfx", ["a.fa", "b.fa"], group_by=Path("t.csv")).groups.names == ("one",)
    with runfold.Builder("x.rfx", append=True) as builder:
        builder.add_files("c.fa")
        builder.add_sequence("z", "GG")
    assert runfold.open("x.rfx").groups.names == ("one", "c", "z")


def test_docs_and_matrix_count_in_groups(index):
    rows = index.docs(["GATTA", "AAAA", "CCC"], by="group")
    assert (rows["group"].tolist(), rows.tolist()) == ([0, 2, 1], [(0, 0, 3), (0, 2, 1), (2, 1, 2)])
    assert len(index.docs("AAAA", by="group")) == 0
    matrix = index.matrix({"p": "GATTA", "q": "CCC"})
    values, patterns, groups = matrix
    assert np.asarray(matrix).tolist() == values.tolist() == [[3, 0, 1], [0, 2, 0]]
    assert (patterns, groups) == (["p", "q"], ["A", "alone", "B"])
    kmers = index.matrix("GATTACAGG", k=5)
    assert (kmers.values.tolist(), kmers.kmers.tolist()) == ([[5, 0, 3]], [5])
    assert "all k-mers" in kmers.to_html() and "1 hit" in matrix.to_html()
    with pytest.warns(UserWarning, match="not searched"):
        inexact = index.matrix(["A", "GATTCCA"], mismatches=1)
    assert inexact.values.tolist() == [[-1, -1, -1], [2, 0, 1]]
    assert index.matrix([]).values.shape == (0, 3)
    with pytest.raises(ValueError, match="exactly"):
        index.matrix("GATTACA", k=3, edits=1)


def test_groups_and_strands_are_written(index, tmp_path):
    out = io.BytesIO()
    index.write_hits(out, {"p": "TGTAATC"}, with_group=True, sort=True)
    assert out.getvalue().splitlines()[1] == b"c#2\t0\t7\tp\t0\t+\tB\tc"
    (tmp_path / "a.bed").write_text("c\t5\t9\t.\t0\t-\n")
    out = io.BytesIO()
    index.write_group(out, "A")
    index.write_regions(out, tmp_path / "a.bed", stranded=True)
    assert out.getvalue() == b">c first\nGATTACAgg\n>d\nGATTAGATTACA\n>c:5-9(-)\nccTG\n"
    assert index.extract("c", 5, reverse_complement=True) == b"ccTG"


def test_amplicons_come_with_a_summary(index, tmp_path):
    (tmp_path / "p.tsv").write_text("name\tforward\treverse\np\tGATT\tTGTA\n")
    for found in [
        index.amplicons({"p": ("GATT", "TGTA")}),
        index.amplicons(file=tmp_path / "p.tsv"),
    ]:
        assert found.products.tolist() == [
            (0, 0, 0, 7, 1, 0, 0),
            (0, 2, 0, 7, -1, 0, 2),
            (0, 3, 0, 12, 1, 0, 0),
            (0, 3, 5, 12, 1, 0, 0),
        ]
        assert (found.summary.tolist(), found.names) == ([(1, 1, 1)], ["p"])
    assert index.amplicons(("GATT", "TGTA"), min_size=8).products["end"].tolist() == [12]


def test_mums_compare_groups_on_both_strands(tmp_path):
    index = runfold.build(tmp_path / "x.rfx", sequences={"a": "CGATTACAG", "b": "TTGTAATCC"})
    assert index.mums(5).tolist() == [(0, 0, 1, 8, 1, 0), (0, 1, 1, 8, -1, 1)]
    with pytest.raises(ValueError, match="has 2"):
        index.mums(min_groups=3)


def test_circles_match_across_their_ends(tmp_path):
    index = runfold.build(tmp_path / "p.rfx", sequences={"p": "TACAGGCCGAT"}, circular=True)
    assert index.is_circular("p")
    assert index.locate("GATTACA")[["start", "end"]].tolist() == [(8, 15)]
    assert index.extract("p", 8, 15) == b"GATTACA"
