#!/usr/bin/env python3
"""Measures the small kinds, without text, beside the authors' r-index and sr-index or SDSL."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from corpus import Collection, read_patterns, write_pizza_chili
from peers import RIndex, SrIndex
from process import Timing
from programs import Runfold, Sdsl
from setting import Figures, Setting, from_command_line, print_table

VARIANTS = {
    "r": ("r",),
    "rcsa": ("rcsa",),
    "sr 16": ("sr", "--sample", "16"),
    "srcsa 16": ("srcsa", "--sample", "16"),
    "sr 64": ("sr", "--sample", "64"),
    "srcsa 64": ("srcsa", "--sample", "64"),
}

# The peers are slow, so only a part of each file of patterns is used.
SHARE = {"count": 20, "locate": 5}

Peer = RIndex | Sdsl


def variant(setting: Setting, data: Collection, label: str) -> Runfold:
    kind = VARIANTS.get(label, ("move",))
    index = setting.work / f"{data.name}.{label.replace(' ', '')}.rfx"
    return Runfold(setting.build / "runfold", index, ("--no-text", "--kind", *kind))


def building(setting: Setting, data: Collection) -> Figures:
    labels = ["move", "r", "rcsa", "sr 16", "srcsa 16"]
    rounds = [
        [variant(setting, data, label).build(data.source) for label in labels]
        for _ in range((setting.rounds + 1) // 2)
    ]
    for i, label in enumerate(labels[1:], 1):
        time = median(runs[i].seconds / runs[0].seconds for runs in rounds)
        peak = median(runs[i].peak_bytes / runs[0].peak_bytes for runs in rounds)
        yield f"`{label}` build over `move`: time, peak", f"{time:.2f}, {peak:.2f}"


def sizes(setting: Setting, data: Collection, peer: Peer | None) -> Figures:
    for label, options in VARIANTS.items():
        size = variant(setting, data, label).size()
        theirs = None
        if len(options) == 1 and peer:
            theirs = peer.size()
        elif peer and setting.peers and setting.peer("sri-bench"):
            cache = setting.work / f"{data.name}.sri"
            theirs = SrIndex(setting.peers, cache, data.text, int(options[2])).size()
        beside = f" / {theirs / 1e6:.3f} = {size / theirs:.2f}" if theirs else ""
        yield f"`{label}`, MB", f"{size / 1e6:.3f}{beside}"


def subsampling(setting: Setting, data: Collection, seconds: dict[str, list[float]]) -> Figures:
    """Each subsampled kind against the same step function with all samples."""
    for label, options in VARIANTS.items():
        if len(options) > 1:
            whole = options[0].removeprefix("s")
            saving = variant(setting, data, whole).size() / variant(setting, data, label).size()
            pairs = zip(seconds[label], seconds[whole], strict=True)
            time = median(mine / other for mine, other in pairs)
            yield f"`{label}` beside `{whole}`: smaller, slower", f"{saving:.2f}x, {time:.2f}x"


def searching(setting: Setting, data: Collection, peer: Peer | None, query: str) -> Figures:
    patterns = read_patterns(data.count_patterns if query == "count" else data.locate_patterns)
    patterns = patterns[: len(patterns) // SHARE[query] + 1]
    path = setting.work / f"{data.name}.some.pat"
    write_pizza_chili(path, patterns)
    labels = list(VARIANTS) if query == "locate" else list(VARIANTS)[:4]
    searches: dict[str, Callable[[str, Path], Timing]] = {
        label: variant(setting, data, label).search for label in labels
    }
    if peer:
        searches["peer"] = peer.search
    rounds = [
        {label: search(query, path) for label, search in searches.items()}
        for _ in range(setting.rounds)
    ]
    hits = rounds[0]["r"].results
    for label, timing in rounds[0].items():
        spans_documents = label == "peer" and not data.is_sequences and timing.results > hits
        if timing.results != hits and not spans_documents:
            raise RuntimeError(f"{label} finds {timing.results} hits, and r {hits}")
    seconds = {label: [timings[label].seconds for timings in rounds] for label in searches}
    scale = 1e9 / (hits if query == "locate" else sum(map(len, patterns)))
    for label in labels:
        figure = f"{median(seconds[label]) * scale:.0f}"
        if peer:
            pairs = zip(seconds["peer"], seconds[label], strict=True)
            ratio = median(other / mine for other, mine in pairs)
            figure += f" / {median(seconds['peer']) * scale:.0f} = **{ratio:.1f}x**"
        yield f"`{label}` {query}, ns a {'hit' if query == 'locate' else 'symbol'}", figure
    if query == "locate":
        yield from subsampling(setting, data, seconds)


def measure(setting: Setting, data: Collection) -> Figures:
    peer: Peer | None = None
    if setting.wants("peer"):
        peer = Sdsl(setting.build / "bench/sdsl_baseline", setting.work / f"{data.name}.sdsl")
        if setting.peers and setting.peer("ri-build"):
            peer = RIndex(setting.peers, setting.work / f"{data.name}.ri")
        if not peer.index.exists():
            peer.builds(data.text)
        yield "each cell is runfold /", peer.name
    if setting.wants("build"):
        yield from building(setting, data)
    for label in VARIANTS:
        if label.endswith("64") or not setting.wants("build"):
            variant(setting, data, label).build(data.source)
    yield from sizes(setting, data, peer)
    for query in ("count", "locate"):
        if setting.wants(query):
            yield from searching(setting, data, peer, query)


def main() -> None:
    with from_command_line(__doc__, ["peer", "build", "count", "locate"]) as setting:
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
