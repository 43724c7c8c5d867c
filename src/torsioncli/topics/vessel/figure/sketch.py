"""The vessel as it is set: its side and its cross-section, with the sizes and the loads."""

import math
from collections.abc import Sequence

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, Point, Style
from torsioncli.figures.palette import (
    BODY,
    CENTRE_LINE,
    DASHED,
    GREY,
    INK,
    LOAD,
    WHITE,
    Palette,
    Pen,
)
from torsioncli.messages import tr
from torsioncli.sections.outline import oval, rectangle
from torsioncli.topics.vessel.figure.data import Size, TypedData

_RADIUS = 46.0  # of the outside, in points
_LEAST_WALL, _LEAST_BORE = 4.0, 15.0
_MIDDLE = -70.0  # the height of the axis
_OUTLINE, _THIN = Pen(INK, 0.8), Pen(INK, 0.45)
_FAN = 48.0  # degrees on each side of the horizontal, over which the sizes are spread


def sketch(data: TypedData) -> Canvas:
    """Draw the problem with no trace of an answer."""
    vessel, canvas = data.vessel, Canvas(2 * -_MIDDLE)
    radii = _drawn_radii(data)
    has_side = not (vessel.is_sphere or vessel.is_compound)
    if has_side:
        _side(canvas, data, radii[0])
    _cross_section(canvas, data, radii, 330.0 if has_side else 185.0)
    return canvas


def layer_fills(count: int) -> list[str]:
    """Give each layer its colour, the same in every figure."""
    palette = Palette(by_case=False)
    return [palette.fill(str(index)) for index in range(count)] if count > 1 else [BODY]


def _drawn_radii(data: TypedData) -> list[float]:
    """Scale the faces, but keep the wall and the bore large enough to see."""
    vessel, count = data.vessel, len(data.vessel.layers)
    true = [
        float(r) / float(vessel.outer) for r in (vessel.inner, *(k.outer for k in vessel.layers))
    ]
    if not data.is_to_scale:
        first = 0.0 if not vessel.inner else 0.88 if vessel.is_thin else 0.5
        true = [first + (1 - first) * index / count for index in range(count + 1)]
    bore = min(max(true[0] * _RADIUS, _LEAST_BORE), _RADIUS - _LEAST_WALL) if true[0] else 0.0
    return [bore + (_RADIUS - bore) * (share - true[0]) / (1 - true[0]) for share in true]


def _polar(centre: Point, radius: float, degrees: float) -> Point:
    angle = math.radians(degrees)
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def _pressure_arrow(canvas: Canvas, away: Point, face: Point, pressure: float) -> None:
    symbols.arrow(canvas, *((away, face) if pressure > 0 else (face, away)), LOAD, 0.7)


def _cross_section(canvas: Canvas, data: TypedData, radii: Sequence[float], x: float) -> None:
    vessel, centre, bore = data.vessel, (x, _MIDDLE), radii[0]
    fills = [WHITE, *layer_fills(len(vessel.layers))]
    for index, (radius, fill) in enumerate(zip(radii[1:], fills[1:], strict=True)):
        outside, inside = (oval(*centre, r, r) for r in (radius, radii[index]))
        ring = [*outside, outside[0], inside[0], *inside[::-1]]
        canvas.add(ring, Style(2, None, fill))
        for circle in (outside, inside) if radii[index] else (outside,):
            canvas.add([*circle, circle[0]], Style(3, _OUTLINE))
    for degrees in range(15, 375, 30):
        if vessel.pressure and (bore > 24 or degrees % 90 == 45):
            away, face = (_polar(centre, r, degrees) for r in (bore - min(11, 0.55 * bore), bore))
            _pressure_arrow(canvas, away, face, vessel.pressure)
        if vessel.outer_pressure:
            away, face = (_polar(centre, r, degrees) for r in (_RADIUS + 11, _RADIUS))
            _pressure_arrow(canvas, away, face, vessel.outer_pressure)
    sizes = data.sizes()
    step = min(60.0, 2 * _FAN / max(len(sizes) - 1, 1))
    for index, size in enumerate(sizes):
        _dimension(canvas, size, centre, radii, step * ((len(sizes) - 1) / 2 - index))
    below = _MIDDLE - _RADIUS - (15 if vessel.outer_pressure else 6)
    lines = [(text, LOAD) for text in data.pressures()]
    lines += [(tr("Sphere"), GREY)] * vessel.is_sphere
    for index, (text, colour) in enumerate(lines):
        canvas.label(text, [(x, below - 11 * index, 0, -1)], colour, over_lines=True)
    for index, text in enumerate(data.layers()):
        y = _MIDDLE + 6.5 * (len(vessel.layers) - 1) - 13 * index
        canvas.solid(rectangle(0, y - 4, 10, y + 4), fills[index + 1], _THIN)
        canvas.label(text, [(14, y, 1, 0)], over_lines=True, room=x - _RADIUS - 28)


