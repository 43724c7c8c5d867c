"""Circular sections: solid, hollow, or bonded layers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from torsioncli.messages import tr
from torsioncli.numerics.scalars import (
    ROUND_OFF,
)
from torsioncli.quantities.keys import Keys, Text, described
from torsioncli.sections.outline import Contour, Oval, Point
from torsioncli.sections.reader import (
    Reader,
    ShapeKeys,
    refuse_diameter_sign,
)
from torsioncli.sections.shapes.common.base import SAME_SIZE, Layer, Shape
from torsioncli.sections.written import TorsionFormulas, Working, size

if TYPE_CHECKING:
    from torsioncli.formulas.expression import Expr

_OUTER_KEYS = ("diameter", "radius", "outer_diameter", "outer_radius")
_INNER_KEYS = ("inner_diameter", "inner_radius")


class Circular(Keys):
    diameter: Text | None = described("Outer diameter.")
    radius: Text | None = described("Outer radius.")
    outer_diameter: Text | None = described("The same as diameter.")
    outer_radius: Text | None = described("The same as radius.")
    inner_diameter: Text | None = described("Diameter of the bore.")
    inner_radius: Text | None = described("Radius of the bore.")
    thickness: Text | None = described("Thickness of the wall.")


class Ring(Circular):
    """One layer. It starts where the last one ended unless it says otherwise."""

    material: Text | None = described("The name of a material.")


class CircleKeys(Circular, ShapeKeys):
    layers: list[Ring] | None = described("Bonded rings, from the inside out.")


@dataclass(frozen=True)
class Circle(Shape):
    name, keys, rank = "circle", CircleKeys, 1
    theory = "Coulomb"  # the elementary theory, on which no note is written
    symmetry = "yz"
    diameter: float
    bore: float = 0.0

    @classmethod
    def keys_taken(cls, typed: ShapeKeys) -> list[str]:
        return ["layers", "rotation"] if vars(typed).get("layers") else super().keys_taken(typed)

    @classmethod
    def read(cls, keys: CircleKeys, reader: Reader) -> list[Layer]:
        if not keys.layers:
            return [Layer(_read_ring(keys, reader), reader.material)]
        layers, core = [], 0.0
        for index, ring in enumerate(keys.layers):
            entry = reader.entry("layers", index)
            circle = _read_ring(ring, entry, core)
            if ring.material is None and not reader.material.name and len(keys.layers) > 1:
                entry.refuse(tr("Each layer needs its 'material'."))
            layers.append(Layer(circle, entry.material_named(ring.material)))
            core = circle.diameter
        return layers

    @property
    def outline(self) -> list[Contour]:
        circles = ((self.diameter, False), (self.bore, True))
        return [Oval(0, 0, d / 2, d / 2, is_hole) for d, is_hole in circles if d]

    @classmethod
    def arranged(cls, layers: Sequence[tuple[str, Shape]]) -> list[tuple[str, Contour]]:
        return super().arranged(sorted(layers, key=lambda layer: -layer[1].extent[1]))

    @property
    def side_view_bands(self) -> list[tuple[float, float]]:
        outer, inner = self.diameter / 2, self.bore / 2
        return [(-outer, -inner), (inner, outer)] if inner else [(-outer, outer)]

    @property
    def area(self) -> float:
        return math.pi * (self.diameter - self.bore) * (self.diameter + self.bore) / 4

    @property
    def torsion_constant(self) -> float:
        # π(D⁴ − d⁴)/32, factored so that a thin wall keeps its digits
        return self.area * (self.diameter**2 + self.bore**2) / 8

    @property
    def torsion_modulus(self) -> float:
        return 2 * self.torsion_constant / self.diameter

    def torsion_stress(self, point: Point) -> Point:
        return point[1] / self.torsion_constant, -point[0] / self.torsion_constant

    def _pi_d4(self, page: Working) -> "Expr":
        from torsioncli.formulas.expression import PI

        outer = size("D", self.diameter) ** 4
        return PI * (outer if page.vanishes(self.bore) else outer - size("d", self.bore) ** 4)

    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        return TorsionFormulas(self._pi_d4(page) / 32)

    def stress_formula(self, torque: "Expr", constant: "Expr", modulus: "Expr") -> "Expr":
        from torsioncli.formulas.expression import Named, Symbol

        return torque * Named(Symbol("r"), size("D", self.diameter) / 2) / constant

    def least_stress_formula(self, torque: "Expr", constant: "Expr") -> "Expr | None":
        return torque * size("r", self.bore / 2, "int") / constant if self.bore else None

    @property
    def least_stress_ratio(self) -> float:
        return self.bore / self.diameter

    @property
    def centroid(self) -> float:
        return 0.0

    @property
    def inertia(self) -> float:
        return self.torsion_constant / 2

    @property
    def inertia_xz(self) -> float:
        return self.inertia

    def inertia_formula(self, page: Working) -> "Expr":
        return self._pi_d4(page) / 64

    @property
    def extent(self) -> tuple[float, float]:
        return -self.diameter / 2, self.diameter / 2

    @property
    def envelope(self) -> tuple[float, float]:
        return self.diameter, self.diameter

    def holds(self, other: Shape) -> bool:
        if other.envelope is None:
            return self.bore > 0
        is_oval = isinstance(other.outline[0], Oval)
        across = max(other.envelope) if is_oval else math.hypot(*other.envelope)
        return across <= self.bore * (1 + SAME_SIZE)


def _read_ring(ring: Circular, reader: Reader, core: float = 0.0) -> Circle:
    """Read one ring. `core` is the diameter of the layer inside it."""
    outer = _diameter(reader, _OUTER_KEYS)
    inner = _diameter(reader, _INNER_KEYS)
    if ring.thickness is not None:
        walls = 2 * reader.size("thickness")
        if outer is not None and inner is not None:
            message = tr("Give two of the outside, the bore and the thickness, not all three.")
            outer = reader.refuse(message, "thickness")
        elif outer is not None:
            inner = outer - walls
            if inner < -ROUND_OFF * outer:
                message = tr("The wall is thicker than the radius.")
                inner = reader.refuse(message, "thickness", culprit=ring.thickness)
            inner = 0.0 if inner < 0 else inner
        elif inner is not None or core:
            outer = (core if inner is None else inner) + walls
    if outer is None:
        message = tr("A circular section needs 'diameter' or 'radius'. For another, give 'shape'.")
        outer = reader.refuse(message)
    if inner is not None and inner >= outer * (1 - ROUND_OFF):
        key = next((key for key in _INNER_KEYS if getattr(ring, key)), "thickness")
        message = tr("The bore must be smaller than the outside.")
        outer = reader.refuse(message, key, culprit=getattr(ring, key))
    elif (outer <= core * (1 + ROUND_OFF)) if inner is None else (inner < core * (1 - SAME_SIZE)):
        message = tr("This layer overlaps the one before it. List the layers from the inside out.")
        outer = reader.refuse(message)
    return Circle(outer, core if inner is None else inner)


def _diameter(reader: Reader, keys: tuple[str, ...]) -> float | None:
    typed = reader.keys.model_fields_set
    if typed.isdisjoint(keys):
        return None
    present = [key for key in keys if key in typed]
    key = present[0]
    if len(present) > 1:
        return reader.refuse_both(key, present[1], present[1])
    value = reader.size(key, or_zero=keys is _INNER_KEYS)
    if key.endswith("diameter"):
        return value
    refuse_diameter_sign(reader.values, getattr(reader.keys, key), value, (*reader.path, key), key)
    return 2 * value
