"""The figures of a run."""

import dataclasses
from collections.abc import Sequence

from .. import wording
from ..conditions import status_title, subject_title
from ..document import Axis, Chart, Dot, DotPanel, Row, Series
from ..estimate import Estimate
from ..results import Cell, Ranking, Subject
from .standings import Standings

MOST_INPUTS = 16  # further inputs are in the tables only

_FLAGS = {"†": "† Noisy.", "‡": "‡ Yardstick: does different work, not ranked."}
_DUEL_AXIS = Axis("speed of LL / LR; above 1, LL is faster", wording.factor, log=True, reference=1)


def _footnote(standings: Standings, panels: Sequence[DotPanel], subjects: Sequence[Subject],
              lead: str = "") -> str:
    rows = [row for panel in panels for row in panel.rows]
    dots = [dot for row in rows for dot in row.dots]
    printed = "".join([row.label for row in rows] + [dot.note for dot in dots])
    notes = [lead]
    if any(dot.estimate and dot.estimate.interval for dot in dots):
        notes.append(wording.WHISKERS)
    notes += [meaning for flag, meaning in _FLAGS.items() if flag in printed]
    small = [subject for subject in subjects if subject in standings.results.small_subjects]
    if small:
        which = wording.listed(map(subject_title, small), 4) if len(subjects) > 1 else "it"
        notes.append(f"Small corpus: the branch predictor may have learnt {which}.")
    if standings.results.quick:
        notes.append("Quick run.")
    return " ".join(filter(None, notes))


def _engine_row(standings: Standings, engine: str, label: str, estimate: Estimate | None,
                note: str, spread: Sequence[float] = ()) -> Row:
    apart = standings.results.role(engine) == "yardstick"
    return Row(label + (" ‡" if apart else ""),
               [Dot(Series(label, engine), estimate, note, spread)], apart)


def _flagged(text: str, *cells: Cell | None) -> str:
    return "† " + text if any(cell and cell.noisy for cell in cells) else text


def _ranking_panel(standings: Standings, ranking: Ranking) -> DotPanel:
    workload, against, subjects = ranking.workload, ranking.against, ranking.subjects
    yardsticks = [name for name in standings.with_role("yardstick")
                  if standings.covers(ranking, name)]
    rows = []
    for engine in [*standings.ranked(ranking), *yardsticks]:
        speedup = standings.speedup(workload, engine, against, subjects)
        spread = [standings.speedup(workload, engine, against, [subject]).value
                  for subject in subjects] if len(subjects) > 1 else []
        label = standings.label(engine, workload, subjects)
        cells = [standings.shown(subject, workload, engine) for subject in subjects]
        rows.append(_engine_row(
            standings, label if label in standings.results.engines else engine, label, speedup,
            _flagged(wording.factor(speedup.value), *cells), spread))
    title = wording.workload_title(workload)
    if len(standings.subjects) > 1:
        title += f", {wording.counted(len(subjects), 'input')}"
    return DotPanel(title, Axis(
        f"speed relative to {standings.label(against, workload, subjects)} (log scale)",
        wording.factor, log=True, reference=1), rows)


def headline_chart(standings: Standings) -> Chart:
    """The ranking; failing that, the first input that was timed."""
    if not standings.rankings:
        for subject in standings.subjects:
            if chart := input_chart(standings, subject):
                return dataclasses.replace(chart, name="headline")
        return Chart("headline", "Nothing was timed", [], footnote="The report gives the reasons.")
    panels = [_ranking_panel(standings, ranking) for ranking in standings.rankings]
    subjects = list(dict.fromkeys(
        subject for ranking in standings.rankings for subject in ranking.subjects))
    several = len(subjects) > 1
    return Chart(
        "headline", "Which parser is fastest" + ("?" if several else
                                                 f" on {subject_title(subjects[0])}?"),
        panels, caption="Further right is faster.",
        footnote=_footnote(standings, panels, subjects,
                           "Geometric means; small dots are single inputs." if several else ""))


