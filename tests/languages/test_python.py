"""The python grammar against `ast.parse`."""

import ast
import sys
import warnings

import pytest

from oracles import accepted_by_us, compare, corpus_files, mutants

pytestmark = pytest.mark.skipif(sys.version_info[:2] != (3, 11),
                                reason="the oracle is the parser of Python 3.11")

VALID = [
    # Lines and indentation
    "", "# only a comment", "x = 1", "a; b;\n", "if a:\n\tb\n\n  # c\n\td\n", "if a:\r\n  b\r\n",
    "if a:\r  b\r", "x = 1 + \\\n  2\n", "x = [\n1,  # one\n      2]\n", "\fx = 1\n",
    "if a:\n  if b:\n    c\nelse: d", "\ufeffx = 1\n",
    # Tokens
    "größe = 名前", b"# coding: latin-1\nx = '\xe9'\n", "0, 00, 0_0, 1_000, 0b_1, 0o17, 0xF_f",
    "1., .5, 01.5e-3, 1e5, 09j, 1.e+1J, 1..real", "1if a else 2", "'a' \"b\" u'c' Rf'{d}'",
    "b'a' Rb'\\'' bR'''c'''", "'a\\\nb'", "'a\\\r\nb'", "'''a'b''c\\'''\n'''", '""""a"""',
    "f'{x!r:>{width}}'",
    # Soft keywords
    "match = case = _ = 1", "match(x)", "match[a:b] = c", "match.x: int", "match: int = 1",
    "match * case", "if match: case", "match match:\n  case case: match(case)",
    "match (a), *b:\n  case (c), *_ if d: pass", "match -x:\n  case -1 + 2j | 'a' | None: pass",
    "match x:\n  case A.b(c, d=[e, *f]) as g: pass\n  case {1: h, i.j: (), **k}: pass",
    # Statements
    "a = *b, c = d.e[f] = yield", "a: int = 1, 2", "a //= yield b", "del a, (b, c), d[0],",
    "import a.b as c, d", "from ....a import (b as c, d,)", "from . import *",
    "raise a from b", "assert a, b", "global a, b", "for a, *b, in *c, d: pass\nelse: pass",
    "with (a as b, c as d,): pass", "with (a).b as c, (d): pass", "with a as (b, c): pass",
    "try: a\nexcept* B as c: d\nelse: e\nfinally: f", "try: a\nfinally: b",
    "@a[0].b\n@c\nasync def f(a, /, b=1, *c: *T, d: e = 2, **f,) -> g:\n  async with h: await i",
    "class A(B, *c, metaclass=D): pass",
    # Expressions
    "a if b else lambda c, /, d=1, *, e, **f: g", "a not in b is not c < d", "-a ** -await b",
    "f(a for a in b if c if d async for e in f)", "f(a := 1, *b, c=2, **d,)",
    "a[::], a[b:c:d, ...], a[*b], a[b := 1]", "(), (a,), (yield from b), [*a, b], [a := 1]",
    "{}, {a}, {a: b, **c}, {**a}, {*a, b}, {a: b for c in d}, {a := 1 for b in c}",
]

INVALID = [
    # Lines and indentation
    " x = 1", "if a:\nb", "if a:\n    b\n  c", "a\n  b", "x = 1 +\n2", "x = (1", "x = (1]",
    "x = \\ 1", ";", "a;;", "if a: if b: c",
    # Tokens
    "012", "1__0", "1_", "0b2", "0x", "1e", "1.real", "1L", "'a\nb'", "'''a'", "b'''a'", "'a' b'c'",
    "ur'a'", "r'\\'", "a ? b", "a <> b", "`a`", "class = 1",
    # Soft keywords
    "match x: pass", "match x:\n  pass", "case x: pass", "match x:\n  case a + b: pass",
    "match x:\n  case a[0]: pass", "match x:\n  case a as b.c: pass",
    # Statements
    "print 'a'", "a := 1", "a += b += c", "a = b: c", "import a,", "from a import b,",
    "from import a", "from a import (*)", "del", "for a + b in c: pass", "with a as b,: pass",
    "try: a", "try: a\nelse: b", "try: a\nexcept B, c: d", "try: a\nexcept*: b", "else: a",
    "@a\nb = 1", "async class A: pass", "def f(a.b): pass", "def f(*a=1): pass", "def f(,): pass",
    # Expressions
    "a if b", "a + not b", "a not b", "lambda (a): b", "f(a,,)", "a[]", "a[b:c:d:e]", "[yield]",
    "{a: b, c}", "{a, b: c}", "[*a for a in b]", "{**a for a in b}", "[a, b for a in c]",
    "[a for a in b, c]", "[a as b]",
]

