"""A joint as books draw it: the plate with its load, and the forces on its fasteners or welds."""

import math
from itertools import pairwise

from torsioncli.figures import symbols
from torsioncli.figures.canvas import (
    SIZE,
    WIDTH,
    Canvas,
    LabelPosition,
    Point,
    Style,
    around,
    legend,
    paragraph,
)
from torsioncli.figures.palette import BODY, DASHED, GEAR, GREY, INK, LOAD, WHITE, Palette, Pen
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.sections.outline import oval, rectangle
from torsioncli.topics.joint.figure.scene import Scene

# Sizes on the page, in points.
_ROOM = (270.0, 125.0)  # the width and height that the fasteners or welds may take
_SCHEMATIC_ROOM = (170.0, 100.0)
_SCHEMATIC_PITCH = 38.0  # the largest scale of a joint whose file gives no coordinates
_MARGIN = 17.0  # of the plate round its fasteners
_ARROW = 42.0  # the length of the load's arrow
_MOST_LABELLED = 16
_EDGE, _THIN, _WELD = Pen(INK, 0.8), Pen(GREY, 0.4), Pen(INK, 3.2)
_DIRECT, _TURNING = (Palette(by_case=False).nth(index) for index in (0, 1))


class _Plan:
    """A canvas on which some points of a joint fit, at one scale along x and y."""

    def __init__(self, scene: Scene, points: list[Point], room: Point = _ROOM) -> None:
        self.scene, self.canvas = scene, Canvas(room[1] + 40)
        xs, ys = zip(*points, strict=True)
        spans = max(xs) - min(xs), max(ys) - min(ys)
        fits = [size / span for size, span in zip(room, spans, strict=True) if span]
        self.scale = min([*fits, _SCHEMATIC_PITCH] if scene.is_schematic else fits or [1000.0])
        self._middle, self._top = (max(xs) + min(xs)) / 2, max(ys)

    def __call__(self, point: Point) -> Point:
        """Return the place on the canvas of a point of the joint."""
        x, y = point
        return WIDTH / 2 + (x - self._middle) * self.scale, (y - self._top) * self.scale

    def box(self, points: list[Point], margin: float) -> tuple[float, float, float, float]:
        xs, ys = zip(*map(self, points), strict=True)
        return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin

    def draw_parts(self) -> None:
        """Draw the fasteners or the welds."""
        scene, canvas = self.scene, self.canvas
        centres = [self(point) for point in scene.fasteners]
        gaps = [math.dist(one, other) for one in centres for other in centres if one != other]
        radius = max(min([5.5, *(gap / 2.6 for gap in gaps)]), 1.0)
        for x, y in centres:
            canvas.solid(oval(x, y, radius, radius, 24), WHITE, _EDGE, level=6)
        for ends in scene.welds:
            canvas.line([self(end) for end in ends], _WELD, level=6)

    def number_parts(self) -> None:
        scene = self.scene
        middles = [((x0 + x1) / 2, (y0 + y1) / 2) for (x0, y0), (x1, y1) in scene.welds]
        parts = scene.fasteners or middles
        for number, point in enumerate(parts if 1 < len(parts) <= _MOST_LABELLED else [], 1):
            self.canvas.label(str(number), around(*self(point), lean=-1, gap=5), GREY, SIZE - 1)


def draw_joint(scene: Scene) -> list[Canvas]:
    """Draw the problem as it is set."""
    strips = [_schematic(scene)] if scene.is_schematic else [_to_scale(scene)]
    if scene.is_schematic and scene.joint.fasteners:
        strips.append(_side_view(scene))
    strips[0].top += 4
    strips[-1].bottom -= 4
    return [*strips, paragraph(scene.description())]


def _to_scale(scene: Scene) -> Canvas:
    """Draw the plate with its load and its dimensions, where the file gives coordinates."""
    plan = _Plan(scene, [*scene.points, scene.at])
    canvas, joint = plan.canvas, scene.joint
    left, bottom, right, top = plan.box(
        [*scene.points, scene.at], _MARGIN if scene.fasteners else 0
    )
    if scene.welds:  # the plate ends at its welds, unless they are all in one line with the force
        left, right = (left - _MARGIN, right + _MARGIN) if right - left < 1 else (left, right)
        bottom -= 2 * _MARGIN * (top - bottom < 1)
    corners = rectangle(left, bottom, right, top)
    canvas.add(corners, Style(1, None, BODY))
    canvas.line([*corners, corners[0]], _EDGE, level=2)
    plan.draw_parts()
    if joint.force:
        (x, y), (dx, dy) = plan(scene.at), scene.direction
        tip = x + _ARROW * dx, y + _ARROW * dy
        symbols.dot(canvas, x, y, LOAD)
        symbols.arrow(canvas, (x, y), tip, LOAD, 1.6)
        canvas.force_label(scene.force, _beyond(tip, (dx, dy)), LOAD)
        if dx and dy and not any(map(scene.is_shown_as_typed, scene.keys.along or ())):
            _draw_slope(plan, (x, y), (dx, dy))
    if joint.couple:
        x, y = (left + right) / 2, top + 6
        symbols.couple(canvas, x, y, 12, joint.couple, LOAD)
        canvas.force_label(scene.couple, around(x, y + 14), LOAD)
    plan.number_parts()
    _draw_dimensions(plan, 0, min(bottom, canvas.bottom) - 12, bottom)
    # The dimensions along y stand clear of the arrow, and of its label if it points left.
    arrow_end = plan(scene.at)[0] + _ARROW * scene.direction[0] - 40 * (scene.direction[0] < 0)
    _draw_dimensions(plan, 1, min(left, arrow_end) - 14, left)
    symbols.axes(canvas, 12, bottom, "y")
    return canvas


