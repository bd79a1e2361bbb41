"""The options and the results of local alignment."""

import warnings
from dataclasses import dataclass
from typing import Any, TypedDict

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._values import Table, Text, non_negative, table

_GOALS = ("best", "split", "all", "alleles")
_COLUMNS = (
    "query document start end strand group query_start query_end score quality role matches "
    "mismatches gaps gap_letters overhang copies groups"
)


class AlignOptions(TypedDict, total=False):
    """The options of `runfold align`. Identity and coverage are percentages."""

    all: bool
    alleles: bool
    split: bool
    min_identity: float
    min_coverage: float
    min_score: int
    match: int
    mismatch: int
    gap_open: int
    gap_extend: int
    seed_length: int
    max_places: int
    max_fragment: int
    pair_bonus: int


def checked(options: AlignOptions) -> dict[str, Any]:
    """As the library takes them."""
    if unknown := sorted(options.keys() - AlignOptions.__optional_keys__):
        raise TypeError(f"there is no option {unknown[0]!r}")
    given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    for name, value in given.items():
        non_negative(name, value)
    goals = [goal for goal in _GOALS if given.get(goal)] or ["best"]
    if "split" in goals and len(goals) > 1:
        raise ValueError("split adds to the best alignment; with all, lower min_coverage instead")
    return given | {"goal": _GOALS.index(goals[-1])}


@dataclass(frozen=True, eq=False)
class Alignments:
    """Local alignments in the order of their queries, and for each query the best first."""

    rows: Table
    """query, document, start, end, strand (1 or -1), group, query_start, query_end, score, quality,
    role (0 primary, 1 supplementary, 2 secondary), matches, mismatches, gaps, gap_letters,
    overhang, and for an allele its numbers of copies and groups."""
    cigars: list[str]
    mds: list[str]
    queries: Table
    """A row for each query: length, limited and too_short (1 or 0), and the length of its fragment
    if it is in a proper pair, or else 0."""

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def identity(self) -> NDArray[np.float64]:
        """The percentage of the columns of each alignment that match."""
        columns = self.rows["matches"] + self.rows["mismatches"] + self.rows["gap_letters"]
        return np.asarray(100 * self.rows["matches"] / columns)

    @property
    def coverage(self) -> NDArray[np.float64]:
        """The percentage of its query that each alignment covers."""
        letters = self.rows["query_end"] - self.rows["query_start"]
        return np.asarray(100 * letters / self.queries["length"][self.rows["query"]])


def align(
    index: _core.Index, queries: tuple[Text, ...], options: AlignOptions, mates: bool
) -> Alignments:
    rows, cigars, mds, summary = _core.local_alignments(index, queries, checked(options), mates)
    found = Alignments(
        table(rows, _COLUMNS), cigars, mds, table(summary, "length limited too_short fragment")
    )
    for column, meaning in {
        "too_short": "are shorter than a seed, and were not searched",
        "limited": "reached the bound on repeats, which max_places raises",
    }.items():
        if count := found.queries[column].sum():
            warnings.warn(f"{count} of the queries {meaning}", stacklevel=3)
    return found


def interleaved(firsts: tuple[Text, ...], seconds: tuple[Text, ...]) -> tuple[Text, ...]:
    if len(firsts) != len(seconds):
        raise ValueError(f"there are {len(firsts)} reads but {len(seconds)} mates")
    return tuple(read for pair in zip(firsts, seconds, strict=True) for read in pair)
