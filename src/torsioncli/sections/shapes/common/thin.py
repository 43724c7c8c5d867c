"""Thin-walled theory: open sections by Σbt³/3, closed ones by Bredt's formulas."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property

from torsioncli.formulas.expression import Expr, Named, Summation, Symbol, added, named
from torsioncli.messages import marked, tr
from torsioncli.numerics.scalars import Array, solve_linear, through_numpy, total
from torsioncli.quantities import kinds
from torsioncli.sections.shapes.common.base import SAME_SIZE, Shape
from torsioncli.sections.shapes.common.twisting import SLENDERNESS, Wall
from torsioncli.sections.written import TorsionFormulas, Working, size

_SHARES = marked(
    "In a closed section of several materials, the J and the torque of each are in proportion to"
    " the strain energy of its walls."
)
_B, _S, _T = map(Symbol, "bst")


class Walled(Shape):
    """A shape of thin walls.

    With several materials, each layer has all the `walls`, and the `wall_stresses` of a unit torque
    on the whole section. Its J, W and formulas are those of its `layer_walls`.
    """

    @property
    def wall_indices(self) -> Sequence[int]:
        """The indices of the walls that are of this layer's material."""
        return range(len(self.walls))

    @property
    def layer_walls(self) -> list[Wall]:
        walls = self.walls
        return [walls[index] for index in self.wall_indices]

    @property
    def is_mixed(self) -> bool:
        return len(self.wall_indices) < len(self.walls)

    def stress_formula(self, torque: Expr, constant: Expr, modulus: Expr) -> Expr:
        most = max(self.wall_indices, key=self.wall_stresses.__getitem__)
        return self.wall_stress_formula(most, torque, constant)


class OpenWalls(Walled):
    theory = marked("{names}: thin open section, J = Σbt³/3, free to warp.")

    @property
    def torsion_constant(self) -> float:
        return sum(wall.length * wall.thickness**3 for wall in self.layer_walls) / 3

    @property
    def torsion_modulus(self) -> float:
        return self.torsion_constant / max(wall.thickness for wall in self.layer_walls)

    @property
    def wall_stresses(self) -> tuple[float, ...]:
        if self.is_mixed:
            constant = sum(wall.ratio * wall.length * wall.thickness**3 for wall in self.walls) / 3
            return tuple(wall.ratio * wall.thickness / constant for wall in self.walls)
        constant = self.torsion_constant
        return tuple(wall.thickness / constant for wall in self.walls)

    @property
    def too_thick(self) -> bool:
        return any(
            wall.length < SLENDERNESS * wall.thickness * (1 - SAME_SIZE) for wall in self.walls
        )

    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        cubes = (size("b", w.length) * size("t", w.thickness) ** 3 / 3 for w in self.layer_walls)
        return TorsionFormulas(added(cubes), general=Summation(_B * _T**3 / 3))

    def wall_stress_formula(self, wall: int, torque: Expr, constant: Expr) -> Expr:
        return torque * size("t", self.walls[wall].thickness) / constant


