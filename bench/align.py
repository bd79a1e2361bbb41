#!/usr/bin/env python3
"""Measures align on one thread and as whole processes, beside blastn, bwa mem and minimap2.

A collection NAME needs one further genome beside it, NAME.outsider.fa, which the read mappers get
instead. NAME.genes.fa has its genes, and NAME.reads_1.fq and NAME.reads_2.fq its pairs of reads.
blastn takes minutes, so it runs once, and its processor time is taken for its time.
"""

import json
import re
from collections import Counter, defaultdict
from functools import cached_property, partial
from pathlib import Path
from statistics import median

from corpus import Collection, files_of, read_fasta, write_reads
from process import paired, run, whole
from programs import Runfold
from setting import Figures, Setting, from_command_line, print_table
from simulated_reads import Place, is_same_locus, simulate

LONG_READS, LONG_LENGTH, LONG_ERRORS = 1000, 5000, 0.08
SHORT_READS, SHORT_LENGTH, SHORT_ERRORS = 20_000, 100, 0.01
LONGEST_REPEAT = 2000  # short reads are judged by what lies this far away
QUALITY_CLASSES = [(0, 3), (4, 19), (20, 39), (40, 60)]


def rows(text: bytes) -> list[list[bytes]]:
    return [line.split(b"\t") for line in text.splitlines() if not line.startswith(b"@")]


def share(part: int, total: int) -> str:
    return f"{part:,} of {total:,} = {100 * part / total:.2f}%"


def scores(sam: bytes) -> dict[tuple[bytes, int], int]:
    """Of the primary records, by name and mate."""
    return {
        (row[0], int(row[1]) & 0xC0): next(int(tag[5:]) for tag in row[11:] if tag[:3] == b"AS:")
        for row in rows(sam)
        if not int(row[1]) & 0x904
    }


class Target:
    """Some sequences with runfold's index of them."""

    def __init__(self, setting: Setting, source: Path) -> None:
        self.source = source
        self.ours = Runfold(
            setting.build / "runfold", setting.work / f"{source.stem}.align.rfx", ()
        )
        if not self.ours.index.exists():
            self.ours.build(source)

    def align(self, *options: object) -> tuple[object, ...]:
        return (self.ours.program, "align", self.ours.index, "-t", 1, *options)

    @cached_property
    def texts(self) -> dict[bytes, bytes]:
        names = [row[0] for row in rows(run(self.ours.program, "list", self.ours.index).stdout)]
        texts = (text.upper() for _, text in read_fasta(self.source))
        return dict(zip(names, texts, strict=True))

    def verdicts(
        self, paf: bytes, origins: list[Place], distance: int
    ) -> list[tuple[int, bool | None]]:
        """The quality of the first alignment of each read, and whether it is at the right locus."""
        found = {}
        for row in reversed(rows(paf)):
            length, start, end = map(int, row[1:4])
            reverse = row[4] == b"-"
            before, after = (length - end, start) if reverse else (start, length - end)
            bounds = max(0, int(row[7]) - before), int(row[8]) + after
            found[int(row[0][1:])] = int(row[11]), Place(self.texts[row[5]], *bounds, reverse)
        return [
            (quality, is_same_locus(origins[read], place, distance))
            for read, (quality, place) in found.items()
        ]


