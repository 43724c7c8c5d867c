"""The angle, with its corner at the lower left."""

from typing import Any, ClassVar, Self

from torsioncli.messages import tr
from torsioncli.quantities.keys import Text, described
from torsioncli.sections.outline import Axis, Contour, Polygon
from torsioncli.sections.reader import OverallKeys, Reader
from torsioncli.sections.shapes.common.base import Block
from torsioncli.sections.shapes.common.plates import Flanged
from torsioncli.sections.shapes.common.thin import OpenWalls
from torsioncli.sections.shapes.common.twisting import Wall
from torsioncli.sections.undefined import CENTRED_ON_ANGLE


class AngleKeys(OverallKeys):
    thickness: Text | None = described("Thickness of both legs.")


class Angle(Flanged, OpenWalls):
    """An angle. The level leg is its flange, and the upright leg above that is its web."""

    name, keys, rank = "angle", AngleKeys, 15
    symmetry: ClassVar[str] = ""

    @classmethod
    def read(cls, keys: Any, reader: Reader) -> Self:
        width, height, thickness = map(reader.size, ("width", "height", "thickness"))
        if thickness >= min(width, height):
            reader.refuse(tr("The legs are too thick to fit in the section."), "thickness")
        return cls(width, height, thickness, thickness)

    @property
    def outline(self) -> list[Contour]:
        z, top, t = self.width / 2, self.height, self.web_thickness
        return [Polygon([(-z, 0), (z, 0), (z, t), (t - z, t), (t - z, top), (-z, top)])]

    @property
    def walls(self) -> tuple[Wall, ...]:
        return self._open_walls(self.width, self.height, flanges=1)

    @property
    def blocks(self) -> tuple[Block, ...]:
        t = self.web_thickness
        web = Block("web", t, self.height - t, t, left=-self.width / 2)
        return Block("flange", self.width, t), web

    def shear_centre(self, axis: Axis) -> float:
        """Return a coordinate of the point where the mid-lines of the legs meet."""
        if axis == "y":
            return self.flange_thickness / 2 - self.centroid
        return (self.web_thickness - self.width) / 2 - self.centroid_z

    @property
    def bending_note(self) -> str:
        return tr(CENTRED_ON_ANGLE)
