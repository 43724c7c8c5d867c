"""The contours of a section, merged into the one boundary that is meshed."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from torsioncli.messages import marked
from torsioncli.numerics.scalars import Array
from torsioncli.sections.fillets import CHORD_TURN, STRAIGHT
from torsioncli.sections.outline import Contour, Oval, Point
from torsioncli.sections.undefined import Undefined

_SAME_PLACE = 2e-7  # on a section of unit area
_GENTLE = 1.6 * CHORD_TURN  # the most that one chord of a curve turns from the next
_LIKE_LENGTH = 2.5  # the most that a chord is longer than the next
_LONGEST_CHORD = 0.05  # of the section's overall size
_APART = marked(
    "This section is for bending only: it is not in one piece, or it meets itself at a mere point."
    " In torsion, parts must be joined along their sides."
)


class Boundary(NamedTuple):
    """The sides of a section. Side i runs from corner i to `following[i]`, material to its left."""

    polygon: shapely.Polygon
    corners: Array  # as z + iy
    following: Array
    is_chord: Array  # of each side: whether it stands for a piece of a curve
    is_on_curve: Array  # of each corner, as are the next two
    is_sharp_inside: Array
    is_sharp_outside: Array


def boundary_of(contours: Sequence[Contour]) -> Boundary:
    polygon = _merged(contours)
    rings = [
        np.array(ring.coords)[:-1] @ (1, 1j) for ring in (polygon.exterior, *polygon.interiors)
    ]
    corners = np.concatenate(rings)
    starts = np.cumsum([0, *map(len, rings)])
    following = np.concatenate([np.roll(np.arange(a, b), -1) for a, b in pairwise(starts)])
    previous = np.argsort(following)
    sides = corners[following] - corners
    turns, lengths = np.angle(sides / sides[previous]), abs(sides)
    is_gentle = abs(turns) <= _GENTLE
    is_short = (lengths <= _LIKE_LENGTH * np.minimum(lengths[previous], lengths[following])) & (
        lengths <= _LONGEST_CHORD * max(np.ptp(corners.real), np.ptp(corners.imag))
    )
    is_chord = is_gentle & is_gentle[following] & is_short
    is_on_curve = is_chord | is_chord[previous]
    inside, outside = ((sign * turns > STRAIGHT) & ~is_on_curve for sign in (-1, 1))
    return Boundary(polygon, corners, following, is_chord, is_on_curve, inside, outside)


def _merged(contours: Sequence[Contour]) -> shapely.Polygon:
    """Merge the contours into one polygon. The material is what an odd number of them enclose."""
    merged = shapely.Polygon()
    for contour in contours:
        corners = list(_oval_points(contour)) if isinstance(contour, Oval) else contour.corners
        part = shapely.make_valid(shapely.Polygon(corners)).buffer(0)
        part = shapely.snap(part, merged, _SAME_PLACE)
        merged = shapely.snap(merged, part, _SAME_PLACE).symmetric_difference(part)
    if not isinstance(merged, shapely.Polygon) or not merged.boundary.is_simple:
        raise Undefined("", "J", _APART)
    return shapely.geometry.polygon.orient(merged.simplify(_SAME_PLACE / 10))


def _oval_points(oval: Oval) -> Iterator[Point]:
    """Yield points round an ellipse, closer together where it bends more."""

    def heading(angle: float) -> complex:
        return complex(*oval._replace(z=0, y=0).at(-math.sin(angle), math.cos(angle)))

    def between(start: float, end: float) -> Iterator[Point]:
        if abs(cmath.phase(heading(end) / heading(start))) > 1.5 * CHORD_TURN:
            yield from between(start, (start + end) / 2)
            yield from between((start + end) / 2, end)
        else:
            yield oval.at(math.cos(start), math.sin(start))

    for step in range(round(math.tau / CHORD_TURN)):
        yield from between(step * CHORD_TURN, (step + 1) * CHORD_TURN)
