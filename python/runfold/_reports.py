"""The searches that write the command's output to a file."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal

from . import _align, _core
from ._align import AlignOptions
from ._catalog import Catalog
from ._output import BinaryWriter, byte_sink
from ._patterns import Named, Pattern, batch, columns, named
from ._values import Path, error_limit, non_negative

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Reports(Catalog):
    """A part of Index."""

    def write_hits(
        self,
        out: BinaryWriter,
        patterns: Named | None = None,
        *,
        file: Path | None = None,
        pattern_column: str | int | None = None,
        name_column: str | int | None = None,
        format: Literal["bed", "sam", "paf", "jsonl"] = "bed",
        with_group: bool = False,
        mismatches: int = 0,
        edits: int = 0,
        iupac: bool = False,
        max_hits: int | None = None,
        sort: bool = False,
        both_strands: bool = True,
        threads: int = 1,
    ) -> int:
        """Writes to a binary file what `runfold locate` prints, without holding all hits.

        Give either `patterns` or a `file` of them, such as FASTQ or a table. The columns of a
        table are detected, or given by heading or by number from 1. A mapping names its patterns;
        others are named by themselves. The search options are those of `locate`, and `threads=0`
        uses all cores. Returns how many patterns `max_hits` cut short.
        """
        if with_group and format != "bed":
            raise ValueError("with_group adds columns to BED, and to no other format")
        queries = _core.Queries(*named(patterns, file), file, columns(pattern_column, name_column))
        errors, most = error_limit(mismatches, edits), non_negative("max_hits", max_hits)
        options = _core.QueryOptions(errors, edits > 0, iupac, both_strands, most, sort)
        threads = non_negative("threads", threads)
        return _core.write_hits(
            self._core, byte_sink(out), queries, format, options, with_group, threads
        )

    def write_counts(
        self,
        out: BinaryWriter,
        patterns: Named | None = None,
        *,
        file: Path | None = None,
        pattern_column: str | int | None = None,
        name_column: str | int | None = None,
        by_document: bool = False,
        mismatches: int = 0,
        edits: int = 0,
        iupac: bool = False,
        max_hits: int | None = None,
        both_strands: bool = True,
        threads: int = 1,
    ) -> None:
        """Writes what `runfold count` prints, or `docs` if `by_document`. See `write_hits`."""
        queries = _core.Queries(*named(patterns, file), file, columns(pattern_column, name_column))
        errors, most = error_limit(mismatches, edits), non_negative("max_hits", max_hits)
        options = _core.QueryOptions(errors, edits > 0, iupac, both_strands, most, False)
        threads = non_negative("threads", threads)
        _core.write_counts(self._core, byte_sink(out), queries, options, by_document, threads)

    def write_alignments(
        self,
        out: BinaryWriter,
        queries: Named | None = None,
        *,
        file: Path | None = None,
        mates: Pattern | Iterable[Pattern] | None = None,
        mate_file: Path | None = None,
        interleaved: bool = False,
        pattern_column: str | int | None = None,
        name_column: str | int | None = None,
        format: Literal["paf", "sam", "blast"] = "paf",
        read_group: str = "",
        threads: int = 1,
        **options: Unpack[AlignOptions],
    ) -> None:
        """Writes to a binary file what `runfold align` prints. The queries are as in `write_hits`.

        `mates` go with `queries` and take their names, and `mate_file` goes with `file`.
        """
        formats = "paf", "sam", "blast"
        if format not in formats:
            raise ValueError(f"format cannot be {format!r}; it is paf, sam or blast")
        names, texts = named(queries, file)
        if (mates if file is not None else mate_file) is not None:
            raise ValueError("give mates with queries, or mate_file with file")
        if mates is not None:
            texts, names = _align.interleaved(texts, batch(mates)), _align.interleaved(names, names)
        source = names, texts, file, mate_file, columns(pattern_column, name_column)
        paired = interleaved or mates is not None or mate_file is not None
        style = formats.index(format), paired, read_group, non_negative("threads", threads)
        _core.write_alignments(self._core, byte_sink(out), *source, _align.checked(options), *style)

    def write_mems(
        self,
        out: BinaryWriter,
        reads: Named | None = None,
        *,
        file: Path | None = None,
        min_length: int = 19,
        min_count: int = 1,
        places: int | None = 0,
        both_strands: bool = True,
        threads: int = 1,
    ) -> None:
        """Writes what `runfold mem` prints, with up to `places` of each match, or None for all."""
        queries = _core.Queries(*named(reads, file), file, ("", ""))
        least = non_negative("min_length", min_length), non_negative("min_count", min_count)
        how = *least, non_negative("places", places), both_strands, non_negative("threads", threads)
        _core.write_mems(self._core, byte_sink(out), queries, *how)

    def write_matching_statistics(
        self,
        out: BinaryWriter,
        reads: Named | None = None,
        *,
        file: Path | None = None,
        both_strands: bool = True,
        threads: int = 1,
    ) -> None:
        """Writes what `runfold ms` prints."""
        queries = _core.Queries(*named(reads, file), file, ("", ""))
        how = both_strands, non_negative("threads", threads)
        _core.write_matching_statistics(self._core, byte_sink(out), queries, *how)
