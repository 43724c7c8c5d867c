"""What is left once every load is removed and each imposed twist is let go, elastically."""

from dataclasses import replace

from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.lengthwise_solver import solve_lengthwise
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.solution import Solution, assembled
from torsioncli.numerics.scalars import total


def stress_at(element: Element, s: float, layer: int, radius: float) -> float:
    """Return τ in a round section, signed as its torque."""
    stress = element.tau_at(s, layer, radius)
    return 0.0 - stress if element.torque(s) < 0 else stress


class Unloading:
    """The residual state: `loaded` less the elastic `removed`, with the supports `freed`."""

    def __init__(self, loaded: Solution) -> None:
        structure, reactions = loaded.structure, loaded.reactions(ABOUT_X)
        self.freed = [s.point for s in structure.supports if s.restraint(ABOUT_X).imposed]
        held = (PointLoad(ABOUT_X, structure.points[p], reactions[p]) for p in self.freed)
        released = replace(
            structure,
            supports=tuple(s for s in structure.supports if s.point not in self.freed),
            constraints=tuple(each._replace(misfit=None) for each in structure.constraints),
            loads=(*structure.loads, *held),
        )
        torsion = solve_lengthwise(released, loaded.mesh, TORSION)
        self.loaded, self.removed = loaded, assembled(released, loaded.mesh, {TORSION: torsion}, {})
        self.twin = {element.piece: element for element in self.removed.elements}

    def torque(self, element: Element, s: float, layers: list[int] | None = None) -> float:
        """Return the residual torque of the whole section, or of some layers."""
        twin = self.twin[element.piece]
        if layers is None:
            return total(element.torque(0.0), -twin.torque(0.0))  # no distributed load is left
        on, off = (
            state.torque(s) * sum(state.section(s).torque_share(i) for i in layers)
            for state in (element, twin)
        )
        return total(on, -off)

    def twist(self, element: Element, s: float) -> float:
        """Return the residual twist. With no support left, it is from the first point."""
        torsion, twist = self.removed.lengthwise[TORSION], element.movement(ABOUT_X, s)
        train, ratio = torsion.gearing[element.start.member]
        first = self.loaded.structure.members[train].points[0]
        datum = self.loaded.movement(TORSION, first) * ratio if first in torsion.datums else 0.0
        return total(twist, -self.twin[element.piece].movement(ABOUT_X, s), -datum)

    def stress(self, element: Element, s: float, layer: int, radius: float) -> float:
        removed = stress_at(self.twin[element.piece], s, layer, radius)
        return total(stress_at(element, s, layer, radius), -removed)

    def largest_stress(self, element: Element, s: float, layer: int) -> float:
        return max((self.stress(element, s, layer, r) for r in element.radii(s, layer)), key=abs)
