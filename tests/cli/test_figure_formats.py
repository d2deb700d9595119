"""Figures in the programs that read them: pdflatex, Graphviz and Chromium."""

import csv
import html
import io
import json
import os
import re
import string
import subprocess
from xml.etree import ElementTree

import pytest

SYMBOLS = ["=1+1", "$", "#", "&", "_", "{", "\\", "<", '"', "%", "∨", "←", "}", "~", "^", "|", "[",
           "*", "--", "é", "λ", "Ж", "猫", "\\N", "&lt;", "</script>", "@DATA@", "\\input{x}",
           "]", "]]>"]
COMMANDS = ["trace", "derive", "tree", "table", "automaton", "sets"]
SENTENCE = ["sentence", "--text", "the cat sees a dog ."]


@pytest.fixture
def awkward(parsebench, tmp_path):
    """Runs a command on a grammar whose symbols mean something in one format or another."""
    quoted = " | ".join("'" + symbol.replace("\\", "\\\\") + "'" for symbol in SYMBOLS)
    (tmp_path / "awkward.grammar").write_text(f"S_1 -> A&' S_1 | ε\nA&' -> {quoted}\n", "utf-8")

    def run(command, *arguments):
        text = ["--text", " ".join(SYMBOLS)] if command in COMMANDS[:3] else []
        part = {"trace": ["--engine", "lr1"], "derive": ["--order", "leftmost"]}.get(command, [])
        return parsebench(command, "awkward.grammar", *text, *part, *arguments).stdout

    return run


def assert_all_symbols_in(text, symbols=SYMBOLS):
    words = set(text.split())
    assert [s for s in symbols if s not in words and f"'{s}'" not in words] == []


def pages_of(source, folder):
    """Compiles LaTeX, and returns the text of each page."""
    (folder / "test.tex").write_text(source, "utf-8")
    done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "test.tex"],
                          cwd=folder, capture_output=True, errors="replace")
    assert done.returncode == 0 and "Missing character" not in done.stdout, done.stdout[-2000:]
    return pdf_pages(folder / "test.pdf")


def pdf_pages(path):
    return subprocess.check_output(["pdftotext", "-raw", path, "-"], text=True).split("\f")[:-1]


def test_latex_fragments_need_only_forest(awkward, tmp_path):
    body = "\n\n".join(awkward(command, "--format", "latex", "--limit", 60) for command in COMMANDS)
    text = " ".join(pages_of("\\documentclass{article}\\usepackage{forest}\\begin{document}\n"
                             + body + "\\end{document}\n", tmp_path))
    assert "Parse tree" in text and "FOLLOW" in text


@pytest.mark.parametrize("command", ["trace", "tree", "table"])
def test_standalone_latex_keeps_symbols_as_text(awkward, tmp_path, command):
    text = " ".join(pages_of(awkward(command, "--format", "latex", "--standalone"), tmp_path))
    assert_all_symbols_in(text, [s for s in SYMBOLS if s not in "Ж猫"] + ["[U+732B]"])


def test_beamer_takes_any_symbol(awkward, tmp_path):
    body = "".join(awkward(command, "--format", "beamer", "--limit", 4) for command in COMMANDS)
    pages = pages_of("\\documentclass{beamer}\\usepackage{forest}\\begin{document}\n"
                     + body + "\\end{document}\n", tmp_path)
    assert "Steps of lr1" in pages[0] and "How FOLLOW grows" in pages[-1]


def test_beamer_reveals_a_step_at_a_time(parsebench, tmp_path):
    slides = ["--format", "beamer", "--standalone"]
    pages = pages_of(parsebench("trace", *SENTENCE, "--engine", "ll1", *slides).stdout, tmp_path)
    assert [len(re.findall("predict|match|accept", page)) for page in pages] == list(range(1, 14))
    pages = pages_of(parsebench("tree", *SENTENCE, *slides).stdout, tmp_path)
    assert [len(page.removeprefix("Parse tree").split()) for page in pages] == [
        1, 5, 7, 8, 9, 11, 12]


