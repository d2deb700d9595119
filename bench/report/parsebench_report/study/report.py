"""Puts a study in order: all the answers first, then each experiment with its evidence."""

import dataclasses

from .. import conditions
from ..controls import check_controls, control_findings
from ..document import Block, Chart, Document, Finding, Findings, Section, Table
from ..results import Results
from .answers import answer_finding
from .claims import claim_blocks, claims_finding, try_claims
from .experiment import read_experiment
from .selection import Selection
from .views import Grid, chart_of, table_of

_HEADLINE = "headline"


def _evidence(selection: Selection) -> list[Block]:
    experiment = selection.experiment
    blocks: list[Block] = []
    views = [(view, True) for view in experiment.figures]
    for view, drawn in views + [(view, False) for view in experiment.tables]:
        grid = Grid(selection, view)
        made = [chart_of(grid) if drawn else None, table_of(grid, folded=drawn)]
        blocks += [block for block in made if block] or [
            f"This run has no measurements for “{view.title}”."]
    return blocks


def _experiment(selection: Selection) -> tuple[Finding, list[Finding], list[Block]]:
    """Its answer, its further findings, and its section."""
    experiment = selection.experiment
    findings = [answer_finding(selection, answer) for answer in experiment.answers]
    evidence = _evidence(selection)
    if tested := try_claims(selection):
        findings.insert(0, claims_finding(experiment.question, tested))
        evidence += claim_blocks(experiment.name, tested)
    main = [finding for finding in findings if finding.topic == experiment.question]
    further = [finding for finding in findings if finding not in main]
    answer = Finding(experiment.question,
                     "\n".join(dict.fromkeys(finding.text for finding in main))
                     or "See its figures and tables.",
                     " | ".join(finding.verdict for finding in main))
    method: list[Block] = [experiment.method] if experiment.method else []
    return answer, further, [Findings([answer, *further]), *method, *evidence]


def _take_headline(sections: list[list[Block]]) -> list[Block]:
    """Moves the figure named `headline` and its table out, or else copies the first figure."""
    blocks = [block for section in sections for block in section
              if isinstance(block, (Chart, Table))]
    named = [block for block in blocks if block.name == _HEADLINE][:2]
    if named and isinstance(named[0], Chart):
        for section in sections:
            section[:] = [block for block in section if block not in named]
        return list(named)
    charts = [block for block in blocks if isinstance(block, Chart)]
    return [dataclasses.replace(charts[0], name=_HEADLINE) if charts
            else Chart(_HEADLINE, "Nothing to draw", [], footnote="The report gives the reasons.")]


def study_report(results: Results) -> Document:
    experiments = sorted(map(read_experiment, results.root["experiments"].items()),
                         key=lambda experiment: experiment.order)
    parts = [_experiment(Selection(results, experiment)) for experiment in experiments]
    answers = [answer for answer, _, _ in parts]
    headline = _take_headline([blocks for _, _, blocks in parts])
    alerts, cautions = conditions.alerts(results), conditions.cautions(results)
    controls = control_findings(check_controls(results))

    sections = [Section("Findings", [alerts, Findings(answers), cautions, *headline])]
    sections += [Section(experiment.title, blocks)
                 for experiment, (_, _, blocks) in zip(experiments, parts)]
    if controls:
        sections.append(Section("Controls", [Findings(controls)]))
    if missing := conditions.missing_cells(results):
        sections.append(Section("What was left out", missing))
    further = [finding for _, findings, _ in parts for finding in findings]
    return Document("LL or LR? A study with parsebench", conditions.subtitle(results),
                    sections + conditions.closing_sections(results),
                    [*alerts.items, *answers, *further, *controls, *cautions.items])
