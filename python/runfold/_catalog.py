"""The names, groups and figures of an open index."""

from __future__ import annotations

import operator
import os
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._core import Index as CoreIndex
from ._groups import Groups
from ._values import decoded, encoded

if TYPE_CHECKING:
    pass


class Region(NamedTuple):
    """The bytes [start, end) of a document."""

    document: int
    start: int
    end: int


class Catalog:
    """What every part of Index builds on."""

    _opened: CoreIndex | None
    _opening: tuple[str, bool, bool]  # the path, `verify` and `map`

    @property
    def _core(self) -> CoreIndex:
        if self._opened is None:
            raise ValueError("the index is closed")
        return self._opened

    def __len__(self) -> int:
        """The number of documents."""
        return self._core.document_count()

    def region(self, text: str) -> Region:
        """Reads NAME or NAME:FROM-TO, which is 1-based and inclusive as in samtools."""
        return Region(*self._core.region(encoded(text)))

    def find(self, name: str) -> int:
        """The number of a document. Raises KeyError."""
        number = self._core.find(encoded(name))
        if number is None:
            raise KeyError(name)
        return number

    def name(self, document: int) -> str:
        """Names are distinct; bytes that are not UTF-8 come as in Python's file names."""
        return decoded(self._core.name(self._number(document)))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names of all documents."""
        return tuple(map(self.name, range(len(self))))

    @cached_property
    def groups(self) -> Groups:
        """The groups of the documents, such as genomes."""
        return Groups(self._core)

    def original_name(self, document: str | int) -> str:
        """As its file had it, without the number that makes it distinct."""
        return decoded(self._core.original_name(self._number(document)))

    def description(self, document: str | int) -> str:
        """The rest of a record's header."""
        return decoded(self._core.description(self._number(document)))

    def length(self, document: str | int) -> int:
        """In bytes."""
        return self._core.length(self._number(document))

    def is_circular(self, document: str | int) -> bool:
        """Whether matches and regions may cross its end, and so end beyond its length."""
        return self._core.is_circular(self._number(document))

    def stats(self) -> dict[str, Any]:
        """What `runfold stats --json` prints, without its ratios."""
        return self._core.stats()

    def stats_as_html(self) -> str:
        """The page that `runfold stats --html` prints."""
        title = os.path.basename(self._opening[0])
        return _core.stats_as_html(self._core, encoded(title).decode("utf-8", "replace"))

    def verify(self) -> None:
        """Checks every byte of the index. Raises ValueError if it is damaged."""
        self._core.verify()

    def _number(self, document: str | int) -> int:
        if isinstance(document, str):
            return self.find(document)
        if not 0 <= operator.index(document) < len(self):
            raise IndexError(f"there is no document {document}; there are {len(self)}")
        return operator.index(document)
