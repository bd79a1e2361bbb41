"""Searching and reading an index."""

import operator
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import Any, Literal, NamedTuple, Unpack, overload

import numpy as np
from numpy.typing import NDArray

from . import _align, _core
from ._align import Alignments, AlignOptions
from ._cursor import Cursor
from ._groups import Groups, Matrix
from ._lines import DistinctLine, History, HitChange, Line, LineLifetime, LineOptions, line_options
from ._output import BinaryWriter, byte_sink, log_message
from ._tree import SuffixTree
from ._values import Integers, Path, Table, Text, batch, decoded, encoded, non_negative, table


class Region(NamedTuple):
    """The bytes [start, end) of a document."""

    document: int
    start: int
    end: int


class Amplicons(NamedTuple):
    """The products of primer pairs, which are numbered as in `names`."""

    products: Table
    """A row for each: pair, document, start, end, strand (1 or -1), mismatches and group."""
    summary: Table
    """A row for each pair, with the groups that give `none`, `one` and `several`."""
    names: list[str]


def _errors(mismatches: int, edits: int) -> int:
    if mismatches and edits:
        raise ValueError("give mismatches or edits, not both")
    return non_negative("errors", mismatches or edits)


def _column(choice: str | int | None) -> str:
    return "" if choice is None else str(choice)


def _named(
    patterns: Text | Iterable[Text] | Mapping[str, Text] | None, file: Path | None
) -> tuple[tuple[Text, ...], tuple[Text, ...]]:
    """The names and the patterns; none if there is a file instead."""
    if (patterns is None) == (file is None):
        raise ValueError("give either patterns or a file of them")
    if isinstance(patterns, Mapping):
        return batch(patterns.keys()), batch(patterns.values())
    texts = () if patterns is None else batch(patterns)
    return texts, texts


