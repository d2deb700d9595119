"""Tests run, report, compare, merge and study, and that results survive a run that fails."""

import json
import os
import random
import resource
import shutil
import signal
import statistics
import subprocess
import time
from pathlib import Path

import pytest

from parsebench_report.experiments.selection import paired
from parsebench_report.program import mean_of_medians

FORMAT_1 = Path(__file__).with_name("results-format-1.json")
BRIEF = ["--engines", "ll1,lr1", "--tokens", "2000", "--no-report"]
FAST = [*BRIEF, "--rounds", "2", "--min-time", "0.001"]
# Two inputs of about two seconds each.
SLOW = ["run", "json", "a", "b", *BRIEF, "--rounds", "4", "--min-time", "0.06", "--out", "out"]


def results_in(folder):
    return json.loads((folder / "results.json").read_text())


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return found


def state_of(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0]
    except OSError:
        return "X"


def children_of(process):
    try:
        return [int(child) for child in
                Path(f"/proc/{process}/task/{process}/children").read_text().split()]
    except OSError:
        return []


def worker_of(run):
    """A process that checks or times: a child of an engine's process."""
    return wait_for(lambda: [worker for engine in children_of(run.pid)
                             for worker in children_of(engine)])[0]


@pytest.fixture
def slow_run(program, tmp_path):
    """A run that has finished its first input."""
    (tmp_path / "a").write_text("[1, 2]")
    (tmp_path / "b").write_text("{}")
    with subprocess.Popen([program, *SLOW], cwd=tmp_path, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True, start_new_session=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        assert any(line.startswith("[2/2") for line in run.stderr)
        yield run
        run.kill()


def processor_numbers():
    lines = (line.partition(":") for line in Path("/proc/cpuinfo").read_text().splitlines())
    info = {key.strip(): value.strip() for key, _, value in reversed(list(lines))}
    if "cpu family" in info:
        return f" (family {info['cpu family']}, model {info['model']})"
    if "CPU part" in info:
        return f" (implementer {info['CPU implementer']}, part {info['CPU part']})"
    return info.get("model name", os.uname().machine)


def test_a_new_grammar_gets_a_corpus_times_and_a_report(parsebench, tmp_path):
    (tmp_path / "my.grammar").write_text("L -> L , I | I\nI -> x | ( L )\n")
    done = parsebench("run", "my.grammar", "--quick", "--engines", "ll1,lr1")
    folder, = (tmp_path / "parsebench-results").iterdir()
    assert str(folder.relative_to(tmp_path)) in done.stdout and "ns/token" in done.stdout
    assert "<html" in (folder / "report.html").read_text()
    results = results_in(folder)
    assert results["format"] == 1 and results["complete"]
    assert results["machine"]["processor"].endswith(processor_numbers())
    assert not results["inputs"][0]["small"] and len(results["cells"]) == 4
    for cell in results["cells"]:
        assert cell["status"] == "accepted" and cell["tokens"] == pytest.approx(1e6, rel=0.01)
        assert cell["median_ns"] == pytest.approx(statistics.median(cell["samples_ns"]))
    assert len({cell["derivation_hash"] for cell in results["cells"]}) == 1
    assert len(results["ratios"]) == 4 and len(results["rankings"]) == 2
    runs = json.loads((folder / "google-benchmark.json").read_text())["benchmarks"]
    assert sorted(run["real_time"] for run in runs) == pytest.approx(
        sorted(sample for cell in results["cells"] for sample in cell["samples_ns"]))


def test_with_no_grammar_every_language_and_corpus_is_run(parsebench, tmp_path):
    parsebench("run", *FAST, "--workloads", "text,build", "--engines", "lalr1", "--out", "out")
    inputs = {(one["grammar"], one["input"]): one for one in results_in(tmp_path / "out")["inputs"]}
    assert {("json", "iso-codes"), ("json", "botocore"), ("lua", "lua-libraries"),
            ("dot", "graphviz-examples"), ("pl0", "generated"), ("expr", "none")} <= set(inputs)
    assert all(one["agree"] for one in inputs.values())


def test_invalid_input_is_not_timed(parsebench, tmp_path):
    done = parsebench("run", "json", "-", *FAST, "--out", "out", stdin="[1,\n]", status=2)
    assert "<stdin>:2:1: rejected" in done.stderr
    assert {(cell["status"], cell["median_ns"])
            for cell in results_in(tmp_path / "out")["cells"]} == {("rejected", None)}


def test_many_files_get_advice_and_an_estimate(parsebench, tmp_path):
    for name in "abcde":
        (tmp_path / name).write_text("[1]")
    lines = parsebench("run", "json", *"abcde", *FAST, "--out", "out").stderr.splitlines()
    assert "--as-one" in lines[0]
    assert [" left] " in line for line in lines if line.startswith("[")] == [False] + [True] * 4


def test_as_one_times_one_corpus_and_reports_its_coverage(parsebench, tmp_path):
    for name, text in zip("abcde", ["[1]", "[2]", "[3]", "[4]", "[5 5]"]):
        (tmp_path / name).write_text(text)
    run = ["run", "json", *"abcde", "./a", "--as-one", *FAST, "--out", "out"]
    done = parsebench(*run)
    assert "--as-one" not in done.stderr
    assert "coverage: 4 of 5 files, 75.0% of the tokens" in done.stdout
    corpus, = results_in(tmp_path / "out")["inputs"]
    assert [corpus[key] for key in ("files", "tokens", "offered_files", "offered_tokens")] == [
        4, 12, 5, 16]
    parsebench(*run, "--resume")
    assert "none was given" in parsebench("run", "json", "--as-one", status=2).stderr


@pytest.mark.parametrize("grammar, ll, lr", [
    ("E -> E + n | n", {"conflicts": 1, "productions": 3}, {"conflicts": 0, "productions": 2}),
    ("S -> a S a | b S b | c | a", {"conflicts": 1}, {"conflicts": 2, "productions": 4}),
])
def test_building_counts_conflicts_and_productions(parsebench, tmp_path, grammar, ll, lr):
    (tmp_path / "my.grammar").write_text(grammar + "\n")
    parsebench("run", "my.grammar", *FAST, "--workloads", "build", "--engines", "lalr1,earley",
               "--out", "out")
    assert {cell["engine"]: {key: value for key, value in cell["metrics"].items()
                             if key in ("conflicts", "productions")}
            for cell in results_in(tmp_path / "out")["cells"]} == {
                "ll1": ll, "lr1": lr, "lalr1": lr, "earley": {}}


def test_a_mistake_leaves_no_folder(parsebench, tmp_path):
    assert "absent" in parsebench("run", "json", "absent", status=2).stderr
    assert "I/N" in parsebench("run", "json", "--shard", "0/2", status=2).stderr
    assert not list(tmp_path.iterdir())


def test_results_are_replaced_only_when_asked(parsebench, tmp_path):
    run = ["run", "expr", *FAST, "--out", "out"]
    parsebench(*run)
    first = results_in(tmp_path / "out")
    assert "--overwrite" in parsebench(*run, status=2).stderr
    assert "other settings" in parsebench(*run, "--resume", "--seed", 2, status=2).stderr
    parsebench(*run, "--resume")
    assert results_in(tmp_path / "out") == first
    parsebench(*run, "--overwrite")
    assert results_in(tmp_path / "out")["cells"] != first["cells"]


def test_overwriting_removes_the_old_report_and_no_file_of_the_users(parsebench, tmp_path):
    out = tmp_path / "out"
    parsebench("run", "expr", *[word for word in FAST if word != "--no-report"], "--out", "out")
    for name in ("tables/mine.tex", "plots/paper/mine.pdf"):
        (out / name).write_text("mine")
    write_experiment(tmp_path, {"census": {"count": 1}})
    parsebench("study", "mine.json", "--no-report", "--out", "out", "--overwrite")
    assert {path.relative_to(out).as_posix() for path in out.rglob("*.*")} == {
        "results.json", "tables/mine.tex", "plots/paper/mine.pdf"}


@pytest.mark.parametrize("option, value", [("-k", 2), ("--budget", 7)])
def test_lookahead_and_budget_are_settings(parsebench, tmp_path, option, value):
    run = ["run", "expr", *FAST, "--out", "out"]
    parsebench(*run, option, value)
    assert results_in(tmp_path / "out")["settings"][option.strip("-")] == value
    assert f"other settings ({option})" in parsebench(*run, "--resume", status=2).stderr


@pytest.mark.parametrize("command", [["run", "json", "in"], ["study", "mine.json"]])
def test_resuming_refuses_an_input_that_has_changed(parsebench, tmp_path, command):
    write_experiment(tmp_path, {**LEVELS, "grammars": "json", "vary": {}, "input": {"files": "in"}})
    (tmp_path / "in").mkdir()
    (tmp_path / "in/good").write_text("[1]")
    (tmp_path / "in/rejected").write_text("[")
    run = [*command, *FAST, "--out", "out"]
    parsebench(*run)
    first = results_in(tmp_path / "out")
    parsebench(*run, "--resume")
    (tmp_path / "in/good").write_text("[2]")
    assert "the input in has changed" in parsebench(*run, "--resume", status=2).stderr
    assert results_in(tmp_path / "out") == first


def test_files_without_the_optional_keys_resume_and_merge(parsebench, tmp_path):
    for name in "ab":
        (tmp_path / name).write_text("[1]")
    run = ["run", "json", "a", "b", *FAST, "--shard"]
    parsebench(*run, "1/2", "--out", "one")
    parsebench(*run, "2/2", "--out", "two")
    bare = results_in(tmp_path / "one")
    del bare["plan_hash"], bare["settings"]["k"], bare["settings"]["budget"]
    del bare["control_tolerance"], bare["inputs"][0]["source_hash"]
    (tmp_path / "one/results.json").write_text(json.dumps(bare))
    parsebench("merge", "one", "two", "--out", "all", "--no-report")
    assert len(results_in(tmp_path / "all")["cells"]) == 8
    parsebench(*run, "1/2", "--out", "one", "--resume")
    assert results_in(tmp_path / "one")["cells"] == bare["cells"]


def test_shards_of_different_runs_are_not_merged(parsebench, tmp_path):
    for name in "abc":
        (tmp_path / name).write_text("[1]")
    parsebench("run", "json", "a", "b", *FAST, "--shard", "1/2", "--out", "one")
    parsebench("run", "json", "a", "c", *FAST, "--shard", "2/2", "--out", "two")
    assert "not shards of one run" in parsebench("merge", "one", "two", status=2).stderr


def test_google_benchmark_ignores_disabled_names_and_its_variables(parsebench, tmp_path):
    (tmp_path / "DISABLED_x.grammar").write_text("L -> x L | x\n")
    parsebench("run", "DISABLED_x.grammar", *FAST, "--out", "out", env={
        "BENCHMARK_LIST_TESTS": "true", "BENCHMARK_OUT": "stray.json", "BENCHMARK_FORMAT": "none",
        "BENCHMARK_MIN_WARMUP_TIME": "1000", "BENCHMARK_PERF_COUNTERS": "none"})
    assert [len(cell["samples_ns"]) for cell in results_in(tmp_path / "out")["cells"]] == [2] * 4
    runs = json.loads((tmp_path / "out/google-benchmark.json").read_text())["benchmarks"]
    assert len(runs) == 8 and all(run["name"].startswith("DISABLED_x/") for run in runs)
    assert not (tmp_path / "stray.json").exists()


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_a_long_plan_saves_all_that_is_finished_when_interrupted(program, tmp_path, how):
    write_experiment(tmp_path, {"census": {"count": 1}, "vary": {"n": list(range(200))}},
                     {"census": {"count": 10**7}})
    with subprocess.Popen([program, "study", "mine.json", "--no-report", "--out", "out"],
                          cwd=tmp_path, stderr=subprocess.PIPE, text=True,
                          preexec_fn=lambda: signal.signal(how, signal.SIG_DFL)) as run:
        assert any(line.startswith("[201/") for line in run.stderr)
        run.send_signal(how)
        assert run.wait() == -how
    assert [one["complete"] for one in results_in(tmp_path / "out")["inputs"]] == [True] * 200


@pytest.mark.parametrize("how", ["Ctrl-C", "kill"])
def test_an_interrupted_run_keeps_its_cells_and_resumes(slow_run, parsebench, tmp_path, how):
    workers = [worker_of(slow_run), *children_of(slow_run.pid)]
    if how == "Ctrl-C":
        os.killpg(slow_run.pid, signal.SIGINT)
        assert "--resume" in slow_run.stderr.read()
    else:
        slow_run.kill()
    assert slow_run.wait() < 0
    wait_for(lambda: all(state_of(worker) in "ZX" for worker in workers))
    before = results_in(tmp_path / "out")
    assert not before["complete"] and before["inputs"][0]["complete"]
    parsebench(*SLOW, "--resume")
    after = results_in(tmp_path / "out")
    assert after["complete"] and after["cells"][:4] == before["cells"][:4]
    assert [len(cell["samples_ns"]) for cell in after["cells"]] == [4] * 8
    assert sorted(os.listdir(tmp_path / "out")) == ["google-benchmark.json", "results.json"]


def test_resuming_continues_from_the_last_saved_round(parsebench, tmp_path):
    run = ["run", "expr", *FAST, "--out", "out"]
    parsebench(*run)
    results = results_in(tmp_path / "out")
    results["inputs"][0].update(complete=False, rounds_done=1)
    for cell in results["cells"]:
        cell["samples_ns"] = [123.0]
    (tmp_path / "out" / "results.json").write_text(json.dumps(results))
    parsebench(*run, "--resume")
    for cell in results_in(tmp_path / "out")["cells"]:
        assert len(cell["samples_ns"]) == 2 and cell["samples_ns"][0] == 123


def test_a_killed_worker_costs_one_cell(slow_run, tmp_path):
    seen = set()

    def kill_a_timing_worker():
        worker = worker_of(slow_run)
        seen.add(worker)
        if len(seen) <= 4:  # these may be checking
            return False
        try:
            os.kill(worker, signal.SIGSTOP)  # a worker that is already exiting does not stop
        except ProcessLookupError:
            return False
        if wait_for(lambda: state_of(worker).strip("RSD")) != "T":
            return False
        os.kill(worker, signal.SIGKILL)
        return True

    wait_for(kill_a_timing_worker)
    assert slow_run.wait() == 0
    statuses = [cell["status"] for cell in results_in(tmp_path / "out")["cells"]]
    assert sorted(statuses) == ["accepted"] * 7 + ["crashed"]


def test_two_runs_do_not_share_a_folder(slow_run, parsebench, tmp_path):
    slow_run.send_signal(signal.SIGSTOP)
    assert "another run" in parsebench(*SLOW, "--overwrite", status=2).stderr
    slow_run.send_signal(signal.SIGCONT)
    assert slow_run.wait() == 0
    assert all(cell["median_ns"] for cell in results_in(tmp_path / "out")["cells"])


def test_a_failed_write_leaves_the_last_whole_file(program, parsebench, tmp_path):
    run = ["run", *FAST, "--out", "out"]
    # A cap on file size fails a write part of the way through, as a full disk does.
    done = subprocess.run(
        [program, *run], cwd=tmp_path, capture_output=True, text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (12_000, 12_000)))
    assert done.returncode == 2 and "cannot write it" in done.stderr
    kept = results_in(tmp_path / "out")["cells"]
    assert kept and not list((tmp_path / "out").glob("*.tmp"))
    parsebench(*run, "--resume")
    assert results_in(tmp_path / "out")["cells"][:4] == kept[:4]


