#!/usr/bin/env python3
"""Measures mem, ms and inexact search on one thread, beside ropebwt3, Movi, bowtie and seqkit.

The reads of NAME.fa are NAME.reads.fq or NAME.reads_1.fq. Only those of A, C, G and T are used, and
the peers index the sequences with each other letter as N, since they would alter it.
"""

from functools import partial
from pathlib import Path

from corpus import Collection, files_of, read_documents, read_fasta, write_bases, write_fasta
from peers import Ropebwt3
from process import paired, run, whole
from programs import MOVE, Runfold
from setting import Figures, Setting, from_command_line, print_table

CHECKED_READS = 20
MOVI_UP_TO = 100_000_000  # symbols, as for bowtie; their builders take too long beyond
COMPLEMENTS = bytes.maketrans(b"ACGT", b"TGCA")


class Reads:
    """A collection with its reads and runfold's index."""

    def __init__(self, setting: Setting, data: Collection) -> None:
        self.setting, self.data, self.stem = setting, data, setting.work / data.name
        self.reads = [(b"r%d" % i, read) for i, read in enumerate(data.reads())]
        if not self.reads:
            raise SystemExit(f"{data.source} has no reads beside it")
        self.bases = sum(len(read) for _, read in self.reads)
        self.file = write_fasta(self.stem.with_suffix(".reads.fa"), self.reads)
        self.few = write_fasta(self.stem.with_suffix(".few.fa"), self.reads[:CHECKED_READS])
        self.plain = write_bases(self.stem.with_suffix(".plain.fa"), data.source)
        self.ours = Runfold(setting.build / "runfold", self.stem.with_suffix(".rfx"), MOVE)
        self.ours.build(data.source)

    def command(self, name: str, *options: object) -> tuple[object, ...]:
        return (self.ours.program, name, self.ours.index, "-t", 1, *options)

    def race(self, ours: tuple[object, ...], theirs: tuple[object, ...]) -> str:
        both = paired(self.setting.rounds, partial(whole, *ours), partial(whole, *theirs))
        scale = 1e9 / self.bases
        return f"{both.ours * scale:.0f} / {both.theirs * scale:.0f} = **{both.speedup:.1f}x**"

    def mems(self, ropebwt3: Path) -> Figures:
        peer = Ropebwt3(ropebwt3, self.stem.with_suffix(".fmd"))
        peer.build_once(self.data.source)
        ours = self.command("mem", "-f", self.file, "-l", 31)
        theirs = peer.mem_command(self.file, 31)
        found = run(*ours).stdout
        if found != run(*theirs).stdout:
            raise RuntimeError("the MEMs differ from ropebwt3's")
        yield "MEMs that equal ropebwt3's", f"{len(found.splitlines()):,}"
        yield "`mem -l 31` beside ropebwt3, ns a base", self.race(ours, theirs)

    def statistics(self, movi: Path) -> Figures:
        text = b"\n".join(read_documents(self.data.source))
        lines = run(*self.command("ms", "-f", self.few)).stdout.splitlines()
        for (_, read), line in zip(self.reads[:CHECKED_READS], lines, strict=True):
            ends = [i + int(length) for i, length in enumerate(line.split(b"\t")[1].split(b","))]
            # A match holds all that start later and end with it.
            for i, end in enumerate(ends):
                first, last = i == 0 or ends[i - 1] < end, ends[i + 1 : i + 2] != [end]
                for piece, expected in [(read[i:end], True)] * first + [
                    (read[i : end + 1], False)
                ] * (last and end < len(read)):
                    if (piece in text or piece.translate(COMPLEMENTS)[::-1] in text) != expected:
                        raise RuntimeError("the matching statistics differ from a scan's")
        yield "reads whose `ms` equals a scan's", str(CHECKED_READS)
        index = self.stem.with_suffix(".movi")
        if not index.exists():
            run(movi, "build", "--fasta", self.plain, "--index", index)
        theirs = (
            movi,
            "query",
            "--index",
            index,
            "--read",
            self.file,
            "--pml",
            "-t",
            1,
            "--no-output",
        )
        yield (
            "`ms` beside Movi without output, ns a base",
            self.race(self.command("ms", "-f", self.file), theirs),
        )

    def mismatches(self) -> Figures:
        def hits(path: Path) -> list[list[bytes]]:
            bed = run(*self.command("locate", "-f", path, "--mismatches", 2)).stdout
            return [line.split(b"\t") for line in bed.splitlines()]

        files = files_of(self.data.source)
        seqkit = run("seqkit", "locate", "-i", "-m", 2, "--bed", "-f", self.few, *files)
        few = sorted(b"\t".join([*row[:4], b"0", row[5]]) for row in hits(self.few))
        if few != sorted(seqkit.stdout.splitlines()):
            raise RuntimeError("the hits differ from seqkit's")
        yield "hits that equal `seqkit locate -m 2`'s", f"{len(few):,}"

        if not self.stem.with_suffix(".rev.2.ebwt").exists():
            run("bowtie-build", "-q", "--threads", 2, self.plain, self.stem)
        theirs = (
            "bowtie",
            "-f",
            "-v",
            2,
            "-a",
            "--suppress",
            "5,6,7,8",
            "-x",
            self.stem,
            self.file,
        )
        others = {tuple(line.split(b"\t")) for line in run(*theirs).stdout.splitlines()}
        mine: set[tuple[bytes, ...]] = {
            (read, strand, name, start) for name, start, _, read, _, strand in hits(self.file)
        }
        texts = dict(read_fasta(self.plain))
        lengths = {name: len(read) for name, read in self.reads}
        over_n = {
            hit
            for hit in mine - others
            if b"N" in texts[hit[2]][int(hit[3]) : int(hit[3]) + lengths[hit[0]]]
        }
        if mine - over_n != others:  # bowtie finds nothing that overlaps an N
            raise RuntimeError("the hits differ from bowtie's")
        yield "hits that equal bowtie's; more, over an N", f"{len(others):,}; {len(over_n)}"
        ours = self.command("locate", "-f", self.file, "--mismatches", 2)
        yield "`--mismatches 2` beside `bowtie -v 2 -a`, ns a base", self.race(ours, theirs)


def measure(setting: Setting, data: Collection) -> Figures:
    reads = Reads(setting, data)
    small = data.text.stat().st_size <= MOVI_UP_TO
    if setting.wants("mem") and (ropebwt3 := setting.peer("ropebwt3")):
        yield from reads.mems(ropebwt3)
    if setting.wants("ms") and small and (movi := setting.peer("movi")):
        yield from reads.statistics(movi)
    if setting.wants("mismatches") and small:
        yield from reads.mismatches()


def main() -> None:
    with from_command_line(__doc__, ["mem", "ms", "mismatches"]) as setting:
        if not setting.sources:
            raise SystemExit("name a FASTA file that has its reads beside it")
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
