"""Worked solutions: the steps of a course, as a document for the terminal, Markdown or PDF."""