def test_without_matplotlib_the_results_are_kept(parsebench, tmp_path):
    done = parsebench("run", "expr", *[word for word in FAST if word != "--no-report"], "--out",
                      "out", env={"PARSEBENCH_PYTHON": "/bin/false"}, status=2)
    assert "python3-matplotlib" in done.stderr and results_in(tmp_path / "out")["complete"]


def test_format_1_is_always_read(parsebench, tmp_path):
    shutil.copy(FORMAT_1, tmp_path / "old.json")
    (tmp_path / "json.py").write_text("raise SystemExit('a file of the user was run')")
    assert "speed against bison" in parsebench("report", "old.json").stdout
    assert (tmp_path / "report.html").exists()
    assert (tmp_path / "old.json").read_bytes() == FORMAT_1.read_bytes()
    assert "No change" in parsebench("compare", "old.json", FORMAT_1).stdout


def test_a_fault_that_the_report_finds_names_the_file(parsebench, tmp_path):
    (tmp_path / "odd.json").write_text('{"format": 1, "cells": [], "experiments": [{"name": 1}]}')
    assert "odd.json: error: experiments[0]" in parsebench("report", "odd.json", status=2).stderr


@pytest.mark.parametrize("rounds", [[10], [13], [10, 5, 7, 12]])
def test_the_program_and_the_report_work_out_the_same_ratio(parsebench, tmp_path, rounds):
    noise = random.Random(1)
    times = [{engine: [noise.uniform(100, 200) for _ in range(count)] for engine in "ab"}
             for count in rounds]
    (tmp_path / "raw.json").write_text(json.dumps({"format": 1, "cells": [
        {"grammar": "g", "input": str(index), "workload": "text", "engine": engine,
         "status": "accepted", "samples_ns": samples}
        for index, both in enumerate(times) for engine, samples in both.items()]}))
    parsebench("merge", "raw.json", "--out", "out", "--no-report")
    stored = results_in(tmp_path / "out")["rankings"][0]["pairs"][0]
    ratio = mean_of_medians([paired(both[stored["against"]], both[stored["engine"]])
                             for both in times])
    assert (stored["speedup"], stored["low"], stored["high"]) == pytest.approx(
        (ratio.value, ratio.low, ratio.high), rel=1e-9)


