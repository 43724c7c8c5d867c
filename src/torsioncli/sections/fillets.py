"""Arcs that round the inside corners of a polygon."""

import cmath
import math

from torsioncli.sections.outline import Point, Polygon, as_complex
from torsioncli.sections.searched import searched

STRAIGHT = math.radians(0.1)  # a smaller turn is the rounding of typed points, not a corner
CHORD_TURN = math.radians(2)  # the most that a curve turns along one of its chords
_FEWEST_CHORDS = 4
_SAME_PLACE = 1e-9  # as a fraction of the radius or of a side


def _distinct_corners(polygon: Polygon) -> list[Point]:
    """Return the corners, without any that is typed twice in a row."""
    return [start for start, end in polygon.edges if start != end]


def inside_corners(polygon: Polygon) -> dict[int, float]:
    """Return the counter-clockwise turn of the outline at each inside corner, by its index."""
    places, sense = list(map(as_complex, _distinct_corners(polygon))), polygon.sense
    turns = (
        cmath.phase((places[(i + 1) % len(places)] - here) / (here - places[i - 1]))
        for i, here in enumerate(places)
    )
    return {i: turn for i, turn in enumerate(turns) if turn * sense < -STRAIGHT}


def fillets_fit(polygon: Polygon, radius: float) -> bool:
    """Return whether each side is long enough for the arcs at its ends."""
    places, turns = list(map(as_complex, _distinct_corners(polygon))), inside_corners(polygon)
    reach = [float(radius) * math.tan(abs(turns.get(i, 0.0)) / 2) for i in range(len(places))]
    return all(
        reach[i] + reach[i - 1] <= abs(here - places[i - 1]) * (1 + _SAME_PLACE)
        for i, here in enumerate(places)
    )


def with_fillets(polygon: Polygon, radius: float) -> Polygon:
    """Return the polygon with the chords of an arc in place of each inside corner."""
    corners, turns, plain = _distinct_corners(polygon), inside_corners(polygon), float(radius)
    points: list[Point] = []
    for i, corner in enumerate(corners):
        if i not in turns:
            points.append(corner)
            continue
        before, after, turn = corners[i - 1], corners[(i + 1) % len(corners)], turns[i]
        heading = cmath.rect(1, cmath.phase(as_complex(corner) - as_complex(before)))
        start = as_complex(corner) - heading * plain * math.tan(abs(turn) / 2)
        centre = start + heading * 1j * math.copysign(plain, turn)
        count = max(math.ceil(abs(turn) / CHORD_TURN - _SAME_PLACE), _FEWEST_CHORDS)
        one = searched(1.0, radius, *before, *corner, *after)
        arc = (
            centre + (start - centre) * cmath.rect(1, turn * k / count) for k in range(count + 1)
        )
        points += [(one * place.real, one * place.imag) for place in arc]
    edges = Polygon(points).edges
    kept = [a for a, b in edges if abs(as_complex(a) - as_complex(b)) > _SAME_PLACE * plain]
    return polygon._replace(corners=kept)
