"""Words for the user: translation, and the faults that any layer can report."""

from torsioncli.messages.catalogue import current_language, listed, marked, speaking, tr
from torsioncli.messages.faults import Fault, InputError, KeyPath, Refusal, suggestion

__all__ = [
    "Fault",
    "InputError",
    "KeyPath",
    "Refusal",
    "current_language",
    "listed",
    "marked",
    "speaking",
    "suggestion",
    "tr",
]
