"""The files that a report leaves, and the layout of its figures."""

import csv
import itertools
import random
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from made_up import NS_PER_TOKEN, run, study
from parsebench_report.document import Axis, Chart, Series
from parsebench_report.drawing import looks
from parsebench_report.drawing.figure import draw
from parsebench_report.drawing.scales import scale_for
from parsebench_report.fields import ReportError
from parsebench_report.output.page import as_html
from reporting import ROOT, blocks_of, command, document_of, saved, shipped_experiments

ODD_ENGINES = ["=1+1", r"$\frac{$", "[a]|*b_#%&~^", "<script>x</script>", "é中\x1b--"]
ODD_INPUT = ("../../g\\input{x}", '"><img src=x>\n@x')


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.addresses, self.text = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def odd_report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("odd")
    costs = {**NS_PER_TOKEN, **dict.fromkeys(ODD_ENGINES, 3), "-stopped": "limit"}
    done = command(saved(run({ODD_INPUT: costs}), folder), folder / "out")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    return folder / "out"


def test_every_file_is_there_and_nothing_else(odd_report):
    plots = ("headline", "ll-against-lr", "memory", "speed-g-input-x-img-src-x-x")
    assert {path.relative_to(odd_report / "plots").as_posix()
            for path in (odd_report / "plots").glob("*/*")} == {
        f"{style}/{name}.{extension}" for style in ("paper", "slides") for name in plots
        for extension in ("pdf", "svg", "png")}
    assert {path.name for path in odd_report.iterdir()} == {
        "report.html", "findings.md", "findings.json", "plots", "tables"}
    for path in odd_report.glob("plots/*/*.svg"):
        assert ElementTree.parse(path).getroot().tag.endswith("svg")


def test_the_page_stands_alone_and_names_stay_text(odd_report):
    page = Page((odd_report / "report.html").read_text(encoding="utf-8"))
    assert page.addresses and all(link.startswith(("#", "data:")) for link in page.addresses)
    assert not page.tags & {"script", "link", "iframe"}
    assert all(name in page.text for name in [*ODD_ENGINES[:4], *ODD_INPUT])


def test_pdf_has_embedded_fonts_and_literal_text(odd_report):
    path = odd_report / "plots" / "paper" / "headline.pdf"
    fonts = subprocess.check_output(["pdffonts", path], text=True).splitlines()[2:]
    assert fonts and all("TrueType" in font and font.split()[-5] == "yes" for font in fonts)
    assert ODD_ENGINES[1] in subprocess.check_output(["pdftotext", path, "-"], text=True)


def test_csv_has_bare_numbers_and_no_formula(odd_report):
    for path in odd_report.glob("tables/*.csv"):
        with path.open(encoding="utf-8", newline="") as stream:
            rows = list(csv.reader(stream))
        assert len({len(row) for row in rows}) == 1
        assert not [field for row in rows for field in row if field.startswith(tuple("=+-@"))]
        if path.stem == "headline":
            assert ["rd", "written by this project", "10", "9.523809524", "10.5"] == rows[1][:5]


def test_markdown_keeps_its_columns(odd_report):
    text = (odd_report / "tables" / "headline.md").read_text(encoding="utf-8")
    rows = [line for line in text.splitlines() if line.startswith("|")]
    assert {row.replace("\\|", "").count("|") for row in rows} == {5}
    assert "<script" not in text.replace("\\<", "")


def test_latex_compiles(odd_report, tmp_path):
    tables = "\n\n".join(rf"\input{{{path}}}\clearpage" for path in odd_report.glob("tables/*.tex"))
    (tmp_path / "all.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs}\pdfpagewidth=60cm\begin{document}"
        + tables + r"\end{document}")
    done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"],
                          cwd=tmp_path, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout
    assert "<script>x</script>" in subprocess.check_output(
        ["pdftotext", tmp_path / "all.pdf", "-"], text=True)


def test_the_same_results_give_the_same_bytes(tmp_path):
    path = saved(run({("json", "a"): {"ll1": 1}}, ["tokens"]), tmp_path)
    assert [command(path, tmp_path / name).returncode for name in "ab"] == [0, 0]
    first, second = ({file.relative_to(tmp_path / name): file.read_bytes()
                      for file in (tmp_path / name).rglob("*.*")} for name in "ab")
    assert first == second


@pytest.mark.parametrize("content, message", [
    (None, "r.json: cannot read it"),
    (b'{"format": 1,\n oops', "r.json: parse error at line 2, column 2"),
    (b"\xff\x00\x01", "r.json: parse error at line 1"),
    (b"[" * 100000, "nests more than 64 deep"),
    (b"[]", "not a parsebench results file"),
    (b"{}", "not a parsebench results file"),
    (b'{"format": 2}', "has format 2, and this version reads format 1"),
    (b'{"format": 1}', 'it has no "cells"'),
    (b'{"format": 1, "cells": [{"median_ns": NaN}]}', "parse error at line 1, column 39")],
    ids=range(9))
