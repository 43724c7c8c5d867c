"""A closed thin-walled section of one or more cells, given wall by wall."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from torsioncli.messages import KeyPath, tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.keys import Text, described
from torsioncli.sections.reader import (
    Reader,
)
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.shapes.common.given_walls import GivenWalls, ThinKeys, read_walls
from torsioncli.sections.shapes.common.thin import ClosedWalls
from torsioncli.sections.shapes.common.twisting import SLENDERNESS

_ROUNDED_DATA = 0.98  # a round cell's typed perimeter², over the least that encloses its area


class ThinClosedKeys(ThinKeys):
    enclosed_area: Text | None = described("Area inside the mid-line of a single cell.")
    cells: dict[str, Text] | None = described("Name and enclosed area of each cell.")


@dataclass(frozen=True)
class ThinClosed(GivenWalls, ClosedWalls):
    name, keys, rank = "thin_closed", ThinClosedKeys, 10
    tapers = False
    given_areas: tuple[float, ...]

    @classmethod
    def read(cls, keys: ThinClosedKeys, reader: Reader) -> list[Layer]:
        values, before = reader.values, len(reader.values.faults)
        if keys.cells and keys.enclosed_area is not None:
            reader.refuse_both("enclosed_area", "cells", "cells")
        paths: dict[str, KeyPath] = {
            name: (*reader.path, "cells", name) for name in keys.cells or ()
        }
        paths = paths or {"1": (*reader.path, "enclosed_area")}
        texts: Mapping[str, str | None] = {"1": keys.enclosed_area, **(keys.cells or {})}
        areas = [values.positive(texts[name], kinds.AREA, path) for name, path in paths.items()]
        shape = cls(read_walls(keys, reader, list(paths)), tuple(areas))
        if len(values.faults) > before:
            return shape.by_material(keys, reader)
        closed = {wall.cells[0] for wall in shape.walls if len(wall.cells) == 1}
        for _ in areas:  # and the cells that a chain of inner walls joins to those
            closed |= {c for w in shape.walls if not closed.isdisjoint(w.cells) for c in w.cells}
        for cell, (name, path) in enumerate(paths.items()):
            perimeter = maybe(shape.perimeter(cell))
            if cell not in closed:
                values.refuse(tr("No outer wall closes the cell '{name}'.", name=name), path)
            elif perimeter and perimeter**2 < _ROUNDED_DATA * 4 * math.pi * areas[cell]:
                values.warn(
                    tr("The walls are too short to enclose this area. Is one missing?"), path
                )
        return shape.by_material(keys, reader)

    @property
    def cell_areas(self) -> tuple[float, ...]:
        return self.given_areas

    def perimeter(self, cell: int) -> float:
        return sum(wall.length for wall in self.walls if cell in wall.cells)

    @property
    def too_thick(self) -> bool:
        for cell, area in enumerate(self.cell_areas):
            perimeter = maybe(self.perimeter(cell))
            across = 4 * area / perimeter if perimeter else area**0.5
            if any(across < SLENDERNESS * w.thickness for w in self.walls if cell in w.cells):
                return True
        return False
