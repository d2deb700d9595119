"""The cells of a run, arranged for comparison, with controls in the places they have taken."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..controls import check_controls
from ..estimate import Estimate, paired, typical
from ..results import Cell, Ranking, Results, Subject

UNRANKED_ROLES = ("control", "yardstick")
# The engines that best stand for each side, where the run has them.
_FIRST_CHOICE = ("ll1", "lr1", "rd", "lr-direct", "lalr1", "slr1", "llk", "lrk")


@dataclass(frozen=True)
class Duel:
    """An LL engine and the LR engine of the same style."""

    title: str
    ll: str
    lr: str


class Standings:
    def __init__(self, results: Results) -> None:
        self.results = results
        self.controls = check_controls(results)
        self._stand_ins = {
            (check.baseline.subject, check.baseline.workload, check.baseline.engine): check.control
            for check in self.controls if check.replaces}
        self._cells: dict[tuple[Subject, str], dict[str, Cell]] = {}
        for cell in results.cells:
            self._cells.setdefault((cell.subject, cell.workload), {})[cell.engine] = cell
        self.subjects = list(dict.fromkeys(cell.subject for cell in results.cells))
        self.workloads = list(dict.fromkeys(cell.workload for cell in results.cells))
        self.rankings = [ranking for ranking in results.rankings if len(self.ranked(ranking)) > 1]

    def cells(self, subject: Subject, workload: str) -> list[Cell]:
        """Fastest first, then those without a time, then yardsticks."""
        return sorted(self._cells.get((subject, workload), {}).values(), key=lambda cell: (
            self.results.role(cell.engine) == "yardstick", not cell.time,
            cell.time.value if cell.time else 0))

    def shown(self, subject: Subject, workload: str, engine: str) -> Cell | None:
        """The timed cell that counts for `engine`: its own, or its control's."""
        cell = (self._stand_ins.get((subject, workload, engine))
                or self._cells.get((subject, workload), {}).get(engine))
        return cell if cell and cell.time else None

    def is_replaced(self, subject: Subject, workload: str, engine: str) -> bool:
        return (subject, workload, engine) in self._stand_ins

    def common_ground(self, workload: str, *engines: str) -> list[Subject]:
        return [subject for subject in self.subjects
                if all(self.shown(subject, workload, engine) for engine in engines)]

    def for_mean(self, subjects: Sequence[Subject]) -> list[Subject]:
        """Small corpora count only if there is no other."""
        return [subject for subject in subjects
                if subject not in self.results.small_subjects] or list(subjects)

    def label(self, engine: str, workload: str, subjects: Sequence[Subject]) -> str:
        """The name of what was really measured."""
        names = {cell.engine for subject in subjects
                 if (cell := self.shown(subject, workload, engine))}
        return f"{engine} or control" if len(names) > 1 else names.pop() if names else engine

    def cell_speedup(self, cell: Cell, against: Cell) -> Estimate:
        if cell is against:
            return Estimate(1)
        key = (cell.subject, cell.workload, cell.engine, against.engine)
        return self.results.speedups.get(key) or typical([paired(against.samples, cell.samples)])

    def speedup(self, workload: str, engine: str, against: str,
                subjects: Sequence[Subject]) -> Estimate:
        """Over `subjects`, which both ran. The results file's figure is taken where it has one."""
        if engine == against:
            return Estimate(1)
        for ranking in self.results.rankings:
            if (ranking.workload == workload and set(ranking.subjects) == set(subjects)
                    and (engine, against) in ranking.speedups):
                return ranking.speedups[engine, against]
        pairs = [(cell, other) for subject in subjects
                 if (cell := self.shown(subject, workload, engine))
                 and (other := self.shown(subject, workload, against))]
        if len(pairs) == 1:
            return self.cell_speedup(*pairs[0])
        return typical([paired(other.samples, cell.samples) for cell, other in pairs])

    def ranked(self, ranking: Ranking) -> dict[str, Estimate]:
        """Speed-ups over the ranking's reference, fastest first."""
        speedups = {
            engine: self.speedup(ranking.workload, engine, ranking.against, ranking.subjects)
            for engine in ranking.engines
            if self.results.role(engine) not in UNRANKED_ROLES and self.covers(ranking, engine)}
        return dict(sorted(speedups.items(), key=lambda item: -item[1].value))

    def covers(self, ranking: Ranking, engine: str) -> bool:
        ground = self.common_ground(ranking.workload, engine, ranking.against)
        return bool(ranking.subjects) and set(ranking.subjects) <= set(ground)

    def reference(self, subject: Subject, workload: str) -> Cell | None:
        """The cell that the ratios of one input are taken against."""
        names = [ranking.against for ranking in self.rankings if ranking.workload == workload]
        for roles in (("baseline",), ("contestant", "variant", "")):
            names += [cell.engine for cell in self.cells(subject, workload)
                      if self.results.role(cell.engine) in roles]
        return next(filter(None, (self.shown(subject, workload, name) for name in names)), None)

    def with_role(self, role: str) -> list[str]:
        """Those that have a time somewhere."""
        timed = {cell.engine for cell in self.results.cells if cell.time}
        return [name for name, engine in self.results.engines.items()
                if engine.role == role and name in timed]

    def duels(self) -> list[Duel]:
        contestants = self.with_role("contestant")
        engines = [self.results.engines[name] for name in (*_FIRST_CHOICE, *contestants)
                   if name in contestants]
        duels = []
        for style, title in (("table", "Table against table"), ("code", "Code against code")):
            ll, lr = ([engine.name for engine in engines
                       if (engine.family, engine.style) == (family, style)]
                      for family in ("LL", "LR"))
            if ll and lr:
                duels.append(Duel(title, ll[0], lr[0]))
        return duels
