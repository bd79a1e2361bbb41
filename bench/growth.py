#!/usr/bin/env python3
"""Measures a huge streamed build, a build under a memory cap, and add beside a rebuild."""

import json
import random
import shutil
import subprocess
import tempfile
import time
from functools import partial

from corpus import Collection, read_fasta, write_fasta
from process import Timing, paired, run
from programs import MOVE, Runfold
from setting import Figures, Setting, from_command_line, print_table

GIGABYTES = (1, 3, 10)
SUBSTITUTIONS = 3
PLANT_EVERY = 10_000  # genomes
CAP = "200M"


def streamed(setting: Setting, data: Collection, gigabytes: int) -> str:
    """Builds from a pipe, of genomes that each differ a little from a real one, and finds the
    random patterns that were planted in some. The time includes that of making them."""
    chooser = random.Random(1)
    genomes = [sequence for _, sequence in read_fasta(data.source)[:2000] if len(sequence) > 100]
    program, index = setting.build / "runfold", setting.work / "streamed.rfx"
    planted: dict[bytes, tuple[int, int, int]] = {}
    with tempfile.NamedTemporaryFile("r") as report:
        command = ["/usr/bin/time", "-f", "%M", "-o", report.name, str(program), "build", "-q"]
        command += [*MOVE, "-t2", "-o", str(index), "-"]
        start = time.perf_counter()
        with subprocess.Popen(command, stdin=subprocess.PIPE) as build:
            assert build.stdin
            number = length = 0
            while length < gigabytes * 1e9:
                genome = bytearray(chooser.choice(genomes))
                for _ in range(SUBSTITUTIONS):
                    genome[chooser.randrange(len(genome))] = chooser.choice(b"ACGT")
                if number % PLANT_EVERY == 0:
                    pattern, at = bytes(chooser.choices(b"ACGT", k=40)), chooser.randrange(60)
                    genome[at : at + 40] = pattern
                    planted[pattern] = (number, at, length)
                build.stdin.write(b">%d\n%b\n" % (number, genome))
                number, length = number + 1, length + len(genome)
        seconds = time.perf_counter() - start
        if build.returncode != 0:
            raise RuntimeError("the streamed build failed")
        peak = 1024 * int(report.read())
    for pattern, (number, at, _) in planted.items():
        found = run(program, "locate", "--map", index, pattern.decode()).stdout.split()[:2]
        back = run(program, "extract", "--map", index, f"{number}:{at + 1}-{at + 40}").stdout
        if found != [b"%d" % number, b"%d" % at] or back.split()[1] != pattern:
            raise RuntimeError("a planted pattern is not in its place")
    stats = json.loads(run(program, "stats", index, "--json").stdout)
    beyond = sum(before >= 2**32 for _, _, before in planted.values())
    return (
        f"{seconds:.0f} s, {peak / 1e6:,.0f} MB; {stats['shards']} shard,"
        f" {stats['bytes'] / 1e6:.0f} MB, {stats['runs'] / 1e6:.1f} million runs;"
        f" {len(planted)} found, {beyond} beyond 2^32"
    )


def capped(setting: Setting, data: Collection) -> str:
    ours = Runfold(setting.build / "runfold", setting.work / "capped.rfx", (*MOVE, "--memory", CAP))
    built = ours.build(data.source)
    shards = ours.stats()["shards"]
    cost = f"{built.seconds:.0f} s, {built.peak_bytes / 2**20:.0f} MiB"
    return f"{cost}; {shards} shards, {ours.size() / 1e6:,.0f} MB"


def adding(setting: Setting, data: Collection) -> str:
    records = read_fasta(data.source)
    kept = len(records) * 100 // 101
    old = write_fasta(setting.work / "old.fa", records[:kept])
    new = write_fasta(setting.work / "new.fa", records[kept:])
    program, before, after = (
        setting.build / "runfold",
        old.with_suffix(".rfx"),
        new.with_suffix(".rfx"),
    )
    run(program, "build", *MOVE, "-o", before, old)

    def add() -> Timing:
        shutil.copy(before, after)
        return Timing(run(program, "add", "-t", 2, after, new).seconds, 0)

    def rebuild() -> Timing:
        return Timing(run(program, "build", *MOVE, "-t", 2, "-o", after, old, new).seconds, 0)

    both = paired((setting.rounds + 1) // 2, add, rebuild)
    return f"{both.ours:.2f} / {both.theirs:.1f} = {1 / both.speedup:.3f}"


def measure(setting: Setting, data: Collection) -> Figures:
    for gigabytes in GIGABYTES if setting.wants("stream") else ():
        yield f"{gigabytes} GB of mutated copies", streamed(setting, data, gigabytes)
    if setting.wants("cap"):
        yield f"`--memory {CAP}`", capped(setting, data)
    if setting.wants("add"):
        yield "adding 1% beside a rebuild, s", adding(setting, data)


def main() -> None:
    with from_command_line(__doc__, ["stream", "cap", "add"]) as setting:
        print_table(setting, partial(measure, setting))


if __name__ == "__main__":
    main()
