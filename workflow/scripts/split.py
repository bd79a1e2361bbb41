"""split.py BYTES FOLDER INPUT...: deals the inputs, in order, into shards of about BYTES each.

FOLDER/N.list gets the paths of shard N, each ended by a NUL byte. A FASTA file that is too large,
plain or in gzip, is cut between records into files in FOLDER; any other input stays whole.
FOLDER/N.stamp changes when, and only when, one of the shard's files does.
"""

import gzip
import hashlib
import io
import itertools
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from stamp import files_of, stamp_of

FASTA_ENDINGS = (".fa", ".fasta", ".fna", ".faa")


class Piece(NamedTuple):
    path: Path
    size: int
    stamp: str


def pieces_of(path: Path, most: int, names: Iterator[Path]) -> Iterator[Piece]:
    size = sum(file.stat().st_size for file in files_of(path))
    is_fasta = path.is_file() and path.name.removesuffix(".gz").endswith(FASTA_ENDINGS)
    if size <= most or not is_fasta:
        yield Piece(path, size, stamp_of([path]))
        return
    lines: io.BufferedIOBase = gzip.open(path) if path.suffix == ".gz" else path.open("rb")
    with lines:
        line = lines.readline()
        while line:
            digest = hashlib.sha256()
            with (piece := next(names)).open("wb") as out:
                while line and (out.tell() < most or not line.startswith(b">")):
                    out.write(line)
                    digest.update(line)
                    line = lines.readline()
            yield Piece(piece, piece.stat().st_size, digest.hexdigest())


def main(most: int, folder: Path, inputs: list[Path]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    names = (folder / f"piece{i}.fa" for i in itertools.count())
    shards: list[list[Piece]] = []
    filled = 0
    for piece in (piece for path in inputs for piece in pieces_of(path, most, names)):
        # An empty file has no document, so it cannot make a shard alone.
        if not shards or (filled > 0 and piece.size > 0 and filled + piece.size > most):
            shards.append([])
            filled = 0
        shards[-1].append(piece)
        filled += piece.size
    for number, pieces in enumerate(shards):
        (folder / f"{number:05}.list").write_bytes(
            b"".join(os.fsencode(piece.path) + b"\0" for piece in pieces)
        )
        (folder / f"{number:05}.stamp").write_text("".join(f"{piece.stamp}\n" for piece in pieces))


if __name__ == "__main__":
    main(int(sys.argv[1]), Path(sys.argv[2]), [Path(word) for word in sys.argv[3:]])
