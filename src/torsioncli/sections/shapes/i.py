"""The I section, with equal flanges."""

from typing import Self

from torsioncli.sections.outline import Contour, mirrored
from torsioncli.sections.reader import Reader
from torsioncli.sections.shapes.common.base import Block
from torsioncli.sections.shapes.common.plates import Flanged, FlangedKeys, read_plates
from torsioncli.sections.shapes.common.thin import OpenWalls
from torsioncli.sections.shapes.common.twisting import Wall


class IShape(Flanged, OpenWalls):
    name, keys, rank = "I", FlangedKeys, 6
    symmetry = "yz"

    @classmethod
    def read(cls, keys: FlangedKeys, reader: Reader) -> Self:
        return cls(*read_plates(keys, reader, flanges=2, webs=1))

    @property
    def outline(self) -> list[Contour]:
        z, top, web, flange = self.width / 2, self.height, self.web_thickness, self.flange_thickness
        lower = [(z, 0), (z, flange), (web / 2, flange)]
        return [mirrored(lower + [(across, top - y) for across, y in reversed(lower)], top)]

    @property
    def walls(self) -> tuple[Wall, ...]:
        return self._open_walls(self.width, self.height, flanges=2)

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self._between_flanges(webs=1)
