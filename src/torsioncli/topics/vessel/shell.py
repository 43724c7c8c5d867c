"""A vessel's sizes, materials and loads, in SI."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from torsioncli.sections.material import Material

THIN_RATIO = 10  # the least r/t of a thin wall


class Layer(NamedTuple):
    """A wall of one material between two radii. A plain wall is one layer, with no name."""

    name: str
    inner: float
    outer: float
    material: Material
    interference: float = 0.0  # on the diameter, with the layer inside it

    @property
    def is_solid(self) -> bool:
        return not self.inner


@dataclass(frozen=True)
class Vessel:
    """`radius` and `thickness` are the r and t of thin theory."""

    layers: tuple[Layer, ...]
    radius: float
    thickness: float
    length: float
    is_sphere: bool = False
    is_thin: bool = False
    ends: str = "closed"
    pressure: float = 0.0
    outer_pressure: float = 0.0
    axial_force: float = 0.0
    torque: float = 0.0
    moment: float = 0.0

    @property
    def inner(self) -> float:
        return self.layers[0].inner

    @property
    def outer(self) -> float:
        return self.layers[-1].outer

    @property
    def is_compound(self) -> bool:
        return len(self.layers) > 1

    @property
    def net_pressure(self) -> float:
        return self.pressure - self.outer_pressure

    @property
    def bore(self) -> float:
        """The radius at which results are read by default: r, or the inner one of a thick wall."""
        return self.radius if self.is_thin else self.inner

    @property
    def is_too_thick_for_thin_theory(self) -> bool:
        return float(self.radius) < THIN_RATIO * float(self.thickness) * (1 - 1e-9)

    @property
    def area(self) -> float:
        """The area of a cylinder's cross-section."""
        if self.is_thin:
            return 2 * math.pi * self.radius * self.thickness
        return math.pi * (self.outer**2 - self.inner**2)

    @property
    def polar_moment(self) -> float:
        """J of a cylinder's cross-section, which is twice its I."""
        if self.is_thin:
            return 2 * math.pi * self.radius**3 * self.thickness
        return math.pi * (self.outer**4 - self.inner**4) / 2

    @property
    def volume(self) -> float:
        """The volume of the space inside."""
        if self.is_sphere:
            return 4 * math.pi * self.bore**3 / 3
        return math.pi * self.bore**2 * self.length

    def with_loads_scaled(self, factor: float) -> Self:
        """Multiply the pressures and the carried forces. An interference is no load."""
        return replace(
            self,
            pressure=self.pressure * factor,
            outer_pressure=self.outer_pressure * factor,
            axial_force=self.axial_force * factor,
            torque=self.torque * factor,
            moment=self.moment * factor,
        )
