"""What --out does with the path that it is given."""

import os
import resource
import signal
import stat
import subprocess

import pytest

TREE = ["tree", "expr", "--text", "1"]


@pytest.fixture
def tree(parsebench):
    return parsebench(*TREE).stdout


def test_a_pipe_is_written_to(parsebench, tmp_path, tree):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), encoding="utf-8") as reader:
        parsebench(*TREE, "--out", "pipe")
        assert reader.read() == tree
    assert (tmp_path / "pipe").is_fifo()


def test_a_stream_that_is_a_file_keeps_what_it_holds(program, tmp_path, tree):
    (tmp_path / "log").write_text("before\n")
    with open(tmp_path / "log", "a") as log:
        subprocess.run([program, *TREE, "--out", "/dev/fd/1"], stdout=log, check=True)
    assert (tmp_path / "log").read_text("utf-8") == "before\n" + tree


@pytest.mark.parametrize("present", [True, False])
def test_a_link_is_followed(parsebench, tmp_path, tree, present):
    (tmp_path / "slides").mkdir()
    (tmp_path / "slides/link").symlink_to("../target")
    if present:
        (tmp_path / "target").write_text("old")
    parsebench(*TREE, "--out", "slides/link")
    assert (tmp_path / "slides/link").is_symlink()
    assert (tmp_path / "target").read_text("utf-8") == tree


def test_a_replaced_file_keeps_its_permissions(parsebench, tmp_path):
    (tmp_path / "private").touch(0o600)
    parsebench(*TREE, "--out", "private")
    assert stat.S_IMODE((tmp_path / "private").stat().st_mode) == 0o600


def test_a_failed_write_leaves_the_old_file(program, tmp_path):
    def small_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    (tmp_path / "t.json").write_text("old")
    done = subprocess.run([program, "table", "pl0", "--out", "t.json"], cwd=tmp_path, text=True,
                          capture_output=True, preexec_fn=small_disk)
    assert done.returncode == 2 and "t.json: cannot write it: File too large" in done.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"t.json": "old"}


@pytest.mark.parametrize("command, out, what", [
    *[([name], "./g", "grammar") for name in ("table", "automaton", "sets")],
    *[([name, "in"], out, what) for name in ("trace", "derive", "tree")
      for out, what in (("g", "grammar"), ("link", "input"))]])
def test_what_is_read_is_not_replaced(parsebench, tmp_path, command, out, what):
    files = {"g": "S -> a\n", "in": "a"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "link").symlink_to("in")
    done = parsebench(command[0], "g", *command[1:], "--out", out, status=2)
    assert f"{out}: --out would replace the {what}" in done.stderr
    assert {name: (tmp_path / name).read_text() for name in files} == files


def test_the_extension_counts_in_either_case(parsebench, tmp_path):
    for name, start in (("t.JSON", "{"), ("t.Dot", "digraph"), ("t.txt", "Parse"), ("t", "Parse")):
        parsebench(*TREE, "--out", name)
        assert (tmp_path / name).read_text("utf-8").startswith(start)


def test_an_unknown_extension_needs_a_format(parsebench, tmp_path, tree):
    message = parsebench(*TREE, "--out", "t.png", status=2).stderr
    assert "t.png: no format has the extension .png" in message
    assert ".svg" in message and ".csv" not in message
    assert not (tmp_path / "t.png").exists()
    parsebench(*TREE, "--out", "t.log", "--format", "text")
    assert (tmp_path / "t.log").read_text("utf-8") == tree
