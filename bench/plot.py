#!/usr/bin/env python3
"""Measures every kind and every peer that is at hand, and draws space against time.

It writes docs/space-time.png. Run it with the Python that `make bench` sets up.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median

from corpus import Collection, read_patterns, write_pizza_chili
from matplotlib.figure import Figure
from peers import LZ_END_UP_TO, LzIndex, MoveR, RIndex, SrIndex
from process import Timing
from programs import Runfold, Sdsl
from setting import PROJECT, Setting, from_command_line

KINDS = {
    "move": ("--no-text",),
    "stride 4, block 4": ("--no-text", "--stride", "4", "--locate-block", "4"),
    **{
        kind: ("--no-text", "--kind", kind)
        for kind in ("r", "rcsa", "sr", "srcsa", "lz77", "lzend")
    },
}
SECONDS = 0.15  # that a measurement should last
QUERIES = {"count": "count, ns a letter", "locate": "locate, ns a hit"}


@dataclass(frozen=True)
class Rival:
    name: str
    ours: bool
    size: int
    search: Callable[[str, Path], Timing]


def rivals(setting: Setting, data: Collection) -> Iterator[Rival]:
    stem = setting.work / data.name
    for number, (name, options) in enumerate(KINDS.items()):
        ours = Runfold(setting.build / "runfold", stem.with_suffix(f".plot{number}.rfx"), options)
        ours.build(data.source)
        yield Rival(name, True, ours.size(), ours.search)
    if not setting.peers:
        sdsl = Sdsl(setting.build / "bench/sdsl_baseline", stem.with_suffix(".sdsl"))
        sdsl.builds(data.text)
        yield Rival("SDSL", False, sdsl.size(), sdsl.search)
        return
    for name, suffix in (("Move-r", ".move-r"), ("RLZSA", ".move-r-rlzsa")):
        move = MoveR(setting.peers, stem.with_suffix(suffix))
        move.build_once(data.text)
        yield Rival(name, False, move.size(), move.search)
    r_index = RIndex(setting.peers, stem.with_suffix(".ri"))
    if not r_index.index.exists():
        r_index.builds(data.text)
    yield Rival("r-index", False, r_index.size(), r_index.search)
    sr_index = SrIndex(setting.peers, stem.with_suffix(".sri"), data.text, 16)
    yield Rival("sr-index", False, sr_index.size(), sr_index.search)
    for name in ("LZ77", "LZ-End")[: 2 if data.text.stat().st_size <= LZ_END_UP_TO else 1]:
        lz = LzIndex(setting.peers, stem.with_suffix("." + name.lower().replace("-", "")))
        lz.build_once(data.text)
        yield Rival(name, False, lz.index.stat().st_size, lz.search)


def nanoseconds(setting: Setting, data: Collection, rival: Rival, query: str) -> float:
    """On as many of the patterns as take long enough."""
    patterns = read_patterns(data.count_patterns if query == "count" else data.locate_patterns)
    path = setting.work / "plot.pat"
    search = partial(rival.search, query, path)
    number = 10
    write_pizza_chili(path, patterns[:number])
    while search().seconds < SECONDS and number < len(patterns):
        number *= 4
        write_pizza_chili(path, patterns[:number])
    timings = [search() for _ in range(setting.rounds)]
    units = timings[0].results if query == "locate" else sum(map(len, patterns[:number]))
    return 1e9 * median(timing.seconds for timing in timings) / units


def main() -> None:
    with from_command_line(__doc__, []) as setting:
        collections = list(setting.collections())
        figure = Figure(figsize=(4.6 * len(collections), 7.4), layout="constrained")
        panels = figure.subplots(2, len(collections), squeeze=False)
        for column, data in enumerate(collections):
            for rival in rivals(setting, data):
                for row, (query, label) in enumerate(QUERIES.items()):
                    point = (rival.size / 1e6, nanoseconds(setting, data, rival, query))
                    print(data.name, rival.name, query, *point, sep="\t", flush=True)
                    panel, colour = panels[row][column], "#1f5fa8" if rival.ours else "#b4500a"
                    panel.plot(*point, "o" if rival.ours else "^", color=colour)
                    left = (
                        rival.name in ("sr", "srcsa", "lz77", "LZ77", "sr-index")
                        or "," in rival.name
                    )
                    panel.annotate(
                        rival.name,
                        point,
                        (-5 if left else 5, -3),
                        textcoords="offset points",
                        ha="right" if left else "left",
                        color=colour,
                        fontsize=8,
                    )
                    panel.set(
                        xscale="log", yscale="log", xlabel="MB", ylabel=label, title=data.name
                    )
                    panel.margins(0.22, 0.08)
        figure.suptitle(
            "● runfold without its text store, ▲ peers; one thread. Lower left is better."
        )
        figure.savefig(PROJECT / "docs/space-time.png", dpi=100)


if __name__ == "__main__":
    main()
