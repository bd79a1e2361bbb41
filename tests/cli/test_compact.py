"""The compact kind through every command, on each sort of collection."""

import os
import random
import string
from collections import Counter
from pathlib import Path
from types import SimpleNamespace

import oracle
import pytest
from program import build, counts, files_under, out, run, stats, table, write

PORTABLE = {"env": os.environ | {"RUNFOLD_KERNELS": "portable"}}
LAYOUTS = {
    "drafts": "four_letters",
    "lines": "four_letters",
    "proteins": "own_alphabets",
    "text": "own_alphabets",
}


def documents_and_files(sort):
    """Also the options that read the files."""
    if sort == "drafts":
        documents = oracle.draft_genomes(6, 2500)
        return documents, {"a.fa": oracle.fasta(documents)}, ["--alphabet", "dna"]
    if sort == "lines":
        lines = [contig.upper() for contig in oracle.draft_genomes(6, 2500).values()]
        documents = {f"a.txt:{number}": line for number, line in enumerate(lines, 1)}
        return documents, {"a.txt": "\n".join([*lines, ""]).encode()}, ["--format", "lines"]
    if sort == "proteins":
        documents = oracle.revisions("ACDEFGHIKLMNPQRSTVWY", 12, 900)
        return documents, {"a.fa": oracle.fasta(documents)}, []
    documents = oracle.revisions(string.ascii_letters + string.digits + " .,\n\n", 12, 900)
    documents["rule"] = "=" * 40_000 + "\n"
    return documents, {name: text.encode() for name, text in documents.items()}, []


def pieces_of(texts):
    """Named patterns from the starts, ends and insides of the texts; a fifth are spoilt."""
    rng = random.Random(1)
    pieces = ["N" * 39_990, "=" * 39_990, "A" * 4990, "R", "CN", "NG", "Z"]
    for text in rng.choices([text for text in texts if 0 < len(text) < 5000], k=60):
        length = rng.choice([2, 3, 8, 9, 20, 60])
        begin = rng.choice([0, max(0, len(text) - length), rng.randrange(len(text))])
        piece = "".join(text[begin : begin + length].split()[:1])
        pieces.append(piece[::-1] if rng.random() < 0.2 else piece)
    return {f"p{i}": piece for i, piece in enumerate(pieces) if piece.upper().strip("N") or i == 0}


@pytest.fixture(scope="module", params=LAYOUTS)
def sample(request):
    documents, files, options = documents_and_files(request.param)
    patterns, texts = pieces_of(documents.values()), list(documents.values())
    reads = {
        f"r{i}": patterns[f"p{i}"] + patterns[f"p{i + 1}"]
        for i in range(7, 40)
        if f"p{i}" in patterns and f"p{i + 1}" in patterns
    }
    is_dna = request.param == "drafts"
    if is_dna:
        texts = [form for text in texts for form in (text.upper(), oracle.reverse_complement(text))]
        reads = {name: read.upper() for name, read in reads.items()}
    return SimpleNamespace(
        sort=request.param,
        documents=documents,
        files=files,
        options=options,
        patterns=patterns,
        reads=reads,
        strands=texts,
        bed=(oracle.bed if is_dna else oracle.plain_bed)(documents, patterns),
    )


def compact(sample, *options, kind="compact", index="x.rfx"):
    write({"patterns.fa": oracle.fasta(sample.patterns), "reads.fa": oracle.fasta(sample.reads)})
    return build(sample.files, "--kind", kind, *sample.options, *options, index=index)


@pytest.mark.parametrize(
    ("options", "opening", "environment"),
    [
        ([], [], {}),
        (["--no-text", "--sample", 1], ["--map"], {}),
        (["--no-text", "--sample", 100], [], PORTABLE),
        (["--with", "tree"], ["--no-verify"], PORTABLE),
    ],
)
def test_searches_and_extraction_equal_a_scan(sample, options, opening, environment):
    index = compact(sample, *options)

    def answer(command, *words):
        return table(command, index, *opening, *words, **environment)

    assert stats(index)["settings"]["layout"] == LAYOUTS[sample.sort]
    assert answer("verify") == [("x.rfx: OK",)]
    assert answer("list") == [(name, str(len(text))) for name, text in sample.documents.items()]
    hits = oracle.hits_by_pattern(sample.bed)
    assert answer("count", "-f", "patterns.fa") == [(p, str(hits[p])) for p in sample.patterns]
    assert answer("locate", "-f", "patterns.fa", "--sort") == sample.bed
    assert answer("docs", "-f", "patterns.fa") == oracle.hits_by_document(sample.bed)
    few = answer("locate", "-f", "patterns.fa", "--max-hits", 3)
    assert set(few) <= set(sample.bed)
    assert oracle.hits_by_pattern(few) == Counter({p: min(n, 3) for p, n in hits.items()})
    whole = out("extract", index, *opening, "--all", **environment)
    assert whole == b"".join(sample.files.values())


