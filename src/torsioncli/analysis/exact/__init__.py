"""Closed forms: the same solver, run on numbers that remember how they were made."""

from torsioncli.analysis.exact.forms import ClosedForms, Form

__all__ = ["ClosedForms", "Form"]
