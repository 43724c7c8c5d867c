"""The forces and couples on a frame, as arrows."""

import math
from collections import Counter

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Point, Style
from torsioncli.figures.palette import DASHED, LOAD, Pen
from torsioncli.mechanics.frame.structure import LineLoad, Load
from torsioncli.mechanics.frame.vectors import Vector, times
from torsioncli.numerics.polynomials import Polynomial, derivative, roots, value_at
from torsioncli.quantities import kinds
from torsioncli.topics.frame.figure.scene import Scene
from torsioncli.topics.frame.figure.sheet import Sheet, spot, spots_along, spots_toward
from torsioncli.topics.frame.figure.view import (
    cosine,
    heading,
    moved,
    opposite,
    part_way,
    to_the_left,
)

_ARROW, _BLOCK, _BETWEEN_ARROWS = 32.0, 17.0, 14.0  # in points
_IN_LINE = 0.95  # the cosine above which an arrow would hide behind something
_SAMPLES = 24
_FITTED = 1e-8  # the error of a polynomial that stands for a formula, relative to its peak


def draw_arrow(
    sheet: Sheet, point: Point, direction: Vector, text: str, colour: str, *, is_couple: bool
) -> Point:
    """Draw a force or a couple at a point, and return the way in which it leaves the point.

    A force pushes on the point, or pulls if that side is clearer. In space, a couple has two heads.
    """
    canvas, is_needed = sheet.canvas, not sheet.scene.is_crowded
    if is_couple and sheet.view.is_plane:
        symbols.couple(canvas, *point, 12, float(direction[2]), colour)
        way = sheet.freest(point)
        sheet.write(text, spots_toward(point, way, 15), colour, is_needed=is_needed)
        sheet.taken[point].append(way)
        return way
    way = sheet.view.way(direction)
    behind, ahead = sheet.crowding(point, opposite(way)), sheet.crowding(point, way)
    pulls = behind > 0.75 and ahead < behind - 0.01
    if ahead < 0.75 and sheet.is_blocked(point, opposite(way)):
        pulls = pulls or not sheet.is_blocked(point, way)
    out, near = way if pulls else opposite(way), moved(point, way, 3.0 if pulls else -3.0)
    if min(behind, ahead) > _IN_LINE:  # it goes beside what is in its line
        beside = sheet.freest(point, (to_the_left(way), opposite(to_the_left(way))))
        in_line = sum(cosine(out, other) > _IN_LINE for other in sheet.taken[point])
        near = moved(near, beside, 6.0 * min(in_line, 2))
    far = moved(near, out, _ARROW if is_needed else _ARROW / 2)
    tail, tip = (near, far) if pulls else (far, near)
    symbols.arrow(canvas, tail, tip, colour, 1.3 if is_needed else 0.7, heads=1 + is_couple)
    sheet.taken[point].append(out)
    sheet.write(text, spots_toward(far, out), colour, is_needed=is_needed, anchor=far)
    return out


def load_text(scene: Scene, load: Load) -> str:
    """Write a load's size. In space, a skew one has its components."""
    kind = {"force": kinds.FORCE, "couple": kinds.MOMENT, "torque": kinds.TORQUE}[load.kind]
    if scene.view.is_plane or load.kind == "torque" or sum(map(bool, load.direction)) == 1:
        return scene.show(abs(load.value), kind)
    parts = "; ".join(scene.bare(part, kind) or "…" for part in load.vector)
    return f"{scene.show(abs(load.value), kind)} ({parts})"


def draw_loads(sheet: Sheet) -> None:
    """Draw every load but the frame's own weight."""
    _draw_line_loads(sheet)
    for load in sheet.frame.loads:
        if load.weight_of is None and load.value:
            point, text = sheet.at(load.place), load_text(sheet.scene, load)
            if not sheet.view.is_plane and load.place.point is None:
                text += f", {sheet.scene.place_name(load.place)}"
            direction = times(load.direction, math.copysign(1, load.value))
            out = draw_arrow(sheet, point, direction, text, LOAD, is_couple=load.kind != "force")
            if sheet.view.is_plane and direction[0] and direction[1]:
                _draw_slope(sheet, point, out, sheet.scene.angle(direction[1], direction[0]))


def _draw_slope(sheet: Sheet, point: Point, out: Point, angle: str) -> None:
    """Give the angle between a slanting force and the horizontal."""
    if angle and not sheet.scene.is_crowded:
        level = math.copysign(1, out[0]), 0.0
        sheet.canvas.line([point, moved(point, level, 26)], Pen(LOAD, 0.4, DASHED))
        way = heading((0.0, 0.0), moved(level, out, 1))
        sheet.write(angle, [spot(point, way, gap) for gap in (12, 17, 23, 30, 38)], LOAD)


def intensity(load: LineLoad) -> Polynomial:
    """Return a distributed load as a polynomial in the distance from where it starts."""
    if load.curve or load.value_end is None:
        return load.curve or (load.value,)
    return load.value, (load.value_end - load.value) / (load.end - load.start)


def key_values(load: LineLoad) -> list[tuple[float, float]]:
    """List a load's values at its ends and peaks, each after its share of the loaded length."""
    law, length = intensity(load), load.end - load.start
    if len(law) == 1:
        return [(0.5, law[0])]
    places = (0.0, *roots(derivative(law), length), length)
    values = [(float(s) / float(length), value_at(law, s)) for s in places]
    least = _FITTED * max(abs(float(value)) for _, value in values)
    return [(share, value if abs(float(value)) > least else 0.0) for share, value in values]


