"""The options for reading collections, as keywords."""

from pathlib import Path

import pytest

import runfold


def test_formats_names_and_gaps(tmp_path: Path) -> None:
    source = tmp_path / "in"
    source.write_text("LOCUS g 9 bp\nDEFINITION New York.\nORIGIN\n1 acgg--atc\n//\n")
    index = runfold.build(
        tmp_path / "x.rfx", source, format="genbank", full_names=True, drop_gaps=True
    )
    assert (index.name(0), index.count("CGGAT")) == ("g New York", 1)


def test_proteins_beside_genomes_need_an_alphabet(tmp_path: Path) -> None:
    files = [tmp_path / "g.fa", tmp_path / "p.fa"]
    files[0].write_text(">g\nTTACGGATCCAGT\n")
    files[1].write_text(">p\nMEFLIPQKVL\n")
    with pytest.raises(ValueError, match=r"g\.fa .* nucleotides but .*p\.fa .* protein"):
        runfold.build(tmp_path / "x.rfx", files)
    assert runfold.build(tmp_path / "x.rfx", files, alphabet="dna").count("ACTGGATCC") == 1


def test_restore_can_write_the_names_that_hits_have(tmp_path: Path) -> None:
    (tmp_path / "a.fa").write_text(">k1\nAAC\n>k1\nAAG\n")
    index = runfold.build(tmp_path / "x.rfx", tmp_path / "a.fa")
    index.restore(tmp_path / "back", index_names=True)
    assert (tmp_path / "back/k1#2.fa").read_text() == ">k1#2\nAAG\n"
