"""split.py BYTES FOLDER INPUT...: deals the inputs, in order, into shards of about BYTES each.

FOLDER/N.list gets the paths of shard N, each ended by a NUL byte. A FASTA file that is too large,
plain or in gzip, is cut between records into files in FOLDER; any other input stays whole.
FOLDER/N.stamp changes when, and only when, one of the shard's files does. FOLDER/N.grouping has the
value of --group-by that gives the shard the groups that one build of all inputs would.
"""

import csv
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
    source: Path


def pieces_of(path: Path, most: int, names: Iterator[Path]) -> Iterator[Piece]:
    size = sum(file.stat().st_size for file in files_of(path))
    is_fasta = path.is_file() and path.name.removesuffix(".gz").endswith(FASTA_ENDINGS)
    if size <= most or not is_fasta:
        yield Piece(path, size, stamp_of([path]), path)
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
            yield Piece(piece, piece.stat().st_size, digest.hexdigest(), path)


def group_name(path: Path, inputs: list[Path]) -> str:
    """For a FASTA file that was cut: its stem, with the folders that tell it from other inputs."""

    def parts(file: Path) -> tuple[str, ...]:
        return (*file.parent.parts, Path(file.name.removesuffix(".gz")).stem)

    own = parts(path)
    others = {parts(file) for file in inputs} - {own}
    depth = 1
    while depth < len(own) and any(other[-depth:] == own[-depth:] for other in others):
        depth += 1
    return str(Path(*own[-depth:]))


def grouping_of(pieces: list[Piece], inputs: list[Path], table: Path) -> str:
    """The pieces of a file that was cut come together again by a table, which this writes."""
    cut = [piece for piece in pieces if piece.path != piece.source]
    if len(inputs) == 1:
        return "auto" if not cut else "record"
    if not cut:
        return "file"
    with table.open("w", newline="", errors="surrogateescape") as out:
        rows = [(piece.path.name, group_name(piece.source, inputs)) for piece in cut]
        csv.writer(out, delimiter="\t").writerows(rows)
    return str(table)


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
        table = folder / f"{number:05}.groups.tsv"
        grouping = os.fsencode(grouping_of(pieces, inputs, table))
        (folder / f"{number:05}.grouping").write_bytes(grouping)
        stamps = "".join(f"{piece.stamp}\n" for piece in pieces).encode()
        rows = table.read_bytes() if table.exists() else b""
        (folder / f"{number:05}.stamp").write_bytes(stamps + grouping + rows)


if __name__ == "__main__":
    main(int(sys.argv[1]), Path(sys.argv[2]), [Path(word) for word in sys.argv[3:]])
