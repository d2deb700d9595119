"""Numbers and comparisons in words. A difference is claimed only where the interval allows."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence

from .estimate import Estimate

Show = Callable[[float], str]

WHISKERS = "Whiskers: 95% intervals, where wider than the marker."
ONE_ROUND = "one round, so no interval and no verdict"


def number(value: float, digits: int = 3) -> str:
    """With at least `digits` significant digits, and never an exponent."""
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(float(f"{value:.{digits}g}"))))
    return f"{value:,.{max(0, digits - 1 - magnitude)}f}"


def count(value: float) -> str:
    is_whole = abs(value - round(value)) < 1e-6 and abs(value) >= 1
    return f"{value:,.0f}" if is_whole else number(value)


def _scaled(value: float, units: Sequence[str]) -> str:
    step = 0
    while value >= 999.5 and step + 1 < len(units):
        value, step = value / 1000, step + 1
    return f"{count(value) if units[step] == 'B' else number(value)} {units[step]}"


def duration(nanoseconds: float) -> str:
    return _scaled(nanoseconds, ("ns", "µs", "ms", "s"))


def size(size_in_bytes: float) -> str:
    return _scaled(size_in_bytes, ("B", "kB", "MB", "GB"))


def factor(ratio: float) -> str:
    return number(ratio) + "×"


def exponent(value: float) -> str:
    return f"{round(value, 2) + 0.0:.2f}"  # adding zero turns -0.00 into 0.00


def percent(fraction: float) -> str:
    return f"{100 * fraction:.1f}%"


def counted(amount: float, noun: str) -> str:
    return f"{count(amount)} {noun}{'' if amount == 1 else 's'}"


def listed(phrases: Iterable[str], most: int = 12, conjunction: str = "and") -> str:
    """`a, b and c`; a long list is cut, and says so."""
    items = list(phrases)
    if len(items) > most:
        items[most - 1:] = [f"{len(items) - most + 1} more"]
    return f" {conjunction} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def span(estimate: Estimate, show: Show = number) -> str:
    low, high = show(estimate.low), show(estimate.high)
    figure, _, unit = low.partition(" ")
    return f"{figure if high.endswith(' ' + unit) else low}–{high}"


def _ratio_number(value: float, ratio: Estimate) -> str:
    """With as many digits as it takes to tell the ends of the interval from 1."""
    gap = min(abs(ratio.low - 1), abs(ratio.high - 1))
    return number(value, 3 if gap == 0 or gap > 0.005 else min(6, 1 - math.floor(math.log10(gap))))


def ratio_span(ratio: Estimate) -> str:
    return span(ratio, lambda end: _ratio_number(end, ratio))


def ratio_figures(ratio: Estimate) -> str:
    """The ratio and its interval, such as `2.00×, 1.90–2.10`."""
    interval = f", {ratio_span(ratio)}" if ratio.interval else ""
    return f"{_ratio_number(ratio.value, ratio)}×{interval}"


def undecided(ratio: Estimate) -> str:
    """Says why a ratio shows no winner."""
    return "not settled by one round" if ratio.one_round else "no measurable difference"


def speed_clause(engine: str, against: str, speedup: Estimate) -> str:
    """Names the faster one first, whichever it is."""
    if speedup.one_round:
        return (f"{engine} ran at {number(speedup.value)} times the speed of {against} "
                f"({ONE_ROUND})")
    if speedup.side() == 0:
        return (f"there is no measurable difference between {engine} and {against} "
                f"({ratio_figures(speedup)})")
    if speedup.side() < 0:
        engine, against, speedup = against, engine, speedup.inverse()
    return (f"{engine} is {_ratio_number(speedup.value, speedup)} times as fast as {against} "
            f"({ratio_span(speedup)})")


def tally(one: str, other: str, word: str, ratios: Mapping[str, Estimate]) -> str:
    """Wins, ties, losses and the range over the named inputs. `ratios` are of `one` to `other`."""
    sides = [ratio.side() for ratio in ratios.values()]
    least, most = (f"{factor(ratios[name].value)} on {name}" for name in (
        extreme(ratios, key=lambda name: ratios[name].value) for extreme in (min, max)))
    extent = f"{one} / {other} ranges from {least} to {most}"
    if all(ratio.one_round for ratio in ratios.values()):
        return f"no single input has a second round, and {extent}"
    ties = "1 is a tie" if sides.count(0) == 1 else f"{sides.count(0)} are ties"
    return (f"of {len(sides)} inputs, {one} is {word} on {sides.count(1)}, {other} on "
            f"{sides.count(-1)}, and {ties}; {extent}")
