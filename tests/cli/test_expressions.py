"""grep's expressions, words and cases, against GNU grep and ripgrep."""

import json
import os
import pty
import random
import subprocess

import pytest
from program import build, needs_tool, out, refusal, run

EXPRESSIONS = [
    "ab+a",
    "a|ab|abb",
    "^$",
    "^",
    "b*",
    "^(ab|ba) .*é$",
    "aab.*bba|k_",
    "[[:upper:]][[:digit:]]{,2}-",
    r"\<ab\>",
    "[]a]{3}",
    "[^a ]{4}",
    r"a\.|\(",
    "(abab|baba)(k|K)?1",
]


def gnu(*words, program=("grep", "-aHn")):
    settings = {"LC_ALL": "C.UTF-8", "PATH": os.environ["PATH"]}
    done = subprocess.run([*program, *words], capture_output=True, check=False, env=settings)
    assert done.returncode < 2, done.stderr
    return done


def assert_same(index, case, files, *more):
    theirs = gnu(*case, *files)
    assert out("grep", index, *case, *more, status=theirs.returncode) == theirs.stdout, case


def texts(letters, seed=1):
    chooser = random.Random(seed)
    return {f"f{i}": "".join(chooser.choices(letters, k=i * i * 90)).encode() for i in range(5)}


@pytest.mark.parametrize("flags", ["", "o", "w", "wo", "x", "vc", "io"])
def test_expressions_match_as_in_gnu_grep(flags):
    files = texts("aaaabbbb  \n\nkK1-_.(]")
    index = build(files, "--raw")
    for expression in EXPRESSIONS:
        # GNU grep is not consistent about a word without letters, or about case in named classes.
        if ("w" in flags and expression in ["^", "b*"]) or ("i" in flags and "upper" in expression):
            continue
        assert_same(index, [f"-E{flags}", expression], files)


def test_fixed_strings_take_the_same_options():
    files = texts("aaaabbbbAB  \n.éÉ—")
    index = build(files, "--raw", "--kind", "sr")
    for flags in ["-w", "-x", "-v", "-o", "-iw", "-io", "-wo", "-vx", "-wc", "-oC1", "-vlm1"]:
        for patterns in [["ab"], ["-e", "a", "-e", "ab", "-e", "ab a", "-e", "é."]]:
            assert_same(index, ["-F", flags, *patterns], files)
    assert_same(index, ["-Fv", "-f", "/dev/null"], files)
    assert_same(index, ["-Eiw", "--color=always", "-C1", "a.b"], files)
    assert_same(index, ["-Fv", "--color=always", "-C1", "a"], files)


@needs_tool("rg")
def test_case_is_folded_as_in_ripgrep():
    letters = "kKKsSſσςΣßẞǆǅǄiIİıдД𐐀𐐨"
    files = {"f": "\n".join(a + b + "--" for a in letters for b in letters).encode()}
    index = build(files, "--raw")
    for pattern in [a + b + "-" for a, b in zip(letters, reversed(letters), strict=True)]:
        theirs = gnu("-i", pattern, "f", program=("rg", "--no-config", "-Hn")).stdout
        assert out("grep", index, "-i", pattern) == theirs, pattern


@pytest.mark.parametrize(
    ("expression", "construct"),
    [
        (r"(a)\1", r"a back-reference, \1"),
        ("a(?=b)", "a look-ahead"),
        ("(?<!a)b", "a negative look-behind"),
        ("(?>a)", "an atomic group"),
        ("a++", "a possessive repetition"),
        (r"a\nb", "a newline"),
        ("[[=a=]]", "an equivalence class"),
        ("[:space:]", "[[:space:]]"),
        (r"\<été", "beyond ASCII"),
        (r"café\b", "beyond ASCII"),
        ("(a", "missing )"),
        ("a)(b", "a)(b"),
        ("a{1001}", "{1001}"),
        (r"\y", r"\y"),
    ],
)
def test_what_re2_cannot_take_is_named(expression, construct):
    assert construct in refusal("grep", build({"a": b"ab\n"}), "-E", expression, status=2)


def test_a_letter_is_found_in_each_way_that_an_expression_can_name_it():
    index = build({"a": b"Error\nerror\nERROR\n"})
    for expression in ["Error", "[D-F]rror", r"\x45rror", r"\QE\Error", "(E|F)rror", r"[\105]rror"]:
        assert out("grep", index, "-E", expression) == b"a:1:Error\n", expression
    assert out("grep", index, "-cE", "(?i)error") == b"a:3\n"
    assert out("grep", index, "-cE", "-e", "error", "-e", "ERROR") == b"a:2\n"


def test_lazy_repeats_stray_bytes_and_sequences():
    index = build({"a": b"<a><b>\ncaf\xe9 X\n"}, "--raw")
    assert out("grep", index, "-oE", "<.*?>") == b"a:1:<a>\na:1:<b>\n"
    assert out("grep", index, "-i", b"CAF\xe9 x") == b"a:2:caf\xe9 X\n"
    index = build({"g.fa": b">g\nttGATtacaGG\n>h\nCCCC\n"})
    assert out("grep", index, "-oE", "gaT+ACA") == b"g:1:GATtaca\n"
    assert out("grep", index, "-vi", "gatt") == b"h:1:CCCC\n"


def test_paths_and_binary_documents_are_chosen():
    files = {"a.c": b"x\n", "src/b.c": b"x\n", "src/c.h": b"x\n", "bin": b"x\n" * 9 + b"\0"}
    index = build(files, "--raw")
    assert out("grep", index, "-l", "--path", "*.c", "x") == b"a.c\nsrc/b.c\n"
    assert out("grep", index, "-c", "--path", "src", "--path", "!*.c", "x") == b"src/c.h:1\n"
    for flags in ["-I", "-Ic", "-Ilv"]:
        assert_same(index, [flags, "x"], files)
    run("grep", index, "-qE", "^x$")
    run("grep", index, "-qI", "--path", "bin", "x", status=1)


def test_lines_go_back_into_their_files():
    files = texts("aab \n\n") | {"with:1": b"ab\n\0"}
    index = build(files, "--format", "lines")
    for case in [
        ["ab a"],
        ["-C2", "bb"],
        ["-m2", "-A3", "b"],
        ["-c", ""],
        ["-Il", "a"],
        ["-x", ""],
    ]:
        assert_same(index, case, [*files], "--by-file")
    assert "--format lines" in refusal("grep", build(files, "--raw"), "--by-file", "a", status=2)


def test_a_terminal_gets_groups_and_programs_get_json():
    index = build({"a": b"one x\ntwo\nx\n", "b": b"x\r\n"})
    reader, writer = pty.openpty()
    run("grep", index, "x", "--color=never", stdout=writer)
    os.close(writer)
    assert os.read(reader, 999).replace(b"\r\n", b"\n") == b"a\n1:one x\n3:x\n\nb\n1:x\n"
    os.close(reader)
    rows = [json.loads(row) for row in out("grep", index, "-c", "--json", "x").splitlines()]
    assert rows == [{"document": "a", "count": 2}, {"document": "b", "count": 1}]
