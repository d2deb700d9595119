"""What a report says, in no particular format. Every string here is plain text."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from . import wording
from .estimate import Estimate


@dataclass(frozen=True)
class Axis:
    label: str
    show: wording.Show = wording.number
    log: bool = False
    reference: float | None = None  # drawn as a line


@dataclass(frozen=True)
class Series:
    """A series has one colour and marker, chosen by its engine or else by its `index`."""

    label: str
    engine: str | None = None
    index: int = 0


@dataclass(frozen=True)
class Dot:
    series: Series
    estimate: Estimate | None
    note: str  # printed beside the plot: the value, or why there is none
    spread: Sequence[float] = ()  # the values that the estimate is a mean of
    range_only: bool = False  # the interval is all that is known


@dataclass(frozen=True)
class Row:
    label: str
    dots: Sequence[Dot]
    apart: bool = False  # not comparable with the rows above


@dataclass(frozen=True)
class DotPanel:
    title: str
    x: Axis
    rows: Sequence[Row]


@dataclass(frozen=True)
class Line:
    series: Series
    points: Sequence[tuple[float, Estimate]]


@dataclass(frozen=True)
class LinePanel:
    title: str
    x: Axis
    y: Axis
    lines: Sequence[Line]


Panel = DotPanel | LinePanel


@dataclass(frozen=True)
class Chart:
    name: str
    title: str
    panels: Sequence[Panel]
    legend: Sequence[Series] = ()
    footnote: str = ""  # drawn inside the figure, which may be used without the page
    caption: str = ""


@dataclass(frozen=True)
class Quantity:
    estimate: Estimate
    show: wording.Show = wording.number
    noisy: bool = False

    @property
    def text(self) -> str:
        return ("† " if self.noisy else "") + self.show(self.estimate.value)


@dataclass(frozen=True)
class Column:
    title: str
    numeric: bool = False
    unit: str = ""  # for the numbers in CSV, if the title does not give it


Entry = str | Quantity


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Entry]]
    note: str = ""
    folded: bool = False  # the HTML page shows it collapsed


@dataclass(frozen=True)
class Finding:
    topic: str
    text: str
    verdict: str = ""  # free of numbers, so that the findings of two runs can be compared


@dataclass(frozen=True)
class Findings:
    items: Sequence[Finding]
    tone: str = "plain"  # or "alert", "caution"


Block = str | Findings | Chart | Table


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: str
    sections: Sequence[Section]
    findings: Sequence[Finding] = field(default_factory=list)  # all of them, for scripts
