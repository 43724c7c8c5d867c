"""Words for the user: translation, and the faults that any layer can report."""

from torsioncli.messages.catalogue import (
    current_language,
    listed,
    marked,
    tr,
    use_language,
    with_decimal_comma,
    with_decimal_mark,
)
from torsioncli.messages.faults import Fault, InputError, KeyPath, Refusal
from torsioncli.messages.suggestions import suggestion

__all__ = [
    "Fault",
    "InputError",
    "KeyPath",
    "Refusal",
    "current_language",
    "listed",
    "marked",
    "suggestion",
    "tr",
    "use_language",
    "with_decimal_comma",
    "with_decimal_mark",
]
