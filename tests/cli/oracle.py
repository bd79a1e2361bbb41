"""Seeded collections, and the answers that a plain scan gives."""

import random
from collections import Counter
from itertools import pairwise

COMPLEMENT = str.maketrans("ACGTRYKMBVDH", "TGCAYRMKVBHD")


def random_dna(length):
    return "".join(random.Random(1).choices("ACGT", k=length))


def related_genomes(number, length):
    """Mutated copies of one sequence, with stretches of lower case and of N."""
    rng = random.Random(2)
    ancestor = random_dna(length)
    genomes = {}
    for i in range(number):
        letters = list(ancestor[rng.randrange(50) :])
        for _ in range(10):
            letters[rng.randrange(len(letters))] = rng.choice("ACGT")
        masked, unknown = rng.randrange(length - 200), rng.randrange(length - 200)
        letters[masked : masked + 70] = "".join(letters[masked : masked + 70]).lower()
        letters[unknown : unknown + 20] = "N" * 20
        genomes[f"g{i}"] = "".join(letters)
    return genomes


def sample_patterns(documents, number, lengths=(8, 12, 30, 100)):
    """Named substrings, of which some are reverse complemented and some spoilt."""
    rng = random.Random(3)
    texts = list(documents.values())
    patterns = {}
    for i in range(number):
        text, length = rng.choice(texts), rng.choice(lengths)
        begin = rng.randrange(len(text) - length)
        piece = text[begin : begin + length]
        patterns[f"p{i}"] = rng.choice([piece, reverse_complement(piece), piece[::-1]])
    return patterns


def fasta(records, width=60):
    lines = []
    for header, letters in records.items():
        lines += [f">{header}", *(letters[i : i + width] for i in range(0, len(letters), width))]
    return "".join(line + "\n" for line in lines).encode()


def reverse_complement(pattern):
    return pattern.upper().translate(COMPLEMENT)[::-1]


def offsets(text, pattern):
    at = text.find(pattern)
    while at >= 0:
        yield at
        at = text.find(pattern, at + 1)


def bed(documents, patterns):
    """What `locate --sort` prints for nucleotides."""
    folded = {name: text.upper() for name, text in documents.items()}
    rows = []
    for name, pattern in patterns.items():
        forms = {"+": pattern.upper(), "-": reverse_complement(pattern)}
        for document, text in folded.items():
            hits = sorted((at, sign) for sign in "+-" for at in offsets(text, forms[sign]))
            rows += [(document, str(at), str(at + len(pattern)), name, "0", s) for at, s in hits]
    return rows


def hits_by_pattern(rows):
    return Counter(row[3] for row in rows)


def hits_by_document(rows):
    """What `docs` prints for these sorted BED rows."""
    return [(*key, str(hits)) for key, hits in Counter((row[3], row[0]) for row in rows).items()]


def draft_genomes(number, length):
    """Related genomes in short contigs of either strand, with IUPAC codes and gaps of any size."""
    rng = random.Random(4)
    contigs = {"gap": "N" * 40_000, "empty": "", "tail": "C" + "A" * 5000}
    for name, genome in related_genomes(number, length).items():
        letters = list(genome)
        for code in "RYKMSWBDHVN":
            letters[rng.randrange(len(letters))] = code
        cuts = [0, *sorted(rng.sample(range(1, len(letters)), 40)), len(letters)]
        for i, (begin, end) in enumerate(pairwise(cuts)):
            contig = "".join(letters[begin:end]) + "N" * rng.choice([0, 0, 1, 31, 32, 33])
            contigs[f"{name}.{i}"] = rng.choice([contig, reverse_complement(contig)])
    return contigs


def revisions(letters, number, length):
    """Versions of a random string of these letters, each a few edits from the one before."""
    rng = random.Random(5)
    text = rng.choices(letters, k=length)
    versions = {}
    for i in range(number):
        for _ in range(5):
            at = rng.randrange(len(text))
            text[at : at + rng.randrange(3)] = rng.choices(letters, k=rng.randrange(3))
        versions[f"v{i}"] = "".join(text)
    return versions


def plain_bed(documents, patterns):
    """What `locate --sort` prints where there is one strand and letter case counts."""
    return [
        (document, str(at), str(at + len(pattern)), name, "0", ".")
        for name, pattern in patterns.items()
        for document, text in documents.items()
        for at in offsets(text, pattern)
    ]


def matching_statistics(texts, read):
    """`texts` has each strand that is searched."""
    joined = "\0".join(texts)
    lengths, end = [], 0
    for start in range(len(read)):
        end = max(end, start)
        while end < len(read) and read[start : end + 1] in joined:
            end += 1
        lengths.append(end - start)
    return lengths


def mems(texts, read, min_length):
    """The start, the end and the count of each super-maximal match."""
    lengths = matching_statistics(texts, read)
    return [
        (at, at + length, sum(len(list(offsets(text, read[at : at + length]))) for text in texts))
        for at, length in enumerate(lengths)
        if length >= min_length and (at == 0 or lengths[at - 1] <= length)
    ]
