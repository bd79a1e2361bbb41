"""split.py BYTES FOLDER INPUT...: deals the inputs, in order, into shards of about BYTES each.

FOLDER/N.list gets the paths of shard N, each ended by a NUL byte. A FASTA file that is too large,
plain or in gzip, is cut between records into files in FOLDER; any other input stays whole.
"""

import gzip
import io
import itertools
import os
import sys
from collections.abc import Iterator
from pathlib import Path

FASTA_ENDINGS = (".fa", ".fasta", ".fna", ".faa")


def size_of(path: Path) -> int:
    files = path.rglob("*") if path.is_dir() else [path]
    return sum(file.stat().st_size for file in files if file.is_file())


def pieces_of(path: Path, most: int, names: Iterator[Path]) -> Iterator[Path]:
    if size_of(path) <= most or not path.name.removesuffix(".gz").endswith(FASTA_ENDINGS):
        yield path
        return
    lines: io.BufferedIOBase = gzip.open(path) if path.suffix == ".gz" else path.open("rb")
    with lines:
        line = lines.readline()
        while line:
            with (piece := next(names)).open("wb") as out:
                while line and (out.tell() < most or not line.startswith(b">")):
                    out.write(line)
                    line = lines.readline()
            yield piece


def main(most: int, folder: Path, inputs: list[Path]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    names = (folder / f"piece{i}.fa" for i in itertools.count())
    shards: list[list[Path]] = []
    filled = 0
    for piece in (piece for path in inputs for piece in pieces_of(path, most, names)):
        size = size_of(piece)
        # An empty file has no document, so it cannot make a shard alone.
        if not shards or (filled > 0 and size > 0 and filled + size > most):
            shards.append([])
            filled = 0
        shards[-1].append(piece)
        filled += size
    for number, paths in enumerate(shards):
        (folder / f"{number:05}.list").write_bytes(
            b"".join(os.fsencode(path) + b"\0" for path in paths)
        )


if __name__ == "__main__":
    main(int(sys.argv[1]), Path(sys.argv[2]), [Path(word) for word in sys.argv[3:]])