def test_a_newer_format_is_refused(parsebench, tmp_path):
    (tmp_path / "new.json").write_text('{"format": 2}')
    for command in (["report"], ["compare", FORMAT_1], ["merge"]):
        assert "newer" in parsebench(*command, "new.json", status=2).stderr


def test_compare_tells_change_from_noise(parsebench, tmp_path):
    def write(name, processor, **samples):
        cells = [{"grammar": "g", "input": "i", "workload": "text", "engine": engine,
                  "status": "accepted" if times else "limit", "samples_ns": times}
                 for engine, times in samples.items()]
        (tmp_path / name).write_text(
            json.dumps({"format": 1, "machine": {"processor": processor}, "cells": cells}))

    steady = [100, 101, 99, 100, 102]
    write("a", "one", halved=steady, drifting=steady, noisy=steady, lost=steady, gone=steady)
    write("b", "other", halved=[50, 51, 50, 49, 50], drifting=[103, 104, 103, 103, 104],
          noisy=[80, 130, 120, 90, 140], lost=[], new=steady)
    done = parsebench("compare", "a", "b", "--format", "json")
    assert "machines differ" in done.stderr
    assert {cell["engine"]: cell["change"] for cell in json.loads(done.stdout)["cells"]} == {
        "halved": "faster", "drifting": "same", "noisy": "same", "lost": "status",
        "gone": "only_before", "new": "only_after"}


