"""The triangle with its point up: equilateral, or of any width and height."""

from dataclasses import dataclass

from torsioncli.formulas.expression import Expr, Root, integer
from torsioncli.numerics.scalars import coincide, root, total
from torsioncli.sections.outline import Axis, Contour, Point, Polygon
from torsioncli.sections.reader import OverallKeys, Reader, SideKeys
from torsioncli.sections.shapes.common.base import SAME_SIZE, Layer, Shape
from torsioncli.sections.shapes.common.twisting import SAINT_VENANT
from torsioncli.sections.shapes.trapezoid import Trapezoid
from torsioncli.sections.written import TorsionFormulas, Working, size


class TriangleKeys(OverallKeys, SideKeys):
    pass


@dataclass(frozen=True)
class Triangle(Shape):
    name, keys, rank, theory = "triangle", TriangleKeys, 4, SAINT_VENANT
    side: float

    @classmethod
    def read(cls, keys: TriangleKeys, reader: Reader) -> list[Layer]:
        overall = [key for key in ("width", "height") if key in keys.typed]
        if not overall:
            return [Layer(cls(reader.size("side")), reader.material)]
        if keys.side is not None:
            reader.refuse_both("side", overall[0], overall[0])
            return []
        width, height = reader.size("width"), reader.size("height")
        if abs(cls(width).height - height) <= SAME_SIZE * height:
            coincide(cls(width).height, height)
            return [Layer(cls(width), reader.material)]
        return [Layer(Isosceles(width, 0.0, height), reader.material)]

    @property
    def outline(self) -> list[Contour]:
        return [Polygon([(-self.side / 2, 0), (self.side / 2, 0), (0, self.height)])]

    @property
    def height(self) -> float:
        return root(3 * self.side**2) / 2

    @property
    def area(self) -> float:
        return self.side * self.height / 2

    @property
    def torsion_constant(self) -> float:
        return self.side**3 * self.height / 40

    @property
    def torsion_modulus(self) -> float:
        return self.side**3 / 20

    def torsion_stress(self, point: Point) -> Point:
        z, y, height = point[0], total(point[1], -self.centroid), self.height
        scale = 2 * height * self.torsion_constant
        tau_z = total(2 * height * y, 3 * z**2, -3 * y**2) / scale
        return tau_z, -z * total(2 * height, 6 * y) / scale

    def shear_centre(self, axis: Axis) -> float:
        return 0.0

    @property
    def centroid(self) -> float:
        return self.height / 3

    @property
    def inertia(self) -> float:
        return self.side**3 * self.height / 48

    @property
    def extent(self) -> tuple[float, float]:
        return 0.0, self.height

    @property
    def envelope(self) -> tuple[float, float]:
        return self.side, self.height

    def inertia_formula(self, page: Working) -> Expr:
        return Root(integer(3)) * size("a", self.side) ** 4 / 96

    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        a = size("a", self.side)
        return TorsionFormulas(Root(integer(3)) * a**4 / 80, a**3 / 20)

    def stress_outward(self, fraction: float) -> tuple[float, float]:
        return self.height / 3 * fraction, fraction * (2 + fraction) / 3


class Isosceles(Trapezoid):
    name = Triangle.name
