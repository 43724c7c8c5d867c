"""The stresses through a thick wall, as a picture and in characters."""

from collections.abc import Iterator
from typing import NamedTuple

from torsioncli.figures.canvas import Canvas, Point, Scale, Style, around, legend
from torsioncli.figures.palette import DASHED, DOTTED, GREY, INK, Palette, Pen, tint
from torsioncli.figures.symbols import dot
from torsioncli.figures.text_chart import ASCII, UNICODE, Chart
from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.outline import rectangle
from torsioncli.terminal.console import FAINT, STRONG, Terminal
from torsioncli.topics.vessel.figure.sketch import layer_fills
from torsioncli.topics.vessel.wall import Wall, WallPoint

TITLE = marked("Stresses through the wall")
_STEPS = 32  # in each layer
_HEIGHT, _START, _END = 150.0, 95.0, 385.0
_GUTTER, _ROWS, _WIDEST = 11, 13, 80
_LOOKS = {  # by the tensor's component: the name, the dashes, and the terminal's colour and mark
    "y": (marked("σθ, hoop"), (), "blue", None),
    "z": (marked("σr, radial"), DASHED, "yellow", "*"),
    "x": (marked("σx, axial"), DOTTED, "magenta", "o"),
}


class Curve(NamedTuple):
    """One component of stress against the radius, with a run of points for each layer."""

    component: str
    runs: list[list[Point]]

    @property
    def points(self) -> list[Point]:
        return [point for run in self.runs for point in run]


def curves(wall: Wall) -> list[Curve]:
    """Sample each stress that the data give and that is not zero throughout."""
    vessel, found = wall.vessel, []
    if vessel.is_thin:
        return []
    samples = [list(_samples(wall, index)) for index in range(len(vessel.layers))]
    for component in ("y", "z") if vessel.is_sphere else _LOOKS:
        values = [[(r, wall.stress(p).component(component)) for r, p in run] for run in samples]
        stresses = [maybe(stress) for run in values for _, stress in run]
        if None not in stresses and any(stresses):
            found.append(Curve(component, [[(r, float(s)) for r, s in run] for run in values]))
    return found


def _samples(wall: Wall, index: int) -> Iterator[tuple[float, WallPoint]]:
    layer = wall.vessel.layers[index]
    for step in range(_STEPS + 1):
        radius = float(layer.inner + (layer.outer - layer.inner) * step / _STEPS)
        yield radius, WallPoint(index, radius)


def _reach(drawn: list[Curve]) -> Point:
    stresses = [0.0, *(stress for curve in drawn for _, stress in curve.points)]
    return min(stresses), max(stresses)


def _faces(wall: Wall) -> list[float]:
    return [float(r) for r in (wall.vessel.inner, *(layer.outer for layer in wall.vessel.layers))]


def picture(wall: Wall, drawn: list[Curve], display: Display) -> Canvas:
    """Draw the curves over the wall, with their values at each face."""
    canvas, faces, palette = Canvas(_HEIGHT + 30), _faces(wall), Palette(by_case=False)
    x, y = Scale(faces[0], faces[-1], _START, _END), Scale(*_reach(drawn), -_HEIGHT, -14.0)
    foot = -_HEIGHT - 14
    for index, fill in enumerate(layer_fills(len(faces) - 1)):
        band = rectangle(x(faces[index]), foot, x(faces[index + 1]), 0)
        canvas.add(band, Style(0, Pen(GREY, 0.4), tint(fill, 0.45)))
    canvas.line([(_START, y(0)), (_END, y(0))], Pen(INK, 0.6), level=2)
    pens = [Pen(palette.nth(i), 1.4, _LOOKS[curve.component][1]) for i, curve in enumerate(drawn)]
    for curve, pen in zip(drawn, pens, strict=True):
        canvas.line([(x(r), y(stress)) for r, stress in curve.points], pen)
    for curve, pen in zip(drawn, pens, strict=True):
        ends = {}
        for index, run in enumerate(curve.runs):
            for (r, stress), lean in ((run[0], 1), (run[-1], -1)):
                is_edge = (index, lean) in ((0, 1), (len(curve.runs) - 1, -1))
                ends[r, display.bare(stress, kinds.STRESS)] = stress, lean, is_edge
        for (r, text), (stress, lean, is_edge) in ends.items():
            dot(canvas, x(r), y(stress), pen.colour)
            beside = [(x(r) - 4 * lean, y(stress) + dy, -lean, 0) for dy in (0, 9, -9) if is_edge]
            spots = beside + around(x(r), y(stress), 1 if stress >= 0 else -1, lean)
            canvas.force_label(text, spots, pen.colour)
    for face in faces:
        canvas.label(display.bare(face, kinds.SIZE), [(x(face), foot - 3, 0, -1)], GREY)
    for layer in wall.vessel.layers:
        canvas.label(layer.name, [(x(float(layer.inner + layer.outer) / 2), 2, 0, 1)], GREY)
    size, stress_unit = (display.unit(kind).label for kind in (kinds.SIZE, kinds.STRESS))
    canvas.label(f"r ({size})", [(_END + 22, foot - 3, 1, -1)], GREY)
    canvas.label(f"σ ({stress_unit})", [(_START - 8, 2, -1, 1)], GREY)
    names = [tr(_LOOKS[curve.component][0]) for curve in drawn]
    legend(canvas, list(zip(names, pens, strict=True)), _START, foot - 23)
    return canvas


def print_chart(terminal: Terminal, wall: Wall, drawn: list[Curve], display: Display) -> None:
    """Draw the curves in characters, with the values at the faces under them."""
    every = "".join(UNICODE)
    glyphs = UNICODE if terminal.clean(every) == every else ASCII
    faces, reach = _faces(wall), _reach(drawn)
    columns = max(min(terminal.width, _WIDEST) - _GUTTER - 6, 8)
    chart = Chart(columns, _ROWS, (faces[0], faces[-1]), reach, glyphs)
    for curve in reversed(drawn):
        chart.draw(curve.points, *_LOOKS[curve.component][2:])
    terminal.line()
    terminal.paragraph(f"{tr(TITLE)} ({display.unit(kinds.STRESS).label})", STRONG)
    ticks = {chart.row(value): display.bare(value, kinds.STRESS) for value in (*reach, 0.0)}
    for row in reversed(range(chart.rows)):
        spine = glyphs.tick if row in ticks else glyphs.spine
        terminal.lines(
            [[(f"{ticks.get(row, ''):>{_GUTTER - 1}} {spine}", FAINT), *chart.line(row)]]
        )
    ruler = f"r ({display.unit(kinds.SIZE).label})"
    for face in faces:
        text = display.bare(face, kinds.SIZE)
        start = _GUTTER + 1 + chart.column(face) - len(text) // 2
        ruler = ruler.ljust(start) + text if start > len(ruler) else ruler
    terminal.line(ruler, FAINT)
    for curve in drawn:
        name, _, style, mark = _LOOKS[curve.component]
        spans = (
            " → ".join(display.bare(run[end][1], kinds.STRESS) for end in (0, -1))
            for run in curve.runs
        )
        text = f"{(mark or glyphs.joints[0]) * 2} {tr(name)}: {'; '.join(spans)}"
        terminal.paragraph(text, style, indent="  ", hanging="     ")
