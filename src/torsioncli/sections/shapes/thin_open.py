"""An open thin-walled section, given wall by wall."""

from torsioncli.sections.reader import Reader
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.shapes.common.given_walls import GivenWalls, ThinKeys, read_walls
from torsioncli.sections.shapes.common.thin import OpenWalls


class ThinOpen(GivenWalls, OpenWalls):
    name, keys, rank = "thin_open", ThinKeys, 9

    @classmethod
    def read(cls, keys: ThinKeys, reader: Reader) -> list[Layer]:
        return cls(read_walls(keys, reader, [])).by_material(keys, reader)
