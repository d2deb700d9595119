"""Tests whether two entries of a ranking differ. The tests are paired, which cancels shared noise
such as a slow round, so they can find a difference even when the two intervals overlap."""

from statistics import geometric_mean

from ..estimate import Rounds
from ..program import mean_of_medians, sign_test
from .measures import SHARES
from .selection import Place, Summary, by_input, paired


def _shares_differ(one: Summary, other: Summary) -> bool | None:
    """The sign test on the grammars that are in just one of two classes (McNemar's, exact)."""
    ours, theirs = ({cell.subject: cell for cell in summary.cells} for summary in (one, other))
    if ours.keys() != theirs.keys() or not len(ours) == len(one.cells) == len(other.cells):
        return None
    counts = []
    for cells, rivals in ((ours, theirs), (theirs, ours)):
        outside = [cell.metrics.get(f"outside_{rivals[subject].engine}")
                   for subject, cell in cells.items()]
        if None in outside:
            return None
        counts.append(int(sum(filter(None, outside))))
    return sign_test(counts[0], counts[1])


def _rounds_by_input(summary: Summary) -> dict[Place, Rounds]:
    return {place: [geometric_mean(values) for values in zip(*(one.rounds for one in observations))]
            for place, observations in by_input(summary).items()}


def differs(one: Summary, other: Summary) -> bool | None:
    """Returns None (unknown) if the two cannot be paired and their intervals overlap."""
    if not one.estimate or not other.estimate:
        return None
    first = one.observations[0]
    if first.keys["value"] == "share" and len(first.cells) == 1:
        if (tested := _shares_differ(one, other)) is not None:
            return tested
    if not one.estimate.interval and not other.estimate.interval:
        return one.estimate.value != other.estimate.value
    ours, theirs = _rounds_by_input(one), _rounds_by_input(other)
    if first.keys["value"] not in SHARES and ours.keys() == theirs.keys():
        ratio = mean_of_medians([paired(ours[place], theirs[place]) for place in ours])
        return ratio.side() == (1 if one.estimate.value > other.estimate.value else -1)
    return None if one.estimate.overlaps(other.estimate) else True
