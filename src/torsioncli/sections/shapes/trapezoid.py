"""The trapezoid that is symmetric about y."""

from dataclasses import dataclass
from typing import Self

from torsioncli.formulas.expression import Expr
from torsioncli.quantities.keys import Text, described
from torsioncli.sections.outline import Contour, Polygon
from torsioncli.sections.reader import OverallKeys, Reader
from torsioncli.sections.shapes.common.outlined import Outlined
from torsioncli.sections.written import Working, size


class TrapezoidKeys(OverallKeys):
    top_width: Text | None = described("Width of a trapezoid's top; 'width' is its base.")


@dataclass(frozen=True)
class Trapezoid(Outlined):
    name, keys, rank = "trapezoid", TrapezoidKeys, 14
    width: float
    top_width: float
    height: float

    @classmethod
    def read(cls, keys: TrapezoidKeys, reader: Reader) -> Self:
        top = reader.size("top_width", or_zero=True)
        return cls(reader.size("width"), top, reader.size("height"))

    @property
    def outline(self) -> list[Contour]:
        base, top, height = self.width / 2, self.top_width / 2, self.height
        upper = [(top, height), (-top, height)] if top else [(0.0, height)]
        return [Polygon([(-base, 0), (base, 0), *upper])]

    @property
    def envelope(self) -> tuple[float, float]:
        return max(self.width, self.top_width), self.height

    @property
    def extent(self) -> tuple[float, float]:
        return 0.0, self.height

    def inertia_formula(self, page: Working) -> Expr:
        a, b, h = size("a", self.top_width), size("b", self.width), size("h", self.height)
        if page.vanishes(self.top_width):
            return b * h**3 / 36
        return h**3 * (a**2 + 4 * a * b + b**2) / (36 * (a + b))
