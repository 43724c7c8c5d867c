"""The rectangular tube."""

from typing import Self

from torsioncli.formulas.expression import Expr
from torsioncli.sections.outline import Contour, Polygon, rectangle
from torsioncli.sections.reader import Reader
from torsioncli.sections.shapes.common.base import SAME_SIZE, Block, Shape
from torsioncli.sections.shapes.common.plates import Flanged, FlangedKeys, read_plates
from torsioncli.sections.shapes.common.thin import ClosedWalls
from torsioncli.sections.shapes.common.twisting import SLENDERNESS, Wall
from torsioncli.sections.written import size


class Box(Flanged, ClosedWalls):
    name, keys, rank = "box", FlangedKeys, 5
    symmetry = "yz"

    @classmethod
    def read(cls, keys: FlangedKeys, reader: Reader) -> Self:
        return cls(*read_plates(keys, reader, flanges=2, webs=2))

    @property
    def outline(self) -> list[Contour]:
        z, top, web, flange = self.width / 2, self.height, self.web_thickness, self.flange_thickness
        hole = rectangle(web - z, flange, z - web, top - flange)
        return [Polygon(rectangle(-z, 0, z, top)), Polygon(hole, is_hole=True)]

    @property
    def side_view_bands(self) -> list[tuple[float, float]]:
        return [(0.0, self.flange_thickness), (self.height - self.flange_thickness, self.height)]

    @property
    def mid_line(self) -> tuple[float, float]:
        return self.width - self.web_thickness, self.height - self.flange_thickness

    @property
    def cell_areas(self) -> tuple[float, ...]:
        width, height = self.mid_line
        return (width * height,)

    def cell_area_formula(self) -> Expr:
        width = size("b", self.width) - size("t", self.web_thickness, "w")
        return width * (size("h", self.height) - size("t", self.flange_thickness, "f"))

    @property
    def walls(self) -> tuple[Wall, ...]:
        width, height = self.mid_line
        flange = Wall("flange", width, self.flange_thickness, (0,))
        web = Wall("web", height, self.web_thickness, (0,))
        return flange, flange, web, web

    @property
    def too_thick(self) -> bool:
        width, height = self.mid_line
        return min(width / self.web_thickness, height / self.flange_thickness) < SLENDERNESS

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self._between_flanges(webs=2)

    def holds(self, other: Shape) -> bool:
        if other.envelope is None:
            return True
        width, height = (side * (1 - SAME_SIZE) for side in other.envelope)
        return (
            width <= self.width - 2 * self.web_thickness
            and height <= self.height - 2 * self.flange_thickness
        )
