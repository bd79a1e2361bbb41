"""The Python module, against plain Python."""

import contextlib
import doctest
import gzip
import inspect
import multiprocessing
import os
import random
import re
import signal
import subprocess
import threading
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import runfold

GENOMES = {"one": "TTGACCGATTACAGGCTAAGCC", "two": "ggcttagcctgaatcggtcaa"}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def genomes():
    return runfold.build(Path("g.rfx"), sequences=GENOMES)


@pytest.mark.parametrize("kind", ["move", "compact", "r", "rcsa", "sr", "srcsa", "lz77", "lzend"])
def test_searches_equal_a_scan(kind):
    chooser = random.Random(1)
    texts = {f"t{i}": bytes(chooser.choices(b"ab\0\xff", k=40 * i)) for i in range(4)}
    index = runfold.build("x.rfx", texts=texts, kind=kind)
    patterns = [bytes(chooser.choices(b"ab\0\xff", k=1 + i % 4)) for i in range(60)]
    hits = [
        (number, document, start, start + len(pattern), 1, 0)
        for number, pattern in enumerate(patterns)
        for document, text in enumerate(texts.values())
        for start in range(len(text))
        if text.startswith(pattern, start)
    ]
    assert index.stats()["kind"] == kind
    assert index.locate(patterns, sort=True).tolist() == hits
    counts = np.bincount([hit[0] for hit in hits], minlength=len(patterns))
    assert index.count(patterns).tolist() == counts.tolist()
    assert index.exists(iter(patterns)).tolist() == (counts > 0).tolist()
    assert index.docs(patterns)["count"].sum() == len(hits)
    assert index.extract_many(index.locate(patterns[3])) == [patterns[3]] * counts[3]
    assert {name: index.extract(name) for name in index.names} == texts


def test_stats_name_the_settings_as_build_takes_them():
    index = runfold.build("x.rfx", texts={"t": "abab"}, kind="sr", sample=3, valid="bits")
    settings = index.stats()["settings"]
    assert (settings["sample"], settings["validity"]) == (3, "bits")
    index = runfold.build("y.rfx", texts={"t": "abab"}, kind="lz77", tradeoff="fast")
    assert index.stats()["settings"]["tradeoff"] == "fast"


def test_any_text_and_none():
    index = runfold.build("x.rfx", texts={"caf\udcff": "né\udcfe"})
    assert index.names == ("caf\udcff",)
    assert index.count(["é", "é".encode(), bytearray(b"n"), memoryview(b"n"), "\udcfe"]).all()
    assert index.count([]).shape == index.locate([]).shape == index.locate("x").shape == (0,)


def test_reads(genomes):
    assert genomes.matching_statistics("GATTCAN").tolist() == [6, 5, 4, 3, 2, 1, 0]
    assert [one.tolist() for one in genomes.matching_statistics(["", "AC"])] == [[], [2, 1]]
    assert genomes.mems(["", "GACCGATCAGGCT"], 7).tolist() == [(1, 0, 7, 2), (1, 6, 13, 1)]
    assert genomes.locate("GATTTCAGG", mismatches=1).tolist() == [(0, 0, 6, 15, 1, 1)]
    assert genomes.locate("CCGRYT", iupac=True)["strand"].tolist() == [1, -1]
    hit = genomes.locate("GACCGATTCAGG", edits=1, both_strands=False)[0]
    assert genomes.cigar("GACCGATTCAGG", hit) == "8M1D4M"


def test_files_appending_and_linking():
    Path("a.fa.gz").write_bytes(gzip.compress(b">a first\nGATTaca\n"))
    runfold.build("a.rfx", [Path("a.fa.gz")], kind="sr", sample=3)
    with runfold.Builder("a.rfx", append=True) as builder:
        builder.add_sequence("b", "TGTAATC")
    index = runfold.link("all.rfx", ["a.rfx", "a.rfx"])
    assert index.names == ("a", "b", "a#2", "b#2")
    assert (index.description("a"), index.count("GATTACA")) == ("first", 4)
    assert index.extract(*index.region("a#2:4-7")) == b"Taca"
    with runfold.Builder("merged.rfx") as builder:
        builder.add_index(index)
    assert runfold.open("merged.rfx").stats()["shards"] == 1


def test_files_are_chosen_and_appended_as_the_command_does():
    Path("in").mkdir()
    Path("in/a.log").write_text("one\ntwo\n")
    Path("in/b.txt").write_text("three\n")
    runfold.build("x.rfx", "in", format="lines", include="*.log")
    with runfold.Builder("x.rfx", append=True) as builder:
        builder.add_files("in/b.txt")
    index = runfold.open("x.rfx")
    index.verify()
    assert index.names == ("in/a.log:1", "in/a.log:2", "in/b.txt:1")


