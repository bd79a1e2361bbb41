"""grep prints what GNU grep prints."""

import os
import random
import subprocess

import pytest
from program import build, out, refusal, run, write

CASES = [
    ["needle"],
    ["e"],
    ["absent"],
    [""],
    ["-e", "needle", "-e", "-x", "-e", "need"],
    ["needle\nhay 1"],
    ["-f", "patterns"],
    ["-f", "none"],
    ["-c", "needle"],
    ["-c", "-m", "2", ""],
    ["-l", "needle"],
    ["-lc", "-e", "-x"],
    ["-q", "needle"],
    ["--color", "needle"],
    ["--colour=never", "--color=yes", "-1", "needle"],
    ["-12", "needle"],
    ["-C", "5", "-1", "-n2", "needle"],
    ["-m", "1", "-m", "2", "-A1", "-A", "2", "-rsnn", "e"],
    ["-m", "-1", "--silent", "needle"],
    ["-m", "0", "needle"],
    ["-m", "1", "-A", "3", "e"],
    ["-A", "0", "needle"],
    ["-B2", "needle"],
    ["-C", "400", "-B", "1", "-e", "-x"],
    ["--color=always", "-C1", "-e", "needle", "-e", "need", "-e", "le n"],
    ["--color=always", "-c", "needle"],
    ["--color=always", "-l", "needle"],
]


def revisions():
    chooser = random.Random(1)
    words = ["hay", "straw", "été", "\t", "\0", "%s"]
    lines = [f"{chooser.choice(words)} {i} " * chooser.randrange(9) for i in range(900)]
    files = {"empty": b"", "blank": b"\n\n", "no end": b"a\nneedle needle", "first": b"needle\n"}
    for version in range(6):
        lines.insert(chooser.randrange(len(lines)), chooser.choice(["a needle", "-x", "needle."]))
        files[f"v{version}"] = "\n".join(lines).encode() + b"\n"
    return files | {"long": b"x" * 30_000 + b"needle" + b"y" * 30_000 + b"\nend\n"}


@pytest.mark.parametrize("kind", [["move"], ["compact"], ["lz77"], ["sr", "--no-text"]])
def test_prints_what_gnu_grep_prints(kind):
    files = revisions()
    index = build(files, "--raw", "--kind", *kind)
    write({"patterns": b"needle.\n-x", "none": b""})
    for case in CASES if kind == ["move"] else CASES[:1] + CASES[-4:-2]:
        gnu = subprocess.run(
            ["grep", "-aHnF", *case, *files],
            capture_output=True,
            check=False,
            env={"LC_ALL": "C", "PATH": os.environ["PATH"]},
        )
        assert out("grep", index, *case, status=gnu.returncode) == gnu.stdout, case


def test_errors_are_status_2():
    index = build({"a": b"text\n"})
    assert "missing.rfx" in refusal("grep", "missing.rfx", "x", status=2)
    assert "missing" in refusal("grep", index, "-f", "missing", status=2)
    assert "PATTERN" in refusal("grep", index, status=2)
    assert "--distinct" in refusal("grep", index, "--distinct", "-c", "x", status=2)


def test_the_empty_pattern_is_in_a_blank_line():
    index = build({"log": b"a\n\n"}, "--format", "lines")
    assert out("grep", index, "") == b"log:1:1:a\nlog:2:1:\n"
    run("grep", build({"log": b"\n"}, "--format", "lines"), "-q", "")
