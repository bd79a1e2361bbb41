"""runfold and the SDSL baseline, as the benchmarks drive them."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from process import Run, Timing, run

MOVE = ("--kind", "move")


@dataclass(frozen=True)
class Runfold:
    """One index, and the options that it is built with."""

    program: Path
    index: Path
    options: tuple[str, ...]

    def build(self, source: Path) -> Run:
        return run(self.program, "build", "-t", 2, "-o", self.index, *self.options, source)

    def convert(self, other: "Runfold") -> None:
        """Writes the same file as `build`, in less time."""
        run(self.program, "convert", other.index, "-t", 2, "-o", self.index, *self.options)

    def is_newer_than(self, path: Path) -> bool:
        """Whether the index was written since `path` and the program last changed."""
        changed = max(path.stat().st_mtime, self.program.stat().st_mtime)
        return self.index.exists() and self.index.stat().st_mtime > changed

    def stats(self) -> Any:
        return json.loads(run(self.program, "stats", self.index, "--json").stdout)

    def size(self) -> int:
        return self.index.stat().st_size

    def bench(self, *arguments: object) -> Timing:
        report = json.loads(run(self.program, "bench", self.index, *arguments).stdout)
        return Timing(report["seconds"], report["occurrences"])

    def search(self, query: str, patterns: Path, *options: object, threads: int = 1) -> Timing:
        """On the forward strand, which is all that the peers search."""
        return self.bench(query, "-f", patterns, "-t", threads, "--strand", "forward", *options)

    def extract(self, length: int, number: int) -> Timing:
        timing = self.bench("extract", "--length", length, "--number", number, "-t", 1)
        return Timing(timing.seconds, length * number)


@dataclass(frozen=True)
class Sdsl:
    """SDSL's FM-index, through sdsl_baseline.cpp."""

    program: Path
    index: Path
    name = "SDSL"

    def builds(self, text: Path) -> list[Run]:
        return [run(self.program, "build", self.index, text)]

    def size(self) -> int:
        return self.index.stat().st_size

    def search(self, query: str, patterns: Path) -> Timing:
        seconds, results = run(self.program, query, self.index, patterns).stdout.split()
        return Timing(float(seconds), int(results))

    def whole_text_seconds(self) -> float:
        return float(run(self.program, "revert", self.index).stdout.split()[0])