# The two lists in docs/languages/python.md.
ACCEPTED_BEYOND_PYTHON = [
    "f() = 1", "a, b += 1", "(a.b := 1)", "for 1 in a: pass", "del f()", "f(a.b=1)", "f(a=1, b)",
    "f(a for a in b, c)", "def f(a=1, b): pass", "def f(*): pass", "x = (a as b)", "(*a)",
    "try: a\nexcept B: c\nexcept* D: e", "match x:\n  case A(1=b): pass",
    "match x:\n  case {a: b}: pass", "match x:\n  case 1 + 2: pass", "match x:\n  case *a: pass",
    "f'{a b}'", "'\\x'", "b'é'", "€ = 1", b"'\xe9'", "with 1as a: pass", "if a:\n\tb\n        c",
    "'\0'", "x = 1\\\n",
]
VALID_BUT_REJECTED = [
    "match[0]: int", "case(a); b: int", "match[0] = lambda: 1",
    "# coding: shift_jis\nx = '表'".encode("shift_jis"),
]


def is_python(path):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            ast.parse(path.read_bytes())
        except (SyntaxError, ValueError):
            return False
    return True


def oracle(paths):
    return [is_python(path) for path in paths]


def write(folder, snippets):
    paths = [folder / f"{number}.py" for number in range(len(snippets))]
    for path, snippet in zip(paths, snippets):
        path.write_bytes(snippet if isinstance(snippet, bytes) else snippet.encode())
    return paths


def test_snippets(parsebench, tmp_path):
    # Each snippet has the oracle's verdict and ours. One call builds the parser only once.
    expected = {**dict.fromkeys(VALID, (True, True)),
                **dict.fromkeys(INVALID, (False, False)),
                **dict.fromkeys(ACCEPTED_BEYOND_PYTHON, (False, True)),
                **dict.fromkeys(VALID_BUT_REJECTED, (True, False))}
    paths = write(tmp_path, expected)
    verdicts = zip(oracle(paths), accepted_by_us(parsebench, "python", paths), strict=True)
    assert dict(zip(expected, verdicts)) == expected


def test_ll_and_lr_give_the_same_derivations(parsebench, tmp_path):
    paths = write(tmp_path, VALID)
    done = parsebench("check", "python", *paths, "--engines", "ll1-textbook,lalr1-textbook",
                      "--workloads", "text")
    assert f"2 engines agree on {len(paths)} of {len(paths)} inputs" in done.stdout


def test_the_ll1_form_is_lalr1_too(parsebench, tmp_path):
    (tmp_path / "form.grammar").write_text(parsebench("transform", "python", "--to", "ll1").stdout)
    done = parsebench("analyze", "form.grammar", "--only", "lalr1")
    assert "is LALR(1)" in done.stdout


def test_generated_text_is_accepted(parsebench):
    text = parsebench("generate", "python", "--tokens", 2000).stdout
    assert parsebench("parse", "python", "-", stdin=text).stdout.startswith("accepted")


def test_the_corpus_is_accepted(parsebench):
    agreement = compare(parsebench, "python", oracle, corpus_files(parsebench, "python"))
    assert agreement.accepted_share >= 0.995, agreement.wrongly_rejected


def test_mutants_are_rejected(parsebench, tmp_path):
    paths = mutants(corpus_files(parsebench, "python"), tmp_path, 1000)
    agreement = compare(parsebench, "python", oracle, paths)
    assert agreement.rejected_share >= 0.97, agreement.wrongly_accepted
    assert agreement.accepted_share >= 0.995, agreement.wrongly_rejected
