"""Opening an index."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from . import _core, _frames
from ._align import Alignments
from ._cursor import Cursor
from ._extraction import Extraction
from ._groups import Amplicons, Matrix
from ._line_searches import LineSearches
from ._patterns import Named
from ._reports import Reports
from ._searches import Searches
from ._tree import SuffixTree
from ._values import Path, Table

if TYPE_CHECKING:
    from typing_extensions import Self


class Index(Searches, Reports, LineSearches, Extraction):
    """A searchable collection.

    Searches take one pattern or many; many at once are several times faster. They release the GIL
    and stop on Ctrl-C. Tables are NumPy structured arrays of int64, in the order of the patterns.
    Nucleotides are searched on both strands unless `both_strands` is false. A pattern that may find
    less than expected, such as a degenerate primer without `iupac`, gets a UserWarning. An index is
    pickled as its path.
    """

    def __init__(self, path: Path, *, verify: bool = True, map: bool = False):
        self._opened = _core.Index.open(path, verify, map)
        self._opening = (os.path.abspath(path), verify, map)

    def close(self) -> None:
        """Frees the index, once no search, cursor or tree uses it. A `with` block ends so."""
        self._opened = None
        for cached in ("names", "groups", "history", "tree"):
            vars(self).pop(cached, None)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Callable[[], Index], tuple[()]]:
        path, verify, map = self._opening
        return partial(type(self), path, verify=verify, map=map), ()

    def __repr__(self) -> str:
        if self._opened is None:
            return f"<runfold.Index {self._opening[0]!r}: closed>"
        return (
            "<runfold.Index {path!r}: kind={kind} alphabet={alphabet} documents={documents:,}"
            " groups={groups:,} length={length:,} bytes={bytes:,}>"
        ).format_map(self.stats() | {"path": self._opening[0], "groups": len(self.groups)})

    def with_names(
        self, result: Table | Alignments | Amplicons | list[Any], patterns: Named | None = None
    ) -> Table:
        """The rows of a search, with the names of their documents and groups in further columns.

        If the `patterns` of the search are given, their names are added too.
        """
        return _frames.as_table(_frames.named_columns(result, self.name, self.groups, patterns))

    def to_frame(
        self,
        result: Table | Alignments | Amplicons | Matrix | list[Any],
        patterns: Named | None = None,
    ) -> Any:
        """As `with_names`, but a pandas DataFrame. It also takes a Matrix."""
        if isinstance(result, Matrix):
            return _frames.as_frame(result)
        return _frames.as_frame(_frames.named_columns(result, self.name, self.groups, patterns))

    def cursor(self) -> Cursor:
        """An empty pattern, which can grow to the left, and in a bidirectional index both ways."""
        if self._core.is_bidirectional():
            return Cursor(self._core, _core.BidirectionalCursor.of(self._core), b"")
        return Cursor(self._core, _core.Cursor.of(self._core), b"")

    @cached_property
    def tree(self) -> SuffixTree:
        """The suffix tree and the arrays, of an index that was built with `tree=True`."""
        return SuffixTree(_core.SuffixTree(self._core))


def open(path: Path, *, verify: bool = True, map: bool = False) -> Index:
    """Opens an index.

    With `map`, processes share one copy of it, and it may exceed memory. Without `verify` it is
    mapped and unchecked: it opens at once, but damage may crash the process.
    """
    return Index(path, verify=verify, map=map)
