"""What users made with a release keeps working.

Each folder here is named after a released commit and must never change. It holds that commit's
example plug-in and grammars, results files that it wrote, and in expected.json what it printed.
"""

import json
import re
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
RELEASES = sorted(path.parent for path in HERE.glob("*/expected.json"))
pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def holds(new, old):
    """Whether `new` has every key and value of `old`. Statistics may differ in their last bits."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) >= len(old) and all(map(holds, new, old))
    return new == (pytest.approx(old, rel=1e-9) if isinstance(old, float) else old)


@pytest.mark.parametrize("name", ["run.json", "study.json"])
def test_stored_results_open_whole(parsebench, tmp_path, release, name):
    parsebench("merge", release / name, "--out", "again.json")
    old, new = read(release / name), read(tmp_path / "again.json")
    # merge keeps a plan's hash only for shards.
    assert [key for key in old if not holds(new.get(key), old[key])] in ([], ["plan_hash"])
    changes = json.loads(parsebench("compare", release / name, "again.json", "--format",
                                    "json").stdout)["cells"]
    assert [cell["change"] for cell in changes] == ["same"] * len(old["cells"])


@pytest.mark.parametrize("name", ["run.json", "study.json"])
def test_stored_results_give_the_same_report(parsebench, tmp_path, release, name):
    parsebench("report", release / name, "--out", "out")
    expected = read(release / "expected.json")
    verdicts = {found["topic"]: found["verdict"] for found in read(tmp_path / "out/findings.json")}
    assert verdicts.items() >= expected["verdicts"][name].items()
    assert all((tmp_path / "out" / file).exists() for file in expected["files"][name])


def test_stored_grammars_give_the_same_derivations(parsebench, release):
    for name, sentence in read(release / "expected.json")["sentences"].items():
        done = parsebench("parse", release / "grammars" / name, "-", "--format", "json",
                          stdin=sentence["text"])
        assert json.loads(done.stdout)["reductions"] == sentence["reductions"], name


def test_commands_flags_and_engines_remain(parsebench, release):
    expected = read(release / "expected.json")
    for command, flags in expected["flags"].items():
        assert set(re.findall(r"--?[a-z-]+", parsebench(command, "--help").stdout)) >= set(flags)
    engines = json.loads(parsebench("list", "engines", "--format", "json").stdout)["engines"]
    assert {engine["name"] for engine in engines} >= set(expected["engines"])


def assert_checked_and_timed(parsebench, tmp_path, plugin):
    parsebench("run", "logic", "--quick", "--tokens", 20000, "--no-report", "--out", "out",
               "--plugin", plugin, "--engines", "ll1,my-engine")
    cells = read(tmp_path / "out/results.json")["cells"]
    assert {cell["engine"] for cell in cells if cell["samples_ns"]} == {"ll1", "my-engine"}
    assert len({cell["derivation_hash"] for cell in cells}) == 1


def test_its_plugin_builds_against_this_version(parsebench, program, tmp_path, release):
    for arguments in (["--install", program.parent, "--prefix", "prefix"],
                      ["-S", release / "plugin", "-B", "plugin", "-G", "Ninja",
                       f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}"], ["--build", "plugin"]):
        subprocess.run(["cmake", *arguments], cwd=tmp_path, check=True)
    assert_checked_and_timed(parsebench, tmp_path, "plugin/my_engine.so")


def test_its_plugin_built_against_its_own_headers_still_loads(parsebench, tmp_path, release):
    archive = subprocess.run(["git", "archive", release.name, "engines", "theory"],
                             cwd=HERE.parents[1], capture_output=True)
    if archive.returncode != 0:
        pytest.skip("the headers of that release are in the git history, which is not here")
    subprocess.run(["tar", "x"], input=archive.stdout, cwd=tmp_path, check=True)
    subprocess.run(["c++", "-std=c++20", "-shared", "-fPIC", "-I.", "-o", "old.so",
                    release / "plugin/my_engine.cpp"], cwd=tmp_path, check=True)
    assert_checked_and_timed(parsebench, tmp_path, "old.so")