def test_a_bad_file_gets_one_message_and_writes_nothing(parsebench, tmp_path, content, message):
    if content:
        (tmp_path / "r.json").write_bytes(content)
    errors = parsebench("report", "r.json", "--out", "out", status=2).stderr
    assert message in errors and errors.count("\n") == 1
    assert not (tmp_path / "out").exists()


def test_the_package_alone_refuses_a_file_that_lacks_statistics(tmp_path):
    done = command(ROOT / "tests/cli/results-format-1.json", tmp_path / "out")
    assert done.returncode == 2 and "draw it with `parsebench report`" in done.stderr


def test_a_folder_that_cannot_be_written(tmp_path):
    path = saved(run(), tmp_path)
    before, done = path.read_text(), command(path, path)
    assert done.returncode == 2 and "cannot write it" in done.stderr
    assert path.read_text() == before


def test_a_missing_library_names_its_package(tmp_path):
    done = command(saved(run(), tmp_path), tmp_path, options=["-S"])
    assert done.returncode == 2 and "python3-matplotlib" in done.stderr


def places_in(value):
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places_in(value[key])


@pytest.mark.parametrize("make", [
    lambda: run({("json", "a"): {"ll1": 4, "lr1": 5, "spirit-x3": 9, "spirit-x3-control": 2}}),
    lambda: study({"lookahead": shipped_experiments()["lookahead"]})], ids=["run", "study"])
def test_a_damaged_file_is_reported_or_refused(tmp_path, make):
    chance, outcomes = random.Random(1), set()
    for _ in range(100):
        results = make()
        parent, key = chance.choice(list(places_in(results)))
        parent[key] = chance.choice([None, 0, -1, 1e29, "", "x", [], {}, True, [0]])
        try:
            document = document_of(results, tmp_path)
            outcomes.add(bool(as_html(document, dict.fromkeys(blocks_of(document, Chart), b""))))
        except ReportError:
            outcomes.add(False)
        except subprocess.CalledProcessError as refusal:
            assert refusal.returncode == 2
            outcomes.add(False)
    assert outcomes == {True, False}


MANY = {f"engine-with-quite-a-long-name-number-{index}": 1.5 ** index for index in range(25)}
LAYOUTS = {
    "usual": lambda: run({("json", "a.json"): {**NS_PER_TOKEN, "lr1": "limit", "simdjson": 1}}),
    "one engine": lambda: run({("json", "a"): {"rd": 1}}),
    "nothing timed": lambda: run({("json", "a"): {"rd": "crashed"}}),
    "no cells": lambda: run({}),
    "25 engines": lambda: run({("g" * 300, "/long/path" * 30): {**MANY, "ll1": 1, "lr1": 1}}),
    "study": lambda: study(shipped_experiments()),
}


@pytest.mark.parametrize("style", [looks.PAPER, looks.SLIDES], ids=lambda style: style.name)
@pytest.mark.parametrize("case", LAYOUTS)
def test_no_label_is_clipped_or_covers_another(tmp_path, case, style):
    charts = blocks_of(document_of(LAYOUTS[case](), tmp_path), Chart)
    assert "headline" in charts
    for name, chart in charts.items():
        figure = draw(chart, style).figure
        renderer = FigureCanvasAgg(figure).get_renderer()
        boxes = [(text.get_text(), text.get_window_extent(renderer).padded(-1))
                 for text in figure.texts if text.get_text()]
        for text, box in boxes:
            assert all(figure.bbox.contains(*corner) for corner in box.corners()), (name, text)
        for (one, box), (other, other_box) in itertools.combinations(boxes, 2):
            assert not box.overlaps(other_box), (name, one, other)


def test_engines_can_be_told_apart_without_colour():
    shapes = [(look.marker, look.fill) for look in looks.ENGINE_LOOKS.values()]
    assert len(set(shapes)) == len(shapes)
    strangers = [looks.look_of(Series("", f"plug-in-{index}", index)) for index in range(200)]
    assert not {(look.marker, look.fill) for look in strangers} & set(shapes)
    assert strangers[5] == looks.look_of(Series("another label", "plug-in-5"))


@pytest.mark.parametrize("values", [[0.85, 1.2], [0.99, 1.01], [31, 33], [0.5, 40]])
@pytest.mark.parametrize("length", [70, 110, 400])
def test_a_narrow_logarithmic_axis_still_has_a_scale(values, length):
    assert len(scale_for(Axis("ratio", log=True), values).ticks(length, lambda label: 30)) >= 2
