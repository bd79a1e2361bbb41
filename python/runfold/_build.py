"""Writing indexes."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from . import _core
from ._index import Index
from ._inputs import Format, Globs, InputOptions, input_options, path_list
from ._patterns import Pattern, batch
from ._progress import Progress
from ._values import Path, Text

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class BuildOptions(TypedDict, total=False):
    """The options of `runfold build`. `text=False` is --no-text, and sizes are in bytes.

    By default `progress` is shown in a terminal and in a notebook.
    """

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
    progress: bool | None


class _AllOptions(BuildOptions, InputOptions, total=False):
    pass


def _check(options: BuildOptions) -> None:
    if unknown := sorted(options.keys() - BuildOptions.__optional_keys__):
        raise TypeError(f"there is no option {unknown[0]!r}")


def _group(name: Text | None) -> tuple[Text, ...]:
    return () if name is None else (name,)


class Builder:
    """Builds an index from documents that come one by one.

    Nothing at the path changes until `finish`, which a `with` block calls unless it ends in an
    exception. With `append`, the documents are merged into the index that is there, or with
    `as_shard` added to it as another shard.
    With `like`, settings that are not given are those of that index.
    After any exception the builder is closed, and its `with` block fails. Warnings go
    to the logger "runfold".
    """

    def __init__(
        self,
        path: Path,
        *,
        append: bool = False,
        like: Index | None = None,
        **options: Unpack[BuildOptions],
    ):
        _check(options)
        self._progress = Progress(options.get("progress"))
        model = None if like is None else like._core
        self._builder: _core.Builder | None = _core.Builder(
            path, dict(options), append, model, self._progress
        )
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
        self, name: Text, sequence: Pattern, description: Text = "", *, group: Text | None = None
    ) -> None:
        """Adds a sequence. Its case is folded for search, and nucleotides have two strands."""
        letters = batch([sequence])
        self._call(lambda builder: builder.add((name, *letters, description, *_group(group)), True))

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
            "include": include,
            "exclude": exclude,
            "raw": raw,
            "full_names": full_names,
            "drop_gaps": drop_gaps,
            "group_by": group_by,
        }
        self._read(paths, options)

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
            "include": include,
            "exclude": exclude,
            "git": repository,
            "rev": rev,
            "all": all,
            "unpack": unpack,
            "group_by": group_by,
        }
        self._read(paths, options)

    def _read(self, paths: Path | Iterable[Path], options: Mapping[str, Any]) -> None:
        self._call(lambda builder: builder.add_files(path_list(paths), input_options(options)))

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
            self._progress.close()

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
    sequences: Mapping[str, Pattern] | None = None,
    append: bool = False,
    **options: Unpack[_AllOptions],
) -> Index:
    """Builds an index of files, a `git` history, or texts or sequences by name, and opens it.

    It takes BuildOptions and InputOptions. With `append`, it adds to the index that is there.
    """
    reading = {
        name: value for name, value in options.items() if name in InputOptions.__optional_keys__
    }
    building: dict[str, Any] = {
        name: value for name, value in options.items() if name not in reading
    }
    with Builder(path, append=append, **building) as builder:
        if (paths := path_list(files)) or reading.get("git") is not None:
            builder._read(paths, reading)
        for name, data in _by_name("texts", texts):
            builder.add(name, data)
        for name, letters in _by_name("sequences", sequences):
            builder.add_sequence(name, letters)
    return Index(path)


def _by_name(what: str, documents: Mapping[str, Any] | None) -> Iterable[tuple[str, Any]]:
    if documents is not None and not hasattr(documents, "items"):
        raise TypeError(f"{what} must map names to documents, but is {type(documents).__name__}")
    return () if documents is None else documents.items()


def _opened(index: Index | Path) -> Index:
    return index if isinstance(index, Index) else Index(index)


def merge(path: Path, indexes: Iterable[Index | Path], **options: Unpack[BuildOptions]) -> Index:
    """Joins indexes into one, by default with the settings of the first, and opens it."""
    if isinstance(indexes, Index | str | os.PathLike):
        raise TypeError("expected a list of indexes")
    parts = list(indexes)
    if not parts:
        raise ValueError("there is no index to merge")
    with Builder(path, like=_opened(parts[0]), **options) as builder:
        for part in parts:
            builder.add_index(_opened(part))
    return Index(path)


def convert(index: Index | Path, path: Path, **options: Unpack[BuildOptions]) -> Index:
    """Writes at `path` what `build` would write from the documents of `index`, and opens it."""
    with Builder(path, **options) as builder:
        builder.add_index(_opened(index))
    return Index(path)


def link(path: Path, shards: Iterable[Path]) -> Index:
    """Writes a manifest that opens as one index over these, and opens it."""
    _core.link(path, path_list(shards))
    return Index(path)
