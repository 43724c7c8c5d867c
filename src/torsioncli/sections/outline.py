"""The contours that a section's outline is made of, in (z, y), and their areas and moments."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from torsioncli.numerics.scalars import root, snap, total

Point: TypeAlias = tuple[float, float]
Axis: TypeAlias = Literal["y", "z"]
Matrix: TypeAlias = tuple[Point, Point]  # the rows that give the new z and the new y

SWAP: Matrix = ((0, 1), (1, 0))


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def oval(x: float, y: float, across: float, up: float, sides: int = 72) -> list[Point]:
    turns = (2 * math.pi * i / sides for i in range(sides))
    return [(x + across * math.cos(turn), y + up * math.sin(turn)) for turn in turns]


def as_complex(point: Point) -> complex:
    """Return the point as z + iy, in plain floats."""
    return complex(float(point[0]), float(point[1]))


def dot(one: Point, other: Point) -> float:
    return total(one[0] * other[0], one[1] * other[1])


def mapped(matrix: Matrix, point: Point) -> Point:
    return dot(matrix[0], point), dot(matrix[1], point)


def magnitude(first: float, second: float) -> float:
    """Return the length of a vector. A zero component leaves no root in a closed form."""
    return root(first**2 + second**2) if first and second else abs(first or second)


class Polygon(NamedTuple):
    corners: list[Point]
    is_hole: bool = False

    @property
    def edges(self) -> list[tuple[Point, Point]]:
        return list(zip(self.corners, self.corners[1:] + self.corners[:1], strict=True))

    @property
    def sense(self) -> int:
        """The sense is 1 if the material is to the left of each edge, and -1 if to the right."""
        twice = sum(float(a[0] - b[0]) * float(a[1] + b[1]) for a, b in self.plain.edges)
        return 1 if (twice > 0) != self.is_hole else -1

    @property
    def plain(self) -> "Polygon":
        return self._replace(corners=[(float(z), float(y)) for z, y in self.corners])

    def moved(self, z: float, y: float) -> "Polygon":
        return self._replace(corners=[(total(a, z), total(b, y)) for a, b in self.corners])

    def transformed(self, matrix: Matrix) -> "Polygon":
        return self._replace(corners=[mapped(matrix, corner) for corner in self.corners])

    def tips(self, direction: Point) -> list[Point]:
        """Return the points that may lie farthest in a direction, or against it."""
        return self.corners

    def integrals(self) -> list[float]:
        """Return ∫ dA of 1, z, y, z², y² and yz by Green's theorem; negative for a hole."""
        rows = []
        for (z0, y0), (z1, y1) in self.edges:
            cross = z0 * y1 - z1 * y0
            squares = z0**2 + z0 * z1 + z1**2, y0**2 + y0 * y1 + y1**2
            mixed = z0 * (2 * y0 + y1) + z1 * (y0 + 2 * y1)
            rows.append([cross * weight for weight in (1, z0 + z1, y0 + y1, *squares, mixed)])
        sense = self.sense
        columns = zip(zip(*rows, strict=True), (2, 6, 6, 12, 12, 24), strict=True)
        return [total(*column) / (sense * divisor) for column, divisor in columns]


