#!/usr/bin/env python3
"""Measures builds under a memory cap, add and merge, each beside one build of the default kind."""

import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from corpus import Collection, files_of, read_fasta, write_fasta
from process import Run, run
from programs import Runfold
from setting import Figures, Setting, from_command_line, print_table

CAP = "200M"
ADDS = 50


def parts_of(setting: Setting, data: Collection, shares: list[float]) -> list[list[Path]]:
    """The collection cut at these shares of its files, or of its records if it is one file."""
    if data.source.is_dir():
        files = files_of(data.source)
        cuts = [0, *(round(share * len(files)) for share in shares), len(files)]
        return [files[begin:end] for begin, end in zip(cuts, cuts[1:], strict=False)]
    records = read_fasta(data.source)
    cuts = [0, *(round(share * len(records)) for share in shares), len(records)]
    return [
        [write_fasta(setting.work / f"part{i}.fa", records[begin:end])]
        for i, (begin, end) in enumerate(zip(cuts, cuts[1:], strict=False))
    ]


def index_at(setting: Setting, name: str, *options: str) -> Runfold:
    return Runfold(setting.build / "runfold", setting.work / f"{name}.rfx", options)


def build_from(index: Runfold, files: list[Path]) -> Run:
    return run(index.program, "build", "-t", 2, "-o", index.index, *index.options, *files)


def beside_a_build(
    setting: Setting, data: Collection, result: Runfold, make: Callable[[], Run]
) -> str:
    """Times `make` and a whole build in turn, and checks that both give the same answers."""
    whole = index_at(setting, "whole")
    pairs = [(make(), whole.build(data.source)) for _ in range(setting.rounds)]
    for query, patterns in [("count", data.count_patterns), ("locate", data.locate_patterns)]:
        if result.search(query, patterns).results != whole.search(query, patterns).results:
            raise RuntimeError("the answers differ from those of one build")
    ratio = median(ours.seconds / theirs.seconds for ours, theirs in pairs)
    seconds = [median(one.seconds for one in side) for side in zip(*pairs, strict=True)]
    peak = max(ours.peak_bytes for ours, _ in pairs)
    return (
        f"{seconds[0]:.1f} / {seconds[1]:.1f} s = {ratio:.2f}; {peak / 2**20:.0f} MiB;"
        f" {result.stats()['shards']} shard; size {result.size() / whole.size():.3f}"
    )


def capped(setting: Setting, data: Collection) -> str:
    index = index_at(setting, "capped", "--memory", CAP)
    return beside_a_build(setting, data, index, partial(index.build, data.source))


def adding(setting: Setting, data: Collection) -> str:
    old, new = parts_of(setting, data, [100 / 101])
    before, after = index_at(setting, "before"), index_at(setting, "after")
    build_from(before, old)

    def add() -> Run:
        shutil.copy(before.index, after.index)
        return run(after.program, "add", "-t", 2, after.index, *new)

    return beside_a_build(setting, data, after, add)


def merging(setting: Setting, data: Collection) -> str:
    halves = [index_at(setting, name) for name in ("first", "second")]
    for half, files in zip(halves, parts_of(setting, data, [0.5]), strict=True):
        build_from(half, files)
    merged = index_at(setting, "merged")
    words = ["merge", "-t", 2, "-o", merged.index, *(half.index for half in halves)]
    return beside_a_build(setting, data, merged, partial(run, merged.program, *words))


def many_adds(setting: Setting, data: Collection) -> str:
    """The first files of a folder, one at a time."""
    files = files_of(data.source)[: ADDS + 1]
    grown, whole = index_at(setting, "grown"), index_at(setting, "whole")
    build_from(grown, files[:1])
    adds = [run(grown.program, "add", "-t", 2, grown.index, file) for file in files[1:]]
    build_from(whole, files)
    return (
        f"{median(add.seconds for add in adds):.1f} s each; size {grown.size() / whole.size():.3f}"
    )


def measure(setting: Setting, data: Collection) -> Figures:
    if setting.wants("cap"):
        yield f"`--memory {CAP}`", capped(setting, data)
    if setting.wants("add"):
        yield "adding 1%", adding(setting, data)
    if setting.wants("merge"):
        yield "merging two halves", merging(setting, data)
    if setting.wants("adds") and data.source.is_dir():
        yield f"{ADDS} adds of one file", many_adds(setting, data)


def main() -> None:
    with from_command_line(__doc__, ["cap", "add", "merge", "adds"]) as setting:
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
