"""Past each stated limit the program refuses with exit 3, within a cap on memory and on CPU time.

The sanitizers reserve more address space than the cap, so scripts/sanitize leaves this folder out.
"""

import resource
import subprocess

import pytest

NAMES = [f"A{i}" for i in range(24)]
# Reading x<i> rules out A<i>, so each subset of the 24 nonterminals needs its own LR state.
MANY_LR_STATES = "S -> " + " | ".join(NAMES) + "\n" + "".join(
    f"{name} -> end{name} | " + " | ".join(f"x{other} {name}" for other in NAMES if other != name)
    + "\n" for name in NAMES)

GRAMMARS = {
    "file size": ("g.grammar", lambda: "S -> a\n" + "// comment\n" * 1_700_000),
    "productions": ("g.grammar", lambda: "S -> a\n" + "".join(
        f"S -> a{i % 300} b{i // 300}\n" for i in range(61_000))),
    "terminals": ("g.grammar", lambda: "S -> " + " ".join(f"t{i}" for i in range(61_000))),
    "symbols": ("g.grammar", lambda: "S -> " + "a " * 1_100_000),
    "nested groups": ("g.grammar", lambda: "%ebnf\nS -> " + "( " * 10**5 + "a" + " )" * 10**5),
    "nested groups of ANTLR": ("g.g4", lambda: "grammar g; s : " + "(" * 10**5 + "'a'"
                               + ")" * 10**5 + ";"),
    "nested pattern": ("g.grammar", lambda: "%token T /" + "(" * 10**5 + "a" + ")" * 10**5
                       + "/\nS -> T"),
    "repeat count": ("g.grammar", lambda: "%token T /a{99999999999}/\nS -> T"),
    "nested repeats": ("g.grammar", lambda: "%token T /((a{9000}){9000}){9000}/\nS -> T"),
    "DFA states": ("g.grammar", lambda: "%token T /[ab]*a[ab]{30}/\nS -> T"),
    "LR states": ("g.grammar", lambda: MANY_LR_STATES),
}


@pytest.fixture
def refusal(program, tmp_path):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (120, 120))

    def run(*arguments):
        done = subprocess.run([program, *map(str, arguments)], cwd=tmp_path, preexec_fn=cap,
                              capture_output=True, text=True)
        output = done.stdout + done.stderr
        assert done.returncode == 3 and "out of memory" not in output, output[:2000]
        return output

    return run


@pytest.mark.parametrize("what", GRAMMARS)
def test_a_grammar_past_a_limit(refusal, tmp_path, what):
    name, text = GRAMMARS[what]
    (tmp_path / name).write_text(text())
    refusal("parse", name, "--text", "a", "--engine", "lalr1")


@pytest.mark.parametrize("k, message", [(40, "--budget"), (1001, "1000")])
def test_too_much_lookahead(refusal, k, message):
    assert message in refusal("analyze", "lua", "-k", k).replace(",", "")


def test_too_large_an_input(refusal, tmp_path):
    with open(tmp_path / "huge.json", "wb") as sparse:
        sparse.truncate(2 << 30)
    assert "huge.json" in refusal("parse", "json", "huge.json")
    assert "at most" in refusal("parse", "json", "/dev/zero")
    assert "at most" in refusal("analyze", "/dev/zero")


def test_nesting_past_the_call_stack(refusal, tmp_path):
    (tmp_path / "deep.json").write_text("[" * 40_000_000)
    assert "stack" in refusal("parse", "json", "deep.json", "--engine", "rd")
