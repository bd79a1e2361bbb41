"""Local alignment, from Python."""

import io
import random

import pytest

import runfold

GENOME = "".join(random.Random(1).choices("ACGT", k=600))
GENE = GENOME[100:300]


def other_strand(letters: str) -> str:
    return letters[::-1].translate(str.maketrans("ACGT", "TGCA"))


@pytest.fixture
def index(tmp_path) -> runfold.Index:
    genomes = {"a": GENOME, "b": other_strand(GENOME), "c": GENOME[:250]}
    return runfold.build(tmp_path / "x.rfx", sequences=genomes)


def test_gives_the_best_alignment_all_of_them_or_the_alleles(index: runfold.Index) -> None:
    best = index.align([GENE[:90] + "N" + GENE[91:], "A" * 50])
    assert best.rows[["query", "document", "start", "end", "score"]].tolist() == [
        (0, 0, 100, 300, 198)
    ]
    assert (best.cigars, best.mds) == (["200M"], [f"90{GENE[90]}109"])
    assert best.identity.tolist() == [99.5]
    copies = index.align(GENE, all=True)
    assert copies.rows[["group", "strand", "overhang"]].tolist() == [
        (0, 1, 0),
        (1, -1, 0),
        (2, 1, 50),
    ]
    assert copies.coverage.tolist() == [100, 100, 75]
    assert index.align(GENE, alleles=True, min_coverage=80).rows["groups"].tolist() == [2]
    assert index.align(GENE, match=2).rows["score"].tolist() == [400]


def test_mates_come_in_turn(index: runfold.Index, tmp_path) -> None:
    first, second = GENOME[:80], other_strand(GENOME[320:400])
    assert index.align([first], mates=[second]).queries["fragment"].tolist() == [400, 400]
    (tmp_path / "1.fa").write_text(f">r/1\n{first}\n")
    (tmp_path / "2.fa").write_text(f">r/2\n{second}\n")
    files, lists = io.BytesIO(), io.BytesIO()
    index.write_alignments(
        files, file=tmp_path / "1.fa", mate_file=tmp_path / "2.fa", format="sam", read_group="x"
    )
    index.write_alignments(lists, {"r": first}, mates=[second], format="sam", read_group="x")
    assert files.getvalue() == lists.getvalue()
    records = [line.split() for line in files.getvalue().decode().splitlines()[-2:]]
    assert [(row[0], row[1], row[8], row[-1]) for row in records] == [
        ("r", "99", "400", "RG:Z:x"),
        ("r", "147", "-400", "RG:Z:x"),
    ]


def test_says_what_is_wrong(index: runfold.Index) -> None:
    with pytest.warns(UserWarning, match="shorter than a seed"):
        assert len(index.align("ACGT")) == 0
    with pytest.raises(TypeError, match="min_identiy"):
        index.align(GENE, min_identiy=90)
    with pytest.raises(TypeError, match="match"):
        index.align(GENE, match=1.5)
    with pytest.raises(ValueError, match="percentages"):
        index.align(GENE, min_identity=900)
    with pytest.raises(ValueError, match="2 reads but 1 mates"):
        index.align([GENE, GENE], mates=[GENE])
    with pytest.raises(ValueError, match="format"):
        index.write_alignments(io.BytesIO(), GENE, format="bed")
