"""Answers in groups: docs, locate, extract and matrix."""

import html
import re
from collections import Counter
from types import SimpleNamespace

import oracle
import pytest
from program import build, out, refusal, table, write


@pytest.fixture(scope="module", params=["compact", "move"])
def drafts(request, tmp_path_factory):
    """Six genomes of three contigs with the same names, one of them on the other strand."""
    folder = tmp_path_factory.mktemp("drafts")
    genomes, documents, homes = {}, {}, {}
    for i, (group, text) in enumerate(oracle.related_genomes(6, 1500).items()):
        contigs = [text[:400], oracle.reverse_complement(text[400:900]), text[900:] + text[50:150]]
        genomes[group] = {f"k{j}": contig for j, contig in enumerate(contigs)}
        for original, contig in genomes[group].items():
            name = f"{original}#{i + 1}" if i else original
            documents[name], homes[name] = contig, (group, original)
    files = {f"{folder}/{group}.fa": oracle.fasta(one) for group, one in genomes.items()}
    patterns = oracle.sample_patterns(documents, 60) | {"palindrome": "ACGT", "none": "A" * 30}
    write({folder / "patterns.fa": oracle.fasta(patterns)})
    return SimpleNamespace(
        index=build(files, "--kind", request.param, index=f"{folder}/x.rfx"),
        search=["-f", f"{folder}/patterns.fa"],
        genomes=genomes,
        homes=homes,
        patterns=patterns,
        bed=oracle.bed(documents, patterns),
    )


@pytest.mark.parametrize("options", [[], ["--mismatches", 1], ["--edits", 1], ["--max-hits", 3]])
def test_docs_locate_and_matrix_give_the_hits_in_groups(drafts, options):
    words = [drafts.index, *drafts.search, *options]
    bed = table("locate", *words, "--sort") if options else drafts.bed
    assert table("locate", *words, "--sort", "--with-group") == [
        (*row, *drafts.homes[row[0]]) for row in bed
    ]
    hits = Counter((row[3], drafts.homes[row[0]][0]) for row in bed)
    assert table("docs", *words, "--by", "group") == [(*key, str(n)) for key, n in hits.items()]
    assert table("matrix", *words, "-t", 3) == [
        ("name", *drafts.genomes),
        *((name, *(str(hits[name, g]) for g in drafts.genomes)) for name in drafts.patterns),
    ]


@pytest.mark.parametrize("k", [1, 6, 31])
def test_matrix_counts_the_positions_whose_kmer_is_in_each_group(drafts, k):
    genes = {f"{g}.{n}": text for g, one in drafts.genomes.items() for n, text in one.items()}
    genes = dict(list(genes.items())[:5]) | {"short": "ACG", "empty": ""}
    genes["long"] = oracle.random_dna(16_200) + next(iter(genes.values()))
    write({"genes.fa": oracle.fasta(genes)})

    def kmers(text):
        return [text[i : i + k].upper() for i in range(len(text) - k + 1)]

    held = [
        {
            kmer
            for text in one.values()
            for kmer in kmers(text) + kmers(oracle.reverse_complement(text))
        }
        for one in drafts.genomes.values()
    ]
    assert table("matrix", drafts.index, "-f", "genes.fa", "-k", k)[1:] == [
        (name, *(str(sum(kmer in one for kmer in kmers(gene))) for one in held))
        for name, gene in genes.items()
    ]


def test_the_heat_map_has_equal_lines_together_and_keeps_names_as_text():
    index = build({"<b>.fa": b">c\nAAAA\n", "two.fa": b">c\nCCCC\n", "three.fa": b">c\nAAAA\n"})
    write({"p.fa": b">x&\nAAA\n>y\nCCC\n>z\nTTT\n"})
    page = out("matrix", index, "-f", "p.fa", "--html").decode()
    assert "<b>" not in page
    labels = [html.unescape(text) for text in re.findall(r">([^<]*)</text>", page)]
    assert labels == ["x&", "z", "y", "<b>", "three", "two"]
    assert table("matrix", index, "AA", "AAAAA", "--mismatches", 2)[1] == ("AA", "NA", "NA", "NA")


def test_extract_gives_groups_bed_rows_and_reverse_complements():
    first = b">c one\nAACcgtRN\n>d\nGG\n"
    index = build({"a.fa": first, "b.fa": b">c two\nTTTG\n"})
    assert out("extract", index, "--group", "b", "--group", "a") == b">c two\nTTTG\n" + first
    assert out("extract", index, "-i", "c:2-8", "-w", 4) == b">c:2-8/rc\nNYac\ngGT\n"
    bed = b"track name=x\r\n# note\r\nc\t1\t5\tp\t0\t-\r\nd\t1\t1\r\n\r\nc#2 0 4 q 0 +"
    assert out("extract", index, "--bed", "-", stdin=bed) == b">c:1-5\nACcg\n>c#2:0-4\nTTTG\n"
    stranded = out("extract", index, "--bed", "-", "--stranded", stdin=bed)
    assert stranded == b">c:1-5(-)\ncgGT\n>c#2:0-4(+)\nTTTG\n"
    for saved in [
        b'"chrom"\t"start"\t"end"\n"c"\t"1"\t"5"\n',
        b"chrom,start,end,my note\n,,,\nc,1.0,5e+00,a b\n",
        b"c;1;5\n",
    ]:
        assert out("extract", index, "--bed", "-", stdin=saved) == b">c:1-5\nACcg\n"
    for unread in [b"c\t1.5\t2.5\n", b"chrom\tstart\tend\nc\tNA\tNA\n"]:
        assert "numbers" in refusal("extract", index, "--bed", "-", stdin=unread)
    for row, cause in [(b"e\t0\t1", "'e'"), (b"d\t0\t3", "length is 2"), (b"d\t-1\t1", "numbers")]:
        message = refusal("extract", index, "--bed", "-", stdin=b"d\t0\t1\n" + row)
        assert "line 2" in message and cause in message
    assert "--by group" in refusal("extract", index, "--group", "c")
    assert "nucleotides" in refusal("extract", build({"t": b"text"}), "-i", "t")


def test_a_reverse_complement_may_be_longer_than_a_chunk():
    unit = oracle.random_dna(1001)
    index = build({"a.fa": oracle.fasta({"a": unit * 1200})})
    right = oracle.fasta({"a:3/rc": oracle.reverse_complement((unit * 1200)[2:])})
    assert out("extract", index, "-i", "a:3") == right


@pytest.mark.parametrize(
    "line",
    [
        "matrix x.rfx ACGT -k 3 --mismatches 1",
        "matrix x.rfx ACGT -k 0",
        "docs x.rfx ACGT --by genome",
        "locate x.rfx ACGT --with-group --out sam",
        "list x.rfx --by group --descriptions",
        "extract x.rfx a --group b",
        "extract x.rfx a --stranded",
        "extract x.rfx --all -i",
    ],
)
def test_options_that_do_not_go_together_are_wrong_usage(line):
    assert "-" in refusal(*line.split(), status=2)
