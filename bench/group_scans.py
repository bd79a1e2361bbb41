"""What matrix and amplicons must print, from a scan of every genome without an index."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from corpus import read_fasta
from numpy.typing import NDArray

Hashes = NDArray[np.uint64]
PrimerPair = tuple[bytes, bytes, bytes]  # name, forward, reverse

COMPLEMENTS = bytes.maketrans(b"ACGTRYKMBVDH", b"TGCAYRMKVBHD")
BASE = 0x9E3779B97F4A7C15
FILTER_BITS = 22


def other_strand(text: bytes) -> bytes:
    return text.translate(COMPLEMENTS)[::-1]


def powers_of(factor: int, count: int) -> Hashes:
    return np.cumprod(np.full(count, factor, np.uint64), dtype=np.uint64)


class Words:
    """Words of one length, which are found in a text by a rolling hash of 64 bits."""

    def __init__(self, words: list[bytes]) -> None:
        self.length = len(words[0])
        self.powers: Hashes = np.zeros(0, np.uint64)
        self.inverses: Hashes = np.zeros(0, np.uint64)
        self.hashes = self.windows(b"".join(words))[:: self.length]
        self.filter = np.zeros(1 << FILTER_BITS, bool)
        self.filter[self.hashes >> np.uint64(64 - FILTER_BITS)] = True

    def windows(self, text: bytes) -> Hashes:
        if len(self.powers) < len(text):
            self.powers = powers_of(BASE, 2 * len(text))
            self.inverses = powers_of(pow(BASE, -1, 2**64), 2 * len(text))
        sums = np.zeros(len(text) + 1, np.uint64)
        np.cumsum(np.frombuffer(text, np.uint8) * self.powers[: len(text)], out=sums[1:])
        differences = sums[self.length :] - sums[: -self.length]
        return differences * self.inverses[: len(differences)] * np.uint64(BASE)

    def candidates(self, text: bytes) -> tuple[NDArray[np.intp], Hashes]:
        """Positions that include all where a word starts, and their hashes."""
        hashes = self.windows(text)
        starts = np.flatnonzero(self.filter[hashes >> np.uint64(64 - FILTER_BITS)])
        return starts, hashes[starts]


def shared_kmers(genes: list[bytes], files: list[Path], k: int) -> list[list[int]]:
    """For each gene and file, the positions of the gene whose k-mer is on either strand."""
    kmers = [
        (row, gene[i : i + k]) for row, gene in enumerate(genes) for i in range(len(gene) - k + 1)
    ]
    rows = np.array([row for row, _ in kmers])
    words = Words([kmer for _, kmer in kmers] + [other_strand(kmer) for _, kmer in kmers])
    distinct, numbers = np.unique(words.hashes, return_inverse=True)
    columns = []
    for file in files:
        _, hashes = words.candidates(b"\n".join(text for _, text in read_fasta(file)).upper())
        occurs = np.isin(distinct, hashes)[numbers].reshape(2, -1).any(axis=0)
        columns.append(np.bincount(rows[occurs], minlength=len(genes)).tolist())
    return [list(row) for row in zip(*columns, strict=True)]


def products(pairs: list[PrimerPair], files: list[Path], max_size: int) -> Iterator[bytes]:
    """The rows of amplicons with one mismatch, for plain primers of one length."""
    spellings: dict[bytes, set[tuple[int, bytes, bool, int]]] = {}
    for number, (_, forward, reverse) in enumerate(pairs):
        for sign, left, right in [(b"+", forward, reverse), (b"-", reverse, forward)]:
            for is_left, site in [(True, left), (False, other_strand(right))]:
                for i in range(len(site)):
                    for letter in b"ACGTNRYKMSWBDHV":
                        word = site[:i] + bytes([letter]) + site[i + 1 :]
                        spellings.setdefault(word, set()).add(
                            (number, sign, is_left, int(word != site))
                        )
    words = Words(list(spellings))
    for file in files:
        for contig, letters in read_fasta(file):
            text = letters.upper()
            starts, _ = words.candidates(text)
            sites = [
                (start, *site)
                for start in starts.tolist()
                for site in spellings.get(text[start : start + words.length], ())
            ]
            for begin, number, sign, is_left, errors in sites:
                for start, *other, more in sites if is_left else []:
                    end = start + words.length
                    if (
                        other == [number, sign, False]
                        and begin <= start
                        and end - begin <= max_size
                    ):
                        row = contig, begin, end, pairs[number][0], errors + more, sign
                        yield b"%b\t%d\t%d\t%b\t%d\t%b\t" % row + file.stem.encode()
