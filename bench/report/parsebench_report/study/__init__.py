"""The report of `parsebench study`, as the experiment files describe it."""
