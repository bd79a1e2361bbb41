"""Local alignment: its formats, its mates and its messages."""

import random
import subprocess

import oracle
import pytest
from oracle import reverse_complement
from program import build, needs_tool, out, refusal, run, table, write

GENOME = oracle.random_dna(3000)
GENE = GENOME[500:800]


@pytest.fixture
def index() -> str:
    other = {"k1": reverse_complement(GENOME[:700]), "k2": GENOME[700:]}
    return build({"a.fa": oracle.fasta({"chr": GENOME}), "b c.fa": oracle.fasta(other)})


def fastq(reads: dict[str, str]) -> bytes:
    qualities = "".join(chr(40 + i % 50) for i in range(1000))
    return "".join(f"@{k}\n{v}\n+\n{qualities[: len(v)]}\n" for k, v in reads.items()).encode()


def records(*words: str | int) -> list[tuple[str, ...]]:
    return [row for row in table("align", *words, "--out", "sam") if row[0][0] != "@"]


def test_paf_and_blast_show_every_copy(index: str) -> None:
    write({"g.fa": oracle.fasta({"g": GENE})})
    assert [" ".join(row) for row in table("align", index, "-f", "g.fa", "--all")] == [
        "g 300 0 300 + chr 3000 500 800 300 300 60 tp:A:P NM:i:0 AS:i:300 gr:Z:a "
        "id:f:100.00 cv:f:100.00 cg:Z:300M",
        "g 300 0 200 - k1 700 0 200 200 200 60 tp:A:S NM:i:0 AS:i:200 gr:Z:b c "
        "id:f:100.00 cv:f:66.67 oh:i:100 cg:Z:200M",
    ]
    rows = table("align", index, "-f", "g.fa", "--all", "--min-coverage", "30%", "--out", "blast")
    assert [" ".join(row[:10]) for row in rows] == [
        "g chr 100.000 300 0 0 1 300 501 800",
        "g k1 100.000 200 0 0 1 200 200 1",
        "g k2 100.000 100 0 0 201 300 1 100",
    ]
    # BLAST's lambda and K for these scores are 1.383 and 0.738.
    assert float(rows[2][11]) == pytest.approx(200, abs=0.1)
    assert float(rows[2][10]) == pytest.approx(300 * 6000 * 2**-200, rel=0.05)
    assert table("align", index, GENOME[:99], "--alleles", "--out", "blast")[0][12:] == ("2", "2")


def test_a_split_read_has_a_supplementary_record(index: str) -> None:
    read = GENOME[1000:1100] + "NN" + reverse_complement(GENOME[2000:2060])
    write({"r.fq": fastq({"r": read})})
    first, second = records(index, "-f", "r.fq", "-R", r"@RG\tID:x\tSM:y")
    assert first[1:6] == ("0", "chr", "1001", "60", "100M62S")
    assert second[1:6] == ("2064", "chr", "2001", "60", "60M102S")
    assert (second[9], second[10]) == (reverse_complement(read), first[10][::-1])
    assert {"SA:Z:chr,2001,-,60M102S,60,0;", "RG:Z:x", "MD:Z:100"} <= set(first)
    assert len(table("align", index, read)) == 1
    assert len(table("align", index, read, "--split")) == 2


def test_mates_have_their_flags_and_lengths(index: str) -> None:
    left, right, junk = GENOME[1000:1080], GENOME[1300:1380], "AC" * 40
    pairs = {
        "proper": (reverse_complement(right), left),
        "far": (left, reverse_complement(GENOME[2500:2580])),
        "alike": (left, right),
        "lone": (junk, reverse_complement(left)),
        "none": (junk, ""),
    }
    write({f"{i}.fq": fastq({f"{k}/{i}": v[i - 1] for k, v in pairs.items()}) for i in (1, 2)})
    found = records(index, "-1", "1.fq", "-2", "2.fq")
    assert [" ".join(row[:4] + row[6:9]) for row in found] == [
        "proper 83 chr 1301 = 1001 -380",
        "proper 163 chr 1001 = 1301 380",
        "far 97 chr 1001 = 2501 1580",
        "far 145 chr 2501 = 1001 -1580",
        "alike 65 chr 1001 = 1301 380",
        "alike 129 chr 1301 = 1001 -380",
        "lone 101 chr 1001 = 1001 0",
        "lone 153 chr 1001 = 1001 0",
        "none 77 * 0 * 0 0",
        "none 141 * 0 * 0 0",
    ]
    assert records(index, "-1", "1.fq", "-2", "2.fq", "--max-fragment", 2000)[2][1] == "99"
    assert table("align", index, "-1", "1.fq", "-2", "2.fq")[1][0] == "proper/2"
    write({"both.fq": fastq({f"{k}/{i}": v[i - 1] for k, v in pairs.items() for i in (1, 2)})})
    assert records(index, "--interleaved", "-f", "both.fq") == found


def noisy_pairs(text: str) -> None:
    chooser = random.Random(5)

    def noisy(letters: str) -> str:
        changes = ["", "A", "CG", "N"]
        return "".join(chooser.choice(changes) if chooser.random() < 0.02 else c for c in letters)

    starts = [chooser.randrange(len(text) - 400) for _ in range(150)]
    firsts = {f"r{i}": noisy(text[at : at + 100]) + "AGATCGGAAG" for i, at in enumerate(starts)}
    seconds = {
        f"r{i}": noisy(reverse_complement(text[at + 250 : at + 350])) for i, at in enumerate(starts)
    }
    write({"1.fq": fastq(firsts), "2.fq": fastq(seconds)})


