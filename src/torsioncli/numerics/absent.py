"""Data that the statement leaves out.

An absent modulus, section or length is replaced by a stand-in: an arbitrary value that also keeps
itself as a sum of terms, such as 3·L/G + 0.2. A term cancels only against one in the same
unknowns, so no size of the problem or of a stand-in can hide it. A result with an unknown left in
it depends on absent data, and is never shown.

What is no such sum, as 1/(L₁ + L₂), becomes a new unknown. That may miss a cancellation, and ask
for a datum needlessly. It never finds a false one.
"""

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple, TypeAlias

from torsioncli.numerics.scalars import ROUND_OFF, Array, Operation, Tracked, numerically, size

_GOLDEN = 0.6180339887498949
_MOST_TERMS = 24  # a longer sum becomes one unknown, so a long shaft takes linear time


class MissingDatum(NamedTuple):
    """An absent datum: its key, what lacks it, and where that is in the problem."""

    key: str
    owner_kind: str
    owner: str
    path: tuple[str | int, ...] = ()


class Missing(Exception):
    """A result depends on data that is absent."""

    def __init__(self, *data: MissingDatum) -> None:
        super().__init__(*data)
        self.data = data


class _Unknown(NamedTuple):
    """An absent datum, or a function of some, divided by its value at the stand-ins."""

    name: str
    data: tuple[MissingDatum, ...]
    is_positive: bool


_Powers: TypeAlias = frozenset[tuple[_Unknown, float]]
# Each term's value at the stand-ins, and the largest that went into it, which sets its round-off.
_Terms: TypeAlias = dict[_Powers, tuple[float, float]]
_NUMBER: _Powers = frozenset()


class StandIn(Tracked):
    __slots__ = ("terms",)
    terms: _Terms

    def __new__(cls, terms: _Terms) -> "StandIn":
        number = super().__new__(cls, sum([value for value, _ in terms.values()]))
        number.terms = terms
        return number

    def combine(self, operation: Operation, left: float, right: float) -> float:
        value = operation(float(left), float(right))
        a, b = _terms(left), _terms(right)
        if operation is operator.add or operation is operator.sub:
            # Still a stand-in if all cancels, as the scale that it meets in `snap` may hold one.
            return StandIn(_shortened(_sum(a, b, 1 if operation is operator.add else -1)))
        if operation is operator.mul:
            return _number(_product(a, b))
        if operation is operator.truediv:
            return _number(_quotient(a, b))
        return _power(a, b, value)

    def __abs__(self) -> float:
        if _keeps_its_sign(self.terms):
            return -self if self < 0 else self
        return _opaque_function("abs", size(self), self.terms)

    def snapped(self, noise: float) -> float:
        """Return it unchanged, since each term has already lost its round-off."""
        return self

    def lift(self, compute: Callable[[Array], Array], values: Sequence[float]) -> list[float]:
        import numpy as np

        results: list[float] = compute(np.array(values, dtype=object)).tolist()
        return results


@lru_cache(maxsize=256)  # every file of a folder leaves out much the same
def stand_in(datum: MissingDatum, typical: float, number: int) -> float:
    """Return a positive stand-in for the `number`th absent datum. No two are in a simple ratio."""
    value = typical * (1 + (number + 1) * _GOLDEN % 1)
    return _stand_in_for(_Unknown(f"{number:09}", (datum,), True), value)


def undecided(value: float, missing: Missing) -> float:
    """Mark a value that was chosen by comparing absent data as depending on that data."""
    unknown = _Unknown(_digest((float(value), missing.data)), missing.data, False)
    return _stand_in_for(unknown, value)


def known(value: float) -> float:
    """Return the value, or raise `Missing` if it depends on absent data, however little."""
    if not isinstance(value, StandIn):
        return value
    if any(value.terms):
        raise Missing(*_missing_data(value.terms))
    return float(value)


def maybe(value: float) -> float | None:
    """Return the value, or None if it depends on absent data."""
    if not isinstance(value, StandIn):
        return value
    return None if any(value.terms) else float(value)


def applied(function: Callable[[float], float], value: float) -> float:
    """Return a function of a value, such as its sine. It lacks whatever data the value does."""
    try:
        return numerically(function, known(value))
    except Missing as missing:
        return undecided(function(float(value)), missing)


def known_size(value: float) -> float:
    """Return the magnitude of the part that is free of absent data, for tolerances."""
    return size(value.terms.get(_NUMBER, (0.0,))[0] if isinstance(value, StandIn) else value)


def absent_factor(value: float) -> float:
    """Return 1, carrying a value's absent data. With that divided out, numpy can solve."""
    if isinstance(value, StandIn) and len(value.terms) == 1:
        return _number(dict.fromkeys(value.terms, (1.0, 1.0)))
    return 1


