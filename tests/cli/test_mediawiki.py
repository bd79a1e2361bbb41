"""MediaWiki dumps, against Python's own XML tree."""

import bz2
import random
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest
from program import build, out, refusal, run, table, write

SAMPLE = (Path(__file__).parents[2] / "fuzz/seeds/mediawiki/two-pages.xml").read_bytes()


def documents(index):
    return {name: out("extract", index, name) for name, _ in table("list", index)}


def test_each_revision_is_a_document_with_its_entities_decoded():
    chooser = random.Random(1)
    more = "".join(
        f"<revision><id>{i}</id><text>{escape(text)}</text></revision>"
        for i, size in enumerate([0, 9, 200_000], 20)
        for text in ["".join(chooser.choices(["<", "&amp;", "é", "\n", "a", "]]>"], k=size))]
    )
    dump = SAMPLE.replace(b"Talk:B</title>", b"Talk:B</title>" + more.encode())
    expected = {}
    for page in ElementTree.fromstring(dump).findall("{*}page"):
        for one in page.findall("{*}revision"):
            name = f"{page.findtext('{*}title')}/{one.findtext('{*}id')}"
            expected[name] = one.findtext("{*}text").encode()
    assert expected["Café & bar/10"] == "A <b>café</b>.\nTwo".encode()
    for form in [bz2.compress(dump), dump.replace(b"\n", b"\r\n"), dump.decode().encode("utf-16")]:
        assert documents(build({"dump": form}, "--format", "mediawiki")) == expected
    assert out("grep", "x.rfx", "--path", "Café & bar", "Two") == "Café & bar/10:2:Two\n".encode()


def test_hidden_texts_and_a_forgotten_format_are_warned_of():
    write({"dump.xml": SAMPLE})
    messages = run("build", "-o", "x.rfx", "--format", "mediawiki", "dump.xml").stderr
    assert b"bar/11' is an empty document" in messages
    assert b"--format mediawiki" in run("build", "-o", "x.rfx", "dump.xml").stderr


@pytest.mark.parametrize(
    ("dump", "cause"),
    [
        (SAMPLE[:-30], "cut off"),
        (SAMPLE * 2, "follows </mediawiki>"),
        (b"<html></html>", "<html>"),
        (b"plain text", "line 1: not the XML"),
        (SAMPLE.replace(b"&amp;", b"&nbsp;"), "line 6: not the XML of a MediaWiki dump: undefined"),
        (SAMPLE.replace(b"Two", b"<br/>"), "<br>"),
        (b'<!DOCTYPE m [<!ENTITY e SYSTEM "other">]>' + SAMPLE.replace(b"Two", b"&e;"), "DOCTYPE"),
        (b"<mediawiki/>", "no documents"),
    ],
    ids=range(8),
)
def test_what_is_no_dump_is_refused(dump, cause):
    write({"dump.xml": dump, "other": b"other"})
    assert cause in refusal("build", "-o", "x.rfx", "--format", "mediawiki", "dump.xml")
