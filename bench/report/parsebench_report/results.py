"""The results file, format 1, as typed values."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from pathlib import Path

from .estimate import Estimate
from .fields import Field, read_json

FORMAT = 1
_UNSTATED_CONTROL_TOLERANCE = 1.25  # what a file of format 1 means if it states none

Parameters = tuple[tuple[str, float | str], ...]


@dataclass(frozen=True)
class Engine:
    name: str
    family: str = ""
    style: str = ""
    role: str = ""
    summary: str = ""
    stands_for: str = ""


@dataclass(frozen=True)
class Subject:
    """What is parsed. The last two members are set in a study only."""

    grammar: str
    input: str
    experiment: str = ""
    parameters: Parameters = ()


CellKey = tuple[Subject, str, str]  # with the workload and the engine


@dataclass(frozen=True)
class Input:
    subject: Subject
    origin: str
    files: float
    bytes: float
    tokens: float
    hash: str
    seed: str
    small: bool
    agree: bool
    disagreement: str
    notes: list[str]
    machine: str  # set where merged results come from several


@dataclass(frozen=True)
class Cell:
    subject: Subject
    workload: str
    engine: str
    status: str
    reason: str
    files: float
    bytes: float
    tokens: float
    time: Estimate | None  # nanoseconds for one pass over the input
    samples: tuple[float, ...]  # by round; not empty if there is a time
    peak_bytes: float | None
    noisy: bool
    metrics: dict[str, float]


@dataclass(frozen=True)
class Ranking:
    workload: str
    against: str
    subjects: list[Subject]
    engines: list[str]
    speedups: dict[tuple[str, str], Estimate]  # by (engine, against), with controls in place
    left_out: dict[str, str]


@dataclass(frozen=True)
class Results:
    root: Field
    engines: dict[str, Engine]  # every engine that a cell names, and perhaps more
    inputs: list[Input]
    cells: list[Cell]
    speedups: dict[tuple[Subject, str, str, str], Estimate]  # by (.., workload, engine, against)
    rankings: list[Ranking]

    @property
    def quick(self) -> bool:
        return self.root["settings"]["quick"].flag()

    @property
    def control_tolerance(self) -> float:
        return self.root["control_tolerance"].number(_UNSTATED_CONTROL_TOLERANCE)

    @functools.cached_property
    def small_subjects(self) -> set[Subject]:
        return {entry.subject for entry in self.inputs if entry.small}

    def role(self, engine: str) -> str:
        return self.engines[engine].role if engine in self.engines else ""


def _subject(field: Field) -> Subject:
    parameters = field["parameters"].members()
    return Subject(field["grammar"].text(), field["input"].text(), field["experiment"].text(""),
                   tuple((name, parameters[name].number_or_text()) for name in sorted(parameters)))


def _positive(field: Field) -> float:
    if field.number() == 0:
        field.fail("expected a number above 0")
    return field.number()


def _estimate(value: Field, ends: list[Field]) -> Estimate:
    if not any(end.present for end in ends):
        return Estimate(_positive(value))
    if len(ends) != 2 or _positive(ends[0]) > _positive(ends[1]):
        ends[0].fail("an interval is a low end and a high end, in that order")
    return Estimate(_positive(value), (ends[0].number(), ends[1].number()))


def _cell(field: Field) -> Cell:
    time = None
    samples: tuple[float, ...] = ()
    if field["median_ns"].number(0) > 0:
        samples = tuple(map(_positive, field["samples_ns"].items() or [field["median_ns"]]))
        ends = field["interval_ns"].items() if len(samples) > 1 else []
        time = _estimate(field["median_ns"], ends)
    return Cell(
        _subject(field), field["workload"].text(), field["engine"].text(), field["status"].text(),
        field["reason"].text(""), field["files"].number(1), field["bytes"].number(0),
        field["tokens"].number(0), time, samples, field["peak_bytes"].optional_number(),
        field["noisy"].flag(),
        {name: metric.number() for name, metric in field["metrics"].members().items()
         if metric.present})


def _input(field: Field) -> Input:
    files = field["files"]
    return Input(
        _subject(field), field["origin"].shown(),
        len(files.value) if isinstance(files.value, list) else files.number(1),
        field["bytes"].number(0), field["tokens"].number(0), field["hash"].shown(),
        field["seed"].shown(), field["small"].flag(), field["agree"].flag(True),
        field["disagreement"].shown(), [note.text() for note in field["notes"].items()],
        field["machine"].shown())


def _engine(field: Field) -> Engine:
    return Engine(field["name"].text(), *(
        field[key].text("") for key in ("family", "style", "role", "summary", "stands_for")))


def _speedup(field: Field, workload: str, subjects: list[Subject], against: str,
             single: set[CellKey]) -> Estimate:
    """`single` are the cells of one round, whose interval of no width would pass for certainty."""
    if any((subject, workload, engine) in single
           for subject in subjects for engine in (field["engine"].text(), against)):
        return Estimate(_positive(field["speedup"]), one_round=True)
    return _estimate(field["speedup"], [field["low"], field["high"]])


def _ranking(field: Field, single: set[CellKey]) -> Ranking:
    workload, against = field["workload"].text(), field["against"].text("")
    subjects = [_subject(entry) for entry in field["inputs"].items()]
    ranked = {entry["engine"].text(): entry for entry in field["engines"].items()}
    pairs = {(name, against): entry for name, entry in ranked.items()}
    pairs |= {(pair["engine"].text(), pair["against"].text()): pair
              for pair in field["pairs"].items()}
    return Ranking(
        workload, against, subjects, list(ranked),
        {names: _speedup(entry, workload, subjects, names[1], single)
         for names, entry in pairs.items()},
        {entry["engine"].text(): entry["reason"].text("") for entry in field["left_out"].items()})


def read_results(path: Path, name: str = "") -> Results:
    root = read_json(path, name)
    if not root["format"].present:
        root.fail("not a parsebench results file: it has no \"format\"")
    version = root["format"].number()
    if version != FORMAT:
        advice = "; a newer parsebench wrote it" if version > FORMAT else ""
        root.fail(f"the file has format {version:g} and this version reads format {FORMAT}{advice}")

    cells = [_cell(field) for field in root["cells"].items(required=True)]
    engines = {engine.name: engine for engine in map(_engine, root["engines"].items())}
    for cell in cells:
        engines.setdefault(cell.engine, Engine(cell.engine))
    single = {(cell.subject, cell.workload, cell.engine)
              for cell in cells if len(cell.samples) == 1}
    speedups = {}
    for field in root["ratios"].items():
        subject = _subject(field)
        workload, against = field["workload"].text(), field["against"].text()
        speedups[subject, workload, field["engine"].text(), against] = _speedup(
            field, workload, [subject], against, single)
    return Results(root, engines, [_input(field) for field in root["inputs"].items()], cells,
                   speedups, [_ranking(field, single) for field in root["rankings"].items()])
