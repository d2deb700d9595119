"""Puts a run's findings, figures and tables in order."""

from .. import conditions, wording
from ..document import Block, Document, Findings, Section
from ..results import Results
from . import charts, tables
from .findings import further_findings, main_findings
from .standings import Standings


def _each_input(standings: Standings) -> list[Block | None]:
    blocks: list[Block | None] = []
    if len(standings.subjects) > charts.MOST_INPUTS:
        blocks.append(f"Figures show the first {charts.MOST_INPUTS} inputs; tables and means "
                      f"cover all {len(standings.subjects)}.")
    for index, subject in enumerate(standings.subjects):
        if index < charts.MOST_INPUTS:
            blocks.append(charts.input_chart(standings, subject))
        blocks.append(tables.input_table(standings, subject))
    return blocks


def run_report(results: Results) -> Document:
    standings = Standings(results)
    alerts, cautions = conditions.alerts(results), conditions.cautions(results)
    main, further = main_findings(standings), further_findings(standings)
    contents: dict[str, list[Block | None]] = {
        "Findings": [alerts, Findings(main), cautions, charts.headline_chart(standings),
                     Findings(further), tables.headline_table(standings)],
        "LL against LR": [charts.duel_chart(standings), tables.duel_table(standings)],
        "Each input": _each_input(standings),
        "Memory": [charts.memory_chart(standings)],
        "What was left out": [*conditions.missing_cells(results), tables.unranked_table(standings)],
    }
    sections = [Section(title, [block for block in blocks if block])
                for title, blocks in contents.items() if any(blocks)]
    grammars = dict.fromkeys(subject.grammar for subject in standings.subjects)
    return Document(f"parsebench: {wording.listed(grammars, most=4) or 'no results'}",
                    conditions.subtitle(results), sections + conditions.closing_sections(results),
                    [*alerts.items, *main, *further, *cautions.items])
