"""Writing indexes."""

import threading
from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from typing import Literal, Self, TypeAlias, TypedDict, Unpack

from . import _core
from ._index import Index
from ._values import Path, Text

Format: TypeAlias = Literal[
    "auto", "fasta", "fastq", "genbank", "embl", "gff", "gfa", "text", "lines", "mediawiki"
]
Globs: TypeAlias = str | Iterable[str]


class BuildOptions(TypedDict, total=False):
    """The options of `runfold build`. `text=False` is --no-text, and sizes are in bytes."""

    kind: Literal["auto", "move", "compact", "r", "rcsa", "sr", "srcsa", "lz77", "lzend"]
    alphabet: Literal["dna", "rna", "protein"]
    text: bool
    tree: bool
    bidirectional: bool
    count_only: bool
    balance: int
    stride: int
    locate_block: int
    sample: int
    valid: Literal["none", "bits", "area"]
    block_size: int
    tradeoff: Literal["small", "balanced", "fast"]
    max_size: int
    memory: int
    tmp_dir: Path
    threads: int
    as_shard: bool
    circular: bool


def _check(options: BuildOptions) -> None:
    if unknown := sorted(options.keys() - BuildOptions.__optional_keys__):
        raise TypeError(f"there is no option {unknown[0]!r}")


def _paths(paths: Path | Iterable[Path]) -> list[Path]:
    return [paths] if isinstance(paths, str | PathLike) else list(paths)


def _globs(globs: Globs) -> list[str]:
    return [globs] if isinstance(globs, str) else list(globs)


def _group(name: Text | None) -> tuple[Text, ...]:
    return () if name is None else (name,)


class Builder:
    """Builds an index from documents that come one by one.

    Nothing at the path changes until `finish`, which a `with` block calls unless it ends in an
    exception. With `append`, the documents are merged into the index that is there, or with
    `as_shard` added to it as another shard.
    After any exception the builder is closed, and its `with` block fails. Messages go
    to the logger "runfold".
    """

    def __init__(self, path: Path, *, append: bool = False, **options: Unpack[BuildOptions]):
        _check(options)
        self._builder: _core.Builder | None = _core.Builder(path, dict(options), append)
        self._lock = threading.RLock()
        self._failure: BaseException | None = None

    def _call(self, work: Callable[[_core.Builder], None]) -> None:
        with self._lock:
            if self._builder is None:
                raise ValueError("the builder is closed")
            try:
                work(self._builder)
            except BaseException as failure:
                self._failure = failure
                self.close()
                raise

    def add(self, name: Text, data: Text, *, group: Text | None = None) -> None:
        """Adds a document of text, which is matched exactly. Without a `group` it is its own."""
        self._call(lambda builder: builder.add((name, data, "", *_group(group)), False))

    def add_sequence(
        self, name: Text, sequence: Text, description: Text = "", *, group: Text | None = None
    ) -> None:
        """Adds a sequence. Its case is folded for search, and nucleotides have two strands."""
        self._call(lambda builder: builder.add((name, sequence, description, *_group(group)), True))

    def add_files(
        self,
        paths: Path | Iterable[Path],
        *,
        format: Format = "auto",
        include: Globs = (),
        exclude: Globs = (),
        raw: bool = False,
        full_names: bool = False,
        drop_gaps: bool = False,
        group_by: Path = "auto",
    ) -> None:
        """Adds files, directories and archives, compressed or not, as `runfold build` does.

        `group_by` is "file", "record", "pansn" or the path of a table. The default looks at the
        files of this call alone, so give "file" to add genomes one at a time.
        """
        options = {
            "format": format,
            "include": _globs(include),
            "exclude": _globs(exclude),
            "raw": raw,
            "full_names": full_names,
            "drop_gaps": drop_gaps,
            "group_by": group_by,
        }
        self._call(lambda builder: builder.add_files(_paths(paths), options))

    def add_git(
        self,
        repository: Path,
        *,
        rev: str = "HEAD",
        all: bool = False,
        unpack: bool = False,
        paths: Path | Iterable[Path] = (),
        format: Literal["auto", "text", "lines"] = "auto",
        include: Globs = (),
        exclude: Globs = (),
        group_by: Path = "auto",
    ) -> None:
        """Adds each version of each file of a history that the index lacks, named COMMIT:PATH.

        `all` also takes every branch, tag and the stash. `unpack` takes what compressed files,
        archives and pointers of Git LFS hold.
        """
        options = {
            "format": format,
            "include": _globs(include),
            "exclude": _globs(exclude),
            "git": repository,
            "rev": rev,
            "all": all,
            "unpack": unpack,
            "group_by": group_by,
        }
        self._call(lambda builder: builder.add_files(_paths(paths), options))

    def add_index(self, index: Index) -> None:
        """Adds all documents of an index. This converts and merges."""
        self._call(lambda builder: builder.add_index(index._core))

    def finish(self) -> None:
        """Writes the index and puts it in place."""
        self._call(lambda builder: builder.finish())
        self.close()

    def close(self) -> None:
        """Gives up what is not finished."""
        with self._lock:
            if self._builder is not None:
                self._builder.close()
            self._builder = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error: type[BaseException] | None, *_: object) -> None:
        if error is None and self._failure is not None:
            raise ValueError(
                "an error closed the builder, so no index was written"
            ) from self._failure
        if error is None and self._builder is not None:
            self.finish()
        self.close()


def build(
    path: Path,
    files: Path | Iterable[Path] = (),
    *,
    texts: Mapping[str, Text] | None = None,
    sequences: Mapping[str, Text] | None = None,
    format: Format = "auto",
    include: Globs = (),
    exclude: Globs = (),
    raw: bool = False,
    full_names: bool = False,
    drop_gaps: bool = False,
    group_by: Path = "auto",
    **options: Unpack[BuildOptions],
) -> Index:
    """Builds an index of files, or of texts or sequences by name, and opens it."""
    with Builder(path, **options) as builder:
        if paths := _paths(files):
            builder.add_files(
                paths,
                format=format,
                include=include,
                exclude=exclude,
                raw=raw,
                full_names=full_names,
                drop_gaps=drop_gaps,
                group_by=group_by,
            )
        for name, data in (texts or {}).items():
            builder.add(name, data)
        for name, data in (sequences or {}).items():
            builder.add_sequence(name, data)
    return Index(path)


def link(path: Path, shards: Iterable[Path]) -> Index:
    """Writes a manifest that opens as one index over these, and opens it."""
    _core.link(path, _paths(shards))
    return Index(path)
