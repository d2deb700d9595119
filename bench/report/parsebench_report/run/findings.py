"""The sentences at the top of a run's report, each computed from the cells."""

from collections.abc import Sequence

from .. import wording
from ..conditions import subject_title
from ..controls import control_findings
from ..document import Finding
from ..results import Ranking, Subject
from .standings import Duel, Standings

_WINNER = {1: "LL", 0: "neither", -1: "LR"}
_AGAINST = {1: "Faster than it", -1: "Slower than it"}


def _ground(subjects: Sequence[Subject], standings: Standings) -> str:
    if len(standings.subjects) == 1:
        return ""
    if len(subjects) == 1:
        return f", for {subject_title(subjects[0])} alone"
    return f", over {len(subjects)} inputs"


def _agreement(standings: Standings) -> list[Finding]:
    results = standings.results
    agreed = {entry.subject for entry in results.inputs if entry.agree}
    accepted = [cell for cell in results.cells if cell.status == "accepted"
                and cell.subject in agreed and results.role(cell.engine) != "yardstick"]
    engines = list(dict.fromkeys(cell.engine for cell in accepted))
    subjects = {cell.subject for cell in accepted}
    if not engines:
        return []
    if len(engines) == 1:
        return [Finding("Agreement", f"Only {engines[0]} gave a derivation, so there is no other "
                        "engine to compare it with.", "alone")]
    where = (subject_title(accepted[0].subject) if len(subjects) == 1
             else f"each of {len(subjects)} inputs")
    if len({(cell.subject, cell.engine) for cell in accepted}) == len(engines) * len(subjects):
        text = f"The same derivation came from all {len(engines)} engines that parsed {where}."
    else:
        text = f"On {where}, all the engines that parsed it found the same derivation."
    return [Finding("Agreement", text, "agree")]


def _duel(standings: Standings, duel: Duel) -> list[Finding]:
    sentences, verdicts = [], []
    for workload in standings.workloads:
        subjects = standings.for_mean(standings.common_ground(workload, duel.ll, duel.lr))
        if not subjects:
            continue
        speedup = standings.speedup(workload, duel.ll, duel.lr, subjects)
        clause = wording.speed_clause(f"LL ({duel.ll})", f"LR ({duel.lr})", speedup)
        if len(subjects) > 1:
            singles = [standings.speedup(workload, duel.ll, duel.lr, [subject])
                       for subject in subjects]
            sentences.append(
                f"On {workload}, {clause}; {wording.tally('LL', 'LR', 'faster', singles)}.")
        else:
            sentences.append(f"On {workload}{_ground(subjects, standings)}, {clause}.")
        winner = "one round" if speedup.one_round else _WINNER[speedup.side()]
        verdicts.append(f"{workload}: {winner}")
    return [Finding(duel.title, "\n".join(sentences), ", ".join(verdicts))] if sentences else []


def _clause(standings: Standings, workload: str, engine: str, against: str,
            subjects: Sequence[Subject]) -> str:
    return wording.speed_clause(
        standings.label(engine, workload, subjects), standings.label(against, workload, subjects),
        standings.speedup(workload, engine, against, subjects))


def _fastest(standings: Standings, ranking: Ranking) -> Finding:
    workload, subjects = ranking.workload, ranking.subjects
    first, *others = standings.ranked(ranking)
    leads = {name: standings.speedup(workload, first, name, subjects) for name in others}
    level = [name for name, lead in leads.items() if lead.side() <= 0]
    opening = f"Of {1 + len(others)} ranked engines{_ground(subjects, standings)}"
    leader = standings.label(first, workload, subjects)
    if level:
        names = wording.listed(standings.label(name, workload, subjects) for name in level)
        doubt = ("one round cannot tell it" if any(leads[name].one_round for name in level)
                 else "with no measurable difference")
        text = f"{opening}, {leader} comes first, but {doubt} from {names}."
    else:
        text = (f"{opening}, {leader} comes first: "
                f"{_clause(standings, workload, first, others[0], subjects)}.")
    return Finding(f"Fastest on {workload}", text, " or ".join(sorted([first, *level])))


