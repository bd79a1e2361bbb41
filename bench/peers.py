"""Other people's indexes, driven through their own programs. docs/benchmarks.md lists them."""

import random
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from corpus import write_bases
from process import Comparison, Run, Timing, paired, run

LZ_END_UP_TO = 200_000_000  # symbols; its authors' builder takes too long beyond


@contextmanager
def copy_of(text: Path, beside: Path) -> Iterator[Path]:
    """Some builders rewrite their input, and leave files next to it."""
    with tempfile.TemporaryDirectory(dir=beside.parent) as folder:
        yield Path(shutil.copy(text, folder))


def driven(*command: object) -> Timing:
    """A driver around a library ends its output with `seconds=S occurrences=N`."""
    seconds, occurrences = (field.split(b"=")[1] for field in run(*command).stdout.split()[-2:])
    return Timing(float(seconds), int(occurrences))


@dataclass(frozen=True)
class MoveR:
    """Move-r with its default index if `index` ends in .move-r, or its RLZSA for .move-r-rlzsa."""

    folder: Path
    index: Path
    name = "Move-r"

    def builds(self, text: Path) -> list[Run]:
        """One build in each of its two modes, on two threads."""
        runs = []
        for mode in ("bigbwt", "sa"):
            with copy_of(text, self.index) as copy:
                options = ("-c", mode, "-p", 2, "-o", self.index.with_suffix(""))
                runs.append(run(self.folder / "move-r-build", *options, copy))
            if self.size() == 0:  # it exits with 0 after a failure
                raise RuntimeError(f"move-r-build -c {mode} failed on {text}")
        return runs

    def build_once(self, text: Path) -> None:
        support = "locate_rlzsa" if self.index.suffix.endswith("rlzsa") else "locate_move"
        if not self.index.exists():
            options = ("-c", "sa", "-s", support, "-o", self.index.with_suffix(""))
            run(self.folder / "move-r-build", *options, text)

    def size(self) -> int:
        return self.index.stat().st_size

    def report(self, program: str, *arguments: object) -> dict[str, str]:
        with tempfile.NamedTemporaryFile("r") as result:
            run(self.folder / program, "-m", result.name, "text", *arguments)
            return dict(field.split("=", 1) for field in result.read().split()[1:])

    def search(self, query: str, patterns: Path) -> Timing:
        report = self.report(f"move-r-{query}", self.index, patterns)
        return Timing(int(report[f"time_{query}"]) / 1e9, int(report["num_occurrences"]))

    def race(
        self, rounds: int, ours: Callable[[], Timing], query: str, patterns: Path
    ) -> Comparison:
        """Its text has no document ends, so it may find a few more hits."""
        hits = ours().results

        def theirs() -> Timing:
            timing = self.search(query, patterns)
            if not hits <= timing.results <= 1.01 * hits:
                raise RuntimeError(f"Move-r finds {timing.results} hits, and runfold {hits}")
            return Timing(timing.seconds, hits)

        return paired(rounds, ours, theirs)

    def whole_text_seconds(self) -> float:
        """Into memory on one thread, without loading or writing."""
        with tempfile.NamedTemporaryFile(dir=self.index.parent) as out:
            report = self.report("move-r-revert", "-im", "-p", 1, self.index, out.name)
        return int(report["time_revert"]) / 1e9


@dataclass(frozen=True)
class Ropebwt3:
    """ropebwt3 with its static index of both strands; `index` ends in .fmd."""

    program: Path
    index: Path

    def build_once(self, source: Path) -> None:
        if self.index.exists():
            return
        with tempfile.TemporaryDirectory(dir=self.index.parent) as folder:
            bases, built = write_bases(Path(folder, "bases.fa"), source), Path(folder, "built")
            run(self.program, "build", "-t2", "-m200M", "-do", built, bases)
            built.rename(self.index)

    def size(self) -> int:
        return self.index.stat().st_size

    def mem_command(self, reads: Path, min_length: int) -> tuple[object, ...]:
        return (self.program, "mem", "-t1", f"-l{min_length}", self.index, reads)


@dataclass(frozen=True)
class LzIndex:
    """The smallest variant of the LZ77 or LZ-End index; `index` ends in .lz77 or .lzend."""

    folder: Path
    index: Path

    def build_once(self, text: Path) -> tuple[float, int]:
        """Seconds and peak bytes. A build takes minutes, so they are kept beside the index."""
        cost = self.index.with_name(self.index.name + ".cost")
        if not cost.exists():
            with copy_of(text, self.index) as copy:
                builder = self.folder / f"build_{self.index.suffix[1:]}"
                built = run(builder, copy, self.index, "bsst", "brev")
            cost.write_text(f"{built.seconds} {built.peak_bytes}")
        seconds, peak = cost.read_text().split()
        return float(seconds), int(peak)

    def search(self, _query: str, patterns: Path) -> Timing:
        """It counts by locating."""
        return driven(self.folder / "lz-bench", "locate", self.index, patterns)

    def extract(self, text_length: int, length: int, number: int) -> Timing:
        """The median of the ten passes that its program makes."""
        chooser = random.Random(1)
        starts = [chooser.randint(0, text_length - length) for _ in range(number)]
        with tempfile.NamedTemporaryFile("w") as ranges:
            ranges.write(f"# number={number} length={length} file=text\n")
            ranges.writelines(f"{start},{start + length - 1}\n" for start in starts)
            ranges.flush()
            report = run(self.folder / "lz-extract", self.index, stdin=Path(ranges.name)).stderr
        _, extracted, passes, _ = report.strip().splitlines()[-1].split(";;")
        return Timing(median(float(seconds) for seconds in passes.split(";")), int(extracted))


@dataclass(frozen=True)
class RIndex:
    """The r-index; `index` must end in .ri."""

    folder: Path
    index: Path
    name = "r-index, sr-index"

    def builds(self, text: Path) -> list[Run]:
        return [
            run(self.folder / "ri-build", "-divsufsort", "-o", self.index.with_suffix(""), text)
        ]

    def size(self) -> int:
        return self.index.stat().st_size

    def search(self, query: str, patterns: Path) -> Timing:
        report = run(self.folder / f"ri-{query}", self.index, patterns).stdout
        milliseconds = report.split(b"Total time :")[1].split()[0]
        return Timing(int(milliseconds) / 1e3, int(report.split(b"occ_t =")[1].split()[0]))


@dataclass(frozen=True)
class SrIndex:
    """The valid-area sr-index, which is a library; `cache` is a folder for its files."""

    folder: Path
    cache: Path
    text: Path
    sample: int

    def size(self) -> int:
        self.cache.mkdir(exist_ok=True)
        report = run(self.folder / "sri-bench", "build", self.text, self.cache, self.sample).stdout
        return int(report.split(b"size_bytes=")[1].split()[0])

    def search(self, query: str, patterns: Path) -> Timing:
        return driven(
            self.folder / "sri-bench", query, self.text, self.cache, self.sample, patterns
        )
