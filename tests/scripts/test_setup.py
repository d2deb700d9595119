"""What scripts/benchmark installs, on made-up systems whose package tools only record calls."""

import os
import shutil
import subprocess
from pathlib import Path

SETUP = Path(__file__).resolve().parents[2] / "scripts/setup.sh"
APT = {"apt-get": 'echo "$@" >> "$HOME/calls"', "id": "echo 0",
       "apt-cache": '[ "$2" = re2c ] || echo "  Candidate: 1.0"'}


def set_up(folder, tools, then=""):
    for name in ("dirname", "env", "grep", "sed", "sort"):
        (folder / name).symlink_to(shutil.which(name))
    for name, script in tools.items():
        (folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / name).chmod(0o755)
    script = f'set -euo pipefail; . "$0"; install_packages benchmark; {then}'
    return subprocess.run([shutil.which("bash"), "-c", script, SETUP], capture_output=True,
                          text=True, env={"PATH": os.fspath(folder), "HOME": os.fspath(folder)})


def test_any_system_with_apt_gets_the_packages_that_it_has(tmp_path):
    done = set_up(tmp_path, APT)
    assert done.returncode == 0 and "no package re2c" in done.stderr
    installed = (tmp_path / "calls").read_text().splitlines()[-1].split()
    assert {"install", "cmake", "bison"} <= set(installed) and "re2c" not in installed


def test_a_user_without_root_is_told_both_ways_on(tmp_path):
    done = set_up(tmp_path, {**APT, "id": "echo 1000"})
    assert done.returncode == 2 and not (tmp_path / "calls").exists()
    assert "apt-get install antlr4" in done.stderr and "environment.yml" in done.stderr


def test_a_system_without_apt_or_cmake_is_told_what_it_needs(tmp_path):
    done = set_up(tmp_path, {}, then="build build parsebench")
    assert done.returncode == 2 and "command not found" not in done.stderr
    assert "environment.yml" in done.stderr and "CMake is not installed" in done.stderr
