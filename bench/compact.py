#!/usr/bin/env python3
"""Measures the kind `compact` beside `move` and `sr`, and beside Move-r and ropebwt3 if at hand.

A cell is compact's figure / the other's = their ratio; a ratio with an x is how many times as fast
compact is. runfold's indexes in --work are used again until the program changes. The measures
count-only and mem build ropebwt3's index if it is not there, which takes half an hour for 1 GB.
"""

from functools import partial
from itertools import cycle, islice
from statistics import median

from corpus import Collection, read_patterns, write_reads
from peers import MoveR, Ropebwt3
from process import Comparison, Timing, paired, run, whole
from programs import Runfold
from setting import Figures, Setting, from_command_line, print_table

from move import building as building_beside_peer

READS = 250_000
MIN_MEM = 31
NAME_PARTS = ("names", "descriptions", "name_order")

# The label, the query and the options of each search.
SEARCHES = (
    ("count", "count", ()),
    ("count one by one", "count", ("--one-by-one",)),
    ("locate", "locate", ()),
)


def variant(setting: Setting, data: Collection, kind: str, *options: str) -> Runfold:
    index = setting.work / f"{data.name}.{kind}{''.join(options)}.rfx"
    return Runfold(setting.build / "runfold", index, ("--kind", kind, *options))


def converted(data: Collection, ours: Runfold, other: Runfold) -> Runfold:
    if not other.is_newer_than(data.source):
        other.convert(ours)
    return other


def megabytes(ours: float, theirs: float, decimals: int = 2) -> str:
    return f"{ours / 1e6:.{decimals}f} / {theirs / 1e6:.{decimals}f} = {ours / theirs:.2f}"


def building(setting: Setting, data: Collection, ours: Runfold, move: Runfold) -> Figures:
    rounds = [
        (ours.build(data.source), move.build(data.source)) for _ in range((setting.rounds + 1) // 2)
    ]
    mine, other = (median(built.seconds for built in side) for side in zip(*rounds, strict=True))
    ratio = median(first.seconds / second.seconds for first, second in rounds)
    yield "build beside `move`, s", f"{mine:.2f} / {other:.2f} = {ratio:.2f}"
    mine, other = (median(built.peak_bytes for built in side) for side in zip(*rounds, strict=True))
    yield "build beside `move`, peak MB", megabytes(mine, other, decimals=0)


def searching(
    setting: Setting, data: Collection, ours: Runfold, name: str, other: Runfold | MoveR
) -> Figures:
    yield f"file beside {name}, MB", megabytes(ours.size(), other.size())
    for label, query, options in SEARCHES:
        if not setting.wants(query) or (options and name == "`sr`"):
            continue
        patterns = data.count_patterns if query == "count" else data.locate_patterns
        search = partial(ours.search, query, patterns, *options)
        if isinstance(other, MoveR):
            both = other.race(setting.rounds, search, query, patterns)
        else:
            both = paired(setting.rounds, search, partial(other.search, query, patterns, *options))
        units = sum(map(len, read_patterns(patterns))) if query == "count" else both.results
        ratio = f"{1 / both.speedup:.2f}" if name == "`move`" else f"**{both.speedup:.1f}x**"
        unit = "a symbol" if query == "count" else "a hit"
        yield f"{label} beside {name}, ns {unit}", f"{nanoseconds(both, units)} = {ratio}"


def nanoseconds(both: Comparison, units: int) -> str:
    return f"{1e9 * both.ours / units:.1f} / {1e9 * both.theirs / units:.1f}"


def stepping(setting: Setting, data: Collection, ours: Runfold) -> Figures:
    """The last letters of a pattern are looked up at once, and so are not counted as steps."""
    stats = ours.stats()
    looked_up = stats["settings"]["first_steps"]
    steps = sum(len(pattern) - looked_up for pattern in read_patterns(data.count_patterns))

    def loads() -> Timing:
        each = float(run(setting.build / "bench/probe", stats["sections"]["lines"]).stdout)
        return Timing(steps * each / 1e9, 0)

    both = paired(
        setting.rounds, lambda: Timing(ours.search("count", data.count_patterns).seconds, 0), loads
    )
    figure = f"{nanoseconds(both, steps)} = {1 / both.speedup:.2f}"
    yield "a step beside one independent load, ns", figure


def mems(setting: Setting, data: Collection, ours: Runfold, peer: Ropebwt3) -> Figures:
    given = data.reads()
    if not given:
        return
    reads = write_reads(setting.work / "repeated.fa", list(islice(cycle(given), READS)))
    repeated = f" ({len(given):,}, repeated)" if len(given) < READS else ""
    yield "reads", f"{READS:,}{repeated}"
    command = (ours.program, "mem", ours.index, "-t", 1, "-l", MIN_MEM, "-f", reads)
    theirs = peer.mem_command(reads, MIN_MEM)
    found = run(*command).stdout
    if found != run(*theirs).stdout:
        raise RuntimeError("the MEMs differ from ropebwt3's")
    yield "MEMs that equal ropebwt3's", f"{len(found.splitlines()):,}"
    both = paired(setting.rounds, partial(whole, *command), partial(whole, *theirs))
    figure = f"{both.ours:.2f} / {both.theirs:.2f} = **{both.speedup:.1f}x**"
    yield f"whole `mem -l {MIN_MEM}` beside ropebwt3, s", figure


def move_r_at_hand(setting: Setting, data: Collection) -> MoveR | None:
    if not (setting.peers and setting.peer("move-r-build")):
        return None
    peer = MoveR(setting.peers, setting.work / f"{data.name}.move-r")
    if not data.is_large:
        peer.build_once(data.text)
    return peer if peer.index.exists() else None


def ropebwt3_at_hand(setting: Setting, data: Collection, ours: Runfold) -> Ropebwt3 | None:
    program = setting.peer("ropebwt3")
    if not program or ours.stats()["alphabet"] != "dna":
        return None
    peer = Ropebwt3(program, setting.work / f"{data.name}.fmd")
    peer.build_once(data.source)
    return peer


def measure(setting: Setting, data: Collection) -> Figures:
    ours, move, sr = (variant(setting, data, kind) for kind in ("compact", "move", "sr"))
    if setting.wants("build"):
        yield from building(setting, data, ours, move)
    elif not ours.is_newer_than(data.source):
        ours.build(data.source)
    names = sum(ours.stats()["sections"][part] for part in NAME_PARTS)
    yield "names and headers in the file", f"{names / ours.size():.1%}"
    yield from searching(setting, data, ours, "`move`", converted(data, ours, move))
    yield from searching(setting, data, ours, "`sr`", converted(data, ours, sr))
    if move_r := move_r_at_hand(setting, data):
        if setting.wants("build") and not data.is_large:
            for label, figure in building_beside_peer(setting, data, ours, move_r):
                yield label.replace("build", "build beside Move-r"), figure
        yield from searching(setting, data, ours, "Move-r", move_r)
    if setting.wants("step"):
        yield from stepping(setting, data, ours)
    if setting.wants("count-only"):
        size = converted(data, ours, variant(setting, data, "compact", "--count-only")).size()
        peer = ropebwt3_at_hand(setting, data, ours)
        figure = megabytes(size, peer.size()) if peer else f"{size / 1e6:.2f}"
        yield "`--count-only` beside ropebwt3's .fmd, MB", figure
    if setting.wants("mem") and (peer := ropebwt3_at_hand(setting, data, ours)):
        yield from mems(setting, data, ours, peer)


def main() -> None:
    measures = ["build", "count", "locate", "step", "count-only", "mem"]
    with from_command_line(__doc__, measures) as setting:
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
