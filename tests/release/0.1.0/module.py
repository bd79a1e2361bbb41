"""A program written against runfold 0.1.0, with every function, method and keyword.

This file never changes. It prints only what later releases must keep, so it shows no message or
file size, sorts hits, and picks columns and keys by name.
"""

import pickle
import re
from pathlib import Path

import numpy as np

import runfold

HIT = ["pattern", "document", "start", "end", "strand", "errors"]
MATCH = ["match", "document", "start", "end", "count"]


def show(label, *values):
    print(f"{label}:", *values)


def rows(table, columns):
    return table[columns].tolist()


def hits(index, patterns, **options):
    return sorted(rows(index.locate(patterns, **options), HIT))


def contents(index):
    return [(name, index.extract(name)) for name in index.names]


def settings(index, *names):
    stats = index.stats()
    return stats["kind"], [stats["settings"][name] for name in names]


def ranks(node):
    return None if node is None else (node.ranks.start, node.ranks.stop)


def raises(label, expected, call):
    try:
        call()
    except expected:
        show(label, expected.__name__)
    else:
        show(label, "no error")


def build_from_inputs():
    show("version", bool(re.match(r"\d+\.\d+\.\d+", runfold.__version__)))
    show("texts", contents(runfold.build("x.rfx", texts={"a": "café", "b": b"\0\xff"})))
    show("sequences", contents(runfold.build(Path("x.rfx"), sequences={"s": "GATTaca"})))
    show("one file", runfold.build("x.rfx", Path("more.fa.gz")).names)
    show(
        "files", runfold.build(path="x.rfx", files=["genomes.fa", "more.fa"], format="fasta").names
    )
    show("fastq", contents(runfold.build("x.rfx", "reads.fq", format="fastq")))
    show("lines", contents(runfold.build("x.rfx", "notes/v1.txt", format="lines")))
    show("archive", runfold.build("x.rfx", "notes.tar", format="auto").names)
    chosen = runfold.build("x.rfx", "notes", format="text", include="*.txt", exclude=["v1.*"])
    show("globs", chosen.names)
    raw = runfold.build("x.rfx", "more.fa.gz", raw=True)
    show("raw", raw.extract(0) == Path("more.fa.gz").read_bytes())


def build_with_options():
    def build(**options):
        return runfold.build("x.rfx", "genomes.fa", **options)

    for kind in ["move", "r", "rcsa", "sr", "srcsa", "lz77", "lzend"]:
        index = build(kind=kind)
        show(index.stats()["kind"], hits(index, "GATTACA"), index.extract("two", 2, 9))
    index = build(balance=4, stride=2, locate_block=4)
    show("move", settings(index, "balance", "stride", "locate_block"), index.count("GGCT"))
    for valid in ["none", "bits", "area"]:
        index = build(kind="srcsa", sample=4, valid=valid, block_size=8)
        show(valid, settings(index, "sample", "validity", "block_size"), index.count("GGCT"))
    for tradeoff in ["small", "balanced", "fast"]:
        index = build(kind="lzend", tradeoff=tradeoff)
        show(tradeoff, settings(index, "tradeoff"), index.count("GGCT"))
    for alphabet in ["dna", "protein"]:
        index = build(alphabet=alphabet)
        show(alphabet, index.stats()["alphabet"], index.count("GGCT"))
    show("rna", hits(runfold.build("x.rfx", "rna.fa", alphabet="rna"), "UGUAAUC"))
    index = build(**runfold.BuildOptions(kind="r", text=False, tree=False, threads=1))
    show("no text", index.stats()["has_text"], index.stats()["has_tree"], index.extract("two"))
    show("max_size", build(max_size=1 << 20).stats()["bytes"] <= 1 << 20)
    Path("waiting").mkdir()
    show("memory", build(memory=8 << 30, tmp_dir="waiting").count("GATTACA"))