class Alignments:
    """A collection with its further genome, its genes and its reads."""

    def __init__(self, setting: Setting, data: Collection) -> None:
        self.setting, self.stem = setting, setting.work / data.name
        self.outsider, self.genes, *self.mates = (
            data.source.parent / f"{data.name}.{suffix}"
            for suffix in ("outsider.fa", "genes.fa", "reads_1.fq", "reads_2.fq")
        )
        self.all, self.one = Target(setting, data.source), Target(setting, self.outsider)

    def race(self, ours: tuple[object, ...], theirs: tuple[object, ...]) -> str:
        both = paired(self.setting.rounds, partial(whole, *ours), partial(whole, *theirs))
        return f"{both.ours:.3g} / {both.theirs:.3g} = **{both.speedup:.2f}x**"

    def blastn(self) -> tuple[list[list[bytes]], float, int]:
        hits, cost = self.stem.with_suffix(".blastn.tsv"), self.stem.with_suffix(".blastn.json")
        if not cost.exists():
            fasta = self.stem.with_suffix(".all.fa")
            fasta.write_bytes(b"".join(f.read_bytes() + b"\n" for f in files_of(self.all.source)))
            run("makeblastdb", "-dbtype", "nucl", "-in", fasta, "-out", self.stem)
            fasta.unlink()
            options = ("-outfmt", 6, "-max_target_seqs", 100_000, "-dust", "no")
            peer = run("blastn", "-db", self.stem, "-query", self.genes, *options)
            hits.write_bytes(peer.stdout)
            cost.write_text(json.dumps([peer.processor_seconds, peer.peak_bytes]))
        seconds, peak = json.loads(cost.read_text())
        return rows(hits.read_bytes()), seconds, peak

    def beside_blast(self) -> Figures:
        def place(row: list[bytes]) -> tuple[tuple[bytes, bytes, bool], int, int]:
            first, last = int(row[8]), int(row[9])
            return (row[0], row[1].partition(b"#")[0], first < last), *sorted((first, last))  # type: ignore[return-value]

        theirs, seconds, peak = self.blastn()
        lengths = {name: len(gene) for name, gene in read_fasta(self.genes)}
        wanted = [
            place(row)
            for row in theirs
            if float(row[2]) >= 90 and int(row[7]) - int(row[6]) + 1 >= 0.8 * lengths[row[0]]
        ]
        command = self.all.align("-f", self.genes, "--all", "--out", "blast")
        runs = [run(*command) for _ in range(self.setting.rounds)]
        ours = defaultdict(list)
        for key, start, end in map(place, rows(runs[0].stdout)):
            ours[key].append((start, end))
        overlaps = [
            max((min(end, b) - max(start, a) for a, b in ours[key]), default=0) / (end - start)
            for key, start, end in wanted
        ]
        for label, least in ("half", 0.5), ("nine tenths", 0.9):
            found = sum(overlap >= least for overlap in overlaps)
            yield f"blastn's hits of which a row covers {label}", share(found, len(wanted))
        own, memory = median(one.seconds for one in runs), runs[0].peak_bytes
        yield "`--all` beside blastn, s", f"{own:.3g} / {seconds:.3g} = **{seconds / own:.0f}x**"
        yield (
            "peak beside blastn, MB",
            f"{memory / 1e6:.0f} / {peak / 1e6:.0f} = {memory / peak:.3f}",
        )

    @cached_property
    def bwa(self) -> tuple[object, ...]:
        run("bwa", "index", "-p", self.stem, self.outsider)
        return ("bwa", "mem", "-t", 1, self.stem)

    def pairs(self, target: Target) -> tuple[object, ...]:
        return target.align("-1", self.mates[0], "-2", self.mates[1], "--out", "sam")

    def beside_bwa(self) -> Figures:
        reads = self.stem.with_suffix(".both.fq")
        reads.write_bytes(b"".join(file.read_bytes() for file in self.mates))
        single = self.all.align("-f", reads, "--out", "sam")
        yield "reads beside bwa on one genome, s", self.race(single, (*self.bwa, reads))
        yield "the same as pairs, s", self.race(self.pairs(self.all), (*self.bwa, *self.mates))

    def indels(self, sam: bytes) -> int:
        """The insertions and deletions that a pileup shows, each counted once."""
        plain, bam = self.stem.with_suffix(".sam"), self.stem.with_suffix(".bam")
        plain.write_bytes(sam)
        run("samtools", "sort", "-o", bam, plain)
        pileup = run("samtools", "mpileup", "-A", "-x", "-Q", 0, bam).stdout
        bases = (re.sub(rb"\^.", b"", row[4]) for row in rows(pileup))
        return sum(len(set(re.findall(rb"[+-]\d+", column))) for column in bases)

    def scores_beside_bwa(self) -> Figures:
        ours, theirs = run(*self.pairs(self.one)).stdout, run(*self.bwa, *self.mates).stdout
        own, wanted = scores(ours), scores(theirs)
        good = sum(own.get(read, 0) >= score for read, score in wanted.items())
        yield "reads with at least bwa's score on one genome", share(good, len(wanted))
        yield "indels in a pileup beside bwa's", f"{self.indels(ours)} / {self.indels(theirs)}"

    def simulated(
        self, target: Target, number: int, length: int, errors: float, gaps: float
    ) -> tuple[Path, list[Place]]:
        reads = simulate(list(target.texts.values()), number, length, errors, gaps)
        path = target.ours.index.with_suffix(f".{length}.fa")
        return write_reads(path, [read for _, read in reads]), [origin for origin, _ in reads]

    def long_reads(self) -> Figures:
        for label, target in ("all genomes", self.all), ("one genome", self.one):
            reads, origins = self.simulated(target, LONG_READS, LONG_LENGTH, LONG_ERRORS, 0.6)
            ours = target.align("-f", reads)
            theirs = ("minimap2", "-c", "-x", "map-ont", "-t", 1, self.outsider, reads)
            tally = Counter(right for _, right in target.verdicts(run(*ours).stdout, origins, 0))
            figure = f"{share(tally[True], LONG_READS)}; {tally[None]}"
            yield f"long reads at the right locus in {label}; not judged", figure
            yield f"long reads on {label} beside minimap2 on one, s", self.race(ours, theirs)

    def qualities(self) -> Figures:
        for label, target in ("all genomes", self.all), ("one genome", self.one):
            reads, origins = self.simulated(target, SHORT_READS, SHORT_LENGTH, SHORT_ERRORS, 0.1)
            paf = run(*target.align("-f", reads)).stdout
            verdicts = target.verdicts(paf, origins, LONGEST_REPEAT)
            for least, most in QUALITY_CLASSES:
                tally = Counter(right for quality, right in verdicts if least <= quality <= most)
                figure = f"{tally[True]:,}; {tally[False]:,}; {tally[None]:,}"
                yield f"quality {least} to {most} in {label}: right; wrong; not judged", figure


def measure(setting: Setting, data: Collection) -> Figures:
    alignments = Alignments(setting, data)
    for name, figures in {
        "genes": alignments.beside_blast,
        "reads": alignments.beside_bwa,
        "scores": alignments.scores_beside_bwa,
        "long": alignments.long_reads,
        "quality": alignments.qualities,
    }.items():
        if setting.wants(name):
            yield from figures()


def main() -> None:
    with from_command_line(__doc__, ["genes", "reads", "scores", "long", "quality"]) as setting:
        if not setting.sources:
            raise SystemExit("name a collection that has a further genome and reads beside it")
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
