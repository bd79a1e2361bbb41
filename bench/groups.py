#!/usr/bin/env python3
"""Measures matrix, amplicons, mums and docs on a folder of genomes, as whole processes.

The genes of the folder NAME are NAME.genes.fa, and the primers are cut from them. The peers are
blastn, seqkit and Mumemto (mumemto_exec). The measures "scans" and "seqkit" only check answers.
"""

import json
from bisect import bisect_left
from collections import Counter
from functools import partial
from itertools import accumulate
from pathlib import Path
from statistics import median

from corpus import Collection, files_of, read_fasta
from group_scans import PrimerPair, other_strand, products, shared_kmers
from process import paired, run, whole
from programs import Runfold
from setting import Figures, Setting, from_command_line, print_table

KMER = 31
PAIRS, PRIMER, PRODUCT, MAX_PRODUCT = 100, 20, 400, 5000
SEQKIT_GENOMES = 5
MUMEMTO_GENOMES = 100


def primer_pairs(genes: list[bytes]) -> list[PrimerPair]:
    pieces = [gene[:PRODUCT] for gene in genes if len(gene) >= PRODUCT and not gene.strip(b"ACGT")]
    return [
        (b"p%d" % i, piece[:PRIMER], other_strand(piece[-PRIMER:]))
        for i, piece in enumerate(pieces[:PAIRS])
    ]


def on_forward_strand(row: list[bytes], length: int) -> tuple[bytes, ...]:
    """seqkit counts the positions of a reverse product along the reverse strand."""
    name, start, end, pair, _, strand = row[:6]
    if strand == b"-":
        start, end = b"%d" % (length - int(end)), b"%d" % (length - int(start))
    return name, start, end, pair, strand


class JoinedGenome:
    """The contigs of a file end to end, as Mumemto searches them."""

    def __init__(self, file: Path) -> None:
        contigs = [text.upper() for _, text in read_fasta(file)]
        self.text = b"".join(contigs)
        self.joins = list(accumulate(map(len, contigs)))

    def has_join(self, first: int, last: int) -> bool:
        return self.joins[bisect_left(self.joins, first)] <= last


def cause_of_difference(line: bytes, genomes: list[JoinedGenome]) -> str:
    """Why only one of the two programs has this match."""
    length, *starts = map(int, line.replace(b",", b" ").split()[: len(genomes) + 1])
    places = list(zip(genomes, starts, strict=True))
    match = genomes[0].text[starts[0] : starts[0] + length]
    if any(genome.has_join(start + 1, start + length - 1) for genome, start in places):
        return "runs from one contig into the next"
    if match.strip(b"ACGT"):
        return "holds an N"
    if any(genome.has_join(start, start + length) for genome, start in places):
        return "ends with a contig"
    if sum(one.text.count(match) + one.text.count(other_strand(match)) for one in genomes) > len(
        genomes
    ):
        return "occurs again where two contigs are joined"
    raise RuntimeError(f"nothing explains the match of {length} letters at {starts[0]}")


