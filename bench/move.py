#!/usr/bin/env python3
"""Measures the kind `move` beside Move-r, or beside SDSL's FM-index if there are no peers."""

import math
from functools import partial
from statistics import median

from corpus import Collection, read_patterns, write_pizza_chili
from peers import LZ_END_UP_TO, LzIndex, MoveR
from process import Timing, paired, run
from programs import MOVE, Runfold, Sdsl
from setting import Figures, Setting, from_command_line, print_table

Peer = MoveR | Sdsl
THREADS_SECONDS = 0.3


def building(setting: Setting, data: Collection, ours: Runfold, peer: Peer) -> Figures:
    rounds = [
        (ours.build(data.source), peer.builds(data.text)) for _ in range((setting.rounds + 1) // 2)
    ]
    mine = median(built.seconds for built, _ in rounds)
    fastest = [min(mode.seconds for mode in modes) for _, modes in rounds]
    ratio = median(other / built.seconds for (built, _), other in zip(rounds, fastest, strict=True))
    yield "build, s", f"{mine:.2f} / {median(fastest):.2f} = **{ratio:.1f}x**"
    peak = median(built.peak_bytes for built, _ in rounds)
    least = median(min(mode.peak_bytes for mode in modes) for _, modes in rounds)
    yield "build, peak MB", f"{peak / 1e6:.0f} / {least / 1e6:.0f} = {peak / least:.2f}"


def searching(setting: Setting, data: Collection, ours: Runfold, peer: Peer, query: str) -> Figures:
    patterns = data.count_patterns if query == "count" else data.locate_patterns
    symbols = sum(len(pattern) for pattern in read_patterns(patterns))
    unit = "a symbol" if query == "count" else "a hit"
    # The peers' text has no document ends, so a few of their hits may span two documents.
    slack = peer.search(query, patterns).results - ours.search(query, patterns).results
    if slack < 0 or (slack > 0 and data.is_sequences):
        raise RuntimeError(f"{peer.name} finds {slack} hits more than runfold")

    def theirs() -> Timing:
        timing = peer.search(query, patterns)
        return Timing(timing.seconds, timing.results - slack)

    for label, options in ((query, ()), (f"{query} one by one", ("--one-by-one",))):
        both = paired(setting.rounds, partial(ours.search, query, patterns, *options), theirs)
        scale = 1e9 / (symbols if query == "count" else both.results)
        figure = f"{both.ours * scale:.1f} / {both.theirs * scale:.1f} = **{both.speedup:.1f}x**"
        yield f"{label}, ns {unit}", figure


def threads(setting: Setting, data: Collection, ours: Runfold) -> Figures:
    for query, patterns in (("count", data.count_patterns), ("locate", data.locate_patterns)):
        # The job must be long enough to outweigh starting a thread.
        copies = math.ceil(THREADS_SECONDS / ours.search(query, patterns).seconds)
        write_pizza_chili(setting.work / "repeated.pat", read_patterns(patterns) * copies)
        search = partial(ours.search, query, setting.work / "repeated.pat")
        both = paired(setting.rounds, partial(search, threads=2), search)
        yield f"{query}, two threads over one", f"{both.speedup:.2f}x"


def commands(setting: Setting, data: Collection, ours: Runfold) -> Figures:
    for query, patterns in (("count", data.count_patterns), ("locate", data.locate_patterns)):
        command = (ours.program, query, ours.index, "-f", patterns, "-t", 1)
        seconds = median(run(*command, keep_output=False).seconds for _ in range(setting.rounds))
        yield f"whole `runfold {query}`, both strands, s", f"{seconds:.2f}"


def whole_text(setting: Setting, ours: Runfold, peer: Peer) -> Figures:
    command = (ours.program, "extract", ours.index, "--all", "-t", 1)
    both = paired(
        (setting.rounds + 1) // 2,
        lambda: Timing(run(*command, keep_output=False).seconds, 0),
        lambda: Timing(peer.whole_text_seconds(), 0),
    )
    yield "whole text, s", f"{both.ours:.2f} / {both.theirs:.1f} = **{both.speedup:.0f}x**"


def random_access(setting: Setting, data: Collection, ours: Runfold) -> Figures:
    def our_nanoseconds() -> list[float]:
        timings = [ours.extract(1000, 100_000) for _ in range(setting.rounds)]
        return [timing.nanoseconds_each() for timing in timings]

    label = "1,000 random bytes beside the LZ index, ns a byte"
    before = our_nanoseconds()
    if not (setting.peers and setting.peer("lz-extract")):
        yield label, f"{median(before):.2f}"
        return
    length = data.text.stat().st_size
    suffix = ".lzend" if length <= LZ_END_UP_TO else ".lz77"
    peer = LzIndex(setting.peers, setting.work / (data.name + suffix))
    peer.build_once(data.text)
    timing = peer.extract(length, 1000, 1000)
    mine, theirs = median(before + our_nanoseconds()), timing.nanoseconds_each()
    yield label, f"{mine:.2f} / {theirs:.0f} = **{theirs / mine:.0f}x**"


def measure(setting: Setting, data: Collection) -> Figures:
    ours = Runfold(setting.build / "runfold", setting.work / f"{data.name}.rfx", MOVE)
    peer: Peer = Sdsl(setting.build / "bench/sdsl_baseline", setting.work / f"{data.name}.sdsl")
    if setting.peers and setting.peer("move-r-build"):
        peer = MoveR(setting.peers, setting.work / f"{data.name}.move-r")
    yield "each cell is runfold /", peer.name
    if setting.wants("build"):
        yield from building(setting, data, ours, peer)
    else:
        ours.build(data.source)
        if not peer.index.exists():
            peer.builds(data.text)
    size = f"{ours.size() / 1e6:.2f} / {peer.size() / 1e6:.2f} = {ours.size() / peer.size():.2f}"
    yield "file, MB", size
    for query in ("count", "locate"):
        if setting.wants(query):
            yield from searching(setting, data, ours, peer, query)
    if setting.wants("threads"):
        yield from threads(setting, data, ours)
    if setting.wants("commands"):
        yield from commands(setting, data, ours)
    if setting.wants("whole-text"):
        yield from whole_text(setting, ours, peer)
    if setting.wants("random-access"):
        yield from random_access(setting, data, ours)


def main() -> None:
    measures = ["build", "count", "locate", "threads", "commands", "whole-text", "random-access"]
    with from_command_line(__doc__, measures) as setting:
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
