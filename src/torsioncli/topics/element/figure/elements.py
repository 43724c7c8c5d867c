"""The element with its arrows, in the plane and in space; a strained element; a rosette."""

import math
from collections.abc import Mapping, Sequence

from torsioncli.figures import symbols
from torsioncli.figures.canvas import SIZE, Canvas, Point, Style, around
from torsioncli.figures.mohr import Square
from torsioncli.figures.palette import BODY, DASHED, GREY, INK, LOAD, WHITE, Pen, tint
from torsioncli.sections.outline import rectangle
from torsioncli.stress.tensor import NORMALS, Tensor, Vector

HALF = 21.0
REACH = HALF + 40  # from an element's centre to beyond its labels
_CUBE = 34.0  # half of its side
_TOWARD_READER = (-0.46, -0.36)  # where a unit along z is drawn
_LARGEST_DISTORTION = 0.22


def caption(canvas: Canvas, x: float, y: float, text: str) -> None:
    canvas.label(
        text, [(x, y - drop, 0, -1) for drop in (0, 9, 18)], GREY, SIZE - 0.5, over_lines=True
    )


def arc(
    canvas: Canvas, centre: Point, radius: float, start: float, turn: float, colour: str
) -> Point:
    """Draw an angle from `start`, with an arrow if there is room. Return its middle."""
    angles = [start + turn * step / 24 for step in range(25)]
    points = [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]
    canvas.line(points, Pen(colour, 0.6))
    if (length := abs(turn) * radius) > 6:
        symbols.arrow(canvas, points[-1 - math.ceil(24 * 4 / length)], points[-1], colour, 0.5)
    return points[12]


def draw_element(
    canvas: Canvas, centre: Point, angle: float, stress: Tensor, labels: Mapping[str, str]
) -> None:
    """Draw the components of `stress` that have a label, on an element turned by `angle`."""
    square = Square(canvas, centre, angle, HALF)
    square.draw()
    corners = [square.at(corner) for corner in rectangle(-HALF, -HALF, HALF, HALF)]
    canvas.line([*corners, corners[0]], Pen(INK, 0.8), level=3)  # that labels keep off
    is_sheared = "xy" in labels and bool(stress.xy)
    if is_sheared:
        square.shear_arrows(stress.xy)
    ends = {
        name: square.normal_arrows(quarter, stress[quarter], is_sheared=is_sheared)
        for quarter, name in enumerate("xy")
        if name in labels and stress[quarter]
    }
    if angle:
        canvas.add([centre, square.at((HALF, 0))], Style(4, Pen(GREY, 0.4)))
        arc(canvas, centre, HALF - 6, 0.0, angle, GREY)
    for name, (x, y) in ends.items():
        up = 1 if y >= centre[1] - 1 else -1
        canvas.force_label(labels[name], around(x, y, up, gap=4), LOAD)
    if is_sheared:
        corners = [square.at((HALF + 4, HALF + 4), quarter * math.pi / 2) for quarter in range(4)]
        spots = [
            (x, y, 1 if x >= centre[0] else -1, 1 if y >= centre[1] else -1) for x, y in corners
        ]
        canvas.force_label(labels["xy"], spots, LOAD)


def draw_strained(canvas: Canvas, centre: Point, strain: Tensor) -> None:
    """Draw a square before and after the strain, which is much enlarged."""
    scale = _LARGEST_DISTORTION / (max(map(abs, (strain.x, strain.y, 2 * strain.xy))) or 1)
    x, y, xy = (float(part) * scale for part in (strain.x, strain.y, strain.xy))
    left, low = centre[0] - 1.4 * HALF, centre[1] - 1.4 * HALF
    corners = rectangle(0, 0, 2.6 * HALF, 2.6 * HALF)
    after = [(left + u * (1 + x) + v * xy, low + u * xy + v * (1 + y)) for u, v in corners]
    before = [(left + u, low + v) for u, v in corners]
    canvas.solid(after, BODY, Pen(LOAD, 1.0))
    canvas.line([*before, before[0]], Pen(GREY, 0.6, DASHED))


