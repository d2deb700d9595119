"""Made-up results for testing the report. No number here was measured."""

import itertools
import zlib

# name: family, style, role, stands_for
ENGINES = {
    "ll1": ("LL", "table", "contestant", ""),
    "rd": ("LL", "code", "contestant", ""),
    "lr1": ("LR", "table", "contestant", ""),
    "lr-direct": ("LR", "code", "contestant", ""),
    "bison": ("LR", "table", "baseline", ""),
    "spirit-x3": ("other", "library", "baseline", ""),
    "antlr4": ("LL", "library", "baseline", ""),
    "spirit-x3-control": ("other", "library", "control", "spirit-x3"),
    "antlr4-control": ("LL", "library", "control", "antlr4"),
    "simdjson": ("other", "library", "yardstick", ""),
}
NS_PER_TOKEN = {"ll1": 4, "rd": 1, "lr1": 5, "lr-direct": 2, "bison": 10, "spirit-x3": 8,
                "antlr4": 400}
CLASSES = ("ll1", "strong_llk", "llk", "lr0", "slr1", "lalr1", "lr1", "lrk")
TOKENS = 2_000_000
NOISE = (0.97, 0.99, 1.0, 1.01, 1.03)


def engine(name):
    family, style, role, stands_for = ENGINES.get(name, ("other", "code", "contestant", ""))
    return {"name": name, "family": family, "style": style, "role": role,
            "stands_for": stands_for, "summary": "made up"}


def cell(grammar, input_name, workload, name, cost, tokens=TOKENS, noise=None, **more):
    """`cost` is nanoseconds per token, or a status. `noise` has a factor for each round."""
    made = {"grammar": grammar, "input": input_name, "workload": workload, "engine": name,
            "bytes": 5 * tokens, "tokens": tokens, **more}
    if isinstance(cost, str):
        return {**made, "status": cost, "reason": f"made-up reason for {name}"}
    turn = sum(name.encode(errors="replace")) % len(NOISE)
    samples = [cost * max(tokens, 1) * factor for factor in noise or NOISE[turn:] + NOISE[:turn]]
    peak_bytes = int(min(4096 * cost ** 2, 1e15))
    return {"status": "accepted", "samples_ns": samples, "peak_bytes": peak_bytes, **made}


def results_of(cells):
    return {
        "format": 1, "created": "2000-01-01T00:00:00Z",
        "machine": {"processor": "Made-up processor", "cores": 2, "memory_bytes": 8e9,
                    "compiler": "made-up 1.0", "libraries": {"made-up-library": "2.0"}},
        "settings": {"rounds": len(NOISE), "min_time_s": 0.1, "seed": 1, "quick": False},
        "engines": [engine(name) for name in dict.fromkeys(c["engine"] for c in cells)],
        "cells": cells}


def run(costs=None, workloads=("tokens", "text")):
    """`costs` gives, for each (grammar, input), the costs as for `cell`. Every median is
    exactly the cost. The rounds of ll1 and rd stray by 5%, and those of the others do not."""
    costs = {("json", "a.json"): NS_PER_TOKEN} if costs is None else costs
    noises = dict.fromkeys(["ll1", "rd"], (1, 1.05, 1, 1 / 1.05, 1))
    cells = [cell(*key, workload, name, cost, noise=noises.get(name, [1] * 5))
             for key, by_engine in costs.items()
             for workload in workloads for name, cost in by_engine.items()]
    return {
        **results_of(cells),
        "inputs": [{"grammar": grammar, "input": name, "origin": "made up", "files": 1,
                    "bytes": 5 * TOKENS, "tokens": TOKENS, "hash": "0123456789abcdef", "seed": 1,
                    "small": False, "agree": True} for grammar, name in costs]}


def made_up_cost(name, grammar, workload, parameters):
    """Nanoseconds per token: steady, but different for each engine, grammar and workload."""
    base = NS_PER_TOKEN.get(name, 3 + len(name))
    base *= 1 + zlib.crc32(f"{name} {grammar}".encode()) % 16 / 100
    if name == "backtrack":
        base *= 2 ** parameters.get("depth", 0)
    return base * (3 if workload == "text" else 1) * (1 + parameters.get("levels", 0) / 5)


def _block_cells(block, parameters, cost):
    if "census" in block:
        for rank, name in enumerate(CLASSES):
            yield {"grammar": "random", "input": "none", "workload": "census", "engine": name,
                   "status": "accepted",
                   "metrics": {"members": 300 + 50 * rank, "sampled": 1000, "unknown": 0}}
        return
    size = parameters.get("n") or parameters.get("depth") or parameters.get("bytes", 0) // 5
    tokens = size or parameters.get("tokens", TOKENS)
    for grammar, workload, name in itertools.product(
            block["grammars"], block["workloads"], block["engines"]):
        grammar = grammar if isinstance(grammar, str) else grammar["name"]
        each = cost(name, grammar, workload, parameters)
        metrics = {"steps": 3 * tokens, "stack_depth": 3 if grammar == "left" else tokens,
                   "allocations": 0, "conflicts": 3, "productions": 50,
                   "states": 10 * len(name),
                   "table_bytes": len(name) * 4 ** parameters.get("k", 4), "code_bytes": 20000,
                   "generate_ns": 1e6, "compile_ns": 1e9 * len(name)}
        yield cell(grammar, "generated", workload, name, each, tokens,
                   files=tokens // parameters.get("file_tokens", tokens),
                   metrics={} if isinstance(each, str) else metrics)


def study(experiments, cost=made_up_cost):
    """Fills every cell that the experiments, given by name, ask for."""
    cells = []
    for name, experiment in experiments.items():
        for block in experiment["measure"]:
            vary = {key: values if isinstance(values, list) else [values]
                    for key, values in block.get("vary", {}).items()}
            for point in itertools.product(*vary.values()):
                parameters = dict(zip(vary, point))
                cells += [{**made, "experiment": name, "parameters": parameters}
                          for made in _block_cells(block, parameters, cost)]
    return {**results_of(cells),
            "experiments": [{"name": name, **body} for name, body in experiments.items()]}
