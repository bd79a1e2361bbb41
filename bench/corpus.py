"""Collections to measure on, with the plain texts and pattern files that peers need."""

import gzip
import random
from dataclasses import dataclass
from pathlib import Path

DEBIAN_GENOMES = Path("/usr/share/doc/ragout/examples/S.Aureus/references")
COUNT_LENGTH = 150
LOCATE_LENGTH = 32
FASTA_SUFFIXES = {".fa", ".fasta", ".fna", ".faa"}
LARGE = 500_000_000  # symbols; the slower builders take too long or too much memory beyond
ONLY_BASES = bytes(byte if byte in b"ACGT" else ord("N") for byte in range(256))


@dataclass(frozen=True)
class Collection:
    """`source` is a FASTA file, or a folder of FASTA or text files; `text` is one plain text."""

    name: str
    source: Path
    text: Path
    count_patterns: Path
    locate_patterns: Path
    is_sequences: bool

    @property
    def is_large(self) -> bool:
        return self.text.stat().st_size > LARGE

    def reads(self) -> list[bytes]:
        """Those of NAME.reads.fq or NAME.reads_1.fq, if there is one, with only A, C, G and T."""
        for suffix in (".reads.fq", ".reads_1.fq"):
            if (path := self.source.parent / (self.name + suffix)).exists():
                lines = path.read_bytes().splitlines()[1::4]
                return [read for read in lines if not read.strip(b"ACGT")]
        return []


def files_of(source: Path) -> list[Path]:
    if source.is_file():
        return [source]
    return [path for path in sorted(source.rglob("*")) if path.is_file()]


def holds_sequences(source: Path) -> bool:
    return source.is_file() or all(path.suffix in FASTA_SUFFIXES for path in files_of(source))


def read_fasta(source: Path) -> list[tuple[bytes, bytes]]:
    """The name and the sequence of each record of a file, or of all files in a folder."""
    records = []
    for path in files_of(source):
        for record in (b"\n" + path.read_bytes()).split(b"\n>")[1:]:
            header, _, lines = record.partition(b"\n")
            records.append((header.split()[0], b"".join(lines.split())))
    return records


def write_fasta(path: Path, records: list[tuple[bytes, bytes]]) -> Path:
    with path.open("wb") as out:
        out.writelines(b">%b\n%b\n" % record for record in records)
    return path


def write_bases(path: Path, source: Path) -> Path:
    """Writes the sequences with N for every other letter than A, C, G and T, which peers alter."""
    records = [(name, text.upper().translate(ONLY_BASES)) for name, text in read_fasta(source)]
    return write_fasta(path, records)


def write_reads(path: Path, reads: list[bytes]) -> Path:
    return write_fasta(path, [(b"r%d" % i, read) for i, read in enumerate(reads)])


def read_patterns(path: Path) -> list[bytes]:
    """The patterns of a Pizza&Chili file."""
    header, _, body = path.read_bytes().partition(b"\n")
    length = int(header.split(b"length=")[1].split()[0])
    return [body[start : start + length] for start in range(0, len(body), length)]


def write_pizza_chili(path: Path, patterns: list[bytes]) -> None:
    header = f"# number={len(patterns)} length={len(patterns[0])} file=text forbidden=\n"
    path.write_bytes(header.encode() + b"".join(patterns))


def read_documents(source: Path) -> list[bytes]:
    """The documents as they are searched: sequences in upper case, or the files of a folder."""
    if holds_sequences(source):
        return [sequence.upper() for _, sequence in read_fasta(source)]
    return [path.read_bytes() for path in files_of(source)]


def write_patterns(path: Path, source: Path, number: int, length: int) -> None:
    """Writes seeded random pieces of the documents; those of sequences hold no N."""
    documents = [text for text in read_documents(source) if len(text) >= length]
    is_sequences = holds_sequences(source)
    chooser = random.Random(length)
    pieces: list[bytes] = []
    while len(pieces) < number:
        for text in chooser.choices(documents, [len(text) for text in documents], k=number):
            start = chooser.randint(0, len(text) - length)
            if not is_sequences or b"N" not in text[start : start + length]:
                pieces.append(text[start : start + length])
    write_pizza_chili(path, pieces[:number])


def load(source: Path, work: Path) -> Collection:
    """Takes NAME.txt, NAME.count.pat and NAME.locate.pat from beside `source`, or makes them."""
    name, is_sequences = source.stem, holds_sequences(source)

    def place(suffix: str) -> Path:
        given = source.parent / (name + suffix)
        return given if given.exists() else work / (name + suffix)

    text, count, locate = place(".txt"), place(".count.pat"), place(".locate.pat")
    if not text.exists():
        ending = b"\n" if is_sequences else b""
        text.write_bytes(b"".join(document + ending for document in read_documents(source)))
    if not count.exists():
        write_patterns(count, source, 50_000, COUNT_LENGTH)
    if not locate.exists():
        write_patterns(locate, source, 20_000, LOCATE_LENGTH)
    return Collection(name, source, text, count, locate, is_sequences)


def debian_genomes(work: Path) -> Path:
    """Five genomes of S. aureus from Debian's ragout-examples, as one FASTA file."""
    files = sorted(DEBIAN_GENOMES.glob("*.fasta.gz"))
    if not files:
        raise RuntimeError("name a collection, or install the package ragout-examples")
    path = work / "aureus.fa"
    path.write_bytes(b"".join(gzip.decompress(file.read_bytes()) + b"\n" for file in files))
    return path
