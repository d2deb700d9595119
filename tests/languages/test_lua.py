"""The `lua` grammar against `luac5.4 -p`."""

import subprocess

from oracles import accepted_by_tables, check_texts, compare, corpus_files, installed, mutants


def oracle(paths):
    return [subprocess.run(["luac5.4", "-p", path], capture_output=True).returncode == 0
            for path in paths]


LEVEL = "=" * 300
VALID = [
    "", "#!/usr/bin/lua\nreturn", "# any text\nreturn", "\ufeffreturn",
    "local a <const>, b <close> = 1, nil", "goto x ::x::",
    "a.b[1]:c'd'{e}.f, (g).h = 0x.8p-1, 3. // .5e+2", "f() (g)()", "x = -2 ^ -3 .. #t ~ ~y",
    "t = {a = 1; [2] = 3, b, f(),}", "function a.b:c(d, ...) return ...; end",
    "for i = 1, 2 do break end for k, v in t do end", "s = [==[ ]] ]=] ]==] --[[ x ]] y = 1",
    "--[==x\ns = 'a\\z\n  b\\\nc\\u{20AC}\\x41\\65'", "--[=====[\n]]]=====]",
    f"s = [{LEVEL}[ ]{LEVEL}=] ]{LEVEL}] --[{LEVEL}[\n]] ]{LEVEL}]",
    b"s = '\xe9' .. [[\xff]] -- \x80",
]
INVALID = [
    "x", "f() = 1", "(a) = 1", "a.b", "a:b = 1", "a, f() = 1, 2", "return 1 x = 2", "x = 1..2",
    "x = 3y = 4", "s = 'a\nb'", "s = '\\q'", "--[[ open", "s = [=[ ]]", "t = {,}", "f(a,)",
    "function f(..., a) end", "x = a != b", "if x then else elseif y then end",
    f"s = [{LEVEL}[ ]{LEVEL}=]", "\n#!/usr/bin/lua", b"\xe9 = 1",
]
# This list follows that of docs/languages/lua.md.
INVALID_BUT_ACCEPTED = [
    "local a <other> = 1", "local a <const> = 1 a = 2", r"s = '\256'", r"s = '\u{80000000}'",
    "goto x", "::x:: ::x::", "break", "function f() return ... end",
    "x = " + "(" * 300 + "1" + ")" * 300,
]


def test_small_programs(parsebench, tmp_path):
    check_texts(parsebench, "lua", oracle, tmp_path, VALID, INVALID, INVALID_BUT_ACCEPTED)


def test_the_corpus_is_accepted(parsebench):
    found = compare(parsebench, "lua", oracle, corpus_files(parsebench, "lua"))
    assert found.accepted_share >= 0.995, found.wrongly_rejected


def test_installed_libraries_get_luacs_verdict(parsebench):
    paths = installed("/usr/share/lua", "*.lua")
    assert accepted_by_tables(parsebench, "lua", paths) == oracle(paths)


def test_mutants_are_rejected(parsebench, tmp_path):
    paths = mutants(corpus_files(parsebench, "lua"), tmp_path, 1000)
    assert compare(parsebench, "lua", oracle, paths).rejected_share >= 0.98
