"""Fixtures for the tests that run the program as a user does."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "bench" / "report"))
os.environ.setdefault("PARSEBENCH", str(ROOT / "build" / "parsebench"))


@pytest.fixture(scope="session")
def program():
    return Path(os.environ["PARSEBENCH"])


@pytest.fixture
def parsebench(program, tmp_path):
    """Runs the program in an empty folder and checks its exit status (None: any)."""

    def run(*arguments, status=0, stdin="", env=None):
        done = subprocess.run(
            [program, *map(str, arguments)], cwd=tmp_path, input=stdin, capture_output=True,
            encoding="utf-8", errors="surrogateescape", env={**os.environ, **(env or {})},
            timeout=900)
        assert status is None or done.returncode == status, done.stdout + done.stderr
        return done

    return run
