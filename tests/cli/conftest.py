import os
from types import SimpleNamespace

import oracle
import program
import pytest


def pytest_configure():
    if not os.access(program.PROGRAM, os.X_OK):
        raise pytest.UsageError("set RUNFOLD to the path of the runfold program")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def genomes(tmp_path_factory):
    """A small pangenome with its index, a file of patterns and the BED rows that they must give."""
    folder = tmp_path_factory.mktemp("genomes")
    records = oracle.related_genomes(12, 4000)
    patterns = oracle.sample_patterns(records, 300) | {"palindrome": "ACGT", "gap": "NNNNN"}
    fasta, pattern_file = str(folder / "genomes.fa"), str(folder / "patterns.fa")
    described = {f"{name} sample  of {len(text)}": text for name, text in records.items()}
    program.write({pattern_file: oracle.fasta(patterns)})
    return SimpleNamespace(
        records=records,
        patterns=patterns,
        fasta=fasta,
        pattern_file=pattern_file,
        index=program.build({fasta: oracle.fasta(described)}, index=str(folder / "genomes.rfx")),
        bed=oracle.bed(records, patterns),
    )
