"""count, locate and docs."""

import gzip
import hashlib
import random
import resource
import subprocess

import oracle
import pytest
from program import (
    SANITIZED,
    build,
    counts,
    limit,
    needs_memory_cap,
    needs_tool,
    out,
    refusal,
    run,
    start,
    table,
    write,
)


def test_hits_equal_a_scan(genomes):
    query = [genomes.index, "-f", genomes.pattern_file]
    hits = oracle.hits_by_pattern(genomes.bed)
    assert table("count", *query) == [(name, str(hits[name])) for name in genomes.patterns]
    assert table("locate", *query, "--sort") == genomes.bed
    assert table("docs", *query) == oracle.hits_by_document(genomes.bed)
    streamed = table("locate", *query)
    assert sorted(streamed) == sorted(genomes.bed)
    assert [row[3] for row in streamed] == [row[3] for row in genomes.bed]


def test_forward_strand_alone(genomes):
    query = [genomes.index, "-f", genomes.pattern_file, "--strand", "forward"]
    forward = [row for row in genomes.bed if row[5] == "+"]
    assert table("locate", *query, "--sort") == forward
    assert table("docs", *query) == oracle.hits_by_document(forward)
    assert sum(counts(*query)) == len(forward)


@needs_tool("seqkit")
def test_hits_equal_those_of_seqkit(genomes):
    theirs = subprocess.check_output(
        ["seqkit", "locate", "-i", "--bed", "-f", genomes.pattern_file, genomes.fasta]
    )
    ours = out("locate", genomes.index, "-f", genomes.pattern_file)
    assert sorted(ours.splitlines()) == sorted(theirs.splitlines())


@pytest.mark.parametrize("words", [["count"], ["docs"], ["locate"], ["locate", "--sort"]])
def test_output_is_the_same_for_any_threads(genomes, words):
    many = oracle.sample_patterns(genomes.records, 3000, lengths=[9, 20])
    write({"many.fa": oracle.fasta(many)})
    query = [*words, genomes.index, "A", "CG", "T", "-f", "many.fa"]
    assert len({out(*query, "-t", threads) for threads in [1, 2, 7]}) == 1


def test_max_hits_cuts_every_command_alike(genomes):
    query = [genomes.index, "-f", genomes.pattern_file, "--max-hits", 12]
    hits = oracle.hits_by_pattern(genomes.bed)
    kept = table("locate", *query, "--sort")
    assert set(kept) <= set(genomes.bed)
    assert oracle.hits_by_pattern(kept) == {name: min(n, 12) for name, n in hits.items()}
    assert counts(*query) == [min(hits[name], 12) for name in genomes.patterns]
    assert table("docs", *query) == oracle.hits_by_document(kept)
    for name in ["count", "locate", "docs"]:
        cut = sum(n > 12 for n in hits.values())
        assert f" {cut} patterns cut" in run(name, *query).stderr.decode()
    assert run("locate", genomes.index, "ACGT", "--max-hits", hits["palindrome"]).stderr == b""


def test_patterns_come_in_input_order_with_their_names():
    index = build({"a.fa": b">a\nAAACCG\n"})
    write(
        {
            "reads": gzip.compress(b"@r1 x\nAA\nA\n+\n@+\nI\n@r2\n\n+\n\n"),
            "pizza": b"# number=2 length=2 file=a forbidden=\nAACA",
            "marked": "\ufeff>f\r\nac\r\n>empty\r\n>g\r\nCCG".encode("utf-16-le"),
        }
    )
    query = [index, "-f", "reads", "-f", "-", "cg", "-f", "pizza", "-f", "marked"]
    rows = table("count", *query, stdin=b"\xef\xbb\xbfAC \r\n\r\nTT")
    assert [name for name, _ in rows] == ["cg", "r1", "r2", "AC", "TT", "1", "2", "f", "empty", "g"]
    assert [int(count) for _, count in rows] == [2, 1, 0, 1, 2, 2, 0, 1, 0, 1]
    assert [row[3] for row in table("locate", index, "-f", "marked")] == ["f", "g"]
    assert table("docs", index, "-f", "marked") == [("f", "a", "1"), ("g", "a", "1")]
    assert out("locate", index, "-f", "-", stdin=b">only-empty\n") == b""


def test_pattern_format_can_be_forced():
    index = build({"notes.md": b"> quoted\nACGT\n"})
    rows = table("count", index, "-f", "-", "--pattern-format", "lines", stdin=b"> q\nACGT\n")
    assert rows == [("> q", "1"), ("ACGT", "1")]