class ClosedWalls(Walled):
    theory = marked("{names}: Bredt's thin-wall theory, on the mid-line of the walls.")
    is_closed = True

    @property
    @abstractmethod
    def cell_areas(self) -> tuple[float, ...]:
        """The area inside each cell's mid-line."""

    @cached_property
    def cell_flows(self) -> list[float]:
        """The shear flow q round each cell, when Gθ = 1 in the first layer.

        Every cell twists at one rate, so ∮ q ds/nt = 2A round each. With B = ±1 where a wall bounds
        a cell, that is B·diag(s/nt)·Bᵀ·q = 2A.
        """
        import numpy as np

        count = len(self.cell_areas)
        incidence = np.zeros((count, len(self.walls)), dtype=int)
        for column, wall in enumerate(self.walls):
            for cell, sense in zip(wall.cells, (1, -1), strict=False):
                incidence[cell, column] = sense

        def flows(values: Array) -> Array:
            return solve_linear((incidence * values[count:]) @ incidence.T, 2 * values[:count])

        slenderness = [wall.length / wall.thickness / wall.ratio for wall in self.walls]
        return through_numpy(flows, [*self.cell_areas, *slenderness])

    @property
    def _section_constant(self) -> float:
        """The section's GJ, over the first layer's G."""
        return 2 * sum(a * q for a, q in zip(self.cell_areas, self.cell_flows, strict=True))

    def _net_flow(self, wall: Wall) -> float:
        flows = self.cell_flows
        return abs(total(flows[wall.cells[0]], *(-flows[cell] for cell in wall.cells[1:])))

    @property
    def torsion_constant(self) -> float:
        """The J. One material among several has its share by the strain energy of its walls."""
        if not self.is_mixed:
            return self._section_constant
        walls = self.layer_walls
        return sum((self._net_flow(w) / w.ratio) ** 2 * w.length / w.thickness for w in walls)

    @property
    def wall_stresses(self) -> tuple[float, ...]:
        constant = self._section_constant
        return tuple(self._net_flow(wall) / (wall.thickness * constant) for wall in self.walls)

    @property
    def _layer_stresses(self) -> list[float]:
        stresses = self.wall_stresses
        return [stresses[index] for index in self.wall_indices]

    @property
    def torsion_modulus(self) -> float:
        if not self.is_mixed:
            return 1 / max(self.wall_stresses)
        share = self.layer_walls[0].ratio * self.torsion_constant / self._section_constant
        return share / max(self._layer_stresses) if share else math.inf

    @property
    def least_stress_ratio(self) -> float:
        stresses = self._layer_stresses
        return min(stresses) / max(stresses) if max(stresses) else 0.0

    @property
    def torsion_note(self) -> str | None:
        return tr(_SHARES) if self.is_mixed else None

    def cell_area_formula(self) -> Expr | None:
        """Return the formula of a cell's area, or None if the areas are given."""
        return None

    def _cell_area(self, cell: int) -> Named:
        index = "m" if len(self.cell_areas) == 1 else str(cell + 1)
        return named(Symbol("A", index), self.cell_areas[cell], kinds.AREA)

    def _unit_flow(self, cell: int) -> Named:
        return named(Symbol("ψ", str(cell + 1)), self.cell_flows[cell], kinds.AREA)

    def _net_formula(self, wall: Wall) -> Expr:
        flows = [self._unit_flow(cell) for cell in wall.cells]
        return abs(flows[0] - flows[1]) if len(flows) > 1 else flows[0]

    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        if not self.is_mixed:
            return TorsionFormulas(self._section_formula(page))
        if 0 in self.wall_indices:
            self._section_formula(page)
        return TorsionFormulas(
            added(
                (self._net_formula(w) / _ratio(w)) ** 2
                * size("s", w.length)
                / size("t", w.thickness)
                for w in self.layer_walls
            ),
            general=Summation((Symbol("ψ") / Symbol("n")) ** 2 * _S / _T),
        )

    def _section_formula(self, page: Working) -> Expr:
        """Write the areas and the flows, and return the formula of `_section_constant`."""
        cells = range(len(self.cell_areas))
        areas = [self._cell_area(cell) for cell in cells]
        for area, value in zip(areas, self.cell_areas, strict=True):
            page.work(area.symbol, self.cell_area_formula(), kinds.AREA, value)
        slenderness = [size("s", wall.length) / _thickness(self, wall) for wall in self.walls]
        if self.is_mixed:
            page.say(
                tr(
                    "Each wall has n = G/G₁, where G₁ is that of the first wall. With the shear"
                    " flow round a cell written as q = G₁θψ, the net ψ·s/(nt) summed round its"
                    " walls is twice its area:"
                )
            )
        elif len(areas) == 1:
            return 4 * areas[0] ** 2 / Named(Summation(_S / _T), added(slenderness))
        else:
            page.say(
                tr(
                    "Every cell twists at the same rate θ. With the shear flow round a cell written"
                    " as q = Gθψ, the net ψ·s/t summed round its walls is twice its area:"
                )
            )
        flows = [self._unit_flow(cell) for cell in cells]
        for cell in page.some(cells):
            factors: dict[int, list[Expr]] = {cell: []}
            for wall, ratio in zip(self.walls, slenderness, strict=True):
                for bounded in wall.cells if cell in wall.cells else ():
                    factors.setdefault(bounded, []).append(ratio)
            products = [(i, page.shown(added(parts))) for i, parts in factors.items()]
            left = added(
                factor * flows[i].symbol if i == cell else -(factor * flows[i].symbol)
                for i, factor in products
                if isinstance(factor, Expr)
            )
            page.state(left, 2 * areas[cell])
        for cell in page.some(cells):
            page.work(flows[cell].symbol, None, kinds.AREA, self.cell_flows[cell])
        return 2 * added(map(Expr.__mul__, areas, flows))

    def wall_stress_formula(self, wall: int, torque: Expr, constant: Expr) -> Expr:
        thickness = _thickness(self, self.walls[wall])
        if len(self.cell_areas) == 1 and not self.is_mixed:
            return torque / (2 * self._cell_area(0) * thickness)
        return torque * self._net_formula(self.walls[wall]) / (constant * thickness)

    def least_stress_formula(self, torque: Expr, constant: Expr) -> Expr:
        least = min(self.wall_indices, key=self.wall_stresses.__getitem__)
        return self.wall_stress_formula(least, torque, constant)


def _ratio(wall: Wall) -> Named:
    return named(Symbol("n"), wall.ratio, kinds.NUMBER)


def _thickness(shape: Walled, wall: Wall) -> Expr:
    """Return t, or nt where there are several materials."""
    thickness = size("t", wall.thickness)
    return _ratio(wall) * thickness if shape.is_mixed else thickness
