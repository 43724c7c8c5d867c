"""The stresses and strains in a vessel's wall: x along the axis, y round the hoop, z radial."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from torsioncli.numerics.scalars import total
from torsioncli.stress.tensor import Tensor
from torsioncli.topics.element.point import elasticity_of
from torsioncli.topics.vessel.lame import Lame, face_pressures, lame_constants
from torsioncli.topics.vessel.shell import Layer, Vessel

STRETCHED, NEUTRAL, COMPRESSED = 1, 0, -1


class WallPoint(NamedTuple):
    """A point of the wall. `side` tells the fibre: one that the moment stretches, or another."""

    layer: int
    radius: float
    side: int = STRETCHED


class Wall:
    """A vessel, solved."""

    def __init__(self, vessel: Vessel) -> None:
        self.vessel = vessel
        self.bore = WallPoint(0, vessel.bore)

    @cached_property
    def pressures(self) -> list[float]:
        """The pressure on each face, from the bore to the outside, under the loads and the fits."""
        vessel = self.vessel
        return face_pressures(vessel.layers, vessel.pressure, vessel.outer_pressure)

    @cached_property
    def fit_pressures(self) -> list[float]:
        """The same, from the interferences alone."""
        return face_pressures(self.vessel.layers, 0.0, 0.0)

    @cached_property
    def constants(self) -> list[Lame]:
        """Lamé's constants of each layer."""
        return [
            lame_constants(layer, *self.pressures[i : i + 2], is_sphere=self.vessel.is_sphere)
            for i, layer in enumerate(self.vessel.layers)
        ]

    def layer(self, point: WallPoint) -> Layer:
        return self.vessel.layers[point.layer]

    def faces(self, layer: int) -> list[WallPoint]:
        """List the inner and the outer face of a layer. A thin wall has one point for both."""
        if self.vessel.is_thin:
            return [self.bore]
        ring = self.vessel.layers[layer]
        return [WallPoint(layer, ring.inner), WallPoint(layer, ring.outer)]

    def critical_points(self, layer: int) -> list[WallPoint]:
        """List the points of a layer among which any criterion has its worst.

        Between the faces, each measure of stress is convex in r or rises one way.
        """
        sides = (STRETCHED, COMPRESSED) if self.vessel.moment else (STRETCHED,)
        return [face._replace(side=side) for face in self.faces(layer) for side in sides]

    def stress(self, point: WallPoint) -> Tensor:
        vessel = self.vessel
        hoop, radial = self._hoop_and_radial(point)
        if vessel.is_sphere:
            return Tensor(hoop, hoop, radial)
        axial, shear = [self.axial_from_pressure(point)], 0.0
        if vessel.axial_force:
            axial.append(vessel.axial_force / vessel.area)
        if vessel.moment and point.side:
            axial.append(point.side * 2 * abs(vessel.moment) * point.radius / vessel.polar_moment)
        if vessel.torque:
            shear = vessel.torque * point.radius / vessel.polar_moment
        return Tensor(total(*axial), hoop, radial, shear)

    def _hoop_and_radial(self, point: WallPoint) -> tuple[float, float]:
        vessel = self.vessel
        if vessel.is_thin:
            hoop = vessel.net_pressure * vessel.radius / vessel.thickness
            return hoop / 2 if vessel.is_sphere else hoop, 0.0
        constants = self.constants[point.layer]
        return constants.hoop(point.radius), constants.radial(point.radius)

    def axial_from_pressure(self, point: WallPoint) -> float:
        """Return the axial stress that the pressures cause in a cylinder."""
        vessel = self.vessel
        if vessel.ends == "open":
            return 0.0
        # Half of σθ + σr, which is pr/2t in a thin wall and Lamé's A in a thick one.
        closed = self._hoop_and_radial(point)[0] / 2 if vessel.is_thin else self.constants[0].a
        if vessel.ends == "closed" or not closed:
            return closed
        return 2 * self.layer(point).material.poisson_ratio * closed

    def mean_strain(self, point: WallPoint) -> Tensor:
        """Return the strain averaged round the wall, where that of bending cancels."""
        strain = elasticity_of(self.layer(point).material).strain(
            self.stress(point._replace(side=NEUTRAL))
        )
        return strain._replace(x=0.0) if self.vessel.ends == "held" else strain

    def diameter_change(self, point: WallPoint) -> float:
        return 2 * point.radius * self.mean_strain(point).y

    def elongation(self, layer: int) -> float:
        return self.mean_strain(self.faces(layer)[0]).x * self.vessel.length

    def volume_change(self) -> float:
        """Return the growth of the space inside. In a sphere, εx is a hoop strain too."""
        strain = self.mean_strain(self.bore)
        return total(2 * strain.y, strain.x) * self.vessel.volume

    def by_other_theory(self) -> "Wall":
        """Solve a thin wall as a thick one, or a thick one as a thin one."""
        return Wall(replace(self.vessel, is_thin=not self.vessel.is_thin))