class Index:
    """A searchable collection.

    Searches take one pattern or many; many at once are several times faster. They release the GIL
    and stop on Ctrl-C. Tables are NumPy structured arrays of int64, in the order of the patterns.
    Nucleotides are searched on both strands unless `both_strands` is false. A pattern that may find
    less than expected, such as a degenerate primer without `iupac`, gets a UserWarning. An index is
    pickled as its path.
    """

    def __init__(self, path: Path, *, verify: bool = True, map: bool = False):
        self._core = _core.Index.open(path, verify, map)
        self._opening = (os.path.abspath(path), verify, map)

    def __reduce__(self) -> tuple[Callable[[], "Index"], tuple[()]]:
        path, verify, map = self._opening
        return partial(type(self), path, verify=verify, map=map), ()

    def __repr__(self) -> str:
        return f"runfold.open({self._opening[0]!r})"

    def __len__(self) -> int:
        """The number of documents."""
        return self._core.document_count()

    def tidy(self, pattern: Text) -> bytes:
        """The letters that every search uses for a pattern such as "5'-ACG GAU-3'"."""
        return self._core.tidy(encoded(pattern))

    @overload
    def count(self, patterns: Text, *, both_strands: bool = True) -> int: ...  # type: ignore[overload-overlap]
    @overload
    def count(self, patterns: Iterable[Text], *, both_strands: bool = True) -> Integers: ...
    def count(
        self, patterns: Text | Iterable[Text], *, both_strands: bool = True
    ) -> int | Integers:
        """The occurrences of a pattern, or of each."""
        counts = self._core.count(batch(patterns), both_strands, False).view(np.int64)
        return int(counts[0]) if isinstance(patterns, Text) else counts

    @overload
    def exists(self, patterns: Text, *, both_strands: bool = True) -> bool: ...  # type: ignore[overload-overlap]
    @overload
    def exists(
        self, patterns: Iterable[Text], *, both_strands: bool = True
    ) -> NDArray[np.bool_]: ...
    def exists(
        self, patterns: Text | Iterable[Text], *, both_strands: bool = True
    ) -> bool | NDArray[np.bool_]:
        """Whether a pattern occurs, or each does."""
        found = self._core.count(batch(patterns), both_strands, True).astype(np.bool_)
        return bool(found[0]) if isinstance(patterns, Text) else found

    def locate(
        self,
        patterns: Text | Iterable[Text],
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
        errors, most = _errors(mismatches, edits), non_negative("max_hits", max_hits)
        if errors or iupac:
            rows = self._core.align(batch(patterns), both_strands, most, errors, edits > 0, iupac)
        else:
            rows = self._core.locate(batch(patterns), both_strands, most, sort)
        return table(rows, "pattern document start end strand errors")

    def write_hits(
        self,
        out: BinaryWriter,
        patterns: Text | Iterable[Text] | Mapping[str, Text] | None = None,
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
        names, texts = _named(patterns, file)
        errors, most = _errors(mismatches, edits), non_negative("max_hits", max_hits)
        options = _core.QueryOptions(errors, edits > 0, iupac, both_strands, most, sort)
        threads = non_negative("threads", threads)
        columns = _column(pattern_column), _column(name_column)
        source = names, texts, file, columns
        return _core.write_hits(
            self._core, byte_sink(out), *source, format, options, with_group, threads
        )

    def align(
        self,
        queries: Text | Iterable[Text],
        *,
        mates: Text | Iterable[Text] | None = None,
        **options: Unpack[AlignOptions],
    ) -> Alignments:
        """The best local alignment of each query, or with `all=True` every copy of it.

        With `mates`, the queries are numbered in pairs: the mate of query 2i is query 2i + 1.
        """
        texts = (
            batch(queries) if mates is None else _align.interleaved(batch(queries), batch(mates))
        )
        return _align.align(self._core, texts, options, mates is not None)

    def write_alignments(
        self,
        out: BinaryWriter,
        queries: Text | Iterable[Text] | Mapping[str, Text] | None = None,
        *,
        file: Path | None = None,
        mates: Text | Iterable[Text] | None = None,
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
        names, texts = _named(queries, file)
        if (mates if file is not None else mate_file) is not None:
            raise ValueError("give mates with queries, or mate_file with file")
        if mates is not None:
            texts, names = _align.interleaved(texts, batch(mates)), _align.interleaved(names, names)
        source = names, texts, file, mate_file, (_column(pattern_column), _column(name_column))
        paired = interleaved or mates is not None or mate_file is not None
        style = formats.index(format), paired, read_group, non_negative("threads", threads)
        _core.write_alignments(self._core, byte_sink(out), *source, _align.checked(options), *style)

    def matrix(
        self,
        patterns: Text | Iterable[Text] | Mapping[str, Text] | None = None,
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
        source = *_named(patterns, file), file, (_column(pattern_column), _column(name_column))
        errors, most = _errors(mismatches, edits), non_negative("max_hits", max_hits)
        options = _core.QueryOptions(errors, edits > 0, iupac, both_strands, most, False)
        threads = non_negative("threads", threads)
        names, cells, kmers = _core.matrix(self._core, *source, options, k or 0, threads)
        values = cells.view(np.int64).reshape(len(names), len(self.groups))
        labels = list(map(decoded, names)), list(self.groups)
        return Matrix(values, *labels, kmers.view(np.int64) if k else None)

    def amplicons(
        self,
        pairs: tuple[Text, Text] | Mapping[str, tuple[Text, Text]] | None = None,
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
            texts = [text for name, (one, other) in pairs.items() for text in (name, one, other)]
        else:
            one, other = pairs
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

    def cigar(self, pattern: Text, hit: np.void, *, iupac: bool = False) -> str:
        """The CIGAR string of a row that `locate` gave for this pattern with `edits`."""
        _, document, start, end, strand, errors = hit.item()
        return self._core.cigar((pattern,), (document, start, end), strand < 0, errors, iupac)

    def docs(
        self,
        patterns: Text | Iterable[Text],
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
    def matching_statistics(self, reads: Text, *, both_strands: bool = True) -> Integers: ...  # type: ignore[overload-overlap]
    @overload
    def matching_statistics(
        self, reads: Iterable[Text], *, both_strands: bool = True
    ) -> list[Integers]: ...
    def matching_statistics(
        self, reads: Text | Iterable[Text], *, both_strands: bool = True
    ) -> Integers | list[Integers]:
        """For each position of a read, the length of the longest match that starts there."""
        rest = self._core.matching_statistics(batch(reads), both_strands).view(np.int64)
        found = []
        while len(rest) > 0:
            found.append(rest[1 : 1 + rest[0]])
            rest = rest[1 + rest[0] :]
        return found[0] if isinstance(reads, Text) else found

    def mems(
        self,
        reads: Text | Iterable[Text],
        min_length: int = 19,
        *,
        min_count: int = 1,
        both_strands: bool = True,
    ) -> Table:
        """A row for each super-maximal exact match: read, start and end in it, and count."""
        least = non_negative("min_length", min_length), non_negative("min_count", min_count)
        return table(self._core.mems(batch(reads), both_strands, *least), "read start end count")

    def grep(
        self,
        patterns: Text | Iterable[Text],
        *,
        before: int = 0,
        after: int = 0,
        max_count: int | None = None,
        **options: Unpack[LineOptions],
    ) -> list[Line]:
        """The lines that hold any of the patterns, up to `max_count` in each document."""
        chosen = line_options(options, before, after, max_count)
        return [Line(*row) for row in _core.grep(self._core, batch(patterns), chosen)]

    def write_grep(
        self,
        out: BinaryWriter,
        patterns: Text | Iterable[Text],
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
        patterns: Text | Iterable[Text],
        *,
        max_count: int | None = None,
        **options: Unpack[LineOptions],
    ) -> list[DistinctLine]:
        """Each different line that `grep` finds, once, in the order of first appearance."""
        chosen = line_options(options, max_count=max_count)
        rows = _core.distinct_lines(self._core, batch(patterns), chosen)
        return [DistinctLine(*row) for row in rows]

    @cached_property
    def history(self) -> History:
        """The commits of an index that was built from git. Any other raises ValueError."""
        return History(self._core)

    def log(
        self, patterns: Text | Iterable[Text], **options: Unpack[LineOptions]
    ) -> list[HitChange]:
        """The commits and paths where the number of hits changed, as `git log -S` finds them."""
        rows = _core.hit_changes(self._core, batch(patterns), line_options(options))
        return [self.history._change(*row) for row in rows]

    def line_lifetimes(
        self, patterns: Text | Iterable[Text], **options: Unpack[LineOptions]
    ) -> list[LineLifetime]:
        """Each different line that `grep` finds in a history, with when it came and went."""
        rows = _core.line_lifetimes(self._core, batch(patterns), line_options(options))
        return [self.history._lifetime(*row) for row in rows]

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
        _core.restore(self._core, folder, self._opening[0], *choices, *numbers, log_message)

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

    def verify(self) -> None:
        """Checks every byte of the index. Raises ValueError if it is damaged."""
        self._core.verify()

    def cursor(self) -> Cursor:
        """An empty pattern, which can grow to the left, and in a bidirectional index both ways."""
        if self._core.is_bidirectional():
            return Cursor(self._core, _core.BidirectionalCursor.of(self._core), b"")
        return Cursor(self._core, _core.Cursor.of(self._core), b"")

    @cached_property
    def tree(self) -> SuffixTree:
        """The suffix tree and the arrays, of an index that was built with `tree=True`."""
        return SuffixTree(_core.SuffixTree(self._core))

    def _number(self, document: str | int) -> int:
        if isinstance(document, str):
            return self.find(document)
        if not 0 <= operator.index(document) < len(self):
            raise IndexError(f"there is no document {document}; there are {len(self)}")
        return operator.index(document)


def open(path: Path, *, verify: bool = True, map: bool = False) -> Index:
    """Opens an index.

    With `map`, processes share one copy of it, and it may exceed memory. Without `verify` it is
    mapped and unchecked: it opens at once, but damage may crash the process.
    """
    return Index(path, verify=verify, map=map)
