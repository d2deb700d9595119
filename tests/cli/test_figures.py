"""trace, derive, tree, table, automaton and sets: what they say."""

import json
import os
import pty
import re
import subprocess
from pathlib import Path

import pytest

LOGIC_LL = "E -> T E'\nE' -> ∨ T E' | ε\nT -> F T'\nT' -> & F T' | ε\nF -> ~ F | id\n"
TWO_LISTS = "S -> X Y\nX -> a X | b\nY -> c Y | d\n"
SUMS = "E -> E + T | T\nT -> id\n"
DANGLING_ELSE = "S -> if C then S S' | a\nS' -> else S | ε\nC -> b\n"
DRAGON = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"


@pytest.fixture
def show(parsebench, tmp_path):
    """Runs a command on a grammar given as text. Returns its output, parsed if it is JSON."""

    def run(command, grammar, *arguments, format="json", status=0):
        (tmp_path / "g.grammar").write_text(grammar, encoding="utf-8")
        out = parsebench(command, "g.grammar", *arguments, "--format", format, status=status).stdout
        return json.loads(out) if format == "json" else out

    return run


def moves(trace):
    return [step.get("rule", step["action"]) for step in trace["steps"]]


def test_ll1_takes_the_textbook_steps(show):
    trace = show("trace", LOGIC_LL, "--text", "id ∨ id & id", "--engine", "ll1")
    assert moves(trace) == [
        "E -> T E'", "T -> F T'", "F -> id", "match", "T' -> ε", "E' -> ∨ T E'", "match",
        "T -> F T'", "F -> id", "match", "T' -> & F T'", "match", "F -> id", "match", "T' -> ε",
        "E' -> ε", "accept"]
    assert [s["production"] for s in trace["steps"] if s["action"] == "predict"] == [
        1, 4, 8, 6, 2, 4, 8, 5, 8, 6, 3]
    assert trace["steps"][3]["stack"] == ["$", "E'", "T'", "id"]
    assert trace["steps"][4]["input"] == ["∨", "id", "&", "id", "$"]
    assert not trace["rewritten"]


def test_lr_trace_as_text(show):
    assert show("trace", DRAGON, "--text", "id * id", "--engine", "slr1", format="text") == """\
Steps of slr1

Step  States    Stack         Input  Action
─────────────────────────────────────────────────────
   1  0         $         id * id $  shift 5
   2  0 5       $ id         * id $  reduce F → id
   3  0 3       $ F          * id $  reduce T → F
   4  0 2       $ T          * id $  shift 7
   5  0 2 7     $ T *          id $  shift 5
   6  0 2 7 5   $ T * id          $  reduce F → id
   7  0 2 7 10  $ T * F           $  reduce T → T * F
   8  0 2       $ T               $  reduce E → T
   9  0 1       $ E               $  accept
"""


def test_a_rewritten_grammar_comes_first(show):
    text = show("trace", SUMS, "--text", "id + id", "--engine", "ll1", format="text")
    assert text.index("E' → + T {1} E'") < text.index("Steps of ll1")
    trace = show("trace", SUMS, "--text", "id + id", "--engine", "ll1")
    assert [n for step in trace["steps"] for n in step["output"]] == [3, 2, 3, 1]


def test_mirror_engines_read_from_the_right(show):
    rr1, rl1 = show("trace", TWO_LISTS, "--text", "a b d", "--engine", "rr1,rl1")["traces"]
    assert rr1["steps"][0]["input"] == rl1["steps"][0]["input"] == ["d", "b", "a", "$"]
    assert moves(rl1) == ["shift", "Y -> d", "shift", "X -> b", "shift", "X -> a X", "S -> X Y",
                          "accept"]


def test_backtracking_restores_stack_and_input(show):
    steps = show("trace", "S -> c A d\nA -> a b | a\n", "--text", "c a d",
                 "--engine", "backtrack")["steps"]
    assert [s["action"] for s in steps] == [
        "predict", "match", "predict", "match", "backtrack", "predict", "match", "match", "accept"]
    assert steps[4]["to_step"] == 2
    assert (steps[5]["stack"], steps[5]["input"]) == (["$", "d", "A"], ["a", "d", "$"])


@pytest.mark.parametrize("engine", ["ll1", "llk", "rd", "lr1", "lalr1", "lrk", "lr-direct", "rr1",
                                    "rl1", "backtrack"])
