"""Selects the cells that a query matches, forms any ratios, and averages the results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..conditions import status_title, subject_title
from ..estimate import Estimate, Rounds
from ..program import estimate_share, mean_of_medians
from ..results import Cell, Results, Subject
from .experiment import SUBJECT, Comparison, Experiment, Query, Value
from .measures import MEASURES, SHARES

Keys = dict[str, Value]
Place = tuple[Value, ...]  # the values of some dimensions

_EXTREMES = {"@min": min, "@max": max}


@dataclass(frozen=True)
class Observation:
    keys: Keys
    cells: Sequence[Cell]  # one, or the two sides of a ratio
    rounds: Rounds  # empty where a cell failed

    @property
    def is_exact(self) -> bool:
        """A count, or the ratio of a cell to itself."""
        return (not MEASURES[str(self.keys["value"])].timed
                or len(self.cells) == 2 and self.cells[0] is self.cells[1])


@dataclass(frozen=True)
class Summary:
    """The observations at one place in a figure, table or sentence."""

    observations: Sequence[Observation]
    estimate: Estimate | None
    status: str = ""  # why there is no estimate

    @property
    def cells(self) -> list[Cell]:
        return [cell for observation in self.observations for cell in observation.cells]

    @property
    def inputs(self) -> set[Place]:
        return {_input_of(observation) for observation in self.observations}

    @property
    def subjects(self) -> list[Subject]:
        return list(dict.fromkeys(cell.subject for cell in self.cells))

    def position(self, dimension: str) -> float | None:
        """The position on a numeric axis. For a size, this is the actual and not the requested
        one."""
        asked, cell = self.observations[0].keys.get(dimension), self.observations[0].cells[0]
        if not isinstance(asked, float):
            return None
        sizes = {"bytes": cell.bytes, "tokens": cell.tokens,
                 "file_tokens": cell.tokens / (cell.files or 1)}
        return sizes.get(dimension) or asked


def _input_of(observation: Observation) -> Place:
    return observation.keys["grammar"], observation.keys["input"]


def _keys(cell: Cell) -> Keys:
    subject = cell.subject
    return {**dict(subject.parameters), "experiment": subject.experiment,
            "grammar": subject.grammar, "input": subject.input, "workload": cell.workload.name,
            "engine": cell.engine}


def _fits(keys: Keys, conditions: Mapping[str, Sequence[Value]]) -> bool:
    return all(keys.get(name) in values for name, values in conditions.items())


class Selection:
    """The cells that one experiment can see."""

    def __init__(self, results: Results, experiment: Experiment) -> None:
        self.results = results
        self.experiment = experiment
        self._cells = [(_keys(cell), cell) for cell in results.cells
                       if cell.subject.experiment in (experiment.name, *experiment.uses)]
        self._by_keys = {frozenset(keys.items()): cell for keys, cell in self._cells}

    def _shown(self, query: Query, cell: Cell) -> Cell:
        return self.results.stand_ins.get(cell, cell) if query.with_controls else cell

    def stand_ins(self, summary: Summary) -> list[Cell]:
        """The controls that are shown under the name of their baseline."""
        return [cell for observation in summary.observations for cell in observation.cells
                if cell in self.results.stand_ins.values()
                and cell.engine != observation.keys["engine"]]

    def _resolved(self, query: Query, name: str, value: Value) -> Value:
        """Replaces `@min` or `@max` by the extreme value among the cells that the query matches."""
        if not isinstance(value, str) or value not in _EXTREMES:
            return value
        plain = {other: values for other, values in query.where.items()
                 if other != name and not set(values) & set(_EXTREMES)}
        numbers = [number for keys, _ in self._cells
                   if _fits(keys, plain) and isinstance(number := keys.get(name), float)]
        return _EXTREMES[value](numbers) if numbers else value

    def _matching(self, query: Query, conditions: Mapping[str, Sequence[Value]]
                  ) -> list[tuple[Keys, Cell]]:
        """The matching cells, in the order that the conditions list their values in."""
        wanted = {name: [self._resolved(query, name, value) for value in values]
                  for name, values in {**query.where, **conditions}.items()}
        return sorted(
            ((keys, self._shown(query, cell)) for keys, cell in self._cells
             if (query.subjects is None or cell.subject in query.subjects) and _fits(keys, wanted)),
            key=lambda entry: [values.index(entry[0][name]) for name, values in wanted.items()])

    def _ratios(self, query: Query, value: str, comparison: Comparison) -> list[Observation]:
        against = {name: self._resolved(query, name, wanted)
                   for name, wanted in comparison.against.items()}
        observations = []
        for keys, cell in self._matching(query, comparison.of):
            other = self._by_keys.get(frozenset({**keys, **against}.items()))
            if other is None:
                continue
            other = self._shown(query, other)
            top, bottom = MEASURES[value].rounds(cell), MEASURES[value].rounds(other)
            rounds = paired(top, bottom) if all(top) and all(bottom) else []
            if query.either_way and rounds:
                rounds = _effect(rounds)
            observations.append(Observation(
                {**keys, "value": value, "comparison": comparison.label,
                 "group": comparison.group}, [cell, other], rounds))
        return observations

    def observe(self, query: Query) -> list[Observation]:
        observations = []
        for value in query.values:
            for comparison in query.comparisons:
                observations += self._ratios(query, value, comparison)
            if not query.comparisons:
                observations += [Observation({**keys, "value": value}, [cell],
                                             MEASURES[value].rounds(cell))
                                 for keys, cell in self._matching(query, {})]
        # Drop engines that ran but lack the measure, as generated code lacks a table size.
        return [observation for observation in observations
                if observation.rounds or _failure(observation)]

    def summarise(self, query: Query, dimensions: Sequence[str],
                  panels: Sequence[str] = ()) -> dict[Place, Summary]:
        """Summarises the observations for each value of `panels` and `dimensions`. The means in one
        panel cover the same inputs, and small corpora count only if there are no others."""
        shown = [*panels, *dimensions]
        separate = [*panels, *(name for name in dimensions
                               if name in ("grammar", "input", SUBJECT))]
        groups: dict[Place, list[Observation]] = {}
        for observation in self.observe(query):
            groups.setdefault(_place(observation, shown), []).append(observation)
        common: dict[Place, set[Place]] = {}
        for group in groups.values():
            inputs = {_input_of(observation) for observation in group if observation.rounds}
            if inputs:
                common.setdefault(_place(group[0], separate), inputs).intersection_update(inputs)
        large = {_input_of(observation) for group in groups.values() for observation in group
                 if observation.cells[0].subject not in self.results.small_subjects}
        common = {place: inputs & large or inputs for place, inputs in common.items()}
        return {place: _summary(group, common.get(_place(group[0], separate), set()))
                for place, group in groups.items()}


def paired(numerators: Rounds, denominators: Rounds) -> list[float]:
    """Divides round by round. Rounding keeps an error in the last bit from showing as a lead."""
    return [float(f"{top / bottom:.12g}") for top, bottom in zip(numerators, denominators)]


def _effect(ratios: Rounds) -> list[float]:
    """The size of an effect, whichever side wins: ratios below 1 are inverted. That would turn
    noise into an effect, so ratios that show no measurable difference are centred on 1."""
    ratio = mean_of_medians([ratios])
    if ratio.interval and ratio.side() == 0:
        return [one / ratio.value for one in ratios]
    return [one if ratio.value >= 1 else 1 / one for one in ratios]


def _mean(observations: Sequence[Observation]) -> Estimate:
    series = [observation.rounds for observation in observations]
    groups = [observation.cells[0].subject for observation in observations]
    ratios = len(observations[0].cells) == 2
    if MEASURES[str(observations[0].keys["value"])].is_speed and not ratios:
        # The speed at the median time, so that tables of times and of speeds agree.
        times = [[1 / speed for speed in rounds] for rounds in series]
        return mean_of_medians(times, groups, ratios).inverse()
    estimate = mean_of_medians(series, groups, ratios)
    if all(observation.is_exact for observation in observations):
        return Estimate(estimate.value)
    return estimate


def _place(observation: Observation, dimensions: Sequence[str]) -> Place:
    return tuple(subject_title(observation.cells[0].subject) if name == SUBJECT
                 else observation.keys.get(name, "") for name in dimensions)


def _failure(observation: Observation) -> str:
    return next((status_title(cell) for cell in observation.cells
                 if not cell.time and cell.workload.is_timed), "")


def _summary(group: Sequence[Observation], common: set[Place]) -> Summary:
    kept = [observation for observation in group
            if observation.rounds and _input_of(observation) in common]
    if not kept:
        measured = any(observation.rounds for observation in group)
        return Summary(group, None, "no common input" if measured else _failure(group[0]))
    if all(len(observation.cells) == 1 and observation.keys["value"] in SHARES
           for observation in kept):
        sizes = [observation.cells[0].metrics["sampled"] for observation in kept]
        members = sum(size * observation.rounds[0] for size, observation in zip(sizes, kept))
        return Summary(kept, estimate_share(members, sum(sizes)))
    return Summary(kept, _mean(kept))


def by_input(summary: Summary) -> dict[Place, list[Observation]]:
    inputs: dict[Place, list[Observation]] = {}
    for observation in summary.observations if summary.estimate else ():
        inputs.setdefault(_input_of(observation), []).append(observation)
    return inputs


def single_inputs(summary: Summary) -> dict[str, Estimate]:
    """What a mean is made of. An input is named by its grammar, if no other has that grammar."""
    inputs = by_input(summary)
    grammars = [grammar for grammar, _ in inputs]
    return {str(grammar) if grammars.count(grammar) == 1 else f"{grammar} ({name})": _mean(found)
            for (grammar, name), found in inputs.items()}
