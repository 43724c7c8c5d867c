"""A shape turned about the member's axis."""

import math
from dataclasses import dataclass, replace
from functools import cache, cached_property
from operator import attrgetter
from typing import Any, Self

from torsioncli.messages import tr
from torsioncli.numerics.scalars import coincide, numerically, total
from torsioncli.quantities import kinds
from torsioncli.sections.outline import Axis, Contour, Matrix, Point, mapped, overall_size
from torsioncli.sections.reader import Reader, ShapeKeys
from torsioncli.sections.shapes.circle import Circle
from torsioncli.sections.shapes.common.base import SAME_SIZE, Layer, Shape
from torsioncli.sections.shapes.common.twisting import Plate
from torsioncli.sections.written import Working

_QUARTERS = ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))
_OF_ITS_KIND = ("name", "keys", "theory", "tapers", "by_properties", "is_closed", "is_meshed")


def _from_upright(name: str) -> Any:
    """Return a property for an attribute or a method that turning does not change."""
    return property(attrgetter(f"upright.{name}"))


@dataclass(frozen=True)
class Turned(Shape):
    """A shape turned about the datum's origin, from y toward z. It twists as `upright` does."""

    upright: Shape
    angle: float
    cos: float
    sin: float

    area = _from_upright("area")
    bending_note = _from_upright("bending_note")
    least_stress_formula = _from_upright("least_stress_formula")
    least_stress_ratio = _from_upright("least_stress_ratio")
    stress_formula = _from_upright("stress_formula")
    stress_outward = _from_upright("stress_outward")
    too_thick = _from_upright("too_thick")
    torsion_constant = _from_upright("torsion_constant")
    torsion_formulas = _from_upright("torsion_formulas")
    torsion_modulus = _from_upright("torsion_modulus")
    torsion_note = _from_upright("torsion_note")
    torsion_refusal = _from_upright("torsion_refusal")
    wall_stress_formula = _from_upright("wall_stress_formula")
    wall_stresses = _from_upright("wall_stresses")
    walls = _from_upright("walls")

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
        return [contour.transformed(self.forth) for contour in self.upright.outline]

    @property
    def wall_contours(self) -> list[Contour]:
        return [contour.transformed(self.forth) for contour in self.upright.wall_contours]

    @property
    def envelope(self) -> tuple[float, float] | None:
        return None if self.upright.envelope is None else overall_size(self.outline)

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
        """Return ∫uv dA, where u and v are the coordinates along two directions."""
        upright = self.upright
        return total(
            one[0] * other[0] * upright.inertia_xz,
            one[1] * other[1] * upright.inertia,
            (one[0] * other[1] + one[1] * other[0]) * upright.product_of_inertia,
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
        upright_centre = self.upright.shear_centre
        return total(z * upright_centre("z") if z else 0.0, y * upright_centre("y") if y else 0.0)

    def inertia_formula(self, page: Working) -> None:
        return None

    @property
    def solid_levels(self) -> list[tuple[float, float]]:
        return [self.extent] if self.by_properties else self.region_levels

    def torsion_stress(self, point: Point) -> Point:
        return mapped(self.forth, self.upright.torsion_stress(mapped(self.back, point)))

    @property
    def plates(self) -> list[Plate]:
        return [
            plate._replace(corners=[mapped(self.forth, corner) for corner in plate.corners])
            for plate in self.upright.plates
        ]

    @property
    def rim(self) -> list[tuple[Point, float]]:
        return [(self._turn(point), ratio) for point, ratio in self.upright.rim]

    @property
    def stress_patches(self) -> list[tuple[list[Point], list[float]]]:
        return [(list(map(self._turn, patch)), taus) for patch, taus in self.upright.stress_patches]

    def _turn(self, point: Point) -> Point:
        """Turn a point of the upright shape, in plain floats."""
        cos, sin = float(self.cos), float(self.sin)
        return cos * point[0] + sin * point[1], cos * point[1] - sin * point[0]

    def meshed_shear_centre(self) -> Point:
        return mapped(self.forth, self.upright.meshed_shear_centre())

    @property
    def parts_named(self) -> list[tuple[str, list[Contour] | None]]:
        return [
            (name, contours and [contour.transformed(self.forth) for contour in contours])
            for name, contours in self.upright.parts_named
        ]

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
    """Read the layers of a section, and turn them by its `rotation`. A fault may leave none."""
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