def duel_chart(standings: Standings) -> Chart | None:
    duels = standings.duels()
    legend = [Series(f"{duel.title.lower()}: {duel.ll} / {duel.lr}", index=index)
              for index, duel in enumerate(duels)]
    grounds = {(workload, duel): standings.common_ground(workload, duel.ll, duel.lr)
               for workload in standings.workloads for duel in duels}
    subjects = [subject for subject in standings.subjects
                if any(subject in ground for ground in grounds.values())]
    if not subjects:
        return None

    def row(workload: str, label: str, over: Sequence[Subject], apart: bool = False) -> Row:
        dots = []
        for duel, series in zip(duels, legend):
            ground = standings.for_mean(
                [subject for subject in over if subject in grounds[workload, duel]])
            speedup = standings.speedup(workload, duel.ll, duel.lr, ground) if ground else None
            cells = [standings.shown(subject, workload, engine)
                     for subject in ground for engine in (duel.ll, duel.lr)]
            dots.append(Dot(series, speedup, _flagged(wording.factor(speedup.value), *cells)
                            if speedup else "no time"))
        return Row(label, dots, apart)

    panels = []
    for workload in standings.workloads:
        rows = [row(workload, subject_title(subject), [subject])
                for subject in subjects[:MOST_INPUTS]]
        if len(subjects) > 1:
            rows.append(row(workload, "geometric mean", subjects, apart=True))
        if any(grounds[workload, duel] for duel in duels):
            panels.append(DotPanel(wording.workload_title(workload), _DUEL_AXIS, rows))
    return Chart("ll-against-lr", "LL against LR, like for like", panels, legend,
                 _footnote(standings, panels, subjects),
                 "A whisker that crosses the line at 1 means no measurable difference.")


def _throughput(cell: Cell) -> Estimate | None:
    amount = cell.tokens if cell.workload == "tokens" else cell.bytes
    return cell.time.inverse().times(1000 * amount) if cell.time and amount else None


def _input_panel(standings: Standings, subject: Subject, workload: str) -> DotPanel | None:
    cells = [cell for cell in standings.cells(subject, workload)
             if not standings.is_replaced(subject, workload, cell.engine)
             and (cell.status != "not_applicable"
                  or standings.results.role(cell.engine) not in ("control", "yardstick"))]
    if not any(cell.time for cell in cells):
        return None
    by_throughput = workload != "build" and all(_throughput(cell) for cell in cells if cell.time)
    if by_throughput:
        unit = "million tokens per second" if workload == "tokens" else "MB per second"
        axis = Axis(f"throughput ({unit})")
    else:
        axis = Axis("time (log scale)", wording.duration, log=True)
    rows = []
    for cell in cells:
        estimate = _throughput(cell) if by_throughput else cell.time
        note = _flagged(axis.show(estimate.value), cell) if estimate else status_title(cell)
        rows.append(_engine_row(standings, cell.engine, cell.engine, estimate, note))
    return DotPanel(wording.workload_title(workload), axis, rows)


def input_chart(standings: Standings, subject: Subject) -> Chart | None:
    panels = [panel for workload in standings.workloads
              if (panel := _input_panel(standings, subject, workload))]
    if not panels:
        return None
    return Chart(f"speed-{subject.grammar[-20:]}-{subject.input[-32:]}",
                 f"Speed on {subject_title(subject)}", panels,
                 footnote=_footnote(standings, panels, [subject]))


def memory_chart(standings: Standings) -> Chart | None:
    """For each workload, on the largest of the inputs that most engines ran."""
    panels = []
    for workload in standings.workloads:
        measured = [[(cell, cell.peak_bytes) for cell in standings.cells(subject, workload)
                     if cell.time and cell.peak_bytes is not None]
                    for subject in standings.subjects]
        peaks = max(measured, key=lambda found: (len(found), found[0][0].bytes if found else 0))
        rows = [_engine_row(standings, cell.engine, cell.engine, Estimate(peak), wording.size(peak))
                for cell, peak in sorted(peaks, key=lambda pair: pair[1])]
        if rows:
            panels.append(DotPanel(
                f"{workload}, {subject_title(peaks[0][0].subject)}",
                Axis("peak memory (log scale)", wording.size, log=True),
                sorted(rows, key=lambda row: row.apart)))
    if not panels:
        return None
    return Chart("memory", "Peak memory", panels, footnote=_footnote(standings, panels, []),
                 caption="On the largest of the inputs that most engines ran; "
                         "the tables give the others.")
