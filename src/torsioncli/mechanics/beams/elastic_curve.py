"""Slope and deflection from a known curvature, integrated piece by piece."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from torsioncli.mechanics.actions import Rigidity
from torsioncli.mechanics.mesh import Piece
from torsioncli.numerics.polynomials import Polynomial, product
from torsioncli.numerics.scalars import total

# The sum of M/rigidity: the plane's own moment, then the other plane's if the section couples them.
Curvature: TypeAlias = tuple[tuple[Polynomial, Rigidity], ...]


class Tangent(NamedTuple):
    slope: float
    deflection: float


def weighted(piece: Piece, curvature: Curvature, weight: Polynomial, s: float) -> float:
    """Return ∫ weight·κ from the piece's start."""
    return total(*(piece.integrate(product(m, weight), rigidity, s) for m, rigidity in curvature))


def rotation(piece: Piece, curvature: Curvature, s: float) -> float:
    """The change of slope from the piece's start: ∫ M/EI."""
    return total(*(piece.integrate(moment, rigidity, s) for moment, rigidity in curvature))


def deviation(piece: Piece, curvature: Curvature, s: float) -> float:
    """The deflection off the tangent at the piece's start: ∫ M(t)(s − t)/EI dt."""
    return weighted(piece, curvature, (s, -1.0), s)


def elastic_curve(
    pieces: Sequence[Piece],
    curvatures: Sequence[Curvature],
    deflections: Mapping[int, float],
    slopes: Mapping[int, float],
) -> list[Tangent]:
    """The tangent at the start of each piece, and at the beam's end.

    `deflections` has that of each support and hinge, and `slopes` those that supports hold, by
    the number of the piece after it.
    """
    first, last = min(deflections), max(deflections)

    def length(start: int, end: int) -> float:
        return sum(piece.length for piece in pieces[start:end])

    def follow(start: int, end: int, slope: float, deflection: float) -> list[Tangent]:
        curve = [Tangent(slope, deflection)]
        for piece, curvature in zip(pieces[start:end], curvatures[start:end], strict=True):
            deflection += slope * piece.length + deviation(piece, curvature, piece.length)
            slope += rotation(piece, curvature, piece.length)
            curve.append(Tangent(slope, deflection))
        return curve

    curve: list[Tangent] = []
    slope_at_last = 0.0
    for start, end in pairwise(sorted(deflections)):
        slope = slopes.get(start)
        if slope is None:
            drop = follow(start, end, 0.0, 0.0)[-1].deflection
            slope = (total(deflections[end], -deflections[start]) - drop) / length(start, end)
        *inside, (slope_at_last, _) = follow(start, end, slope, deflections[start])
        curve += inside
    curve += follow(last, len(pieces), slopes.get(last, slope_at_last), deflections[last])

    turned, dropped = follow(0, first, 0.0, 0.0)[-1]
    slope = curve[0].slope - turned
    at_start = deflections[first] - dropped - slope * length(0, first)
    return follow(0, first, slope, at_start)[:-1] + curve
