"""The `dot` grammar against Graphviz's `nop -p`, which only reads its input."""

import subprocess

from oracles import accepted_by_tables, check_texts, installed


def oracle(paths):
    runs = [subprocess.run(["nop", "-p", path], capture_output=True) for path in paths]
    return [done.returncode == 0 and b"Error" not in done.stderr for done in runs]


VALID = [
    'STRICT Graph "a" + "b" { a:p:n -- {b c} -- subgraph s {} [x=-.5, y=<<b>z</b>>][]; k=v }',
    "# 1\ndigraph { node [a=b] /* c */ é -> 1 // d\n}", "graph { a # b ]\n}",
    "graph { a = " + "<b" * 50 + ">" * 50 + " }", b'graph { \xe9 [a="\xff"] /* \x80 */ }',
]
INVALID = [
    "graph { a -- }", "graph { node }", "graph { a [b] }", "graph { a = <b }", "{ }",
    "graph { a = <<<b>> }", "graph { a = <b>> }",
]
INVALID_BUT_ACCEPTED = ["graph { a -> b }", "digraph { a -- b }"]


def test_small_graphs(parsebench, tmp_path):
    check_texts(parsebench, "dot", oracle, tmp_path, VALID, INVALID, INVALID_BUT_ACCEPTED)


def test_graphvizs_examples_are_accepted(parsebench):
    paths = installed("/usr/share/doc/graphviz/examples", "*.gv")
    assert all(accepted_by_tables(parsebench, "dot", paths))
