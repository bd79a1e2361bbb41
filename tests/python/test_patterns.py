"""Patterns as people bring them get the right answer or a warning."""

import io
from pathlib import Path

import pytest

import runfold

pytestmark = pytest.mark.filterwarnings("error")


def index_of(folder: Path, letters: str) -> runfold.Index:
    (folder / "g.fa").write_text(f">g\n{letters}\n")
    runfold.build(folder / "g.rfx", [folder / "g.fa"])
    return runfold.open(folder / "g.rfx")


@pytest.fixture
def index(tmp_path: Path) -> runfold.Index:
    return index_of(tmp_path, "TTACGGATCCAGTAAGGCTTAACCGGATTTTTTGACCATG")


def test_a_primer_is_found_as_it_is_typed(index: runfold.Index) -> None:
    typed = "5'-ACG GAU CCA GU-3'"
    assert index.tidy(typed) == b"ACGGATCCAGT"
    assert index.count(typed) == 1
    assert index.locate(typed).tolist() == [(0, 0, 2, 13, 1, 0)]
    assert index.locate("ACGGAICCAGT", iupac=True).tolist() == [(0, 0, 2, 13, 1, 0)]


def test_degenerate_letters_get_one_warning_at_the_call(index: runfold.Index) -> None:
    with pytest.warns(UserWarning, match="iupac") as caught:
        assert index.count(["ACGGRTCCAGT"] * 50).sum() == 0
    assert [one.filename for one in caught] == [__file__]


def test_x_matches_any_residue(tmp_path: Path) -> None:
    index = index_of(tmp_path, "MKVLEEQFWHILPMKALE")
    assert index.count(["MKXLE", "EEQ"]).tolist() == [2, 1]
    assert index.exists("QXXH")
    assert index.docs("MKXLE").tolist() == [(0, 0, 2)]
    assert index.locate("MKXLE")["start"].tolist() == [0, 13]


def test_a_read_that_is_too_short_is_left_out(index: runfold.Index) -> None:
    with pytest.warns(UserWarning, match="pattern 0 has 2 letters"):
        assert index.locate(["AC", "GGCTTAACCGGATT"], edits=2)["pattern"].tolist() == [1]
    with pytest.raises(ValueError, match="2 letters"):
        index.locate("AC", edits=2)


def test_a_table_is_read_by_its_columns(index: runfold.Index, tmp_path: Path) -> None:
    pairs = tmp_path / "pairs.csv"
    pairs.write_text("name;forward;reverse\np1;ACGGATCCAGT;CCCCCCCC\np2;;CCCCCCCC\n")
    out = io.BytesIO()
    with pytest.raises(ValueError, match="'forward'"):
        index.write_hits(out, file=pairs)
    with pytest.warns(UserWarning, match="line 3"):
        index.write_hits(out, file=pairs, pattern_column="forward", name_column=1)
    assert out.getvalue() == b"g\t2\t13\tp1\t0\t+\n"
