"""A shape turned about the member's axis."""

import math
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import TYPE_CHECKING, Self

from torsioncli.messages import tr
from torsioncli.numerics.scalars import coincide, numerically, total
from torsioncli.quantities import kinds
from torsioncli.sections.outline import Axis, Contour, Matrix, Point, bounds, mapped
from torsioncli.sections.reader import Reader, ShapeKeys
from torsioncli.sections.shapes.circle import Circle
from torsioncli.sections.shapes.common.base import SAME_SIZE, Layer, Shape
from torsioncli.sections.shapes.common.twisting import Plate, Wall
from torsioncli.sections.written import TorsionFormulas, Working

if TYPE_CHECKING:
    from torsioncli.formulas.expression import Expr

_QUARTERS = ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))
_OF_ITS_KIND = ("name", "keys", "theory", "tapers", "by_properties", "is_closed", "is_meshed")


@dataclass(frozen=True)
class Turned(Shape):
    """Turned about the datum's origin, from y toward z. Its torsion is that of `upright`."""

    upright: Shape
    angle: float
    cos: float
    sin: float

    @classmethod
    def read(cls, keys: ShapeKeys, reader: Reader) -> Self:
        raise NotImplementedError("a shape is read upright, and then turned")

    @property
    def is_aslant(self) -> bool:
        return bool(self.cos and self.sin)

    @property
    def forth(self) -> Matrix:
        return (self.cos, self.sin), (-self.sin, self.cos)

    @property
    def back(self) -> Matrix:
        return (self.cos, -self.sin), (self.sin, self.cos)

    @property
    def outline(self) -> list[Contour]:
        return [own.transformed(self.forth) for own in self.upright.outline]

    @property
    def wall_contours(self) -> list[Contour]:
        return [own.transformed(self.forth) for own in self.upright.wall_contours]

    @property
    def envelope(self) -> tuple[float, float] | None:
        if self.upright.envelope is None:
            return None
        left, bottom, right, top = bounds(self.outline)
        return right - left, top - bottom

    @property
    def area(self) -> float:
        return self.upright.area

    @cached_property
    def _centre(self) -> Point:
        return mapped(self.forth, (self.upright.centroid_z, self.upright.centroid))

    @property
    def centroid(self) -> float:
        return self._centre[1]

    @property
    def centroid_z(self) -> float:
        return self._centre[0]

    def farthest(self, direction: Point) -> Point:
        return mapped(self.forth, self.upright.farthest(mapped(self.back, direction)))

    @cached_property
    def extent(self) -> tuple[float, float]:
        return self.farthest((0, -1))[1], self.farthest((0, 1))[1]

    def _second_moment(self, one: Point, other: Point) -> float:
        """∫ dA of the product of two of the new coordinates."""
        own = self.upright
        return total(
            one[0] * other[0] * own.inertia_xz,
            one[1] * other[1] * own.inertia,
            (one[0] * other[1] + one[1] * other[0]) * own.product_of_inertia,
        )

    @property
    def inertia(self) -> float:
        return self._second_moment(self.forth[1], self.forth[1])

    @property
    def inertia_xz(self) -> float:
        return self._second_moment(self.forth[0], self.forth[0])

    @property
    def product_of_inertia(self) -> float:
        return self._second_moment(*self.forth)

    def shear_centre(self, axis: Axis) -> float:
        z, y = self.forth[axis == "y"]
        own = self.upright.shear_centre
        return total(z * own("z") if z else 0.0, y * own("y") if y else 0.0)

    def inertia_formula(self, page: Working) -> None:
        return None

    @property
    def solid_levels(self) -> list[tuple[float, float]]:
        return [self.extent] if self.by_properties else self.region_levels

    @property
    def torsion_constant(self) -> float:
        return self.upright.torsion_constant

    @property
    def torsion_modulus(self) -> float:
        return self.upright.torsion_modulus

    def torsion_stress(self, point: Point) -> Point:
        return mapped(self.forth, self.upright.torsion_stress(mapped(self.back, point)))

    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        return self.upright.torsion_formulas(page)

    def stress_formula(self, torque: "Expr", constant: "Expr", modulus: "Expr") -> "Expr":
        return self.upright.stress_formula(torque, constant, modulus)

    def least_stress_formula(self, torque: "Expr", constant: "Expr") -> "Expr | None":
        return self.upright.least_stress_formula(torque, constant)

    def wall_stress_formula(self, wall: int, torque: "Expr", constant: "Expr") -> "Expr":
        return self.upright.wall_stress_formula(wall, torque, constant)

    def stress_outward(self, fraction: float) -> tuple[float, float] | None:
        return self.upright.stress_outward(fraction)

    @property
    def least_stress_ratio(self) -> float:
        return self.upright.least_stress_ratio

    @property
    def walls(self) -> tuple[Wall, ...]:
        return self.upright.walls

    @property
    def wall_stresses(self) -> tuple[float, ...]:
        return self.upright.wall_stresses

    @property
    def plates(self) -> list[Plate]:
        return [
            plate._replace(corners=[mapped(self.forth, corner) for corner in plate.corners])
            for plate in self.upright.plates
        ]

    @property
    def rim(self) -> list[tuple[Point, float]]:
        return [(self._drawn(point), ratio) for point, ratio in self.upright.rim]

    @property
    def stress_patches(self) -> list[tuple[list[Point], list[float]]]:
        return [(list(map(self._drawn, own)), taus) for own, taus in self.upright.stress_patches]

    def _drawn(self, point: Point) -> Point:
        """A point of the upright shape, turned in plain floats."""
        cos, sin = float(self.cos), float(self.sin)
        return cos * point[0] + sin * point[1], cos * point[1] - sin * point[0]

    def meshed_shear_centre(self) -> Point:
        return mapped(self.forth, self.upright.meshed_shear_centre())

    @property
    def torsion_refusal(self) -> str | None:
        return self.upright.torsion_refusal

    @property
    def torsion_note(self) -> str | None:
        return self.upright.torsion_note

    @property
    def parts_named(self) -> list[tuple[str, list[Contour] | None]]:
        return [
            (name, contours and [own.transformed(self.forth) for own in contours])
            for name, contours in self.upright.parts_named
        ]

    @property
    def too_thick(self) -> bool:
        return self.upright.too_thick

    @property
    def bending_note(self) -> str | None:
        return self.upright.bending_note

    @property
    def fixed_in_taper(self) -> object:
        return self.upright.fixed_in_taper, self.cos, self.sin

    def holds(self, other: Shape) -> bool:
        if isinstance(other, Turned) and (other.cos, other.sin) == (self.cos, self.sin):
            return self.upright.holds(other.upright)
        if other.envelope is None:
            return self.upright.holds(other)
        return self.upright.holds(_turned(other, -self.angle, self.cos, -self.sin))

    def toward(self, other: Self, fraction: float) -> Self:
        return replace(self, upright=self.upright.toward(other.upright, fraction))


