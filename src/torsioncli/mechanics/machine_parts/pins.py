"""A pin, and its stresses under the force that it passes, whatever structure it is in."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from torsioncli.numerics.absent import Missing, known, undecided
from torsioncli.numerics.scalars import at_most, root


class Pin(NamedTuple):
    name: str  # as a query's arguments: its point, what it is `of`, or both
    point: str
    of: str | None  # the rod or bar whose force it passes; None for the support's or the hinge's
    diameter: float
    shear_planes: float
    thickness: float
    tau_adm: float | None
    bearing_adm: float | None

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4

    def shear(self, force: float) -> float:
        return force / (self.shear_planes * self.area)

    def bearing(self, force: float) -> float:
        return force / (self.diameter * self.thickness)

    def limited(self, force: float) -> Iterator[tuple[str, float, float]]:
        """Yield each stress that has a limit: its query, the limit and its value."""
        if self.tau_adm is not None:
            yield "pin_shear", self.tau_adm, self.shear(force)
        if self.bearing_adm is not None:
            yield "pin_bearing", self.bearing_adm, self.bearing(force)


def resultant(components: Sequence[float]) -> float:
    """Return the magnitude of a force. A lone component leaves no root in a closed form."""
    present = [part for part in components if part]
    if len(present) > 1:
        return root(sum(part * part for part in present))
    return abs(present[0]) if present else 0.0


def largest_force(forces: Sequence[float]) -> float:
    """Return the largest. It depends on absent data if that decides which one it is."""
    if len(forces) == 1:
        return forces[0]
    try:
        largest = max(forces, key=known)
    except Missing as missing:
        return undecided(max(forces), missing)
    for force in forces:
        at_most(force, largest)
    return largest
