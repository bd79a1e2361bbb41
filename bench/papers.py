#!/usr/bin/env python3
"""Repeats the experiments of the r-index and sr-index papers on synthetic DNA, and draws them.

The copies are made from the start of the first sequence of the collection that is named. It writes
docs/papers.png. Run it with the Python that `make bench` sets up.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import numpy as np
from corpus import debian_genomes, read_fasta
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter
from programs import Runfold
from setting import PROJECT, Setting, from_command_line

SAMPLES = (4, 8, 16, 32, 64)
VALIDITIES = {"none": ":", "bits": "--", "area": "-"}  # and the line of each
COLOURS = {"sr": "#1f5fa8", "srcsa": "#b4500a", "compact": "#2a8a3a"}
SINGLES = {
    "r": ("s", COLOURS["sr"]),
    "rcsa": ("s", COLOURS["srcsa"]),
    "move": ("D", "black"),
    "lz77": ("^", "#7a3fa0"),
}


@dataclass(frozen=True)
class Experiment:
    """A collection and its patterns, as a paper describes them."""

    name: str
    length: int
    copies: int
    mutation: float
    pattern_lengths: tuple[int, ...]
    patterns: int  # of each length
    has_all_variants: bool


EXPERIMENTS = [
    *(
        Experiment(f"DNA-{rate:03}", 100_000, 1000, rate / 1000, (10, 20, 30), 167, True)
        for rate in (1, 3, 10, 30)
    ),
    # The paper has 1,000 patterns. Each has 600,000 hits, so fewer give the same time a hit.
    Experiment("DNA", 1000, 629_145, 0.001, (8,), 10, False),
]


@dataclass(frozen=True)
class Point:
    kind: str
    validity: str | None
    sample: int | None
    bits: float  # a symbol
    nanoseconds: float  # a hit


def write_collection(experiment: Experiment, bases: bytes, text: Path, patterns: Path) -> None:
    """Each letter of each copy is replaced, with the given probability, by one of the others."""
    generator = np.random.default_rng(1)
    codes = np.frombuffer(bases[: experiment.length], np.uint8)
    if len(codes) < experiment.length:
        raise SystemExit(f"the first sequence has fewer than {experiment.length} bases")
    letters = np.frombuffer(b"ACGT", np.uint8)
    copies = np.tile(codes, experiment.copies)
    count = generator.binomial(len(copies), experiment.mutation)
    places = generator.integers(len(copies), size=count)
    changed = np.searchsorted(letters, copies[places]) + generator.integers(1, 4, size=count)
    copies[places] = letters[changed % 4]
    copies.tofile(text)
    chooser = random.Random(1)
    with patterns.open("wb") as out:
        for length in experiment.pattern_lengths * experiment.patterns:
            start = chooser.randint(0, len(copies) - length)
            out.write(copies[start : start + length].tobytes() + b"\n")


def variants(experiment: Experiment) -> Iterator[tuple[str, str | None, int | None]]:
    yield from ((kind, None, None) for kind in SINGLES)
    for sample in SAMPLES:
        yield "compact", None, sample
        yield "sr", "area", sample
        if experiment.has_all_variants:
            yield from (("sr", validity, sample) for validity in ("none", "bits"))
            yield from (("srcsa", validity, sample) for validity in VALIDITIES)


def measure(setting: Setting, experiment: Experiment, bases: bytes) -> Iterator[Point]:
    text = setting.work / f"{experiment.name}.txt"
    patterns = text.with_suffix(".patterns")
    if not patterns.exists():
        write_collection(experiment, bases, text, patterns)
    first = None
    for kind, validity, sample in variants(experiment):
        options = ["--no-text", "--kind", kind]
        options += ["--valid", validity] if validity else []
        options += ["--sample", str(sample)] if sample else []
        index = setting.work / f"{experiment.name}.{kind}-{validity}-{sample}.rfx"
        ours = Runfold(setting.build / "runfold", index, tuple(options))
        if not ours.is_newer_than(text):
            ours.convert(first) if first and kind != "lz77" else ours.build(text)
        first = first or ours
        stats = ours.stats()
        if kind == "r":
            print(experiment.name, f"n/r {stats['length'] / stats['runs']:.1f}", sep="\t")
        timings = [ours.search("locate", patterns) for _ in range(setting.rounds)]
        time = 1e9 * median(timing.seconds for timing in timings) / timings[0].results
        print(
            experiment.name, *options[2:], f"{stats['bits_per_symbol']:.3f} bits", f"{time:.1f} ns"
        )
        yield Point(kind, validity, sample, stats["bits_per_symbol"], time)


def draw(panel: Axes, points: list[Point]) -> None:
    """A curve runs from the sample rate 64 on the left to 4 on the right."""
    for kind, validity in dict.fromkeys((point.kind, point.validity) for point in points):
        curve = [point for point in points if (point.kind, point.validity) == (kind, validity)]
        marker, colour = SINGLES.get(kind) or (".", COLOURS[kind])
        panel.plot(
            [point.bits for point in curve],
            [point.nanoseconds for point in curve],
            marker=marker,
            color=colour,
            linestyle="" if kind in SINGLES else VALIDITIES[validity or "area"],
            label=f"{kind}, {validity}" if validity else kind,
        )
    panel.set(xscale="log", yscale="log", xlabel="bits a symbol", ylabel="locate, ns a hit")
    for axis in (panel.xaxis, panel.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axis.set_minor_formatter(NullFormatter())


def main() -> None:
    figure = Figure(figsize=(13, 7.6), layout="constrained")
    FigureCanvasAgg(figure)
    *panels, legend = figure.subplots(2, 3).flat
    with from_command_line(__doc__, []) as setting:
        source = setting.sources[0] if setting.sources else debian_genomes(setting.work)
        bases = bytes(base for base in read_fasta(source)[0][1].upper() if base in b"ACGT")
        for experiment, panel in zip(EXPERIMENTS, panels, strict=True):
            panel.set_title(f"{experiment.name}: {experiment.copies:,} copies")
            draw(panel, list(measure(setting, experiment, bases)))
    legend.axis("off")
    title = "Sample rates 64, 32, 16, 8, 4 from left to right"
    legend.legend(*panels[0].get_legend_handles_labels(), loc="center", title=title, ncols=2)
    figure.savefig(PROJECT / "docs/papers.png")


if __name__ == "__main__":
    main()
