#!/usr/bin/env python3
"""Measures the Lempel-Ziv kinds beside their authors' index, and grep beside ripgrep."""

import shutil
from collections import Counter
from functools import partial
from statistics import median

from corpus import Collection, read_documents, read_patterns, write_pizza_chili
from peers import LZ_END_UP_TO, LzIndex
from process import Timing, paired, run
from programs import MOVE, Runfold
from setting import Figures, Setting, from_command_line, print_table

PATTERNS = 300
RARE_LINES = 5


def beside_peer(setting: Setting, data: Collection, ours: Runfold, peer: LzIndex) -> Figures:
    kind = peer.index.suffix[1:]
    seconds, peak = peer.build_once(data.text)
    built = ours.build(data.source)
    ratio = seconds / built.seconds
    yield f"`{kind}` build, s", f"{built.seconds:.1f} / {seconds:.0f} = **{ratio:.1f}x**"
    yield f"`{kind}` build, peak MB", f"{built.peak_bytes / 1e6:.0f} / {peak / 1e6:.0f}"
    yield f"`{kind}`, bytes", f"{ours.size():,} / {peer.index.stat().st_size:,}"

    patterns = setting.work / f"{data.name}.some.pat"
    both = paired(
        setting.rounds,
        partial(ours.search, "locate", patterns),
        partial(peer.search, "locate", patterns),
    )
    scale = 1e3 / PATTERNS
    figure = f"{both.ours * scale:.2f} / {both.theirs * scale:.1f} = **{both.speedup:.1f}x**"
    yield f"`{kind}` locate, ms a pattern", figure

    before = [ours.extract(1000, 5000) for _ in range(setting.rounds)]
    theirs = peer.extract(data.text.stat().st_size, 1000, 1000).nanoseconds_each()
    after = [ours.extract(1000, 5000) for _ in range(setting.rounds)]
    mine = median(timing.nanoseconds_each() for timing in before + after)
    yield f"`{kind}` 1,000 bytes, µs", f"{mine:.1f} / {theirs:.0f} = **{theirs / mine:.1f}x**"


def tradeoffs(setting: Setting, data: Collection) -> Figures:
    patterns = setting.work / f"{data.name}.some.pat"
    for tradeoff in ("small", "balanced", "fast"):
        options = ("--kind", "lz77", "--tradeoff", tradeoff)
        ours = Runfold(setting.build / "runfold", setting.work / "tradeoff.rfx", options)
        ours.build(data.source)
        seconds = median(ours.search("locate", patterns).seconds for _ in range(setting.rounds))
        figure = f"{ours.size() / 1e6:.2f}, {1e3 * seconds / PATTERNS:.2f}"
        yield f"`lz77 --tradeoff {tradeoff}`: MB, ms a pattern", figure


def grepping(setting: Setting, data: Collection) -> Figures:
    """Rare strings are whole lines that at most one file in 20 has, spread evenly over those."""
    ours = Runfold(setting.build / "runfold", setting.work / f"{data.name}.rfx", MOVE)
    ours.build(data.source)
    documents = read_documents(data.source)
    holders = Counter(line for text in documents for line in set(text.split(b"\n")))
    rare = sorted((n, line) for line, n in holders.items() if 20 * n <= len(documents) and line)
    files = sorted(path for path in data.source.rglob("*") if path.is_file())
    for i in range(RARE_LINES):
        count, line = rare[(2 * i + 1) * len(rare) // (2 * RARE_LINES)]
        pattern = line.decode(errors="surrogateescape")
        mine = (ours.program, "grep", ours.index, "-e", pattern)
        if run(*mine).stdout != run("grep", "-aHnF", "-e", pattern, *files).stdout:
            raise RuntimeError(f"runfold differs from GNU grep on {pattern!r}")
        theirs = ("rg", "-nF", "-e", pattern, data.source)
        both = paired(
            10 * setting.rounds,
            partial(Timing.of_process, mine),
            partial(Timing.of_process, theirs),
        )
        figure = f"{both.ours * 1e3:.1f} / {both.theirs * 1e3:.0f} = **{both.speedup:.1f}x**"
        yield f"`grep` beside ripgrep, line {i + 1} in {count} files, ms", figure


def measure(setting: Setting, data: Collection) -> Figures:
    patterns = read_patterns(data.locate_patterns)[:PATTERNS]
    write_pizza_chili(setting.work / f"{data.name}.some.pat", patterns)
    for kind in ("lz77", "lzend"):
        affordable = kind == "lz77" or data.text.stat().st_size <= LZ_END_UP_TO
        if setting.wants(kind) and setting.peers and setting.peer("lz-bench") and affordable:
            index = setting.work / f"{data.name}.{kind}.rfx"
            ours = Runfold(setting.build / "runfold", index, ("--kind", kind))
            yield from beside_peer(
                setting, data, ours, LzIndex(setting.peers, index.with_suffix(""))
            )
    if setting.wants("tradeoffs"):
        yield from tradeoffs(setting, data)
    if setting.wants("grep") and not data.is_sequences and shutil.which("rg"):
        yield from grepping(setting, data)


def main() -> None:
    with from_command_line(__doc__, ["lz77", "lzend", "tradeoffs", "grep"]) as setting:
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
