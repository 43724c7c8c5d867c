"""A shaft past yield: τ along the radius, loaded and residual, and torque against twist."""

from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.figures.canvas import (
    SIZE,
    WIDTH,
    Canvas,
    Point,
    Scale,
    Style,
    around,
    legend,
    paragraph,
)
from torsioncli.figures.palette import DASHED, GREY, INK, Palette, Pen
from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.plastic.solver import part_way, peak_stresses
from torsioncli.mechanics.plastic.unloading import Unloading, stress_at
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.sections.outline import oval
from torsioncli.topics.member.figure.captions import equation
from torsioncli.topics.member.figure.diagrams.draw_diagram import TICK_SIZE, value_axis
from torsioncli.topics.member.figure.sections.critical import Cut

_DEPTH = 130.0
_STATES = 12  # on the curve past first yield


class Curves(NamedTuple):
    """The lines of the loaded state and of the unloaded one, with their labelled points."""

    loaded: list[list[Point]]
    unloaded: list[list[Point]]
    marks: list[tuple[Point, int]]  # 0 on the loaded curve, 1 on the unloaded


def along_radius(cut: Cut) -> Curves:
    element, s, unloading = cut.element, cut.s, Unloading(cut.view.solution)
    layers = [(i, element.radii(s, i)) for i in range(len(element.layers))]
    loaded = [[(r, stress_at(element, s, i, r)) for r in radii] for i, radii in layers]
    left = [[(r, unloading.stress(element, s, i, r)) for r in radii] for i, radii in layers]
    marks = [
        (point, state)
        for state, lines in enumerate((loaded, left))
        for line in lines
        for point in reversed(line)
        if point[0]
    ]
    return Curves(loaded, left, marks)


def torque_against_twist(cut: Cut) -> Curves | None:
    """Trace the element that is cut. Return None if its twist depends on absent data."""
    element, solution = cut.element, cut.view.solution
    if solution.elastic is None or maybe(twist := element.whole_gain(TORSION)) is None:
        return None
    pairs = (pair for other in solution.elastic.elements for pair in peak_stresses(other))
    first = 1 / max(stress / limit for stress, limit in pairs)
    index, line = solution.elements.index(element), [(0.0, 0.0)]
    for step in range(_STATES):
        done = step / _STATES  # closer together at both ends, where the curve bends or flattens
        fraction = first ** (1 - done**2 * (3 - 2 * done))
        state = part_way(solution.structure, fraction).elements[index]
        line.append((state.whole_gain(TORSION), state.torque(cut.s)))
    line.append((twist, element.torque(cut.s)))
    unloading = Unloading(solution)
    recovered = unloading.twin[element.piece].whole_gain(TORSION)
    left = twist - recovered, unloading.torque(element, cut.s)
    return Curves([line], [[line[-1], left]], [(line[-1], 0), (left, 1), (line[1], 0)])


def draw_yield(cut: Cut, display: Display, palette: Palette) -> list[Canvas]:
    """Draw a round section past yield, in place of its elastic figure."""
    canvas, pens = Canvas(2 * _DEPTH), (Pen(palette.nth(0), 1.4), Pen(palette.nth(1), 1.4, DASHED))
    where = "" if cut.view.structure.is_one_section else cut.where(display)
    title = tr("Shear stress across the section {where}", where=where).strip()
    notes = cut.view.case_notes
    notes.append(equation(cut.view, ABOUT_X, cut.element.torque(cut.s), display))
    axes = ("r", kinds.SIZE), ("τ", kinds.STRESS)
    _chart(canvas, along_radius(cut), (45.0, WIDTH / 2 - 35), axes, pens, display)
    if path := torque_against_twist(cut):
        notes.append(
            tr("On the right, torque against twist in {name}", name=cut.element.segment.name)
        )
        axes = ("Δφ", kinds.ANGLE), ("T", kinds.TORQUE)
        _chart(canvas, path, (WIDTH / 2 + 45, WIDTH - 30), axes, pens, display)
    key = Canvas(50)
    legend(key, list(zip((tr("loaded"), tr("unloaded")), pens, strict=True)), 45, 0)
    heading = paragraph(title, SIZE + 0.5, INK, bold=True)
    heading.top += 8
    canvas.top += 4
    return [heading, paragraph(". ".join(notes) + ".", SIZE, INK), canvas, key]


def _chart(
    canvas: Canvas,
    curves: Curves,
    edges: tuple[float, float],
    axes: Sequence[tuple[str, Kind]],
    pens: Sequence[Pen],
    display: Display,
) -> None:
    points = [(0.0, 0.0), *(point for line in (*curves.loaded, *curves.unloaded) for point in line)]
    (left, right), reach = ((min(values), max(values)) for values in zip(*points, strict=True))
    across = Scale(left, right if right > left else 1.0, *edges)
    up = Scale(reach[0], reach[1] if reach[1] > reach[0] else 1.0, 8 - _DEPTH, -14)
    (_, x_kind), (_, y_kind) = axes
    x_title, y_title = (f"{name} ({display.unit(kind).label})" for name, kind in axes)
    canvas.line([(edges[0], up(0)), (edges[1] + 8, up(0))], Pen(INK, 0.7))
    canvas.line([(edges[0], -_DEPTH - 8), (edges[1], -_DEPTH - 8)], Pen(GREY, 0.5))
    value_axis(canvas, up, edges[0], reach, y_kind, display)
    canvas.label(y_title, [(edges[0], -4, 0, 1)], over_lines=True)
    canvas.label(x_title, [(sum(edges) / 2, -_DEPTH - 24, 0, -1)], INK, TICK_SIZE)
    for lines, pen in zip((curves.loaded, curves.unloaded), pens, strict=True):
        for line in lines:
            canvas.line([(across(x), up(y)) for x, y in line], pen, name="across")
    for (x, y), state in curves.marks:
        colour = pens[state].colour
        canvas.add(oval(across(x), up(y), 1.6, 1.6, 12), Style(7, None, colour))
        canvas.line([(across(x), -_DEPTH - 8), (across(x), -_DEPTH - 11)], Pen(GREY, 0.5))
        position = (across(x), -_DEPTH - 12, 0, -1)
        canvas.label(display.bare(x, x_kind), [position], INK, TICK_SIZE, over_lines=True)
        if y:
            canvas.force_label(
                display.bare(y, y_kind), around(across(x), up(y), -1 if y < 0 else 1), colour
            )
