"""A number with its 95% interval, and how to get one from rounds of measurement.

A run's ratios come with its results file. These functions serve the ratios that only the report
knows of: those an experiment file asks for, and means over other inputs than a ranking's. They
make the same draws as bench/statistics/estimates.cpp, so the terminal and the report agree.
"""

from __future__ import annotations

import functools
import math
import statistics
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Rounds = Sequence[float]
Numbers = NDArray[np.float64]

_RESAMPLES = 10_000
_TAIL = _RESAMPLES // 40
_STRIDE = 617  # shares no factor with _RESAMPLES
_Z_95 = 1.959964


@dataclass(frozen=True)
class Estimate:
    value: float
    interval: tuple[float, float] | None = None  # None: an exact count, or a single round
    one_round: bool = False  # of timing, so nothing is known of its noise

    @property
    def low(self) -> float:
        return self.interval[0] if self.interval else self.value

    @property
    def high(self) -> float:
        return self.interval[1] if self.interval else self.value

    def times(self, factor: float) -> Estimate:
        return Estimate(self.value * factor,
                        self.interval and (self.low * factor, self.high * factor), self.one_round)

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


@functools.cache
def rounds_outside(count: int) -> int:
    """The most heads in `count` tosses of a coin that are as rare as 2.5%; -1 if none is."""
    log_chance, tail, heads = -count * math.log(2), 0.0, 0
    while (tail := tail + math.exp(log_chance)) <= 0.025:
        heads += 1
        log_chance += math.log((count - heads + 1) / heads)
    return heads - 1


def _median_interval(rounds: Rounds) -> tuple[float, float]:
    """The narrowest pair of order statistics that covers 95%; under six rounds, the range."""
    ordered, outside = sorted(rounds), max(rounds_outside(len(rounds)), 0)
    return ordered[outside], ordered[-1 - outside]


@functools.cache
def _middles(count: int) -> NDArray[np.int_]:
    """The ranks of the two middle values of each resample. The draws are bench/random.hpp's."""
    word = np.uint64
    steps = np.arange(1, _RESAMPLES * count + 1, dtype=word)
    mixed = steps * word(0x9E3779B97F4A7C15) + word(count)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        mixed = (mixed ^ (mixed >> word(shift))) * word(factor)
    ranks = np.sort((mixed % word(count)).astype(int).reshape(_RESAMPLES, count), axis=1)
    middles: NDArray[np.int_] = ranks[:, [(count - 1) // 2, count // 2]]
    return middles


def resampled_middles(rounds: Rounds, stream: int) -> Numbers:
    """A row for each resample. Each stream has the same draws in another order, which makes sums
    over streams independent."""
    ordered = np.sort(np.asarray(rounds, dtype=float))
    middles: Numbers = ordered[np.roll(_middles(len(rounds)), -stream * _STRIDE, axis=0)]
    return middles


def percentiles(least: Numbers, most: Numbers) -> tuple[float, float]:
    return float(np.sort(least)[_TAIL]), float(np.sort(most)[-1 - _TAIL])


def _log_interval(groups: Sequence[Sequence[Rounds]]) -> tuple[float, float]:
    """Of the sum of the medians of logarithms, as distances from it."""
    centred = [[list(np.subtract(logs, statistics.median(logs))) for logs in group]
               for group in groups]
    # The bootstrap alone is too narrow where one group has most of the noise.
    ends = [np.sum([_median_interval(logs) for logs in group], axis=0) for group in centred]
    if len(groups) > 1:
        # Each end takes the outer middle value: their mean would miss one time in ten.
        sums = np.sum([resampled_middles(logs, stream) for stream, group in enumerate(centred)
                       for logs in group], axis=0)
        ends.append(percentiles(sums[:, 0], sums[:, 1]))
    return float(min(low for low, _ in ends)), float(max(high for _, high in ends))


def typical(inputs: Sequence[Rounds], sources: Sequence[Hashable] = (),
            are_ratios: bool = True) -> Estimate:
    """The geometric mean over inputs of the median over rounds.

    Inputs with one source share cells or rounds, so their noise is taken to add up in full. The
    middle of two ratios is geometric, so that A against B is 1 over B against A.
    """
    medians = [math.sqrt(statistics.median_low(rounds) * statistics.median_high(rounds))
               if are_ratios else statistics.median(rounds) for rounds in inputs]
    value = geometric_mean(medians)
    if any(len(rounds) < 2 for rounds in inputs):
        return Estimate(value, one_round=True)
    if len(inputs) == 1:
        return Estimate(value, _median_interval(inputs[0]))
    groups: dict[Hashable, list[Rounds]] = {}
    for source, rounds in zip(sources or range(len(inputs)), inputs):
        groups.setdefault(source, []).append([math.log(one) for one in rounds])
    low, high = (value * math.exp(end / len(inputs)) for end in _log_interval([*groups.values()]))
    return Estimate(value, (low, high))


def geometric_mean(values: Sequence[float]) -> float:
    if len(values) == 1 or not all(values):
        return min(values)
    return statistics.geometric_mean(values)


def paired(numerators: Rounds, denominators: Rounds) -> list[float]:
    """Rounded, lest an error in the last bit pass for a difference."""
    return [float(f"{top / bottom:.12g}") for top, bottom in zip(numerators, denominators)]


def share(members: float, sampled: float) -> Estimate:
    """A proportion with Wilson's score interval."""
    weight = sampled + _Z_95 ** 2
    centre = (members + _Z_95 ** 2 / 2) / weight
    half = _Z_95 * math.sqrt(members * (sampled - members) / sampled + _Z_95 ** 2 / 4) / weight
    return Estimate(members / sampled, (max(0.0, centre - half), min(1.0, centre + half)))
