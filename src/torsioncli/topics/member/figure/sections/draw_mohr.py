"""A stressed element, the same turned to its principal directions, and Mohr's circle."""

import math

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, around
from torsioncli.figures.mohr import MohrPlane, Square
from torsioncli.figures.palette import GREY, LOAD, Palette
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.stress import State
from torsioncli.topics.member.figure.diagrams.draw_diagram import TICK_SIZE

_RADIUS = 48.0
_LEVEL = -58.0
_CIRCLE = 378.0  # where the centres are
_ELEMENT, _TURNED = 56.0, 196.0


def draw_mohr(canvas: Canvas, state: State, display: Display, palette: Palette) -> None:
    """Draw τ upward on the +x face, and downward in the circle, so that both turn alike."""

    def named(symbol: str, stress: float) -> str:
        return f"{symbol} = {display.bare(stress, kinds.STRESS)}"

    (first, second), angle = state.principal, float(state.principal_angle)
    square = Square(canvas, (_ELEMENT, _LEVEL))
    _element(square, [(state.sigma, named("σ", state.sigma))])
    if state.tau:
        square.shear_arrows(state.tau)
        canvas.force_label(named("τ", state.tau), around(_ELEMENT, _LEVEL + 22), LOAD)
    principal = [(first, named("σ₁", first)), (second, named("σ₂", second))]
    _element(Square(canvas, (_TURNED, _LEVEL), angle), principal)
    turned = tr("turned by {angle}°", angle=display.number(math.degrees(angle)))
    for x, text in ((_ELEMENT, tr("along the axis")), (_TURNED, turned)):
        canvas.label(text, [(x, _LEVEL - _RADIUS - 2, 0, -1)], GREY, TICK_SIZE, over_lines=True)

    plane = MohrPlane(canvas, second, first, (_CIRCLE, _LEVEL), _RADIUS, palette.colour(""))
    plane.circle(first, second)
    plane.axes()
    faces = [plane.at(state.sigma, state.tau), plane.at(0, -state.tau)]
    plane.diameter(faces)
    plane.mark(plane.at(first), display.bare(first, kinds.STRESS), 1, 1)
    plane.mark(plane.at(second), display.bare(second, kinds.STRESS), 1, -1)
    plane.mark((_CIRCLE, _LEVEL + _RADIUS), named("τmax", (first - second) / 2), 1, 0)
    plane.mark(faces[0], "x", -1, -1 if state.sigma < 0 else 1)
    symbols.dot(canvas, *faces[1], plane.colour)


def _element(square: Square, normals: list[tuple[float, str]]) -> None:
    """Draw the stresses on its first pair of faces and on its second, with their labels."""
    square.draw()
    is_sheared = len(normals) == 1
    for quarter, (stress, text) in enumerate(normals):
        if stress:
            positions = square.beside(square.normal_arrows(quarter, stress, is_sheared=is_sheared))
            if is_sheared:
                positions.insert(0, (square.centre[0] + square.half + 9, _LEVEL - 4, 1, -1))
            square.canvas.force_label(text, positions, LOAD)
