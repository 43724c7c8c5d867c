"""The figures of a strut: its buckled shape, and its column curve with the strut on it."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from torsioncli.columns import curves
from torsioncli.columns.settings import END_WORDS, TAN_ROOT
from torsioncli.columns.strut import Strut, transformed_area
from torsioncli.figures.canvas import (
    LEFT,
    RIGHT,
    SIZE,
    Canvas,
    Point,
    Scale,
    around,
    legend,
    paragraph,
)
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
from torsioncli.numerics.absent import Missing, known
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.results.labels import capitalised

_SAMPLES = 96
_AMPLITUDE, _DEPTH = 24.0, 130.0  # of the shape and of the curve, in points
_CLEARANCE = 8.0  # above each strip
_MODES: dict[tuple[str, str], Callable[[float], float]] = {
    ("pinned", "pinned"): lambda x: math.sin(math.pi * x),
    ("fixed", "free"): lambda x: 1 - math.cos(math.pi * x / 2),
    ("fixed", "pinned"): lambda x: (
        math.sin(TAN_ROOT * x) + TAN_ROOT * (1 - x - math.cos(TAN_ROOT * x))
    ),
    ("fixed", "fixed"): lambda x: 1 - math.cos(2 * math.pi * x),
    ("fixed", "guided"): lambda x: 1 - math.cos(math.pi * x),
    ("pinned", "guided"): lambda x: math.sin(math.pi * x / 2),
}


class Station(NamedTuple):
    """A place on the buckled shape. `held` is a key of `END_WORDS`, "spring" or "hinge"."""

    x: float
    label: str
    held: str


class BuckledShape(NamedTuple):
    """x runs from 0 to 1, and the largest deflection is 1."""

    points: list[Point]
    stations: list[Station]
    remark: str = ""


def shape_of_ends(strut: Strut) -> BuckledShape:
    """Return the mode of its ends; with only K, that of a pinned column as long as Le."""
    ends = strut.rule and strut.rule.ends
    remark = "" if ends else tr("It is drawn as the pinned column of length Le that it amounts to.")
    ends = ends or ("pinned", "pinned")
    ends = ends if ends in _MODES else (ends[1], ends[0])
    points = [(i / _SAMPLES, _MODES[ends](i / _SAMPLES)) for i in range(_SAMPLES + 1)]
    largest = max(v for _, v in points)
    stations = [Station(x, tr(END_WORDS[end]), end) for x, end in enumerate(ends)]
    return BuckledShape([(x, v / largest) for x, v in points], stations, remark)


def title_of(strut: Strut) -> str:
    if strut.is_about_weak_axis:
        return capitalised(tr("buckling of {name} about its weak axis", name=strut.name))
    text = tr("buckling of {name} in the {plane} plane", name=strut.name, plane=strut.plane)
    return capitalised(text)


def results_of(strut: Strut, display: Display) -> str:
    """Write Pcr, Le and λ, as far as they are known."""
    texts = []
    for symbol, name, kind in (
        ("Pcr", "critical_load", kinds.FORCE),
        ("Le", "effective_length", kinds.LENGTH),
        ("λ", "slenderness", kinds.NUMBER),
    )[: 3 if strut.bends else 1]:
        try:
            texts.append(f"{symbol} = {display.show(known(getattr(strut, name)), kind)}")
        except Missing:
            continue
    return ";  ".join(texts)


def draw_shape(shape: BuckledShape) -> Canvas:
    canvas, across = Canvas(2 * _AMPLITUDE), Scale(0.0, 1.0)
    canvas.line([(LEFT, 0.0), (RIGHT, 0.0)], Pen(GREY, 0.5, CENTRE_LINE), 1)
    canvas.line([(across(x), _AMPLITUDE * v) for x, v in shape.points], _pen(0, 1.8))
    for station in shape.stations:
        _, v = min(shape.points, key=lambda point: abs(point[0] - station.x))
        _draw_support(canvas, across(station.x), _AMPLITUDE * v, station.held)
    for station in shape.stations:
        x = across(station.x)
        canvas.force_label(station.label, [(x, -16.0, 0, -1), (x, -_AMPLITUDE - 16, 0, -1)])
    canvas.top += _CLEARANCE
    return canvas


def _pen(index: int, width: float, dashes: tuple[float, ...] = ()) -> Pen:
    return Pen(Palette(by_case=False).nth(index), width, dashes)


def _dot(x: float, y: float, radius: float = 2.4) -> list[Point]:
    turns = (math.pi * i / 8 for i in range(16))
    return [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]


def _draw_support(canvas: Canvas, x: float, y: float, held: str) -> None:
    if held in ("fixed", "guided"):
        block = [(x - 2.5, y - 10), (x + 2.5, y - 10), (x + 2.5, y + 10), (x - 2.5, y + 10)]
        canvas.solid(block, GREY if held == "fixed" else WHITE, Pen(), 6)
    elif held == "pinned":
        canvas.solid([(x, y), (x - 6, y - 11), (x + 6, y - 11)], BODY, Pen())
    elif held == "spring":
        coils = [(x + 3.5 * (-1) ** i, y + (-12 - y) * (i + 0.5) / 6) for i in range(6)]
        canvas.line([(x, y), *coils, (x, -12.0), (x - 6, -12.0), (x + 6, -12.0)], Pen())
    else:
        canvas.solid(_dot(x, y), WHITE if held == "hinge" else INK, Pen(), 6)


def _strength_at(strut: Strut, slenderness: float) -> float:
    """Return the stress that the strut's method gives at another slenderness."""
    area = transformed_area(strut.section)
    critical = _euler_at(strut, slenderness)
    if strut.squash_load is None:
        return critical
    stress = float(known(strut.squash_load / area))
    return strut.on_its_curve(critical, stress, slenderness)


