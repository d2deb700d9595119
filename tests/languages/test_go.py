"""The Go grammar against go/parser."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from oracles import accepted_by_us, compare, corpus_files, mutants

VALID_DECLARATIONS = [
    'import (. "a"; b "b"; `c`)',
    "const (a, b int = iota, 1; c, d)",
    "var _ = []any{0b1_0, 0o7, 017, 0x_Fp-2, 09.5, .5e+3i, 089i, '\\'', '\\377', `a\n\\`}",
    "var π, 名前 int",
    "type A [N]T",
    "type A [2 * N]T",
    "type A [N * M]T",
    "type A [len(x.y) + 1]T",
    "type A[P any] T",
    "type A[P, Q any] T",
    "type A[P *C,] T",
    "type A[P *struct{}] T",
    "type A[P *struct{} | int] T",
    "type A[P []E, E ~int | string] T",
    "type A[P [2]E] T",
    "type A[P <-chan E] T",
    "type A = p.B[int, string]",
    "type S struct{ a []T; b [N]T; L[T]; M[K, V]; p.Q; *R; c, d int `tag` }",
    "type I interface{ m(); p.J; K[T]; ~int | []byte }",
    "func f(a []T, b [N]T, c, d L[T], e ...T)",
    "func f(L[T], M[K, V], p.Q, []T, ...T,) (T, error)",
    "func (l *L[T]) m() func() func() {}",
    "func f[P, Q any, R interface{ m() },]() {}",
    "var c chan<- chan <-chan chan int",
]

VALID_STATEMENTS = [
    "if x == y {}",
    "if x == (T{}) {} else if f(T{}) {} else {}",
    "if v := m[T{}]; v {}",
    "if func() bool { return T{}.ok }() {}",
    "for range []int{1} {}",
    "for k, v := range map[K]V{a: {1}} {}",
    "for ;; {}",
    "for i := 0; i < n; i++ {}",
    "switch f(); v := x.(type) { case []int, *[]int, func(), nil: default: }",
    "switch { case a: f(); fallthrough; case b: }",
    "select { case v, ok := <-c: case c <- 1: case <-c: default: }",
    "_ = make(<-chan func(), 1)",
    "_ = (<-chan int)(c)",
    "c <- <-d",
    "_ = (func())(nil)",
    "_ = func() int(f)",
    "_ = interface{ m() }.m",
    "_ = []func(){f, func() {}}",
    "_ = func() *T { return nil }",
    "_ = []byte(s)[1:2:3]",
    "_ = p.M[K, []V]{}",
    "_ = [...]int{1,\n2,\n}",
    "f(a, b...,)",
    "a: for { break a }; b:",
    "f() /* one\ntwo */ g()",
    "x = y /* one line */ + z",
    "x = y + // a comment\nz",
]

INVALID_DECLARATIONS = [
    'var x int; import "a"',
    "x := 1",
    "var x",
    "var _ = 09",
    "var _ = 1__0",
    "var _ = 0x1.8",
    "var _ = 'ab'",
    'var _ = "\\q"',
    "/* never closed",
    "type A[P any]",
    "type A[P any, Q] T",
    "type S struct{ a, b }",
    "type S struct{ a int b int }",
    "func f[]() {}",
    "func f(a [N, M]T)",
    "func f()\n{}",
    "var c <-int",
]

INVALID_STATEMENTS = [
    "if x == T{} {}",
    "if x := 1 {}",
    "if x {}\nelse {}",
    "if x {} else f()",
    "for range T{1} {}",
    "for a; b {}",
    "switch x { f() }",
    "_ = []int",
    "_ = []int{1,\n2\n}",
    "_ = s[1::3]",
    "_ = f(){}",
    "f(a..., b)",
    "a, b",
    "a.b: f()",
    "f() /* one line */ g()",
    "x = y /* one\ntwo */ / z",
    "x = y\n/ z",
]


@pytest.fixture(scope="module")
def go_parser(tmp_path_factory):
    go = shutil.which("go", path="/usr/lib/go-1.19/bin") or shutil.which("go")
    if go is None:
        pytest.skip("go is not installed")
    folder = tmp_path_factory.mktemp("go")
    subprocess.run([go, "build", "-o", folder / "oracle", Path(__file__).with_name("go_oracle.go")],
                   cwd=folder, check=True,
                   env={**os.environ, "GOCACHE": str(folder / "cache"), "GOPROXY": "off",
                        "GOTOOLCHAIN": "local", "CGO_ENABLED": "0"})

    def verdicts(paths):
        done = subprocess.run([folder / "oracle"], input="".join(f"{path}\n" for path in paths),
                              capture_output=True, text=True, check=True)
        return [line == "1" for line in done.stdout.splitlines()]

    return verdicts


def write_files(folder, declarations, statements):
    """One source file for each snippet. None ends in a line end."""
    snippets = declarations + [f"func _() {{ {statement} }}" for statement in statements]
    paths = [folder / f"snippet-{number}.go" for number in range(len(snippets))]
    for path, snippet in zip(paths, snippets):
        path.write_text(f"package p\n{snippet}", encoding="utf-8")
    return paths


@pytest.mark.parametrize("declarations, statements, valid", [
    pytest.param(VALID_DECLARATIONS, VALID_STATEMENTS, True, id="valid"),
    pytest.param(INVALID_DECLARATIONS, INVALID_STATEMENTS, False, id="invalid"),
])
def test_snippets(parsebench, go_parser, tmp_path, declarations, statements, valid):
    paths = write_files(tmp_path, declarations, statements)
    for verdicts in go_parser(paths), accepted_by_us(parsebench, "go", paths):
        assert [path.read_text(encoding="utf-8")
                for path, verdict in zip(paths, verdicts, strict=True) if verdict != valid] == []


def test_the_ll1_form_is_lalr1_too(parsebench, tmp_path):
    rewritten = tmp_path / "rewritten.grammar"
    rewritten.write_text(parsebench("transform", "go", "--to", "ll1").stdout, encoding="utf-8")
    for grammar in "go", rewritten:
        assert "is LALR(1)." in parsebench("analyze", grammar, "--only", "lalr1").stdout


def test_the_corpus_is_accepted(parsebench, go_parser):
    agreement = compare(parsebench, "go", go_parser, corpus_files(parsebench, "go"))
    assert agreement.accepted_share >= 0.995, agreement.wrongly_rejected


def test_invalid_mutants_are_rejected(parsebench, go_parser, tmp_path):
    paths = mutants(corpus_files(parsebench, "go"), tmp_path, 1000)
    agreement = compare(parsebench, "go", go_parser, paths)
    assert agreement.rejected_share >= 0.98, agreement.wrongly_accepted
    assert agreement.accepted_share >= 0.99, agreement.wrongly_rejected
