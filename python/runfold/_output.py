"""Where the library's bytes go."""

import io
from collections.abc import Callable
from typing import Protocol


class BinaryWriter(Protocol):
    """A file that is open for writing bytes, or anything with its `write`."""

    def write(self, data: bytes, /) -> object: ...


def byte_sink(out: BinaryWriter) -> Callable[[bytes], object]:
    """A function that writes all of its bytes, which an unbuffered file does not promise."""
    if not isinstance(out, io.RawIOBase):
        return out.write

    def write_all(data: bytes) -> None:
        rest = memoryview(data)
        while rest:
            written = out.write(rest)
            if written is None:
                raise BlockingIOError("the output would block; give a blocking file")
            rest = rest[written:]

    return write_all
