"""Calls the program's statistics. bench/statistics/estimates.hpp describes each function."""

import functools
import json
import os
import subprocess
from collections.abc import Hashable, Sequence
from typing import Any

from .estimate import Estimate, Rounds
from .fields import ReportError


@functools.cache
def _process() -> "subprocess.Popen[str]":
    """Starts `parsebench statistics`, which exits when this process closes its input."""
    program = os.environ.get("PARSEBENCH", "parsebench")
    try:
        return subprocess.Popen([program, "statistics"], stdin=subprocess.PIPE,
                                stdout=subprocess.PIPE, text=True)
    except OSError as error:
        raise ReportError(f"error: cannot run {program}: {error.strerror}; "
                          "set PARSEBENCH to the program's path") from error


def _call(function: str, **arguments: object) -> Any:
    process = _process()
    assert process.stdin and process.stdout
    print(json.dumps({"function": function, **arguments}), file=process.stdin, flush=True)
    if not (answer := process.stdout.readline()):
        raise ReportError(f"error: parsebench statistics gave no answer to {function}")
    return json.loads(answer)


def mean_of_medians(series: Sequence[Rounds], groups: Sequence[Hashable] = (),
                    ratios: bool = True) -> Estimate:
    numbers = {group: number for number, group in enumerate(dict.fromkeys(groups))}
    value, low, high = _call("mean_of_medians", series=series, ratios=ratios,
                             groups=[numbers[group] for group in groups])
    if any(len(rounds) < 2 for rounds in series):
        return Estimate(value, one_round=True)
    return Estimate(value, (low, high))


def resampled_log_means(series: Sequence[Rounds], stream: int) -> list[float]:
    return list(_call("resampled_log_means", series=series, stream=stream))


def estimate_share(members: float, sampled: float) -> Estimate:
    value, low, high = _call("estimate_share", members=members, sampled=sampled)
    return Estimate(value, (low, high))


def sign_test(wins: int, losses: int) -> bool:
    return bool(_call("sign_test", wins=wins, losses=losses))