@pytest.mark.parametrize("name", ["count", "locate", "docs"])
@pytest.mark.parametrize(
    "data",
    [
        b"# number=600 length=8 file=a forbidden=\n" + b"ACGTACGT" * 599,
        b"@r\nACGTAC\n+\nIIIIII\n" * 600 + b"@last\nACGT\n+\nII",
        gzip.compress(b"ACGTAC\n" * 600)[:-9],
    ],
    ids=["pizzachili", "fastq", "gzip"],
)
def test_a_cut_pattern_file_is_a_failure(genomes, name, data):
    write({"cut.pat": data})
    one, many = (run(name, genomes.index, "-f", "cut.pat", "-t", t, status=1) for t in [1, 4])
    assert b"cut.pat" in one.stderr
    assert (one.stdout, one.stderr) == (many.stdout, many.stderr)


def test_a_missing_pattern_file_is_named(genomes):
    assert "absent.fa" in refusal("count", genomes.index, "-f", "absent.fa")


def test_names_are_escaped_in_tables():
    index = build({"a\tb\nc\rd\\e": b"x\ty\\"})
    document = r"a\tb\nc\rd\\e"
    assert table("list", index) == [(document, "4")]
    assert table("count", index, "\ty\\") == [(r"\ty\\", "1")]
    assert table("locate", index, "\ty\\") == [(document, "1", "4", r"\ty\\", "0", ".")]
    assert table("docs", index, "\ty\\") == [(r"\ty\\", document, "1")]
    assert out("extract", index, document, document + ":2-3") == b"x\ty\\\ty"


def test_names_of_every_length():
    lengths = [*range(1, 100), 100_000]
    records = {"n" * length: "AAAC" * 20 for length in lengths}
    patterns = {"p" * length: "AAC" for length in [1, 26, 27, 28, 70]}
    index = build({"a.fa": oracle.fasta(records)})
    write({"p.fa": oracle.fasta(patterns)})
    expected = oracle.bed(records, patterns)
    assert table("locate", index, "-f", "p.fa", "--sort", "-t", 3) == expected
    assert table("docs", index, "-f", "p.fa") == oracle.hits_by_document(expected)


def test_many_tiny_documents():
    rng = random.Random(4)
    records = {f"r{i}": "".join(rng.choices("ACGT", k=3)) for i in range(70_000)}
    index = build({"a.fa": oracle.fasta(records)})
    assert table("locate", index, "AC", "--sort") == oracle.bed(records, {"AC": "AC"})
    assert table("list", index) == [(name, "3") for name in records]


@pytest.mark.skipif(SANITIZED, reason="a hundred million letters take too long")
def test_offsets_of_nine_digits():
    text = oracle.random_dna(10_000).encode() * 10_000
    run("build", "-o", "x.rfx", "--format", "text", "-", stdin=text[:-1] + b"xyz")
    rows = table("locate", "x.rfx", "x", "z")
    assert [row[1:3] for row in rows] == [("99999999", "100000000"), ("100000001", "100000002")]


@needs_memory_cap
def test_hits_stream_in_less_memory_than_they_fill():
    index = build({"name" * 10: b"a" * 8_000_000})  # Each pattern has 500 MB of lines.
    cap = limit(resource.RLIMIT_AS, 200 << 20)
    run("locate", index, "a", "aa", "-t", 2, stdout=subprocess.DEVNULL, **cap)
    assert table("docs", index, "a", "-t", 2, **cap) == [("a", "name" * 10, "8000000")]


@needs_memory_cap
def test_a_collection_and_reads_stream_in_less_memory_than_they_fill():
    genome = oracle.random_dna(50_000)
    records = oracle.fasta({"g": genome}, len(genome)) * 5000
    cap = limit(resource.RLIMIT_AS, 200 << 20)
    run("build", "-q", "-t", 1, "--memory", "150M", "-o", "x.rfx", "-", stdin=records, **cap)
    mem = ["mem", "x.rfx", "-t", 1, "-f", "-"]
    assert table(*mem, "-l", 50_001, stdin=records, **cap) == []
    unknown = oracle.fasta({"r": genome[:40] + "N" * 2_000_000})
    assert table(*mem, stdin=unknown, **cap) == [("r", "0", "40", "5000")]


def test_a_pattern_with_many_hits_streams_whole_through_all_threads():
    length = 300_000
    index = build({"t": b"a" * length})
    lines = (b"t\t%d\t%d\ta\t0\t.\n" % (at, at + 1) for at in range(length))
    expected = hashlib.sha256(b"".join(lines) * 3).digest()
    with start("locate", index, "a", "a", "a", "--sort", "-t", 5) as process:
        assert hashlib.sha256(process.stdout.read()).digest() == expected
    assert process.returncode == 0