@pytest.mark.parametrize("text", ["id + + id", "id ?", ""])
def test_a_bad_input_ends_at_the_error(show, engine, text):
    trace = show("trace", SUMS, "--text", text, "--engine", engine, status=1)
    assert trace["status"] == "rejected"
    assert [s["action"] for s in trace["steps"]].index("error") == len(trace["steps"]) - 1


def test_the_error_names_its_place_and_what_was_expected(parsebench):
    done = parsebench("trace", "sentence", "-", "--engine", "ll1", stdin="the\n sees", status=1)
    assert done.stdout.endswith("error: expected rat cat or dog\n")
    assert ":2:2: error: unexpected 'sees'" in done.stderr


@pytest.mark.parametrize("command", ["trace", "derive", "tree"])
@pytest.mark.parametrize("text", ["[1 2]", '["abc', "[1,", '["\udce9"]'])
def test_a_syntax_error_is_reported_as_parse_reports_it(parsebench, command, text):
    arguments = ["json", "--text", text, "--format", "json"]
    parsed = parsebench("parse", *arguments, status=1)
    drawn = parsebench(command, *arguments, status=1)
    assert drawn.stderr == parsed.stderr and "; expected " in drawn.stderr
    if command != "trace":
        assert json.loads(drawn.stdout)["error"] == json.loads(parsed.stdout)["error"]


def test_a_mirror_engine_says_where_it_stopped(parsebench, tmp_path):
    (tmp_path / "g.grammar").write_text(SUMS)
    lines = parsebench("trace", "g.grammar", "--text", "id id + + id", "--engine", "rl1",
                       status=1).stderr.splitlines()
    assert lines[0] == "<text>:1:4: error: unexpected 'id'; expected '+' or end of input"
    assert lines[-1] == "note: rl1 itself stopped at <text>:1:7"


def test_the_input_after_a_lexical_error_stays_in_the_trace(show):
    rl1, lr1 = show("trace", SUMS, "--text", "id ? + id", "--engine", "rl1,lr1", status=1)["traces"]
    assert rl1["steps"][0]["input"] == ["id", "+", "?", "id", "$"]
    assert rl1["steps"][-1]["input"] == ["?", "id", "$"]
    assert lr1["steps"][-1]["input"] == ["?", "+", "id", "$"]
    many = show("trace", SUMS, "--text", "?" * 101 + " id", "--engine", "lr1", status=1)
    assert many["steps"][0]["input"] == ["?"] * 99 + ["?? id", "$"]


def test_a_dollar_terminal_is_not_the_end_of_the_input(show):
    grammar = "S -> '$' S | \"'$'\" | ε\n"
    assert show("table", grammar)["rows"][0]["cells"] == {
        name: [{"action": "predict", "production": number}]
        for number, name in enumerate(["'$'", "''$''", "$"], 1)}
    sets = show("analyze", grammar)
    assert (sets["first"]["S"], sets["follow"]["S"]) == ([[], ["'$'"], ["''$''"]], [["$"]])
    steps = show("trace", grammar, "--text", "$ $", "--engine", "lr1")["steps"]
    assert steps[1]["stack"] + steps[1]["input"] == ["$", "'$'", "'$'", "$"]
    assert show("parse", grammar, "--text", "?", status=1)["error"]["expected"] == [
        "'$'", "''$''", "$"]
    stray = show("trace", SUMS, "--text", "$", "--engine", "lr1", status=1)
    assert stray["steps"][0]["input"] == ["'$'", "$"]


def test_every_engine_that_the_help_names_can_be_traced(parsebench, show):
    names = re.search(r"One or more of (.*) \(", parsebench("trace", "--help").stdout)[1]
    traces = show("trace", SUMS, "--text", "id", "--engines", names.replace(" ", ""))["traces"]
    assert [trace["engine"].split()[0] for trace in traces] == names.split(", ")


def test_requests_that_cannot_be_met(parsebench, show, tmp_path):
    refusal = show("trace", "E -> E + E | id\n", "--text", "id", "--engine", "lr1", status=2)
    assert refusal["status"] == "not_applicable" and "conflict" in refusal["reason"]
    for arguments, message in [
            (["--text", "1", "--engine", "earley"], "does not report its steps"),
            (["--text", "1", "--engine", "lr2"], "did you mean"),
            (["--engine", "lr1"], "either INPUT")]:
        assert message in parsebench("trace", "expr", *arguments, status=2).stderr
    assert "no csv format" in parsebench("tree", "expr", "--text", "1", "--out", "t.csv",
                                         status=2).stderr
    assert not (tmp_path / "t.csv").exists()