@cache
def _turned_kind(kind: type[Shape]) -> type[Turned]:
    return type(kind.__name__, (Turned,), {key: getattr(kind, key) for key in _OF_ITS_KIND})


def _turned(shape: Shape, angle: float, cos: float, sin: float) -> Shape:
    if isinstance(shape, Circle) or (cos, sin) == _QUARTERS[0]:
        return shape
    return _turned_kind(type(shape))(shape, angle, cos, sin)


def read_turned(kind: type[Shape], keys: ShapeKeys, reader: Reader) -> list[Layer]:
    """The layers of a section, turned by its `rotation`. None, after some faults."""
    before = len(reader.values.faults)
    read = kind.read(keys, reader)
    layers = read if isinstance(read, list) else [Layer(read, reader.material)]
    if keys.rotation is None:
        return layers
    angle = reader.values.read(keys.rotation, kinds.ANGLE, (*reader.path, "rotation"))
    if len(reader.values.faults) > before or math.isnan(angle) or not layers:
        return layers
    if reason := layers[0].shape.xz_refusal:
        reader.refuse(tr("This section cannot be turned.") + " " + reason, "rotation")
        return layers
    quarters = round(float(angle) / (math.pi / 2))
    if abs(float(angle) - quarters * math.pi / 2) <= SAME_SIZE:
        coincide(angle, quarters * math.pi / 2)
        cos, sin = _QUARTERS[quarters % 4]
    else:
        cos, sin = numerically(math.cos, angle), numerically(math.sin, angle)
    return [Layer(_turned(shape, angle, cos, sin), material) for shape, material in layers]
