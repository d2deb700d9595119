"""The `sexp` grammar against Guile's `read`."""

import subprocess

from oracles import accepted_by_tables, check_texts, compare, corpus_files, installed, mutants

# A directive such as #!fold-case changes only its own port, so one process can read every file.
READ_EACH_FILE = """
(define (read-all port) (or (eof-object? (read port)) (read-all port)))
(for-each (lambda (path)
            (let ((port (open-input-file path #:encoding "UTF-8")))
              (display (if (false-if-exception (read-all port)) 1 0))
              (close-port port)))
          (cdr (command-line)))
"""


def oracle(paths):
    done = subprocess.run(["guile-3.0", "-c", READ_EACH_FILE, *paths], capture_output=True,
                          check=True)
    return [digit == ord("1") for digit in done.stdout]


VALID = [
    "", "(a . b) '(1 ,@c) `,d", r'#(#\( #\space #\; "x\"") ; h', "(d #;e) #;#;a b (a . #;b c)",
    "|f g|", "#u8(1)", "#| a #| b #| c |# ) |# ) |# d", "#!fold-case A",
    "#'a #`(b #,c #,@d)", "(a . #vu8(1)) (a . #f32(1.0)) #2((1) (2)) #1@1(a)", "#:key #nil #*101",
    "(a . #{b ) c}#)", "#!/bin/sh\nexec guile ) \"\n!#\n(a)", "(let ([a (b)]) a)",
]
INVALID = [
    "(a", ")", "(a . b c)", "(a .)", "'", "(#')", '"a', "#(a . b)", "(#;)", "#| a #| b |#", "#vu8(",
]
# The next two lists follow those of docs/languages/sexp.md.
INVALID_BUT_ACCEPTED = ["#z", r"#\nonsense", r'"\q"', "#u8(a)", "#0=(#0#)", "[a", "#!eof"]
VALID_BUT_REJECTED = ["(. a)", "'.", "a|b", "([a . b] c)", b'"\xe9"']


def test_small_texts(parsebench, tmp_path):
    check_texts(parsebench, "sexp", oracle, tmp_path, VALID, INVALID, INVALID_BUT_ACCEPTED,
                VALID_BUT_REJECTED)


def test_the_corpus_is_accepted(parsebench):
    found = compare(parsebench, "sexp", oracle, corpus_files(parsebench, "sexp"))
    assert found.accepted_share >= 0.995, found.wrongly_rejected


def test_slib_is_accepted(parsebench):
    assert all(accepted_by_tables(parsebench, "sexp", installed("/usr/share/slib", "*.scm")))


def test_mutants_are_rejected(parsebench, tmp_path):
    paths = mutants(corpus_files(parsebench, "sexp"), tmp_path, 1000)
    # The share depends on the sample: 99.1% on the whole package, 96.6% on 100 of its files.
    assert compare(parsebench, "sexp", oracle, paths).rejected_share >= 0.95
