"""Picks the cells that a query names, divides them if it compares, and averages them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..conditions import status_title
from ..controls import check_controls
from ..estimate import Estimate, Rounds, paired, share, typical
from ..results import Cell, Results
from .experiment import Comparison, Experiment, Query, Value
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

    def position(self, dimension: str) -> float | None:
        """On a numeric axis. A size is the one that was reached, not the one that was asked for."""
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
            "grammar": subject.grammar, "input": subject.input, "workload": cell.workload,
            "engine": cell.engine}


def _fits(keys: Keys, conditions: Mapping[str, Sequence[Value]]) -> bool:
    return all(keys.get(name) in values for name, values in conditions.items())


class Selection:
    """The cells that one experiment can see."""

    def __init__(self, results: Results, experiment: Experiment) -> None:
        self.results = results
        self.experiment = experiment
        stand_ins = {id(check.baseline): check.control
                     for check in check_controls(results) if check.replaces}
        self._stand_ins = {id(cell) for cell in stand_ins.values()}
        self._cells = [(_keys(cell), stand_ins.get(id(cell), cell)) for cell in results.cells
                       if cell.subject.experiment in (experiment.name, *experiment.uses)]
        self._by_keys = {frozenset(keys.items()): cell for keys, cell in self._cells}

    def stand_ins(self, summary: Summary) -> list[Cell]:
        """The controls that count under the name of their baseline."""
        return [cell for observation in summary.observations for cell in observation.cells
                if id(cell) in self._stand_ins and cell.engine != observation.keys["engine"]]

    def is_small(self, summary: Summary) -> bool:
        return any(cell.subject in self.results.small_subjects for cell in summary.cells)

    def _resolved(self, query: Query, name: str, value: Value) -> Value:
        """`@min` and `@max` are the extremes among the cells that the query can mean."""
        if not isinstance(value, str) or value not in _EXTREMES:
            return value
        plain = {other: values for other, values in query.where.items()
                 if other != name and not set(values) & set(_EXTREMES)}
        numbers = [number for keys, _ in self._cells
                   if _fits(keys, plain) and isinstance(number := keys.get(name), float)]
        return _EXTREMES[value](numbers) if numbers else value

    def _matching(self, query: Query, conditions: Mapping[str, Sequence[Value]]
                  ) -> list[tuple[Keys, Cell]]:
        """In the order that the conditions list their values in, which is how they are drawn."""
        wanted = {name: [self._resolved(query, name, value) for value in values]
                  for name, values in {**query.where, **conditions}.items()}
        return sorted(
            (entry for entry in self._cells if _fits(entry[0], wanted)),
            key=lambda entry: [values.index(entry[0][name]) for name, values in wanted.items()])

    def _ratios(self, query: Query, value: str, comparison: Comparison) -> list[Observation]:
        against = {name: self._resolved(query, name, wanted)
                   for name, wanted in comparison.against.items()}
        observations = []
        for keys, cell in self._matching(query, comparison.of):
            other = self._by_keys.get(frozenset({**keys, **against}.items()))
            if other is None:
                continue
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
        # An engine that ran well and lacks the measure, as code lacks a table, has no place.
        return [observation for observation in observations
                if observation.rounds or _failure(observation)]

    def summarise(self, query: Query, dimensions: Sequence[str],
                  panels: Sequence[str] = ()) -> dict[Place, Summary]:
        """By the values of `panels` and `dimensions`.

        The means in a panel share their inputs, and small corpora count only if there is no other.
        """
        shown = [*panels, *dimensions]
        separate = [*panels, *(name for name in dimensions if name in ("grammar", "input"))]
        groups: dict[Place, list[Observation]] = {}
        for observation in self.observe(query):
            groups.setdefault(_place(observation, shown), []).append(observation)
        grounds: dict[Place, set[Place]] = {}
        for group in groups.values():
            inputs = {_input_of(observation) for observation in group if observation.rounds}
            if inputs:
                grounds.setdefault(_place(group[0], separate), inputs).intersection_update(inputs)
        large = {_input_of(observation) for group in groups.values() for observation in group
                 if observation.cells[0].subject not in self.results.small_subjects}
        grounds = {place: inputs & large or inputs for place, inputs in grounds.items()}
        return {place: _summary(group, grounds.get(_place(group[0], separate), set()))
                for place, group in groups.items()}


def _effect(ratios: Rounds) -> list[float]:
    """Turned so as to be at least 1. Turning noise too would make an effect of it, so ratios that
    show no measurable difference are centred on 1."""
    ratio = typical([ratios])
    if ratio.interval and ratio.side() == 0:
        return [one / ratio.value for one in ratios]
    return [one if ratio.value >= 1 else 1 / one for one in ratios]


def _mean(observations: Sequence[Observation]) -> Estimate:
    estimate = typical([observation.rounds for observation in observations],
                       [observation.cells[0].subject for observation in observations],
                       are_ratios=len(observations[0].cells) == 2)
    if all(observation.is_exact for observation in observations):
        return Estimate(estimate.value)
    return estimate


def _place(observation: Observation, dimensions: Sequence[str]) -> Place:
    return tuple(observation.keys.get(name, "") for name in dimensions)


def _failure(observation: Observation) -> str:
    return next((status_title(cell) for cell in observation.cells
                 if not cell.time and cell.workload != "census"), "")


def _summary(group: Sequence[Observation], ground: set[Place]) -> Summary:
    kept = [observation for observation in group
            if observation.rounds and _input_of(observation) in ground]
    if not kept:
        measured = any(observation.rounds for observation in group)
        return Summary(group, None, "no common input" if measured else _failure(group[0]))
    if all(len(observation.cells) == 1 and observation.keys["value"] in SHARES
           for observation in kept):
        sizes = [observation.cells[0].metrics["sampled"] for observation in kept]
        members = sum(size * observation.rounds[0] for size, observation in zip(sizes, kept))
        return Summary(kept, share(members, sum(sizes)))
    return Summary(kept, _mean(kept))


def by_input(summary: Summary) -> dict[Place, list[Observation]]:
    inputs: dict[Place, list[Observation]] = {}
    for observation in summary.observations if summary.estimate else ():
        inputs.setdefault(_input_of(observation), []).append(observation)
    return inputs


def single_inputs(summary: Summary) -> list[Estimate]:
    """What a mean is made of, input by input."""
    return [_mean(observations) for observations in by_input(summary).values()]
