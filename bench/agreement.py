#!/usr/bin/env python3
"""Checks every kind on real data: hits against a scan and seqkit, and regions against samtools."""

import json
import random
from collections.abc import Iterator
from functools import partial

from corpus import (
    Collection,
    read_documents,
    read_fasta,
    read_patterns,
    write_fasta,
    write_pizza_chili,
)
from process import run
from programs import Runfold
from setting import Figures, Setting, from_command_line, print_table

KINDS = ["move", "compact", "r", "rcsa", "sr", "srcsa", "lz77", "lzend"]
PATTERNS = 10
SUMMED_PATTERNS = 1000
REGIONS = 500
COMPLEMENTS = bytes.maketrans(b"ACGTRYKMBVDH", b"TGCAYRMKVBHD")
ONLY_IUPAC = bytes(byte if byte & ~32 in b"ACGTRYKMBVDHSW" else ord("N") for byte in range(256))


def starts_of(pattern: bytes, text: bytes) -> Iterator[int]:
    start = text.find(pattern)
    while start >= 0:
        yield start
        start = text.find(pattern, start + 1)


def scanned(data: Collection, names: list[bytes], patterns: list[bytes]) -> list[bytes]:
    """The BED lines that `locate --sort` must print."""
    documents = read_documents(data.source)
    lines = []
    for number, pattern in enumerate(patterns, 1):
        strands = {b"+": pattern, b"-": pattern.translate(COMPLEMENTS)[::-1]}
        wanted = strands if data.is_sequences else {b".": pattern}
        for name, text in zip(names, documents, strict=True):
            hits = [(at, sign) for sign, form in wanted.items() for at in starts_of(form, text)]
            for at, sign in sorted(hits):
                lines.append(b"%b\t%d\t%d\t%d\t0\t%b" % (name, at, at + len(pattern), number, sign))
    return lines


def require_same(what: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        raise RuntimeError(f"runfold differs from {what}")


def measure(setting: Setting, data: Collection) -> Figures:
    program, index = setting.build / "runfold", setting.work / f"{data.name}.checked.rfx"
    patterns = read_patterns(data.locate_patterns)[:PATTERNS]
    pattern_file = setting.work / "checked.pat"
    write_pizza_chili(pattern_file, patterns)
    many_file = setting.work / "summed.pat"
    write_pizza_chili(many_file, read_patterns(data.locate_patterns)[:SUMMED_PATTERNS])
    right: list[bytes] = []
    sums = set()
    for kind in KINDS:
        Runfold(program, index, ("--kind", kind)).build(data.source)
        run(program, "verify", index)
        listed = [line.split(b"\t") for line in run(program, "list", index).stdout.splitlines()]
        right = right or scanned(data, [name for name, _ in listed], patterns)
        located = run(program, "locate", index, "-f", pattern_file, "--sort").stdout
        require_same(f"a scan, as kind {kind}", located.splitlines(), right)
        report = json.loads(run(program, "bench", index, "locate", "-f", many_file).stdout)
        sums.add((report["occurrences"], report["position_sum"]))
    require_same("itself in another kind", len(sums), 1)
    yield "hits of every kind that equal a scan's", f"{len(right):,}"
    yield "hits whose sums are equal in every kind", f"{sums.pop()[0]:,}"
    if not data.is_sequences:
        require_same(
            "the files", run(program, "extract", index, "--all").stdout, data.text.read_bytes()
        )
        return

    pattern_file.write_bytes(b"".join(b">%d\n%b\n" % pair for pair in enumerate(patterns, 1)))
    plain = setting.work / "checked.fa"  # seqkit refuses letters that are no IUPAC codes
    records = [(name, text.translate(ONLY_IUPAC)) for name, text in read_fasta(data.source)]
    write_fasta(plain, records)
    seqkit = run("seqkit", "locate", "-i", "--bed", "-f", pattern_file, plain).stdout
    require_same("seqkit", sorted(right), sorted(seqkit.splitlines()))
    yield "hits that equal `seqkit locate -i --bed`'s", f"{len(right):,}"

    chooser = random.Random(1)
    regions = []
    for name, length in chooser.choices([pair for pair in listed if pair[1] != b"0"], k=REGIONS):
        start = chooser.randint(1, int(length))
        regions.append(f"{name.decode()}:{start}-{start + chooser.randrange(3000)}")
    fasta, fai = data.source, setting.work / f"{data.name}.fai"
    if fasta.is_dir():
        fasta = write_fasta(setting.work / f"{data.name}.joined.fa", read_fasta(fasta))
    samtools = run("samtools", "faidx", "--fai-idx", fai, fasta, *regions).stdout
    require_same("samtools", run(program, "extract", index, *regions).stdout, samtools)
    yield "regions that equal `samtools faidx`'s", str(len(regions))


def main() -> None:
    with from_command_line(__doc__, []) as setting:
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
