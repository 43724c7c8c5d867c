"""Strength-of-materials problems: `load` a file, then `solve` or `check` it."""

from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"
__all__ = ["InputError", "check", "load", "parse", "solve"]

if TYPE_CHECKING:
    from torsioncli.library import check, load, parse, solve
    from torsioncli.messages.faults import InputError


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `torsion --help` does not wait for numpy.
    if name not in __all__:
        raise AttributeError(f"module 'torsioncli' has no attribute {name!r}")
    from torsioncli import library

    return getattr(library, name)
