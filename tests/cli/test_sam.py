"""SAM, against its specification and samtools."""

import random
import re
import subprocess

import oracle
import pytest
from program import build, needs_tool, out, run, table, write

GENOME = b">g\nTTACGGATCCAGTAAGGCTTAACCGGATTTTTTGACCATG\n"


@pytest.fixture
def index() -> str:
    return build({"g.fa": GENOME})


def records(*words: str | int) -> list[tuple[str, ...]]:
    return [row for row in table("locate", *words, "--out", "sam") if row[0][0] != "@"]


def warnings(*words: str) -> list[str]:
    return run("locate", *words, "--out", "sam").stderr.decode().splitlines()


def test_a_gap_is_whole_and_leftmost_on_both_strands(index: str) -> None:
    reads = ["GGCTTAACCGGATTTTGACCATG", "CATGGTCAAAATCCGGTTAAGCC"]
    found = records(index, *reads, "--edits", 2)
    assert [(row[1], row[5]) for row in found] == [("0", "12M2D11M"), ("16", "12M2D11M")]


def test_the_primary_record_has_the_fewest_gaps() -> None:
    index = build({"g.fa": b">gap\nTTACGGATTCCAGTAA\n>other\nTTACGGCTCCAGTAA\n"})
    found = records(index, "ACGGATCCAGT", "--edits", 1, "--strand", "forward")
    assert [row[1:3] for row in found] == [("256", "gap"), ("0", "other")]


def test_qualities_follow_their_letters(index: str) -> None:
    mapped = b"@f\nAAGGCTTAAC\n+\n01234\r\n56789\n@r\nGTTAAGCCTT\n+\n@123456789\n"
    write({"r.fq": mapped + b"@none\nCCCCC\n+\n!#$%~\n"})
    assert [(row[1], row[9], row[10]) for row in records(index, "-f", "r.fq")] == [
        ("0", "AAGGCTTAAC", "0123456789"),
        ("16", "AAGGCTTAAC", "987654321@"),
        ("4", "CCCCC", "!#$%~"),
    ]
    assert warnings(index, "-f", "r.fq") == []


def test_mates_get_one_warning(index: str) -> None:
    write({name: oracle.fasta({"a": "GGAT", "b": "CCAG"}) for name in ["1.fa", "2.fa"]})
    (warning,) = warnings(index, "-f", "1.fa", "-f", "2.fa")
    assert "'a'" in warning and "align -1 -2" in warning
    assert run("locate", index, "-f", "1.fa", "-f", "2.fa").stderr == b""


def test_a_pattern_that_is_cut_short_does_not_look_unique(index: str) -> None:
    cut, whole = records(index, "GGAT", "CCAGT", "--max-hits", 1)
    assert (cut[4], cut[11:]) == ("0", ("NM:i:0",))
    assert (whole[4], whole[11:]) == ("255", ("NM:i:0", "NH:i:1"))
    assert table("locate", index, "GGAT", "--max-hits", 1, "--out", "paf")[0][11] == "0"


def test_only_plain_bases_match_in_nm() -> None:
    index = build({"g.fa": b">g\nTTACGGNTCCAGTAAGGCRTAACC\n"})
    found = records(index, "ACGGNTCC", "TCCRGTAA", "AGGCRTAA", "--iupac")
    assert [row[11] for row in found] == ["NM:i:1"] * 3
    assert table("locate", index, "ACGGNTCC", "--out", "paf")[0][13] == "NM:i:1"


def test_changed_names_get_one_warning() -> None:
    names = ["A/duck/X/1/2020(H5N1)", "A/duck/X/2/2020(H5N1)"]
    index = build({"g.fa": oracle.fasta(dict.fromkeys(names, "GATTACA"))})
    assert records(index, "GATTACA")[0][2] == "A/duck/X/1/2020%28H5N1%29"
    (warning,) = warnings(index, "GATTACA")
    assert names[0] in warning


@needs_tool("samtools")
def test_samtools_sorts_indexes_piles_up_and_agrees_with_nm() -> None:
    rng = random.Random(2)
    genome = "".join(rng.choices("ACGTNRY", weights=[30, 20, 20, 30, 1, 1, 1], k=3000))
    reads = ""
    for number in range(300):
        start = rng.randrange(len(genome) - 60)
        read = list(genome[start : start + 60])
        for _ in range(number % 4):
            read[rng.randrange(60)] = rng.choice(["", "A", "N", "R", "I", ".", "TT", "c"])
        letters = "".join(read)
        if number % 2:
            letters = letters[::-1].translate(str.maketrans("ACGTRYc", "TGCAYRg"))
        reads += f"@r{number}\n{letters}\n+\n{'I' * len(letters)}\n"
    index = build({"g.fa": oracle.fasta({"g": genome, "copy": genome[:1000].lower()})})
    write({"r.fq": reads.encode()})
    sam = out("locate", index, "-f", "r.fq", "--edits", 4, "--iupac", "--out", "sam")
    assert sam.count(b"NM:i:") > 300
    write({"x.sam": sam})
    for line in ["sort -o x.bam x.sam", "index x.bam", "mpileup -f g.fa x.bam", "calmd x.bam g.fa"]:
        result = subprocess.run(["samtools", *line.split()], capture_output=True, check=True)
        assert re.sub(rb"\[mpileup\] 1 samples in 1 input files\n", b"", result.stderr) == b""