@pytest.mark.parametrize("environment", [{}, PORTABLE])
def test_ms_and_mem_equal_a_scan(sample, environment):
    index = compact(sample, "--no-text")
    assert table("ms", index, "-f", "reads.fa", **environment) == [
        (name, ",".join(map(str, oracle.matching_statistics(sample.strands, read))))
        for name, read in sample.reads.items()
    ]
    assert table("mem", index, "-f", "reads.fa", "-l", 6, **environment) == [
        (name, *map(str, mem))
        for name, read in sample.reads.items()
        for mem in oracle.mems(sample.strands, read, 6)
    ]


def test_the_other_commands_print_what_move_prints(sample):
    index = compact(sample, "--with", "tree", "--no-text")
    move = compact(sample, "--with", "tree", kind="move", index="move.rfx")
    long = {
        name: read for name, read in sample.reads.items() if len(read) > 20 and "NNN" not in read
    }
    write({"long.fa": oracle.fasta(long)})
    name = next(name for name, text in sample.documents.items() if 50 < len(text) < 5000)
    for command, *words in [
        ["locate", "-f", "patterns.fa"],
        ["locate", "-f", "long.fa", "--mismatches", 2, "--out", "sam"],
        ["locate", "-f", "long.fa", "--edits", 2, "--out", "paf"],
        ["count", "-f", "patterns.fa", "--exists"],
        ["mem", "-f", "reads.fa", "-l", 12, "-p", 5],
        ["grep", "-C", 1, sample.documents[name][10:40].split()[0]],
        ["extract", f"{name}:7-45"],
        ["array", "sa", 0, 2000],
        ["array", "lcp", 0, 2000],
        ["repeats", "-l", 39_999 if sample.sort in ("drafts", "lines") else 300, "--max-hits", 2],
        ["mums", "-l", 10, "-k", 2],
    ]:
        assert out(command, index, *words) == out(command, move, *words) != b"", (command, words)


def test_conversion_either_way_gives_a_fresh_index(sample):
    index, sr = compact(sample), compact(sample, kind="sr", index="sr.rfx")
    bare = compact(sample, "--no-text", index="bare.rfx")
    for source, kind, fresh in [(index, "sr", sr), (sr, "compact", index), (bare, "sr", sr)]:
        run("convert", source, "-o", "y.rfx", "--kind", kind)
        assert Path("y.rfx").read_bytes() == Path(fresh).read_bytes()


def test_restored_files_are_those_of_move(sample):
    run("extract", compact(sample, "--no-text"), "--all", "-C", "ours")
    run("extract", compact(sample, kind="move"), "--all", "-C", "theirs")
    assert files_under("ours") == files_under("theirs") != {}


def test_added_and_merged_shards_keep_the_kind_and_its_sampling():
    records = oracle.draft_genomes(4, 1500)
    patterns = {"common": "ACG", "rare": "Y", "edge": "NA"}
    first, rest = (dict(list(records.items())[part]) for part in (slice(80), slice(80, None)))
    write({"b.fa": oracle.fasta(rest), "patterns.fa": oracle.fasta(patterns)})
    options = ["--kind", "compact", "--sample", 5]
    index = build({"a.fa": oracle.fasta(first)}, *options)
    run("add", index, "b.fa")
    assert table("locate", index, "-f", "patterns.fa", "--sort") == oracle.bed(records, patterns)
    run("merge", "-o", index, index)
    fresh = build({}, "a.fa", "b.fa", *options, "--group-by", "record", index="fresh.rfx")
    assert Path(index).read_bytes() == Path(fresh).read_bytes()


def test_degenerate_letters_match_their_bases_and_themselves():
    index = build({"a.fa": b">a\nGATTACAGATTGCAGATTRCAGATTNCA\n"}, "--kind", "compact")
    assert counts(index, "ATTRC", "ATTNC", "--iupac", "--strand", "forward") == [3, 3]


def test_a_run_of_a_million_lies_among_runs_of_one():
    records = {"random": oracle.random_dna(3000), "gap": "N" * 10**6, "tail": "T" * 10**6}
    index = build({"a.fa": oracle.fasta(records)}, "--kind", "compact", "--no-text")
    patterns = {"gap": "N" * 999_998, "tail": "A" * 999_999, "short": "GATT"}
    write({"patterns.fa": oracle.fasta(patterns)})
    assert table("locate", index, "-f", "patterns.fa", "--sort") == oracle.bed(records, patterns)
    assert counts(index, "NN", "T" * 30) == [2 * (10**6 - 1), 10**6 - 29]
