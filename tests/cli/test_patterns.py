"""Patterns as people bring them get the right answer or a message."""

import gzip
import resource

import oracle
import pytest
from program import build, counts, limit, needs_memory_cap, out, refusal, run, table, write

GENOME = b">g\nTTACGGATCCAGTAAGGCTTAACCGGATTTTTTGACCATG\n"


@pytest.fixture
def index() -> str:
    return build({"g.fa": GENOME})


def answer_and_warnings(*words: str | int, stdin: bytes = b"") -> tuple[str, list[str]]:
    result = run(*words, stdin=stdin)
    return result.stdout.decode(), result.stderr.decode().splitlines()


def test_a_table_gives_its_names(index: str) -> None:
    write({"p.csv.gz": gzip.compress(b"name,sequence\r\np1,5'-ACG GAT CCA GT-3'\r\n")})
    assert answer_and_warnings("count", index, "-f", "p.csv.gz") == ("p1\t1\n", [])
    assert table("locate", index, "-f", "p.csv.gz") == [("g", "2", "13", "p1", "0", "+")]
    write({"pairs": b"id\tfwd\trev\tlab\na\tACGGATCCAGT\tCCCCCCCC\tx\n"})
    assert "2 ('fwd') and 3 ('rev')" in refusal("count", index, "-f", "pairs")
    chosen = ["--pattern-column", "fwd", "--name-column", "4"]
    assert table("docs", index, "-f", "pairs", *chosen) == [("x", "g", "1")]


@pytest.mark.parametrize(
    "typed", ["5'-ACGGATCCAGT-3'", "5\u2032-ACGGATCCAGT-3\u2032", "ACG GAT CCA GT", "ACGGAUCCAGU"]
)
def test_a_primer_is_found_as_it_is_typed(index: str, typed: str) -> None:
    for given in [[typed], ["-f", "-"], [typed, "--mismatches", "1"]]:
        printed = answer_and_warnings("count", index, *given, stdin=typed.encode())
        assert printed == (f"{typed}\t1\n", [])
    assert counts(index, "-f", "-", stdin=f">p\n{typed}\n".encode()) == [1]
    assert table("ms", index, typed) == [(typed, "11,10,9,8,7,6,5,4,3,2,1")]
    assert b"\x1b[KACGGATCCAGT\x1b[m" in out("grep", index, "--color=always", typed)
    assert counts(build({"g.txt": GENOME}, "--format", "text"), typed) == [0]


def test_degenerate_letters_get_one_warning(index: str) -> None:
    printed, (warning,) = answer_and_warnings("count", index, "ACGGRTCCAGT", "ACGGAICCAGT")
    assert printed == "ACGGRTCCAGT\t0\nACGGAICCAGT\t0\n"
    assert "'ACGGRTCCAGT' holds 'R'" in warning and "--iupac" in warning
    assert answer_and_warnings("count", index, "ACGGAICCAGT", "--iupac") == ("ACGGAICCAGT\t1\n", [])
    fasta, fastq = b">r\nACGNT\n" * 500, b"@r\nACGNT\n+\nIIIII\n" * 500
    assert len(answer_and_warnings("count", index, "-f", "-", stdin=fasta)[1]) == 1
    assert answer_and_warnings("count", index, "-f", "-", stdin=fastq)[1] == []
    assert answer_and_warnings("mem", index, "-l", "3", "-f", "-", stdin=fasta)[1] == []


def test_x_matches_any_residue_and_the_wrong_alphabet_gets_a_warning(index: str) -> None:
    assert b"no base" in run("count", index, "MKVLEEQ").stderr
    protein = build({"p.fa": b">p\nMKVLEEQFWHILPMKALE\n"})
    assert answer_and_warnings("count", protein, "MKXLE", "EEQ") == ("MKXLE\t2\nEEQ\t1\n", [])
    assert table("docs", protein, "QXXH", "--iupac") == [("QXXH", "p", "1")]
    assert b"looks like nucleotides" in run("count", protein, "ACGGATCCAGT").stderr
    assert b"locate --iupac" in run("grep", protein, "MKXLE", status=1).stderr
    assert table("count", build({}, "p.fa", "--count-only"), "MKXLE") == [("MKXLE", "2")]


