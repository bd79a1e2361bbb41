"""The searches that give numbers and tables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal, overload

import numpy as np
from numpy.typing import NDArray

from . import _align, _core
from ._align import Alignments, AlignOptions
from ._catalog import Catalog
from ._groups import Amplicons, Matrix
from ._patterns import Named, Pattern, batch, columns, is_single, named
from ._values import Integers, Path, Table, Text, decoded, encoded, error_limit, non_negative, table

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Searches(Catalog):
    """A part of Index."""

    def tidy(self, pattern: Pattern) -> bytes:
        """The letters that every search uses for a pattern such as "5'-ACG GAU-3'"."""
        return self._core.tidy(encoded(*batch([pattern])))

    @overload
    def count(  # type: ignore[overload-overlap]
        self,
        patterns: Pattern,
        *,
        mismatches: int = 0,
        edits: int = 0,
        iupac: bool = False,
        both_strands: bool = True,
    ) -> int: ...
    @overload
    def count(
        self,
        patterns: Iterable[Pattern],
        *,
        mismatches: int = 0,
        edits: int = 0,
        iupac: bool = False,
        both_strands: bool = True,
    ) -> Integers: ...
    def count(
        self,
        patterns: Pattern | Iterable[Pattern],
        *,
        mismatches: int = 0,
        edits: int = 0,
        iupac: bool = False,
        both_strands: bool = True,
    ) -> int | Integers:
        """The hits of a pattern, or of each. It is -1 for one that `locate` would leave out."""
        texts, errors = batch(patterns), error_limit(mismatches, edits)
        if errors or iupac:
            found = self._core.count_alignments(texts, both_strands, errors, edits > 0, iupac)
            rows = table(found, "pattern count")
            counts: Integers = np.full(len(texts), -1, np.int64)
            counts[rows["pattern"]] = rows["count"]
        else:
            counts = self._core.count(texts, both_strands, False).view(np.int64)
        return int(counts[0]) if is_single(patterns) else counts

    @overload
    def exists(self, patterns: Pattern, *, both_strands: bool = True) -> bool: ...  # type: ignore[overload-overlap]
    @overload
    def exists(
        self, patterns: Iterable[Pattern], *, both_strands: bool = True
    ) -> NDArray[np.bool_]: ...
    def exists(
        self, patterns: Pattern | Iterable[Pattern], *, both_strands: bool = True
    ) -> bool | NDArray[np.bool_]:
        """Whether a pattern occurs, or each does."""
        found = self._core.count(batch(patterns), both_strands, True).astype(np.bool_)
        return bool(found[0]) if is_single(patterns) else found

    def locate(
        self,
        patterns: Pattern | Iterable[Pattern],
        *,
        mismatches: int = 0,
        edits: int = 0,
        iupac: bool = False,
        max_hits: int | None = None,
        sort: bool = False,
        both_strands: bool = True,
    ) -> Table:
        """A row for each hit: pattern, document, start, end, strand (1 or -1) and errors.

        `mismatches` allows substitutions, `edits` also insertions and deletions, and `iupac`
        degenerate letters. Such hits are always sorted, and `max_hits` keeps the best. A pattern
        that is too short for its errors is left out with a warning; if all are, it is a ValueError.
        """
        errors, most = error_limit(mismatches, edits), non_negative("max_hits", max_hits)
        if errors or iupac:
            rows = self._core.align(batch(patterns), both_strands, most, errors, edits > 0, iupac)
        else:
            rows = self._core.locate(batch(patterns), both_strands, most, sort)
        return table(rows, "pattern document start end strand errors")

    def align(
        self,
        queries: Pattern | Iterable[Pattern],
        *,
        mates: Pattern | Iterable[Pattern] | None = None,
        **options: Unpack[AlignOptions],
    ) -> Alignments:
        """The best local alignment of each query, or with `all=True` every copy of it.

        With `mates`, the queries are numbered in pairs: the mate of query 2i is query 2i + 1.
        """
        texts = (
            batch(queries) if mates is None else _align.interleaved(batch(queries), batch(mates))
        )
        return _align.align(self._core, texts, options, mates is not None)

    def matrix(
        self,
        patterns: Named | None = None,
        *,
        file: Path | None = None,
        pattern_column: str | int | None = None,
        name_column: str | int | None = None,
        k: int | None = None,
        mismatches: int = 0,
        edits: int = 0,
        iupac: bool = False,
        max_hits: int | None = None,
        both_strands: bool = True,
        threads: int = 1,
    ) -> Matrix:
        """The hits of each pattern in each group. The arguments are those of `write_hits`.

        With `k`, a cell is the number of the pattern's positions whose k-mer is in the group.
        """
        if k is not None and k < 1:
            raise ValueError("k must be at least 1")
        source = *named(patterns, file), file, columns(pattern_column, name_column)
        errors, most = error_limit(mismatches, edits), non_negative("max_hits", max_hits)
        options = _core.QueryOptions(errors, edits > 0, iupac, both_strands, most, False)
        threads = non_negative("threads", threads)
        names, cells, kmers = _core.matrix(self._core, *source, options, k or 0, threads)
        values = cells.view(np.int64).reshape(len(names), len(self.groups))
        labels = list(map(decoded, names)), list(self.groups)
        return Matrix(values, *labels, kmers.view(np.int64) if k else None)

    def amplicons(
        self,
        pairs: tuple[Pattern, Pattern] | Mapping[str, tuple[Pattern, Pattern]] | None = None,
        *,
        file: Path | None = None,
        mismatches: int = 0,
        min_size: int = 0,
        max_size: int = 5000,
    ) -> Amplicons:
        """What `runfold amplicons` finds, with `mismatches` in each primer.

        Give a forward and a reverse primer, a mapping from names to such pairs, or a `file`.
        """
        texts: Sequence[Text]
        if pairs is None and file is not None:
            texts = _core.primer_pairs(file)
        elif pairs is None or file is not None or isinstance(pairs, str | bytes):
            raise ValueError("give either pairs of primers or a file of them")
        elif isinstance(pairs, Mapping):
            texts = batch(
                [text for name, (one, other) in pairs.items() for text in (name, one, other)]
            )
        else:
            one, other = batch(pairs)
            texts = [encoded(one) + b"+" + encoded(other), one, other]
        sizes = non_negative("min_size", min_size), non_negative("max_size", max_size)
        errors = non_negative("mismatches", mismatches)
        products, summary = _core.amplicons(self._core, tuple(texts), errors, *sizes)
        return Amplicons(
            table(products, "pair document start end strand mismatches group"),
            table(summary, "none one several"),
            [decoded(encoded(name)) for name in texts[::3]],
        )

    def mums(
        self, min_length: int = 20, *, min_groups: int | None = None, threads: int = 1
    ) -> Table:
        """The maximal unique matches among the groups, as `runfold mums --by group` finds them.

        A row for each place: match (from 0), document, start, end, strand (1 or -1) and group.
        """
        least = None if min_groups is None else non_negative("min_groups", min_groups)
        length, threads = non_negative("min_length", min_length), non_negative("threads", threads)
        rows = _core.group_mums(self._core, length, least, threads)
        return table(rows, "match document start end strand group")

    def cigar(self, pattern: Pattern, hit: np.void, *, iupac: bool = False) -> str:
        """The CIGAR string of a row that `locate` gave for this pattern with `edits`."""
        _, document, start, end, strand, errors = hit.item()
        return self._core.cigar(batch([pattern]), (document, start, end), strand < 0, errors, iupac)

    def docs(
        self,
        patterns: Pattern | Iterable[Pattern],
        *,
        both_strands: bool = True,
        by: Literal["document", "group"] = "document",
    ) -> Table:
        """A row for each document that holds a pattern: pattern, document and count.

        With `by="group"`, a row for each group: pattern, group and count.
        """
        if by not in ("document", "group"):
            raise ValueError(f"by cannot be {by!r}; it is document or group")
        rows = table(self._core.documents(batch(patterns), both_strands), "pattern document count")
        return rows if by == "document" else self.groups._add_up(rows)

    @overload
    def matching_statistics(self, reads: Pattern, *, both_strands: bool = True) -> Integers: ...  # type: ignore[overload-overlap]
    @overload
    def matching_statistics(
        self, reads: Iterable[Pattern], *, both_strands: bool = True
    ) -> list[Integers]: ...
    def matching_statistics(
        self, reads: Pattern | Iterable[Pattern], *, both_strands: bool = True
    ) -> Integers | list[Integers]:
        """For each position of a read, the length of the longest match that starts there."""
        rest = self._core.matching_statistics(batch(reads), both_strands).view(np.int64)
        found = []
        while len(rest) > 0:
            found.append(rest[1 : 1 + rest[0]])
            rest = rest[1 + rest[0] :]
        return found[0] if is_single(reads) else found

    def mems(
        self,
        reads: Pattern | Iterable[Pattern],
        min_length: int = 19,
        *,
        min_count: int = 1,
        both_strands: bool = True,
    ) -> Table:
        """A row for each super-maximal exact match: read, start and end in it, and count."""
        least = non_negative("min_length", min_length), non_negative("min_count", min_count)
        return table(self._core.mems(batch(reads), both_strands, *least), "read start end count")
