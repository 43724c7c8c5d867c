"""Polynomials in the distance along a stretch, as coefficients from the constant up."""

from itertools import pairwise, zip_longest
from math import comb
from typing import TypeAlias

from torsioncli.numerics.scalars import Tracked, snap, total
from torsioncli.numerics.search import find_root

Polynomial: TypeAlias = tuple[float, ...]

_AT_AN_END = 1e-9


def value_at(polynomial: Polynomial, s: float) -> float:
    if len(polynomial) == 1:
        return polynomial[0]
    value = scale = 0.0
    for coefficient in reversed(polynomial):
        value = value * s + coefficient
        scale = scale * abs(float(s)) + abs(float(coefficient))
    return snap(value, scale)


def derivative(polynomial: Polynomial) -> Polynomial:
    return tuple(power * c for power, c in enumerate(polynomial) if power) or (0.0,)


def integral(polynomial: Polynomial, constant: float = 0.0) -> Polynomial:
    return (constant, *(c / (power + 1) for power, c in enumerate(polynomial)))


def scaled(polynomial: Polynomial, factor: float) -> Polynomial:
    return tuple(c * factor for c in polynomial)


def product(first: Polynomial, second: Polynomial) -> Polynomial:
    if len(first) == len(second) == 1:
        return (0.0 + first[0] * second[0],)
    result = [0.0] * (len(first) + len(second) - 1)
    for i, a in enumerate(first):
        for j, b in enumerate(second):
            result[i + j] += a * b
    return tuple(result)


def summed(*polynomials: Polynomial) -> Polynomial:
    return tuple(total(*terms) for terms in zip_longest(*polynomials, fillvalue=0.0))


def shifted(polynomial: Polynomial, origin: float) -> Polynomial:
    """Return the same function as a polynomial in the distance from `origin`."""
    return tuple(
        total(
            *(
                c * comb(n, power) * origin ** (n - power) if n > power else c
                for n, c in enumerate(polynomial[power:], power)
            )
        )
        for power in range(len(polynomial))
    )


def roots(polynomial: Polynomial, length: float) -> list[float]:
    """Return where the polynomial changes sign strictly between 0 and `length`, in order."""
    if len(polynomial) == 1:
        return []
    found = _sign_changes(tuple(map(float, polynomial)), float(length))
    found = [s for s in found if _AT_AN_END < s / float(length) < 1 - _AT_AN_END]
    tracked = next((c for c in polynomial if isinstance(c, Tracked)), None)
    return found if tracked is None else [tracked.as_root(polynomial, s) for s in found]


def _sign_changes(polynomial: Polynomial, length: float) -> list[float]:
    if len(polynomial) == 1:
        return []
    # Monotonic between the roots of the derivative, so each of those spans holds at most one.
    edges = [0.0, *_sign_changes(derivative(polynomial), length), length]
    signed = [(s, value) for s in edges if (value := value_at(polynomial, s))]
    return [
        find_root(lambda s: _horner(polynomial, s), low, high, at_low, at_high)
        for (low, at_low), (high, at_high) in pairwise(signed)
        if (at_low > 0) != (at_high > 0)
    ]


def _horner(polynomial: Polynomial, s: float) -> float:
    value = 0.0
    for coefficient in reversed(polynomial):
        value = value * s + coefficient
    return value
