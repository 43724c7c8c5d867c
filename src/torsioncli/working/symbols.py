"""The symbols of givens, and the kinds that only the working has."""

import re

from torsioncli.formulas.expression import Expr, Given, Words
from torsioncli.quantities.kinds import Kind

_GREEK = {
    "alpha": "α",
    "gamma": "γ",
    "delta": "δ",
    "theta": "θ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
    "omega": "ω",
}
_LETTER = re.compile(rf"([A-Za-z]|{'|'.join(_GREEK)})(?:_(\w+)|([0-9]+))?")
DERIVED = "derived"


def given_symbol(name: str) -> Expr:
    if parts := _LETTER.fullmatch(name):
        return Given(_GREEK.get(parts[1], parts[1]), parts[2] or parts[3] or "")
    return Words(name, is_name=True)


def joined(*indices: str) -> str:
    return ",".join(filter(None, indices))


def derived(force: float, length: float, angle: int = 0) -> Kind:
    """Make a kind that has no name, shown in the force and the length of the torques."""
    return Kind(DERIVED, (force, length, 0), "", "", "", angle)
