"""One diagram, and the x axis under a stack of them."""

from collections.abc import Sequence
from itertools import pairwise

from torsioncli.figures.canvas import (
    LEFT,
    RIGHT,
    SIZE,
    WIDTH,
    Canvas,
    LabelPosition,
    Scale,
    Style,
    around,
    legend,
    paragraph,
)
from torsioncli.figures.fonts import text_width
from torsioncli.figures.palette import DASHED, DOTTED, GREY, INK, LIMIT, Palette, Pen
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.sections.outline import oval
from torsioncli.topics.member.figure.curves import Curve, KeyValue
from torsioncli.topics.member.figure.diagrams.stacks import Diagram
from torsioncli.topics.member.figure.ruler import round_ticks
from torsioncli.topics.member.figure.views import Overlay

TICK_SIZE = SIZE - 1

_MOST_STATIONS = 30  # beyond, guide lines and point names are only clutter
_MOST_SHADED = 6
_FEW_MARKS, _MOST_MARKS = 12, 40

_MOST_LABELLED_CURVES = 12
_SPINE = LEFT - 10
_CROWD = Pen("#aab2bb", 0.5)


def draw_diagram(
    diagram: Diagram,
    overlay: Overlay,
    stations: Sequence[float],
    palette: Palette,
    depth: float = 56.0,
) -> list[Canvas]:
    low, high = diagram.reach
    curves = diagram.curves
    depth = depth + 18 * min(_layering(diagram), 3) if high > low else 12.0
    canvas = Canvas(depth)
    across = Scale(overlay.low, overlay.high)
    ends = (-depth, 0.0)[:: diagram.upward]
    up = Scale(low, high, *ends) if high > low else Scale(-1.0, 1.0, *ends)
    canvas.line([(_SPINE, up(0)), (RIGHT + 6, up(0))], Pen(INK, 0.7), level=4)
    value_axis(canvas, up, _SPINE, (low, high), diagram.subject.kind, overlay.display)
    has_parts = len({curve.series.part for curve in curves}) > 1
    pens = [palette.pen(curve.series, has_parts) for curve in curves]
    if len(curves) > _MOST_LABELLED_CURVES:
        pens = _highlighted(curves, palette)
    for curve, pen in zip(curves, pens, strict=True):
        _draw_curve(canvas, diagram, curve, pen, across, up)
    limits = []
    for bound in diagram.bounds:
        colour = palette.colour(bound.series.part) if bound.series.part else LIMIT
        colour, y = LIMIT if palette.by_case else colour, up(bound.value)
        for start, end in bound.spans:
            canvas.line([(across(start), y), (across(end), y)], Pen(colour, 0.9, DASHED), level=6)
        start, end = map(across, max(bound.spans, key=lambda span: span[1] - span[0]))
        variant = 1 if y > up(0) else -1
        places = ((end - 2, -1), (start + 2, 1), ((start + end) / 2, 0))
        positions = [(x, y + 2 * w, side, w) for w in (variant, -variant) for x, side in places]
        limits.append((bound.label, positions, colour))
    values = _Values(canvas, across, up, diagram.subject.kind, overlay.display)
    painted = [(curve, pen) for curve, pen in zip(curves, pens, strict=True) if pen != _CROWD]
    values.extremes(painted)
    for label, positions, colour in limits[:_MOST_LABELLED_CURVES]:
        canvas.force_label(label, positions, colour)
    values.others(painted)
    for x in stations if len(stations) <= _MOST_STATIONS else ():
        canvas.guide(across(x), -depth - 4, 4, Pen(GREY, 0.4, DOTTED))
    notes = [paragraph("; ".join(diagram.notes))] if diagram.notes else []
    return [_heading(diagram, pens), *notes, canvas]


def _highlighted(curves: list[Curve], palette: Palette) -> list[Pen]:
    """Choose pens for a crowd of curves: only the highest and the lowest are told apart."""
    pens = [_CROWD] * len(curves)
    for colour, sign in enumerate((1, -1)):
        reaches = [max(sign * mark.value for mark in curve.marks) for curve in curves]
        if max(reaches) > 0:
            pens[reaches.index(max(reaches))] = Pen(palette.nth(colour), 1.4)
    return pens


def _layering(diagram: Diagram) -> int:
    """Count the extra lines that lie over one another, and need room for their labels."""
    lines = len({curve.series[:1] + curve.series[2:3] for curve in diagram.curves})
    is_busy = any(len(curve.marks) > _FEW_MARKS / 2 for curve in diagram.curves)
    return lines - 1 + is_busy + len({abs(bound.value) for bound in diagram.bounds}) // 2 * 2


def _heading(diagram: Diagram, pens: list[Pen]) -> Canvas:
    canvas = Canvas(150)
    canvas.label(diagram.title, [(0, 0, 1, 0)], size=SIZE + 0.5, bold=True, room=WIDTH)
    keys = [(c.series.label, pen) for c, pen in zip(diagram.curves, pens, strict=True)]
    keys = [(label, pen) for label, pen in keys if label and pen != _CROWD]
    if _CROWD in pens:
        keys.append((tr("{count} others", count=pens.count(_CROWD)), _CROWD))
    legend(canvas, keys, text_width(diagram.title, SIZE + 0.5, True) + 16, 0)
    canvas.top += 4
    return canvas


