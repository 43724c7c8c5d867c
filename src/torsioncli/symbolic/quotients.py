"""Arithmetic on SymPy's rational functions, with each step paid for before it is taken.

Cancelling is the slow part, so common factors are sought among the smallest polynomials that
can hold them.
"""

import math
import operator
from functools import lru_cache
from typing import Any

from torsioncli.numerics.scalars import Operation
from torsioncli.symbolic.effort import MOST_TERMS, Effort, NoClosedForm, power_terms

_QUICK_DENSE = 20_000  # coefficients; past this, the cost of a divisor grows as their square


def combine(operation: Operation, left: Any, right: Any, effort: Effort) -> Any:
    """Return the sum, difference, product or quotient, in lowest terms."""
    a, b, c, d = left.numer, left.denom, right.numer, right.denom
    effort.spend((len(a) + len(b)) * (len(c) + len(d)))
    if operation is operator.truediv:
        if not c:
            raise NoClosedForm("numerical")
        operation, c, d = operator.mul, d, c
    if operation is operator.mul:
        _, a, d = _cancel(a, d, effort)
        _, c, b = _cancel(c, b, effort)
        above, below = a * c, b * d
    else:
        shared, b, d = _cancel(b, d, effort)
        _, above, shared = _cancel(operation(a * d, c * b), shared, effort)
        below = b * d * shared
    if not above:
        return left.field.zero
    return _require_short(left.raw_new(above.quo_ground(below.LC), below.monic()))


def power_of(base: Any, exponent: int, effort: Effort) -> Any:
    terms = max(len(base.numer), len(base.denom))
    effort.spend(terms * power_terms(terms, abs(exponent)))
    return _require_short(base**exponent)


def _require_short(fraction: Any) -> Any:
    if len(fraction.numer) + len(fraction.denom) > MOST_TERMS:
        raise NoClosedForm("long")
    return fraction


def _cancel(first: Any, second: Any, effort: Effort) -> tuple[Any, Any, Any]:
    """Return the greatest common divisor of two polynomials, and each of them divided by it."""
    if first.is_one or second.is_one:  # as most denominators are
        return first.ring.one, first, second
    if min(len(first), len(second)) <= 1:
        divisor, first, second = first.cofactors(second)
        return divisor, first, second
    divisor = _divisor(first, second, effort)
    if len(divisor) == 1:
        return divisor, first.quo_term(divisor.LT), second.quo_term(divisor.LT)
    effort.spend(len(first) ** 2 + len(second) ** 2)
    return divisor, first.exquo(divisor), second.exquo(divisor)


def _divisor(first: Any, second: Any, effort: Effort) -> Any:
    terms = len(first) + len(second)
    effort.spend(terms)
    if first == second:
        return first
    if min(len(first), len(second)) == 1:
        return first.gcd(second)
    # A common divisor has no symbol that only one of them has.
    apart = [bool(a) != bool(b) for a, b in zip(first.degrees(), second.degrees(), strict=True)]
    if any(apart):
        divisor, *rest = sorted(_coefficients(first, apart) + _coefficients(second, apart), key=len)
        for part in rest:
            divisor = _divisor(divisor, part, effort)
        return divisor
    # SymPy packs each polynomial into one integer, with room for every possible term.
    powers = zip(*first, *second, strict=True)
    dense = math.prod(max(exponents) // (math.gcd(*exponents) or 1) + 1 for exponents in powers)
    effort.spend(2 * terms * first.ring.ngens + dense + dense**2 // _QUICK_DENSE)
    return _searched_divisor(first, second)


@lru_cache(maxsize=1024)
def _searched_divisor(first: Any, second: Any) -> Any:
    """Find a common divisor once, since every trial cancels the same polynomials."""
    return first.gcd(second)


def _coefficients(polynomial: Any, chosen: list[bool]) -> list[Any]:
    """Return a polynomial's coefficients, taking it as one in the chosen symbols."""
    groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    for powers, coefficient in polynomial.items():
        pairs = list(zip(powers, chosen, strict=True))
        outer = tuple(power for power, is_chosen in pairs if is_chosen)
        inner = tuple(0 if is_chosen else power for power, is_chosen in pairs)
        groups.setdefault(outer, {})[inner] = coefficient
    return [polynomial.new(terms) for terms in groups.values()]
