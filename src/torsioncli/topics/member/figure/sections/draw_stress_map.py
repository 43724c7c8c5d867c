"""τ all over a section that finite elements solve, in bands of colour."""

from collections.abc import Iterator

from torsioncli.figures.canvas import SIZE, Canvas, Style, paragraph
from torsioncli.figures.palette import GREY, INK, LOAD, Pen, tint
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.outline import Point, oval, rectangle
from torsioncli.sections.shapes import Shape
from torsioncli.topics.member.figure.diagrams.draw_diagram import TICK_SIZE
from torsioncli.topics.member.figure.views import View

_DEPTH, _BREADTH, _CENTRE = 150.0, 260.0, 160.0
_KEY_LEFT, _KEY_WIDTH = 330.0, 14.0
_BANDS = 8
_COLOURS = [tint("#12467a", 0.08 + 0.92 * band / (_BANDS - 1)) for band in range(_BANDS)]
_OPEN_TOP = 0.98  # of the area lies below the top of the scale, where τ has no bound
_MOST_MAPS = 4


def draw_stress_map(canvas: Canvas, shape: Shape, torque: float, display: Display) -> None:
    patches = shape.stress_patches
    zs, ys = zip(*(corner for corners, _ in patches for corner in corners), strict=True)
    zoom = min(_BREADTH / (max(zs) - min(zs)), _DEPTH / (max(ys) - min(ys)))
    middle = (max(zs) + min(zs)) / 2, (max(ys) + min(ys)) / 2

    def drawn(point: Point) -> Point:
        return _CENTRE + zoom * (point[0] - middle[0]), zoom * (point[1] - middle[1]) - _DEPTH / 2

    modulus = maybe(shape.torsion_modulus)
    top = 1 / modulus if modulus else _open_top(patches)
    for corners, taus in patches:
        points, levels = list(map(drawn, corners)), [tau / top * _BANDS for tau in taus]
        lowest, highest = (min(int(bound(levels)), _BANDS - 1) for bound in (min, max))
        for band in range(lowest, highest + 1):
            above = points if band == lowest else list(_above(points, levels, band))
            # A stroke of its own colour hides the seams between triangles.
            canvas.add(above, Style(band - _BANDS, Pen(_COLOURS[band], 0.3), _COLOURS[band]))
    for contour in shape.outline:
        corners = list(map(drawn, contour.plain.corners))
        canvas.add([*corners, corners[0]], Style(1, Pen(INK, 0.8)))
    if modulus:
        x, y = drawn(max(shape.rim, key=lambda pair: pair[1])[0])
        canvas.add(oval(x, y, 2.4, 2.4, 12), Style(7, None, LOAD))
    _key(canvas, abs(torque) * top, display, is_bounded=bool(modulus))


def _above(points: list[Point], levels: list[float], band: int) -> Iterator[Point]:
    """The part of a triangle that reaches a level."""
    for i in range(3):
        (start, end), (low, high) = (points[i - 1], points[i]), (levels[i - 1], levels[i])
        if (low < band) != (high < band):
            share = (band - low) / (high - low)
            yield start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share
        if high >= band:
            yield end


def _open_top(patches: list[tuple[list[Point], list[float]]]) -> float:
    sized = sorted(
        (max(taus), abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])))
        for (a, b, c), taus in patches
    )
    above = (1 - _OPEN_TOP) * sum(area for _, area in sized)
    while above > sized[-1][1]:
        above -= sized.pop()[1]
    return sized[-1][0]


def _key(canvas: Canvas, top: float, display: Display, *, is_bounded: bool) -> None:
    step, right = (_DEPTH - 16) / _BANDS, _KEY_LEFT + _KEY_WIDTH
    for band, colour in enumerate(_COLOURS):
        low = band * step - _DEPTH
        canvas.add(rectangle(_KEY_LEFT, low, right, low + step), Style(2, Pen(GREY, 0.3), colour))
        text = display.bare(top * band / _BANDS, kinds.STRESS)
        canvas.label(text, [(right + 4, low, 1, 0)], INK, TICK_SIZE, over_lines=True)
    text = f"τmax = {display.show(top, kinds.STRESS)}" if is_bounded else tr("no bound")
    canvas.label(text, [(right + 4, -16, 1, 0)], LOAD, bold=True, over_lines=True)
    unit = display.unit(kinds.STRESS).label
    canvas.label(f"τ ({unit})", [(_KEY_LEFT, -8, 1, 1)], over_lines=True)


def maps_with_no_peak(views: list[View], display: Display) -> list[list[Canvas]]:
    """Draw the sections with a sharp inside corner, which no search for τmax can choose."""
    found = []
    for view in views:
        for name, elements in view.solution.by_segment.items():
            if not elements[0].section().shape.is_meshed:
                continue
            ends = [(element, s) for element in elements for s in (0.0, element.length)]
            element, s = max(ends, key=lambda end: abs(maybe(end[0].torque(end[1])) or 0.0))
            shape, torque = element.section(s).shape, maybe(element.torque(s))
            if torque and maybe(shape.area) and (note := shape.torsion_note):
                lead = view.case_notes
                words = ". ".join([*lead, f"T = {display.show(torque, kinds.TORQUE)}", note])
                title = tr("Shear stress over the section of {name}", name=name)
                canvas = Canvas(2 * _DEPTH)
                draw_stress_map(canvas, shape, torque, display)
                heading = paragraph(title, SIZE + 0.5, INK, bold=True)
                heading.top += 8
                found.append([heading, paragraph(words, SIZE, INK), canvas])
            if len(found) == _MOST_MAPS:
                return found
    return found
