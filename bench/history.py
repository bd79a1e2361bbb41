#!/usr/bin/env python3
"""Measures `log`, `grep` and `add --git` on git repositories, beside git and ripgrep."""

import os
import shutil
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median

from process import Timing, paired, run, whole
from setting import Figures, Setting, from_command_line

# Words that any body of code has, from rare to frequent, so that they suit every repository.
LOGS = [
    ["deprecated"],
    ["overflow"],
    ["return"],
    ["-E", "TODO.*(fix|remove)"],
    ["-E", "while \\([a-z]+ [<>]"],
]
WITH_LITERAL = [
    ["-E", "TODO.*(fix|remove)"],
    ["-E", "version [0-9]+\\.[0-9]+"],
    ["-E", "while \\([a-z]+ [<>]"],
    ["-E", "return -[0-9]+"],
    ["-i", "deprecated"],
    ["-i", "overflow"],
    ["-i", "copyright"],
]
WITHOUT_LITERAL = [
    ["-E", "[0-9a-f]{40}"],
    ["-E", "[0-9]{1,3}(\\.[0-9]{1,3}){3}"],
    ["-E", "[A-Z][a-z]+[A-Z][a-z]+[A-Z][a-z]+[0-9]"],
]


def lines_of(*command: object, folder: Path | None = None, locale: str = "C") -> list[bytes]:
    """What a search prints. It may find nothing."""
    settings = {"PATH": os.environ["PATH"], "LC_ALL": locale}
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=folder, env=settings, capture_output=True, check=False)
    if done.returncode > 1:
        raise RuntimeError(f"{' '.join(words)} failed:\n{done.stderr.decode(errors='replace')}")
    return done.stdout.split(b"\n")[:-1]


def timed(*command: object) -> Callable[[], Timing]:
    """A whole process that writes into a pipe."""

    def once() -> Timing:
        words = [str(word) for word in command]
        start = time.perf_counter()
        done = subprocess.run(words, capture_output=True, stdin=subprocess.DEVNULL, check=False)
        return Timing(time.perf_counter() - start, int(done.returncode > 1))

    return once


@dataclass(frozen=True)
class Subject:
    """A repository with its index, and its versions as files."""

    setting: Setting
    repository: Path

    @property
    def program(self) -> Path:
        return self.setting.build.resolve() / "runfold"

    def made(self, suffix: str, *options: str) -> Path:
        index = self.setting.work / f"{self.repository.stem}{suffix}.rfx"
        if not index.exists():
            run(self.program, "build", "-o", index, "--git", self.repository, *options)
        return index

    def unpacked(self) -> Path:
        folder = self.setting.work / f"{self.repository.stem}.versions"
        if not folder.exists():
            run(self.program, "extract", self.made(""), "--all", "-C", folder)
        return folder

    def compare(self, ours: list[object], theirs: list[object], results: int) -> str:
        pair = paired(self.setting.rounds, timed(self.program, *ours), timed(*theirs))
        return (
            f"{results:,}; {1e3 * pair.ours:.1f} ms, {1e3 * pair.theirs:,.0f} ms; "
            f"{pair.speedup:.1f} times"
        )


def logs(subject: Subject) -> Figures:
    for search in LOGS:
        ours: list[object] = ["log", subject.made(""), *search]
        theirs: list[object] = ["git", "-C", subject.repository, "log", "--no-renames"]
        theirs += ["--format=%H", f"-S{search[-1]}", *["--pickaxe-regex"] * ("-E" in search)]
        commits = {row[:40] for row in lines_of(subject.program, *ours)}
        if commits != set(lines_of(*theirs)):
            raise RuntimeError(f"log {search} has other commits than git")
        yield f"log {' '.join(search)}", subject.compare(ours, theirs, len(commits))


def greps(subject: Subject, searches: list[list[str]]) -> Figures:
    folder = subject.unpacked()
    ripgrep = subject.setting.peer("rg") or "rg"
    for flag, pattern in searches:
        ours: list[object] = ["grep", subject.made(""), flag, pattern]
        lines = lines_of(subject.program, *ours)
        if sorted(lines) != sorted(lines_of("grep", "-raHn", flag, pattern, folder=folder)):
            raise RuntimeError(f"grep {flag} {pattern} has other lines than GNU grep")
        flags = ["--no-config", "-uuu", "-aHn", *["-iF"] * (flag == "-i")]
        theirs: list[object] = [ripgrep, *flags, pattern, folder]
        yield f"grep {flag} {pattern}", subject.compare(ours, theirs, len(lines))


def adding(subject: Subject) -> Figures:
    """The newest ten commits, or a few more where a merge brings several."""
    git = partial(lines_of, "git", "-C", subject.repository)
    back = next(n for n in range(1, 11) if len(git("rev-list", f"HEAD~{n}..HEAD")) >= 10)
    older = subject.made(".older", "--rev", f"HEAD~{back}")
    scratch = subject.setting.work / "scratch.rfx"
    source = ["--git", subject.repository]

    def add(*way: str) -> float:
        shutil.copy(older, scratch)
        return whole(subject.program, "add", scratch, *source, *way).seconds

    rounds = [
        (whole(subject.program, "build", "-o", scratch, *source).seconds, add(), add("--as-shard"))
        for _ in range(subject.setting.rounds)
    ]
    commits = len(git("rev-list", f"HEAD~{back}..HEAD"))
    for i, label in enumerate(["build", "add", "add --as-shard"]):
        seconds = median(times[i] for times in rounds)
        share = median(times[i] / times[0] for times in rounds)
        yield label, f"{seconds:.2f} s" + (f"; {commits} commits; {share:.3f} of a build" * (i > 0))
    scratch.unlink()


def main() -> None:
    measures: dict[str, Callable[[Subject], Figures]] = {
        "log": logs,
        "literal": partial(greps, searches=WITH_LITERAL),
        "scan": partial(greps, searches=WITHOUT_LITERAL),
        "add": adding,
    }
    with from_command_line(__doc__, list(measures)) as setting:
        for repository in setting.sources or [Path(__file__).parents[1]]:
            for name, measure in measures.items():
                if not setting.wants(name):
                    continue
                for label, figure in measure(Subject(setting, repository.resolve())):
                    print(f"{repository.stem}: {label}: {figure}", flush=True)


if __name__ == "__main__":
    main()
