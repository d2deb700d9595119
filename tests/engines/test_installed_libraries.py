"""Every peer works with the libraries that are installed. scripts/test runs this against Debian's,
and scripts/test-conda against the current ones of conda-forge."""

import json
import os
import shutil
from pathlib import Path

import pytest

ANTLR = ["antlr4", "antlr4-cold", "antlr4-default", "antlr4-control"]
PEERS = [*ANTLR, "bison", "spirit-x3", "spirit-x3-control", "rapidjson", "simdjson"]


def test_every_peer_is_checked_timed_and_drawn(parsebench, tmp_path):
    (tmp_path / "in.json").write_text(json.dumps([{"é": [1.5, None, True, {}]}] * 100))
    parsebench("run", "json", "in.json", "--quick", "--out", "out", "--workloads", "text",
               "--engines", ",".join(["ll1", "rd", *PEERS]), env={"PARSEBENCH_CXXFLAGS": "-O0"})
    results = json.loads((tmp_path / "out/results.json").read_text())
    assert {cell["engine"]: cell["reason"] for cell in results["cells"]
            if not cell["samples_ns"]} == {}
    assert {cell["engine"] for cell in results["cells"]} >= set(PEERS)
    assert (tmp_path / "out/plots/slides/headline.png").stat().st_size > 0
    if Path(os.environ.get("CONDA_PREFIX", "/nonexistent"), "include/antlr4-runtime").is_dir():
        assert results["machine"]["libraries"]["antlr4 runtime"].startswith("4.13")


def test_every_baseline_runs_lexer_actions(parsebench, tmp_path):
    (tmp_path / "g.grammar").write_text(
        "%bytes\n%token L '[' /=*/ '[' until ']' same ']'\n%skip ' '\n%skip '\\n' newline\n"
        "%skip '(' push note\n%mode note\n%skip /[^)]/\n%skip ')' pop\n%mode default\n"
        "%terminator NL\n%indent IN OUT\ns -> L NL IN L NL OUT\n")
    (tmp_path / "good").write_bytes(b"[=[]]]=] (\xff)\n  [[\xfe]]")
    (tmp_path / "bad").write_bytes(b"[[]]\n  [=[]]")
    engines = ["ll1", "rd", "antlr4", "antlr4-cold", "antlr4-default", "bison", "spirit-x3"]
    done = parsebench("check", "g.grammar", "good", "bad", "--engines", ",".join(engines),
                      "--format", "json", env={"PARSEBENCH_CXXFLAGS": "-O0"})
    assert [[entry["engines"][name]["status"] for name in engines]
            for entry in json.loads(done.stdout)["inputs"]] == [["accepted"] * 7, ["rejected"] * 7]


def prefix_with(folder, tool, runtime):
    """A made-up installation, which is enough to tell its versions."""
    for part in ("bin", "lib", "include/antlr4-runtime"):
        (folder / part).mkdir(parents=True)
    (folder / "bin/antlr4").write_text(f"#!/bin/sh\necho ANTLR Parser Generator  Version {tool}\n")
    (folder / "bin/antlr4").chmod(0o755)
    (folder / "include/antlr4-runtime/antlr4-runtime.h").touch()
    (folder / f"lib/libantlr4-runtime.so.{runtime}").touch()
    (folder / "lib/libantlr4-runtime.so").symlink_to(f"libantlr4-runtime.so.{runtime}")
    return folder


@pytest.mark.parametrize("tool, runtime", [("4.9.2", "4.10"), ("4.13.2", "4.9")])
@pytest.mark.parametrize("on_path", [True, False], ids=["tool on PATH", "tool under the prefix"])
def test_an_antlr_tool_that_does_not_fit_its_runtime(parsebench, tmp_path, tool, runtime, on_path):
    prefix = prefix_with(tmp_path / "a prefix", tool, runtime)
    (tmp_path / "bin").mkdir()
    for name in ("c++", "java"):
        (tmp_path / "bin" / name).symlink_to(shutil.which(name))
    path = [prefix / "bin", os.environ["PATH"]] if on_path else [tmp_path / "bin"]
    (tmp_path / "small.json").write_text("[1]")
    done = parsebench("check", "json", "small.json", "--engines", ",".join(["ll1", *ANTLR]),
                      "--format", "json", env={"PATH": ":".join(map(str, path)),
                                               "CMAKE_PREFIX_PATH": f"/nonexistent:{prefix}"})
    found = json.loads(done.stdout)["inputs"][0]["engines"]
    for engine in ANTLR:
        assert found[engine]["status"] == "not_applicable"
        assert all(words in found[engine]["reason"]
                   for words in (f"tool {tool}", f"runtime {runtime}", "CMAKE_PREFIX_PATH"))


def test_headers_under_a_prefix_are_not_linked_with_another_library(parsebench, tmp_path):
    prefix = prefix_with(tmp_path / "prefix", "4.13.2", "4.13.2")
    (prefix / "lib/libantlr4-runtime.so").unlink()
    done = parsebench("parse", "json", "--text", "1", "--engine", "antlr4", status=2,
                      env={"CMAKE_PREFIX_PATH": str(prefix)})
    assert "but no libantlr4-runtime.so" in done.stdout + done.stderr