def test_a_git_history():
    Path("a").write_text("one\ntwo\n")
    Path("b").write_text("other")
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for words in [["init"], ["add", "."], ["commit", "-m", "Start"]]:
        subprocess.run(["git", *identity, *words], env={"PATH": os.environ["PATH"]}, check=True)
    with runfold.Builder("x.rfx") as builder:
        builder.add_git(".", format="lines", exclude="b")
    assert [name[41:] for name in runfold.open("x.rfx").names] == ["a:1", "a:2"]


def test_a_block_that_swallows_an_error_does_not_pass_for_finished():
    with pytest.raises(ValueError, match="no index was written"), runfold.Builder("x") as builder:
        builder.add("a", "text")
        with contextlib.suppress(OSError):
            builder.add_files("missing")


def test_tree_and_arrays():
    tree = runfold.build("x.rfx", texts={"a": "banana"}, tree=True).tree
    assert list(tree.sa) == tree.sa[:].tolist() == [6, 5, 3, 1, 0, 4, 2]
    assert (tree.isa[-1], tree.lcp[[3, 6]].tolist(), tree.bwt[::-3].tolist()) == (
        0,
        [3, 2],
        [97, 98, 97],
    )
    ana = tree.root().child("a").child(b"n")
    assert (ana.string_depth(), ana.tree_depth(), ana.locate(), ana.letter(1)) == (
        3,
        2,
        (0, 3),
        b"n",
    )
    assert ana == tree.leaf(2).lca(tree.leaf(3)) == ana.suffix_link().weiner_link("a")
    assert ana.parent() == ana.string_ancestor(1) == ana.tree_ancestor(1) == ana.suffix_link(2)
    first, second = ana.children()
    assert (ana.first_child(), first.next_sibling(), second.next_sibling()) == (first, second, None)
    assert (ana.ranks, ana.is_leaf(), first.is_leaf()) == (range(2, 4), False, True)
    assert ana.is_ancestor_of(first) and not first.is_ancestor_of(ana)
    assert (tree.place(4), list(tree.plcp)) == ((0, 4), [0, 3, 2, 1, 0, 0, 0])
    assert len(set(tree.root().subtree())) == 11
    assert tree.repeats(2).tolist() == [(0, 0, 1, 4, 2), (0, 0, 3, 6, 2)]


@pytest.mark.parametrize(
    ("error", "call"),
    [
        (FileNotFoundError, lambda index: runfold.open("missing.rfx")),
        (FileNotFoundError, lambda index: runfold.build("y.rfx", "missing.fa")),
        (ValueError, lambda index: runfold.open(__file__)),
        (ValueError, lambda index: runfold.build("y.rfx")),
        (ValueError, lambda index: runfold.build("y.rfx", texts={"a": "b"}, kind="fm")),
        (TypeError, lambda index: runfold.build("y.rfx", texts={"a": "b"}, stride="2")),
        (TypeError, lambda index: runfold.build("y.rfx", texts={"a": "b"}, stryde=2)),
        (ValueError, lambda index: runfold.build("y.rfx", texts={"a": "b"}, sample=4)),
        (
            ValueError,
            lambda index: runfold.build("y.rfx", texts={"a": "b"}, kind="r", max_size=9**9),
        ),
        (ValueError, lambda index: index.count("")),
        (TypeError, lambda index: index.count([1])),
        (ValueError, lambda index: index.locate("ACG", mismatches=3)),
        (ValueError, lambda index: index.locate("ACG", max_hits=-1)),
        (KeyError, lambda index: index.extract("three")),
        (IndexError, lambda index: index.name(2)),
        (ValueError, lambda index: index.extract(0, 5, 500)),
        (ValueError, lambda index: index.tree),
    ],
)
def test_errors_are_pythons_own(genomes, error, call):
    with pytest.raises(error):
        call(genomes)
    assert os.listdir() == ["g.rfx"]


def test_an_index_goes_to_other_processes_by_its_path(genomes):
    os.chdir("/")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(genomes.count, "GATT").result() == 2


def test_a_batch_lets_other_threads_run_and_stops_on_ctrl_c():
    index = runfold.build("x.rfx", texts={"a": "ab" * 50_000}, kind="lz77")
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        index.count(["a"] * 1_000_000)  # hours, if it went on


def test_everything_public_has_a_docstring():
    public = [getattr(runfold, name) for name in runfold.__all__]
    for owner in [runfold.Builder, runfold.Index, runfold.Node, runfold.SuffixTree]:
        public += [member for name, member in inspect.getmembers(owner) if not name.startswith("_")]
    assert [member for member in public if not inspect.getdoc(member)] == []


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_of_the_manual_run(page):
    text = (Path(__file__).parents[2] / page).read_text()
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    )
    assert result.attempted > 0 and result.failed == 0
