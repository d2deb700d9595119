"""The installed program, its package, and a plug-in built against it."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

NOBODY = 65534


def call(*command, status=0, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == status, done.stdout + done.stderr
    return done


@pytest.fixture
def home():
    """A folder that another user can enter, with a space and a quote in its name."""
    with tempfile.TemporaryDirectory(prefix="a user's ") as folder:
        os.chmod(folder, 0o755)
        yield Path(folder)


def run_as_a_user(prefix, home, *arguments):
    work = home / "work"
    work.mkdir(exist_ok=True)
    user = {}
    if os.getuid() == 0:
        shutil.chown(work, NOBODY, NOBODY)
        user = {"user": NOBODY, "group": NOBODY, "extra_groups": []}
    call(prefix / "bin/parsebench", "run", "logic", "--quick", "--tokens", 20000, "--out", "out",
         *arguments, cwd=work, env={"HOME": str(work), "PATH": "/usr/bin:/bin"}, **user)
    assert (work / "out/plots/slides/headline.png").stat().st_size > 0
    cells = json.loads((work / "out/results.json").read_text())["cells"]
    timed = {cell["engine"] for cell in cells if cell["status"] == "accepted" and cell["median_ns"]}
    return timed, (work / "out/report.html").read_text()


def test_a_plugin_built_against_the_install_is_checked_timed_and_reported(program, home):
    prefix = home / "prefix"
    call("cmake", "--install", program.parent, "--prefix", prefix)
    call("cmake", "-S", prefix / "share/doc/parsebench/examples/plugin", "-B", home / "plugin",
         "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    call("cmake", "--build", home / "plugin")
    plugin = home / "plugin/my_engine.so"
    timed, report = run_as_a_user(prefix, home, "--plugin", plugin, "--engines", "ll1,my-engine")
    assert timed == {"ll1", "my-engine"}
    assert "my-engine" in report
    listed = call(program, "list", "engines", "--plugin", plugin.name, cwd=plugin.parent)
    assert "my-engine" in listed.stdout
    twice = call(program, "list", "--plugin", plugin, "--plugin", plugin, status=2)
    assert "already an engine named 'my-engine'" in twice.stderr


def test_the_package_names_its_dependencies_and_runs_compiled_engines(program, home):
    call("cpack", "-B", home / "package", cwd=program.parent)
    (package,) = (home / "package").glob("*.deb")
    depends = call("dpkg-deb", "--field", package, "Depends").stdout
    names = {entry.split()[0] for entry in depends.split(",")}
    assert {"g++", "bison", "antlr4", "python3-matplotlib"} <= names
    assert any(name.startswith("libfmt") for name in names)
    assert "cmake" not in names
    call("dpkg-deb", "--extract", package, home / "root")
    timed, _ = run_as_a_user(home / "root/usr", home, "--engines", "rd,bison")
    assert timed == {"rd", "bison"}


def test_a_file_that_is_no_plugin_is_named(parsebench, tmp_path):
    assert "absent.so" in parsebench("list", "--plugin", "absent.so", status=2).stderr
    call("c++", "-shared", "-x", "c++", "-", "-o", tmp_path / "other.so", input="int other;")
    assert "lacks PARSEBENCH_PLUGIN" in parsebench("list", "--plugin", "other.so", status=2).stderr


def test_a_plugin_that_throws_is_named_whatever_its_folder(parsebench, tmp_path):
    (tmp_path / "$LIB").mkdir()
    source = """#include <stdexcept>
        extern "C" void* parsebench_engine_v1() { throw std::runtime_error("no licence"); }"""
    call("c++", "-shared", "-fPIC", "-x", "c++", "-", "-o", tmp_path / "$LIB/p.so", input=source)
    said = parsebench("list", "--plugin", "$LIB/p.so", status=2).stderr
    assert "$LIB/p.so: the plug-in could not make its engine: no licence" in said
