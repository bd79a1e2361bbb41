#!/usr/bin/env python3
"""Builds huge made-up collections under a memory cap, and finds patterns that were planted in them.

`stream` is 10 GB of genomes that each differ a little from one of the given collection. `large` is
four mutated copies of 500 million random letters, which stand in for large genomes.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from corpus import Collection, read_fasta
from process import Run, run
from programs import Runfold
from setting import Figures, Setting, from_command_line, print_table

STREAM_LENGTH = 10_000_000_000
STREAM_CAP = "500M"
SUBSTITUTIONS = 3  # in each genome of the stream
PLANT_EVERY = 10_000  # genomes of the stream

LARGE_LENGTH = 500_000_000
LARGE_CAP = "6G"
LARGE_MUTATION_RATE = 0.001

TO_BASES = bytes(b"ACGT"[byte % 4] for byte in range(256))
PATTERN_LENGTH = 40


@dataclass(frozen=True)
class Planted:
    pattern: bytes
    genome: int
    offset: int


def mutated(chooser: random.Random, genome: bytes, substitutions: int) -> bytearray:
    copy = bytearray(genome)
    for _ in range(substitutions):
        copy[chooser.randrange(len(copy))] = chooser.choice(b"ACGT")
    return copy


def stream_genomes(chooser: random.Random, data: Collection) -> Iterator[bytearray]:
    genomes = [sequence for _, sequence in read_fasta(data.source)[:2000] if len(sequence) > 100]
    length = 0
    while length < STREAM_LENGTH:
        yield (genome := mutated(chooser, chooser.choice(genomes), SUBSTITUTIONS))
        length += len(genome)


def large_genomes(chooser: random.Random) -> Iterator[bytearray]:
    pieces = (chooser.randbytes(LARGE_LENGTH // 10) for _ in range(10))
    genome = b"".join(pieces).translate(TO_BASES)
    for _ in range(4):
        yield mutated(chooser, genome, round(LARGE_LENGTH * LARGE_MUTATION_RATE))


def write_planting(
    path: Path, chooser: random.Random, genomes: Iterator[bytearray], every: int
) -> list[Planted]:
    planted = []
    with path.open("wb") as file:
        for number, genome in enumerate(genomes):
            if number % every == 0:
                pattern = chooser.randbytes(PATTERN_LENGTH).translate(TO_BASES)
                offset = chooser.randrange(len(genome) - PATTERN_LENGTH)
                genome[offset : offset + PATTERN_LENGTH] = pattern
                planted.append(Planted(pattern, number, offset))
            file.writelines([b">%d\n" % number, genome, b"\n"])
    return planted


def describe(index: Runfold, built: Run, planted: list[Planted]) -> str:
    patterns = [one.pattern.decode() for one in planted]
    hits = run(index.program, "locate", index.index, *patterns).stdout.splitlines()
    regions = [f"{one.genome}:{one.offset + 1}-{one.offset + PATTERN_LENGTH}" for one in planted]
    back = run(index.program, "extract", index.index, *regions).stdout.decode().split()[1::2]
    places = [(one.genome, one.offset) for one in planted]
    if [tuple(map(int, hit.split()[:2])) for hit in hits] != places or back != patterns:
        raise RuntimeError("a planted pattern is not in its place")
    stats = index.stats()
    return (
        f"{built.seconds:.0f} s, {built.peak_bytes / 2**20:,.0f} MiB; {stats['shards']} shard of"
        f" kind {stats['kind']}, {stats['bytes'] / 1e6:,.0f} MB, {stats['runs'] / 1e6:.1f} million"
        f" runs; all {len(planted)} planted patterns found"
    )


def measure(setting: Setting, data: Collection) -> Figures:
    chooser = random.Random(1)
    source = setting.work / "huge.fa"

    def build(planted: list[Planted], *options: str) -> str:
        index = Runfold(setting.build / "runfold", setting.work / "huge.rfx", options)
        return describe(index, index.build(source), planted)

    if setting.wants("stream"):
        planted = write_planting(source, chooser, stream_genomes(chooser, data), PLANT_EVERY)
        yield "stream", build(planted)
        yield f"stream, `--memory {STREAM_CAP}`", build(planted, "--memory", STREAM_CAP)
    if setting.wants("large"):
        planted = write_planting(source, chooser, large_genomes(chooser), 1)
        yield f"large, `--memory {LARGE_CAP}`", build(planted, "--memory", LARGE_CAP)
    source.unlink()


def main() -> None:
    with from_command_line(__doc__, ["stream", "large"]) as setting:
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
