"""An outline divided into strips, each between two faces that run together, and their joints.

The division is found in plain complex numbers, z + iy. Sizes stay in the section's own numbers.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, pairwise, product
from typing import NamedTuple

from torsioncli.numerics.scalars import total
from torsioncli.sections.outline import (
    Contour,
    Point,
    as_complex,
    as_polygon,
    dot,
    magnitude,
    overall_size,
)

_SAME_PLACE = 1e-9  # of the size of the outline
_PARALLEL = math.cos(math.radians(12))  # the flanges of rolled profiles taper by up to 9.5°
_SMOOTH = math.cos(math.radians(20))  # edges that turn by less are chords of one face
_STOUTEST = 2  # the least length of a strip's longer face, in thicknesses


class Edge(NamedTuple):
    """An edge from one numbered corner to another, with its layer's material on the left."""

    start: int
    end: int
    layer: int


class Strip(NamedTuple):
    """A piece of wall, or one ply of it if it is laminated from several materials.

    Its corners go counter-clockwise, from the right side of its start.
    """

    corners: list[Point]
    direction: Point
    layer: int
    slenderness: float  # the length of its longer face over the thickness of all its plies
    joints: tuple[int, int]  # at its start and at its end
    laminate: int  # the same in all the plies of one wall


class _Facing(NamedTuple):
    """The stretch over which two free edges face each other."""

    thickness: float
    slenderness: float
    right: Edge
    left: Edge
    corners: list[complex]
    bonds: Sequence[tuple[Edge, Edge]] = ()  # from right to left: the two edges of each


class Groups:
    """Numbers that are joined into groups, each known by one of its members."""

    def __init__(self) -> None:
        self._leaders: dict[int, int] = {}

    def of(self, member: int) -> int:
        while (leader := self._leaders.get(member, member)) != member:
            self._leaders[member] = self._leaders.get(leader, leader)
            member = leader
        return member

    def join(self, one: int, other: int) -> bool:
        """Join two groups. False if they were already one."""
        one, other = self.of(one), self.of(other)
        self._leaders[one] = other
        return one != other


def between(start: Point, end: Point, fraction: float) -> Point:
    z, y = (total(a, total(b, -a) * fraction) for a, b in zip(start, end, strict=True))
    return z, y


