"""A joint in plain SI, and the elastic method that shares its load.

The plate is rigid. Each fastener takes F/n along the force, and M·r/Σr² at right angles to its
radius r from the centroid. A weld takes the stresses F/A and M·r/J on its throat in the same way.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from torsioncli.numerics.scalars import at_most, size, total
from torsioncli.sections.outline import magnitude

Vector: TypeAlias = tuple[float, float]

_TIE = 1e-9  # relative; of two points that are loaded alike, the first is the worst


class Fasteners(NamedTuple):
    number: float
    points: tuple[Vector, ...]  # empty where only their number is given
    diameter: float
    shear_planes: float

    @property
    def area(self) -> float:
        """The cross-section of one."""
        return math.pi * self.diameter**2 / 4


class Plate(NamedTuple):
    thickness: float
    width: float
    holes: float


class Weld(NamedTuple):
    ends: tuple[Vector, ...]  # empty where only its length is given
    length: float
    throat: float
    leg: float | None  # if the throat was worked out from it

    @property
    def area(self) -> float:
        return self.throat * self.length

    @property
    def middle(self) -> Vector:
        (x0, y0), (x1, y1) = self.ends
        return (x0 + x1) / 2, (y0 + y1) / 2


class Share(NamedTuple):
    """The force on one fastener, or the stress at one end of a weld."""

    number: int  # of the fastener or the weld, from 1
    point: Vector | None  # None where the group has no coordinates
    direct: Vector  # from the force
    turning: Vector  # from the moment
    resultant: float

    @property
    def vector(self) -> Vector:
        return _sum(self.direct, self.turning)


def _sum(first: Vector, second: Vector) -> Vector:
    return total(first[0], second[0]), total(first[1], second[1])


def vector_sum(direct: Vector, turning: Vector) -> float:
    return magnitude(*_sum(direct, turning))


@dataclass(frozen=True)
class Joint:
    """It has fasteners or welds, never both."""

    force: float  # a magnitude
    direction: Vector  # of unit length
    at: Vector | None  # None at the centroid
    couple: float
    fasteners: Fasteners | None
    welds: tuple[Weld, ...]
    plate: Plate
    allowed: Mapping[str, float]  # by key, such as tau_adm
    combine: Callable[[Vector, Vector], float] = vector_sum  # a student's slip may replace it

    @property
    def is_placed(self) -> bool:
        """Tell whether every fastener or weld has coordinates."""
        return bool(self.fasteners.points) if self.fasteners else all(w.ends for w in self.welds)

    @property
    def components(self) -> Vector:
        return self.force * self.direction[0], self.force * self.direction[1]

    @cached_property
    def extent(self) -> float:
        """The number n of fasteners, or the area A of the throats, which shares the force."""
        return self.fasteners.number if self.fasteners else total(*(w.area for w in self.welds))

    @cached_property
    def _weighted_points(self) -> list[tuple[float, Vector]]:
        if self.fasteners:
            return [(1, point) for point in self.fasteners.points]
        return [(weld.area, weld.middle) for weld in self.welds]

    @cached_property
    def centroid(self) -> Vector:
        x, y = (total(*(w * point[i] for w, point in self._weighted_points)) for i in (0, 1))
        return x / self.extent, y / self.extent

    def offset(self, point: Vector) -> Vector:
        """Return the place of a point from the centroid."""
        return total(point[0], -self.centroid[0]), total(point[1], -self.centroid[1])

    @cached_property
    def polar_moment(self) -> float:
        """Σr² of the fasteners, or J = Σ A·(L²/12 + r²) of the throats, about the centroid."""
        offsets = ((weight, self.offset(point)) for weight, point in self._weighted_points)
        moved = (weight * (dx * dx + dy * dy) for weight, (dx, dy) in offsets)
        return total(*moved, *(weld.area * weld.length**2 / 12 for weld in self.welds))

    @cached_property
    def moment(self) -> float:
        """The moment about the centroid, counter-clockwise."""
        if self.at is None:
            return self.couple
        (dx, dy), (force_x, force_y) = self.offset(self.at), self.components
        return total(dx * force_y, -dy * force_x, self.couple)

    @cached_property
    def shares(self) -> list[Share]:
        """List every fastener, or both ends of every weld, since a straight weld is worst at one.

        A group with no coordinates has one entry, which stands for all.
        """
        direct = self.components[0] / self.extent, self.components[1] / self.extent
        if not self.is_placed:
            return [Share(1, None, direct, (0.0, 0.0), self.force / self.extent)]
        points = list(enumerate(self.fasteners.points, 1)) if self.fasteners else []
        points += [(number, end) for number, weld in enumerate(self.welds, 1) for end in weld.ends]
        is_turned = self.at is not None or bool(self.couple)
        if not (is_turned and self.polar_moment):
            return [Share(*each, direct, (0.0, 0.0), self.force / self.extent) for each in points]
        rate, shares = self.moment / self.polar_moment, []
        for number, point in points:
            dx, dy = self.offset(point)
            turning = -rate * dy, rate * dx
            shares.append(Share(number, point, direct, turning, self.combine(direct, turning)))
        return shares

    @cached_property
    def worst(self) -> Share:
        return largest(self.shares)

    def is_among_worst(self, share: Share) -> bool:
        most = size(self.worst.resultant)
        return size(share.resultant) >= most * (1 - _TIE)

    @property
    def shear_area(self) -> float:
        """The area on which one fastener shears."""
        assert self.fasteners is not None
        return self.fasteners.shear_planes * self.fasteners.area

    @property
    def bearing_area(self) -> float:
        assert self.fasteners is not None
        return self.fasteners.diameter * self.plate.thickness

    @property
    def net_area(self) -> float:
        lost = self.plate.holes * self.fasteners.diameter if self.fasteners else 0.0
        return (self.plate.width - lost) * self.plate.thickness

    @cached_property
    def stresses(self) -> dict[str, float]:
        """Map the query of each stress that this kind of joint has to its value."""
        net, worst = self.force / self.net_area, self.worst.resultant
        if not self.fasteners:
            return {"weld_stress": worst, "net_stress": net}
        return {
            "bolt_stress": worst / self.shear_area,
            "bearing_stress": worst / self.bearing_area,
            "net_stress": net,
        }

    @cached_property
    def limits(self) -> dict[str, float]:
        """Map the query of each stress that has an allowable to that allowable."""
        keys = {query: LIMITED_BY[query] for query in self.stresses}
        return {query: self.allowed[key] for query, key in keys.items() if key in self.allowed}

    @cached_property
    def capacities(self) -> dict[str, float]:
        """Map each limited stress to the force at which it is reached; a couple rises with it."""
        return {
            query: allowed * (self.force / self.stresses[query])
            for query, allowed in self.limits.items()
            if self.force and self.stresses[query]
        }


LIMITED_BY = {
    "bolt_stress": "tau_adm",
    "weld_stress": "tau_adm",
    "bearing_stress": "bearing_adm",
    "net_stress": "sigma_adm",
}


def largest(shares: list[Share]) -> Share:
    """Return the share with the largest resultant. A closed form holds only while it is so."""
    most = max(size(share.resultant) for share in shares)
    found = next(share for share in shares if size(share.resultant) >= most * (1 - _TIE))
    for share in shares if most else ():
        at_most(share.resultant / found.resultant, 1)  # a ratio, in which the load cancels
    return found
