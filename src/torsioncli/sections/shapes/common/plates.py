"""The base class of shapes made of flanges and webs."""

from dataclasses import dataclass

from torsioncli.messages import tr
from torsioncli.quantities.keys import Text, described
from torsioncli.sections.outline import Contour, Point, Polygon, rectangle
from torsioncli.sections.reader import OverallKeys, Reader
from torsioncli.sections.shapes.common.base import SAME_SIZE, Block
from torsioncli.sections.shapes.common.blocks import Blocks
from torsioncli.sections.shapes.common.twisting import Plate, Wall


class FlangedKeys(OverallKeys):
    thickness: Text | None = described("Thickness of both flanges and web.")
    flange_thickness: Text | None = described("Thickness of the flanges; a box's top and bottom.")
    web_thickness: Text | None = described("Thickness of the web; a box's two sides.")


@dataclass(frozen=True)
class Flanged(Blocks):
    width: float
    height: float
    flange_thickness: float
    web_thickness: float

    @property
    def envelope(self) -> tuple[float, float]:
        return self.width, self.height

    @property
    def lies_flat(self) -> bool:
        """Return whether the web is level and the flanges upright."""
        return False

    @property
    def wall_contours(self) -> list[Contour]:
        return self.contours

    def _rectangles(self, block: Block) -> list[list[Point]]:
        """Return the corners of each wall of a block. A pair of walls stands at the two edges."""
        lefts = [-block.width / 2 if block.left is None else block.left]
        if block.copies > 1:
            lefts = [-self.width / 2, self.width / 2 - block.width]
        top = block.bottom + block.height
        return [rectangle(left, block.bottom, left + block.width, top) for left in lefts]

    @property
    def parts_named(self) -> list[tuple[str, list[Contour] | None]]:
        return [(block.name, list(map(Polygon, self._rectangles(block)))) for block in self.blocks]

    def _placed_walls(self) -> list[tuple[Plate, bool]]:
        """Return each wall, and whether it is level."""
        stresses = {
            wall.name: stress for wall, stress in zip(self.walls, self.wall_stresses, strict=True)
        }
        walls = []
        for block in self.blocks:
            name = block.name.split()[-1]
            for corners in self._rectangles(block):
                walls.append((Plate(corners, stresses[name]), (name == "flange") != self.lies_flat))
        return walls

    @property
    def plates(self) -> list[Plate]:
        return [plate for plate, _ in self._placed_walls()]

    def torsion_stress(self, point: Point) -> Point:
        """Return τ along the nearest wall: round the cell, or round an open wall's mid-line."""
        z, y = map(float, point)

        def rank(wall: tuple[Plate, bool]) -> tuple[float, float]:
            left, bottom, right, top = map(float, (*wall[0].corners[0], *wall[0].corners[2]))
            distance = max(left - z, z - right, bottom - y, y - top)
            return distance if distance > SAME_SIZE * float(self.height) else 0.0, -wall[0].stress

        (corners, stress), is_level = min(self._placed_walls(), key=rank)
        (left, bottom), _, (right, top), _ = corners
        middle = (
            (0, self.height / 2) if self.is_closed else ((left + right) / 2, (bottom + top) / 2)
        )
        if is_level:
            return stress if y >= middle[1] else -stress, 0.0
        return 0.0, -stress if z >= middle[0] else stress

    def _between_flanges(self, webs: int) -> tuple[Block, ...]:
        flange = self.flange_thickness
        return (
            Block("top flange", self.width, flange, self.height - flange),
            Block("web", self.web_thickness, self.height - 2 * flange, flange, webs),
            Block("bottom flange", self.width, flange),
        )

    def _open_walls(self, flange_length: float, across: float, flanges: int) -> tuple[Wall, ...]:
        """Return the whole flanges, and the web between them."""
        flange = Wall("flange", flange_length, self.flange_thickness)
        web = Wall("web", across - flanges * self.flange_thickness, self.web_thickness)
        return (*[flange] * flanges, web)


def read_plates(
    keys: FlangedKeys, reader: Reader, flanges: int, webs: int, *, lies_flat: bool = False
) -> tuple[float, float, float, float]:
    """Read the fields of `Flanged`, and check that so many flanges and webs fit."""
    typed = [key for key in ("flange_thickness", "web_thickness") if getattr(keys, key) is not None]
    if len(typed) == 2 and keys.thickness is not None:
        reader.refuse_both("thickness", typed[0], "thickness")
    flange_key, web_key = (
        key if key in typed or (typed and keys.thickness is None) else "thickness"
        for key in ("flange_thickness", "web_thickness")
    )
    width, height, flange, web = map(reader.size, ("width", "height", flange_key, web_key))
    across, along = (width, height) if lies_flat else (height, width)
    if flanges * flange >= across:
        reader.refuse(tr("The flanges are too thick to fit in the section."), flange_key)
    if webs * web >= along:
        reader.refuse(tr("The web is too thick to fit in the section."), web_key)
    return width, height, flange, web