def test_the_default_engines_depend_on_the_grammar(show):
    assert [t["engine"] for t in show("trace", SUMS, "--text", "id")["traces"]] == ["ll1", "lr1"]
    assert show("trace", "S -> a S a | a\n", "--text", "a a a")["engine"] == "backtrack"


def test_long_results_are_cut_with_a_note(parsebench, tmp_path):
    (tmp_path / "deep.json").write_text("[" * 20000 + "]" * 20000)
    for command in (["trace", "--engine", "ll1,lr1"], ["derive"], ["tree"]):
        out = parsebench(*command, "json", "deep.json").stdout
        assert "--limit raises the limit" in out and len(out) < 3_000_000
    trace = json.loads(parsebench("trace", "json", "deep.json", "--engine", "lr1", "--limit", 5,
                                  "--format", "json").stdout)
    assert (len(trace["steps"]), trace["truncated"], trace["status"]) == (5, True, "accepted")
    assert "Cut after 5 of" in parsebench("trace", "json", "deep.json", "--limit", 5,
                                          "--format", "csv").stderr


def test_the_limit_cuts_the_grammar_too(show):
    for command in (["table"], ["trace", "--text", "id", "--engine", "ll1"]):
        text = show(command[0], DRAGON, *command[1:], "--limit", 2, format="text")
        assert re.search(r"\n2  .*\n\nCut after 2 of \d productions", text)
    assert len(show("table", DRAGON, "--limit", 2)["grammar"]) == 6


def test_a_deep_outline_counts_its_levels(show):
    lines = show("tree", "S -> a S | b\n", "--text", "a " * 5000 + "b", "--limit", 100_000,
                 format="text").splitlines()[2:]
    assert lines[:4] == ["S", "├ a", "└ S", "  ├ a"]
    assert lines[80:84] == ["  " * 39 + "└ S", "+40 ├ a", "+40 └ S", "+40   ├ a"]
    assert lines[-1] == "+5000 └ b" and max(map(len, lines)) < 100


def test_json_has_the_whole_of_a_long_token(show):
    grammar, word = "%token W /[a-zé]+/\nS -> W\n", "é" * 100
    assert show("tree", grammar, "--text", word)["trees"][0]["nodes"][1]["text"] == word
    assert show("tree", grammar, "--text", word, format="text").split()[-1] == "é" * 24 + "…"


@pytest.mark.parametrize("command", [["trace", "--engine", "lr1"],
                                     ["derive", "--order", "leftmost-reductions"]])
def test_json_is_not_held_in_memory(program, tmp_path, command):
    (tmp_path / "long.json").write_text("[" + "1," * 3000 + "1]")

    def kilobytes_when_output_begins(limit):
        with subprocess.Popen(
                [program, *command, "json", "long.json", "--format", "json", "--limit", str(limit)],
                cwd=tmp_path, stdout=subprocess.PIPE) as process:
            assert process.stdout.read(1) == b"{"
            status = Path(f"/proc/{process.pid}/status").read_text()
            process.kill()
        return int(re.search(r"VmHWM:\s*(\d+)", status)[1])

    # Held whole, each step's list of 1,000 symbols would take 60 kB.
    assert kilobytes_when_output_begins(1000) - kilobytes_when_output_begins(100) < 25_000


def test_the_four_orders(show):
    found = show("derive", TWO_LISTS, "--text", "a b c d")
    chains = {order: " ⇒ ".join("".join(form["symbols"]) for form in forms)
              for order, forms in found.items() if isinstance(forms, list)}
    assert chains == {
        "leftmost": "S ⇒ XY ⇒ aXY ⇒ abY ⇒ abcY ⇒ abcd",
        "rightmost": "S ⇒ XY ⇒ XcY ⇒ Xcd ⇒ aXcd ⇒ abcd",
        "leftmost-reductions": "abcd ⇒ aXcd ⇒ Xcd ⇒ XcY ⇒ XY ⇒ S",
        "rightmost-reductions": "abcd ⇒ abcY ⇒ abY ⇒ aXY ⇒ XY ⇒ S"}
    assert show("derive", TWO_LISTS, "--text", "a b c d", "--order", "leftmost-reductions",
                "--inline", format="text").splitlines()[2:] == [
        "abcd ⇒ aXcd ⇒ Xcd ⇒ XcY ⇒ XY ⇒ S",
        " ‾     ‾‾       ‾    ‾‾   ‾‾"]
    assert show("derive", TWO_LISTS, "--text", "a c", status=1)["status"] == "rejected"