class Oval(NamedTuple):
    """An ellipse: its centre, half its width there, half its height, and the z of its top."""

    z: float
    y: float
    across: float
    up: float
    is_hole: bool = False
    lean: float = 0.0  # from the centre; zero where its axes are z and y

    def at(self, cos: float, sin: float) -> Point:
        return self.z + self.across * cos + self.lean * sin, self.y + self.up * sin

    @property
    def corners(self) -> list[Point]:
        return [self.at(*point) for point in oval(0, 0, 1, 1)]

    @property
    def sense(self) -> int:
        return -1 if self.is_hole else 1

    @property
    def plain(self) -> "Oval":
        z, y, across, up = map(float, self[:4])
        return Oval(z, y, across, up, self.is_hole, float(self.lean))

    def moved(self, z: float, y: float) -> "Oval":
        return self._replace(z=total(self.z, z), y=total(self.y, y))

    def transformed(self, matrix: Matrix) -> "Oval":
        u, v = mapped(matrix, (self.across, 0)), mapped(matrix, (self.lean, self.up))
        up = magnitude(u[1], v[1])
        across, lean = abs(u[0] * v[1] - u[1] * v[0]) / up, total(u[0] * u[1], v[0] * v[1]) / up
        return Oval(*mapped(matrix, (self.z, self.y)), across, up, self.is_hole, lean)

    def tips(self, direction: Point) -> list[Point]:
        cos, sin = direction[0] * self.across, dot(direction, (self.lean, self.up))
        length = magnitude(cos, sin)
        return [self.at(sign * cos / length, sign * sin / length) for sign in (1, -1)]

    def integrals(self) -> list[float]:
        z, y, area = self.z, self.y, self.sense * math.pi * self.across * self.up
        squares = z**2 + (self.across**2 + self.lean**2) / 4, y**2 + self.up**2 / 4
        return [area * weight for weight in (1, z, y, *squares, z * y + self.lean * self.up / 4)]


Contour: TypeAlias = Polygon | Oval


class Moments(NamedTuple):
    """An area, its centroid, and its second moments about that."""

    area: float
    z: float
    y: float
    inertia_xz: float
    inertia: float
    product: float


def area_integrals(contours: Sequence[Contour]) -> list[float]:
    """Return ∫ dA of 1, z, y, z², y² and yz over the material inside the contours."""
    return [total(*column) for column in zip(*(c.integrals() for c in contours), strict=True)]


def moments(contours: Sequence[Contour]) -> Moments:
    area, about_y, about_z, *_ = area_integrals(contours)
    z, y = about_y / area, about_z / area
    # Summed again about the centroid, so that a far origin costs no digits.
    centred = [contour.moved(-z, -y) for contour in contours]
    *_, inertia_xz, inertia, product = area_integrals(centred)
    product = snap(product, float(inertia) + float(inertia_xz))
    return Moments(area, z, y, inertia_xz, inertia, product)


def combined(parts: Sequence[Moments]) -> Moments:
    """Return the moments of the parts together, by the parallel-axis theorem."""
    area = total(*(part.area for part in parts))
    z, y = (total(*(part.area * part[i] for part in parts)) / area for i in (1, 2))
    arms = [(part, total(part.z, -z), total(part.y, -y)) for part in parts]
    inertia_xz = total(*(part.inertia_xz + part.area * a**2 for part, a, _ in arms))
    inertia = total(*(part.inertia + part.area * b**2 for part, _, b in arms))
    product = total(*(part.product + part.area * a * b for part, a, b in arms))
    return Moments(area, z, y, inertia_xz, inertia, snap(product, float(inertia + inertia_xz)))


def as_polygon(contour: Contour) -> Polygon:
    """Return the contour with straight sides: an oval becomes its chords."""
    return Polygon(contour.corners, contour.is_hole)


def bounds(contours: Sequence[Contour]) -> tuple[float, float, float, float]:
    """Return the left, bottom, right and top of the box round the contours."""
    zs = [z for contour in contours for z, _ in contour.tips((1, 0))]
    ys = [y for contour in contours for _, y in contour.tips((0, 1))]
    return min(zs), min(ys), max(zs), max(ys)


def overall_size(contours: Sequence[Contour]) -> tuple[float, float]:
    """Return the width and the height of the box round the contours."""
    left, bottom, right, top = bounds(contours)
    return right - left, top - bottom


def mirrored(half: list[Point], height: float, *, upside_down: bool = False) -> Polygon:
    """Return the polygon that is symmetric about y, from its right half."""
    corners = half + [(-z, y) for z, y in reversed(half)]
    return Polygon([(z, height - y) for z, y in corners] if upside_down else corners)