def line_load_text(scene: Scene, load: LineLoad, value: float) -> str:
    return scene.show(abs(value), kinds.LINE_FORCE if load.kind == "force" else kinds.LINE_TORQUE)


def _draw_line_loads(sheet: Sheet) -> None:
    loads = [load for load in sheet.frame.line_loads if load.entry is not None]
    peaks = [max(abs(float(value)) for _, value in key_values(load)) for load in loads]
    parts, drawn = Counter((load.kind, load.entry) for load in loads), Counter[object]()
    of_entry: dict[object, float] = {}
    for load, peak in zip(loads, peaks, strict=True):
        of_entry[load.kind, load.entry] = max(of_entry.get((load.kind, load.entry), 0.0), peak)
    below: dict[str, list[tuple[LineLoad, Point]]] = {}
    written = set[tuple[str, int, int]]()
    for load, peak in zip(loads, peaks, strict=True):
        if not peak:
            continue
        entry = load.kind, load.entry
        # One scale for all would give away, in a sketch, how a sought load compares with the rest.
        block = _Block(sheet, load, of_entry[entry])
        others = below.setdefault(load.member, [])
        block.lift += (_BLOCK + 13) * sum(
            other.start < load.end and load.start < other.end and cosine(out, block.out) > 0.5
            for other, out in others
        )
        others.append((load, block.out))
        block.draw()
        drawn[entry] += 1
        for share, value in key_values(load):
            text, (x, y) = line_load_text(sheet.scene, load, value), block.top(share)
            is_repeat = len(intensity(load)) == 1 and drawn[entry] != (parts[entry] + 1) // 2
            if value and not is_repeat and (text, round(x), round(y)) not in written:
                written.add((text, round(x), round(y)))
                block.label(text, share)


class _Block:
    """A distributed load: its intensity over its length, filled with arrows."""

    def __init__(self, sheet: Sheet, load: LineLoad, peak: float) -> None:
        self.sheet, self.load, member = sheet, load, sheet.frame.members[load.member]
        self.height = _BLOCK / (2 if sheet.scene.is_crowded else 1)
        law, length = tuple(map(float, intensity(load))), float(load.end) - float(load.start)
        self.shares = [i / _SAMPLES for i in range(_SAMPLES + 1)] if len(law) > 1 else [0.0, 1.0]
        self._law, self._length, self._peak = law, length, peak
        self.start, self.end = sheet.along(member, load.start), sheet.along(member, load.end)
        self.way, self.lift = sheet.view.way(load.direction), 2.5
        axis = heading(self.start, self.end)
        self.is_lengthwise = abs(cosine(axis, self.way)) > _IN_LINE
        sign = math.copysign(1, max(map(self.size, self.shares), key=abs))
        self.out = moved((0.0, 0.0), self.way, -sign)
        if self.is_lengthwise:
            self.out = max(to_the_left(axis), opposite(to_the_left(axis)), key=lambda way: way[1])
        elif load.is_projected and sheet.view.is_plane:  # it stands on the projection
            rise = cosine(moved(self.end, self.start, -1), self.out)
            self.start = moved(self.start, self.out, max(rise, 0.0))
            self.end = moved(self.end, self.out, max(-rise, 0.0))

    def size(self, share: float) -> float:
        """Return the signed intensity at a share of its length, over the peak."""
        return value_at(self._law, share * self._length) / self._peak

    def base(self, share: float) -> Point:
        return moved(part_way(self.start, self.end, share), self.out, self.lift)

    def top(self, share: float) -> Point:
        return moved(self.base(share), self.out, self.height * abs(self.size(share)))

    def draw(self) -> None:
        canvas = self.sheet.canvas
        outline = [self.base(0), *map(self.top, self.shares), self.base(1)]
        canvas.add(outline, Style(1, None, LOAD, 0.1))
        canvas.line([*outline, outline[0]], Pen(LOAD, 0.6))
        for share in (i / _SAMPLES for i in range(_SAMPLES)):  # labels keep out of it
            x, y = part_way(self.base(share), self.top(share), 0.5)
            canvas.reserve((x - 1, y - 1, x + 1, y + 1))
        pitch = _BETWEEN_ARROWS * (1.7 if self.is_lengthwise else 1)
        count = max(round(math.dist(self.start, self.end) / pitch), 1)
        for index in range(count + (not self.is_lengthwise)):
            share = (index + 0.5 * self.is_lengthwise) / count
            size, ends = self.size(share), (self.top(share), self.base(share))
            if abs(size) < 0.3:
                continue
            if self.is_lengthwise:
                middle = part_way(*ends, 0.5)
                ends = moved(middle, self.way, -8), moved(middle, self.way, 8)
            tail, tip = ends if cosine(heading(*ends), self.way) * size > 0 else ends[::-1]
            symbols.arrow(canvas, tail, tip, LOAD, 0.6, heads=1 + (self.load.kind == "torque"))
        for share in (0, 1):
            if math.dist(self.base(share), point := part_way(self.start, self.end, share)) < 4:
                self.sheet.taken[point].append(heading(point, self.top(0.2 + 0.6 * share)))

    def label(self, text: str, share: float) -> None:
        spots = spots_toward(self.top(share), self.out)
        if len(self.shares) == 2:
            spots = spots_along(self.top(0), self.top(1), self.out)[:3] + spots
        anchor = None if len(self.shares) == 2 else self.top(share)
        self.sheet.write(
            text, spots, LOAD, is_needed=not self.sheet.scene.is_crowded, anchor=anchor
        )
