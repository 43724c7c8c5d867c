"""Thin walls that are typed one by one, each of its own material."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from torsioncli.messages import suggestion, tr
from torsioncli.numerics.absent import MissingDatum
from torsioncli.quantities.keys import Keys, Text, Texts, described
from torsioncli.sections.outline import Axis, Contour, Point
from torsioncli.sections.reader import Reader, ShapeKeys
from torsioncli.sections.shapes.common.base import Block, Layer
from torsioncli.sections.shapes.common.blocks import Blocks
from torsioncli.sections.shapes.common.thin import Walled
from torsioncli.sections.shapes.common.twisting import Wall
from torsioncli.sections.undefined import NO_OUTLINE, Undefined


class WallKeys(Keys):
    """A thin wall, measured along its mid-line."""

    length: Text | None = described("Length of the mid-line.")
    thickness: Text | None = described("Thickness of the wall.")
    name: Text | None = described("A name for tau(W, wall).")
    cells: Texts | None = described("The one or two cells that the wall bounds.")
    material: Text | None = described("The name of a material.")


class ThinKeys(ShapeKeys):
    walls: list[WallKeys] | None = described("The walls of a thin section.")


@dataclass(frozen=True)
class GivenWalls(Blocks, Walled):
    """Walls whose places are not given, so that the section has no outline or depth."""

    bends = False
    given_walls: tuple[Wall, ...]
    layer: int = field(default=0, kw_only=True)

    def by_material(self: Self, keys: ThinKeys, reader: Reader) -> list[Layer]:
        """Return a layer for each material, in the order of the walls."""
        typed = enumerate(keys.walls or ())
        of_walls = [reader.entry("walls", i).material_named(wall.material) for i, wall in typed]
        materials = {material.name: material for material in of_walls}
        if len(materials) < 2:
            return [Layer(self, of_walls[0] if of_walls else reader.material)]
        names, first = list(materials), of_walls[0]
        walls = tuple(
            wall
            if material.name == first.name
            else wall._replace(
                layer=names.index(material.name), ratio=material.shear_modulus / first.shear_modulus
            )
            for wall, material in zip(self.walls, of_walls, strict=True)
        )
        return [
            Layer(replace(self, given_walls=walls, layer=layer), material)
            for layer, material in enumerate(materials.values())
        ]

    @property
    def wall_indices(self) -> Sequence[int]:
        return [index for index, wall in enumerate(self.walls) if wall.layer == self.layer]

    @property
    def walls(self) -> tuple[Wall, ...]:
        return self.given_walls

    @property
    def area(self) -> float:
        return sum(wall.length * wall.thickness for wall in self.layer_walls)

    @property
    def blocks(self) -> tuple[Block, ...]:
        raise Undefined(self.name, "I")

    @property
    def outline(self) -> list[Contour]:
        return []

    def torsion_stress(self, point: Point) -> Point:
        raise Undefined(self.name, "tau", NO_OUTLINE)

    def shear_centre(self, axis: Axis) -> float:
        raise Undefined(self.name, "shear_centre", NO_OUTLINE)

    @property
    def envelope(self) -> None:
        return None

    @property
    def fixed_in_taper(self) -> object:
        return [wall.layer for wall in self.walls]

    @property
    def bending_refusal(self) -> str:
        return tr(
            "A {shape} section has no depth, so it cannot be bent. Use box, I, channel, tee,"
            " built_up or custom.",
            shape=self.name,
        )


def read_walls(keys: ThinKeys, reader: Reader, cells: list[str]) -> tuple[Wall, ...]:
    if not keys.walls:
        reader.refuse(tr("This shape needs a list of '{key}'.", key="walls"))
    walls = []
    for index, wall in enumerate(keys.walls or ()):
        entry, name = reader.entry("walls", index), wall.name or str(index + 1)
        if wall.length is None and len(cells) == 1:  # Bredt's stress needs no length
            datum = MissingDatum("length", "wall", name, entry.path)
            length = reader.values.absent(datum, 0.1, entry.path)
        else:
            length = entry.size("length")
        walls.append(Wall(name, length, entry.size("thickness"), _read_cells(wall, entry, cells)))
    return tuple(walls)


def _read_cells(wall: WallKeys, reader: Reader, cells: list[str]) -> tuple[int, ...]:
    names = cells if wall.cells is None and len(cells) < 2 else wall.cells or []
    for name in names:
        if name not in cells:
            message = tr("Unknown cell '{name}'.", name=name) + suggestion(name, cells)
            reader.refuse(message, "cells", culprit=name)
    if cells and not (1 <= len(names) <= 2 and len(set(names)) == len(names)):
        reader.refuse(tr("Each wall must name the one or two 'cells' that it bounds."), "cells")
    return tuple(cells.index(name) for name in names if name in cells)
