"""The document as one HTML page that needs no other file, no network and no script."""

import base64
import re
from collections.abc import Mapping
from html import escape
from importlib import resources
from string import Template

from ..document import Block, Chart, Column, Document, Entry, Findings, Table
from .tables import interval_text

_LONG_TEXT = 28  # a longer text wraps in its cell


def _sentences(text: str) -> str:
    """Keeps each range of numbers on one line."""
    return re.sub(r"\d[\d.,]*–[\d.,]*\d", r"<span>\g<0></span>", escape(text))


def _findings(findings: Findings) -> str:
    items = "".join(
        f"<div><dt>{escape(finding.topic)}</dt><dd>{_sentences(finding.text)}</dd></div>\n"
        for finding in findings.items)
    return f'<dl class="{findings.tone}">\n{items}</dl>' if items else ""


def _figure(chart: Chart, svg: bytes) -> str:
    return (f'<figure><img alt="{escape(chart.title)}" '
            f'src="data:image/svg+xml;base64,{base64.b64encode(svg).decode()}">\n'
            f"<figcaption>{escape(chart.caption)} "
            f"<code>plots/{{paper,slides}}/{chart.name}.{{pdf,svg,png}}</code></figcaption>"
            "</figure>")


def _entry(entry: Entry, column: Column) -> str:
    if isinstance(entry, str):
        kind = "number" if column.numeric else "long" if len(entry) > _LONG_TEXT else "short"
        return f'<td class="{kind}">{escape(entry)}</td>'
    return (f'<td class="number">{escape(entry.text)}'
            f"<small>{escape(interval_text(entry))}</small></td>")


def _table(table: Table) -> str:
    heading = "".join(
        f'<th class="{"number" if column.numeric else "short"}">{escape(column.title)}</th>'
        for column in table.columns)
    rows = "".join(f"<tr>{''.join(map(_entry, row, table.columns))}</tr>\n" for row in table.rows)
    return (f"<details{'' if table.folded else ' open'}><summary>{escape(table.title)}</summary>\n"
            f'<div class="wide"><table><thead><tr>{heading}</tr></thead>\n'
            f"<tbody>\n{rows}</tbody></table></div>\n"
            f'<p class="note">{escape(table.note)} '
            f"<code>tables/{table.name}.{{tex,md,csv}}</code></p></details>")


def _block(block: Block, pictures: Mapping[str, bytes]) -> str:
    if isinstance(block, Findings):
        return _findings(block)
    if isinstance(block, Chart):
        return _figure(block, pictures[block.name])
    if isinstance(block, Table):
        return _table(block)
    return f"<p>{escape(block)}</p>"


def as_html(document: Document, pictures: Mapping[str, bytes]) -> str:
    """`pictures` holds the SVG of each chart, by name."""
    links, sections = [], []
    for number, section in enumerate(document.sections, 1):
        title = escape(section.title)
        blocks = "\n".join(_block(block, pictures) for block in section.blocks)
        links.append(f'<a href="#section-{number}">{title}</a>')
        sections.append(f'<section id="section-{number}"><h2>{title}</h2>\n{blocks}</section>')
    template = resources.files(__package__).joinpath("page.html.in").read_text(encoding="utf-8")
    return Template(template).substitute(
        title=escape(document.title), subtitle=escape(document.subtitle),
        links="\n".join(links), sections="\n".join(sections))
