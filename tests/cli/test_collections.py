"""Genomes as people keep them, from the files to the answer."""

import os
import random
import resource
from pathlib import Path

import pytest
from program import build, counts, limit, needs_memory_cap, out, refusal, run, table, write

GENOME = b"TTACGGATCCAGTAAGGCTTAACCGGATTTTTTGACCATG"
FASTA = b">g\n" + GENOME + b"\n"
PROTEIN = b">p\nMEFLIPQKVLEEFLIPQ\n"
BOTH_STRANDS = ["ACGGATCCAGT", "ACTGGATCCGT"]
FORMATS = {
    "genbank": b"LOCUS g 40 bp\nORIGIN\n1 %s\n9 %s\n//\n" % (GENOME[:8], GENOME[8:].lower()),
    "embl": b"ID   g; 40 BP.\nSQ\n  %s 8\n  %s 40\n//\n" % (GENOME[:8], GENOME[8:].lower()),
    "gff": b"##gff-version 3\ng\t.\tgene\t1\t9\t.\t+\t.\tID=a\n##FASTA\n" + FASTA,
    "gfa": b"S\t1\tTCCGTAA\nS\t2\t%s\nP\tg\t1-,2+\t*\n" % GENOME[7:],
}


def warnings_of(*words: str) -> list[str]:
    """The messages of a build, apart from those that every small one gives."""
    lines = run("build", "-o", "x.rfx", *words).stderr.decode().splitlines()
    usual = ["format: ", "x.rfx: "]
    return [line for line in lines if not any(part in line for part in usual)]


@pytest.mark.parametrize("name", FORMATS)
def test_annotated_formats_are_read_as_their_sequences(name: str) -> None:
    write({"in": FORMATS[name]})
    for options in [[], ["--format", name]]:
        assert warnings_of("in", *options) == []
        assert counts("x.rfx", *BOTH_STRANDS) == [1, 1]
        assert table("list", "x.rfx") == [("g", "40")]
    assert out("extract", build({"in": FORMATS[name]}, "--format", "text"), "in") == FORMATS[name]


def test_a_folder_gives_its_genomes_also_when_it_is_added() -> None:
    write({"d/README.md": b"# Data\n", "d/g.fa": FASTA, "d/g.fa.fai": b"g\t40\t3\t40\t41\n"})
    (warning,) = warnings_of("d")
    assert "README.md" in warning and "g.fa.fai" in warning
    run("add", "x.rfx", "d")
    assert counts("x.rfx", *BOTH_STRANDS) == [2, 2]


def test_proteins_beside_genomes_need_an_alphabet() -> None:
    write({"d/g.fa": FASTA, "d/p.faa": PROTEIN})
    message = refusal("build", "-o", "x.rfx", "d")
    assert "d/g.fa" in message and "d/p.faa" in message and not Path("x.rfx").exists()
    run("measure", "d")
    run("build", "-o", "x.rfx", "d", "--alphabet", "dna")
    assert counts("x.rfx", *BOTH_STRANDS) == [1, 1]


def test_a_sequence_without_a_header_gets_a_warning() -> None:
    write({"a.seq": GENOME + b"\r\n", "b.txt": GENOME[:20].lower() + b"\n" + GENOME[20:]})
    write({"padding": b"a" * 99, "notes": GENOME + b"\nThis was the first read of the day.\n"})
    for files in [["a.seq", "b.txt"], ["b.txt"]]:
        (warning,) = warnings_of(*files)
        assert files[0] in warning and "without a header" in warning
    assert warnings_of("a.seq", "--format", "text") == warnings_of("padding", "notes") == []


def test_gaps_are_reported_or_dropped() -> None:
    write({"a.fa": FASTA.replace(b"ACGGAT", b"ACGG---AT") + b">h\nAC-GT\n"})
    (warning,) = warnings_of("a.fa")
    assert "--drop-gaps" in warning
    assert warnings_of("a.fa", "--drop-gaps") == []
    assert counts("x.rfx", *BOTH_STRANDS) == [1, 1]


def test_whole_headers_can_be_listed_or_be_the_names() -> None:
    files = {"a.fa": b">virus/New York/1\nAAC\n>virus/New Jersey/2\nAAG\n>b\t c\td\nA\n"}
    assert table("list", build(files), "--descriptions") == [
        ("virus/New", "3", "York/1"),
        ("virus/New#2", "3", "Jersey/2"),
        ("b", "1", "c\\td"),
    ]
    index = build(files, "--full-names")
    assert table("docs", index, "AAG") == [("AAG", "virus/New Jersey/2", "1")]
    assert out("extract", index, "virus/New York/1:2-3") == b">virus/New York/1:2-3\nAC\n"
    assert out("extract", index, "--all") == files["a.fa"]


def test_extract_can_write_the_names_that_hits_have() -> None:
    index = build({"1.fa": b">k1 a\nAAC\n"})
    run("add", index, "-", stdin=b">k1 b\nAAG\n")
    assert out("extract", index, "--all", "--index-names") == b">k1 a\nAAC\n>k1#2 b\nAAG\n"
    run("extract", index, "--all", "--index-names", "-C", "back")
    assert Path("back/k1#2.fa").read_bytes() == b">k1#2 b\nAAG\n"


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_a_replaced_index_keeps_its_owner_and_group() -> None:
    index = build({"g.fa": FASTA})
    os.chown(index, 1234, 5678)
    for words in [["add", index, "g.fa"], ["merge", "-o", index, index]]:
        run(*words)
        assert (os.stat(index).st_uid, os.stat(index).st_gid) == (1234, 5678)


@needs_memory_cap
@pytest.mark.parametrize("kind", [resource.RLIMIT_AS, resource.RLIMIT_DATA], ids=["-v", "-d"])
def test_a_build_stays_within_a_ulimit(kind: int) -> None:
    to_dna = bytes(b"ACGT"[byte % 4] for byte in range(256))
    records = [random.Random(i).randbytes(200_000).translate(to_dna) for i in range(20)]
    write({"a.fa": b"".join(b">r\n%s\n" % record for record in records)})
    run("build", "-o", "x.rfx", "a.fa", **limit(kind, 120 << 20))
    assert counts("x.rfx", records[0][:40].decode(), records[-1][-40:].decode()) == [1, 1]