def test_a_tree_as_text(show):
    assert show("tree", TWO_LISTS, "--text", "a b d", format="text").splitlines()[2:] == [
        "   S",
        " ┌─┴──┐",
        " X    Y",
        "┌┴─┐  │",
        "a  X  d",
        "   │",
        "   b"]


def bracketed(nodes, index=0):
    node = nodes[index]
    parts = [part for child in node.get("children", []) if (part := bracketed(nodes, child))]
    if "children" not in node:
        return node["symbol"]
    return f"[{' '.join(parts)}]" if node["symbol"] == "S" and len(parts) > 1 else " ".join(parts)


@pytest.mark.parametrize("prefix, arguments", [
    ("", ["--text", "if b then if b then a else a"]),
    ("%greedy\n", ["--text", "if b then if b then a else a", "--ambiguous"]),
    ("", ["--ambiguous"])])
def test_the_two_trees_of_the_dangling_else(show, prefix, arguments):
    trees = show("tree", prefix + DANGLING_ELSE, *arguments)["trees"]
    assert {bracketed(tree["nodes"]) for tree in trees} == {
        "[if b then [if b then a else a]]", "[if b then [if b then a] else a]"}


def test_one_tree_where_there_is_no_ambiguity(show):
    greedy = show("tree", "%greedy\n" + DANGLING_ELSE, "--text", "if b then if b then a else a")
    assert [bracketed(t["nodes"]) for t in greedy["trees"]] == ["[if b then [if b then a else a]]"]
    assert show("tree", SUMS, "--ambiguous", format="text", status=1) == ""
    assert show("tree", SUMS, "--ambiguous", status=1) == {
        "status": "rejected", "ambiguous": False, "trees": []}


def test_conflicts_are_marked(show):
    assert "! S' → else S / S' → ε" in show("table", DANGLING_ELSE, format="text")
    assert "! s9/r4" in show("table", DANGLING_ELSE, "--kind", "lalr1", format="text")
    greedy = "%greedy\n" + DANGLING_ELSE
    assert show("table", greedy, "--kind", "lalr1")["conflicts"] == 0
    assert show("table", greedy, "--kind", "lalr1", "--unsettled")["conflicts"] == 1
    assert [s["conflicts"] for s in show("automaton", DANGLING_ELSE)["states"]
            if s["conflicts"]] == [["else"]]


def test_an_ll_table_reads_repetition_as_a_loop(show):
    assert show("table", "%ebnf\nS -> a (',' a)*\n")["conflicts"] == 0


def test_the_slr_table_and_automaton_of_the_textbooks(show):
    assert show("table", DRAGON, "--kind", "slr1", format="csv").splitlines()[:4] == [
        "State,'+,*,(,),id,$,E,T,F", "0,,,s4,,s5,,1,2,3", "1,s6,,,,,acc,,,", "2,r2,s7,,r2,,r2,,,"]
    states = show("automaton", DRAGON, "--kind", "slr1")["states"]
    assert len(states) == 12
    assert [item["item"] for item in states[8]["items"]] == ["E -> E • + T", "F -> ( E • )"]
    assert {t["symbol"]: t["state"] for t in states[8]["transitions"]} == {"+": 6, ")": 11}


def test_sets_grow_by_rounds(show):
    found = show("sets", LOGIC_LL)

    def history(name, nonterminal):
        return [(a["round"], a["member"], a["production"], a["why"])
                for a in found[name] if a["nonterminal"] == nonterminal]

    assert history("first", "E") == [(3, "~", 1, "from FIRST(T)"), (3, "id", 1, "from FIRST(T)")]
    assert history("first", "E'")[1] == (1, None, 3, "the right side can be empty")
    assert history("follow", "F") == [(1, "&", 4, "from FIRST(T')"), (2, "∨", 4, "from FOLLOW(T)"),
                                      (3, "$", 4, "from FOLLOW(T)")]


@pytest.mark.parametrize("no_color, coloured", [("", True), ("1", False)])
def test_colour_is_used_only_on_a_tty(program, parsebench, no_color, coloured):
    arguments = ["tree", "expr", "--text", "1"]
    assert "\x1b" not in parsebench(*arguments).stdout
    ours, theirs = pty.openpty()
    subprocess.run([program, *arguments], stdout=theirs, check=True,
                   env={**os.environ, "TERM": "xterm", "NO_COLOR": no_color})
    assert (b"\x1b[" in os.read(ours, 4096)) == coloured
    os.close(ours)
    os.close(theirs)
