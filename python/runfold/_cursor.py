"""A pattern that grows a letter at a time."""

from . import _core
from ._values import Table, Text, encoded, table


class Cursor:
    """A pattern that grows at its ends, on the forward strand. `Index.cursor` gives an empty one.

    A cursor never changes. Extending gives a new one, or None if the longer pattern does not occur.
    """

    def __init__(
        self, index: _core.Index, core: _core.Cursor | _core.BidirectionalCursor, pattern: bytes
    ):
        self._index = index  # which the core cursor borrows
        self._core = core
        self._pattern = pattern

    def __repr__(self) -> str:
        return f"<runfold.Cursor at {self._pattern!r}>"

    @property
    def pattern(self) -> bytes:
        """The letters so far, as they were given."""
        return self._pattern

    def extend_left(self, letters: Text) -> "Cursor | None":
        """Puts letters before the pattern."""
        added, core = encoded(letters), self._core.copy()
        if not all(core.extend(letter, False) for letter in reversed(added)):
            return None
        return Cursor(self._index, core, added + self._pattern)

    def extend_right(self, letters: Text) -> "Cursor | None":
        """Puts letters after the pattern, in an index that was built with `bidirectional=True`."""
        added, core = encoded(letters), self._core.copy()
        if not all(core.extend(letter, True) for letter in added):
            return None
        return Cursor(self._index, core, self._pattern + added)

    def count(self) -> int:
        """The occurrences of the pattern, which must not be empty."""
        return self._core.count()

    def locate(self) -> Table:
        """A row for each occurrence, in order, with the columns document, start and end."""
        return table(self._core.locate(), "document start end")
