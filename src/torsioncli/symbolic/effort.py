"""The work that closed forms may take. It is counted by size, so it is the same on any machine."""

import math
from typing import Any

import sympy

MOST_NUMBERS = 200_000  # recorded in solving one case
MOST_TERMS = 300  # in a rational function, above and below together
_EACH, _IN_ALL = 600_000, 2_400_000  # products of two terms: for one form, and for a case
_STEP = 20  # what the smallest operation costs


class NoClosedForm(Exception):
    """The lack of a closed form. `reason` is numerical, long, absent, search or unsound."""

    def __init__(self, reason: str) -> None:
        self.reason = reason


class Effort:
    def __init__(self) -> None:
        self._spent, self._limit = 0, _EACH

    def start_form(self) -> None:
        self._limit = min(self._spent + _EACH, _IN_ALL)

    def spend(self, amount: int) -> None:
        """Pay for work before doing it. Raises NoClosedForm if it costs more than is left."""
        if self._spent + amount + _STEP > self._limit:
            raise NoClosedForm("long")
        self._spent += amount + _STEP


def expanded_terms(expression: Any) -> int:
    """Bound the number of terms that an expression has with its brackets multiplied out."""
    sizes = [expanded_terms(part) for part in expression.args]
    if expression.is_Add:
        return sum(sizes)
    if expression.is_Pow and expression.exp.is_Rational:
        return power_terms(sizes[0], int(sympy.ceiling(abs(expression.exp))))
    return math.prod(sizes)


def power_terms(terms: int, exponent: int) -> int:
    """Bound the number of terms in a power of a sum."""
    return math.comb(terms + exponent - 1, exponent) if terms else 1
