"""σ over a section whose neutral axis is inclined, projected along that axis as books do."""

import math

from torsioncli.figures import symbols
from torsioncli.figures.canvas import WIDTH, Canvas, Point, Style, around
from torsioncli.figures.palette import CENTRE_LINE, DOTTED, GREY, INK, WHITE, Palette, Pen
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.topics.member.figure.diagrams.draw_diagram import TICK_SIZE
from torsioncli.topics.member.figure.sections.stress_profiles import Profile

_RADIUS = 44.0  # of the circle about the centroid that holds the outline
_STRESS = 26.0  # the length of the largest


def draw_inclined(canvas: Canvas, profile: Profile, display: Display, palette: Palette) -> None:
    assert profile.rising is not None
    section, (dz, dy) = profile.cut.element.section(profile.cut.s), profile.rising
    way = 1 if dy > 0 or (dy == 0 and dz > 0) else -1
    along = way * dy, -way * dz  # the neutral axis, toward the right
    named = section.shape.arranged(profile.shapes)
    contours = section.from_centroid([contour for _, contour in named])
    zoom = _RADIUS / max(math.hypot(*corner) for contour in contours for corner in contour.corners)
    x0, y0 = WIDTH / 2 - 50 * along[0], -100.0

    def placed(z: float, y: float) -> Point:
        return x0 + zoom * float(z), y0 + zoom * float(y)

    def projected(level: float, out: float) -> Point:
        x, y = placed(level * dz, level * dy)
        return x + out * along[0], y + out * along[1]

    for index, ((part, _), contour) in enumerate(zip(named, contours, strict=True)):
        fill, corners = WHITE if contour.is_hole else palette.fill(part), contour.corners
        drawn = [placed(*corner) for corner in corners]
        canvas.add(drawn, Style(index - len(named), Pen(INK, 0.8), fill))
        canvas.line([*drawn, drawn[0]], Pen(INK, 0.3), level=index - len(named))
    symbols.axes(canvas, x0 - 150, y0, "y", "z")
    symbols.dot(canvas, x0, y0, INK)
    peak = max(abs(stress) for band in profile.bands for _, stress in band.points)
    base = _RADIUS + _STRESS + 4
    faces = []
    for band in profile.bands:
        colour = palette.colour(band.part)
        points = [projected(level, base + _STRESS * stress / peak) for level, stress in band.points]
        closed = [projected(band.points[0][0], base), *points, projected(band.points[-1][0], base)]
        canvas.add(closed, Style(1, None, colour, 0.18))
        canvas.line([*closed, closed[0]], Pen(colour, 1.4), name="across")
        faces += [(point, *face, colour) for point, face in zip(points, band.points, strict=True)]
    for state in profile.states:
        y, z = state.at or (0.0, 0.0)
        symbols.dot(canvas, *placed(z, y), INK)
        canvas.add(
            [placed(z, y), projected(z * dz + y * dy, base)], Style(0, Pen(GREY, 0.6, DOTTED))
        )
    if profile.neutral is not None:
        ends = [projected(profile.neutral, out) for out in (-_RADIUS - 10, base + 12)]
        canvas.line(ends, Pen(INK, 0.6, CENTRE_LINE))
    for index, (point, level, stress, colour) in enumerate(sorted(faces, key=lambda f: -abs(f[2]))):
        outward = 1 if level > 0 else -1
        up, lean = (1 if outward * part >= 0 else -1 for part in (dy, dz))
        text = ("+" if stress > 0 else "") + display.show(stress, kinds.STRESS)
        symbols.dot(canvas, *point, colour)
        canvas.force_label(text, around(*point, up, lean), colour, bold=index == 0)
    if profile.neutral is not None:
        canvas.force_label(tr("neutral axis"), around(*ends[0], lean=-1))
    canvas.label(tr("seen along +x"), [(x0 - 144, y0 - 6, 0, -1)], GREY, TICK_SIZE)