def write_experiment(tmp_path, *blocks):
    (tmp_path / "mine.json").write_text(json.dumps(
        {"title": "Mine", "question": "Why?", "method": "Thus.", "measure": blocks}))


LEVELS = {
    "grammars": [{"name": "levels", "text": [
        {"repeat": "n", "text": "E${i} -> E${i} o${i} E${i+1} | E${i+1}"}, "E${n+1} -> x"]}],
    "vary": {"n": [1, 3], "form": ["natural", "ll1"], "tokens": 500},
    "engines": ["ll1", "lr1"], "workloads": ["tokens"], "rounds": 2, "min_time_s": 0.001}


def test_shards_under_gnu_parallel_merge_into_the_whole_study(program, parsebench, tmp_path):
    write_experiment(tmp_path, LEVELS)
    subprocess.run(["parallel", "--will-cite", "-q", program, "study", "mine.json", "--shard",
                    "{}/3", "--out", "part-{}", ":::", "1", "2", "3"],
                   cwd=tmp_path, check=True, capture_output=True,
                   env={**os.environ, "PARALLEL_HOME": str(tmp_path)})
    assert "2/3" in parsebench("merge", "part-1", "part-3", "--out", "some.json").stderr
    parsebench("merge", "some.json", "part-2", "part-1", "--out", "all", "--no-report")
    cells = results_in(tmp_path / "all")["cells"]
    assert [(cell["parameters"]["n"], cell["parameters"]["form"], cell["engine"])
            for cell in cells] == [(n, form, engine) for n in (1, 3)
                                   for form in ("natural", "ll1") for engine in ("ll1", "lr1")]
    inputs = results_in(tmp_path / "all")["inputs"]
    assert inputs[0]["hash"] == inputs[1]["hash"]
    assert inputs[0]["grammar_hash"] != inputs[1]["grammar_hash"]

    parsebench("study", "mine.json", "--shard", "1/3", "--out", "again")
    assert "other measurements" in parsebench("merge", "part-1", "again", status=2).stderr