class Division:
    """The `strips` of an outline, and the edges round each of the `joints` that they leave."""

    def __init__(self, layers: Sequence[Sequence[Contour]]) -> None:
        contours = [contour.plain for layer in layers for contour in layer]
        self._noise = _SAME_PLACE * max(overall_size(contours))
        self.points: list[Point] = []
        self._places: list[complex] = []
        self._numbers: dict[tuple[int, int], int] = {}
        edges = self._edges(layers)

        strips, taken = [], defaultdict[Edge, list[int]](list)
        rims: list[Edge] = []
        for laminate, facing in enumerate(self._uncrossed(edges)):
            faces = [facing.right, *chain(*facing.bonds), facing.left]
            for right, left in zip(faces[::2], faces[1::2], strict=True):
                way, (a, b, c, d) = self._cut(facing, right, left)
                taken[right] += [a, b]
                taken[left] += [c, d]
                rims += [Edge(a, d, right.layer), Edge(c, b, right.layer)]
                corners = [self.points[i] for i in (a, b, c, d)]
                strips.append(
                    Strip(corners, way, right.layer, facing.slenderness, (a, b), laminate)
                )
        for edge in edges:
            start = self._places[edge.start]
            stops = sorted(taken[edge], key=lambda i: abs(self._places[i] - start))
            stops = [edge.start, *stops, edge.end]
            pieces = zip(stops[::2], stops[1::2], strict=True)
            rims += [Edge(a, b, edge.layer) for a, b in pieces if a != b]
        groups = self._group_by_joint(rims)
        self.joints: dict[int, list[Edge]] = defaultdict(list)
        for edge in rims:
            self.joints[groups.of(edge.start)].append(edge)
        self.strips = [
            strip._replace(joints=(groups.of(strip.joints[0]), groups.of(strip.joints[1])))
            for strip in strips
        ]

    def _number(self, point: Point) -> int:
        """Number a corner, so that corners at one place have one number."""
        at = as_complex(point)
        z, y = round(at.real / self._noise), round(at.imag / self._noise)
        for cell in product((z, z - 1, z + 1), (y, y - 1, y + 1)):
            if cell in self._numbers:
                return self._numbers[cell]
        self._numbers[z, y] = len(self.points)
        self.points.append(point)
        self._places.append(at)
        return self._numbers[z, y]

    def _vector(self, edge: Edge) -> complex:
        return self._places[edge.end] - self._places[edge.start]

    def _edges(self, layers: Sequence[Sequence[Contour]]) -> list[Edge]:
        """Return the edges of each layer, less those where two of its parts touch."""
        edges = []
        for layer, contours in enumerate(layers):
            for contour in contours:
                sense = as_polygon(contour).sense
                numbers = [self._number(corner) for corner in contour.corners[::sense]]
                edges += [Edge(a, b, layer) for a, b in pairwise([*numbers, numbers[0]]) if a != b]
        count: Counter[Edge] = Counter()
        for edge in edges:
            start, vector = self._places[edge.start], self._vector(edge)
            margin = self._noise / abs(vector)
            along = (((at - start) / vector, i) for i, at in enumerate(self._places))
            on_it = sorted(
                (at.real, i)
                for at, i in along
                if abs(at.imag) <= margin and margin < at.real < 1 - margin
            )
            for a, b in pairwise([edge.start, *(i for _, i in on_it), edge.end]):
                count[Edge(a, b, edge.layer)] += 1
                count[Edge(b, a, edge.layer)] -= 1
        return list(+count)

    def _face_lengths(self, edges: list[Edge]) -> list[float]:
        """Return the span of the straight or gently curved face that each edge is part of."""
        faces, starting = Groups(), {edge.start: i for i, edge in enumerate(edges)}
        for i, edge in enumerate(edges):
            if (following := starting.get(edge.end)) is not None:
                turn = self._vector(edges[following]) / self._vector(edge)
                if turn.real > _SMOOTH * abs(turn):
                    faces.join(i, following)
        places = defaultdict[int, list[complex]](list)
        for i, edge in enumerate(edges):
            places[faces.of(i)] += [self._places[edge.start], self._places[edge.end]]
        spans = {face: abs(_box(ends)[1] - _box(ends)[0]) for face, ends in places.items()}
        return [spans[faces.of(i)] for i in range(len(edges))]

    def _facing(self, edges: list[Edge]) -> Iterator[_Facing]:
        units = [self._vector(edge) / abs(self._vector(edge)) for edge in edges]
        faces = zip(edges, units, self._face_lengths(edges), strict=True)
        for (right, one, length), (left, other, other_length) in combinations(faces, 2):
            if (one / other).real > -_PARALLEL:
                continue
            way = (one - other) / abs(one - other)
            a, b, c, d = (self._places[i] / way for i in (*right[:2], *left[:2]))
            low, high = max(a.real, d.real), min(b.real, c.real)
            if high - low <= 4 * self._noise:
                continue
            ends = ((a, b, low), (a, b, high), (d, c, high), (d, c, low))
            corners = [p + (q - p) * (s - p.real) / (q - p).real for p, q, s in ends]
            thin, thick = sorted(((corners[3] - corners[0]).imag, (corners[2] - corners[1]).imag))
            mean, longer = (thin + thick) / 2, max(length, other_length)
            if thin > self._noise and longer >= _STOUTEST * mean:
                yield _Facing(mean, longer / mean, right, left, [way * at for at in corners])

    def _uncrossed(self, edges: list[Edge]) -> list[_Facing]:
        """Return the strips that no free edge crosses. Of two that overlap, the thinner is kept."""
        by_corners = {edge[:2]: edge for edge in edges}
        behind = {edge: by_corners.get((edge.end, edge.start)) for edge in edges}
        free = [edge for edge in edges if not behind[edge]]
        bonds = [(other, edge) for edge in edges if (other := behind[edge])]
        obstacles = [self._ends(edge) for edge in free]
        kept = []
        for strip in sorted(self._facing(free), key=lambda strip: strip.thickness):
            if any(_overlap(strip.corners, other, self._noise) for other in reversed(obstacles)):
                continue
            if (inside := self._bonds_along(strip, bonds)) is not None:
                kept.append(strip._replace(bonds=inside))
                obstacles.append(strip.corners)
        return kept

    def _ends(self, edge: Edge) -> list[complex]:
        return [self._places[edge.start], self._places[edge.end]]

    def _bonds_along(
        self, strip: _Facing, bonds: list[tuple[Edge, Edge]]
    ) -> list[tuple[Edge, Edge]] | None:
        """Return the bonds between a strip's plies; None if one does not run its whole length."""
        a, b, _, d = strip.corners
        way, along = (d - a) / abs(d - a) / 1j, []
        for bond in bonds:
            if not _overlap(strip.corners, self._ends(bond[1]), self._noise):
                continue
            start, end = ((at - a) / way for at in self._ends(bond[1]))
            low, high = sorted((start.real, end.real))
            is_whole = low <= self._noise and high >= ((b - a) / way).real - self._noise
            if not is_whole or high - low < _PARALLEL * abs(end - start):
                return None
            if start.real < end.real:  # each bond is listed once in each direction
                along.append((start.imag - start.real * (end - start).imag / (high - low), bond))
        return [bond for _, bond in sorted(along)]

    def _cut(self, strip: _Facing, right: Edge, left: Edge) -> tuple[Point, list[int]]:
        """Work out a ply's direction and corners in the section's tracked numbers."""
        a, b, c, d = (self.points[i] for i in (*strip.right[:2], *strip.left[:2]))
        one, other = _unit_vector(a, b), _unit_vector(c, d)
        way = _unit_vector(other, one)
        low, high = max(dot(way, a), dot(way, d)), min(dot(way, b), dot(way, c))

        def corner(start: Point, end: Point, s: float) -> int:
            first = dot(way, start)
            return self._number(between(start, end, total(s, -first) / (dot(way, end) - first)))

        a, b, c, d = (self.points[i] for i in (*right[:2], *left[:2]))
        return way, [corner(a, b, low), corner(a, b, high), corner(d, c, high), corner(d, c, low)]

    def _group_by_joint(self, rims: list[Edge]) -> Groups:
        """Group the corners by joint. A hole goes with the smallest joint round it."""
        groups = Groups()
        for edge in rims:
            groups.join(edge.start, edge.end)
        areas, places = defaultdict[int, float](float), defaultdict[int, list[complex]](list)
        for edge in rims:
            joint = groups.of(edge.start)
            places[joint].append(self._places[edge.start])
            arm = self._places[edge.start] - places[joint][0]
            areas[joint] += (arm.conjugate() * self._vector(edge)).imag / 2
        for hole in [joint for joint, area in areas.items() if area < -(self._noise**2) * 1e6]:
            for joint in sorted(areas, key=areas.__getitem__):
                if areas[joint] > 0 and _box(places[joint]) == _box(places[joint] + places[hole]):
                    groups.join(hole, joint)
                    break
        return groups


def _box(places: list[complex]) -> tuple[complex, complex]:
    zs, ys = [at.real for at in places], [at.imag for at in places]
    return complex(min(zs), min(ys)), complex(max(zs), max(ys))


def _unit_vector(start: Point, end: Point) -> Point:
    """Return the direction from one point to another, in whole numbers if it is along an axis."""
    z, y = total(end[0], -start[0]), total(end[1], -start[1])
    if not (z and y):
        return (z > 0) - (z < 0), (y > 0) - (y < 0)
    length = magnitude(z, y)
    return z / length, y / length


def _overlap(one: list[complex], other: list[complex], noise: float) -> bool:
    """Return whether two convex figures do more than touch: no side of either parts them."""
    for figure in (one, other):
        for start, end in pairwise([*figure, figure[0]]):
            way = (end - start) / abs(end - start)
            first, second = ([(at / way).imag for at in corners] for corners in (one, other))
            if min(first) >= max(second) - noise or min(second) >= max(first) - noise:
                return False
    return True
