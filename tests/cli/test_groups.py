"""How documents form groups, and how groups last as an index changes."""

import gzip
import io
import random
import tarfile
from pathlib import Path

import oracle
import pytest
from program import build, git_history, needs_memory_cap, out, refusal, run, stats, table, write

ONE, TWO = b">c\nACGTT\n", b">c x\nAAC\n>d\nGGTa\n"


def groups(index="x.rfx"):
    """Each as NAME:DOCUMENTS."""
    return [f"{name}:{count}" for name, count, _ in table("list", index, "--by", "group")]


def tar(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return packed.getvalue()


def test_a_file_is_a_group_with_as_much_of_its_path_as_tells_it_apart():
    files = {"none.fa": b"", "in/K12.fna.gz": gzip.compress(TWO), "v1.2.FASTA": ONE}
    files |= {"p/a/x.fa": ONE, "q/a/x.fa": TWO, "q/b/x.fa": ONE, "x.fa": ONE, "x.fna": ONE}
    files |= {"all.tar.gz": tar({"m/one.fa": ONE, "m/two.fa": TWO})}
    assert table("list", build(files), "--by", "group")[1] == ("K12", "2", "7")
    assert " ".join(groups()) == ("none:1 K12:2 v1.2:1 p/a/x:1 q/a/x:2 b/x:1 x:1 x#2:1 one:1 two:2")


def test_sequences_of_one_file_are_grouped_by_record():
    write({"in/a.fa": TWO, "in/README": b"Notes\n", "a.tgz": tar({"a.fa": TWO})})
    for source in ["in/a.fa", "in", "a.tgz", "-"]:
        run("build", "-o", "x.rfx", source, stdin=TWO)
        assert groups() == ["c:1", "d:1"]
    assert groups(build({}, "in/a.fa", "--group-by", "file")) == ["a:2"]
    assert groups(build({"b.fa": ONE}, "in", "--group-by", "record")) == ["c:1", "d:1", "c#2:1"]


def test_growth_warns_if_the_groups_are_likely_the_contigs_of_one_genome():
    genome = oracle.random_dna(3000)
    write({"b.fa": TWO})
    build({"contigs.fa": oracle.fasta({"x": genome[:1500], "y": genome[1500:]})})
    assert b"--group-by file" in run("merge", "-o", "m.rfx", "x.rfx", "x.rfx").stderr
    assert b"--group-by file" in run("add", "x.rfx", "b.fa").stderr
    assert b"--group-by" not in run("add", "x.rfx", "b.fa", "--group-by", "record").stderr
    assert b"again with --group-by file" in run("add", "x.rfx", "b.fa", "--group-by", "file").stderr
    assert groups() == ["x:1", "y:1", "c:1", "d:1", "c#2:1", "d#2:1", "b:2"]
    build({"strains.fa": oracle.fasta(dict.fromkeys("xyz", genome))})
    assert b"--group-by" not in run("add", "x.rfx", "b.fa").stderr
    assert groups()[3:] == ["c:1", "d:1"]
    build({"closed.fa": oracle.fasta({"x": genome})})
    assert b"--group-by" not in run("add", "x.rfx", "b.fa").stderr
    assert groups() == ["x:1", "b:2"]


def test_an_index_of_the_first_format_is_grouped_by_record():
    old = Path(__file__).parents[1] / "golden" / "v1-MoveShards.rfx"
    assert groups(str(old)) == ["second:1", "first:1", "empty:1", "first#2:1"]


def test_pansn_joins_the_contigs_of_a_haplotype_wherever_they_are():
    names = ["H#1#chr1", "H#2#chr1", "ref", "H#1#chr2#part", "S#chr1"]
    write({"a.fa": oracle.fasta(dict.fromkeys(names, "ACGT"))})
    assert b"'ref'" in run("build", "-o", "x.rfx", "a.fa", "--group-by", "pansn").stderr
    write({"b.fa": b">H#2#chr2\nAC\n"})
    run("add", "x.rfx", "b.fa")
    assert groups() == ["H#1:2", "H#2:2", "ref:1", "S:1"]


@pytest.mark.parametrize(
    "rows",
    [
        b"in/a.fa\tSt A\nb\tSt A\nd\tplasmid\n",
        b'\xef\xbb\xbffile,group\r\na.fa,"St A"\r\n\r\n./in/b.fa, St A\r\nd,plasmid,note',
        "# mine\na;St A\nb.fa;St A\nd;plasmid\n".encode("utf-16"),
        b"Sample,FASTA\nSt A,a\nSt A,in/b.fa\nplasmid,d\n",
        b",file,group\n0,a.fa,St A\n1,b.fa,St A\n2,d,plasmid\n",
        b"Lab 4,2024\nsample,assembly\nSt A,a.fa\nSt A,b.fa\nplasmid,d\n",
        b"St A\ta.fa\nSt A\tb\nplasmid\td\n",
    ],
)
def test_a_table_names_files_or_records(rows):
    write({"in/a.fa": TWO, "in/b.fa": ONE, "in/e.fa": TWO + b">f\nA\n", "t": rows})
    assert b"2 documents" in run("build", "-o", "x.rfx", "in", "--group-by", "t").stderr
    assert groups() == ["St A:2", "plasmid:2", "e:2"]


def test_a_group_that_is_typed_in_two_ways_gets_a_warning():
    write({"a.fa": ONE, "b.fa": ONE, "t": b"a\tnorth\nb\tNorth.\n"})
    result = run("build", "-o", "x.rfx", "a.fa", "b.fa", "--group-by", "t")
    assert b"'north' and 'North.' are two groups" in result.stderr
    assert groups() == ["north:1", "North.:1"]


def test_a_bad_table_is_refused():
    write({"a.fa": ONE, "twice.tsv": b"a\tX\na\tY\n", "narrow.tsv": b"a\n"})
    words = ["build", "-o", "x.rfx", "a.fa", "--group-by"]
    assert "line 2" in refusal(*words, "twice.tsv")
    write({"words.txt": b"a.fa E coli K12\n"})
    assert "more than two words" in refusal(*words, "words.txt")
    assert "two columns" in refusal(*words, "narrow.tsv")
    assert "absent.tsv" in refusal(*words, "absent.tsv")
    assert "pansn" in refusal(*words, "files", status=2)


def test_for_text_an_archive_a_top_folder_or_a_commit_is_a_release():
    write({"r/v1/a": b"x\n", "r/v1/src/b": b"y\n", "r/v2/a": b"x\n", "v4/a": b"", "v4/s/b": b"z"})
    write({"r/v3.tar.gz": tar({"a": b"x\n", "src/b": b"z\n"})})
    assert groups(build({}, "r/v1/", "r/v2", "r/v3.tar.gz")) == ["v1:2", "v2:1", "v3:2"]
    assert groups(build({}, "r")) == ["v1:2", "v2:1", "v3:2"]
    run("add", "x.rfx", "v4")
    assert groups()[3:] == ["v4:2"]
    commits = git_history("repo", [{"a": b"1", "b": b"2"}, {"a": b"3"}])
    rows = table("list", build({}, "--git", "repo"), "--by", "group")
    assert [count for _, count, _ in rows] == ["2", "1"]
    assert all(commit.startswith(row[0]) for commit, row in zip(commits, rows, strict=True))


@pytest.mark.parametrize("kind", ["compact", "lz77"])
def test_groups_last_through_every_change(kind):
    write({"p/x.fa": TWO, "b.fa": ONE, "q/x.fa": TWO})
    whole = build({}, "p/x.fa", "b.fa", "q/x.fa", "--kind", kind, index="whole.rfx")
    for name in ["added", "sharded", "first"]:
        build({}, "p/x.fa", "b.fa", "--kind", kind, index=f"{name}.rfx")
    build({}, "q/x.fa", "--group-by", "file", index="last.rfx")
    run("add", "added.rfx", "q/x.fa")
    run("add", "sharded.rfx", "q/x.fa", "--as-shard")
    run("merge", "-o", "merged.rfx", "first.rfx", "last.rfx")
    run("merge", "--link", "-o", "linked.rfx", "first.rfx", "last.rfx")
    run("convert", "sharded.rfx", "-o", "converted.rfx", "--kind", "sr")
    run("convert", whole, "-o", "counts.rfx", "--count-only")
    for name in ["whole", "added", "sharded", "merged", "linked", "converted", "counts"]:
        assert groups(f"{name}.rfx") == ["p/x:2", "b:1", "q/x:2"], name
    assert Path("merged.rfx").read_bytes() == Path(whole).read_bytes()
    run("add", whole, "b.fa")
    run("add", whole, "p/x.fa", "--group-by", "record")
    assert groups(whole)[3:] == ["b#2:1", "c#5:1", "d#3:1"]


@needs_memory_cap
def test_a_group_may_span_the_shards_of_a_capped_build():
    rng = random.Random(1)
    contigs = [
        {f"c{i}": "".join(rng.choices("ACGT", k=20_000)) for i in range(7)} for _ in range(3)
    ]
    files = {f"g{i}.fa": oracle.fasta(one) for i, one in enumerate(contigs)}
    index = build(files, "--memory", "30M", "--kind", "move")
    assert stats(index)["shards"] > 1
    assert groups() == ["g0:7", "g1:7", "g2:7"]
    assert out("extract", index, "--group", "g1") == files["g1.fa"]
