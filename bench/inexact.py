#!/usr/bin/env python3
"""Measures inexact search of short patterns with and without --bidirectional."""

from functools import partial

from corpus import Collection, read_patterns, write_reads
from process import paired, run, whole
from programs import Runfold
from setting import Figures, Setting, from_command_line, print_table

# The length of the patterns, their number, and the errors that are allowed.
SEARCHES = [
    (32, 2000, "--mismatches", 2),
    (20, 2000, "--mismatches", 2),
    (20, 500, "--mismatches", 3),
    (20, 200, "--mismatches", 4),
    (20, 500, "--edits", 2),
    (24, 100, "--edits", 3),
]


def measure(setting: Setting, data: Collection) -> Figures:
    plain, both_ways = (
        Runfold(setting.build / "runfold", setting.work / f"{data.name}.{name}.rfx", options)
        for name, options in [("auto", ()), ("bidirectional", ("--bidirectional",))]
    )
    seconds = [index.build(data.source).seconds for index in (both_ways, plain)]
    yield "file, MB", f"{both_ways.size() / 1e6:.1f} / {plain.size() / 1e6:.1f}"
    yield "build, s", f"{seconds[0]:.1f} / {seconds[1]:.1f}"
    for length, number, option, errors in SEARCHES:
        patterns = [one[:length] for one in read_patterns(data.locate_patterns)[:number]]
        path = write_reads(setting.work / "inexact.fa", patterns)
        ours, theirs = (
            (index.program, "count", index.index, "-t", 1, "-f", path, option, errors)
            for index in (both_ways, plain)
        )
        if run(*ours).stdout != run(*theirs).stdout:
            raise RuntimeError(f"the counts differ with {option} {errors}")
        both = paired(setting.rounds, partial(whole, *ours), partial(whole, *theirs))
        yield (
            f"{number:,} patterns of {length} letters, `{option} {errors}`, s",
            f"{both.ours:.2f} / {both.theirs:.2f} = **{both.speedup:.1f}x**",
        )


def main() -> None:
    with from_command_line(__doc__, []) as setting:
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
