"""Segments cut at every load, into pieces along which each field is one smooth function."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from torsioncli.mechanics.actions import AXIAL, Action, Freedom, Rigidity
from torsioncli.mechanics.loads import DistributedLoad, PointLoad
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.segments import Segment
from torsioncli.mechanics.structure import Structure
from torsioncli.numerics.absent import known
from torsioncli.numerics.polynomials import Polynomial, integral, shifted, summed, value_at
from torsioncli.numerics.scalars import Tracked, coincide, size, snap, total
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Circle


class Piece:
    """A part of a segment, between two stations. `s` runs from 0 to `length` along it."""

    __slots__ = (
        "_sections",
        "end",
        "length",
        "loads",
        "offset",
        "segment",
        "start",
        "tapered",
    )

    def __init__(self, segment: Segment, start: int, end: int, offset: float, length: float):
        self.segment, self.start, self.end = segment, start, end
        self.offset, self.length = offset, length
        self.tapered = segment.section_end is not None
        self.loads: dict[Freedom, Polynomial] = {}  # per length
        self._sections: dict[float, Section] = {}

    def section(self, s: float = 0.0) -> Section:
        segment = self.segment
        if segment.section_end is None:
            return segment.section
        # A tracked number equals the plain one of its value, but must not share its section.
        is_plain = not isinstance(s, Tracked)
        if is_plain and s in self._sections:
            return self._sections[s]
        section = segment.section_at(self.offset + s)
        if is_plain:
            self._sections[s] = section
        return section

    def integrate(self, polynomial: Polynomial, rigidity: Rigidity, upto: float) -> float:
        """Return ∫ polynomial/rigidity ds, from 0 to `upto`."""
        if self.segment.is_rigid or (self.segment.is_inextensible and rigidity is AXIAL.rigidity):
            return 0.0
        if not self.tapered:
            if len(polynomial) == 1:
                return polynomial[0] * upto / rigidity(self.segment.section)
            return value_at(integral(polynomial), upto) / rigidity(self.segment.section)
        near, far = self.section(0.0), self.section(upto)
        if rigidity is AXIAL.rigidity:
            if len(polynomial) == 1 and (q := _cone_ratio(near, far)) is not None:
                return polynomial[0] * upto / (q * rigidity(near))  # ∫ ds/(1 + (q − 1)s/L)² = L/q
        elif len(polynomial) <= 3 and (q := _cone_ratio(near, far)) is not None:
            # ∫ sⁿ/(1 + (q − 1)s/L)⁴ ds for n = 0, 1, 2
            weights = (upto * (1 + q + q * q), upto**2 * (2 + q) / 2, upto**3)
            terms = (c * weight for c, weight in zip(polynomial, weights, strict=False))
            return total(*terms) / (3 * q**3 * rigidity(near))
        return self.quadrature(
            lambda s: value_at(polynomial, s) / rigidity(self.section(s)), rigidity, upto
        )

    def flexibility(self, action: Action) -> float:
        """Return ∫ ds/rigidity over its length: L/EA or L/GJ, if it does not taper."""
        return self.integrate((1.0,), action.rigidity, self.length)

    def quadrature(
        self, density: Callable[[float], float], rigidity: Rigidity, upto: float
    ) -> float:
        """Return ∫ density ds, where it varies no faster than a polynomial over the rigidity."""
        nodes, gauss_weights = _gauss_rule()
        products = []
        for low, high in pairwise(self.panels(rigidity, 0.0, upto)):
            for node, weight in zip(nodes, gauss_weights, strict=True):
                s = low + (high - low) * node
                products.append(weight * (high - low) * density(s))
        return total(*products)

    def expansion(self, upto: float) -> float:
        """The free thermal elongation ∫ α·ΔT ds."""
        change, section = self.segment.temperature_change, self.segment.section
        if change is None:
            return 0.0
        if self.tapered and len(section.layers) > 1 and section.expansion_coefficient:
            return self.integrate(
                (change,), lambda section: 1 / section.expansion_coefficient, upto
            )
        return section.expansion_coefficient * change * upto

    def free_movement(self, action: Action, upto: float) -> float:
        """The gain with no internal force: thermal, and an even share of the misfit."""
        if action is not AXIAL or not self.segment.has_initial_strain:
            return 0.0
        misfit = self.segment.misfit
        share = 0.0 if misfit is None else misfit * upto / self.segment.length
        return total(self.expansion(upto), share)

    def panels(self, rigidity: Rigidity, low: float, high: float, depth: int = 45) -> list[float]:
        """List the edges of spans short enough for 16 Gauss points to be exact on a taper."""
        middle = (low + high) / 2
        values = [size(rigidity(self.section(s))) for s in (low, middle, high)]
        if max(values) <= 3 * min(values) or not depth:
            return [low, high]
        before = self.panels(rigidity, low, middle, depth - 1)
        return before + self.panels(rigidity, middle, high, depth - 1)[1:]


def _cone_ratio(near: Section, far: Section) -> float | None:
    """The ratio of the end diameters, if the piece is a solid cone of one material."""
    a, b = near.shape, far.shape
    if len(near.layers) > 1 or not isinstance(a, Circle) or not isinstance(b, Circle):
        return None
    if a.bore or b.bore:
        return None
    coincide(a.bore, 0.0)
    coincide(b.bore, 0.0)
    return b.diameter / a.diameter


@cache
def _gauss_rule() -> tuple[list[float], list[float]]:
    import numpy as np

    nodes, weights = np.polynomial.legendre.leggauss(16)
    return ((nodes + 1) / 2).tolist(), (weights / 2).tolist()


class Mesh(NamedTuple):
    """The stations (points, and the places of loads between them) and the pieces they bound."""

    stations: list[Place]
    pieces: list[list[Piece]]  # of each shaft, in order along x
    named: dict[str, int]
    between: list[list[tuple[float, int]]]  # x and station of each shaft's unnamed stations

    def station(self, place: Place) -> int:
        if place.point is not None:
            return self.named[place.point]
        unnamed, x = self.between[place.member], float(place.x)
        if not unnamed:  # its segment is lost beside the length of the member
            raise ArithmeticError
        after = bisect_left(unnamed, (x, 0))
        return min(unnamed[max(after - 1, 0) : after + 1], key=lambda cut: abs(cut[0] - x))[1]

    def gathered(self, loads: Sequence[PointLoad]) -> list[float]:
        """The net point load at each station."""
        by_station: dict[int, list[float]] = {}
        for load in loads:
            by_station.setdefault(self.station(load.place), []).append(load.value)
        net = [0.0] * len(self.stations)
        for station, values in by_station.items():
            net[station] = total(*values)
        return net


def cut(structure: Structure) -> Mesh:
    stations = list(structure.points.values())
    named = {name: index for index, name in enumerate(structure.points)}
    mesh = Mesh(stations, [], named, [])
    marks: dict[int, list[float]] = {}
    for load in structure.loads:
        if load.place.point is None:
            marks.setdefault(load.place.member, []).append(load.place.x)
    for spread in structure.distributed:
        marks.setdefault(spread.start.member, []).extend((spread.start.x, spread.end.x))

    for index, member in enumerate(structure.members):
        xs: list[float] = []
        for x in sorted(marks.get(index, ())):
            if not xs or x - xs[-1] > member.tolerance:
                xs.append(x)
            else:
                coincide(x, xs[-1])
        pieces, unnamed = [], []
        for segment in member.segments:
            start, end, done = named[segment.start], named[segment.end], 0.0
            origin = stations[start].x
            first = bisect_right(xs, float(origin) + member.tolerance)
            for x in xs[first : bisect_left(xs, float(stations[end].x) - member.tolerance)]:
                offset = known(x - origin)
                unnamed.append((float(x), len(stations)))
                pieces.append(Piece(segment, start, len(stations), done, offset - done))
                start, done = len(stations), offset
                stations.append(Place(index, x))
            pieces.append(Piece(segment, start, end, done, segment.length - done))
        pieces.sort(key=lambda piece: stations[piece.start].x)
        mesh.pieces.append(pieces)
        mesh.between.append(sorted(unnamed))

    for freedom in dict.fromkeys(load.freedom for load in structure.distributed):
        loads = structure.distributed_on(freedom)
        linear = [load for load in loads if not load.curve and load.weight_of is None]
        for piece, intensity in _intensities(mesh, linear):
            piece.loads[freedom] = intensity
        _add_one_by_one(mesh, [load for load in loads if load.curve or load.weight_of])
    return mesh


def _add_one_by_one(mesh: Mesh, loads: Sequence[DistributedLoad]) -> None:
    """The loads that are not linear, or that belong to one of several segments side by side."""
    if not loads:
        return
    starts = [[float(mesh.stations[piece.start].x) for piece in pieces] for pieces in mesh.pieces]
    for load in loads:
        xs, low, high = starts[load.start.member], float(load.start.x), float(load.end.x)
        first = bisect_left(xs, xs[max(bisect_left(xs, low) - 1, 0)])
        for piece in mesh.pieces[load.start.member][first : bisect_left(xs, high)]:
            x = mesh.stations[piece.start].x
            is_under = low < float(x) + float(piece.length) / 2 < high
            if is_under and load.weight_of in (None, piece.segment.name):
                intensity = (
                    shifted(load.curve, known(x - load.start.x)) if load.curve else (load.value,)
                )
                piece.loads[load.freedom] = summed(piece.loads.get(load.freedom, ()), intensity)


def _intensities(mesh: Mesh, loads: Sequence[DistributedLoad]) -> list[tuple[Piece, Polynomial]]:
    """The load per length on each loaded piece, in one sweep along x."""
    events: dict[int, list[tuple[float, int, float, float]]] = {}
    for load in loads:
        slope = 0.0
        if load.value_end is not None:
            slope = (load.value_end - load.value) / known(load.end.x - load.start.x)
        at_origin = load.value - slope * load.start.x
        on_shaft = events.setdefault(load.start.member, [])
        on_shaft.append((float(load.start.x), 1, at_origin, slope))
        on_shaft.append((float(load.end.x), -1, -at_origin, -slope))
    found: list[tuple[Piece, Polynomial]] = []
    sloped = any(load.value_end is not None for load in loads)
    for member, pending in events.items():
        pending.sort(key=lambda event: -event[0])
        active, level, slope, scale = 0, 0.0, 0.0, 0.0
        for piece in mesh.pieces[member]:
            x = mesh.stations[piece.start].x
            while pending and pending[-1][0] < float(x) + float(piece.length) / 2:
                _, change, more_level, more_slope = pending.pop()
                active += change
                level, slope = level + more_level, total(slope, more_slope)
                scale += size(more_level)
                if not active:
                    level = slope = scale = 0.0
            if active:
                value = known(snap(level + slope * x, scale))
                found.append((piece, (value, slope) if sloped else (value,)))
    return found
