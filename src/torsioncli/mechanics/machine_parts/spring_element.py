"""A helical spring, solved. It stretches as a bar does, and its wire is in torsion."""

from typing import cast

from torsioncli.mechanics.actions import ALONG_X
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.machine_parts.fittings import Spring
from torsioncli.numerics.absent import known
from torsioncli.sections.stress import Forces, Stresses


class SpringElement(Element):
    """A spring. It has no points of a cross-section: their stresses raise `Missing`."""

    @property
    def spring(self) -> Spring:
        return cast(Spring, self.segment.section)

    @property
    def is_in_pure_torsion(self) -> bool:
        return True

    def nominal_tau(self, s: float, layer: int) -> float:
        return abs(self.force(ALONG_X, s)) * self.spring.helix.unit_stress

    def forces(self, s: float) -> Forces:
        known(self.spring.area)
        return super().forces(s)

    def stresses(self, s: float, layer: int, *, concentrated: bool = False) -> Stresses:
        known(self.spring.area)
        return super().stresses(s, layer, concentrated=concentrated)
