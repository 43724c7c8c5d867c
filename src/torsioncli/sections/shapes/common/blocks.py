"""Shapes whose bending properties are summed over rectangles."""

from abc import abstractmethod
from itertools import pairwise
from typing import TYPE_CHECKING

from torsioncli.numerics.scalars import total
from torsioncli.sections.outline import Contour
from torsioncli.sections.shapes.common.base import SAME_SIZE, Block, Shape
from torsioncli.sections.written import Working

if TYPE_CHECKING:
    from torsioncli.formulas.expression import Expr


def bands(blocks: tuple[Block, ...]) -> list[tuple[float, float, float]]:
    """Return the (bottom, top, net width) of each level at which the width is constant."""
    levels = sorted(y for block in blocks for y in (block.bottom, block.bottom + block.height))
    noise = SAME_SIZE * float(levels[-1] - levels[0])
    stretches = []
    for low, high in pairwise(levels):
        if high - low > noise:
            middle = (low + high) / 2
            widths = (b.net_width for b in blocks if b.bottom < middle < b.bottom + b.height)
            stretches.append((low, high, total(*widths)))
    return stretches


class Blocks(Shape):
    @property
    @abstractmethod
    def blocks(self) -> tuple[Block, ...]: ...

    @property
    def area(self) -> float:
        return sum(block.area for block in self.blocks)

    @property
    def centroid(self) -> float:
        return sum(block.area * block.centroid for block in self.blocks) / self.area

    @property
    def inertia(self) -> float:
        axis = self.centroid
        return sum(b.centroidal_inertia + b.area * (b.centroid - axis) ** 2 for b in self.blocks)

    def inertia_formula(self, page: Working) -> "Expr | None":
        return None

    @property
    def parts_named(self) -> list[tuple[str, list[Contour] | None]]:
        parts: list[tuple[str, list[Contour] | None]] = []
        solids = [block for block in self.blocks if not block.hole]
        for block in solids:
            holes = [other for other in self.blocks if other.hole and block.meets(other)]
            is_shared = any(
                not block.encloses(hole) or sum(solid.encloses(hole) for solid in solids) > 1
                for hole in holes
            )
            contours = [contour for piece in (block, *holes) for contour in piece.contours]
            parts.append((block.name, None if is_shared else contours))
        return parts

    @property
    def side_view_bands(self) -> list[tuple[float, float]]:
        return [(low, high) for low, high, width in bands(self.blocks) if width > 0]

    @property
    def extent(self) -> tuple[float, float]:
        solid = [band for band in bands(self.blocks) if band[2] > 0]
        return solid[0][0], solid[-1][1]
