#!/usr/bin/env python3
"""Measures --stride and --locate-block beside Move-r, and kernels beside the machine's limit."""

import random
from functools import partial
from pathlib import Path
from statistics import median

from corpus import COUNT_LENGTH, Collection, read_patterns, write_patterns, write_pizza_chili
from peers import MoveR
from process import Comparison, run
from programs import MOVE, Runfold
from setting import Figures, Setting, from_command_line, print_table

LENGTHS = {8: 200_000, 32: 100_000, 5000: 600}  # and how many patterns of each
MANY_HITS = 500  # a pattern; with far fewer, a block has no use


def built(setting: Setting, data: Collection, option: str, value: int) -> Runfold:
    index = setting.work / f"{data.name}.{option[2:]}{value}.rfx"
    ours = Runfold(setting.build / "runfold", index, (*MOVE, option, str(value)))
    ours.build(data.source)
    return ours


def race(setting: Setting, ours: Runfold, peer: MoveR, query: str, patterns: Path) -> Comparison:
    return peer.race(setting.rounds, partial(ours.search, query, patterns), query, patterns)


def load_nanoseconds(setting: Setting, ours: Runfold, part: str) -> float:
    size = ours.stats()["sections"][part]
    return median(float(run(setting.build / "bench/probe", size).stdout) for _ in range(3))


def other_patterns(setting: Setting, data: Collection) -> dict[str, Path]:
    files = {f"length {length}": setting.work / f"{data.name}.{length}.pat" for length in LENGTHS}
    for (length, number), path in zip(LENGTHS.items(), files.values(), strict=True):
        if not path.exists():
            write_patterns(path, data.source, number, length)
    files["absent"] = setting.work / f"{data.name}.absent.pat"
    chooser = random.Random(1)
    shuffled = [bytes(chooser.sample(one, len(one))) for one in read_patterns(data.count_patterns)]
    write_pizza_chili(files["absent"], shuffled)
    return files


def counting(setting: Setting, data: Collection, peer: MoveR) -> Figures:
    symbols = COUNT_LENGTH * len(read_patterns(data.count_patterns))
    fitting = []
    for stride in (1, 2, 4, 8, 16, 32):
        ours = built(setting, data, "--stride", stride)
        both = race(setting, ours, peer, "count", data.count_patterns)
        each, size = 1e9 * both.ours / symbols, ours.size() / peer.size()
        loads = each * stride / load_nanoseconds(setting, ours, "stride" if stride > 1 else "lf")
        yield (
            f"stride {stride}: size, count, loads a step",
            f"{size:.1f}, **{both.speedup:.1f}x**, {loads:.1f}",
        )
        fitting += [(both.speedup, stride, ours)] if size <= 4 else []
    _, stride, ours = max(fitting)
    yield "the fastest within 4 times the size", f"stride {stride}"
    for label, patterns in other_patterns(setting, data).items():
        yield f"its count, {label}", f"{race(setting, ours, peer, 'count', patterns).speedup:.1f}x"


def locating(setting: Setting, data: Collection, peer: MoveR) -> Figures:
    for block in (1, 4, 16):
        ours = built(setting, data, "--locate-block", block)
        both = race(setting, ours, peer, "locate", data.locate_patterns)
        each, size = 1e9 * both.ours / both.results, ours.size() / peer.size()
        # A step of phi reads a cache line for each hit, and a copy one for 16.
        part, hits = ("relative", 16) if block > 1 else ("phi", 1)
        loads = each * hits / load_nanoseconds(setting, ours, part)
        yield (
            f"block {block} beside RLZSA: size, locate, loads a line",
            f"{size:.2f}, **{both.speedup:.1f}x**, {loads:.1f}",
        )


def measure(setting: Setting, data: Collection) -> Figures:
    assert setting.peers
    plain = MoveR(setting.peers, setting.work / f"{data.name}.move-r")
    plain.build_once(data.text)
    if setting.wants("count"):
        yield from counting(setting, data, plain)
    patterns = len(read_patterns(data.locate_patterns))
    if (
        setting.wants("locate")
        and plain.search("count", data.locate_patterns).results > MANY_HITS * patterns
    ):
        rlzsa = MoveR(setting.peers, setting.work / f"{data.name}.move-r-rlzsa")
        rlzsa.build_once(data.text)
        yield from locating(setting, data, rlzsa)


def main() -> None:
    with from_command_line(__doc__, ["count", "locate"]) as setting:
        if not setting.peer("move-r-build"):
            raise SystemExit("give --peers a folder that has Move-r")
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
