"""The examples of the manual, and the pages that the program makes of itself."""

import html.parser
import os
import re
import subprocess
from pathlib import Path

import pytest
from program import PROGRAM, build, out, write

PROJECT = Path(__file__).parents[2]
PAGES = [PROJECT / "README.md", PROJECT / "CONTRIBUTING.md", *sorted(PROJECT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=str)
def test_console_examples_print_what_they_show(page):
    path = os.path.dirname(PROGRAM) + os.pathsep + os.environ["PATH"]
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        line, _, shown = example.partition("\n")
        printed = subprocess.check_output(line, shell=True, text=True, env={"PATH": path})
        assert printed == shown, line


def test_cpp_examples_are_from_the_program_that_is_built_and_run():
    lines = [line.strip() for line in (PROJECT / "examples/search.cpp").read_text().splitlines()]
    for example in (example for page in PAGES for example in blocks(page, "cpp")):
        assert "\n".join(line.strip() for line in example.splitlines()) in "\n".join(lines)


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            path = page.parent / target if target else page
            assert path.exists(), (page, target)
            titles = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE) if anchor else [""]
            assert anchor in [
                re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in titles
            ]


def test_bash_completes_commands_and_their_options():
    write({"completion": out("help", "--as", "bash")})
    script = """. ./completion; COMP_WORDS=(runfold "$@"); COMP_CWORD=$#
        _runfold; echo "${COMPREPLY[@]}" """
    for words, expected in [
        (["loc"], "locate"),
        (["build", "--st"], "--stride"),
        (["ms", "x"], ""),
    ]:
        assert (
            subprocess.check_output(["bash", "-c", script, "bash", *words], text=True).strip()
            == expected
        )


def test_the_man_page_and_other_completions_have_every_command():
    commands = re.findall(r"^  (\w+)   ", out("--help").decode(), re.MULTILINE)
    for form in ["man", "zsh", "fish"]:
        text = out("help", "--as", form).decode()
        assert all(re.search(rf"\b{word}\b", text) for word in [*commands, "mismatches"])


def test_the_html_page_keeps_names_as_text():
    name = '<script src="x">&amp;'
    index = build({name: b"abracadabra" * 9}, index="<b>.rfx")
    tags, texts = set(), []

    class Page(html.parser.HTMLParser):
        def handle_starttag(self, tag, attributes):
            tags.update([tag, *(key for key, _ in attributes)])

        def handle_data(self, data):
            texts.append(data)

    Page().feed(out("stats", index, "--html").decode())
    assert {name, index, "first_steps", "16–31"} <= set(texts)
    assert not tags & {"script", "b", "src", "href"}
