"""`--encoding`, and input that is not UTF-8."""

import json

import pytest

FAST = ["--rounds", 1, "--min-time", 0.001, "--engines", "lalr1-textbook", "--no-report"]
WORDS = "%token WORD /[a-zé€Ã©]+/\n%skip /\\s+/\nS -> WORD WORD\n"


@pytest.fixture(autouse=True)
def files(tmp_path):
    (tmp_path / "words.grammar").write_text(WORDS)
    (tmp_path / "latin").write_bytes("café Ã©".encode("latin-1"))


@pytest.mark.parametrize("command", ["parse", "check", "trace", "tree", "derive", "run"])
def test_every_command_that_reads_text_takes_an_encoding(parsebench, command):
    arguments = [command, "words.grammar", "latin",
                 *{"run": FAST, "check": ["--engines", "lalr1-textbook"]}.get(command, [])]
    refused = parsebench(*arguments, status=None)
    assert all(word in refused.stdout + refused.stderr for word in ("--encoding", "%bytes"))
    done = parsebench(*arguments, "--encoding", "latin-1")
    assert "not UTF-8" not in done.stdout + done.stderr


@pytest.mark.parametrize("name, status", [("windows-1252", 0), ("CP1252", 0), ("latin1", 1),
                                          ("ISO_8859-1", 1), ("UTF8", 1), ("latin-2", 2)])
def test_only_windows_1252_has_a_euro_sign(parsebench, tmp_path, name, status):
    (tmp_path / "in").write_bytes(b"a \x80")
    parsebench("parse", "words.grammar", "in", "--encoding", name, status=status)


def test_bytes_that_happen_to_be_utf8_are_converted_too(parsebench):
    assert "Ã©" in parsebench("tree", "words.grammar", "latin", "--encoding", "cp1252").stdout


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16"])
def test_a_byte_order_mark_overrules_the_option(parsebench, tmp_path, codec):
    (tmp_path / "in").write_bytes("é €".encode(codec))
    parsebench("parse", "words.grammar", "in", "--encoding", "latin-1")


@pytest.mark.parametrize("options", [[], ["--encoding", "latin-1"]])
def test_an_error_keeps_its_line_and_column(parsebench, tmp_path, options):
    (tmp_path / "in").write_bytes(b'graph { // \xe9\n"\xa9\xe9 \xb0" ] }')
    assert "in:2:8: error" in parsebench("parse", "dot", "in", *options, status=1).stderr


@pytest.mark.parametrize("command", ["parse", "check"])
def test_a_grammar_with_bytes_is_not_told_to_use_them(parsebench, tmp_path, command):
    (tmp_path / "in").write_bytes(b'graph { $ "\xe9" }')
    done = parsebench(command, "dot", "in", "--engine", "lalr1-textbook", status=None)
    assert "in:1:9" in done.stdout + done.stderr and "%bytes" not in done.stdout + done.stderr


def test_a_grammar_with_bytes_gets_them_unchanged(parsebench, tmp_path):
    text = b'graph { a [label="\xe1\xe2\xa9"] }'
    (tmp_path / "in").write_bytes(text)
    parsebench("run", "dot", "in", *FAST, "--out", "out")
    [one] = json.loads((tmp_path / "out/results.json").read_text())["inputs"]
    assert (one["bytes"], one["notes"]) == (len(text), [])


def test_a_file_that_cannot_be_decoded_does_not_end_a_run_on_its_folder(parsebench, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/good").write_text("[]")
    (tmp_path / "data/cut").write_bytes(b"\xff\xfe[\0]")
    assert "left out: data/cut" in parsebench("run", "json", "data", *FAST).stderr
    assert "UTF-16" in parsebench("run", "json", "data/cut", *FAST, status=2).stderr


def test_an_experiment_names_the_encoding_of_its_files(parsebench, tmp_path):
    (tmp_path / "e.json").write_text(json.dumps({"question": "?", "measure": [
        {"grammars": "words.grammar", "input": {"files": "latin", "encoding": "latin-1"},
         "engines": "lalr1-textbook", "workloads": "text", "rounds": 1, "min_time_s": 0.001}]}))
    assert "1 timed" in parsebench("study", "e.json", "--no-report").stdout
