"""Runs a program and measures it."""

import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median


@dataclass(frozen=True)
class Run:
    """What a process printed and what it cost."""

    stdout: bytes
    stderr: str
    seconds: float
    peak_bytes: int
    processor_seconds: float


def run(*command: object, stdin: Path | None = None, keep_output: bool = True) -> Run:
    """Runs a command to its end, and raises RuntimeError if it fails.

    GNU time reports the peak: a child of this process would start from Python's own.
    """
    with tempfile.NamedTemporaryFile("r") as report, open(stdin or os.devnull, "rb") as source:
        words = [str(word) for word in command]
        start = time.perf_counter()
        done = subprocess.run(
            ["/usr/bin/time", "-f", "%M %U %S", "-o", report.name, *words],
            stdin=source,
            stdout=subprocess.PIPE if keep_output else subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            check=False,
        )
        seconds = time.perf_counter() - start
        errors = done.stderr.decode(errors="replace")
        if done.returncode != 0:
            raise RuntimeError(f"{' '.join(words)} failed:\n{errors}")
        peak, *times = report.read().split()
        return Run(done.stdout or b"", errors, seconds, 1024 * int(peak), sum(map(float, times)))


@dataclass(frozen=True)
class Timing:
    """The time of some queries without loading, and the occurrences or bytes that they gave."""

    seconds: float
    results: int

    def nanoseconds_each(self) -> float:
        return 1e9 * self.seconds / self.results

    @staticmethod
    def of_process(command: tuple[object, ...]) -> "Timing":
        """A whole process, with nothing around it, and the lines that it prints."""
        words = [str(word) for word in command]
        start = time.perf_counter()
        done = subprocess.run(words, capture_output=True, stdin=subprocess.DEVNULL, check=True)
        return Timing(time.perf_counter() - start, done.stdout.count(b"\n"))


@dataclass(frozen=True)
class Comparison:
    """Medians over rounds; `speedup` is the median of the rounds' own ratios."""

    ours: float
    theirs: float
    speedup: float
    results: int


def whole(*command: object) -> Timing:
    """A whole process, whose output is thrown away."""
    return Timing(run(*command, keep_output=False).seconds, 0)


def paired(rounds: int, ours: Callable[[], Timing], theirs: Callable[[], Timing]) -> Comparison:
    """Times two ways to the same answers in turn, so that both meet the same noise."""
    pairs = [(ours(), theirs()) for _ in range(rounds)]
    for mine, other in pairs:
        if mine.results != other.results:
            raise RuntimeError(f"the answers differ: {mine.results} against {other.results}")
    return Comparison(
        median(mine.seconds for mine, _ in pairs),
        median(other.seconds for _, other in pairs),
        median(other.seconds / mine.seconds for mine, other in pairs),
        pairs[0][0].results,
    )
