"""The range of an axis, and as many round ticks as have room for their labels."""

import itertools
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ..document import Axis

_PADDING = 0.06
_MANTISSAS = ((1, 1.1, 1.2, 1.3, 1.5, 1.7, 2, 2.5, 3, 4, 5, 6, 7, 8, 9),
              (1, 1.2, 1.5, 2, 3, 4, 6, 8), (1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3))


@dataclass(frozen=True)
class Scale:
    """Maps values to positions from 0 to 1."""

    axis: Axis
    low: float
    high: float
    # A logarithmic axis that must show zero puts it here, a decade or more below the rest.
    zero: float | None = None

    def position(self, value: float) -> float:
        if not self.axis.log:
            return (value - self.low) / (self.high - self.low)
        return math.log((value or self.zero or self.low) / self.low, self.high / self.low)

    def label(self, value: float) -> str:
        if self.high >= 1e5 and value >= 1e3 and self.axis.show(value)[-1].isdigit():
            for unit, suffix in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
                if value >= unit:
                    return f"{value / unit:g}{suffix}"
        return re.sub(r"(\.\d*?[1-9])0+(?!\d)|\.0+(?!\d)", r"\1", self.axis.show(value))

    def _candidates(self) -> Iterator[list[float]]:
        """Sets of ticks, from dense to sparse."""
        if not self.axis.log:
            start = math.floor(math.log10(self.high - self.low)) - 1
            for power, mantissa in itertools.product(range(start, start + 3), (1, 2, 5)):
                step = mantissa * 10.0 ** power
                yield [step * index for index in range(math.ceil(self.low / step),
                                                       math.floor(self.high / step) + 1)]
            return
        powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
        for mantissas in _MANTISSAS:
            yield [mantissa * 10.0 ** power for power in powers for mantissa in mantissas]
        for stride in range(1, len(powers) + 1):
            yield [10.0 ** power for power in powers if power % stride == 0]

    def ticks(self, length: float, room: Callable[[str], float],
              preferred: Sequence[float] = ()) -> list[tuple[float, str]]:
        """Positions and labels for an axis of `length`, where a label takes `room(label)`."""
        ticks: list[tuple[float, str]] = []
        for values in itertools.chain([list(preferred)] if preferred else [], self._candidates()):
            values = [value for value in values if self.low <= value <= self.high]
            if self.zero:
                values = [0, *(value for value in values if value >= 9 * self.zero)]
            if len(values) < 2 <= len(ticks):  # one tick gives no scale
                return [ticks[0], ticks[-1]]
            ticks = [(self.position(value), self.label(value)) for value in values]
            if all((right - left) * length >= (room(one) + room(other)) / 2
                   for (left, one), (right, other) in itertools.pairwise(ticks)):
                break
        return ticks


def scale_for(axis: Axis, values: Sequence[float]) -> Scale:
    """A linear axis includes zero, so that lengths can be compared."""
    if axis.reference is not None:
        values = [*values, axis.reference]
    if not axis.log:
        low, high = min([0, *values]), max([0, *values])
        margin = ((high - low) or 1) * _PADDING
        return Scale(axis, low and low - margin, (high if low else high or 1) + margin)
    positive = [value for value in values if value > 0] or [1]
    low, high = min(positive), max(positive)
    zero = None
    if 0 in values:
        low = zero = 10.0 ** (math.floor(math.log10(low)) - 1)
    padding = max((high / low) ** _PADDING, math.sqrt(1.6 * low / high))
    return Scale(axis, low / padding, high * padding, zero)
