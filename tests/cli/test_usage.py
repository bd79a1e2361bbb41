"""Help, wrong usage and the bytes of arguments."""

import os
import pty
import re
import select
import shlex
from pathlib import Path

import pytest
from program import HANG, build, counts, out, refusal, run, start, table

COMMANDS = [
    "build",
    "add",
    "merge",
    "convert",
    "count",
    "locate",
    "docs",
    "matrix",
    "amplicons",
    "grep",
    "log",
    "ms",
    "mem",
    "extract",
    "list",
    "stats",
    "verify",
    "array",
    "repeats",
    "mums",
    "measure",
    "bench",
]


def test_version_and_overview():
    assert re.fullmatch(rb"runfold \d+\.\d+\.\d+\n", out("--version"))
    assert set(COMMANDS) <= set(re.findall(r"^  (\w+)  ", out("--help").decode(), re.MULTILINE))
    assert b"Usage:" in run(status=2).stderr
    headings = re.findall(rb"^\w.*:$", out("--help"), re.MULTILINE)
    assert len(headings) == len(set(headings))


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_examples_and_the_manual_has_every_option(name):
    text = out(name, "--help").decode()
    assert text == out("help", name).decode()
    assert f"runfold {name} " in text.partition("Examples:")[2]
    manual = (Path(__file__).parents[2] / "docs" / "commands.md").read_text()
    options = re.findall(r"^  (?:-\w,|   ) (--[\w-]+)", text, re.MULTILINE)
    assert "--threads" in options
    assert set(options) - set(re.findall(r"--[\w-]+", manual)) == set()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("find x.rfx", "'find' is no command"),
        ("lcoate x.rfx", "did you mean 'locate'"),
        ("version", "did you mean '--version'"),
        ("count x.rfx A --mismatch 1", "did you mean '--mismatches'"),
        ("count x.rfx A --max_hits=1", "did you mean '--max-hits'"),
        ("count x.rfx A -iupac", "did you mean '--iupac'"),
        ("count", "no patterns"),
        ("count x.rfx A ''", "pattern 2 is empty"),
        ("count x.rfx A --bogus", "'--bogus'"),
        ("count x.rfx -ACGT", "put '--' before"),
        ("count x.rfx A -t 0", "--threads"),
        ("count x.rfx A -t -1", "--threads"),
        ("count x.rfx A -t", "--threads"),
        ("count x.rfx A -t 1 -t 2", "more than once"),
        ("count x.rfx A --strand reverse", "both or forward"),
        ("count x.rfx -f - -f -", "only once"),
        ("locate x.rfx A --max-hits -5", "--max-hits"),
        ("locate x.rfx A --max-hits 18446744073709551616", "--max-hits"),
        ("locate x.rfx A --max-hits 1e3", "--max-hits"),
        ("locate x.rfx A --sort=no", "sort"),
        ("locate x.rfx A --max 5", "unknown option '--max'"),
        ("list", "INDEX is missing"),
        ("list x.rfx y.rfx", "'y.rfx'"),
        ("list x.rfx -t 0", "--threads"),
        ("build a.fa", "-o INDEX"),
        ("build -o x.rfx", "no input"),
        ("build -o - a.fa", "stdout"),
        ("build -o x.rfx --kind other a.fa", "move"),
        ("build -o x.rfx --format bam a.fa", "fastq"),
        ("build -o x.rfx --balance 1 a.fa", "--balance"),
        ("build -o x.rfx --rev HEAD a.fa", "--git"),
        ("extract x.rfx", "--all"),
        ("extract x.rfx a --all", "not both"),
        ("extract x.rfx a -C out", "--all"),
        ("bench x.rfx sort", "'sort'"),
        ("bench x.rfx count", "no patterns"),
        ("bench x.rfx extract --length 5", "--number"),
    ],
)
def test_wrong_usage_is_status_2_before_any_file_is_touched(line, cause):
    assert cause in refusal(*shlex.split(line), status=2)
    assert os.listdir() == []


def test_arguments_keep_their_bytes():
    patterns = ["[a,b]", "[]", "{}", "a,b", "-x", "--", "--help", "++", "%%", " ", "'q'", "k="]
    patterns += ["é", os.fsdecode(b"\xff\xfe"), "-", "-1"]
    text = os.fsencode("|".join(patterns))
    index = build({"[x,y]": text}, index="[i,j]")
    rows = table("count", index, "--", *patterns)
    assert rows == [(pattern, str(text.count(os.fsencode(pattern)))) for pattern in patterns]
    assert counts(index, "[a,b]", "-t", 1, "++", "-", "--", "-x") == [1, 1, text.count(b"-"), 1]
    assert out("extract", index, "[x,y]") == text


@pytest.mark.parametrize("flag", ["--no-verify", "--map"])
def test_every_reading_command_takes_the_opening_options(genomes, flag):
    for name, *rest in [
        ["count", "ACGTA"],
        ["locate", "ACGTA"],
        ["docs", "ACGTA"],
        ["extract", "g1"],
        ["list"],
        ["stats"],
        ["verify"],
    ]:
        assert out(name, genomes.index, flag, "-t", 2, *rest) == out(name, genomes.index, *rest)


def test_progress_appears_on_a_terminal_and_is_erased():
    screen, terminal = pty.openpty()
    options = {"stderr": terminal, "env": os.environ | {"TERM": "xterm"}}
    with start("build", "-o", "x.rfx", "-", **options) as process:
        shown = b""
        for awaited in [b"reading", b"x.rfx: 1 document"]:
            while awaited not in shown:
                assert select.select([screen], [], [], HANG)[0]
                shown += os.read(screen, 4096)
            if process.returncode is None:
                process.communicate(b">a\nACGT\n", timeout=HANG)
    os.close(screen)
    os.close(terminal)
    assert b"\r\x1b[Krunfold: " in shown


def test_a_terminal_gets_control_characters_in_names_escaped() -> None:
    name = "a\x1b[2J\x9bb"
    index = build({"a.fa": f">{name}\nGATTACA\n".encode()})
    shown = r"a\x1b[2J\xc2\x9bb"
    assert table("list", index) == [(name, "7")]
    for command, *rest in [
        ["list"],
        ["locate", "TTAC"],
        ["grep", "--color=never", "TTAC"],
        ["extract", "--all"],
    ]:
        screen, terminal = pty.openpty()
        run(command, index, *rest, stdout=terminal)
        os.close(terminal)
        assert shown.encode() in os.read(screen, 4096)
        os.close(screen)
    assert out("extract", index, shown).endswith(b"\nGATTACA\n")
    assert shown + "c" in refusal("extract", index, name + "c")


def test_messages_are_plain_off_a_terminal_and_quiet_drops_them():
    result = run("build", "-o", "x.rfx", "-", stdin=b">a\nACGT\n")
    assert result.stdout == b""
    assert b"\r" not in result.stderr and b"\x1b" not in result.stderr
    detected, summary = result.stderr.decode().splitlines()
    assert "fasta" in detected
    assert "x.rfx: 1 document, 4 symbols (dna)" in summary
    assert run("build", "-qo", "x.rfx", "-", stdin=b">a\nACGT\n").stderr == b""