def test_a_read_that_is_too_short_is_not_searched_and_the_rest_are(index: str) -> None:
    write({"r.fa": b">a\nACGGATCCAGT\n>tiny\nAC\n>b\nCCCCCCCCC\n>also\nA\n"})
    query = [index, "-f", "r.fa", "--edits", "2"]
    printed, (warning,) = answer_and_warnings("count", *query, "--exists")
    assert printed == "a\t1\ntiny\tNA\nb\t0\nalso\tNA\n"
    assert "2 patterns not searched" in warning and "'tiny' has 2 letters" in warning
    assert ("tiny", "4") in [row[:2] for row in table("locate", *query, "--out", "sam")]


def test_kmers_and_mems_say_why_a_pattern_can_have_none(index: str) -> None:
    def warnings(*words: str | int) -> list[str]:
        return run(words[0], index, *words[1:]).stderr.decode().splitlines()

    (warning,) = warnings("matrix", "ACGGATCCAGT", "ACGGAT", "GGAT", "-k", 11)
    assert "2 patterns" in warning and "'ACGGAT'" in warning and "-k" in warning
    (warning,) = warnings("matrix", "ACGGRTCCAGT", "-k", 11)
    assert "--iupac" in warning
    (warning,) = warnings("mem", "ACGGATCCAGT", "GGAT", "-l", 12)
    assert "12 letters" in warning
    assert warnings("matrix", "ACGGATCCAGT", "-k", 11) == []
    assert warnings("mem", "ACGGATCCAGT", "GGAT", "-l", 11) == []


def test_grep_takes_a_file_however_it_was_saved() -> None:
    index = build({"t": b"alpha\nbeta\ngamma\n"})
    lines = "alpha\r\ngamma\r\n"
    for data in [lines.encode("utf-8-sig"), lines.encode("utf-16"), gzip.compress(lines.encode())]:
        assert out("grep", index, "-f", "-", stdin=data) == b"t:1:alpha\nt:3:gamma\n"


@needs_memory_cap
def test_searches_that_want_few_hits_do_not_hold_them_all() -> None:
    unit = oracle.random_dna(200)
    index = build({"a.fa": oracle.fasta({"g": unit * 100_000})})
    cap = limit(resource.RLIMIT_AS, 200 << 20)
    query = [index, "-t", 1, "ACGTA", "--edits", 2]
    assert counts(*query, "--exists", **cap) == [1]
    assert counts(*query, "--max-hits", 7, **cap) == [7]
    write({"n.fa": oracle.fasta({"n": "N" * 100, "tail": unit[:30] + "N" * 70})})
    query = [index, "-t", 1, "-f", "n.fa", "--iupac"]
    assert counts(*query, "--exists", **cap) == [1, 1]
    assert counts(*query, "--max-hits", 7, "--mismatches", 2, **cap) == [7, 7]
    result = run("count", *query, **cap)
    assert result.stdout == b"n\tNA\ntail\t100000\n" and b"--max-hits" in result.stderr


def test_a_file_without_sequences_gets_a_warning(index: str) -> None:
    result = run("count", index, "-f", "-", stdin=b">p1\tACGGATCCAGT\n>p2\tGGCTTAACC\n")
    assert result.stderr.count(b"has no sequence") == 1
    assert b"has no patterns" in run("count", index, "-f", "-").stderr


def test_a_quencher_inside_a_probe_is_no_base(index: str) -> None:
    assert table("count", index, "/56-FAM/ACGGA/iZEN/TCCAGT/3IABkFQ/")[0][1] == "1"
