"""Polynomials that follow a function, on as few spans as will do."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.polynomial import chebyshev, polynomial

from torsioncli.numerics.polynomials import Polynomial
from torsioncli.numerics.search import find_root

Curve: TypeAlias = Callable[[float], float]
Piece: TypeAlias = tuple[float, Polynomial]  # where it starts, and its value from there on

_DEGREE = 14
_SAMPLES = 257
_MOST_PIECES = 60
_REFINEMENTS = 4  # of the length of a span, once one that fits is found
# Shares of the peak. The error is half of the 1e-9 promised, as it is only measured at points.
_ERROR, _NEGLIGIBLE = 5e-10, 1e-12
# Shares of the length. No polynomial follows a vertical tangent, so a short span need only
# have the right area.
_SHORT, _SHORTEST = 1e-5, 1e-7
# Crowded toward the ends of a span, where a polynomial strays most.
_CHECKS = (1 + chebyshev.chebpts2(3 * _DEGREE + 4)) / 2


def zeros(curve: Curve, low: float, high: float) -> list[float]:
    """Find where the curve changes sign."""
    samples = [(x, curve(x)) for x in np.linspace(low, high, _SAMPLES).tolist()]
    signed = [(x, value) for x, value in samples if value]
    return [
        find_root(curve, left, right, at_left, at_right)
        for (left, at_left), (right, at_right) in pairwise(signed)
        if (at_left > 0) != (at_right > 0)
    ]


def fit(
    curve: Curve, low: float, high: float, kinks: Sequence[float], suspects: Sequence[float]
) -> list[Piece] | None:
    """Fit pieces within 1e-9 of the curve's peak. Return None if it cannot be followed.

    A piece may end at any of `kinks`. The fit is also checked at each of `suspects`.
    """
    fitter = _Fitter(curve, low, high, kinks, suspects)
    pieces: list[Piece] = []
    start = low
    while start < high:
        stops = sorted(x for x in kinks if start + fitter.shortest < x < high - fitter.shortest)
        found = fitter.longest(start, [*stops, high])
        if found is None or len(pieces) == _MOST_PIECES:
            return None
        pieces.append((start, found[1]))
        start = found[0]
    return pieces


class _Fitter:
    def __init__(
        self,
        curve: Curve,
        low: float,
        high: float,
        kinks: Sequence[float],
        suspects: Sequence[float],
    ) -> None:
        self._curve = np.vectorize(lambda x: curve(float(x)), otypes=[float])
        self._length, self.shortest = high - low, _SHORTEST * (high - low)
        # The whole load may lie between two kinks that are closer than the samples.
        stretches = pairwise(sorted({low, *kinks, high}))
        thirds = [np.linspace(left, right, 4)[1:-1] for left, right in stretches]
        grid = np.unique(np.concatenate([np.linspace(low, high, _SAMPLES), *thirds]))
        self._places = np.concatenate([grid, kinks, suspects])
        self._values = self._curve(self._places)
        # Not the very largest: one sample beside a pole would excuse every error.
        self._peak = float(np.sort(np.abs(self._values[: len(grid)]))[-2])

    def longest(self, start: float, stops: Sequence[float]) -> tuple[float, Polynomial] | None:
        """The end and the polynomial of a span that reaches as far as it can."""
        best = None
        for stop in stops:
            if (found := self._between(start, stop)) is None:
                break
            best = stop, found
        return best or self._short_of(start, stops[0])

    def _short_of(self, start: float, too_far: float) -> tuple[float, Polynomial] | None:
        while (best := self._between(start, end := (start + too_far) / 2)) is None:
            too_far = end
            if end - start < 2 * self.shortest:
                return None
        for _ in range(_REFINEMENTS):
            middle = (end + too_far) / 2
            if found := self._between(start, middle):
                end, best = middle, found
            else:
                too_far = middle
        return end, best

    def _between(self, start: float, end: float) -> Polynomial | None:
        length = end - start
        series = chebyshev.chebinterpolate(
            lambda t: self._curve(start + length * (1 + t) / 2), _DEGREE
        )
        is_short = length <= _SHORT * self._length
        if abs(series[-1]) > _ERROR * self._peak and not is_short:
            return None
        trimmed = chebyshev.Chebyshev(series, domain=[0, 1]).trim(_NEGLIGIBLE * self._peak)
        in_shares = trimmed.convert(kind=polynomial.Polynomial).coef
        errors = np.abs(
            polynomial.polyval(_CHECKS, in_shares)
            - self._curve(np.minimum(start + length * _CHECKS, end))
        )
        if is_short:
            error = np.diff(_CHECKS) @ (errors[:-1] + errors[1:]) / 2 * length / self._length
        else:
            inside = (start <= self._places) & (self._places <= end)
            fitted = polynomial.polyval((self._places[inside] - start) / length, in_shares)
            error = np.abs(fitted - self._values[inside]).max(initial=errors.max())
        if not error <= _ERROR * self._peak:
            return None
        return tuple(float(c) / length**power for power, c in enumerate(in_shares))
