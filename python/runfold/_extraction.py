"""Reading documents back."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._catalog import Catalog
from ._output import BinaryWriter, byte_sink
from ._values import Path, Table, non_negative

if TYPE_CHECKING:
    pass


class Extraction(Catalog):
    """A part of Index."""

    def extract(
        self,
        document: str | int,
        start: int = 0,
        end: int | None = None,
        *,
        reverse_complement: bool = False,
    ) -> bytes:
        """A document, given by name or number, or its bytes [start, end)."""
        number = self._number(document)
        end = self.length(number) if end is None else end
        if reverse_complement:
            bounds = non_negative("start", start), non_negative("end", end)
            return _core.extract_reverse(self._core, number, *bounds)
        return self.extract_many([(number, start, end)])[0]

    def extract_many(self, regions: Iterable[tuple[str | int, int, int]] | Table) -> list[bytes]:
        """The bytes of each (document, start, end), or of each row of a table with those."""
        rows: Iterable[Any] = regions
        if isinstance(regions, np.ndarray):
            rows = regions[["document", "start", "end"]].tolist()
        return self._core.extract(
            [
                (self._number(name), non_negative("start", start), non_negative("end", end))
                for name, start, end in rows
            ]
        )

    def write_group(
        self, out: BinaryWriter, group: str | int, *, width: int = 60, threads: int = 1
    ) -> None:
        """Writes the documents of a group to a binary file, as `runfold extract --group` does."""
        numbers = non_negative("width", width), non_negative("threads", threads)
        _core.write_group(self._core, byte_sink(out), self.groups.number(group), *numbers)

    def write_regions(
        self,
        out: BinaryWriter,
        bed: Path,
        *,
        stranded: bool = False,
        width: int = 0,
        threads: int = 1,
    ) -> None:
        """Writes the regions of a BED file to a binary file, as `runfold extract --bed` does."""
        numbers = non_negative("width", width), non_negative("threads", threads)
        _core.write_bed(self._core, byte_sink(out), bed, stranded, *numbers)

    def restore(
        self,
        folder: Path,
        *,
        force: bool = False,
        drop_parents: bool = False,
        index_names: bool = False,
        width: int = 60,
        threads: int = 1,
    ) -> None:
        """Writes the documents as files under `folder`, as `runfold extract --all -C` does.

        A file in the way raises OSError unless `force` is given, and a name with `..` raises
        ValueError unless `drop_parents` is; nothing is written then. `width` is the letters on a
        FASTA line, or 0 for one line, and `threads=0` uses all cores. With `index_names`, headers
        have the names that hits give, such as `chr1#2`.
        """
        numbers = non_negative("width", width), non_negative("threads", threads)
        choices = force, drop_parents, index_names
        _core.restore(self._core, folder, self._opening[0], *choices, *numbers)
