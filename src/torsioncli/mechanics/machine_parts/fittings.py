"""Helical springs, bolt circles and keys, as a structure holds them."""

import math
from typing import TYPE_CHECKING, NamedTuple, cast

from torsioncli.mechanics.place import Place
from torsioncli.sections.section import Section

if TYPE_CHECKING:
    from torsioncli.sections.shapes.helix import Helix


class Spring(Section):
    """A helix that spans a length. It stretches as a bar whose EA is k times that length."""

    def __init__(self, section: Section, length: float) -> None:
        super().__init__(section.layers)
        self.helix, self.length = cast("Helix", self.shape), length
        self.material = self.layers[0].material
        wire, coil = self.helix.wire_diameter, self.helix.coil_diameter
        self.stiffness = self.material.shear_modulus * wire**4 / (8 * coil**3 * self.helix.turns)
        self.axial_rigidity = self.stiffness * length

    @property
    def weight_per_length(self) -> float:
        return self.material.density * self.helix.volume / self.length


class BoltCircle(NamedTuple):
    name: str
    places: tuple[Place, ...]  # both ends, at a coupling; none, where the torque is stated
    number: float
    diameter: float
    radius: float  # of the circle
    shear_modulus: float
    material: str | None
    tau_adm: float | None

    @property
    def area(self) -> float:
        """The area of one bolt."""
        return math.pi * self.diameter**2 / 4

    @property
    def rigidity(self) -> float:
        """The product n·G·A·r², by which the circles at one place share a torque."""
        return self.number * self.shear_modulus * self.area * self.radius**2


class ShaftKey(NamedTuple):
    name: str
    places: tuple[Place, ...]  # one; none, where the torque is stated
    length: float
    width: float
    height: float
    shaft_diameter: float
    material: str | None
    tau_adm: float | None
    sigma_adm: float | None