def _euler_at(strut: Strut, slenderness: float) -> float:
    modulus = float(known(strut.section.layers[0].material.elastic_modulus))
    return math.pi**2 * modulus / slenderness**2


def _ticks(largest: float) -> list[float]:
    """Return round values from 0 to just past the largest."""
    power = 10 ** math.floor(math.log10(largest / 5))
    step = next(size * power for size in (1, 2, 2.5, 5, 10) if largest / (size * power) <= 6)
    return [i * step for i in range(math.ceil(largest / step) + 1)]


def draw_curve(planes: Sequence[Strut], display: Display) -> list[Canvas]:
    """Draw the stress against the slenderness for the first strut, with its other plane.

    There is no figure if data is absent.
    """
    strut = planes[0]
    try:
        places = [(float(known(s.slenderness)), s) for s in planes if s.curve == strut.curve]
        slenderness, area = places[0][0], float(known(transformed_area(strut.section)))
        acting, unit = float(known(strut.compression)) / area, display.unit(kinds.STRESS)
        top = _strength_at(strut, 1e-3 if strut.squash_load else slenderness / 1.6)
        elastic = _euler_at(strut, 1.0)
    except Missing:
        return []
    widest = max(1.25 * max(x for x, _ in places), 1.6 * math.sqrt(elastic / top))
    xs, ys = _ticks(widest), _ticks(1.15 * max(top, acting) / unit.factor)
    canvas, highest = Canvas(_DEPTH + 60), ys[-1] * unit.factor
    across, up = Scale(0.0, xs[-1]), Scale(0.0, highest, -_DEPTH, 0.0)
    _draw_axes(canvas, xs, ys, f"σ ({unit.label})", display)
    factor = float(strut.safety_factor)
    drawn: list[tuple[str, Pen, Callable[[float], float]]] = [
        (
            capitalised(tr(curves.METHOD_NAMES[strut.method])),
            _pen(0, 1.4),
            partial(_strength_at, strut),
        )
    ]
    if strut.squash_load is not None:
        drawn.append(("π²E/λ²", Pen(GREY, 0.8, DASHED), partial(_euler_at, strut)))
    if factor != 1:
        name = tr("Over the safety factor")
        drawn.append((name, _pen(3, 1.4), lambda x: _strength_at(strut, x) / factor))
    for _, pen, stress_at in drawn:
        samples = (xs[-1] * max(i, 1e-3) / (4 * _SAMPLES) for i in range(4 * _SAMPLES + 1))
        points = [(x, stress_at(x)) for x in samples]
        canvas.line([(across(x), up(y)) for x, y in points if y <= highest], pen)
    marks = [
        (x, _strength_at(strut, x) / factor, INK, f"{each.plane}: λ = {display.number(x)}, σadm")
        for x, each in places
        if each is strut or differ(x, slenderness)
    ]
    marks += [(slenderness, acting, LOAD, "P/A")] * bool(acting)
    for x, stress, colour, _ in marks:
        canvas.solid(_dot(across(x), up(min(stress, highest))), colour, None, 7)
    for x, stress, colour, text in marks:
        spots = around(across(x), up(min(stress, highest)), -1 if colour == LOAD else 1, 1, 4.0)
        canvas.force_label(f"{text} = {display.show(stress, kinds.STRESS)}", spots, colour)
    legend(canvas, [(name, pen) for name, pen, _ in drawn], LEFT, -_DEPTH - 26)
    canvas.top += _CLEARANCE
    return [canvas]


def _draw_axes(
    canvas: Canvas, xs: list[float], ys: list[float], title: str, display: Display
) -> None:
    across, up = Scale(0.0, xs[-1]), Scale(0.0, ys[-1], -_DEPTH, 0.0)
    canvas.line([(LEFT, 0.0), (LEFT, -_DEPTH), (RIGHT, -_DEPTH)], Pen())
    for x in xs:
        canvas.line([(across(x), -_DEPTH), (across(x), -_DEPTH - 3)], Pen())
        canvas.label(display.number(x), [(across(x), -_DEPTH - 5, 0, -1)], GREY)
    for y in ys:
        canvas.line([(LEFT - 3, up(y)), (LEFT, up(y))], Pen())
        canvas.label(display.number(y), [(LEFT - 6, up(y), -1, 0)], GREY)
    canvas.label(title, [(LEFT, 7.0, 0, 1)])
    canvas.label("λ", [(RIGHT + 10, -_DEPTH, 1, 0)])


def draw_strut(
    planes: Sequence[Strut], shape: BuckledShape, display: Display | None
) -> list[Canvas]:
    """Draw the first of these struts. With no `display`, as in letters, it has no numbers."""
    strips = [paragraph(title_of(planes[0]), SIZE + 2, INK, bold=True)]
    strips[0].top += _CLEARANCE
    remarks = [results_of(planes[0], display) if display else "", shape.remark]
    strips += [*map(paragraph, filter(None, remarks)), draw_shape(shape)]
    return strips + (draw_curve(planes, display) if display and planes[0].bends else [])
