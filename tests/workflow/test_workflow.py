"""The Snakemake workflow, run locally. With WORKFLOW_OPTIONS, such as a profile, it runs there."""

import json
import os
import random
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

PROGRAM = os.path.abspath(os.environ["RUNFOLD"])
SNAKEFILE = Path(__file__).parents[2] / "workflow" / "Snakefile"

# Stands in for the program, and has the build of one shard killed while the file `kill` exists.
WRAPPER = f"""#!/bin/sh
echo "$*" >>calls
case "$*" in build*00001.rfx*) [ ! -e kill ] || kill -9 $$ ;; esac
exec {shlex.quote(PROGRAM)} "$@"
"""


def snakemake():
    options = shlex.split(os.environ.get("WORKFLOW_OPTIONS", "--cores 2 --keep-going"))
    command = [sys.executable, "-m", "snakemake", "-s", SNAKEFILE, "--configfile", "config.json"]
    Path("calls").write_text("")
    status = subprocess.run([*command, *options], check=False).returncode
    calls = [line.split() for line in Path("calls").read_text().splitlines()]
    return status, sorted(call[call.index("-o") + 1] for call in calls if call[0] == "build")


def runfold(*words):
    return subprocess.check_output([PROGRAM, *words])


def test_a_rerun_redoes_only_the_killed_shard_and_answers_as_one_index(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    chooser = random.Random(1)
    genomes = ["".join(chooser.choices("ACGT", k=1000)) for _ in range(5)]
    Path("many genomes.fa").write_text("".join(f">g{i}\n{genomes[i]}\n" for i in range(4)))
    Path("last.fa").write_text(f">last\n{genomes[4]}\n")
    reads = [text[100:130] + "A" + genomes[0][:9] for text in genomes] + ["ACGTA", ""]
    Path("reads.fa").write_text("".join(f">read\n{read}\n" for read in reads))
    Path("wrapper").write_text(WRAPPER)
    Path("wrapper").chmod(0o755)
    Path("empty.fa").touch()
    inputs = ["empty.fa", "many genomes.fa", "last.fa"]
    config = {"inputs": inputs, "patterns": "reads.fa", "queries": ["count", "locate", "ms"]}
    config |= {"runfold": "./wrapper", "shard_mb": 0.002, "memory_mb": 200, "threads": 1}
    Path("config.json").write_text(json.dumps(config))

    Path("kill").touch()
    assert snakemake() == (1, [f"results/shards/0000{i}.rfx" for i in range(3)])
    Path("kill").unlink()
    assert snakemake() == (0, ["results/shards/00001.rfx"])

    runfold("build", "-o", "whole.rfx", *inputs)
    assert runfold("list", "results/index.rfx") == runfold("list", "whole.rfx")
    for result, query in {
        "count.tsv": ["count"],
        "locate.bed": ["locate", "--sort"],
        "ms.tsv": ["ms"],
    }.items():
        assert Path("results", result).read_bytes() == runfold(
            *query, "whole.rfx", "-f", "reads.fa"
        )


@pytest.mark.parametrize(
    "options",
    [{"search_options": "--exists"}, {"build_options": "--count-only", "queries": "locate"}],
)
def test_answers_that_cannot_be_had_are_refused_before_any_job(tmp_path, monkeypatch, options):
    monkeypatch.chdir(tmp_path)
    Path("a.fa").write_text(">a\nACGT\n")
    config = {"inputs": "a.fa", "patterns": "a.fa", "runfold": PROGRAM} | options
    Path("config.json").write_text(json.dumps(config))
    assert snakemake() == (1, [])
    assert not Path("results").exists()


def test_count_only_shards_choose_their_own_kinds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    genome = "".join(random.Random(1).choices("ACGT", k=30_000))
    Path("large.fa").write_text(f">large\n{genome}\n")
    Path("small.fa").write_text(f">small\n{genome[:500]}\n")
    Path("reads.fa").write_text(f">both\n{genome[100:130]}\n>one\n{genome[900:930]}\n")
    config = {"inputs": ["large.fa", "small.fa"], "patterns": "reads.fa", "runfold": PROGRAM}
    config |= {"build_options": "--count-only", "shard_mb": 0.02, "memory_mb": 200, "threads": 1}
    Path("config.json").write_text(json.dumps(config))
    assert snakemake()[0] == 0
    shards = sorted(Path("results/shards").glob("*.rfx"))
    kinds = [json.loads(runfold("stats", shard, "--json"))["kind"] for shard in shards]
    assert kinds == ["compact", "move"]
    assert Path("results/count.tsv").read_text() == "both\t2\none\t1\n"
