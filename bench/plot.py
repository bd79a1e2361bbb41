#!/usr/bin/env python3
"""Measures every kind and every peer that is at hand, and draws space against time.

It writes docs/space-time.png. Run it with the Python that `make bench` sets up. On a collection of
more than 500 MB it leaves out the Lempel-Ziv kinds and --locate-block, which build slowly, and each
peer whose index is not there already.
"""

from collections.abc import Callable, Iterator
from dataclasses import astuple, dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from statistics import median

from corpus import Collection, read_patterns, write_pizza_chili
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter
from matplotlib.transforms import Bbox
from peers import LZ_END_UP_TO, LzIndex, MoveR, RIndex, SrIndex
from process import Timing
from programs import MOVE, Runfold, Sdsl
from setting import PROJECT, Setting, from_command_line

LZ_KINDS = ("lz77", "lzend")
KINDS = {
    "move": MOVE,
    "stride 4, block 4": (*MOVE, "--stride", "4", "--locate-block", "4"),
    **{kind: ("--kind", kind) for kind in ("compact", "r", "rcsa", "sr", "srcsa", *LZ_KINDS)},
}
SECONDS = 0.15  # that a measurement should last
QUERIES = {"count": "count, ns a letter", "locate": "locate, ns a hit"}
SIDES = [(x, y) for y in (0, 7, -7, 13, -13) for x in (5, -5)]  # of a point, for its name


@dataclass(frozen=True)
class Rival:
    name: str
    ours: bool
    size: int
    search: Callable[[str, Path], Timing]


@dataclass(frozen=True)
class Point:
    name: str
    ours: bool
    megabytes: float
    nanoseconds: float

    def colour(self) -> str:
        return "#1f5fa8" if self.ours else "#b4500a"


def our_kinds(setting: Setting, data: Collection) -> Iterator[Rival]:
    for name, options in KINDS.items():
        if data.is_large and (name in LZ_KINDS or "--locate-block" in options):
            continue
        index = setting.work / f"{data.name}.plot-{''.join(filter(str.isalnum, name))}.rfx"
        ours = Runfold(setting.build / "runfold", index, ("--no-text", *options))
        if not ours.is_newer_than(data.source):
            ours.build(data.source)
        yield Rival(name, True, ours.size(), ours.search)


def peers_at_hand(setting: Setting, data: Collection) -> Iterator[Rival]:
    stem = setting.work / data.name

    def is_at_hand(program: str, index: Path) -> bool:
        return setting.peer(program) is not None and (index.exists() or not data.is_large)

    if not setting.peers:
        if not data.is_large:
            sdsl = Sdsl(setting.build / "bench/sdsl_baseline", stem.with_suffix(".sdsl"))
            sdsl.builds(data.text)
            yield Rival("SDSL", False, sdsl.size(), sdsl.search)
        return
    for name, suffix in (("Move-r", ".move-r"), ("RLZSA", ".move-r-rlzsa")):
        move = MoveR(setting.peers, stem.with_suffix(suffix))
        if is_at_hand("move-r-build", move.index):
            move.build_once(data.text)
            yield Rival(name, False, move.size(), move.search)
    r_index = RIndex(setting.peers, stem.with_suffix(".ri"))
    if is_at_hand("ri-build", r_index.index):
        if not r_index.index.exists():
            r_index.builds(data.text)
        yield Rival("r-index", False, r_index.size(), r_index.search)
    sr_index = SrIndex(setting.peers, stem.with_suffix(".sri"), data.text, 16)
    if is_at_hand("sri-bench", sr_index.cache):
        yield Rival("sr-index", False, sr_index.size(), sr_index.search)
    for name in ("LZ77", "LZ-End")[: 2 if data.text.stat().st_size <= LZ_END_UP_TO else 1]:
        lz = LzIndex(setting.peers, stem.with_suffix("." + name.lower().replace("-", "")))
        if is_at_hand("lz-bench", lz.index):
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


def draw(panel: Axes, points: list[Point]) -> None:
    """Puts each name on the first side of its point where it fits and covers nothing."""
    for point in points:
        panel.plot(
            point.megabytes, point.nanoseconds, "o" if point.ours else "^", color=point.colour()
        )
    panel.set(xscale="log", yscale="log", xlabel="MB")
    panel.margins(0.25, 0.1)
    for axis in (panel.xaxis, panel.yaxis):
        low, high = axis.get_view_interval()
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,)))
        axis.set_major_formatter("{x:,.7g}")
        axis.set_minor_formatter(NullFormatter())
    panel.figure.canvas.draw()
    centres = [panel.transData.transform((one.megabytes, one.nanoseconds)) for one in points]
    taken = [Bbox.from_bounds(x - 3, y - 3, 6, 6) for x, y in centres]
    for point in points:
        place = (point.megabytes, point.nanoseconds)
        name = panel.annotate(point.name, place, (0, 0), textcoords="offset points")
        name.set(color=point.colour(), fontsize=8, va="center")
        for x, y in SIDES:
            name.set(position=(x, y), ha="left" if x > 0 else "right")
            extent = name.get_window_extent()
            if extent.x1 < panel.bbox.x1 and not extent.count_overlaps(taken):
                break
        taken.append(name.get_window_extent())


def save(panels: dict[str, dict[str, list[Point]]]) -> None:
    """`panels` has the points of each collection and query."""
    figure = Figure(figsize=(4.2 * len(panels), 7.4))
    FigureCanvasAgg(figure)
    figure.subplots_adjust(left=0.04, right=0.99, bottom=0.07, top=0.9, hspace=0.3, wspace=0.26)
    figure.suptitle("● runfold without its text store, ▲ peers; one thread. Lower left is better.")
    grid = figure.subplots(len(QUERIES), len(panels), squeeze=False)
    for column, (name, points) in enumerate(panels.items()):
        for row, (query, label) in enumerate(QUERIES.items()):
            grid[row][column].set(title=name, ylabel="" if column else label)
            draw(grid[row][column], points[query])
    figure.savefig(PROJECT / "docs/space-time.png")


def main() -> None:
    panels: dict[str, dict[str, list[Point]]] = {}
    with from_command_line(__doc__, []) as setting:
        for data in setting.collections():
            panels[data.name] = {query: [] for query in QUERIES}
            for rival in chain(our_kinds(setting, data), peers_at_hand(setting, data)):
                for query, points in panels[data.name].items():
                    time = nanoseconds(setting, data, rival, query)
                    points.append(Point(rival.name, rival.ours, rival.size / 1e6, time))
                    print(data.name, query, *astuple(points[-1]), sep="\t", flush=True)
    save(panels)


if __name__ == "__main__":
    main()
