"""Circular records."""

import oracle
import pytest
from program import build, counts, out, refusal, run, stats, table, write

PLASMID = b">p\nTACAGGCCGAT\n"
ACROSS = "GATTACA"


def names_with_a_hit(index):
    return [name for _, name, _ in table("docs", index, ACROSS)]


def test_hits_and_regions_cross_the_end():
    index = build({"a.fa": PLASMID, "b.fa": b">q\nAATCccTGT\n"}, "--circular")
    bed = out("locate", index, ACROSS, "--sort")
    assert bed == b"p\t8\t15\tGATTACA\t0\t+\nq\t6\t13\tGATTACA\t0\t-\n"
    pieces = out("extract", index, "--bed", "-", "-s", stdin=bed)
    assert pieces == b">p:8-15(+)\nGATTACA\n>q:6-13(-)\nGATTACA\n"
    assert "no region" in refusal("extract", index, "--bed", "-", stdin=b"p\t12\t15\n")
    assert out("extract", index, "--all") == PLASMID + b">q\nAATCccTGT\n"
    assert table("matrix", index, ACROSS, "-k", 5)[1] == (ACROSS, "3", "3")
    sam = table("locate", index, "CCGATACAGG", "--edits", 1, "--out", "sam")
    assert sam[1] == ("@SQ", "SN:p", "LN:11", "TP:circular")
    assert [row[2:6] for row in sam[4:]] == [("p", "7", "255", "4M1D6M")]


def test_what_reads_records_as_lines_says_so():
    index = build({"a.fa": PLASMID, "b.fa": PLASMID}, "--circular", "--with", "tree")
    assert b"as linear" in run("grep", index, ACROSS, status=1).stderr
    for words in [("mums", "--by", "group"), ("repeats",)]:
        result = run(words[0], index, *words[1:], "-l", 5)
        assert b"as linear" in result.stderr and result.stdout.startswith(b"p\t0\t11\t")


def test_grep_takes_circles_as_lines_and_x_as_a_letter():
    index = build({"a.fa": PLASMID}, "--circular")
    for flags in [[], ["-q"], ["-E"], ["-qE"], ["-c"], ["--distinct"]]:
        run("grep", index, *flags, ACROSS, status=1)
    index = build({"a.faa": b">p\nMKVLEFP\n>q\nMKXLQIW\n"})
    for flags in [[], ["-E"]]:
        assert run("grep", index, *flags, "KXL").stdout == b"q:1:MKXLQIW\n"
    run("grep", index, "-q", "KXLE", status=1)


def test_every_rotation_gives_the_same_product():
    circle = oracle.random_dna(90)
    rotations = {f"r{i}": circle[i:] + circle[:i] for i in range(90)}
    flipped = {f"f{name}": oracle.reverse_complement(text) for name, text in rotations.items()}
    index = build({"a.fa": oracle.fasta(rotations | flipped)}, "--circular")
    forward = circle[:5] + "N" + circle[6:15]
    words = ["amplicons", index, forward, oracle.reverse_complement(circle[40:55])]
    rows = table(*words, "--mismatches", 1)
    assert [row[:3] for row in rows[:90]] == [
        (f"r{i}", str(-i % 90), str(-i % 90 + 55)) for i in range(90)
    ]
    assert [row[0] for row in rows[90:]] == list(flipped)
    assert out(*words, "--out", "fasta").decode().splitlines()[1::2] == [circle[:55]] * 180


@pytest.mark.parametrize("kind", ["compact", "lz77"])
def test_each_record_stays_what_it_is(kind):
    write({f"{name}.fa": PLASMID.replace(b"p", name.encode()) for name in "pqrs"})
    round_, line = build({}, "p.fa", "--circular", "--kind", kind), build({}, "q.fa", index="q.rfx")
    for order in [(round_, line), (line, round_)]:
        run("merge", "-o", "merged.rfx", *order)
        run("merge", "--link", "-o", "linked.rfx", *order)
        run("convert", "linked.rfx", "-o", "converted.rfx", "--kind", "sr")
        for index in ["merged.rfx", "linked.rfx", "converted.rfx"]:
            assert names_with_a_hit(index) == ["p"] and stats(index)["circular_documents"] == 1
    run("add", round_, "q.fa")
    run("add", round_, "r.fa", "--linear")
    run("add", round_, "s.fa", "--circular", "--as-shard")
    run("add", round_, "r.fa")
    run("verify", round_)
    assert names_with_a_hit(round_) == ["p", "q", "s"]


def test_text_and_count_only_indexes_have_no_circles():
    write({"a.fa": PLASMID, "t": b"some words"})
    words = ["build", "-o", "x.rfx", "--circular"]
    assert "only sequences" in refusal(*words, "t")
    assert "--count-only" in refusal(*words, "a.fa", "--count-only", status=2)
    run(*words, "a.fa")
    assert "count-only" in refusal("convert", "x.rfx", "-o", "c.rfx", "--count-only")
    assert "not both" in refusal("add", "x.rfx", "a.fa", "--circular", "--linear", status=2)
    assert counts("x.rfx", ACROSS) == [1]
