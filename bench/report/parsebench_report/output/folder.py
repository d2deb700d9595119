"""Writes the output folder. Each file is written atomically, and report.html comes last."""

import dataclasses
import json
import os
import re
from pathlib import Path

from ..document import Block, Chart, Document, Findings, Table
from ..drawing.figure import draw_all
from ..fields import ReportError, printable
from .page import as_html
from .tables import as_csv, as_latex, as_markdown, markdown_text

_LONGEST_NAME = 60


def _write(path: Path, content: str | bytes) -> None:
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(content.encode() if isinstance(content, str) else content)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise ReportError(printable(f"{path}: error: cannot write it: {error.strerror}")) from error


def _with_file_names(document: Document) -> Document:
    """Makes names distinct, and safe for any file system and for LaTeX's \\input."""
    taken: set[tuple[type, str]] = set()

    def renamed(block: Block) -> Block:
        if not isinstance(block, (Chart, Table)):
            return block
        stem = re.sub("[^a-z0-9]+", "-", block.name.lower())[:_LONGEST_NAME].strip("-") or "unnamed"
        name, copy = stem, 1
        while (type(block), name) in taken:
            copy += 1
            name = f"{stem}-{copy}"
        taken.add((type(block), name))
        return dataclasses.replace(block, name=name)

    return dataclasses.replace(document, sections=[
        dataclasses.replace(section, blocks=[renamed(block) for block in section.blocks])
        for section in document.sections])


def _findings_page(document: Document) -> str:
    """The first section, as Markdown."""
    parts = [f"# {markdown_text(document.title)}", markdown_text(document.subtitle)]
    for block in document.sections[0].blocks:
        if isinstance(block, Findings):
            parts += ["\\\n".join([f"**{markdown_text(finding.topic)}**",
                                  *map(markdown_text, finding.text.splitlines())])
                      for finding in block.items]
        elif isinstance(block, Chart):
            parts.append(f"![{markdown_text(block.title)}](plots/slides/{block.name}.svg)")
        elif isinstance(block, Table):
            parts.append(as_markdown(block).rstrip())
        else:
            parts.append(markdown_text(block))
    return "\n\n".join(filter(None, parts)) + "\n"


def write_folder(document: Document, folder: Path) -> None:
    document = _with_file_names(document)
    blocks = [block for section in document.sections for block in section.blocks]
    for table in blocks:
        if isinstance(table, Table):
            for extension, convert in (("tex", as_latex), ("md", as_markdown), ("csv", as_csv)):
                _write(folder / "tables" / f"{table.name}.{extension}", convert(table))

    pictures = {}
    for chart, style, files in draw_all([block for block in blocks if isinstance(block, Chart)]):
        for extension, content in files.items():
            _write(folder / "plots" / style / f"{chart.name}.{extension}", content)
        if style == "slides":
            pictures[chart.name] = files["svg"]

    findings = [dataclasses.asdict(finding) for finding in document.findings]
    _write(folder / "findings.json", json.dumps(findings, indent=1, ensure_ascii=False) + "\n")
    _write(folder / "findings.md", _findings_page(document))
    _write(folder / "report.html", as_html(document, pictures))
