"""One x axis for every shaft of a structure, with tied points in line."""

import math
from bisect import bisect_left
from functools import cached_property

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.solution import Solution
from torsioncli.numerics.absent import maybe

_MOST_LANES = 3


class Ruler:
    """The x axis. Positions are metres; if lengths are absent, they count the stations."""

    def __init__(self, solution: Solution) -> None:
        self.solution, structure = solution, solution.structure
        self.lacks_lengths = any(maybe(place.x) is None for place in structure.points.values())
        self._stations: list[list[float]] = [[] for _ in structure.members]
        for member, x in sorted((place.member, float(place.x)) for place in solution.mesh.stations):
            xs = self._stations[member]
            if not xs or x - xs[-1] > float(structure.members[member].tolerance):
                xs.append(x)
        self._offsets = [0.0] * len(structure.members)
        self.rows: list[list[int]] = []  # the shafts that are drawn on one centre line
        self._align()

    def x(self, place: Place) -> float:
        position = float(place.x)
        if self.lacks_lengths:
            tolerance = float(self.solution.structure.members[place.member].tolerance)
            position = bisect_left(self._stations[place.member], position - tolerance)
        return position + self._offsets[place.member]

    def along(self, element: Element, s: float) -> float:
        start, end = self.x(element.start), self.x(element.end)
        fraction = float(s) / float(element.length)
        return end if fraction == 1 else start + (end - start) * fraction

    def span(self, member: int) -> tuple[float, float]:
        xs = self._stations[member]
        return self.x(Place(member, xs[0])), self.x(Place(member, xs[-1]))

    @property
    def extent(self) -> tuple[float, float]:
        spans = [self.span(member) for member in range(len(self._stations))]
        return min(low for low, _ in spans), max(high for _, high in spans)

    @cached_property
    def lanes(self) -> tuple[tuple[int, ...], ...]:
        """The shafts that share diagrams: those that follow one another along x."""
        lanes: list[list[int]] = []
        for member in range(len(self._stations)):
            lane = next((lane for lane in lanes if self._has_room(lane, member)), None)
            if lane is None and len(lanes) == _MOST_LANES:
                return (tuple(range(len(self._stations))),)
            if lane is None:
                lanes.append(lane := [])
            lane.append(member)
        return tuple(map(tuple, lanes))

    def _has_room(self, members: list[int], member: int) -> bool:
        low, high = self.span(member)
        slack = 1e-9 * (high - low)
        return all(min(high, b) - max(low, a) <= slack for a, b in map(self.span, members))

    def _align(self) -> None:
        points = self.solution.structure.points
        links: dict[int, list[tuple[Place, Place, str]]] = {}
        for constraint in self.solution.structure.constraints:
            first, second = points[constraint.first], points[constraint.second]
            links.setdefault(first.member, []).append((first, second, constraint.kind))
            links.setdefault(second.member, []).append((second, first, constraint.kind))
        row_of: dict[int, list[int]] = {}
        for root in range(len(self._stations)):
            if root in row_of:
                continue
            row_of[root] = [root]
            self.rows.append(row_of[root])
            reached = [root]
            for member in reached:
                for here, there, kind in links.get(member, ()):
                    if there.member in row_of:
                        continue
                    self._offsets[there.member] = self.x(here) - self.x(there)
                    row = row_of[member]
                    if kind != "coupling" or not self._has_room(row, there.member):
                        self.rows.append(row := [])
                    row.append(there.member)
                    row_of[there.member] = row
                    reached.append(there.member)


def round_ticks(low: float, high: float, most: int) -> list[float]:
    """List the multiples of 1, 2 or 5 times a power of ten, from `low` to `high`."""
    if high <= low:
        return [low]
    rough = (high - low) / most
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * n for n in (1, 2, 5, 10) if power * n >= rough * (1 - 1e-9))
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [count * step for count in range(first, last + 1)]
