"""Turns a results file into a page, figures and tables.

`results` reads the file; `run` and `study` decide what to say and build a `document`; `drawing`
and `output` write that document down and know nothing of parsers.
"""
