"""A symmetric tensor at a point: a stress, or a strain whose shear components are γ/2.

Tension is positive, `xy` acts toward +y on the +x face, and angles run counter-clockwise from x.
Every formula works for plain, stand-in and recorded numbers.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple, TypeAlias

from torsioncli.numerics.absent import Missing, known, undecided
from torsioncli.numerics.angles import direction, of_twice
from torsioncli.numerics.scalars import Tracked, at_most, coincide, root, size, snap, total

Vector: TypeAlias = tuple[float, float, float]

NORMALS, SHEARS = ("x", "y", "z"), ("xy", "xz", "yz")
COMPONENTS = NORMALS + SHEARS


class Tensor(NamedTuple):
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    xy: float = 0.0
    xz: float = 0.0
    yz: float = 0.0

    @property
    def rows(self) -> tuple[Vector, Vector, Vector]:
        x, y, z, xy, xz, yz = self
        return (x, xy, xz), (xy, y, yz), (xz, yz, z)

    @property
    def scale(self) -> float:
        """The size of the largest component, as a plain float."""
        return max(map(size, self))

    def component(self, name: str) -> float:
        """Return one of `COMPONENTS`."""
        return self[COMPONENTS.index(name)]

    def times(self, factor: float) -> "Tensor":
        return Tensor(*(component * factor for component in self))

    # Mohr's circle of the xy plane

    @property
    def is_z_principal(self) -> bool:
        return _are_zero(self.xz, self.yz)

    @property
    def centre(self) -> float:
        return total(self.x, self.y) / 2

    @property
    def diameter(self) -> float:
        """√((x − y)² + 4·xy²)."""
        if self.x and self.y and not self.xy:  # |x − y| has a branch on each side of x = y
            at_most(*sorted((self.x, self.y)))
        return length((total(self.x, -self.y), 2 * self.xy))

    @property
    def radius(self) -> float:
        """The largest shear in the xy plane."""
        return self.diameter / 2

    @property
    def in_plane(self) -> tuple[float, float]:
        """The greatest and the least normal components in the xy plane."""
        both, diameter = total(self.x, self.y), self.diameter
        return total(both, diameter) / 2, total(both, -diameter) / 2

    @property
    def principal_angle(self) -> float:
        """The angle from x to the greater of `in_plane`, above −90° and up to 90°."""
        difference = total(self.x, -self.y)
        if self.x and self.y:  # the arctangent has a branch on each side of x = y
            at_most(*sorted((self.x, self.y)))
        return direction(difference, 2 * self.xy) / 2

    def turned(self, angle: float) -> "Tensor":
        """Return the components on axes turned about z by this angle."""
        cos, sin = of_twice(angle)
        centre, half = self.centre, total(self.x, -self.y) / 2
        x = total(centre, half * cos, self.xy * sin)
        y = total(centre, -half * cos, -self.xy * sin)
        xy = total(-half * sin, self.xy * cos)
        if self.is_z_principal:
            return Tensor(x, y, self.z, xy)
        cos, sin = of_twice(angle / 2)
        xz, yz = total(self.xz * cos, self.yz * sin), total(-self.xz * sin, self.yz * cos)
        return Tensor(x, y, self.z, xy, xz, yz)

    # In space

    @property
    def principal(self) -> Vector:
        """The three principal values, from the greatest down."""
        split = self._about_a_principal_axis()
        if split is None:
            return self._eigenvalues()
        greater, lesser = split.in_plane
        if _are_zero(split.z) and (_are_zero(split.y) or _are_zero(split.x)):
            return greater, split.z, lesser  # the circle holds the origin
        if _are_zero(split.xy):
            first, second, third = descending(split[:3])
        else:
            first, second, third = descending(
                (greater, lesser, split.z), in_order=(greater, lesser)
            )
        return first, second, third

    @property
    def directions(self) -> tuple[Vector, Vector, Vector]:
        """A unit vector along each of `principal`, as plain floats, its largest component positive.

        Where two values are equal, any pair at right angles in their plane is as good.
        """
        import numpy as np

        vectors = np.linalg.eigh(np.array(self.rows, dtype=float))[1].T[::-1]
        signed = ((v * np.sign(v[np.argmax(np.abs(v).round(12))])).tolist() for v in vectors)
        first, second, third = ((snap(a, 1), snap(b, 1), snap(c, 1)) for a, b, c in signed)
        return first, second, third

    @property
    def largest_shear(self) -> float:
        """The absolute maximum: the radius of the largest of the three circles."""
        first, _, third = self.principal
        return total(first, -third) / 2

    @property
    def trace(self) -> float:
        return total(self.x, self.y, self.z)

    @property
    def mean(self) -> float:
        """The normal component on the octahedral planes."""
        return self.trace / 3

    @property
    def invariants(self) -> Vector:
        """I₁, I₂ and I₃ of s³ − I₁s² + I₂s − I₃ = 0."""
        x, y, z, xy, xz, yz = self
        second = total(x * y, y * z, z * x, -xy * xy, -xz * xz, -yz * yz)
        third = total(x * y * z, 2 * xy * xz * yz, -x * yz * yz, -y * xz * xz, -z * xy * xy)
        return self.trace, second, third

    @property
    def von_mises(self) -> float:
        """√(½[(x − y)² + (y − z)² + (z − x)²] + 3(xy² + xz² + yz²))."""
        x, y, z, xy, xz, yz = self
        differences = total(x, -y), total(y, -z), total(z, -x)
        square = sum(d * d for d in differences) / 2 + 3 * (xy * xy + xz * xz + yz * yz)
        return root(square) if square else 0.0

    @property
    def octahedral_shear(self) -> float:
        """√2/3 of `von_mises`."""
        square = 2 * self.von_mises**2
        return root(square) / 3 if square else 0.0

    def traction(self, normal: Vector) -> Vector:
        """Return the vector that acts on the plane of this normal, which may have any length."""
        norm = length(normal)
        x, y, z = (dot(row, normal) / norm for row in self.rows)
        return x, y, z

    def normal_on(self, normal: Vector) -> float:
        """Return the normal component on the plane of this normal."""
        return dot([dot(row, normal) for row in self.rows], normal) / dot(normal, normal)

    def shear_on(self, normal: Vector) -> float:
        """Return the magnitude of the shear component on the plane of this normal."""
        along = self.normal_on(normal)
        shear = [
            total(dot(row, normal), -along * n) for row, n in zip(self.rows, normal, strict=True)
        ]
        return length(shear) / length(normal)

    def _about_a_principal_axis(self) -> "Tensor | None":
        """Rename the axes so that z is principal. Return None if none of them is."""
        x, y, z, xy, xz, yz = self
        if _are_zero(xz, yz):
            return self
        if _are_zero(xy, yz):
            return Tensor(x, z, y, xz)
        return Tensor(y, z, x, yz) if _are_zero(xy, xz) else None

    def _eigenvalues(self) -> Vector:
        import numpy as np

        found = np.linalg.eigvalsh(np.array(self.rows, dtype=float)).tolist()[::-1]
        values = [snap(value, self.scale) for value in found]
        try:
            tracked = [c for c in map(known, self) if isinstance(c, Tracked)]
        except Missing as missing:
            values = [undecided(value or self.scale * 1e-15, missing) for value in values]
        else:
            if tracked:
                first, second, third = self.invariants
                values = [tracked[0].as_root((-third, second, -first, 1), v) for v in values]
        return values[0], values[1], values[2]


def _are_zero(*values: float) -> bool:
    """Tell whether all are zero. A closed form that rests on it then says so."""
    if any(values):
        return False
    for value in values:
        coincide(value, 0.0)
    return True


def dot(first: Sequence[float], second: Sequence[float]) -> float:
    return total(*(a * b for a, b in zip(first, second, strict=True)))


def length(vector: Iterable[float]) -> float:
    """Return a vector's magnitude. A lone component leaves no root in a closed form."""
    components = [part for part in vector if part or isinstance(part, Tracked)]
    if len(components) < 2:
        return abs(components[0]) if components else 0.0
    return root(sum(component**2 for component in components))


def descending(values: Iterable[float], in_order: Sequence[float] = ()) -> list[float]:
    """Sort from the greatest down. A value whose rank depends on absent data depends on it too.

    The pair `in_order` always is, so a closed form needs no condition on it.
    """
    ranked = sorted(values, reverse=True)
    for greater, lesser in pairwise(ranked):
        if (greater, lesser) != in_order:
            at_most(lesser, greater)
    result = ranked.copy()
    for (i, first), (j, second) in combinations(enumerate(ranked), 2):
        gap = total(first, -second)
        try:
            known(gap / abs(gap) if gap else gap)
        except Missing as missing:
            tiny = size(gap) * 1e-15  # a stand-in of exactly zero would be taken for a true zero
            result[i], result[j] = (undecided(float(v) or tiny, missing) for v in (first, second))
    return result


def greatest(*values: float) -> float:
    """Return the greatest value, as `descending` ranks it."""
    top = max(values)
    for value in values:
        if value is not top:
            top = descending((top, value))[0]
    return top