def _draw_curve(
    canvas: Canvas, diagram: Diagram, curve: Curve, pen: Pen, across: Scale, up: Scale
) -> None:
    count = len(diagram.curves)
    if len(curve.marks) > 5 * _MOST_MARKS:
        pen = pen._replace(width=0.6)
    for run in curve.runs:
        points = [(across(x), up(value)) for x, value in run]
        closed = [(points[0][0], up(0)), *points, (points[-1][0], up(0))]
        if count <= _MOST_SHADED:
            canvas.add(closed, Style(1, None, pen.colour, 0.18 if count < 3 else 0.1))
        drawn = [(across(x), up(value)) for x, value in diagram.outlined(run)]
        canvas.line(drawn, pen, 3 if pen == _CROWD else 5, diagram.subject.key)
    for spike in curve.spikes:
        canvas.line([(across(x), up(value)) for x, value in spike], pen)


def value_axis(
    canvas: Canvas, up: Scale, x: float, reach: tuple[float, float], kind: Kind, display: Display
) -> None:
    factor = display.unit(kind).factor
    canvas.line([(x, up.start), (x, up.end)], Pen(GREY, 0.5))
    for tick in round_ticks(reach[0] / factor, reach[1] / factor, 5):
        y = up(tick * factor)
        canvas.line([(x - 2.5, y), (x, y)], Pen(GREY, 0.5))
        text = display.number(tick, 6)
        canvas.label(text, [(x - 4, y, -1, 0)], GREY, TICK_SIZE, over_lines=True)


class _Values:
    """The labels of key values: each curve's extremes always, and the others where they fit."""

    def __init__(
        self, canvas: Canvas, across: Scale, up: Scale, kind: Kind, display: Display
    ) -> None:
        self.canvas, self.across, self.up = canvas, across, up
        self.kind, self.display = kind, display
        self._written: set[tuple[str, int]] = set()
        self._is_sparse = False

    def extremes(self, curves: list[tuple[Curve, Pen]]) -> None:
        marks = [(mark, pen) for curve, pen in curves for mark in curve.extremes]
        marks.sort(key=lambda pair: -abs(pair[0].value))
        for mark, pen in marks:
            self._write(mark, pen.colour, is_extreme=True)

    def others(self, curves: list[tuple[Curve, Pen]]) -> None:
        marks = [(mark, pen) for curve, pen in curves for mark in curve.marks]
        self._is_sparse = len(marks) <= _FEW_MARKS
        if len(marks) <= _MOST_MARKS:
            for mark, pen in sorted(marks, key=lambda pair: -abs(pair[0].value)):
                if mark.value or mark.until is not None:
                    self._write(mark, pen.colour, is_extreme=False)

    def _write(self, mark: KeyValue, colour: str, *, is_extreme: bool) -> None:
        text = self.display.bare(mark.value, self.kind)
        text += f" ({mark.note})" if mark.note else ""
        x, y = self.across(mark.x), self.up(mark.value)
        variant = -1 if y < self.up(0) else 1
        end = self.across(mark.end)
        if (text, round(x + end)) in self._written:
            return
        self._written.add((text, round(x + end)))
        positions: list[LabelPosition] = around(x, y, variant, mark.lean)
        dot = oval(x, y, 1.6, 1.6, 12)
        if mark.until is not None:
            places = [x + (end - x) * fraction for fraction in (0.5, 0.3, 0.7, 0.15, 0.85)]
            positions = [(place, y + 2 * w, 0, w) for w in (variant, -variant) for place in places]
        if is_extreme or self._is_sparse:
            self.canvas.force_label(text, positions, colour, bold=is_extreme)
        elif not self.canvas.label(text, positions, colour):
            return
        if mark.until is None:
            self.canvas.add(dot, Style(7, None, colour))


def draw_axis(overlay: Overlay, stations: Sequence[tuple[float, list[str]]]) -> Canvas:
    """Draw the x axis, with ticks at points and loads if they fit, else at round numbers."""
    canvas, across, display = Canvas(30), Scale(overlay.low, overlay.high), overlay.display
    canvas.line([(_SPINE, 0), (RIGHT + 6, 0)], Pen(GREY, 0.5))
    digits = max(display.digits, 4)
    ticks = [(x, display.bare(x, kinds.LENGTH, digits)) for x, _ in stations[: _MOST_STATIONS + 1]]
    if overlay.lacks_lengths:
        ticks = [(x, "") for x, _ in ticks if len(stations) <= _MOST_STATIONS]
    elif len(ticks) > _MOST_STATIONS or any(
        across(b) - across(a) < text_width(first + second, TICK_SIZE) / 2 + 5
        for (a, first), (b, second) in pairwise(ticks)
    ):
        factor = display.unit(kinds.LENGTH).factor
        rounded = round_ticks(overlay.low / factor, overlay.high / factor, 8)
        ticks = [(tick * factor, display.number(tick, 6)) for tick in rounded]
    for x, text in ticks:
        canvas.line([(across(x), 0), (across(x), -3)], Pen(GREY, 0.5))
        if text:
            canvas.label(text, [(across(x), -4, 0, -1)], INK, TICK_SIZE, over_lines=True)
    title = (
        "x"
        if overlay.lacks_lengths or overlay.views[0].letters
        else f"x ({display.unit(kinds.LENGTH).label})"
    )
    canvas.label(title, [(0, -4, 1, -1)], INK, TICK_SIZE, over_lines=True)
    named = [(x, names) for x, names in stations if names]
    for x, names in named if len(named) <= _MOST_STATIONS else (named[0], named[-1]):
        position = (across(x), -5 if overlay.lacks_lengths else -14, 0, -1)
        canvas.label(", ".join(names), [position], bold=True, over_lines=True, room=90)
    return canvas
