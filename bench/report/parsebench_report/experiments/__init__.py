"""Selects an experiment's cells, and makes its answers, figures and tables from them."""
