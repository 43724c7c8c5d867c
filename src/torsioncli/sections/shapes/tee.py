"""The tee, with its flange at the top or the bottom."""

from dataclasses import dataclass
from typing import Literal, Self

from torsioncli.quantities.keys import Keyword, described
from torsioncli.sections.outline import Axis, Contour, mirrored
from torsioncli.sections.reader import Reader
from torsioncli.sections.shapes.common.base import Block
from torsioncli.sections.shapes.common.plates import Flanged, FlangedKeys, read_plates
from torsioncli.sections.shapes.common.thin import OpenWalls
from torsioncli.sections.shapes.common.twisting import Wall


class TeeKeys(FlangedKeys):
    flange: Keyword[Literal["top", "bottom"]] | None = described("Where a tee's flange is.")


@dataclass(frozen=True)
class Tee(Flanged, OpenWalls):
    name, keys, rank = "tee", TeeKeys, 8
    flange: str

    @classmethod
    def read(cls, keys: TeeKeys, reader: Reader) -> Self:
        return cls(*read_plates(keys, reader, flanges=1, webs=1), keys.flange or "top")

    @property
    def outline(self) -> list[Contour]:
        z, top, web, flange = self.width / 2, self.height, self.web_thickness, self.flange_thickness
        half = [(web / 2, 0), (web / 2, top - flange), (z, top - flange), (z, top)]
        return [mirrored(half, top, upside_down=self.flange != "top")]

    @property
    def walls(self) -> tuple[Wall, ...]:
        return self._open_walls(self.width, self.height, flanges=1)

    @property
    def blocks(self) -> tuple[Block, ...]:
        clear = self.height - self.flange_thickness
        on_top = self.flange == "top"
        return (
            Block("flange", self.width, self.flange_thickness, clear if on_top else 0.0),
            Block("web", self.web_thickness, clear, 0.0 if on_top else self.flange_thickness),
        )

    def shear_centre(self, axis: Axis) -> float:
        """Return a coordinate of the point where the mid-lines of the flange and web meet."""
        return self.blocks[0].centroid - self.centroid if axis == "y" else 0.0
