"""measure, array, repeats and mums."""

import json

from program import build, out, refusal, table, write


def test_measure_counts_the_papers_example():
    measures = json.loads(out("measure", "-", "--json", stdin=b"alabar_a_la_alabarda$"))
    expected = {"length": 21, "sigma": 7, "lz77": 9, "lzend": 10, "delta": 7}
    assert expected.items() <= measures.items()
    write({"a": b"banana"})
    assert {("runs", "5"), ("lz77", "4")} <= set(table("measure", "a"))


def test_array_gives_the_textbook_arrays():
    index = build({"a": b"banana"}, "--with", "tree")
    arrays = {"sa": "6531042", "isa": "4362510", "lcp": "0013002", "bwt": "annb$aa"}
    arrays["plcp"] = "0321000"
    for name, cells in arrays.items():
        assert out("array", index, name).decode().split() == list(cells)
        assert out("array", index, name, 2, 5).decode().split() == list(cells[2:5])
    assert out("array", index, "sa", 7, 7) == b""
    assert "has 7 cells" in refusal("array", index, "sa", 0, 8)
    assert "TO" in refusal("array", index, "sa", 3, status=2)


def test_marks_in_the_bwt_differ_from_bytes():
    index = build({"a": b"$\n", "b": b"#"}, "--with", "tree", "--raw")
    assert sorted(out("array", index, "bwt").split()) == [b"#", b"$", b"\\#", b"\\$", b"\\n"]
    assert sorted(map(int, out("array", index, "bwt", "--numbers").split())) == [
        10,
        35,
        36,
        256,
        257,
    ]


def test_repeats_and_mums_are_bed():
    records = b">a\nTTGATTACAC\n>b\nCGATTACAGGATTACAT\n>c\nGGGATTAG\n"
    index = build({"a.fa": records}, "--with", "tree", "--kind", "sr")
    assert table("repeats", index, "-l", 7) == [
        ("a", "2", "9", "1", "3"),
        ("b", "1", "8", "1", "3"),
        ("b", "9", "16", "1", "3"),
    ]
    assert len(table("repeats", index, "-l", 7, "--max-hits", 1)) == 1
    assert table("mums", index, "-l", 5) == []
    assert table("mums", index, "-l", 5, "-k", 2) == [
        ("b", "8", "14", "1", "2"),
        ("c", "1", "7", "1", "2"),
    ]
    assert "has 3" in refusal("mums", index, "-k", 4)


def test_without_the_tree_the_message_says_how_to_get_it(genomes):
    for words in [
        ["array", genomes.index, "sa"],
        ["repeats", genomes.index],
        ["mums", genomes.index],
    ]:
        assert "--with tree" in refusal(*words)
