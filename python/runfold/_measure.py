"""How repetitive a collection is, and how fast an index answers."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from typing import TYPE_CHECKING, NamedTuple

from . import _core
from ._index import Index
from ._inputs import InputOptions, input_options, path_list
from ._patterns import Pattern, batch
from ._progress import Progress
from ._values import Path, non_negative

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Measures(NamedTuple):
    """The figures of `runfold measure`."""

    documents: int
    length: int
    sigma: int
    runs: int
    lz77: int
    lzend: int
    lz77_height: int
    lzend_height: int
    delta: float
    delta_length: int


class Timing(NamedTuple):
    """The figures of `runfold bench`."""

    seconds: float
    occurrences: int
    position_sum: int


def measure(
    files: Path | Iterable[Path] = (),
    *,
    threads: int = 0,
    progress: bool | None = None,
    **options: Unpack[InputOptions],
) -> Measures:
    """Says how repetitive files or a `git` history are."""
    source = path_list(files), input_options(options)
    with closing(Progress(progress)) as watcher:
        return Measures(*_core.measure(*source, non_negative("threads", threads), watcher))


def time_search(
    index: Index,
    patterns: Pattern | Iterable[Pattern],
    *,
    locate: bool = False,
    one_by_one: bool = False,
    both_strands: bool = True,
    threads: int = 1,
) -> Timing:
    """Times the library's count or locate, without the cost of Python."""
    how = locate, both_strands, one_by_one, non_negative("threads", threads)
    return Timing(*_core.time_patterns(index._core, batch(patterns), *how))


def time_extract(
    index: Index,
    length: int,
    number: int,
    *,
    seed: int = 1,
    one_by_one: bool = False,
    threads: int = 1,
) -> Timing:
    """Times the extraction of `number` random regions of `length` bytes."""
    regions = (
        non_negative("length", length),
        non_negative("number", number),
        non_negative("seed", seed),
    )
    return Timing(
        *_core.time_regions(index._core, *regions, one_by_one, non_negative("threads", threads))
    )
