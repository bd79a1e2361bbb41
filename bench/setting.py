"""The options that all benchmarks take, and the table that they print."""

import argparse
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import corpus

PROJECT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Setting:
    """Where the programs and the data are, and how often to repeat."""

    build: Path
    peers: Path | None
    work: Path
    rounds: int
    sources: list[Path]
    only: list[str]

    def wants(self, measure: str) -> bool:
        return not self.only or measure in self.only

    def peer(self, program: str) -> Path | None:
        """The peer's executable, if the folder of peers has it."""
        return self.peers / program if self.peers and (self.peers / program).exists() else None

    def collections(self) -> Iterator[corpus.Collection]:
        for source in self.sources or [corpus.debian_genomes(self.work)]:
            yield corpus.load(source, self.work)


@contextmanager
def from_command_line(description: str | None, measures: list[str]) -> Iterator[Setting]:
    parser = argparse.ArgumentParser(description=description)
    add = parser.add_argument
    add("sources", nargs="*", type=Path, help="FASTA files or folders; default: S. aureus")
    add("--build", type=Path, default=PROJECT / "build/release", help="runfold's build folder")
    add("--peers", type=Path, help="a folder of peers' executables; default: compare with SDSL")
    add("--work", type=Path, help="a folder that keeps indexes between runs")
    add("--rounds", type=int, default=5, help="pairs of runs for each figure")
    add("--only", action="append", default=[], choices=measures, help="measure only this")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        work = options.work or Path(scratch)
        work.mkdir(parents=True, exist_ok=True)
        yield Setting(
            options.build, options.peers, work, options.rounds, options.sources, options.only
        )


Figures = Iterator[tuple[str, str]]


def print_table(setting: Setting, measure: Callable[[corpus.Collection], Figures]) -> None:
    """Prints each figure as it comes, and then all as a Markdown table."""
    names: list[str] = []
    rows: dict[str, dict[str, str]] = {}
    for collection in setting.collections():
        names.append(collection.name)
        for label, figure in measure(collection):
            print(f"{collection.name}: {label}: {figure}", flush=True)
            rows.setdefault(label, {})[collection.name] = figure
    print("\n| | " + " | ".join(names) + " |\n|---|" + "---|" * len(names))
    for label, figures in rows.items():
        print(f"| {label} | " + " | ".join(figures.get(name, "") for name in names) + " |")
