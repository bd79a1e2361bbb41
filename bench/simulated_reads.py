"""Reads with a known origin, and whether an alignment is at that locus."""

import random
from dataclasses import dataclass
from itertools import accumulate

COMPLEMENTS = bytes.maketrans(b"ACGT", b"TGCA")
KMER, FLANK, SLACK, SHARED = 13, 1000, 3000, 0.3


def other_strand(letters: bytes) -> bytes:
    return letters.translate(COMPLEMENTS)[::-1]


@dataclass(frozen=True)
class Place:
    """The letters [start, end) of a sequence, on either strand."""

    text: bytes
    start: int
    end: int
    reverse: bool

    def letters(self) -> bytes:
        letters = self.text[self.start : self.end]
        return other_strand(letters) if self.reverse else letters

    def flank(self, after: bool, near: int, far: int) -> bytes:
        """What lies between these distances from the place, along its strand."""
        if after != self.reverse:
            bounds = self.end + near, self.end + far
        else:
            bounds = max(0, self.start - far), max(0, self.start - near)
        return Place(self.text, *bounds, self.reverse).letters()


def simulate(
    texts: list[bytes], number: int, length: int, errors: float, gaps: float
) -> list[tuple[Place, bytes]]:
    """Seeded reads. The share `gaps` of their errors are insertions and deletions."""
    chooser = random.Random(length)
    weights = list(accumulate(max(0, len(text) - length + 1) for text in texts))
    reads: list[tuple[Place, bytes]] = []
    while len(reads) < number:
        text = chooser.choices(texts, cum_weights=weights)[0]
        start = chooser.randint(0, len(text) - length)
        origin = Place(text, start, start + length, chooser.random() < 0.5)
        if origin.letters().translate(None, b"ACGT"):
            continue
        read = bytearray()
        for base in origin.letters():
            draw = chooser.random() / errors
            if draw >= 1:
                read.append(base)
            elif draw >= gaps:
                read.append(chooser.choice([other for other in b"ACGT" if other != base]))
            elif draw >= gaps / 2:
                read += bytes([base, chooser.choice(b"ACGT")])
        reads.append((origin, bytes(read)))
    return reads


def kmers(letters: bytes) -> set[bytes]:
    return {letters[i : i + KMER] for i in range(len(letters) - KMER + 1)}


def is_same_locus(origin: Place, found: Place, distance: int) -> bool | None:
    """In one sequence, whether the places overlap. In two, whether they have a flank in common at
    this distance, which copies of a repeat do not; None if the sequences end too soon to tell."""
    if origin.text is found.text:
        return origin.start < found.end and found.start < origin.end
    verdict = None
    for one, other in (found, origin), (origin, found):
        for after in False, True:
            own = kmers(one.flank(after, distance, distance + FLANK))
            around = other.flank(after, 0, distance + FLANK + SLACK)
            if len(own) < FLANK // 5 or len(around) < distance + len(own):
                continue
            if len(own & kmers(around)) >= SHARED * len(own):
                return True
            verdict = False
    return verdict