def test_a_long_trace_takes_several_pages(parsebench, tmp_path):
    source = parsebench("trace", "json", "--text", "[" + "1," * 900 + "1]", "--engine", "lr1",
                        "--format", "latex", "--standalone").stdout
    pages = pages_of(source, tmp_path)
    assert len(pages) > 20 and "Cut after 1000 of" in pages[-1]


@pytest.mark.parametrize("command", COMMANDS)
def test_graphviz_keeps_symbols_as_text(awkward, command):
    svg = subprocess.run(["dot", "-Tsvg"], input=awkward(command, "--format", "dot"),
                         capture_output=True, encoding="utf-8", check=True)
    assert svg.stderr == ""
    assert_all_symbols_in(" ".join(ElementTree.fromstring(svg.stdout).itertext()))


@pytest.mark.parametrize("command", COMMANDS)
def test_graphviz_draws_every_punctuation_mark(parsebench, tmp_path, command):
    marks = list(string.punctuation)
    quoted = " ".join("'" + re.sub(r"(['\\])", r"\\\1", mark) + "'" for mark in marks)
    (tmp_path / "g.grammar").write_text(f"S -> A S | ε\nA -> {quoted.replace(' ', ' | ')}\n")
    text = ["--text", " ".join(marks)] if command in COMMANDS[:3] else []
    svg = parsebench(command, "g.grammar", *text, "--format", "svg").stdout
    shown = " ".join(ElementTree.fromstring(svg).itertext())
    assert_all_symbols_in(shown.replace("'\\''", "'"), marks)


def test_the_extension_chooses_svg_or_pdf(parsebench, tmp_path):
    for name in ("tree.svg", "tree.pdf"):
        parsebench("tree", *SENTENCE, "--out", name)
    assert "Subject" in "".join(ElementTree.parse(tmp_path / "tree.svg").getroot().itertext())
    assert "Subject" in pdf_pages(tmp_path / "tree.pdf")[0]
    missing = parsebench("tree", *SENTENCE, "--format", "svg", env={"PATH": "/none"}, status=2)
    assert "graphviz" in missing.stderr


def test_a_large_automaton_is_drawn_in_part(parsebench):
    assert "Cut after 50 of" in parsebench("automaton", "pl0", "--format", "svg").stdout


@pytest.mark.parametrize("command", [c for c in COMMANDS if c != "tree"])
def test_csv_and_markdown_are_well_formed(awkward, command):
    rows = list(csv.reader(io.StringIO(awkward(command, "--format", "csv"))))
    assert len({len(row) for row in rows}) == 1
    assert not [cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))]
    assert_all_symbols_in(" ".join(re.sub("^'(?=[-=+@])", "", c) for row in rows for c in row))

    markdown = awkward(command, "--format", "markdown")
    for table in re.findall(r"(?:^\|.*\n)+", re.sub(r"\\.", "", markdown), re.MULTILINE):
        assert len({line.count("|") for line in table.splitlines()}) == 1
        assert not re.search(r"[<$&_\[]", re.sub("</?(ins|b)>", "", table))
    assert_all_symbols_in(re.sub(r"\\(.)", r"\1", re.sub("</?ins>", "", markdown)))


# Performs each action, a key or the id of a control, and records what each parser then shows.
DRIVER = """<script>
const seen = [];
const texts = (root, selector) => [...root.querySelectorAll(selector)].map((e) => e.textContent);
const inView = (cell) => {
  const {left, right, top, bottom} = cell.getBoundingClientRect();
  return document.elementFromPoint((left + right) / 2, (top + bottom) / 2) === cell;
};
for (const action of ACTIONS) {
  if (action[0] === '#') document.querySelector(action).click();
  else document.body.dispatchEvent(new KeyboardEvent('keydown', {key: action, bubbles: true}));
  seen.push([...document.querySelectorAll('main .parser')].map((panel) => ({
    action: texts(panel, '.action')[0], tree: texts(panel, '.node').sort(),
    token: texts(panel, '.input .current')[0], stack: texts(panel, '.stack span'),
    lit: texts(panel, '.table .lit'), visible: [...panel.querySelectorAll('td.lit')].every(inView),
    size: parseFloat(getComputedStyle(panel.querySelector('.action')).fontSize),
  })));
}
document.body.textContent = JSON.stringify(seen);
</script>"""


