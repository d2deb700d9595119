"""Published ratios, each beside the ratio measured here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from .. import wording
from ..document import (Axis, Block, Chart, Column, Dot, DotPanel, Entry, Finding, Findings,
                        Quantity, Row, Series, Table)
from ..estimate import Estimate
from .experiment import Claim
from .selection import Selection, single_inputs

_PUBLISHED = Series("published range", index=7)
_MEASURED = Series("measured here", index=0)


@dataclass(frozen=True)
class TestedClaim:
    claim: Claim
    ours: Estimate | None
    spread: Sequence[float] = ()

    @property
    def verdict(self) -> str:
        if not self.ours:
            return "not tested"
        if self.ours.one_round:
            return "not settled by one round"
        if self.ours.overlaps(self.published):
            return "consistent with the published range"
        return f"{'above' if self.ours.low > self.claim.high else 'below'} the published range"

    @property
    def published(self) -> Estimate:
        low, high = self.claim.low, self.claim.high
        return Estimate(math.sqrt(low * high), (low, high))

    @property
    def published_text(self) -> str:
        return "–".join(dict.fromkeys([f"{self.claim.low:g}", f"{self.claim.high:g}"])) + "×"


def try_claims(selection: Selection) -> list[TestedClaim]:
    tested = []
    for claim in selection.experiment.claims:
        summary = claim.query and selection.summarise(claim.query, []).get(())
        singles = [single.value for single in single_inputs(summary).values()] if summary else []
        tested.append(TestedClaim(claim, summary.estimate if summary else None,
                                  singles if len(singles) > 1 else []))
    return tested


def claims_finding(question: str, tested: Sequence[TestedClaim]) -> Finding:
    groups: dict[str, list[str]] = {}
    for entry in tested:
        figures = (f" (here {wording.ratio_figures(entry.ours)}; published {entry.published_text})"
                   if entry.ours else "")
        groups.setdefault(entry.verdict, []).append(entry.claim.label + figures)
    return Finding(question, "\n".join(f"{verdict.capitalize()}: {wording.listed(labels)}."
                                       for verdict, labels in sorted(groups.items())),
                   "; ".join(f"{entry.claim.label}: {entry.verdict}" for entry in tested))


def claim_blocks(name: str, tested: Sequence[TestedClaim]) -> list[Block]:
    rows = [Row(entry.claim.label, [
        Dot(_PUBLISHED, entry.published, entry.published_text, range_only=True),
        Dot(_MEASURED, entry.ours, wording.factor(entry.ours.value), entry.spread)])
        for entry in tested if entry.ours]
    axis = Axis("ratio of speeds (log scale)", wording.factor, log=True, reference=1)
    chart = Chart(name, "Published speed-ups, and those measured here", [DotPanel("", axis, rows)],
                  [_MEASURED], "Grey bars: published ranges. Geometric means; small dots are "
                  f"single inputs. {wording.WHISKERS}")
    entries: list[list[Entry]] = [
        [entry.claim.label, entry.published_text,
         Quantity(entry.ours, wording.factor) if entry.ours else "", entry.verdict]
        for entry in tested]
    table = Table(name, "Published and measured ratios",
                  [Column("claim"), Column("published", True), Column("measured here", True),
                   Column("verdict")], entries)
    sources = Findings([
        Finding(entry.claim.label, f"{entry.claim.claim} {entry.claim.test}\n"
                f"Source: {entry.claim.source} Read: {entry.claim.read}") for entry in tested])
    return [chart, table, sources] if rows else [table, sources]