def _draw_slope(plan: _Plan, tail: Point, direction: Point) -> None:
    """Give the angle between a slanting force and the x axis."""
    (x, y), (dx, dy) = tail, direction
    side = 1 if dx > 0 else -1
    plan.canvas.line([(x, y), (x + 30 * side, y)], Pen(LOAD, 0.4, DASHED))
    text = plan.scene.in_numbers.number(math.degrees(math.atan(abs(dy / dx)))) + "°"
    spots = [
        (x + gap * side, y + math.copysign(2, dy), side, 1 if dy > 0 else -1)
        for gap in (14, 22, 32)
    ]
    plan.canvas.label(text, spots, LOAD, SIZE - 1)


def _draw_dimensions(plan: _Plan, axis: int, line: float, edge: float) -> None:
    """Dimension from each coordinate to the next; or, if any is in letters, write them all.

    `axis` is 0 for x and 1 for y. Across it, the dimension line is at `line`, and the plate ends
    at `edge`.
    """
    scene, canvas = plan.scene, plan.canvas
    stations = scene.stations(axis)

    def place(along: float, across: float) -> Point:
        return (across, along) if axis else (along, across)

    def write(text: str, along: float) -> None:
        spots: list[LabelPosition] = [
            (*place(along, line - 3 - 10 * row), -axis, axis - 1) for row in (0, 1)
        ]
        canvas.label(text, spots, INK, SIZE - 0.5, over_lines=True)

    if not 1 < len(stations) <= _MOST_LABELLED:
        return
    marks = [plan((station.value, station.value))[axis] for station in stations]
    canvas.line([place(marks[0], line), place(marks[-1], line)], _THIN)
    for mark in marks:
        canvas.add([place(mark, edge - 2), place(mark, line - 2)], Style(0, _THIN))
        canvas.line([place(mark - 2, line - 2), place(mark + 2, line + 2)], _EDGE)
    if any(station.text for station in stations):
        for station, mark in zip(stations, marks, strict=True):
            text = station.text or scene.in_numbers.show(station.value, kinds.SIZE)
            write(f"{'xy'[axis]} = {text}", mark)
        return
    for (one, start), (other, end) in pairwise(zip(stations, marks, strict=True)):
        write(scene.in_numbers.show(other.value - one.value, kinds.SIZE), (start + end) / 2)


def _schematic(scene: Scene) -> Canvas:
    """Draw two plates that overlap, pulled apart."""
    plan = _Plan(scene, scene.points, _SCHEMATIC_ROOM)
    canvas = plan.canvas
    left, bottom, right, top = plan.box(scene.points, _MARGIN if scene.fasteners else 0)
    right = max(right, left + 40)
    rim, middle = 4 if scene.fasteners else 16, (top + bottom) / 2
    canvas.add(rectangle(left - 45, bottom - rim, right, top + rim), Style(1, _EDGE, GEAR))
    canvas.add(rectangle(left, bottom, right + 45, top), Style(2, _EDGE, BODY))
    plan.draw_parts()
    for x, side in ((right + 45, 1), (left - 45, -1)):
        symbols.arrow(canvas, (x, middle), (x + side * _ARROW, middle), LOAD, 1.6)
        canvas.force_label(scene.force, [(x + side * 6, middle + 5, side, 1)], LOAD)
    for index, (start, end) in enumerate(scene.welds[:_MOST_LABELLED]):
        x, y = plan(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2))
        up = 1 if y >= middle else -1
        spot: LabelPosition = (x + 5, y, 1, 0) if start[0] == end[0] else (x, y + 3 * up, 0, up)
        number = f"({index + 1}) " * (len(scene.welds) > 1)
        canvas.label(number + scene.weld_length(index), [spot], over_lines=True)
    return canvas


def _side_view(scene: Scene) -> Canvas:
    """Draw the plates edge on, so that the shear planes show."""
    assert scene.joint.fasteners is not None
    plan = _Plan(scene, scene.points, _SCHEMATIC_ROOM)
    canvas, depth = plan.canvas, 7.0
    left, _, right, _ = plan.box(scene.points, _MARGIN)
    right = max(right, left + 40)
    layers = min(round(scene.joint.fasteners.shear_planes), 6) + 1
    for layer in range(layers):
        # The plates alternate. In a lap joint, the top one is pulled right, as in the plan.
        is_pulled_right = layer % 2 != (layers == 2)
        ends = (left, right + 45) if is_pulled_right else (left - 45, right)
        corners = rectangle(ends[0], -depth * (layer + 1), ends[1], -depth * layer)
        canvas.add(corners, Style(1, _EDGE, BODY if is_pulled_right else GEAR))
    for x in {plan(point)[0] for point in scene.fasteners}:
        canvas.add(rectangle(x - 3, -depth * layers, x + 3, 0), Style(3, _EDGE, WHITE))
        for y in (0.0, -depth * layers - 3):
            canvas.add(rectangle(x - 5.5, y, x + 5.5, y + 3), Style(3, _EDGE, WHITE))
    canvas.top += 8
    return canvas


