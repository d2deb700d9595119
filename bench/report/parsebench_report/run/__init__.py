"""The report of `parsebench run`."""
