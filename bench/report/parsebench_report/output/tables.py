"""Writes a table as LaTeX (booktabs), Markdown or CSV, escaping the user's names in each."""

import csv
import io
import re
import unicodedata

from .. import wording
from ..document import Entry, Quantity, Table

# More columns of intervals than this do not fit a printed page; CSV always has them.
_MOST_INTERVAL_COLUMNS = 4
_LONG_TEXT = 48

_LATEX = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r'\texttt{"}',
    "`": r"\`{}", "[": "{[}", "]": "{]}", "*": "{*}", "×": r"$\times$", "–": "--", "—": "---",
    "µ": r"$\mu$", "†": r"\dag{}", "‡": r"\ddag{}", "…": r"\dots{}", "→": r"$\rightarrow$",
    "←": r"$\leftarrow$", "“": "``", "”": "''", "‘": "`", "’": "'", "·": r"$\cdot$",
    "ε": r"$\varepsilon$", "ß": r"\ss{}", "ø": r"\o{}", "æ": r"\ae{}", "ł": r"\l{}",
}
_LATEX_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030c\u0327",
                          "`'^~=u.\"rvc"))


def interval_text(quantity: Quantity) -> str:
    if not quantity.estimate.interval:
        return ""
    if quantity.show is wording.factor:
        return wording.ratio_span(quantity.estimate)
    return wording.span(quantity.estimate, quantity.show)


def _interval_columns(table: Table) -> list[bool]:
    return [any(isinstance(entry, Quantity) and entry.estimate.interval is not None
                for entry in (row[index] for row in table.rows))
            for index in range(len(table.columns))]


def _printed(table: Table) -> list[list[str]]:
    """The heading and the rows, each entry on one line."""
    with_intervals = sum(_interval_columns(table)) <= _MOST_INTERVAL_COLUMNS

    def text(entry: Entry) -> str:
        if isinstance(entry, str):
            return " ".join(entry.split())
        interval = interval_text(entry) if with_intervals else ""
        return entry.text + (f" ({interval})" if interval else "")

    return [[text(entry) for entry in row]
            for row in [[column.title for column in table.columns], *table.rows]]


def _latex_character(character: str) -> str:
    if character in _LATEX or character.isascii():
        return _LATEX.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and len(marks) == 1 and marks[0] in _LATEX_ACCENTS:
        return f"\\{_LATEX_ACCENTS[marks[0]]}{{{letter}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"  # pdfLaTeX stops at a character it has no glyph for


def latex_text(text: str) -> str:
    pieces = re.split("(?<=-)(?=-)", " ".join(text.split()))  # or `--` would become a dash
    return "{}".join("".join(map(_latex_character, piece)) for piece in pieces)


def as_latex(table: Table) -> str:
    printed = _printed(table)
    alignment = "".join(
        "r" if column.numeric
        else "p{0.35\\linewidth}" if any(len(row[index]) > _LONG_TEXT for row in printed) else "l"
        for index, column in enumerate(table.columns))
    heading, *rows = [" & ".join(map(latex_text, row)) + r" \\" for row in printed]
    comments = [f"% {latex_text(text)}" for text in (table.title, table.note) if text]
    return "\n".join([
        *comments, r"% Needs \usepackage{booktabs}.", rf"\begin{{tabular}}{{{alignment}}}",
        r"\toprule", heading, r"\midrule", *rows, r"\bottomrule", r"\end{tabular}", ""])


def markdown_text(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$#@]|:(?=//)|(?<=www)\.", r"\\\g<0>", " ".join(text.split()))


def as_markdown(table: Table) -> str:
    heading, *rows = [[markdown_text(text) for text in row] for row in _printed(table)]
    rule = ["---:" if column.numeric else "---" for column in table.columns]
    lines = [f"| {' | '.join(row)} |" for row in [heading, rule, *rows]]
    return "\n".join(lines + (["", markdown_text(table.note)] if table.note else [])) + "\n"


def _csv_text(text: str) -> str:
    """A spreadsheet takes a field that starts with one of `=+-@` for a formula."""
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def as_csv(table: Table) -> str:
    """Bare numbers in one unit; the ends of an interval get columns of their own."""
    widths = [3 if has_intervals else 1 for has_intervals in _interval_columns(table)]

    def fields(entry: Entry, width: int) -> list[str]:
        if isinstance(entry, str):
            return [_csv_text(entry), "", ""][:width]
        numbers = [entry.estimate.value, *(entry.estimate.interval or ())]
        return [*(f"{number:.10g}" for number in numbers), "", ""][:width]

    titles = [column.title + (f" ({column.unit})" if column.unit else "")
              for column in table.columns]
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(_csv_text(title + suffix) for title, width in zip(titles, widths)
                    for suffix in ("", " low", " high")[:width])
    for row in table.rows:
        writer.writerow(text for entry, width in zip(row, widths) for text in fields(entry, width))
    return stream.getvalue()