def test_a_study_measures_errors_sizes_builds_and_classes(parsebench, tmp_path):
    plain = {**LEVELS, "grammars": ["json"], "engines": ["lr1-textbook"]}
    write_experiment(
        tmp_path,
        {**plain, "vary": {"error_at": 0.5, "tokens": 1000, "file_tokens": 100}},
        {**plain, "vary": {"bytes": 10**7}, "quick": {"vary": {"bytes": 20_000}}},
        {**plain, "vary": {"n": 500}, "workloads": ["tokens", "build"],
         "input": {"text": [{"repeat": "n", "text": "["}, {"repeat": "n", "text": "]"}]}},
        {**plain, "quick": False},
        {"census": {"count": 40}, "vary": {"form": ["written", "rewritten"]}})
    parsebench("study", "mine.json", "--quick", "--no-report", "--out", "out")
    invalid, sized, built, nested, *census = results_in(tmp_path / "out")["cells"]
    assert invalid["status"] == "rejected" and invalid["median_ns"] and invalid["files"] >= 10
    assert sized["bytes"] == pytest.approx(20_000, rel=0.1) and sized["files"] == 1
    assert built["workload"] == "build" and built["median_ns"] and built["metrics"]["states"] > 10
    assert nested["metrics"]["stack_depth"] > 500 and nested["metrics"]["steps"] > 1000
    members = {(cell["parameters"]["form"], cell["engine"]): cell["metrics"]["members"]
               for cell in census}
    assert 0 < members["written", "ll1"] <= members["written", "lr1"] < 40
    assert members["written", "ll1"] < members["rewritten", "ll1"]
    written = {cell["engine"]: cell["metrics"] for cell in census[:8]}
    assert (written["ll1"]["outside_lr1"], written["lr1"]["outside_ll1"]) == (
        0, members["written", "lr1"] - members["written", "ll1"])


