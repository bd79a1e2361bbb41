"""How text, paths and tables pass between Python and the library."""

from os import PathLike
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Text: TypeAlias = str | bytes | bytearray | memoryview
Path: TypeAlias = str | PathLike[str]
Numbers: TypeAlias = NDArray[np.uint64]
Integers: TypeAlias = NDArray[np.int64]
Table: TypeAlias = NDArray[np.void]

NO_LIMIT = 2**64 - 1


def encoded(text: Text) -> bytes:
    return text.encode("utf-8", "surrogateescape") if isinstance(text, str) else bytes(text)


def decoded(name: bytes) -> str:
    return name.decode("utf-8", "surrogateescape")


def table(numbers: Numbers, columns: str) -> Table:
    return numbers.view(np.dtype([(name, np.int64) for name in columns.split()]))


def non_negative(name: str, value: int | None) -> int:
    """A number that must not be negative; None stands for no limit."""
    if value is not None and value < 0:
        raise ValueError(f"{name} cannot be negative")
    return NO_LIMIT if value is None else value


def error_limit(mismatches: int, edits: int) -> int:
    if mismatches and edits:
        raise ValueError("give mismatches or edits, not both")
    return non_negative("errors", mismatches or edits)