class Pangenome:
    """A folder of genomes with its genes and runfold's index."""

    def __init__(self, setting: Setting, data: Collection) -> None:
        self.setting, self.source, self.stem = setting, data.source, setting.work / data.name
        self.files = files_of(data.source)
        self.gene_file = data.source.parent / f"{data.name}.genes.fa"
        self.genes = [gene.upper() for _, gene in read_fasta(self.gene_file)]
        self.pairs = primer_pairs(self.genes)
        self.pair_file = self.stem.with_suffix(".pairs.tsv")
        self.pair_file.write_bytes(b"".join(b"\t".join(pair) + b"\n" for pair in self.pairs))
        self.ours = Runfold(setting.build / "runfold", self.stem.with_suffix(".groups.rfx"), ())
        if not self.ours.is_newer_than(data.source):
            self.ours.build(data.source)
        self.matrix = self.command("matrix", "-f", self.gene_file, "-k", KMER)
        self.amplicons = self.command("amplicons", "-f", self.pair_file, "--mismatches", 1)

    def command(self, name: str, *options: object) -> tuple[object, ...]:
        return (self.ours.program, name, self.ours.index, "-t", 2, *options)

    def race(self, ours: tuple[object, ...], theirs: tuple[object, ...]) -> str:
        both = paired(self.setting.rounds, partial(whole, *ours), partial(whole, *theirs))
        return f"{both.ours:.3g} / {both.theirs:.3g} = **{both.speedup:.1f}x**"

    def seqkit(self, *options: object) -> tuple[object, ...]:
        return ("seqkit", "amplicon", "-m", 1, "-j", 2, "--bed", *options)

    def scans(self) -> Figures:
        rows = [line.split(b"\t")[1:] for line in run(*self.matrix).stdout.splitlines()[1:]]
        if [list(map(int, row)) for row in rows] != shared_kmers(self.genes, self.files, KMER):
            raise RuntimeError("the matrix differs from a scan's")
        yield "cells of `matrix` that equal a scan's", f"{sum(map(len, rows)):,}"
        found = sorted(run(*self.amplicons).stdout.splitlines())
        if found != sorted(products(self.pairs, self.files, MAX_PRODUCT)):
            raise RuntimeError("the amplicons differ from a scan's")
        yield "amplicons that equal a scan's", f"{len(found):,}"

    def among_ours(self) -> Figures:
        some = self.files[:SEQKIT_GENOMES]
        lengths = {name: len(text) for file in some for name, text in read_fasta(file)}
        printed = run(*self.seqkit("-p", self.pair_file, *some)).stdout.splitlines()
        # Where the primers face away from each other, seqkit prints an end before its start.
        theirs = {
            on_forward_strand(row, lengths[row[0]])
            for row in map(bytes.split, printed)
            if int(row[1]) < int(row[2])
        }
        ours = map(bytes.split, run(*self.amplicons, "--max-size", 10**9).stdout.splitlines())
        if not theirs <= {(*row[:4], row[5]) for row in ours}:
            raise RuntimeError("seqkit has an amplicon that runfold lacks")
        yield "amplicons of seqkit, all among them", f"{len(theirs):,}"

    def beside_blast(self) -> Figures:
        if not self.stem.with_suffix(".ndb").exists():
            fasta = self.stem.with_suffix(".all.fa")
            fasta.write_bytes(b"".join(file.read_bytes() + b"\n" for file in self.files))
            run("makeblastdb", "-dbtype", "nucl", "-in", fasta, "-out", self.stem)
            fasta.unlink()
        options = ("-outfmt", 6, "-max_target_seqs", 10**6, "-dust", "no", "-num_threads", 2)
        blastn = ("blastn", "-db", self.stem, "-query", self.gene_file, *options)
        yield f"`matrix -k {KMER}` beside blastn, s", self.race(self.matrix, blastn)

    def beside_seqkit(self) -> Figures:
        _, forward, reverse = (word.decode() for word in self.pairs[0])
        theirs = self.seqkit("-F", forward, "-R", reverse, *self.files[:SEQKIT_GENOMES])
        yield "`amplicons` beside seqkit with one pair, s", self.race(self.amplicons, theirs)

    def docs(self, patterns: Path) -> Figures:
        plain = self.command("docs", "-f", patterns)
        yield "`docs --by group` beside `docs`, s", self.race((*plain, "--by", "group"), plain)

    def mums(self) -> Figures:
        build = (self.ours.program, "build", "-t", 2, "-o", self.ours.index, self.source)
        mums = self.command("mums", "--by", "group")
        yield "`mums --by group` beside the build, s", self.race(mums, build)

    def beside_mumemto(self, mumemto: Path) -> Figures:
        """Mumemto runs once, and on one thread, so its processor time is taken for its time."""
        files, index = self.files[:MUMEMTO_GENOMES], self.stem.with_suffix(".few.rfx")
        cost = self.stem.with_suffix(".mumemto.json")
        if not cost.exists():
            peer = run(mumemto, "-o", self.stem, *files)
            cost.write_text(json.dumps([peer.processor_seconds, peer.peak_bytes]))
        their_seconds, their_peak = json.loads(cost.read_text())
        rounds = [
            (
                run(self.ours.program, "build", "-t", 2, "-o", index, *files),
                run(self.ours.program, "mums", index, "-t", 2, "--by", "group", "--out", "mums"),
            )
            for _ in range(self.setting.rounds)
        ]
        seconds = median(build.seconds + mums.seconds for build, mums in rounds)
        peak = max(step.peak_bytes for steps in rounds for step in steps)
        yield (
            "build and `mums` beside Mumemto, s",
            f"{seconds:.3g} / {their_seconds:.3g} = **{their_seconds / seconds:.1f}x**",
        )
        yield (
            "their peak, MB",
            f"{peak / 1e6:.0f} / {their_peak / 1e6:.0f} = {peak / their_peak:.2f}",
        )
        ours = set(rounds[0][1].stdout.splitlines())
        theirs = set(self.stem.with_suffix(".mums").read_bytes().splitlines())
        yield (
            "MUMs of runfold; of Mumemto; of both",
            f"{len(ours):,}; {len(theirs):,}; {len(ours & theirs):,}",
        )
        genomes = [JoinedGenome(file) for file in files]
        for name, lines in [("runfold", ours - theirs), ("Mumemto", theirs - ours)]:
            for cause, count in Counter(cause_of_difference(one, genomes) for one in lines).items():
                yield f"only {name}: {cause}", str(count)


def measure(setting: Setting, data: Collection) -> Figures:
    pangenome = Pangenome(setting, data)
    if setting.wants("scans"):
        yield from pangenome.scans()
    if setting.wants("seqkit"):
        yield from pangenome.among_ours()
    if setting.wants("matrix"):
        yield from pangenome.beside_blast()
    if setting.wants("amplicons"):
        yield from pangenome.beside_seqkit()
    if setting.wants("docs"):
        yield from pangenome.docs(data.locate_patterns)
    if setting.wants("mums"):
        yield from pangenome.mums()
    if setting.wants("mumemto") and (mumemto := setting.peer("mumemto_exec")):
        yield from pangenome.beside_mumemto(mumemto)


def main() -> None:
    measures = ["scans", "seqkit", "matrix", "amplicons", "docs", "mums", "mumemto"]
    with from_command_line(__doc__, measures) as setting:
        if not setting.sources:
            raise SystemExit("name a folder of genomes that has its genes beside it")
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
