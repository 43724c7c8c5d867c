"""What is left once every load is removed and each imposed twist is let go, elastically."""

from dataclasses import replace

from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.lengthwise_solver import solve_lengthwise
from torsioncli.mechanics.plastic.element import YieldedElement
from torsioncli.mechanics.solution import Solution, assembled
from torsioncli.mechanics.structure import PointLoad
from torsioncli.numerics.scalars import total


def stress_at(at: Element, s: float, layer: int, radius: float) -> float:
    """τ in a round section, signed as its torque."""
    stress = at.tau_at(s, layer, radius)
    return 0.0 - stress if at.torque(s) < 0 else stress


def radii(at: Element, s: float, layer: int) -> list[float]:
    """From the inside out, the radii of a layer between which its stresses are linear."""
    ring = at.section(s).rings[layer]
    core = [at.core(s, layer)] if isinstance(at, YieldedElement) else []
    return sorted({ring.bore / 2, ring.diameter / 2, *core})


class Unloading:
    """`removed` is the elastic response to all that is taken away. `freed` names supports."""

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
        self.twin = {at.piece: at for at in self.removed.elements}

    def torque(self, at: Element, s: float, layers: list[int] | None = None) -> float:
        """Of the whole section, or of some layers."""
        twin = self.twin[at.piece]
        if layers is None:
            return total(at.torque(0.0), -twin.torque(0.0))  # no distributed load is left
        on, off = (
            own.torque(s) * sum(own.section(s).torque_share(i) for i in layers)
            for own in (at, twin)
        )
        return total(on, -off)

    def twist(self, at: Element, s: float) -> float:
        """Where no support is left, it is measured from the first point."""
        torsion, twist = self.removed.lengthwise[TORSION], at.movement(ABOUT_X, s)
        train, ratio = torsion.gearing[at.start.member]
        first = self.loaded.structure.members[train].points[0]
        datum = self.loaded.movement(TORSION, first) * ratio if first in torsion.datums else 0.0
        return total(twist, -self.twin[at.piece].movement(ABOUT_X, s), -datum)

    def stress(self, at: Element, s: float, layer: int, radius: float) -> float:
        removed = stress_at(self.twin[at.piece], s, layer, radius)
        return total(stress_at(at, s, layer, radius), -removed)

    def largest_stress(self, at: Element, s: float, layer: int) -> float:
        return max((self.stress(at, s, layer, r) for r in radii(at, s, layer)), key=abs)
