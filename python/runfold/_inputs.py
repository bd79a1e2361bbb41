"""The options that say which files to read, and how."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, Literal, TypeAlias, TypedDict

from ._values import Path

Format: TypeAlias = Literal[
    "auto", "fasta", "fastq", "genbank", "embl", "gff", "gfa", "text", "lines", "mediawiki"
]
Globs: TypeAlias = str | Iterable[str]


class InputOptions(TypedDict, total=False):
    """The options of `runfold build` for its input. With `git`, the files are those to keep."""

    format: Format
    include: Globs
    exclude: Globs
    raw: bool
    full_names: bool
    drop_gaps: bool
    group_by: Path
    git: Path | None
    rev: str
    all: bool
    unpack: bool


def path_list(paths: Path | Iterable[Path]) -> list[Path]:
    return [paths] if isinstance(paths, str | PathLike) else list(paths)


def input_options(given: Mapping[str, Any]) -> dict[str, Any]:
    """As the library takes them."""
    if unknown := sorted(given.keys() - InputOptions.__optional_keys__):
        raise TypeError(f"there is no option {unknown[0]!r}")
    options = {"format": "auto", **given}
    for name in options.keys() & {"include", "exclude"}:
        options[name] = [options[name]] if isinstance(options[name], str) else list(options[name])
    if options.get("git") is None and (stray := sorted(options.keys() & {"rev", "all", "unpack"})):
        raise ValueError(f"{stray[0]} needs git")
    return options
