"""Where the points of a frame fall on the page: its xy plane, or an isometric view in space."""

import math
from itertools import combinations

from torsioncli.figures.canvas import Point
from torsioncli.mechanics.frame.structure import Frame, FrameMember
from torsioncli.mechanics.frame.vectors import Vector, plain
from torsioncli.numerics.absent import maybe

# Turns about y and tilts, in degrees. The first is isometric; the rest part what it would merge.
_VIEWPOINTS = ((45.0, 35.264), (32.0, 24.0), (58.0, 24.0), (20.0, 18.0), (70.0, 32.0))
_CLEAR = 0.08  # of the drawing's size, between a joint and a member that does not end there
_MOST_COMPARED = 40  # members


def moved(point: Point, way: Point, distance: float) -> Point:
    return point[0] + way[0] * distance, point[1] + way[1] * distance


def heading(start: Point, end: Point) -> Point:
    """Return the unit vector from one point to another; upward, if they coincide."""
    length = math.dist(start, end)
    if length < 1e-12:
        return 0.0, 1.0
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def opposite(way: Point) -> Point:
    return -way[0], -way[1]


def to_the_left(way: Point) -> Point:
    return -way[1], way[0]


def cosine(one: Point, other: Point) -> float:
    return one[0] * other[0] + one[1] * other[1]


def part_way(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def distance_to_line(point: Point, start: Point, end: Point) -> float:
    """Return the distance from a point to the nearest one between `start` and `end`."""
    way = heading(start, end)
    along = cosine((point[0] - start[0], point[1] - start[1]), way)
    return math.dist(point, moved(start, way, min(max(along, 0.0), math.dist(start, end))))


class View:
    """A parallel projection of a frame, in metres."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.is_plane = frame, frame.is_plane
        self._right: Vector = (1.0, 0.0, 0.0)
        self._up: Vector = (0.0, 1.0, 0.0)
        if not self.is_plane:
            self._look_from(max(_VIEWPOINTS, key=self._clearance))
        self.points = {name: self.of(point) for name, point in frame.points.items()}
        self.ends = {name: self._ends(member) for name, member in frame.members.items()}

    def _look_from(self, viewpoint: tuple[float, float]) -> None:
        turn, tilt = map(math.radians, viewpoint)
        self._right = (math.cos(turn), 0.0, -math.sin(turn))
        sunk = -math.sin(tilt)
        self._up = (sunk * math.sin(turn), math.cos(tilt), sunk * math.cos(turn))

    def _clearance(self, viewpoint: tuple[float, float]) -> float:
        """Rate a viewpoint by how near a joint comes to another member. All clear ones tie."""
        self._look_from(viewpoint)
        members = [m for m in self.frame.members.values() if m.kind != "rod"][:_MOST_COMPARED]
        points = {name: self.of(self.frame.points[name]) for m in members for name in m.ends}
        apart = [math.dist(*pair) for pair in combinations(points.values(), 2)]
        gaps = [
            distance_to_line(point, *(points[end] for end in member.ends))
            for member in members
            for name, point in points.items()
            if name not in member.ends
        ]
        return min(min(*apart, *gaps, math.inf) / (max(apart) or 1.0), _CLEAR)

    def of(self, vector: Vector) -> Point:
        """Return how a position or a direction is seen."""
        x, y, z = plain(vector)
        across, up = (x * a + y * b + z * c for a, b, c in (self._right, self._up))
        return across, up

    def way(self, direction: Vector) -> Point:
        """Return the unit vector on the page along a direction."""
        return heading((0.0, 0.0), self.of(direction))

    def _ends(self, member: FrameMember) -> tuple[Point, Point]:
        start, end = member.ends
        if member.kind != "rod":
            return self.points[start], self.points[end]
        size = max(math.dist(self.points[end], point) for point in self.points.values())
        length = float(maybe(member.length) or 0.4 * size)
        return moved(self.points[end], self.of(member.axes.x), -length), self.points[end]