@needs_tool("samtools")
def test_samtools_agrees_on_differences_and_mates(genomes) -> None:
    noisy_pairs(genomes.records["g3"])
    sam = out("align", genomes.index, "-1", "1.fq", "-2", "2.fq", "--out", "sam", "-R", "one")
    write({"x.sam": sam, "x.fa": oracle.fasta(genomes.records)})
    checked = subprocess.run(
        ["samtools", "calmd", "x.sam", "x.fa"], capture_output=True, check=True
    )
    assert checked.stderr == b""
    fixed = subprocess.check_output(["samtools", "fixmate", "-O", "sam", "x.sam", "-"])
    own, theirs = (
        [line.split(b"\t")[:9] for line in text.splitlines() if line[:1] != b"@"]
        for text in (sam, fixed)
    )
    assert own == theirs
    assert sum(int(row[1]) & 2 != 0 for row in own) > 250


def test_threads_change_nothing(genomes) -> None:
    noisy_pairs(genomes.records["g3"])
    for words in ["-1", "1.fq", "-2", "2.fq"], ["-f", "1.fq", "--all"]:
        assert out("align", genomes.index, *words, "-t", 1) == out(
            "align", genomes.index, *words, "-t", 3
        )


def test_rna_and_lower_case_align_as_dna() -> None:
    index = build({"r.fa": oracle.fasta({"r": GENOME.replace("T", "U").lower()})})
    for query in reverse_complement(GENE), GENE.lower().replace("t", "u"):
        assert table("align", index, query[:99] + "N" + query[100:])[0][7:10] == (
            "500",
            "800",
            "299",
        )


def test_says_what_was_not_searched_or_was_cut(index: str) -> None:
    assert b"1 query ('ACGTACG') not searched" in run("align", index, "ACGTACG", GENE).stderr
    cut = run("align", index, GENOME[:100], "--all", "--max-places", 1)
    assert b"--max-places" in cut.stderr and b"lm:i:1" in cut.stdout
    assert b"did you mean 90" in run("align", index, GENE, "--min-identity", "0.9").stderr


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        ("-1 1.fq", 2, "both -1 and -2"),
        ("-1 1.fq -2 1.fq", 2, "--interleaved"),
        ("-1 1.fq -2 2.fq --alleles", 2, "single queries"),
        ("-1 1.fq -2 2.fq", 1, "'a' and 'b' are not mates"),
        ("-1 1.fq -2 none.fq", 1, "'a' has no mate"),
        ("--interleaved -f 1.fq", 1, "'a' has no mate"),
        ("-f 1.fq --min-identity high", 2, "percentage"),
        ("-f 1.fq -R x", 2, "--out sam"),
        (r"-f 1.fq --out sam -R @RG\tSM:x", 1, "no ID"),
    ],
)
def test_refuses_with_the_cause(index: str, line: str, status: int, cause: str) -> None:
    write({"1.fq": fastq({"a": GENE}), "2.fq": fastq({"b": GENE}), "none.fq": b""})
    assert cause in refusal("align", index, *line.split(), status=status)


def test_needs_nucleotides_with_their_places() -> None:
    assert "nucleotides" in refusal("align", build({"t.txt": b"some text\n"}), GENE, "--out", "sam")
    counter = build({"g.fa": oracle.fasta({"g": GENOME})}, "--count-only", index="c.rfx")
    assert "count" in refusal("align", counter, GENE)


def test_the_parts_of_an_interrupted_gene_are_reported() -> None:
    letters = "".join(random.Random(5).choices("ACGT", k=4000))
    gene, foreign = letters[:3000], letters[3000:]
    genomes = {
        "inserted": gene[:1900] + foreign + gene[1900:],
        "deleted": gene[:1550] + gene[2250:],
        "scaffold": gene[:1550] + "N" * 700 + gene[2250:],
        "slightly": gene[:1550] + gene[1650:],
    }
    index = build({f"{name}.fa": oracle.fasta({name: text}) for name, text in genomes.items()})
    ends = {row[5]: round(int(row[3]), -1) for row in table("align", index, gene, "--all")}
    assert ends == {"inserted": 1900, "deleted": 1550, "scaffold": 1550, "slightly": 3000}
    assert len(table("align", index, gene, "--all", "--min-coverage", 20)) == 7


def test_an_inversion_in_a_read_is_a_part_of_its_own() -> None:
    genome = "".join(random.Random(6).choices("ACGT", k=3000))
    read = genome[:1200] + reverse_complement(genome[1200:1800]) + genome[1800:]
    found = records(build({"a.fa": oracle.fasta({"chr": genome})}), read)
    parts = sorted((round(int(row[3]), -2), int(row[1]) & 16) for row in found)
    assert parts == [(0, 0), (1200, 16), (1800, 0)]
    assert all("NM:i:0" in row for row in found)


def test_all_finds_a_query_that_repeats_itself() -> None:
    index = build({"a.fa": oracle.fasta({"chr": GENOME[:300] + "CA" * 1000 + GENOME[300:600]})})
    query = ("CA" * 24 + "CG") * 20
    assert table("align", index, query, "--all")[0][2:4] == ("0", "999")


def test_mates_that_read_past_each_other_have_the_length_of_their_fragment(index: str) -> None:
    write({"1.fq": fastq({"p": GENOME[1010:1110]})})
    write({"2.fq": fastq({"p": reverse_complement(GENOME[1000:1100])})})
    assert [(row[1], row[8]) for row in records(index, "-1", "1.fq", "-2", "2.fq")] == [
        ("99", "90"),
        ("147", "-90"),
    ]


def test_contigs_that_count_as_genomes_get_a_warning() -> None:
    files = {"a.fa": oracle.fasta({"x": GENOME[:1500], "y": GENOME[1500:]})}
    assert b"--group-by file" in run("align", build(files), GENE).stderr
    assert not run("align", build(files, "--group-by", "file"), GENE).stderr
