"""Tests generate, parse, check and list."""

import hashlib
import json

import pytest

TABLES = "ll1,lr1,lalr1"
SUM = "E -> E + T | T\nT -> id\n"


def answer(parsebench, *arguments, **options):
    return json.loads(parsebench(*arguments, "--format", "json", **options).stdout)


@pytest.mark.parametrize("engine", [[], ["--engine", "ll1"], ["--engine", "earley"]])
def test_parse_gives_both_derivations(parsebench, tmp_path, engine):
    (tmp_path / "sum.grammar").write_text(SUM)
    parsed = answer(parsebench, "parse", "sum.grammar", "-", *engine, stdin="id + id")
    assert (parsed["status"], parsed["reductions"], parsed["leftmost"]) == (
        "accepted", [3, 2, 3, 1], [1, 2, 3, 3])


@pytest.mark.parametrize("engine", ["ll1", "slr1", "backtrack", "packrat", "earley"])
@pytest.mark.parametrize("text, offset, line, column, expected", [
    ('[1,\n "é" 2]', 10, 2, 6, {",", "]"}),
    ('{"a": 1', 7, 1, 8, {",", "}"}),
    ("1 2", 2, 1, 3, {"$"}),
    ("{ ?", 2, 1, 3, {"STRING", "}"}),
])
def test_an_error_has_its_place_and_exactly_the_tokens_expected(
        parsebench, engine, text, offset, line, column, expected):
    error = answer(parsebench, "parse", "json", "--text", text, "--engine", engine,
                   status=1)["error"]
    assert (error["offset"], error["line"], error["column"]) == (offset, line, column)
    assert set(error["expected"]) == expected


def test_an_engine_that_does_not_know_the_place_of_an_error_still_shows_it(parsebench, tmp_path):
    (tmp_path / "g.grammar").write_text("S -> x A a b\nA -> a a A c | ε\n")
    error = answer(parsebench, "parse", "g.grammar", "--text", "x a a c a a", "--engine", "rd",
                   status=1)["error"]
    assert (error["offset"], error["expected"]) == (10, ["b"])


def test_an_unknown_place_of_an_error_is_no_disagreement(parsebench, tmp_path):
    (tmp_path / "g.grammar").write_text("S -> x A a b\nA -> a a A c | ε\n")
    checked, = answer(parsebench, "check", "g.grammar", "-", "--engines", "rd,lrk,earley",
                      stdin="x a a c a a")["inputs"]
    assert checked["agree"]
    assert {engine["status"] for engine in checked["engines"].values()} == {"rejected"}


def test_an_error_is_shown_with_a_caret(parsebench, tmp_path):
    (tmp_path / "a.json").write_text("[1\t2]")
    assert parsebench("parse", "json", "a.json", status=1).stderr == (
        "a.json:1:4: error: unexpected NUMBER '2'; expected ',' or ']'\n  [1\\t2]\n      ^\n")


