"""Experiments: which cells they select, and the answers, figures and tables made of those."""
