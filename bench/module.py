#!/usr/bin/env python3
"""Measures a batch count from Python beside the same in C++. Run it with `make test`'s Python."""

import importlib
import sys
import time
from functools import partial

from corpus import Collection, read_patterns
from process import Timing, paired
from programs import MOVE, Runfold
from setting import Figures, Setting, from_command_line, print_table


def measure(setting: Setting, data: Collection) -> Figures:
    sys.path.insert(0, str(setting.build / "python"))
    ours = Runfold(setting.build / "runfold", setting.work / f"{data.name}.rfx", MOVE)
    ours.build(data.source)
    patterns = read_patterns(data.count_patterns)

    def from_python() -> Timing:
        index = importlib.import_module("runfold").open(ours.index)
        index.count(patterns[0])  # loads the tables
        start = time.perf_counter()
        counts = index.count(patterns, both_strands=False)
        return Timing(time.perf_counter() - start, int(counts.sum()))

    both = paired(
        5 * setting.rounds, from_python, partial(ours.search, "count", data.count_patterns)
    )
    yield "batch count, Python's time over C++'s", f"{1 / both.speedup:.2f}"


def main() -> None:
    with from_command_line(__doc__, []) as setting:
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
