"""A number with its 95% interval."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

Rounds = Sequence[float]


@dataclass(frozen=True)
class Estimate:
    value: float
    interval: tuple[float, float] | None = None  # None for an exact count or a single round
    one_round: bool = False  # timed only once, so its noise is unknown

    @property
    def low(self) -> float:
        return self.interval[0] if self.interval else self.value

    @property
    def high(self) -> float:
        return self.interval[1] if self.interval else self.value

    def inverse(self) -> Estimate:
        return Estimate(1 / self.value, self.interval and (1 / self.high, 1 / self.low),
                        self.one_round)

    def side(self) -> int:
        """For a ratio: 1 if measurably above 1, -1 if measurably below, else 0."""
        if self.one_round:
            return 0
        return 1 if self.low > 1 else -1 if self.high < 1 else 0

    def overlaps(self, other: Estimate) -> bool:
        return self.low <= other.high and other.low <= self.high
