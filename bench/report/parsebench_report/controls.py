"""Guards against straw men: a control that is much faster than its baseline takes its place."""

from dataclasses import dataclass

from . import wording
from .conditions import subject_title
from .document import Finding
from .estimate import Estimate, paired, typical
from .results import Cell, Results


@dataclass(frozen=True)
class ControlCheck:
    control: Cell
    baseline: Cell
    speedup: Estimate
    tolerance: float

    @property
    def replaces(self) -> bool:
        return self.speedup.value > self.tolerance


def check_controls(results: Results) -> list[ControlCheck]:
    timed = {(cell.subject, cell.workload, cell.engine): cell
             for cell in results.cells if cell.time and cell.workload != "build"}
    checks = []
    for (subject, workload, name), control in timed.items():
        engine = results.engines[name]
        baseline = timed.get((subject, workload, engine.stands_for))
        if engine.role == "control" and baseline:
            speedup = results.speedups.get((subject, workload, name, engine.stands_for))
            checks.append(ControlCheck(
                control, baseline, speedup or typical([paired(baseline.samples, control.samples)]),
                results.control_tolerance))
    return checks


def control_findings(checks: list[ControlCheck]) -> list[Finding]:
    groups: dict[tuple[str, str], list[ControlCheck]] = {}
    for check in checks:
        groups.setdefault((check.control.engine, check.baseline.engine), []).append(check)
    findings = []
    for (control, baseline), group in groups.items():
        tolerance = group[0].tolerance
        replacing = [check for check in group if check.replaces]
        if replacing:
            places = wording.listed((
                f"{subject_title(check.control.subject)} at {wording.factor(check.speedup.value)} "
                f"on {check.control.workload}"
                for check in replacing), most=6)
            text = (f"{control}, directly written for its grammar, is more than {tolerance} times "
                    f"as fast as the generated {baseline}: {places}. There the control is shown "
                    f"in place of {baseline} in figures and means.")
        else:
            best = max(check.speedup.value for check in group)
            text = (f"{control}, directly written for its grammar, runs at no more than "
                    f"{wording.number(best)} times the speed of the generated {baseline}. That is "
                    f"within the tolerance of {tolerance}, so {baseline} stands.")
        findings.append(Finding(f"Is {baseline} a straw man?", text,
                                "replaced" if replacing else "stands"))
    return findings
