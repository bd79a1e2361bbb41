"""The Snakemake workflow, run locally. With WORKFLOW_OPTIONS, such as a profile, it runs there."""

import json
import os
import random
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

PROGRAM = os.path.abspath(os.environ["RUNFOLD"])
SNAKEFILE = Path(__file__).parents[2] / "workflow" / "Snakefile"
QUERIES = {"count.tsv": ["count"], "locate.bed": ["locate", "--sort"], "ms.tsv": ["ms"]}

# Stands in for the program, and has the job killed whose output is named in the file `kill`.
WRAPPER = f"""#!/bin/sh
echo "$*" >>calls
[ ! -e kill ] || case "$*" in *"-o $(cat kill)"*) kill -9 $$ ;; esac
exec {shlex.quote(PROGRAM)} "$@"
"""


class Run(NamedTuple):
    status: int
    written: list[str]  # the indexes that it began to write, without folder and suffix
    calls: list[list[str]]
    log: str


@pytest.fixture(autouse=True)
def in_a_folder_with_the_wrapper(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("wrapper").write_text(WRAPPER)
    Path("wrapper").chmod(0o755)


def snakemake(**config):
    usual = {"runfold": "./wrapper", "patterns": "reads.fa", "memory_mb": 200, "threads": 1}
    Path("config.json").write_text(json.dumps(usual | config))
    options = shlex.split(os.environ.get("WORKFLOW_OPTIONS", "--cores 2 --keep-going"))
    command = [sys.executable, "-m", "snakemake", "-s", SNAKEFILE, "--configfile", "config.json"]
    Path("calls").write_text("")
    done = subprocess.run([*command, *options], check=False, stderr=subprocess.PIPE, text=True)
    print(done.stderr)
    calls = [line.split() for line in Path("calls").read_text().splitlines()]
    written = sorted(Path(call[call.index("-o") + 1]).stem for call in calls if "-o" in call)
    return Run(done.returncode, written, calls, done.stderr)


def runfold(*words):
    return subprocess.check_output([PROGRAM, *words])


def stats(index):
    return json.loads(runfold("stats", index, "--json"))


def random_genomes(count, length):
    chooser = random.Random(1)
    return ["".join(chooser.choices("ACGT", k=length)) for _ in range(count)]


def inputs_of_five_shards():
    """Five with a `shard_mb` of 0.002."""
    genomes = random_genomes(9, 1000)
    Path("many genomes.fa").write_text("".join(f">g{i}\n{genomes[i]}\n" for i in range(8)))
    Path("last.fa").write_text(f">last\n{genomes[8]}\n")
    reads = [text[100:130] + "A" + genomes[0][:9] for text in genomes] + ["ACGTA", ""]
    Path("reads.fa").write_text("".join(f">read\n{read}\n" for read in reads))
    Path("empty.fa").touch()
    return ["empty.fa", "many genomes.fa", "last.fa"]


def assert_answers_as_one_build(inputs):
    runfold("build", "-o", "whole.rfx", *inputs)
    assert runfold("list", "results/index.rfx") == runfold("list", "whole.rfx")
    groups = ["list", "--by", "group"]
    assert runfold(*groups, "results/index.rfx") == runfold(*groups, "whole.rfx")
    for result, query in QUERIES.items():
        right = runfold(*query, "whole.rfx", "-f", "reads.fa")
        assert Path("results", result).read_bytes() == right


def test_a_tree_of_merges_gives_one_shard_and_reruns_redo_only_what_was_killed_or_changed():
    inputs = inputs_of_five_shards()
    config = {"inputs": inputs, "queries": ["count", "locate", "ms"], "shard_mb": 0.002}
    config |= {"merge_width": 2, "merge_memory_mb": 300}
    Path("kill").write_text("results/merged/00002-00003.rfx")
    first = snakemake(**config)
    shards = [f"0000{i}" for i in range(5)]
    assert first[:2] == (1, sorted([*shards, "00000-00001", "00002-00003"]))
    caps = {(call[0], call[call.index("--memory") + 1]) for call in first.calls}
    assert caps == {("build", "200000000"), ("merge", "300000000")}
    Path("kill").unlink()
    assert snakemake(**config)[:2] == (0, ["00000-00003", "00002-00003", "index"])
    assert stats("results/index.rfx")["shards"] == 1
    assert_answers_as_one_build(inputs)

    cut_file = Path("many genomes.fa")
    cut_file.write_text(cut_file.read_text().replace(">g1\n", ">g1\nACGTA"))
    assert snakemake(**config)[:2] == (0, ["00000", "00000-00001", "00000-00003", "index"])
    assert_answers_as_one_build(inputs)


def test_linked_shards_answer_as_one_index_and_a_rerun_redoes_only_a_killed_shard():
    inputs = inputs_of_five_shards()
    config = {"inputs": inputs, "queries": ["count", "locate", "ms"], "shard_mb": 0.004}
    Path("kill").write_text("results/shards/00001.rfx")
    assert snakemake(**config, join="link")[:2] == (1, ["00000", "00001", "00002"])
    Path("kill").unlink()
    assert snakemake(**config, join="link")[:2] == (0, ["00001", "index"])
    assert stats("results/index.rfx")["shards"] == 3
    assert_answers_as_one_build(inputs)


@pytest.mark.parametrize("join", ["merge", "link"])
def test_a_changed_input_makes_its_shard_the_index_and_the_answers_again(join):
    def write(path, sequence):
        Path(path).write_text(f">{Path(path).stem}\n{sequence}\n")

    def rerun():
        run = snakemake(inputs=["a.fa", "folder"], shard_mb=0.00001, join=join)
        assert run.status == 0
        return run.written, int(Path("results/count.tsv").read_text().split()[1])

    Path("folder/inner").mkdir(parents=True)
    write("a.fa", "CCCCCCCC")
    write("folder/inner/b.fa", "CCCCCCCC")
    write("reads.fa", "GATTACA")
    assert rerun() == (["00000", "00001", "index"], 0)
    assert rerun() == ([], 0)
    write("a.fa", "GATTACAC")
    assert rerun() == (["00000", "index"], 1)
    write("folder/inner/b.fa", "GATTACAC")
    os.utime("folder/inner/b.fa", (1, 1))  # as after unpacking an archive
    assert rerun() == (["00001", "index"], 2)


@pytest.mark.parametrize("mapped", [False, True])
def test_a_search_asks_for_the_memory_of_its_index_or_maps_it(mapped):
    Path("a.fa").write_text(f">a\n{random_genomes(1, 200_000)[0]}\n")
    Path("reads.fa").write_text(">read\nGATTACA\n")
    options = {"build_options": "--kind move", "search_options": "--map" if mapped else ""}
    run = snakemake(inputs="a.fa", queries="ms", **options)
    assert run.status == 0
    assert ("--map" in run.calls[-1]) == mapped
    size_mb = Path("results/index.rfx").stat().st_size / 1e6
    assert size_mb > 2
    asked = int(re.search(r"rule ms:.*?\bmem_mb=(\d+)", run.log, re.DOTALL)[1])
    assert asked == 200 if mapped else size_mb <= asked - 200 <= size_mb + 1


@pytest.mark.parametrize(
    "options",
    [
        {"search_options": "--exists"},
        {"build_options": "--count-only", "queries": "locate"},
        {"join": "glue"},
        {"merge_width": 1},
    ],
)
def test_what_cannot_be_had_is_refused_before_any_job(options):
    Path("reads.fa").write_text(">a\nACGT\n")
    assert snakemake(inputs="reads.fa", **options)[:2] == (1, [])
    assert not Path("results").exists()


def a_small_and_a_large_shard():
    genome = random_genomes(1, 30_000)[0]
    Path("small.fa").write_text(f">small\n{genome[:500]}\n")
    Path("large.fa").write_text(f">large\n{genome}\n")
    Path("reads.fa").write_text(f">both\n{genome[100:130]}\n>one\n{genome[900:930]}\n")
    return {"inputs": ["small.fa", "large.fa"], "shard_mb": 0.02}


@pytest.mark.parametrize("options", ["--count-only", "--stride 2 --no-text", "--max-size 100K"])
def test_the_merged_index_has_the_kind_and_the_settings_of_one_build(options):
    config = a_small_and_a_large_shard()
    assert snakemake(**config, build_options=options).status == 0
    runfold("build", "-o", "whole.rfx", *options.split(), *config["inputs"])
    merged, whole = stats("results/index.rfx"), stats("whole.rfx")
    for key in ("kind", "settings", "count_only", "has_text"):
        assert merged[key] == whole[key]
    assert Path("results/count.tsv").read_text() == "both\t2\none\t1\n"


def test_linked_count_only_shards_choose_their_own_kinds():
    config = a_small_and_a_large_shard()
    assert snakemake(**config, build_options="--count-only", join="link").status == 0
    kinds = [stats(shard)["kind"] for shard in sorted(Path("results/shards").glob("*.rfx"))]
    assert kinds == ["move", "compact"]
    assert Path("results/count.tsv").read_text() == "both\t2\none\t1\n"