def _dimension(
    canvas: Canvas, size: Size, centre: Point, radii: Sequence[float], degrees: float
) -> None:
    """Draw a radius, a diameter or a thickness along one ray, with its text beside the figure."""
    whole = int(size.face)
    radius = radii[whole] if whole == size.face else (radii[whole] + radii[whole + 1]) / 2
    if whole != size.face:
        circle = oval(*centre, radius, radius)
        canvas.add([*circle, circle[0]], Style(3, Pen(GREY, 0.4, DASHED)))
    tip = _polar(centre, radius, degrees)
    if size.kind == "thickness":
        inner = radii[whole - 1]
        for start, face in ((max(inner - 9, 0.0), inner), (radius + 9, radius)):
            tail, head = _polar(centre, start, degrees), _polar(centre, face, degrees)
            if start != face:
                symbols.arrow(canvas, tail, head, INK, 0.45)
        tip = _polar(centre, inner, degrees)
    else:
        for turn in (0, 180) if size.kind == "diameter" else (0,):
            symbols.arrow(canvas, centre, _polar(centre, radius, degrees + turn), INK, 0.45)
    knee = _polar(centre, _RADIUS + 16, degrees)
    end = (centre[0] + _RADIUS + 20, knee[1])
    canvas.line([tip, knee, end], _THIN)
    canvas.label(size.text, [(end[0] + 2, end[1], 1, 0)], over_lines=True, room=468 - end[0])


def _side(canvas: Canvas, data: TypedData, drawn_bore: float) -> None:
    """Draw a cylinder cut along its axis."""
    vessel, left, right = data.vessel, 72.0, 192.0
    outer, bore = 0.7 * _RADIUS, 0.7 * drawn_bore
    head = 0.0
    if vessel.ends == "closed" and bore:
        head = 10.0 + outer - bore
        for radius, depth, fill, level in ((outer, head, BODY, 2), (bore, 10.0, WHITE, 3)):
            turns = [math.radians(degrees) for degrees in range(-90, 91, 10)]
            cap = [(depth * math.cos(turn), radius * math.sin(turn)) for turn in turns]
            outline = [(right + dx, _MIDDLE + dy) for dx, dy in cap]
            outline += [(left - dx, _MIDDLE - dy) for dx, dy in cap]
            canvas.add(outline, Style(level, _OUTLINE, fill))
    else:
        for low, high in ((bore, outer), (-outer, -bore)) if bore else ((-outer, outer),):
            canvas.solid(rectangle(left, _MIDDLE + low, right, _MIDDLE + high), BODY, _OUTLINE)
    for x, side in ((left, -1), (right, 1)):
        if vessel.ends == "held":
            symbols.wall(canvas, x, _MIDDLE, outer + 8, side)
        elif vessel.ends == "open":
            canvas.line([(x, _MIDDLE - bore), (x, _MIDDLE + bore)], _THIN)
        elif vessel.pressure:
            face = x + 10 * side
            _pressure_arrow(canvas, (face - 10 * side, _MIDDLE), (face, _MIDDLE), vessel.pressure)
    canvas.add([(left + 3, _MIDDLE), (right - 3, _MIDDLE)], Style(4, Pen(GREY, 0.4, CENTRE_LINE)))
    for x in range(int(left) + 10, int(right), 20):
        for up in (1, -1):
            for pressure, face, away in (
                (vessel.pressure, bore, bore - min(10, 0.7 * bore)),
                (vessel.outer_pressure, outer, outer + 10),
            ):
                if pressure:
                    _pressure_arrow(
                        canvas, (x, _MIDDLE + up * away), (x, _MIDDLE + up * face), pressure
                    )
    _carried(canvas, data, left - head, right + head)
    y = _MIDDLE - outer - (20 if vessel.outer_pressure else 10)
    if text := data.length():
        for end in (left, right):
            symbols.arrow(canvas, ((left + right) / 2, y), (end, y), INK, 0.45)
            canvas.line([(end, y - 3), (end, y + 7)], _THIN)
        canvas.label(text, [((left + right) / 2, y - 2, 0, -1)], over_lines=True)
        y -= 14
    canvas.label(data.ends_name(), [((left + right) / 2, y, 0, -1)], GREY, over_lines=True)


def _carried(canvas: Canvas, data: TypedData, left: float, right: float) -> None:
    """Draw each carried force on both ends. A torque is a vector with two heads."""
    vessel = data.vessel
    along = [
        (value, heads) for value, heads in ((vessel.axial_force, 1), (vessel.torque, 2)) if value
    ]
    for x, side in ((left, -1), (right, 1)):
        for index, (value, heads) in enumerate(along):
            near, far = ((x + side * (gap + 22 * index), _MIDDLE) for gap in (3, 22))
            symbols.arrow(canvas, *((near, far) if value > 0 else (far, near)), LOAD, 1.1, heads)
        if vessel.moment:  # a sagging moment turns the right end counter-clockwise
            turns = [side * math.copysign(1, vessel.moment) * a for a in range(-48, 49, 8)]
            arc = [_polar((x - side * 22, _MIDDLE), side * 36, turn) for turn in turns]
            canvas.line(arc[:-1], Pen(LOAD, 1.1), level=8)
            symbols.arrow(canvas, arc[-3], arc[-1], LOAD, 1.1)
    top = _MIDDLE + 0.7 * _RADIUS + (14 if vessel.outer_pressure else 5)
    if text := ",  ".join(data.carried(is_signed=False)):
        canvas.label(text, [((left + right) / 2, top, 0, 1)], LOAD, over_lines=True, room=260)