def draw_shares(scene: Scene, *, has_title: bool = True) -> list[Canvas]:
    """Draw the direct share, the moment's share and their sum, at each fastener or weld's end."""
    joint, shares = scene.joint, scene.shares()
    if joint.welds and not joint.moment:  # the stress is the same everywhere
        return [paragraph(scene.stresses())] if has_title else []
    plan = _Plan(scene, scene.points, (250.0, 130.0))
    canvas = plan.canvas
    plan.draw_parts()
    sizes = (math.hypot(*v) for _, s in shares for v in (s.direct, s.turning, s.vector))
    scale = (24.0 if scene.is_schematic else 46.0) / (max(sizes) or 1.0)
    tips = []
    for point, share in shares:
        x, y = tail = plan(point)
        arrows = (
            [(share.direct, _DIRECT, 0.6), (share.turning, _TURNING, 0.6)] if joint.moment else []
        )
        weight = 1.7 if joint.moment and joint.is_among_worst(share) else 1.1
        for (dx, dy), colour, width in [*arrows, (share.vector, LOAD, weight)]:
            tip = x + scale * float(dx), y + scale * float(dy)
            if math.dist(tail, tip) > 1:
                symbols.arrow(canvas, tail, tip, colour, width)
        tips.append(tip)  # of the resultant, which is drawn last
        if joint.moment and len(shares) <= _MOST_LABELLED:
            canvas.add([plan(scene.centroid), tail], Style(0, Pen(GREY, 0.4, DASHED)))
    if joint.moment:
        _draw_centroid(canvas, plan(scene.centroid))
        _label_shares(plan, tips)
    if not scene.is_schematic:
        plan.number_parts()
    canvas.top, canvas.bottom = canvas.top + 6, canvas.bottom - 4
    title = tr("Forces on the fasteners") if joint.fasteners else tr("Stress in the welds")
    heading = paragraph(title, SIZE + 0.5, INK, bold=True)
    heading.top += 8
    strips = [canvas, *_legend(scene), paragraph(scene.stresses())]
    return [heading, *strips] if has_title else strips


def _draw_centroid(canvas: Canvas, centre: Point) -> None:
    x, y = centre
    canvas.line([(x - 4, y), (x + 4, y)], _EDGE, level=7)
    canvas.line([(x, y - 4), (x, y + 4)], _EDGE, level=7)
    canvas.force_label("G", around(x, y, lean=1, gap=3))


def _label_shares(plan: _Plan, tips: list[Point]) -> None:
    """Write the worst first, in bold. Welds that meet share a label."""
    scene, written = plan.scene, set[Point]()
    pairs = sorted(zip(scene.shares(), tips, strict=True), key=lambda pair: -pair[0][1].resultant)
    for (point, share), tip in pairs[: _MOST_LABELLED if len(pairs) <= _MOST_LABELLED else 1]:
        text, is_worst = (
            scene.result(share.resultant, scene.kind),
            scene.joint.is_among_worst(share),
        )
        if is_worst and scene.welds:
            ring = oval(*plan(point), 5, 5, 24)
            plan.canvas.add([*ring, ring[0]], Style(9, Pen(LOAD, 1.0)))
        if text and point not in written:
            written.add(point)
            spots = _beyond(tip, (float(share.vector[0]), float(share.vector[1])))
            plan.canvas.force_label(text, spots, LOAD, bold=is_worst)


def _legend(scene: Scene) -> list[Canvas]:
    """Say what each colour of arrow is; or, with no moment, what each fastener takes."""
    joint = scene.joint
    if not joint.moment:
        each = joint.fasteners and scene.result(joint.worst.resultant, scene.kind)
        return [paragraph(tr("Each fastener takes {force}.", force=each))] if each else []
    canvas = Canvas()
    moment = maybe(joint.moment) and scene.result(abs(joint.moment), kinds.MOMENT)
    entries = [
        (tr("direct share of the force"), Pen(_DIRECT, 0.8)),
        (tr("from the moment about G") + (f", {moment}" if moment else ""), Pen(_TURNING, 0.8)),
        (tr("resultant"), Pen(LOAD, 1.5)),
    ]
    legend(canvas, entries, 0, 0)
    return [canvas]


def _beyond(tip: Point, direction: Point) -> list[LabelPosition]:
    """List the spots for the label of an arrow, the first being past its tip."""
    (x, y), length = tip, math.hypot(*direction) or 1.0
    side, up = (round(1.2 * part / length) for part in direction)
    return [(x + 3 * side, y + 3 * up, side, up), *around(x, y, up or 1, side)]
