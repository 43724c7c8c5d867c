"""A stressed element, the same turned to its principal directions, and Mohr's circle."""

import math

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, Point, Scale, Spot, Style, around
from torsioncli.figures.palette import BODY, CENTRE_LINE, GREY, INK, LOAD, Palette, Pen
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.outline import oval, rectangle
from torsioncli.sections.stress import State
from torsioncli.topics.member.figure.diagrams.draw_diagram import TICK_SIZE

_RADIUS = 48.0
_LEVEL = -58.0
_CIRCLE = 378.0  # where the centres are
_ELEMENT, _TURNED = 56.0, 196.0
_HALF, _ARROW = 16.0, 17.0


def draw_mohr(canvas: Canvas, state: State, display: Display, palette: Palette) -> None:
    """τ is drawn upward on the +x face, and downward in the circle, so that both turn alike."""

    def named(symbol: str, stress: float) -> str:
        return f"{symbol} = {display.bare(stress, kinds.STRESS)}"

    (first, second), angle = state.principal, float(state.principal_angle)
    _element(canvas, _ELEMENT, 0.0, [(state.sigma, named("σ", state.sigma))])
    for turn in (0, math.pi) if state.tau else ():
        for tail, tip in (((19.5, -11), (19.5, 11)), ((-11, 19.5), (11, 19.5))):
            ends = (_turned(_ELEMENT, turn, point) for point in (tail, tip))
            symbols.arrow(canvas, next(ends), next(ends), LOAD, 0.8)
    if state.tau:
        canvas.force_label(named("τ", state.tau), around(_ELEMENT, _LEVEL + 22), LOAD)
    _element(canvas, _TURNED, angle, [(first, named("σ₁", first)), (second, named("σ₂", second))])
    turned = tr("turned by {angle}°", angle=display.number(math.degrees(angle)))
    for x, text in ((_ELEMENT, tr("along the axis")), (_TURNED, turned)):
        canvas.label(text, [(x, _LEVEL - _RADIUS - 2, 0, -1)], GREY, TICK_SIZE, over_lines=True)

    across = Scale(second, first, _CIRCLE - _RADIUS, _CIRCLE + _RADIUS)
    colour, drop = palette.colour(""), across(state.tau) - across(0)
    circle = oval(_CIRCLE, _LEVEL, _RADIUS, _RADIUS)
    canvas.add(circle, Style(1, None, colour, 0.1))
    canvas.line([*circle, circle[0]], Pen(colour, 1.4), name="mohr")
    right, low = _CIRCLE + _RADIUS + 14, _LEVEL - _RADIUS - 8
    symbols.arrow(canvas, (_CIRCLE - _RADIUS - 8, _LEVEL), (right, _LEVEL), INK, 0.6)
    symbols.arrow(canvas, (across(0), _LEVEL + _RADIUS), (across(0), low), INK, 0.6)
    canvas.label("σ", [(right + 2, _LEVEL, 1, 0)])
    canvas.label("τ", [(across(0) - 4, low + 2, -1, 0)], over_lines=True)
    faces = [(across(state.sigma), _LEVEL - drop), (across(0), _LEVEL + drop)]
    canvas.line(faces, Pen(colour, 0.7))
    marks: list[tuple[Point, str, int, int]] = [
        ((across(first), _LEVEL), display.bare(first, kinds.STRESS), 1, 1),
        ((across(second), _LEVEL), display.bare(second, kinds.STRESS), 1, -1),
        ((_CIRCLE, _LEVEL + _RADIUS), named("τmax", (first - second) / 2), 1, 0),
        (faces[0], "x", -1, -1 if state.sigma < 0 else 1),
    ]
    for (x, y), text, up, lean in marks:
        symbols.dot(canvas, x, y, colour)
        canvas.force_label(text, around(x, y, up, lean, gap=3), colour, bold=y == _LEVEL)
    symbols.dot(canvas, *faces[1], colour)


def _turned(centre: float, angle: float, point: Point) -> Point:
    (x, y), cos, sin = point, math.cos(angle), math.sin(angle)
    return centre + x * cos - y * sin, _LEVEL + x * sin + y * cos


def _element(canvas: Canvas, x: float, angle: float, normals: list[tuple[float, str]]) -> None:
    """`normals` are the stresses on its first pair of faces and on its second, with labels."""
    square = [_turned(x, angle, corner) for corner in rectangle(-_HALF, -_HALF, _HALF, _HALF)]
    canvas.add(square, Style(3, Pen(INK, 0.8), BODY))
    canvas.add([(x - 26, _LEVEL), (x + 26, _LEVEL)], Style(4, Pen(GREY, 0.4, CENTRE_LINE)))
    start = _HALF + (1 if len(normals) > 1 else 7)
    for quarter, (stress, text) in enumerate(normals):
        turn = angle + quarter * math.pi / 2
        for way in (turn, turn + math.pi) if stress else ():
            ends = [_turned(x, way, (reach, 0)) for reach in (start, start + _ARROW)]
            tail, tip = ends if stress > 0 else ends[::-1]
            symbols.arrow(canvas, tail, tip, LOAD, 1.1)
        if stress:
            end = _turned(x, turn, (start + _ARROW, 0))
            spots: list[Spot] = around(*end, lean=1 if end[0] >= x else -1)
            if len(normals) == 1:
                spots.insert(0, (x + start + 2, _LEVEL - 4, 1, -1))
            canvas.force_label(text, spots, LOAD)
