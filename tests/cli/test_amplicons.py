"""PCR products, and tables of primer pairs."""

import itertools

import oracle
import pytest
from program import build, out, refusal, run, table, write

BASES = {"A": "A", "C": "C", "G": "G", "T": "T", "R": "AG", "Y": "CT"}
FORWARD, REVERSE = "ACGGATTCAGCTA", "TTGCACCGTAGGA"
PRODUCT = FORWARD + "cat" + oracle.reverse_complement(REVERSE)


def sites(text, primer, mismatches):
    for at in range(len(text) - len(primer) + 1):
        errors = sum(text[at + i] not in BASES[letter] for i, letter in enumerate(primer))
        if errors <= mismatches:
            yield at, at + len(primer), errors


def products(text, forward, reverse, mismatches):
    """Found on each strand as if it were the forward one."""
    for sign, strand in [("+", text), ("-", oracle.reverse_complement(text))]:
        lefts = sites(strand, forward, mismatches)
        rights = sites(strand, oracle.reverse_complement(reverse), mismatches)
        for (begin, inner_end, a), (inner, end, b) in itertools.product(lefts, rights):
            if begin <= inner and inner_end <= end:
                place = (begin, end) if sign == "+" else (len(text) - end, len(text) - begin)
                yield *place, sign, a + b


@pytest.mark.parametrize("mismatches", [0, 1])
def test_finds_what_a_scan_finds(mismatches):
    genomes = {n: t.upper().replace("N", "A") for n, t in oracle.related_genomes(4, 900).items()}
    first = next(iter(genomes.values()))
    genomes["flipped"] = oracle.reverse_complement(first)
    pairs = {
        "long": (first[100:118], oracle.reverse_complement(first[300:320])),
        "short": ("ACRTG", "GYAC"),
        "overlap": (first[500:520], oracle.reverse_complement(first[510:530])),
    }
    write({"p.csv": "".join(f"{n},{f},{r}\n" for n, (f, r) in pairs.items()).encode()})
    index = build({f"{name}.fa": oracle.fasta({f"c{name}": t}) for name, t in genomes.items()})
    rows, summary = [], []
    for pair, primers in pairs.items():
        counts = []
        for name, text in genomes.items():
            found = sorted(
                p for p in products(text, *primers, mismatches) if 7 <= p[1] - p[0] <= 220
            )
            rows += [(f"c{name}", str(b), str(e), pair, str(m), s, name) for b, e, s, m in found]
            counts.append(min(len(found), 2))
        summary.append((pair, *(str(counts.count(n)) for n in range(3))))
    words = ["amplicons", index, "-f", "p.csv", "--mismatches", mismatches, "-t", 3]
    words += ["--min-size", 7, "--max-size", 220]
    assert {row[3] for row in rows} == set(pairs)
    assert table(*words) == rows
    assert table(*words, "--out", "summary") == [("name", "none", "one", "several"), *summary]


@pytest.fixture
def index():
    flipped = oracle.reverse_complement(PRODUCT)
    return build({"a.fa": f">c\nGG{PRODUCT}\n".encode(), "b.fa": f">d\n{flipped}\n".encode()})