def drive(page, actions, folder):
    path = folder / "driven.html"
    path.write_text(page + DRIVER.replace("ACTIONS", json.dumps(actions)), "utf-8")
    dom = subprocess.run(
        ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         f"--user-data-dir={folder / 'profile'}", *(["--no-sandbox"] if os.geteuid() == 0 else []),
         "--window-size=1920,1080", "--dump-dom", path.as_uri()],
        capture_output=True, encoding="utf-8", check=True, timeout=300).stdout
    return json.loads(html.unescape(re.search("<body[^>]*>(.*)</body>", dom, re.DOTALL)[1]))


def test_the_page_steps_both_parsers(parsebench, tmp_path):
    page = parsebench("trace", *SENTENCE, "--engine", "ll1,lr1", "--format", "html").stdout
    assert not re.search(r"https?:|\bsrc=|\bhref=", page)
    jumps = ["#back", "#first", "#next", "End", "Home"]
    seen = drive(page, ["ArrowLeft", *["ArrowRight"] * 13, *jumps, "s", *["#next"] * 20], tmp_path)
    ll, lr = seen[0]
    assert ll["tree"] == [".", "Object", "Sentence", "Subject", "Verb"] and lr["tree"] == ["the"]
    assert (ll["lit"], lr["lit"]) == (["the", "Sentence", "1"], ["the", "0", "s5"])
    assert ll["size"] >= 32
    ll, lr = seen[2]
    assert (ll["action"], ll["stack"]) == ("match the", ["$", ".", "Object", "Verb", "Noun", "the"])
    assert (lr["action"], lr["tree"]) == ("reduce Noun → cat", ["Noun", "cat", "the"])
    assert (lr["lit"][0], lr["lit"][2]) == ("sees", "r6")
    ll, lr = seen[12]
    assert ll["action"] == lr["action"] == "accept"
    assert ll["tree"] == lr["tree"] and len(ll["tree"]) == 12
    assert seen[13:19] == [seen[12], seen[11], seen[0], seen[1], seen[12], seen[0]]
    assert all(parser["visible"] for frame in seen for parser in frame)
    assert any(ll["token"] != lr["token"] for ll, lr in seen[:13])
    assert all(ll["token"] == lr["token"] for ll, lr in seen[19:]) and seen[-1] == seen[12]


def test_the_page_keeps_symbols_as_text(awkward, tmp_path):
    [[parser]] = drive(awkward("trace", "--format", "html"), ["End"], tmp_path)
    assert_all_symbols_in(" ".join(parser["tree"]))


def test_the_page_shows_backtracking_mirrors_and_more_lookahead(parsebench, tmp_path):
    (tmp_path / "g.grammar").write_text("S -> c A d\nA -> a b | a\n")
    page = parsebench("trace", "g.grammar", "--text", "c a d", "--engine", "backtrack,rl1,llk",
                      "--format", "html").stdout
    seen = drive(page, ["Home"] + ["ArrowRight"] * 8, tmp_path)
    assert ["b" in frame[0]["tree"] for frame in seen] == [False] * 2 + [True] * 3 + [False] * 4
    assert seen[0][1]["tree"] == ["d"]
    assert (seen[2][2]["action"], seen[2][2]["lit"][-1]) == ("predict A → a", "3")
    assert [parser["tree"] for parser in seen[-1]] == [["A", "S", "a", "c", "d"]] * 3
