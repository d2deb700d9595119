"""Messages, and the options that several commands share."""

import json
import os
import subprocess

import pytest


@pytest.mark.parametrize("state", ["full", "closed", "unread"])
@pytest.mark.parametrize("arguments, status", [
    (["sets", "g.grammar"], 0), (["tree", "g.grammar", "--text", "a a"], 1),
    (["parse", "json", "absent"], 2), ([], 2)])
def test_a_broken_standard_error_changes_nothing_else(program, parsebench, tmp_path, state,
                                                      arguments, status):
    (tmp_path / "g.grammar").write_text("S -> a\nUnreachable -> b\n")
    usual = parsebench(*arguments, status=status)
    assert usual.stderr
    reader, writer = os.pipe()
    os.close(reader)
    with open("/dev/full", "w") as full, open(writer, "w") as unread:
        done = subprocess.run(
            [program, *arguments], cwd=tmp_path, stdout=subprocess.PIPE, encoding="utf-8",
            stderr=full if state == "full" else unread,
            preexec_fn=(lambda: os.close(2)) if state == "closed" else None)
    assert (done.returncode, done.stdout) == (status, usual.stdout)


def test_a_closed_standard_output_is_an_error(program):
    done = subprocess.run([program, "sets", "expr"], stderr=subprocess.PIPE, text=True,
                          preexec_fn=lambda: os.close(1))
    assert done.returncode == 2 and "cannot write to standard output" in done.stderr


@pytest.mark.parametrize("arguments", [
    ["sets", "\x1b[2J"], ["\x1b[2J"], ["sets", "expr", "--only", "\x1b[2J"],
    ["sets", "\x1b[2J.grammar"], ["tree", "expr", "--text", "1 \x1b[2J"],
    ["trace", "conflict.grammar", "--text", "a", "--engine", "lr1"],
    ["transform", "\x1b[2J.grammar"]])
def test_control_characters_do_not_reach_the_terminal(parsebench, tmp_path, arguments):
    (tmp_path / "\x1b[2J.grammar").write_text("S -> a\nUnreachable -> b\n")
    (tmp_path / "conflict.grammar").write_text("S -> S '\x1b[2J' S | a\n")
    message = parsebench(*arguments, status=None).stderr
    assert "\x1b" not in message and "\\x1B[2J" in message


@pytest.mark.parametrize("option", ["--timeout", "--min-time"])
@pytest.mark.parametrize("value", ["0", "-1", "5s", "nan", "inf", "1e999"])
def test_a_time_is_a_number_above_zero(parsebench, option, value):
    assert parsebench("run", "json", f"{option}={value}", status=2).stderr == (
        f"parsebench: {option} takes a number of seconds above 0, such as 5 or 0.5, "
        f"not '{value}'\n")


def test_a_huge_time_is_no_limit(parsebench):
    assert "accepted" in parsebench("parse", "json", "--text", "1", "--timeout", "1e300").stdout


@pytest.mark.parametrize("arguments, message", [
    (["check", "--engines", "al"], "did you mean 'all'?"),
    (["check", "--engines", "defualt"], "did you mean 'default'?"),
    (["check", "--engines", "erley"], "did you mean 'earley'?"),
    (["parse", "--engines", "ll1,lr1"], "parse takes one engine"),
    (["trace", "--engines", "all"], "trace takes engines by name")])
def test_a_wrong_name_of_an_engine_gets_advice(parsebench, arguments, message):
    assert message in parsebench(*arguments, "json", "-", status=2).stderr


def test_singular_and_plural_options_are_the_same(parsebench):
    checked = parsebench("check", "json", "-", "--engine", "ll1,lr1", "--workload", "tokens",
                         "--format", "json", stdin="1").stdout
    engines = json.loads(checked)["inputs"][0]["engines"]
    assert {name: list(engine["workloads"]) for name, engine in engines.items()} == {
        "ll1": ["tokens"], "lr1": ["tokens"]}
    parsed = parsebench("parse", "json", "--text", "1", "--engines", "ll1", "--workloads", "tokens")
    assert parsed.stdout.startswith("accepted by ll1\n")


@pytest.mark.parametrize("what", ["engines", "grammars"])
def test_list_gives_only_what_is_asked_for(parsebench, what):
    assert list(json.loads(parsebench("list", what, "--format", "json").stdout)) == [what]


def test_every_grammar_has_a_summary(parsebench):
    listed = json.loads(parsebench("list", "--format", "json").stdout)["grammars"]
    summaries = {grammar["name"]: grammar["summary"] for grammar in listed}
    assert all(summaries.values())
    assert summaries["sexp"].endswith("after section 7.1.2 of R7RS.")
    assert summaries["textbook/left-recursive"] == "S -> X c;  X -> X b | a"
