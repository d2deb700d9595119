"""The half of an experiment file that says what to draw and how to answer (see docs/study.md)."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from .. import wording
from ..fields import Field, suggestion
from .measures import MEASURES

Value = float | str

_DIMENSIONS = ("experiment", "grammar", "input", "workload", "engine", "value", "comparison",
               "group")
_QUERY_KEYS = ("where", "value", "of", "against", "compare", "either_way")
_ANSWER_KEYS = {"ratio": ("names", "each", "verdicts"), "rank": ("by", "order"),
                "growth": ("x", "each")}


@dataclass(frozen=True)
class Comparison:
    """Divides each cell that fits `of` by the cell that differs from it only as `against` says."""

    label: str
    group: str
    of: Mapping[str, Sequence[Value]]
    against: Mapping[str, Value]


@dataclass(frozen=True)
class Query:
    where: Mapping[str, Sequence[Value]]
    values: Sequence[str]  # keys of MEASURES
    comparisons: Sequence[Comparison]
    either_way: bool  # each ratio is turned so as to be at least 1


@dataclass(frozen=True)
class View:
    """A table, and for a figure also how to draw it: as lines against `x`, or else as dots."""

    name: str
    title: str
    caption: str
    query: Query
    panels: Sequence[str]
    rows: Sequence[str]
    x: str
    series: str
    axis: str
    log_x: bool
    log: bool
    sort: bool
    fit: bool


@dataclass(frozen=True)
class Answer:
    kind: str
    topic: str  # empty: it answers the experiment's question, and is among the findings
    lead: str
    query: Query
    each: Sequence[str]  # `by` of a rank
    x: str
    names: Sequence[str]
    verdicts: Mapping[str, str]
    lowest_first: bool


@dataclass(frozen=True)
class Claim:
    label: str
    claim: str
    source: str
    read: str  # how much of the source was opened
    low: float
    high: float
    test: str  # what stands for it here, or why nothing does
    query: Query | None


@dataclass(frozen=True)
class Experiment:
    name: str
    order: float
    title: str
    question: str
    method: str
    uses: Sequence[str]
    labels: Mapping[str, str]
    figures: Sequence[View]
    tables: Sequence[View]
    answers: Sequence[Answer]
    claims: Sequence[Claim]

    def dimension_title(self, dimension: str) -> str:
        return self.labels.get(dimension, dimension)

    def label(self, dimension: str, value: Value, alone: bool = True) -> str:
        """A number that stands `alone` is given with its dimension."""
        written = value if isinstance(value, str) else f"{value:.15g}"
        if f"{dimension}={written}" in self.labels:
            return self.labels[f"{dimension}={written}"]
        if isinstance(value, str):
            return MEASURES[value].noun if dimension == "value" else value
        if dimension == "bytes":
            return wording.size(value)
        text = wording.count(value) if value.is_integer() else written
        return f"{self.dimension_title(dimension)} = {text}" if alone else text


class _Reader:
    def __init__(self, root: Field) -> None:
        blocks = root["measure"].items()
        varied = [name for block in blocks for part in (block, block["quick"])
                  if part.value is not False for name in part["vary"].members()]
        # The parameters of the experiments that it uses are not known here.
        self._dimensions: Collection[str] | None = (
            None if root["uses"].items() else dict.fromkeys([*_DIMENSIONS, *varied]))

    def _known(self, field: Field, name: str) -> str:
        if name and self._dimensions and name not in self._dimensions:
            field.fail(f"unknown dimension '{name}'; {suggestion(name, self._dimensions)}")
        return name

    def _dimension(self, field: Field, default: str | None = "") -> str:
        return self._known(field, field.text(default))

    def _dimension_list(self, field: Field) -> list[str]:
        return [self._dimension(item, None) for item in field.one_or_more()]

    def _conditions(self, field: Field) -> dict[str, Sequence[Value]]:
        return {self._known(field, name): [item.number_or_text() for item in member.one_or_more()]
                for name, member in field.members().items()}

    def _comparison(self, field: Field, label: str = "", group: str = "") -> Comparison:
        against = {self._known(field["against"], name): member.number_or_text()
                   for name, member in field["against"].members().items()}
        if not against:
            field.fail("a comparison needs \"against\"")
        return Comparison(label, group, self._conditions(field["of"]), against)

    def _query(self, field: Field, several_values: bool = False) -> Query:
        comparisons = []
        for item in field["compare"].items():
            item.allow_only(("label", "group", "of", "against"))
            comparisons.append(self._comparison(item, item["label"].text(), item["group"].text("")))
        if field["of"].present or field["against"].present:
            comparisons.append(self._comparison(field))
        values = [item.choice(MEASURES) for item in field["value"].one_or_more()] or ["speed"]
        if len(values) > 1 and not several_values:
            field["value"].fail("expected one value")
        return Query(self._conditions(field["where"]), values, comparisons,
                     field["either_way"].flag())

    def view(self, field: Field) -> View:
        field.allow_only((*_QUERY_KEYS, "name", "title", "caption", "panels", "rows", "x", "series",
                          "axis", "log_x", "log", "sort", "fit"))
        query = self._query(field, several_values=True)
        panels, rows = self._dimension_list(field["panels"]), self._dimension_list(field["rows"])
        x = self._dimension(field["x"])
        if bool(x) == bool(rows):
            field.fail("expected either \"x\" or \"rows\"")
        if len(query.values) > 1 and "value" not in panels:
            panels.append("value")
        return View(field["name"].text(), field["title"].text(), field["caption"].text(""), query,
                    panels, rows, x, self._dimension(field["series"], "engine" if x else ""),
                    field["axis"].text(""), field["log_x"].flag(),
                    field["log"].flag(bool(query.comparisons)), field["sort"].flag(),
                    field["fit"].flag())

    def answer(self, field: Field) -> Answer:
        kind = field["kind"].choice(_ANSWER_KEYS)
        field.allow_only((*_QUERY_KEYS, "kind", "topic", "lead", *_ANSWER_KEYS[kind]))
        field["verdicts"].allow_only(("higher", "lower", "same"))
        query = self._query(field)
        names = [item.text() for item in field["names"].items()]
        if kind == "ratio" and (not query.comparisons or len(names) != 2):
            field.fail("a ratio needs \"against\", and two \"names\" for the sides")
        each = self._dimension_list(field["by" if kind == "rank" else "each"])
        return Answer(
            kind, field["topic"].text(""), field["lead"].text(""), query,
            each or ([] if kind == "ratio" else ["engine"]),
            self._dimension(field["x"], None if kind == "growth" else ""), names,
            {side: text.text() for side, text in field["verdicts"].members().items()},
            field["order"].choice(("highest", "lowest"), "highest") == "lowest")

    def claim(self, field: Field) -> Claim:
        field.allow_only((*_QUERY_KEYS, "label", "claim", "source", "read", "low", "high", "test"))
        low, high = field["low"].number(), field["high"].number()
        if not 0 < low <= high:
            field.fail("expected 0 < low <= high")
        query = self._query(field)
        return Claim(field["label"].text(), field["claim"].text(), field["source"].text(),
                     field["read"].text(), low, high, field["test"].text(),
                     query if query.comparisons else None)


def read_experiment(root: Field, name: str = "") -> Experiment:
    root.allow_only(("name", "order", "title", "question", "method", "uses", "measure", "labels",
                     "figures", "tables", "answer", "claims"))
    reader = _Reader(root)
    name = root["name"].text(name or None)
    return Experiment(
        name, root["order"].signed_number(float("inf")), root["title"].text(name),
        root["question"].text(), root["method"].text(""),
        [item.text() for item in root["uses"].items()],
        {key: text.text() for key, text in root["labels"].members().items()},
        [reader.view(item) for item in root["figures"].items()],
        [reader.view(item) for item in root["tables"].items()],
        [reader.answer(item) for item in root["answer"].one_or_more()],
        [reader.claim(item) for item in root["claims"].items()])