def test_parse_falls_back_on_a_general_engine(parsebench, tmp_path):
    (tmp_path / "g.grammar").write_text("E -> E + E | n\n")
    assert answer(parsebench, "parse", "g.grammar", "--text", "n + n + n")["ambiguous"]
    refused = answer(parsebench, "parse", "g.grammar", "--text", "n", "--engine", "lr1", status=2)
    assert refused["status"] == "not_applicable" and refused["reason"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le"])
def test_text_with_a_byte_order_mark_reads_as_the_plain_text(parsebench, tmp_path, encoding):
    text = '{"𝄞é": [1]}\r\n'
    (tmp_path / "marked").write_bytes(("\ufeff" + text).encode(encoding))
    assert answer(parsebench, "parse", "json", "marked") == answer(
        parsebench, "parse", "json", "--text", text)


@pytest.mark.parametrize("encoding, cause", [("utf-16-le", "UTF-16"), ("cp1252", "0xE9")])
def test_the_cause_is_named_for_text_in_another_encoding(parsebench, tmp_path, encoding, cause):
    (tmp_path / "other").write_bytes('["café"]'.encode(encoding))
    assert cause in parsebench("parse", "json", "other", status=1).stderr
    assert cause in parsebench("check", "json", "other", "--engines", TABLES).stdout


def test_check_takes_folders_and_standard_input(parsebench, tmp_path):
    for name, text in {"in/b": "[1]", "in/deeper/a": "[1,]", "in/.hidden": "?"}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    inputs = answer(parsebench, "check", "json", "in", "-", "--engines", TABLES,
                    stdin="[ 2 ]")["inputs"]
    assert [(one["path"], one["agree"], one["engines"]["ll1"]["status"]) for one in inputs] == [
        ("in/b", True, "accepted"), ("in/deeper/a", True, "rejected"), ("-", True, "accepted")]
    assert len({engine["derivation_hash"] for one in inputs[::2]
                for engine in one["engines"].values()}) == 1


def test_a_million_items_or_brackets_parse(parsebench, tmp_path):
    (tmp_path / "flat").write_text("[" + "1," * 999_999 + "1]")
    (tmp_path / "deep").write_text("[" * 10**6 + "]" * 10**6)
    for one in answer(parsebench, "check", "json", "flat", "deep", "--engines", TABLES)["inputs"]:
        assert one["agree"]
        assert {engine["status"] for engine in one["engines"].values()} == {"accepted"}


def test_check_without_a_verdict_is_not_agreement(parsebench, tmp_path):
    (tmp_path / "g.grammar").write_text("E -> E + E | n\n")
    checked = answer(parsebench, "check", "g.grammar", "-", "--engines", TABLES, stdin="n",
                     status=2)
    assert not checked["inputs"][0]["agree"]


def test_a_time_limit_is_exit_status_3(parsebench, tmp_path):
    (tmp_path / "g.grammar").write_text("E -> E E | n\n")
    parsed = answer(parsebench, "parse", "g.grammar", "-", "--engine", "earley", "--timeout", 0.01,
                    stdin="n " * 20_000, status=3)
    assert parsed["status"] == "limit"


@pytest.mark.parametrize("arguments, message", [
    (["parse", "json", "absent"], "absent: cannot read it"),
    (["parse", "json"], "INPUT"),
    (["parse", "json", "--text", "1", "--engine", "lrr1"], "did you mean"),
    (["check", "json", "."], "the folder has no files"),
    (["check", "json", "-", "--workloads", "txet"], "did you mean 'text'"),
])
def test_mistakes_get_one_message(parsebench, arguments, message):
    assert message in parsebench(*arguments, status=2).stderr


def test_generate_is_the_same_everywhere(parsebench, tmp_path):
    (tmp_path / "g.grammar").write_text(
        "%token N /[0-9]+(\\.[0-9]+)?/\n%token W /[a-z_]\\w*/\n"
        "L -> L , E | E\nE -> E + T | T\nT -> N | W | W ( L )\n")
    text = parsebench("generate", "g.grammar", "--tokens", 5000, "--seed", 7).stdout
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "f63c522442502238"
    assert text != parsebench("generate", "g.grammar", "--tokens", 5000, "--seed", 8).stdout


def test_generated_json_is_json_and_a_near_miss_is_not(parsebench):
    assert json.loads(parsebench("generate", "json", "--tokens", 20_000).stdout)
    for where, fraction in (("early", 0), ("midway", 0.5), ("late", 1)):
        text = parsebench("generate", "json", "--tokens", 5000, "--error-at", where).stdout
        with pytest.raises(json.JSONDecodeError) as failure:
            json.loads(text)
        assert failure.value.pos / len(text) == pytest.approx(fraction, abs=0.1)


def test_generate_says_what_it_cannot_do(parsebench, tmp_path):
    assert "nearest sentence" in parsebench("generate", "sentence", "--tokens", 1000).stderr
    assert "at most" in parsebench("generate", "json", "--tokens", 10**12, status=3).stderr
    (tmp_path / "all.grammar").write_text("S -> a S | ε\n")
    assert "every sequence" in parsebench("generate", "all.grammar", "--invalid", status=2).stderr


def test_list_shows_engines_and_grammars(parsebench):
    listed = answer(parsebench, "list")
    assert {"ll1", "rd", "lr1", "spirit-x3", "antlr4", "bison"} <= {
        engine["name"] for engine in listed["engines"] if engine["default"]}
    text = parsebench("list").stdout
    assert all(entry["name"] in text for entry in listed["engines"] + listed["grammars"])