def _terms(value: float) -> _Terms:
    if isinstance(value, StandIn):
        return value.terms
    return {_NUMBER: (float(value), size(value))} if value else {}


def _number(terms: _Terms) -> float:
    if any(terms):
        return StandIn(_shortened(terms))
    return terms[_NUMBER][0] if terms else 0.0


def _stand_in_for(unknown: _Unknown, value: float) -> float:
    return StandIn({frozenset({(unknown, 1)}): (float(value), size(value))})


def _sum(first: _Terms, second: _Terms, sign: int = 1) -> _Terms:
    terms = first.copy()
    for powers, (more, more_scale) in second.items():
        value, scale = terms.get(powers, (0.0, 0.0))
        value, scale = value + sign * more, max(scale, more_scale)
        if powers in terms and abs(value) <= ROUND_OFF * scale < math.inf:
            del terms[powers]
        else:
            terms[powers] = value, scale
    return terms


def _times(first: _Powers, second: _Powers, sign: int = 1) -> _Powers:
    if not second:
        return first
    if not first and sign == 1:
        return second
    exponents = dict(first)
    for unknown, exponent in second:
        exponents[unknown] = exponents.get(unknown, 0) + sign * exponent
    return frozenset(item for item in exponents.items() if item[1])


def _product(first: _Terms, second: _Terms) -> _Terms:
    if len(first) < len(second):
        first, second = second, first
    terms: _Terms = {}
    for other, (b, b_scale) in second.items():
        row = {
            _times(powers, other): (a * b, max(a_scale * abs(b), abs(a) * b_scale))
            for powers, (a, a_scale) in first.items()
        }
        terms = _sum(terms, row) if terms else row
    return terms


def _quotient(above: _Terms, below: _Terms) -> _Terms:
    if len(below) > 1:  # sums in proportion become one unknown, which cancels
        above, below = _as_one_term(above), _as_one_term(below)
    ((other, (b, _)),) = below.items()
    return {_times(powers, other, -1): (a / b, s / abs(b)) for powers, (a, s) in above.items()}


def _power(base: _Terms, exponent: _Terms, value: float) -> float:
    if not any(base) and not any(exponent):
        return value
    if not exponent:
        return 1.0
    if any(exponent):
        return _opaque_function("power", value, base, exponent)
    n = exponent[_NUMBER][0]
    if n % 1 and not _keeps_its_sign(base):
        return _opaque_function("power", value, base, exponent)
    (powers,) = _as_one_term(base)
    return StandIn({frozenset((u, k * n) for u, k in powers): (value, abs(value))})


def _shortened(terms: _Terms) -> _Terms:
    if len(terms) <= _MOST_TERMS:
        return terms
    rest = _as_one_term({powers: term for powers, term in terms.items() if powers})
    return _sum(rest, {_NUMBER: terms[_NUMBER]}) if _NUMBER in terms else rest


def _as_one_term(terms: _Terms) -> _Terms:
    """Write a sum as its common factors times one unknown, named by the rest's proportions."""
    if len(terms) < 2:
        return terms
    shared = frozenset.intersection(*terms)
    rest = {powers - shared: term for powers, term in terms.items()}
    spelled = _spelled(rest)
    lead = spelled[0][1] or 1.0
    name = _digest([(powers, f"{value / lead:.10e}") for powers, value in spelled])
    unknown = _Unknown(name, _missing_data(rest), _keeps_its_sign(rest))
    value = sum([value for value, _ in terms.values()])
    return {shared | {(unknown, 1)}: (value, abs(value))}


def _opaque_function(name: str, value: float, *arguments: _Terms) -> float:
    digest = _digest([name, *map(_spelled, arguments)])
    data = _missing_data(powers for terms in arguments for powers in terms)
    return _stand_in_for(_Unknown(digest, data, False), value)


def _spelled(terms: _Terms) -> list[tuple[list[tuple[str, float]], float]]:
    return sorted(
        (sorted((unknown.name, float(exponent)) for unknown, exponent in powers), value)
        for powers, (value, _) in terms.items()
    )


def _digest(description: object) -> str:
    return "f" + blake2b(repr(description).encode(), digest_size=16).hexdigest()


def _keeps_its_sign(terms: _Terms) -> bool:
    return len({value > 0 for value, _ in terms.values()}) < 2 and all(
        unknown.is_positive for powers in terms for unknown, _ in powers
    )


def _missing_data(terms: Iterable[_Powers]) -> tuple[MissingDatum, ...]:
    """Return the first absent datum of each kind."""
    first: dict[str, MissingDatum] = {}
    for unknown in sorted({unknown for powers in terms for unknown, _ in powers}):
        for datum in unknown.data:
            first.setdefault(datum.key, datum)
    return tuple(first.values())
