"""Runs the program under test, which the environment variable RUNFOLD names."""

import json
import os
import resource
import shutil
import subprocess
from pathlib import Path

import pytest

PROGRAM = os.path.abspath(shutil.which(os.environ.get("RUNFOLD", "runfold")) or "runfold")
SANITIZED = os.environ.get("RUNFOLD_SANITIZED") == "1"
HANG = 120  # seconds after which a run is taken to hang

needs_memory_cap = pytest.mark.skipif(SANITIZED, reason="sanitizers reserve huge address ranges")


def needs_tool(name):
    return pytest.mark.skipif(shutil.which(name) is None, reason=f"{name} is not installed")


def command(*words):
    return [PROGRAM, *(str(word) if isinstance(word, int) else word for word in words)]


def run(*words, status=0, stdin=b"", wrapper=(), **options):
    """Runs to the end, and checks the exit status unless that is None."""
    options.setdefault("stdout", subprocess.PIPE)
    result = subprocess.run(
        [*wrapper, *command(*words)],
        input=stdin,
        stderr=subprocess.PIPE,
        timeout=HANG,
        check=False,
        **options,
    )
    assert b"Sanitizer" not in result.stderr and b"runtime error" not in result.stderr
    assert status is None or result.returncode == status, result.stderr.decode(errors="replace")
    return result


def start(*words, **options):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    return subprocess.Popen(command(*words), **(pipes | options))


def out(*words, **options):
    return run(*words, **options).stdout


def table(*words, **options):
    """The lines of the output as tuples of fields."""
    text = out(*words, **options).decode(errors="surrogateescape")
    assert text == "" or text.endswith("\n")
    return [tuple(line.split("\t")) for line in text.split("\n")[:-1]]


def counts(*words, **options):
    return [int(count) for _, count in table("count", *words, **options)]


def refusal(*words, status=1, **options):
    """The message of a run that must fail and print no result, without the usage after it."""
    result = run(*words, status=status, **options)
    assert not result.stdout
    return result.stderr.decode(errors="replace").partition("\nUsage:")[0]


def limit(kind, size):
    """Options that start the program under a resource limit."""
    return {"preexec_fn": lambda: resource.setrlimit(kind, (size, size))}


def write(files):
    """Writes {path: bytes}, with the folders on the way."""
    for name, data in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(data)


def build(files, *options, index="x.rfx"):
    write(files)
    run("build", "-o", index, *options, "--", *files)
    return index


def files_under(folder):
    paths = (path for path in Path(folder).rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in paths}


def git_history(folder, commits):
    """Makes a repository with a commit for each {path: bytes}, and gives their names."""

    def git(*words):
        settings = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        alone = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
        return subprocess.check_output(
            ["git", "-C", folder, *settings, *words], env=alone, text=True
        )

    os.mkdir(folder)
    git("init", "-q")
    names = []
    for files in commits:
        write({f"{folder}/{path}": data for path, data in files.items()})
        git("add", ".")
        git("commit", "-qm", "Change")
        names.append(git("rev-parse", "HEAD").strip())
    return names


def stats(index):
    return json.loads(out("stats", index, "--json"))
