"""theory/, render/ and the table and general engines need no compiler, process or dlopen."""

import subprocess

PORTABLE = ["system", "theory", "engines", "render"]
NATIVE_CALLS = {"dlopen", "dlsym", "fork", "execve", "popen", "system", "posix_spawn", "SHA256"}


def symbols(program, libraries, which):
    paths = [program.parent / f"libparsebench_{name}.a" for name in libraries]
    listed = subprocess.check_output(["nm", "--portability", which, *paths], text=True)
    return {line.split()[0] for line in listed.splitlines() if line}


def test_the_portable_libraries_need_only_each_other(program):
    needed = symbols(program, PORTABLE, "--undefined-only")
    outside = needed - symbols(program, PORTABLE, "--defined-only")
    assert needed and not outside & NATIVE_CALLS
    assert [name for name in outside if "parsebench" in name] == []


def test_the_check_sees_native_calls(program):
    assert {"dlopen", "fork"} <= symbols(program, ["native_system"], "--undefined-only")