def build_step_by_step():
    with runfold.Builder("text.rfx", kind="sr") as builder:
        builder.add("first", "size=1\n")
        builder.add(name=b"first", data=bytearray(b"size=2\n"))
        builder.add_files("notes", format="text", include=["v*"], exclude="v2.txt", raw=True)
        builder.add_files(paths=[Path("banana.txt")])
    show("with", contents(runfold.open("text.rfx")))

    with runfold.Builder(path="text.rfx", append=True) as builder:
        builder.add("last", memoryview(b"size=3\n"))
    grown = runfold.open("text.rfx")
    show("append", grown.stats()["kind"], grown.names, grown.count("size"))

    builder = runfold.Builder("x.rfx")
    builder.add_sequence("s", "GATTaca")
    builder.add_sequence(name="t", sequence=b"TGTAATC", description="the other strand")
    builder.finish()
    pair = runfold.open("x.rfx")
    show("finish", contents(pair), pair.description("t"), pair.count("GATTACA"))

    builder = runfold.Builder("abandoned.rfx")
    builder.add("a", "b")
    builder.close()
    show("close", Path("abandoned.rfx").exists())
    raises("closed", ValueError, builder.finish)

    with runfold.Builder("converted.rfx", kind="lz77") as builder:
        builder.add_index(pair)
        builder.add_index(index=pair)
    show("add_index", contents(runfold.open("converted.rfx")))
    show("link", runfold.link("linked.rfx", ["x.rfx", Path("converted.rfx")]).count("GATTACA"))
    show("link", runfold.link(path="linked.rfx", shards=["x.rfx"]).names)

    with runfold.Builder("history.rfx") as builder:
        builder.add_git("repository")
    show("git", runfold.open("history.rfx").names)
    with runfold.Builder("history.rfx") as builder:
        builder.add_git(
            repository="repository",
            rev="v1..main",
            paths=["docs"],
            format="text",
            include="*.md",
            exclude="*.txt",
        )
    show("git range", contents(runfold.open("history.rfx")))


def describe(index):
    show("documents", len(index), index.names, index.name(1), index.name(document=2))
    show("find", index.find("two"), index.find(name="three"))
    show("description", [index.description(0), index.description(document="two")])
    show("length", index.length(0), index.length(document="three"))
    stats = index.stats()
    show("stats", [stats[key] for key in "alphabet shards documents length sigma has_tree".split()])
    others = "kind format_version runs bytes has_text run_lengths settings sections".split()
    show("keys", [key for key in others if key in stats])
    show("verify", index.verify())
    show("open", runfold.open(path="genomes.rfx", verify=False, map=True).count("GGCT"))
    show("Index", runfold.Index(path=Path("genomes.rfx"), verify=True, map=False).count("GGCT"))
    show("pickle", pickle.loads(pickle.dumps(index)).names)


def search(index):
    show("count", index.count("GGCT"), index.count(b"ggct"), type(index.count("A")).__name__)
    counts = index.count(patterns=["GGCT", b"CCCCCC"], both_strands=False)
    show("counts", counts.tolist(), counts.dtype)
    show("iterables", index.count(np.array(["GGCT"])).tolist(), index.count(iter(["A"])).tolist())
    show("exists", index.exists("TGTAATC"), index.exists(patterns="TGTAATC", both_strands=False))
    show("exist", index.exists(["GGCT", "CCCCCC"]).tolist())

    show("locate", hits(index, ["GATTACA", "ACGT"]))
    found = index.locate(patterns="GGCT", sort=True, both_strands=False)
    show("sort", rows(found, HIT), found.dtype.names[:6], found["start"].dtype)
    show("max_hits", len(index.locate("GGCT", max_hits=3)))
    show("mismatches", hits(index, "GATTACTGG", mismatches=1))
    show("best", hits(index, "CCGATTACAGG", edits=1, max_hits=1))
    show("iupac", hits(index, "GAYTRCA", iupac=True))
    edited = index.locate("GATTACAGG", edits=1)
    show("edits", rows(edited, HIT), [index.cigar("GATTACAGG", hit) for hit in edited])
    show("cigar", index.cigar(pattern="GAYTACAGG", hit=edited[0], iupac=True))

    columns = ["pattern", "document", "count"]
    show("docs", rows(index.docs(["GATTACA", "GGCT"]), columns))
    show("docs", rows(index.docs(patterns="GGCT", both_strands=False), columns))
    show("ms", index.matching_statistics("GATTCAGG").tolist())
    lengths = index.matching_statistics(reads=["GATTCAGG", "ACGT"], both_strands=False)
    show("ms", [one.tolist() for one in lengths])
    columns = ["read", "start", "end", "count"]
    show("mems", rows(index.mems(["GATTACA", "TTGACCGATTACAGGCTAAGCC"]), columns))
    show("mems", rows(index.mems("GACCGATCAGGCT", 7), columns))
    common = index.mems(reads="GACCGATCAGGCT", min_length=4, min_count=2, both_strands=False)
    show("mems", rows(common, columns))

    show("extract", index.extract("two"), index.extract(0, 6), index.extract(0, 6, 13))
    show("extract", index.extract(document="two", start=2, end=9))
    show("extract_many", index.extract_many(edited), index.extract_many(regions=[("one", 0, 3)]))
    region = index.region(text="two:3-9")
    show("region", region.document, region.start, region.end, index.extract(*region))
    show("Region", region == runfold.Region(document=1, start=2, end=9))


