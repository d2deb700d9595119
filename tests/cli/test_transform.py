"""`parsebench transform`, as a user runs it."""

import json

import pytest

LOGIC = "E -> E ∨ T | T\nT -> T & F | F\nF -> ~ F | id\n"
OPERATORS = "%left +\n%left *\nE -> E + E | E * E | n\n"


@pytest.fixture
def transform(parsebench, tmp_path):
    def run(grammar, *arguments, status=0):
        (tmp_path / "in.grammar").write_text(grammar, encoding="utf-8")
        return parsebench("transform", "in.grammar", *arguments, status=status)

    return run


def rules(text):
    """The alternatives by nonterminal, however they are spread over lines."""
    found = {}
    for line in text.splitlines():
        if line.startswith(("//", "%")) or not line.strip():
            continue
        if "->" in line:
            name, line = line.split("->", 1)
        found.setdefault(name.strip(), []).extend(
            " ".join(part.split()) for part in line.split("|") if part.strip())
    return found


def test_gives_the_textbook_grammar(transform):
    assert rules(transform(LOGIC, "--to", "ll1").stdout) == rules(
        "E -> T E'\nE' -> ∨ T E' | ε\nT -> F T'\nT' -> & F T' | ε\nF -> ~ F | id")


@pytest.mark.parametrize("name", [
    "ll3-not-strong", "ll2-common-prefix", "ll2-two-tails", "left-recursive",
    "indirect-left-recursion", "hidden-left-recursion", "trailing-separator", "lr2-not-lr1",
    "lr1-not-lalr1", "exercise-1"])
def test_reaches_ll1_and_reads_back(parsebench, tmp_path, name):
    done = parsebench("transform", f"textbook/{name}", "--to", "ll1", "--steps")
    assert "// Step 1: " in done.stdout
    (tmp_path / "out.grammar").write_text(done.stdout, encoding="utf-8")
    analysis = parsebench("analyze", "out.grammar", "--format", "json")
    assert json.loads(analysis.stdout)["classes"]["ll1"]


def test_failure_says_what_remains_and_which_class_fits(transform):
    done = transform("S -> A | B\nA -> a A b | c\nB -> a B b b | d\n", "--to", "ll1", status=1)
    assert "S cannot choose between `A` and `B` on `a`" in done.stdout
    assert "LR(0)" in done.stdout and "LR(0)" in done.stderr


def test_failure_with_no_lr_class(parsebench):
    done = parsebench("transform", "textbook/first-follow-conflict", "--format", "json", status=1)
    result = json.loads(done.stdout)
    assert (result["reached"], result["lr_class"]) == (False, None)
    assert result["conflicts"] == ["X cannot choose between `c` and `ε` on `c`"]


@pytest.mark.parametrize("grammar, arguments, expected", [
    ("S -> S a | b c | b d", ["--to", "no-left-recursion"],
     "S -> b c S' | b d S'\nS' -> a S' | ε"),
    ("S -> A | a c\nA -> a b", ["--to", "prefix-factored"], "S -> A | a c\nA -> a b"),
    ("S -> A | a c\nA -> a b", ["--to", "factored"], "S -> a S'\nS' -> b | c"),
    ("S -> A A\nA -> a | b", ["--substitute", "A"], "S -> a a | a b | b a | b b"),
    ("S -> A B\nB -> A\nA -> a", ["--substitute", "A", "--into", "B"],
     "S -> A B\nB -> a\nA -> a"),
    (OPERATORS, ["--to", "layered"], "E -> E + E_1 | E_1\nE_1 -> E_1 * E_2 | E_2\nE_2 -> n"),
])
def test_each_step_alone(transform, grammar, arguments, expected):
    assert rules(transform(grammar, *arguments).stdout) == rules(expected)


def test_new_names_differ_from_existing_ones(transform):
    assert set(rules(transform("E -> E E' | E''\nE'' -> a").stdout)) == {"E", "E''", "E'''"}


def test_token_definitions_are_kept(parsebench, tmp_path):
    (tmp_path / "out.grammar").write_text(parsebench("transform", "json").stdout, encoding="utf-8")
    parsebench("parse", "out.grammar", "-", stdin='{"a": [1.5e3, "\\u00e9|"]}')
    parsebench("parse", "out.grammar", "-", stdin='{"a": [01]}', status=1)


def test_a_grammar_that_needs_greedy_is_not_ll1(transform):
    done = transform("%greedy\nS -> if S | if S else S | a", status=1)
    assert "%greedy" in done.stdout and "Top-down engines can still run it" in done.stdout


def test_marks(transform):
    assert "E' -> ∨ T {1} E' | ε\n" in transform(LOGIC, "--marks").stdout
    assert "can derive itself" in transform("S -> S | a", "--marks", status=1).stderr


def test_bad_usage(transform):
    done = transform("S -> Item\nItem -> a", "--substitute", "Itme", status=2)
    assert "did you mean 'Item'" in done.stderr
    assert "--substitute" in transform(LOGIC, "--into", "E", status=2).stderr
    assert "ll1" in transform(LOGIC, "--to", "ll7", status=2).stderr


def test_blow_up_stops_at_the_budget(transform):
    done = transform("S -> " + "A " * 40 + "\nA -> a | b", "--substitute", "A", status=3)
    assert "--budget" in done.stderr


@pytest.mark.parametrize("grammar, cause", [
    ("S -> S a | S b | c", "left-recursive"),
    ("S -> A | B\nA -> x A a | y\nB -> x B b | z", "did not end"),
])
def test_incomplete_factoring_is_reported(transform, grammar, cause):
    done = transform(grammar, "--to", "factored", status=1)
    assert "Full factoring was not reached" in done.stderr and cause in done.stderr
    as_json = transform(grammar, "--to", "factored", "--format", "json", status=1).stdout
    assert not json.loads(as_json)["reached"]
    assert rules(done.stdout) == rules(transform(grammar, "--to", "prefix-factored").stdout)


def test_steps_show_braces_in_a_name_as_they_are(transform):
    done = transform("S -> A{} x\nA{} -> a | b", "--substitute", "A{}", "--steps")
    assert "substitute A{} in S" in done.stdout


def test_thousands_of_alternatives_are_factored_within_the_budget(transform):
    grammar = "S -> " + " | ".join(f"t{i} a" for i in range(8000)) + " | t0 b"
    assert rules(transform(grammar).stdout)["S'"] == ["a", "b"]
