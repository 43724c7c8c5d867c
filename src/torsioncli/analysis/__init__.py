"""Queries, limits, design, closed forms, marking and slips."""