def test_fasta_starts_with_the_forward_primer_and_stderr_has_the_summary(index):
    result = run("amplicons", index, f"5'-{FORWARD}-3'", REVERSE, "--out", "fasta")
    lines = result.stdout.decode().splitlines()
    assert [line.split()[0] for line in lines[::2]] == [">c:2-31(+)", ">d:0-29(-)"]
    assert [line.upper() for line in lines[1::2]] == [PRODUCT.upper()] * 2
    assert b"0 groups with no product, 2 with one, 0 with several" in result.stderr


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ("p\t{f}\t{r}\n", ["p"]),
        ("\ufeffMy primers\r\nGene;Reverse primer;Forward primer;Tm\r\np;{r};{f};58,5\r\n", ["p"]),
        ("name,forward,probe,reverse\np,{f},ACGTTGCATGCAAGT,{r}\n", ["p"]),
        ("name,sequence\np_R,{r}\np_probe,ACGTTGCATGCAAGT\np_F,{f}\n", ["p"]),
        (">p-F1\n{f}\n>p-R1\n{r}\n>qF\n{f}\n>qR\n{r}\n", ["p-1", "q"]),
        ("Fw-p,{f}\nRv-p,{r}\nqFwd,{f}\nqRev,{r}\n", ["p", "q"]),
        ("name,sequence,reverse complement\np_F,{f},{r}\np_R,{r},{f}\n", ["p"]),
        ("name,primer,probe\np_F,{f},ACGTTGCATGCAAGT\np_R,{r},ACGTTGCATGCAAGT\n", ["p"]),
        ("p_F,{f}\np_F_probe,{f}\np_R,{r}\n", ["p"]),
        ("name,ReversePrimer,Probe,ForwardPrimer\np,{r},ACGTTGCATGCAAGT,{f}\n", ["p"]),
        ("name,Anti-sense,sense\np,{r},{f}\n", ["p"]),
        ("mecAF1,{f}\nmecAR1,{r}\nrpoB (F),{f}\nrpoB (R),{r}\n", ["mecA1", "rpoB"]),
        ("515f,{f}\n806r,{r}\n", ["515f+806r"]),
        ("mecA F {f}\nmecA R {r}\n", ["mecA"]),
        (">1492R\n{r}\n>27F\n{f}\n", ["27F+1492R"]),
        (">forward\n{f}\n>reverse\n{r}\n", ["forward+reverse"]),
        ("Gene,Direction,Sequence\nompF,F,{f}\nompF,R,{r}\nq,R,{r}\nq,F,{f}\n", ["ompF", "q"]),
        ("Target,Primer,Sequence\np,Forward,{f}\np,Reverse,{r}\n", ["p"]),
        ("name,direction,sequence\np_F,forward,{f}\np_R,reverse,{r}\n", ["p"]),
        ("c\t2\t9\tv_1_LEFT_1\t1\t+\t{f}\nc\t20\t31\tv_1_RIGHT_1\t1\t-\t{r}\n", ["v_1"]),
        (
            "v_1_LEFT\t{f}\nv_1_LEFT_alt0\t{f}\nv_1_RIGHT\t{r}\n",
            ["v_1_LEFT+v_1_RIGHT", "v_1_LEFT_alt0+v_1_RIGHT"],
        ),
    ],
)
def test_reads_pairs_as_laboratories_keep_them(index, rows, names):
    found = table("amplicons", index, "-f", "-", stdin=rows.format(f=FORWARD, r=REVERSE).encode())
    assert found[::2] == [("c", "2", "31", name, "0", "+", "a") for name in names]


def test_says_what_is_wrong(index):
    assert "two primers" in refusal("amplicons", index, FORWARD, status=2)
    assert "--max-size" in refusal("amplicons", index, "A", "C", "--min-size", 6000, status=2)
    assert "no pair" in refusal("amplicons", index, "-f", "-", stdin=f"p_F\t{FORWARD}\n".encode())
    assert "reverse primer" in refusal("amplicons", index, FORWARD, "AC", "--mismatches", 2)
    assert out("amplicons", index, FORWARD, REVERSE, "--max-size", 28) == b""
    assert "nucleotides" in refusal("amplicons", build({"t": b"text"}), FORWARD, REVERSE)


def test_a_primer_that_is_not_understood_gives_no_zero(index):
    for typed in [f"{FORWARD},", f"F:{FORWARD}", f"{FORWARD[:4]}?{FORWARD[5:]}"]:
        assert "which is no base" in refusal("amplicons", index, typed, REVERSE, "--mismatches", 2)
    with_probe = f"name,forward,probe\np,{FORWARD},{REVERSE}\n".encode()
    assert "no pair" in refusal("amplicons", index, "-f", "-", stdin=with_probe)