def test_a_repeated_block_counts_once_and_a_negative_parameter_is_reported(parsebench, tmp_path):
    block = {**LEVELS, "vary": {"n": 1, "tokens": 500, "shift": -2}}
    write_experiment(tmp_path, block, block)
    parsebench("study", "mine.json", "--out", "out")
    assert len(results_in(tmp_path / "out")["cells"]) == 2
    assert "shift = -2," in (tmp_path / "out/report.html").read_text()


@pytest.mark.parametrize("change, message", [
    ({"engines": ["lrr1"]}, "no engine named 'lrr1'"),
    ({"engines": ["lalr1"]}, "is measured earlier too"),
    ({"vary": {"n": 1e40}}, "n under vary must be"),
    ({"grammars": {"name": "levels", "text": "S -> x"}}, "is measured earlier too"),
    ({"round": 3}, "unknown key 'round'; did you mean 'rounds'"),
    ({"quick": {"rounds": -1}}, "rounds must be"),
    ({"vary": {"levels": 1}}, "'n' is not among the parameters"),
    ({"vary": {"n": 1, "form": "lr"}}, "form must be"),
    ({"vary": {"n": 1, "error_at": 7}}, "error_at must be"),
])
def test_a_mistake_in_an_experiment_shows_before_measuring(parsebench, tmp_path, change, message):
    write_experiment(tmp_path, LEVELS, {**LEVELS, **change})
    stderr = parsebench("study", "mine.json", status=2).stderr
    assert "mine.json: measure[1]: " in stderr and message in stderr
    assert not (tmp_path / "parsebench-results").exists()


@pytest.mark.parametrize("quick", [[], ["--quick"]])
def test_the_shipped_experiments_can_be_planned(parsebench, quick):
    assert "head-to-head" in parsebench("study", "--list", *quick).stdout
    parsebench("study", *quick, "--shard", "9999/9999")
