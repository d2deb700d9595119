"""Writes a document as HTML, LaTeX, Markdown and CSV."""
