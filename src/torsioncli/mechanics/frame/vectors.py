"""Vectors in space, and the axes of a segment, for numbers that keep what they depend on."""

from typing import NamedTuple, TypeAlias

from torsioncli.mechanics.machine_parts.pins import resultant
from torsioncli.numerics.scalars import coincide, total

Vector: TypeAlias = tuple[float, float, float]

ZERO: Vector = (0.0, 0.0, 0.0)
X: Vector = (1, 0, 0)
Y: Vector = (0, 1, 0)
Z: Vector = (0, 0, 1)


def plain_if_zero(value: float) -> float:
    """Return the value, or a plain 0. A closed form then states that it was taken as zero."""
    if value:
        return value
    coincide(value, 0.0)
    return 0.0


def dot(a: Vector, b: Vector) -> float:
    return total(a[0] * b[0], a[1] * b[1], a[2] * b[2])


def cross(a: Vector, b: Vector) -> Vector:
    return (
        total(a[1] * b[2], -a[2] * b[1]),
        total(a[2] * b[0], -a[0] * b[2]),
        total(a[0] * b[1], -a[1] * b[0]),
    )


def times(vector: Vector, factor: float) -> Vector:
    return vector[0] * factor + 0.0, vector[1] * factor + 0.0, vector[2] * factor + 0.0


def added(*vectors: Vector) -> Vector:
    x, y, z = (total(*parts) for parts in zip(ZERO, *vectors, strict=True))
    return x, y, z


def between(start: Vector, end: Vector) -> Vector:
    """Return the vector from one position to another."""
    x, y, z = (plain_if_zero(total(b, -a)) for a, b in zip(start, end, strict=True))
    return x, y, z


def norm(vector: Vector) -> float:
    return resultant(vector)


def unit(vector: Vector) -> Vector:
    """Return the unit vector. Along a global axis, it is of plain numbers."""
    is_along_an_axis, length = sum(map(bool, vector)) == 1, norm(vector)
    x, y, z = (
        0 if not part else (1 if part > 0 else -1) if is_along_an_axis else part / length
        for part in vector
    )
    return x, y, z


def plain(vector: Vector) -> Vector:
    """Return it in plain floats, for a comparison that no result depends on."""
    return float(vector[0]), float(vector[1]), float(vector[2])


class Axes(NamedTuple):
    """A segment's own axes, as unit vectors in the global ones. Its x runs from start to end."""

    x: Vector
    y: Vector
    z: Vector

    @classmethod
    def along(cls, x: Vector, *, is_flat: bool) -> "Axes":
        """Make the axes of a segment. `is_flat` says that the structure lies in the xy plane.

        There, and in an upright segment, z is the global z. In any other, y points upward.
        """
        if is_flat or not (x[0] or x[2]):
            return cls(x, (0.0 - x[1], x[0], 0), Z)
        z = unit((0.0 - x[2], 0, x[0]))
        return cls(x, cross(z, x) if x[1] else Y, z)

    def to_local(self, vector: Vector) -> Vector:
        return dot(self.x, vector), dot(self.y, vector), dot(self.z, vector)

    def to_global(self, vector: Vector) -> Vector:
        return added(*(times(axis, part) for axis, part in zip(self, vector, strict=True)))