def grep():
    notes = runfold.build("notes.rfx", "notes", include="*.txt")
    for document, number, text, matches in notes.grep("size"):
        show("grep", document, number, text, matches)
    for line in notes.grep(patterns=["size", "end"], before=1, after=1, max_count=1):
        show("context", line.document, line.number, line.text, line.matches)
    show(
        "Line", notes.grep("end") == [runfold.Line(document=1, number=5, text=b"end", matches=True)]
    )


def walk_tree(tree):
    show("types", isinstance(tree, runfold.SuffixTree), isinstance(tree.sa, runfold.Array))
    for name in ["sa", "isa", "lcp", "plcp", "bwt"]:
        show(name, getattr(tree, name)[:].tolist())
    show("cells", len(tree.sa), tree.sa[3], tree.sa[-1], tree.sa[2:9:3].tolist())
    show("cells", tree.lcp[[9, 4]].tolist(), tree.isa[np.arange(3)].tolist())
    show("place", tree.place(30), tree.place(position=0))
    show("repeats", rows(tree.repeats(5), MATCH))
    show("repeats", rows(tree.repeats(min_length=5, max_hits=1), MATCH))
    show("mums", rows(tree.mums(3), MATCH))
    show("mums", rows(tree.mums(min_length=5, min_documents=2, max_hits=1), MATCH))

    root, leaf = tree.root(), tree.leaf(rank=40)
    node = root.child("T").child(letter=b"A")
    show("node", isinstance(node, runfold.Node), ranks(node), node.count(), node.locate())
    show("is_leaf", node.is_leaf(), leaf.is_leaf())
    show("is_ancestor_of", root.is_ancestor_of(node), node.is_ancestor_of(other=root))
    show("depths", node.string_depth(), node.tree_depth(), leaf.string_depth())
    show("letter", node.letter(0), node.letter(i=1), tree.leaf(0).letter(0))
    show("parent", ranks(node.parent()), ranks(root.parent()))
    show("first_child", ranks(node.first_child()), ranks(leaf.first_child()))
    show("next_sibling", ranks(node.next_sibling()), ranks(root.child("Z")))
    show("children", [ranks(child) for child in root.children()])
    show("subtree", [ranks(below) for below in node.subtree()])
    show("lca", ranks(node.lca(other=leaf)), node.lca(node) == node, len({node, node.lca(node)}))
    show("suffix_link", ranks(node.suffix_link()), ranks(node.suffix_link(times=2)))
    show("weiner_link", ranks(node.weiner_link("T")), ranks(node.weiner_link(letter="G")))
    show("ancestors", ranks(leaf.string_ancestor(depth=2)), ranks(leaf.tree_ancestor(depth=1)))


def fail(index):
    raises("missing file", FileNotFoundError, lambda: runfold.open("missing.rfx"))
    raises("no index", ValueError, lambda: runfold.open("genomes.fa"))
    raises("empty pattern", ValueError, lambda: index.count(""))
    raises("unknown name", KeyError, lambda: index.find("missing"))
    raises("unknown number", IndexError, lambda: index.name(3))
    raises("bad range", ValueError, lambda: index.extract("one", 5, 500))
    raises("unknown option", TypeError, lambda: runfold.Builder("x.rfx", no_such_option=1))
    raises("wrong kind", ValueError, lambda: runfold.Builder("x.rfx", kind="r", stride=2))


def main():
    build_from_inputs()
    build_with_options()
    build_step_by_step()
    index = runfold.build("genomes.rfx", "genomes.fa", tree=True)
    describe(index)
    search(index)
    grep()
    walk_tree(index.tree)
    fail(index)


if __name__ == "__main__":
    main()