def draw_rosette(canvas: Canvas, centre: Point, gauges: Sequence[tuple[float, str]]) -> None:
    """Draw each gauge at its angle, with its label."""
    x, y = centre
    for name, tip in (("x", (x + 62, y)), ("y", (x, y + 62))):
        symbols.arrow(canvas, centre, tip, GREY, 0.4)
        canvas.label(name, around(*tip, -1 if name == "x" else 1, 1), GREY)
    frames = [Square(canvas, centre, float(angle)) for angle, _ in gauges]
    for frame in frames:
        canvas.line([centre, frame.at((16, 0))], Pen(INK, 0.5))
        backing = [frame.at(corner) for corner in rectangle(16, -5, 46, 5)]
        canvas.add(backing, Style(9, Pen(INK, 0.8), WHITE))
        grid = [(u, v) for i, v in enumerate((-3, -1, 1, 3)) for u in (19, 43)[:: (-1) ** i]]
        canvas.line(list(map(frame.at, grid)), Pen(LOAD, 0.6), level=10)
    for frame, (_, text) in zip(frames, gauges, strict=True):
        end = frame.at((50, 0))
        lean = round(math.cos(frame.angle) * 1.4)
        canvas.force_label(text, around(*end, 1 if end[1] >= y - 1 else -1, lean, gap=4), LOAD)


def draw_cube(
    canvas: Canvas,
    centre: Point,
    stress: Tensor,
    labels: Mapping[str, str],
    axes: Sequence[str] = NORMALS,
) -> None:
    """Draw the components that have a label on the three faces that are seen."""

    def at(*terms: tuple[int, float]) -> Point:
        """Return where a sum of steps, each along an axis and in half sides, is drawn."""
        x, y, z = (_CUBE * sum(step for axis, step in terms if axis == i) for i in range(3))
        return centre[0] + x + z * _TOWARD_READER[0], centre[1] + y + z * _TOWARD_READER[1]

    written: list[tuple[str, Point, int]] = []
    for face, shade in enumerate((1.0, 0.4, 0.7)):
        first, second = (axis for axis in range(3) if axis != face)
        corners = [at((face, 1), (first, u), (second, v)) for u, v in rectangle(-1, -1, 1, 1)]
        canvas.add(corners, Style(3, Pen(INK, 0.8), tint(BODY, shade)))
        canvas.line([*corners, corners[0]], Pen(INK, 0.8), level=3)
        row: Vector = stress.rows[face]
        if row[face] and NORMALS[face] in labels:
            ends = at((face, 1)), at((face, 3.5 if face == 2 else 2.2))
            tail, tip = ends if row[face] > 0 else ends[::-1]
            symbols.arrow(canvas, tail, tip, LOAD, 1.1)
            written.append((labels[NORMALS[face]], ends[1], -1 if face == 2 else 1))
        for axis in (first, second):
            pair = "".join(sorted(NORMALS[face] + NORMALS[axis]))
            if row[axis] and pair in labels:
                tip = at((face, 1), (axis, math.copysign(0.9 if axis == 2 else 0.7, row[axis])))
                symbols.arrow(canvas, at((face, 1)), tip, LOAD, 0.6)
    for text, end, up in written:
        canvas.force_label(text, around(*end, up, 1 if end[0] > centre[0] + 1 else 0), LOAD)
    shears = [text for pair, text in labels.items() if len(pair) == 2 and stress.component(pair)]
    for line, text in enumerate(shears):
        spot = (centre[0] + 1.2 * _CUBE, centre[1] - 1.05 * _CUBE - 10.5 * line, 1, -1)
        canvas.force_label(text, [spot], LOAD)
    x, y = centre[0] - 2.5 * _CUBE, centre[1] + 1.3 * _CUBE
    symbols.axes(canvas, x, y, axes[1], axes[0])
    symbols.arrow(canvas, (x, y), (x - 9, y - 7), GREY, 0.5)
    canvas.label(axes[2], [(x - 10, y - 8, -1, 0)], GREY, over_lines=True)
