"""Groups of documents, and the matrix of patterns in them."""

import operator
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._values import Integers, Table, decoded, encoded, table


class Groups:
    """The groups of an index, usually its genomes. Each is given by name or by number."""

    def __init__(self, index: _core.Index):
        names, numbers = _core.groups(index)
        self._index = index
        self.names: tuple[str, ...] = tuple(map(decoded, names))
        self.of_documents: Integers = numbers.view(np.int64)
        """The group of each document, as in `groups.of_documents[hits["document"]]`."""
        self.of_documents.flags.writeable = False

    def __len__(self) -> int:
        return len(self.names)

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.names)}

    def number(self, group: str | int) -> int:
        """Raises KeyError for an unknown name, and IndexError for a number out of range."""
        if isinstance(group, str):
            return self._numbers[group]
        if not 0 <= operator.index(group) < len(self):
            raise IndexError(f"there is no group {group}; there are {len(self)}")
        return operator.index(group)

    def documents(self, group: str | int) -> Integers:
        """The numbers of its documents, in order."""
        return np.flatnonzero(self.of_documents == self.number(group))

    def length(self, group: str | int) -> int:
        """Of all its documents together."""
        return sum(map(self._index.length, self.documents(group).tolist()))

    def _add_up(self, rows: Table) -> Table:
        """Turns counts in documents into counts in groups."""
        pairs = rows["pattern"] * len(self) + self.of_documents[rows["document"]]
        distinct, places = np.unique(pairs, return_inverse=True)
        counts = np.zeros(len(distinct), np.int64)
        np.add.at(counts, places, rows["count"])
        columns = np.column_stack([*np.divmod(distinct, len(self)), counts])
        return table(columns.astype(np.uint64).ravel(), "pattern group count")


class Amplicons(NamedTuple):
    """The products of primer pairs, which are numbered as in `names`."""

    products: Table
    """A row for each: pair, document, start, end, strand (1 or -1), mismatches and group."""
    summary: Table
    """A row for each pair, with the groups that give `none`, `one` and `several`."""
    names: list[str]


@dataclass(frozen=True, eq=False)
class Matrix:
    """A row for each pattern and a column for each group.

    NumPy takes it as its `values`. It unpacks to those and their labels, so
    `pandas.DataFrame(*matrix)` has both. The row of a pattern that was not searched is -1.
    """

    values: Integers
    patterns: list[str]
    groups: list[str]
    kmers: Integers | None = None
    """With `k`, the number of k-mers of each pattern."""

    def __iter__(self) -> Iterator[Any]:
        return iter((self.values, self.patterns, self.groups))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return self.values.astype(dtype or self.values.dtype, copy=bool(copy))

    def to_html(self, title: str = "Matrix") -> str:
        """The heat map that `runfold matrix --html` prints."""
        cells = self.values.astype(np.uint64).ravel()
        kmers = np.array(() if self.kmers is None else self.kmers, np.uint64)
        labels = tuple(self.patterns), tuple(self.groups)
        return _core.matrix_as_html(*labels, cells, kmers, encoded(title))
