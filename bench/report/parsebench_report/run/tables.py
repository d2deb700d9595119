"""The tables of a run."""

from .. import wording
from ..conditions import role_title, status_title, subject_title
from ..document import Column, Entry, Quantity, Table
from ..estimate import Estimate
from ..results import Cell, Subject
from .standings import Standings

_BRACKETS = "Ranges are 95% intervals."
_CELL_COLUMNS = [
    Column("workload"), Column("engine"), Column("time", True, "ns"), Column("ns/token", True),
    Column("MB/s", True), Column("peak memory", True, "bytes"), Column("speed-up", True),
    Column("against"), Column("notes")]


def headline_table(standings: Standings) -> Table | None:
    if not standings.rankings:
        return None
    columns = [Column("engine"), Column("role")]
    ranked = [standings.ranked(ranking) for ranking in standings.rankings]
    notes = [f"Geometric means of speed-ups; above 1 is faster. {_BRACKETS}"]
    for ranking, speedups in zip(standings.rankings, ranked):
        workload, subjects = ranking.workload, ranking.subjects
        columns.append(Column(
            f"{workload}, against {standings.label(ranking.against, workload, subjects)}", True))
        notes.append(f"On {workload}: {wording.listed(map(subject_title, subjects))}.")
        for engine in speedups:
            replaced = sum(standings.is_replaced(subject, workload, engine) for subject in subjects)
            if replaced:
                notes.append(f"Its control stands in for {engine} on {replaced} of these.")
    rows = []
    for engine in dict.fromkeys(name for speedups in ranked for name in speedups):
        row: list[Entry] = [engine, role_title(standings.results, engine)]
        for speedups in ranked:
            row.append(Quantity(speedups[engine], wording.factor) if engine in speedups
                       else "not ranked")
        rows.append(row)
    return Table("headline", "Ranking", columns, rows, " ".join(notes))


def duel_table(standings: Standings) -> Table | None:
    rows: list[list[Entry]] = []
    for workload in standings.workloads:
        for duel in standings.duels():
            for subject in standings.common_ground(workload, duel.ll, duel.lr):
                speedup = standings.speedup(workload, duel.ll, duel.lr, [subject])
                rows.append([workload, duel.ll, duel.lr, subject_title(subject),
                             Quantity(speedup, wording.factor),
                             (wording.undecided(speedup), "LL", "LR")[speedup.side()]])
    columns = [Column("workload"), Column("LL"), Column("LR"), Column("input"),
               Column("speed of LL / LR", True), Column("faster")]
    return Table("ll-against-lr", "LL against LR on each input", columns, rows, _BRACKETS,
                 folded=len(rows) > 8) if rows else None


def _remarks(standings: Standings, cell: Cell, speedup: Estimate | None) -> str:
    engine = standings.results.engines[cell.engine]
    remarks = [] if cell.time and cell.status == "accepted" else [status_title(cell)]
    if engine.role in ("control", "yardstick"):
        remarks.append(role_title(standings.results, cell.engine))
    if standings.is_replaced(cell.subject, cell.workload, cell.engine):
        remarks.append("replaced by its control")
    if speedup and speedup.interval and speedup.side() == 0:
        remarks.append("no measurable difference")
    if cell.noisy:
        remarks.append("† noisy")
    return "; ".join(remarks)


def _cell_row(standings: Standings, cell: Cell, reference: Cell | None) -> list[Entry]:
    time = cell.time
    speedup = standings.cell_speedup(cell, reference) if time and reference else None
    return [
        cell.workload, cell.engine, Quantity(time, wording.duration) if time else "",
        Quantity(Estimate(time.value / cell.tokens)) if time and cell.tokens else "",
        Quantity(Estimate(1000 * cell.bytes / time.value)) if time and cell.bytes else "",
        Quantity(Estimate(cell.peak_bytes), wording.size)
        if time and cell.peak_bytes is not None else "",
        Quantity(speedup, wording.factor) if speedup else "",
        reference.engine if speedup and reference else "", _remarks(standings, cell, speedup)]


def input_table(standings: Standings, subject: Subject) -> Table:
    rows = []
    for workload in standings.workloads:
        reference = standings.reference(subject, workload)
        rows += [_cell_row(standings, cell, reference)
                 for cell in standings.cells(subject, workload)]
    note = f"Times are medians for one pass over the whole input. {_BRACKETS}"
    for entry in standings.results.inputs:
        if entry.subject == subject:
            note += (f" The input has {wording.counted(entry.tokens, 'token')} in "
                     f"{wording.size(entry.bytes)}{': a small corpus' if entry.small else ''}.")
    return Table(f"speed-{subject.grammar[-20:]}-{subject.input[-32:]}",
                 f"All figures for {subject_title(subject)}", _CELL_COLUMNS, rows, note,
                 folded=len(standings.subjects) > 2)


def unranked_table(standings: Standings) -> Table | None:
    rows: list[list[Entry]] = []
    for ranking in standings.results.rankings:
        rows += [[ranking.workload, engine, reason] for engine, reason in ranking.left_out.items()]
        complete = standings.common_ground(ranking.workload, *ranking.engines)
        rows += [[ranking.workload, subject_title(subject),
                  "small corpus" if subject in complete else "not every ranked engine has a time"]
                 for subject in standings.subjects
                 if subject not in ranking.subjects and standings.cells(subject, ranking.workload)]
    return Table("unranked", "Engines and inputs outside the ranking",
                 [Column("workload"), Column("left out"), Column("reason")], rows) if rows else None
