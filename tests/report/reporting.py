"""Helpers that make a report from made-up results."""

import json
import os
import subprocess
import sys
from pathlib import Path

from parsebench_report.report import report_of
from parsebench_report.results import read_results

ROOT = Path(__file__).resolve().parents[2]


def shipped_experiments():
    return {path.stem: json.loads(path.read_text(encoding="utf-8"))
            for path in sorted((ROOT / "bench" / "experiments").glob("*.json"))}


def saved(results, folder):
    """The results as the program hands them to the report: with statistics and rankings."""
    raw, path = folder / "made-up.json", folder / "results.json"
    raw.write_text(json.dumps(results))
    subprocess.run([os.environ["PARSEBENCH"], "merge", raw, "--out", path, "--overwrite"],
                   check=True, capture_output=True)
    return path


def document_of(results, folder):
    return report_of(read_results(saved(results, folder)))


def findings_of(results, folder):
    return {finding.topic: finding for finding in document_of(results, folder).findings}


def blocks_of(document, kind):
    return {block.name: block for section in document.sections for block in section.blocks
            if isinstance(block, kind)}


def command(*arguments, options=()):
    return subprocess.run(
        [sys.executable, *options, "-m", "parsebench_report", *map(str, arguments)], text=True,
        capture_output=True, env={**os.environ, "PYTHONPATH": str(ROOT / "bench" / "report")})