def _against_baselines(standings: Standings, ranking: Ranking) -> list[Finding]:
    """Every contestant against the fastest established tool, then the losses that a mean hides."""
    workload, subjects = ranking.workload, ranking.subjects
    ranked = standings.ranked(ranking)
    baselines = [name for name in ranked if standings.results.role(name) == "baseline"]
    contestants = [name for name in ranked if standings.results.role(name) == "contestant"]
    if not baselines or not contestants:
        return []
    speedups = {name: standings.speedup(workload, name, baselines[0], subjects)
                for name in contestants}
    best = standings.label(baselines[0], workload, subjects)
    is_open = any(standings.speedup(workload, baselines[0], name, subjects).one_round
                  for name in baselines[1:])
    sentences = [f"The fastest of them {'in one round was' if is_open else 'is'} {best}."]
    groups: dict[str, list[str]] = {lead: [] for lead in _AGAINST.values()}
    for name, speedup in speedups.items():
        lead = _AGAINST.get(speedup.side()) or wording.undecided(speedup).capitalize()
        groups.setdefault(lead, []).append(f"{name} ({wording.ratio_figures(speedup)})")
    sentences += [f"{lead}: {wording.listed(names, most=30)}."
                  for lead, names in groups.items() if names]
    for name in contestants:
        losses = [subject_title(subject) for subject in standings.subjects if any(
            standings.speedup(workload, name, tool, [subject]).side() < 0
            for tool in standings.with_role("baseline")
            if standings.shown(subject, workload, name)
            and standings.shown(subject, workload, tool))]
        if losses and speedups[name].side() >= 0:
            sentences.append(f"{name} loses to an established tool on "
                             f"{wording.listed(losses, most=4)}.")
    verdict = ", ".join(f"{name}: {speedups[name].side():+}" for name in sorted(speedups))
    return [Finding(f"Established tools on {workload}", "\n".join(sentences), verdict)]


def _yardsticks(standings: Standings) -> list[Finding]:
    clauses = []
    for workload in standings.workloads:
        for yardstick in standings.with_role("yardstick"):
            subjects = standings.for_mean(standings.common_ground(workload, yardstick))
            rivals = [name for name in standings.with_role("contestant") if subjects
                      and set(subjects) <= set(standings.common_ground(workload, name))]
            if rivals:
                best = max(rivals, key=lambda name: standings.speedup(
                    workload, name, yardstick, subjects).value)
                clauses.append(f"On {workload}{_ground(subjects, standings)}, "
                               f"{_clause(standings, workload, best, yardstick, subjects)}.")
    lead = "These do different work, since they find no derivation, and are not ranked."
    return [Finding("Yardsticks", "\n".join([lead, *clauses]))] if clauses else []


def _gaps(standings: Standings) -> list[Finding]:
    gaps = {f"{cell.engine} on {cell.subject.grammar} ({cell.status.replace('_', ' ')})": None
            for cell in standings.results.cells
            if cell.status != "accepted" and not cell.time
            and standings.results.role(cell.engine) not in ("control", "yardstick")}
    text = f"{wording.listed(gaps, most=6)}. The reasons are under “What was left out”."
    return [Finding("Without a time", text)] if gaps else []


def _lone_times(standings: Standings) -> list[Finding]:
    """What there is to say when there is nothing to rank."""
    times = [f"{cell.engine} takes {wording.duration(cell.time.value)} on "
             f"the {cell.workload} of {subject_title(cell.subject)}"
             for cell in standings.results.cells if cell.time]
    if not times:
        return [Finding("Nothing was timed", "No engine has a time for any input.")]
    return [Finding("No ranking", f"{wording.listed(times, most=4)}.")]


def main_findings(standings: Standings) -> list[Finding]:
    found = [_fastest(standings, ranking) for ranking in standings.rankings]
    for duel in standings.duels():
        found += _duel(standings, duel)
    return (found or _lone_times(standings)) + _agreement(standings)


def further_findings(standings: Standings) -> list[Finding]:
    found = [finding for ranking in standings.rankings
             for finding in _against_baselines(standings, ranking)]
    return found + control_findings(standings.controls) + _yardsticks(standings) + _gaps(standings)
