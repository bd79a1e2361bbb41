"""gather.py QUERY FILE...: prints the answers of all shards as one index would have.

For count and ms, each shard has a file. For locate it has two: its counts, which say how many
lines each pattern has, and then its hits.
"""

import sys
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import islice
from typing import BinaryIO


def answers(files: list[BinaryIO]) -> Iterator[tuple[bytes, list[bytes]]]:
    """For each pattern, its name and the second column of each shard."""
    for lines in zip(*files, strict=True):
        rows = [line.rstrip(b"\n").split(b"\t") for line in lines]
        yield rows[0][0], [value for _, value in rows]


def gathered(query: str, files: list[BinaryIO]) -> Iterator[bytes]:
    if query == "count":
        for name, counts in answers(files):
            yield b"%b\t%d\n" % (name, sum(map(int, counts)))
    elif query == "ms":
        for name, lists in answers(files):
            columns = zip(*(one.split(b",") for one in lists if one), strict=True)
            yield b"%b\t%b\n" % (name, b",".join(max(column, key=int) for column in columns))
    else:
        for _, counts in answers(files[::2]):
            for count, hits in zip(counts, files[1::2], strict=True):
                yield from islice(hits, int(count))


if __name__ == "__main__":
    with ExitStack() as stack:
        opened: list[BinaryIO] = [stack.enter_context(open(path, "rb")) for path in sys.argv[2:]]
        sys.stdout.buffer.writelines(gathered(sys.argv[1], opened))
