"""The solid ellipse."""

import math
from dataclasses import dataclass
from typing import Self

from torsioncli.formulas.expression import PI, Expr
from torsioncli.messages import tr
from torsioncli.numerics.scalars import (
    at_most,
    total,
)
from torsioncli.sections.outline import Contour, Oval, Point
from torsioncli.sections.reader import (
    OverallKeys,
    Reader,
)
from torsioncli.sections.shapes.common.base import Shape
from torsioncli.sections.shapes.common.twisting import SAINT_VENANT
from torsioncli.sections.written import TorsionFormulas, Working, size


@dataclass(frozen=True)
class Ellipse(Shape):
    name, keys, rank, theory = "ellipse", OverallKeys, 3, SAINT_VENANT
    symmetry = "yz"
    width: float
    height: float

    @classmethod
    def read(cls, keys: OverallKeys, reader: Reader) -> Self:
        return cls(reader.size("width"), reader.size("height"))

    @property
    def outline(self) -> list[Contour]:
        return [Oval(0, self.height / 2, self.width / 2, self.height / 2)]

    @property
    def area(self) -> float:
        return math.pi * self.width * self.height / 4

    @property
    def torsion_constant(self) -> float:
        return self.area * (self.width * self.height) ** 2 / (4 * (self.width**2 + self.height**2))

    @property
    def torsion_modulus(self) -> float:
        short, long = sorted(self.envelope)
        at_most(short, long)
        return self.area * short / 4

    def torsion_stress(self, point: Point) -> Point:
        z, y = point[0], total(point[1], -self.centroid)
        return 8 * y / (self.area * self.height**2), -8 * z / (self.area * self.width**2)

    @property
    def centroid(self) -> float:
        return self.height / 2

    @property
    def inertia(self) -> float:
        return self.area * self.height**2 / 16

    @property
    def extent(self) -> tuple[float, float]:
        return 0.0, self.height

    @property
    def envelope(self) -> tuple[float, float]:
        return self.width, self.height

    def inertia_formula(self, page: Working) -> Expr:
        return PI * size("b", self.width) * size("h", self.height) ** 3 / 64

    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        short, long = sorted(self.envelope)
        a, b = size("a", long / 2), size("b", short / 2)
        page.say(tr("An ellipse with semi-axes a and b:"))
        return TorsionFormulas(PI * a**3 * b**3 / (a**2 + b**2), PI * a * b**2 / 2)

    def stress_outward(self, fraction: float) -> tuple[float, float]:
        return min(self.envelope) / 2 * fraction, fraction
