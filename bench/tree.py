#!/usr/bin/env python3
"""Measures the suffix tree beside three of SDSL's, and checks repeats and MUMs against MUMmer."""

import json
import math
from collections import defaultdict
from functools import partial
from statistics import median

import corpus
from process import run
from programs import Runfold
from setting import Figures, Setting, from_command_line, print_table

ARRAYS = ("SA", "ISA", "LCP", "LCP one by one")
TREE_PARTS = ("sa", "isa", "lcp", "depths", "plcp", "inverse_lf", "lf_blocks", "phi_blocks")
SDSL_TREES = ("default", "small", "sada")
MIN_LENGTH = 20


def with_tree(setting: Setting, name: str, *options: str) -> Runfold:
    index = setting.work / f"{name}.tree.rfx"
    return Runfold(setting.build / "runfold", index, ("--with", "tree", *options))


def size(setting: Setting, data: corpus.Collection) -> Figures:
    ours = with_tree(setting, data.name)
    built = ours.build(data.source)
    stats = json.loads(run(ours.program, "stats", ours.index, "--json").stdout)
    length, runs = stats["length"], stats["runs"]
    yield "n, millions; r, thousands", f"{length / 1e6:.0f}; {runs / 1e3:.0f}"
    yield (
        "whole index, MB; bits a symbol",
        f"{ours.size() / 1e6:.1f}; {stats['bits_per_symbol']:.2f}",
    )
    tree = sum(stats["sections"][part] for part in TREE_PARTS)
    yield "the tree's bytes over r log2(n/r)", f"{tree / runs / math.log2(length / runs):.1f}"
    yield "build, s; peak bytes a symbol", f"{built.seconds:.0f}; {built.peak_bytes / length:.2f}"


def beside_sdsl(setting: Setting, data: corpus.Collection) -> Figures:
    """Both trees are of the plain text as one document, so that their nodes are the same."""
    ours = with_tree(setting, data.name + ".txt", "--raw")
    if not ours.is_newer_than(data.text):
        ours.build(data.text)
    arguments = (data.text, ours.index, setting.work / f"{data.name}.cst", setting.rounds)
    reports = [
        run(setting.build / "bench/tree_baseline", tree, *arguments).stdout.decode().splitlines()
        for tree in SDSL_TREES
    ]
    yield "each cell is runfold's figure; then beside SDSL's trees", ", ".join(SDSL_TREES)
    operations = []
    for lines in zip(*reports, strict=True):
        names, mine, theirs, ratios = zip(*(line.split("\t") for line in lines), strict=True)
        if names[0] == "bytes":
            sizes = ", ".join(f"{int(size) / 1e6:.0f}" for size in theirs)
            yield "MB, as one document", f"{ours.size() / 1e6:.1f}; {sizes}"
            continue
        speedups = [float(ratio) for ratio in ratios]
        yield f"{names[0]}, ns", f"{float(mine[0]):,.0f}; {times(speedups)}"
        operations += [] if names[0] in ARRAYS else [speedups]
    yield "the median operation", times([median(one) for one in zip(*operations, strict=True)])


def times(ratios: list[float]) -> str:
    return ", ".join(
        f"{ratio:,.{0 if ratio >= 20 else 1 if ratio >= 0.1 else 2}f}x" for ratio in ratios
    )


def matches(*command: object) -> list[list[tuple[int, int]]]:
    """The start and the length of each place, for each match of `repeats` or `mums`."""
    places = defaultdict(list)
    for line in run(*command).stdout.splitlines():
        _, start, end, number, _ = line.split(b"\t")
        places[number].append((int(start), int(end) - int(start)))
    return list(places.values())


def beside_mummer(setting: Setting) -> None:
    genomes = corpus.read_fasta(corpus.debian_genomes(setting.work))
    files = [corpus.write_fasta(setting.work / f"genome{i}.fa", [genomes[i]]) for i in range(2)]

    def triples(*command: object) -> set[tuple[int, ...]]:
        rows = (line.split() for line in run(*command).stdout.splitlines())
        return {tuple(map(int, row)) for row in rows if len(row) == 3 and row[0].isdigit()}

    program, index = setting.build / "runfold", setting.work / "genomes.tree.rfx"
    run(program, "build", "--with", "tree", "-o", index, *files)
    found = matches(program, "mums", index, "-l", MIN_LENGTH)
    mums = {(first + 1, second + 1, length) for (first, length), (second, _) in found}
    if mums != triples("mummer", "-mum", "-l", MIN_LENGTH, *files):
        raise RuntimeError("the MUMs differ from MUMmer's")

    # MUMmer lists maximal pairs, and a string is a maximal repeat if it has one.
    run(program, "build", "--with", "tree", "-o", index, files[0])
    genome = corpus.read_fasta(files[0])[0][1].upper()
    found = matches(program, "repeats", index, "-l", MIN_LENGTH)
    repeats = {genome[start : start + length] for (start, length), *_ in found}
    pairs = triples("repeat-match", "-f", "-n", MIN_LENGTH, files[0])
    if repeats != {genome[start - 1 : start - 1 + length] for start, _, length in pairs}:
        raise RuntimeError("the repeats differ from MUMmer's")
    print(f"{len(mums):,} MUMs and {len(repeats):,} maximal repeats equal MUMmer's")


def measure(setting: Setting, data: corpus.Collection) -> Figures:
    if setting.wants("size"):
        yield from size(setting, data)
    if setting.wants("sdsl"):
        yield from beside_sdsl(setting, data)


def main() -> None:
    with from_command_line(__doc__, ["size", "sdsl", "mummer"]) as setting:
        if setting.wants("mummer"):
            beside_mummer(setting)
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
