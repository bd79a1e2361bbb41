"""Maximal unique matches among groups."""

import random
from collections import defaultdict

import oracle
import pytest
from program import build, out, refusal, run, table


def drafts(seed):
    """Five genomes in contigs of either strand, with substitutions, N, lower case and a repeat."""
    rng = random.Random(seed)
    ancestor = "".join(rng.choices("ACGT", k=110))
    genomes = {}
    for i in range(5):
        letters = list(ancestor + ancestor[20:35] * (i % 2))
        for letter in "ACGN":
            letters[rng.randrange(len(letters))] = letter
        letters[60:63] = "NNN"
        text, cut = "".join(letters), rng.randrange(110)
        contigs = [
            rng.choice([part.lower(), oracle.reverse_complement(part)])
            for part in (text[:cut], text[cut:])
        ]
        genomes[f"g{i}"] = {f"g{i}.{j}": contig for j, contig in enumerate(contigs)}
    return genomes


def naive_mums(genomes, min_length, least):
    """From a list of every substring of either strand, with the letters around it."""
    places = defaultdict(list)
    for group, contigs in enumerate(genomes.values()):
        for name, text in contigs.items():
            for sign, strand in [("+", text.upper()), ("-", oracle.reverse_complement(text))]:
                padded = f"N{strand}N"
                for begin in range(len(text)):
                    for end in range(begin + min_length, len(text) + 1):
                        start = begin if sign == "+" else len(text) - end
                        around = padded[begin], padded[end + 1]
                        places[strand[begin:end]].append((group, name, start, sign, *around))
    matches = []
    for match, found in places.items():
        groups, _, _, signs, *sides = zip(*found, strict=True)
        is_maximal = all(len(set(side)) > 1 or side[0] == "N" for side in sides)
        is_unique = len(set(groups)) == len(groups) >= least
        if "N" not in match and is_maximal and is_unique and signs[0] == "+":
            matches.append((found[0][:3], len(match), found))
    return [
        (name, str(start), str(start + length), str(number), str(len(found)), sign)
        for number, (_, length, found) in enumerate(sorted(matches), 1)
        for _, name, start, sign, _, _ in found
    ]


@pytest.mark.parametrize(("seed", "kind"), enumerate(["move", "compact", "sr", "lz77"]))
def test_finds_what_a_list_of_all_substrings_has(seed, kind):
    genomes = drafts(seed)
    index = build({f"{n}.fa": oracle.fasta(one) for n, one in genomes.items()}, "--kind", kind)
    for least, length in [(5, 4), (4, 8), (2, 4)]:
        right = naive_mums(genomes, length, least)
        options = ["-l", length, *(["-k", least] if least < 5 else [])]
        assert right and table("mums", index, "--by", "group", *options, "-t", 2) == right


def test_mumemtos_format_counts_through_the_documents_of_a_group():
    files = {"a.fa": b">c\nCCC\n>d\nCGATTACAG\n", "b.fa": b">c\nAAAA\n", "c.fa": b">c\nTTGTAATCC\n"}
    words = ["mums", build(files), "--by", "group", "-l", 5]
    assert out(*words, "-k", 2, "--out", "mums") == b"7\t4,,1\t+,,-\n"
    assert table(*words, "-k", 2, "--max-hits", 1) == [("d", "1", "8", "1", "2", "+")]
    assert "has 3" in refusal(*words, "-k", 4)
    assert "--by group" in refusal("mums", "x.rfx", "--out", "mums", status=2)


def test_plain_mums_warns_when_it_is_the_wrong_question():
    index = build({"a.fa": b">c\nACGNN\n>d\nACG\n", "b.fa": b">c\nACG\n"}, "--with", "tree")
    warning = run("mums", index, "-l", 3).stderr
    assert all(part in warning for part in [b"strand", b"each document", b"of N", b"--by group"])
    index = build({"a": b"one text", "b": b"two texts"}, "--with", "tree")
    assert run("mums", index, "-l", 3).stderr == b""
    assert table("mums", index, "-l", 3, "--by", "group")[1] == ("b", "3", "8", "1", "2", ".")
