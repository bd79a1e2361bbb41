"""Tells whether input files have changed, without reading them."""

import hashlib
import os
from collections.abc import Iterable
from pathlib import Path


def files_of(path: Path) -> list[Path]:
    return sorted(file for file in (path.rglob("*") if path.is_dir() else [path]) if file.is_file())


def stamp_of(paths: Iterable[str | Path]) -> str:
    """A digest of the name, size and time of each file that is, or lies under, one of `paths`."""
    digest = hashlib.sha256()
    for path in paths:
        for file in files_of(Path(path)):
            status = file.stat()
            digest.update(b"%b\0%d %d\0" % (os.fsencode(file), status.st_size, status.st_mtime_ns))
    return digest.hexdigest()
