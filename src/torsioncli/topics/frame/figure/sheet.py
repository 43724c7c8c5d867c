"""A frame on a strip of the page. Its labels wait until all the lines are drawn."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from torsioncli.figures import symbols
from torsioncli.figures.canvas import WIDTH, Canvas, LabelPosition, Point, Style
from torsioncli.figures.palette import GREY, INK, WHITE, Pen
from torsioncli.mechanics.frame.structure import FrameMember, FramePlace
from torsioncli.mechanics.frame.vectors import X, Y, Z
from torsioncli.sections.outline import oval
from torsioncli.topics.frame.figure.scene import Scene
from torsioncli.topics.frame.figure.view import (
    cosine,
    distance_to_line,
    heading,
    moved,
    part_way,
    to_the_left,
)

# The width and height that the members may take, in points.
_ROOM, _ROOM_IN_SPACE, _LARGE_ROOM = (280.0, 125.0), (280.0, 165.0), (300.0, 260.0)
_MEMBER = 125.0  # a frame takes the larger room until its mean member is this long
_NEAR, _AHEAD = 7.0, 70.0  # points: a label beside its value; an arrow with its label
_COMPASS = [(math.cos(i * math.pi / 8), math.sin(i * math.pi / 8)) for i in range(16)]


class _Waiting(NamedTuple):
    text: str
    spots: Sequence[LabelPosition]
    colour: str
    bold: bool
    is_needed: bool
    anchor: Point | None


def spot(point: Point, way: Point, gap: float = 3.0) -> LabelPosition:
    """Return the spot for a label that lies `gap` from a point, along a unit vector."""
    side, up = (0 if abs(part) < 0.3 else 1 if part > 0 else -1 for part in way)
    return (*moved(point, way, gap), side, up)


def spots_toward(point: Point, way: Point, gap: float = 3.0) -> list[LabelPosition]:
    """List the spots round a point, those toward `way` first."""
    ways = [way, *sorted(_COMPASS, key=lambda other: -cosine(other, way))]
    front, back = ways[:8], ways[8:]
    rounds = ((front, 0), (front, 5), (back, 0), (back, 5), (ways, 11), (ways, 19), (ways, 28))
    return [spot(point, other, gap + more) for some, more in rounds for other in some]


def spots_along(start: Point, end: Point, way: Point, gap: float = 3.0) -> list[LabelPosition]:
    """List the spots beside a line: by its middle first, and toward `way` before the other side."""
    left = to_the_left(heading(start, end))
    sign = 1 if cosine(left, way) >= 0 else -1
    return [
        spot(part_way(start, end, share), (left[0] * sense, left[1] * sense), gap + more)
        for more in (0, 3)
        for shares in ((0.5, 0.42, 0.58), (0.33, 0.67, 0.25, 0.75))
        for sense in (sign, -sign)
        for share in shares
    ]


class Sheet:
    """A canvas on which the frame fits, at one scale. It knows what leaves each joint."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.frame, self.view = scene, scene.frame, scene.view
        room = _ROOM if self.view.is_plane else _ROOM_IN_SPACE
        xs, ys = zip(*(end for ends in self.view.ends.values() for end in ends), strict=True)
        spans = max(xs) - min(xs), max(ys) - min(ys)
        usual, largest = (
            min(size / span for size, span in zip(sizes, spans, strict=True) if span)
            for sizes in (room, _LARGE_ROOM)
        )
        mean = sum(math.dist(*ends) for ends in self.view.ends.values()) / len(self.view.ends)
        self.scale = min(max(usual, _MEMBER / mean), largest)
        self._middle, self._top = (max(xs) + min(xs)) / 2, max(ys)
        self.centre = WIDTH / 2, -spans[1] * self.scale / 2
        self.canvas = Canvas(spans[1] * self.scale)
        self.points = {name: self._placed(point) for name, point in self.view.points.items()}
        self.ends = {
            name: (self._placed(start), self._placed(end))
            for name, (start, end) in self.view.ends.items()
        }
        self.taken = defaultdict[Point, list[Point]](list)  # the ways in which things leave a spot
        for start, end in self.ends.values():
            self.taken[start].append(heading(start, end))
            self.taken[end].append(heading(end, start))
        self._waiting: list[_Waiting] = []

    def _placed(self, point: Point) -> Point:
        x, y = point
        return WIDTH / 2 + (x - self._middle) * self.scale, (y - self._top) * self.scale

    def along(self, member: FrameMember, s: float) -> Point:
        return part_way(*self.ends[member.name], float(s) / float(member.length))

    def at(self, place: FramePlace) -> Point:
        if place.point in self.points or place.member is None:
            return self.points[place.point or ""]
        start, end = self.ends[place.member]
        point = self.along(self.frame.members[place.member], place.s)
        self.taken[point] += [heading(start, end), heading(end, start)]
        return point

    def outward(self, point: Point) -> Point:
        return heading(self.centre, point)

    def crowding(self, point: Point, way: Point) -> float:
        """Return the cosine of the angle from a way to the nearest thing that leaves a point."""
        return max((cosine(way, other) for other in self.taken[point]), default=-1.0)

    def is_blocked(self, point: Point, way: Point) -> bool:
        """Tell whether an arrow that leaves a point would meet another joint or member."""
        if self.scene.is_crowded:
            return False
        start, tip, end = (moved(point, way, share * _AHEAD) for share in (0.2, 0.5, 1))
        return any(
            distance_to_line(joint, start, end) < 8 for joint in self.points.values()
        ) or any(
            distance_to_line(tip, *ends) < 12 < distance_to_line(point, *ends)
            for ends in self.ends.values()
        )

    def freest(self, point: Point, ways: Iterable[Point] = _COMPASS) -> Point:
        return min(ways, key=lambda way: round(self.crowding(point, way), 3))

    def write(
        self,
        text: str,
        spots: Sequence[LabelPosition],
        colour: str = INK,
        *,
        bold: bool = False,
        is_needed: bool = True,
        anchor: Point | None = None,
    ) -> None:
        """Keep a label for `finish`. One that is not needed is left out if it has no room.

        One that ends up far from its `anchor` gets a leader to it.
        """
        if text:
            self._waiting.append(_Waiting(text, spots, colour, bold, is_needed, anchor))

    def draw_members(self, colour: str = INK, weight: float = 1.0, but: Iterable[str] = ()) -> None:
        """Draw segments thick, and bars and rods thin."""
        left_out = set(but)
        weight *= 0.5 if self.scene.is_crowded else 1.0
        for name, member in self.frame.members.items():
            if name in left_out:
                continue
            width = 3.6 if member.segment.is_rigid else 2.2 if member.bends else 1.2
            if member.segment.spring:
                symbols.helix(self.canvas, *self.ends[name], 3.5, colour)
            else:
                self.canvas.line(self.ends[name], Pen(colour, width * weight), 6, "member")

    def draw_hinges(self) -> None:
        """Draw a ring on a joint that is all pinned, and else just inside each pinned end."""
        for name, point in self.points.items():
            pinned = [m for m in self.frame.meeting[name] if self.frame.is_hinged(m, name)]
            if len(pinned) == len(self.frame.meeting[name]):
                self.ring(point)
                continue
            for member in pinned:
                self.ring(self.inside(member, name, 4.5))

    def inside(self, member: FrameMember, point: str, distance: float) -> Point:
        """Return the spot on a member at a distance on the page from one of its ends."""
        start, end = self.ends[member.name][:: 1 if point == member.ends[0] else -1]
        return moved(start, heading(start, end), distance)

    def ring(self, point: Point) -> None:
        radius = 1.2 if self.scene.is_crowded else 2.5
        self.canvas.add(oval(*point, radius, radius, 16), Style(9, Pen(INK, 0.8), WHITE))
        x, y = point
        self.canvas.reserve((x - radius, y - radius, x + radius, y + radius))

    def name_points(self, colour: str = INK) -> None:
        """Name the joints; in a crowded frame, only the supports, where they have room."""
        is_crowded, held = self.scene.is_crowded, {s.point for s in self.frame.supports}
        for name, point in self.points.items():
            if not is_crowded or name in held:
                spots = spots_toward(point, self.freest(point), 5.0)
                self.write(name, spots, colour, bold=colour == INK, is_needed=not is_crowded)

    def finish(self) -> Canvas:
        """Write the labels in the order that they came, and draw the axes of a view in space."""
        for text, spots, colour, bold, is_needed, anchor in self._waiting:
            found = self.canvas.label(text, spots, colour, bold=bold)
            if found and anchor and math.dist(anchor, found[:2]) > _NEAR:
                self.canvas.line([anchor, found[:2]], Pen(colour, 0.4), 4)
            elif is_needed and not found:
                self.canvas.force_label(text, spots, colour, bold=bold)
        self._waiting.clear()
        if not self.view.is_plane:
            origin = 24.0, 2 * self.centre[1] + 8
            for name, axis in zip("xyz", (X, Y, Z), strict=True):
                way = self.view.way(axis)
                symbols.arrow(self.canvas, origin, moved(origin, way, 15), GREY, 0.5)
                self.canvas.label(name, [spot(origin, way, 17)], GREY, over_lines=True)
        self.canvas.top += 4
        self.canvas.bottom -= 2
        return self.canvas
