"""The searches for lines, and in a git history."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING

from . import _core
from ._catalog import Catalog
from ._lines import (
    DistinctLine,
    History,
    HitChange,
    Line,
    LineLifetime,
    LineOptions,
    Rows,
    line_options,
)
from ._output import BinaryWriter, byte_sink
from ._patterns import Pattern, batch

if TYPE_CHECKING:
    from typing_extensions import Unpack


class LineSearches(Catalog):
    """A part of Index."""

    def grep(
        self,
        patterns: Pattern | Iterable[Pattern],
        *,
        before: int = 0,
        after: int = 0,
        max_count: int | None = None,
        **options: Unpack[LineOptions],
    ) -> list[Line]:
        """The lines that hold any of the patterns, up to `max_count` in each document."""
        chosen = line_options(options, before, after, max_count)
        rows = _core.grep(self._core, batch(patterns), chosen)
        return Rows(Line._fields, (Line(*row) for row in rows))

    def write_grep(
        self,
        out: BinaryWriter,
        patterns: Pattern | Iterable[Pattern],
        *,
        before: int = 0,
        after: int = 0,
        max_count: int | None = None,
        json: bool = False,
        **options: Unpack[LineOptions],
    ) -> bool:
        """Writes what `runfold grep` prints, as it is found. Returns whether a line matched."""
        chosen = line_options(options, before, after, max_count)
        return _core.write_grep(self._core, byte_sink(out), batch(patterns), chosen, json)

    def distinct_lines(
        self,
        patterns: Pattern | Iterable[Pattern],
        *,
        max_count: int | None = None,
        **options: Unpack[LineOptions],
    ) -> list[DistinctLine]:
        """Each different line that `grep` finds, once, in the order of first appearance."""
        chosen = line_options(options, max_count=max_count)
        rows = _core.distinct_lines(self._core, batch(patterns), chosen)
        return Rows(DistinctLine._fields, (DistinctLine(*row) for row in rows))

    @cached_property
    def history(self) -> History:
        """The commits of an index that was built from git. Any other raises ValueError."""
        return History(self._core)

    def log(
        self, patterns: Pattern | Iterable[Pattern], **options: Unpack[LineOptions]
    ) -> list[HitChange]:
        """The commits and paths where the number of hits changed, as `git log -S` finds them."""
        rows = _core.hit_changes(self._core, batch(patterns), line_options(options))
        return Rows(HitChange._fields, (self.history._change(*row) for row in rows))

    def line_lifetimes(
        self, patterns: Pattern | Iterable[Pattern], **options: Unpack[LineOptions]
    ) -> list[LineLifetime]:
        """Each different line that `grep` finds in a history, with when it came and went."""
        rows = _core.line_lifetimes(self._core, batch(patterns), line_options(options))
        return Rows(LineLifetime._fields, (self.history._lifetime(*row) for row in rows))
