"""Turns a results file into a page, figures and tables.

`results` reads the file. `report` has each experiment answer its question (see `experiments`), and
collects the answers in a `document`. `drawing` and `output` write that document and know nothing
of parsers.
"""
