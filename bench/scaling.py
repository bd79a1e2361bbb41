#!/usr/bin/env python3
"""Shows how time and memory grow when a job is ten times as large, for awkward shapes of input."""

import random
from collections.abc import Callable
from pathlib import Path
from statistics import median

from process import run
from programs import MOVE
from setting import Setting, from_command_line

MILLION = 1_000_000
TO_BASES = bytes(b"ACGT"[byte % 4] for byte in range(256))


def random_bases(length: int) -> bytes:
    return random.Random(1).randbytes(length).translate(TO_BASES)


def mutated_copies(length: int) -> list[bytes]:
    """Genomes of 30,000 letters, each five substitutions from an earlier one."""
    chooser = random.Random(1)
    genomes = [random_bases(30_000)]
    while 30_000 * len(genomes) < length:
        genome = bytearray(chooser.choice(genomes))
        for _ in range(5):
            genome[chooser.randrange(len(genome))] = chooser.choice(b"ACGT")
        genomes.append(bytes(genome))
    return genomes


def tiny_records(number: int) -> list[bytes]:
    bases = random_bases(8 * number)
    return [bases[start : start + 8] for start in range(0, len(bases), 8)]


# Each makes the records for a scale of 1 or 10.
SHAPES: dict[str, Callable[[int], list[bytes]]] = {
    "1,000 and 10,000 related genomes": lambda scale: mutated_copies(30 * MILLION * scale),
    "The same as one line": lambda scale: [b"".join(mutated_copies(30 * MILLION * scale))],
    "100,000 and a million records of 8 letters": lambda scale: tiny_records(100_000 * scale),
    "1 and 10 million random letters": lambda scale: [random_bases(MILLION * scale)],
    "1 and 10 million N": lambda scale: [b"N" * MILLION * scale],
    "1 and 10 million letters of period 2": lambda scale: [b"CA" * (MILLION * scale // 2)],
    "1 and 10 million letters of period 7": lambda scale: [b"GATTACA" * (MILLION * scale // 7)],
}


def costs(setting: Setting, fasta: Path) -> list[float]:
    """Seconds and megabytes to build, and seconds to locate and to extract everything."""
    program, index = setting.build / "runfold", fasta.with_suffix(".rfx")
    with fasta.open("rb") as records:
        records.readline()
        pattern = records.read(4).decode()
    rounds = []
    for _ in range((setting.rounds + 1) // 2):
        built = run(program, "build", *MOVE, "-t", 2, "-o", index, fasta)
        located = run(program, "locate", "-t", 1, index, pattern, keep_output=False)
        extracted = run(program, "extract", "-t", 1, index, "--all", keep_output=False)
        rounds.append((built.seconds, built.peak_bytes / 1e6, located.seconds, extracted.seconds))
    return [median(column) for column in zip(*rounds, strict=True)]


def main() -> None:
    with from_command_line(__doc__, []) as setting:
        print("| | Build, s | Build, peak MB | Locate, s | Extract all, s |\n|---|---|---|---|---|")
        fasta = setting.work / "scaling.fa"
        for label, make in SHAPES.items():
            figures = []
            for scale in (1, 10):
                with fasta.open("wb") as out:
                    out.writelines(b">r%d\n%b\n" % record for record in enumerate(make(scale)))
                figures.append(costs(setting, fasta))
            cells = [
                f"{small:.{digits}f} → {large:.{digits}f} ({large / small:.1f}x)"
                for small, large, digits in zip(*figures, (2, 0, 3, 3), strict=True)
            ]
            print(f"| {label} | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
