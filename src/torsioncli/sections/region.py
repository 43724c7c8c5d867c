"""The material inside some contours, read level by level."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, pairwise

from torsioncli.numerics.scalars import ROUND_OFF, numerically, root, total
from torsioncli.sections.outline import (
    Contour,
    Matrix,
    Oval,
    Point,
    Polygon,
    dot,
    overall_size,
)

_SAME_PLACE = 1e-9  # of the region's size
_NEAR = 1e-6  # of its size: a point this close to the material is on it
_CURVE_SAMPLES = 64  # levels at which a band with a curved side is looked at


class Region:
    """A plane area, bounded by solid contours and holes, and cut by horizontal levels.

    Where the width jumps at a level, `side` is 1 for just above it and -1 for just below.
    """

    def __init__(self, contours: Sequence[Contour]) -> None:
        self.contours = list(contours)
        self.ovals = [contour for contour in contours if isinstance(contour, Oval)]
        self._polygons = [
            (contour, contour.sense) for contour in contours if isinstance(contour, Polygon)
        ]
        self.size = max(overall_size([contour.plain for contour in contours]))
        self.noise = _SAME_PLACE * self.size
        # Each edge that is not level, from its lower end, with 1 if material starts at it.
        self._edges = [
            (a, b, -sense) if a[1] < b[1] else (b, a, sense)
            for polygon, sense in self._polygons
            for a, b in polygon.edges
            if abs(float(a[1]) - float(b[1])) > self.noise
        ]

    @cached_property
    def plain(self) -> "Region":
        """The same region in plain floats, for searches."""
        return Region([contour.plain for contour in self.contours])

    @cached_property
    def levels(self) -> list[float]:
        """The levels of the corners and of the ends of curves, from the bottom up."""
        levels: list[float] = []
        for y in sorted(y for contour in self.contours for _, y in contour.tips((0, 1))):
            if not levels or float(y) - float(levels[-1]) > self.noise:
                levels.append(y)
        return levels

    def transformed(self, matrix: Matrix) -> "Region":
        return Region([contour.transformed(matrix) for contour in self.contours])

    def crossings(self, y: float, side: int) -> list[tuple[float, int]]:
        """Return each z at which a level enters (1) or leaves (-1) the material."""
        probe, crossings = float(y) + side * self.noise / 2, []
        for (z0, y0), (z1, y1), step in self._edges:
            if y0 <= probe < y1:
                crossings.append((z0 if z0 == z1 else z0 + (z1 - z0) * (y - y0) / (y1 - y0), step))
        for oval in self.ovals:
            if abs(probe - float(oval.y)) < oval.up:
                sin, cos = _on_oval(oval, y)
                left, right = oval.at(-cos, sin)[0], oval.at(cos, sin)[0]
                crossings += [(left, oval.sense), (right, -oval.sense)]
        return crossings

    def steepest_lean(self, y: float) -> float:
        """Return the largest |dz/dy| among the straight sides that meet a level."""
        sides = (
            abs((z1 - z0) / (y1 - y0))
            for (z0, y0), (z1, y1), _ in self.plain._edges
            if y0 - self.noise <= float(y) <= y1 + self.noise
        )
        return max(sides, default=0.0)

    def width(self, y: float, side: int) -> float:
        return total(*(-step * z for z, step in self.crossings(y, side)))

    def band_width(self, low: float, high: float) -> float:
        """Return the width midway between two levels, as a plain float."""
        return self.plain.width((float(low) + float(high)) / 2, 0)

    @property
    def solid_bands(self) -> list[tuple[float, float]]:
        """The (bottom, top) of each band between two `levels` that holds material."""
        return [band for band in pairwise(self.levels) if self.band_width(*band) > self.noise]

    def _covers(self, y: float, side: int) -> Iterator[tuple[float, float, int]]:
        """Yield each stretch of a level, with the number of solids less holes that cover it."""
        cover, crossings = 0, self.crossings(y, side)
        # Ordered just off the level, where the two sides of a tip are apart.
        beside = self.plain.crossings(float(y) + side * self.noise / 2, 0)
        order = sorted(zip(beside, crossings, strict=True))
        for ((near, step), (start, _)), ((far, _), (end, _)) in pairwise(order):
            cover += step
            if far - near > ROUND_OFF * self.size:
                yield start, end, cover

    def chords(self, y: float, side: int) -> list[tuple[float, float]]:
        """Return the (left, right) of each stretch of material at a level."""
        chords: list[tuple[float, float]] = []
        for start, end, cover in self._covers(y, side):
            if cover > 0:
                joins = bool(chords) and float(start) - float(chords[-1][1]) <= self.noise
                chords.append((chords.pop()[0] if joins else start, end))
        return chords

    def holds(self, point: Point, slack: float = 0.0) -> bool:
        z, y = map(float, point)
        plain, reach = self.plain, max(slack, _NEAR * self.size)
        near = (level for level in plain.levels if abs(level - y) <= reach)
        return any(
            left - reach <= z <= right + reach
            for level in (y, y - slack, y + slack, *near)
            for side in (1, -1)
            for left, right in plain.chords(level, side)
        )

    def farthest(self, direction: Point) -> Point:
        """Return the point of the material that lies farthest in a direction."""
        tips = [tip for contour in self.contours for tip in contour.tips(direction)]
        plain = float(direction[0]), float(direction[1])
        tips.sort(key=lambda tip: -dot(plain, (float(tip[0]), float(tip[1]))))
        if any(contour.is_hole for contour in self.contours):  # which may have cut a corner off
            return next(filter(self.holds, tips), tips[0])
        return tips[0]

    def first_moments(self, y: float) -> Point:
        """Return ∫z dA and ∫y dA of the material above a level."""
        parts = []
        for (z0, y0), (z1, y1), step in self._edges:
            if y1 <= y:
                continue
            if y0 < y:
                z0, y0 = z0 if z0 == z1 else z0 + (z1 - z0) * (y - y0) / (y1 - y0), y
            rise = step * (y0 - y1) / 6
            mixed = z0 * (2 * y0 + y1) + z1 * (y0 + 2 * y1)
            parts.append((rise * (z0**2 + z0 * z1 + z1**2), rise * mixed))
        for oval in self.ovals:
            sin, cos = _on_oval(oval, y)
            scale = oval.sense * oval.across * oval.up
            area = scale * (numerically(math.acos, sin) - sin * cos if sin else math.pi / 2)
            moment = 2 * scale * cos**3 / 3
            parts.append((area * oval.z + moment * oval.lean, area * oval.y + moment * oval.up))
        return total(*(z for z, _ in parts)), total(*(y for _, y in parts))

    def samples(self, levels: Sequence[float]) -> Iterator[float]:
        """Yield enough levels inside each band between `levels` to tell what the band holds."""
        count = _CURVE_SAMPLES if self.ovals else 2
        for low, high in pairwise(levels):
            if high - low > self.noise:
                yield from (low + (high - low) * (i + 0.5) / count for i in range(count))

    def covers(self) -> Iterator[int]:
        """Yield the number of solids less holes over each place: 0 or 1 in a real section."""
        plain = self.plain
        levels = list(plain.levels)
        for (a, b, _), (c, d, _) in combinations(plain._edges, 2):
            low, high = max(a[1], c[1]), min(b[1], d[1])
            if low < high:
                below, above = (_z_at(a, b, y) - _z_at(c, d, y) for y in (low, high))
                if below * above < 0:
                    levels.append(low + (high - low) * below / (below - above))
        for y in plain.samples(sorted(levels)):
            yield from (n for start, end, n in plain._covers(y, 0) if end - start > self.noise)

    def is_same_as(self, other: "Region") -> bool:
        one, two = self.plain, other.plain
        for y in one.samples(sorted(one.levels + two.levels)):
            ends, others = (
                [z for chord in region.chords(y, 0) for z in chord] for region in (one, two)
            )
            if len(ends) != len(others):
                return False
            if any(abs(a - b) > self.noise for a, b in zip(ends, others, strict=True)):
                return False
        return True


def _z_at(start: Point, end: Point, y: float) -> float:
    return start[0] + (end[0] - start[0]) * (y - start[1]) / (end[1] - start[1])


def _on_oval(oval: Oval, y: float) -> Point:
    """Return the sine and cosine of the angle at which a level meets the oval, or comes nearest."""
    sin = total(y, -oval.y) / oval.up
    if abs(float(sin)) >= 1 - ROUND_OFF:
        return (1.0 if sin > 0 else -1.0), 0.0
    return sin, root(1 - sin**2)
