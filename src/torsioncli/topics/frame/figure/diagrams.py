"""N, V, M and T drawn on the frame itself, and the forces in its bars."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, LabelPosition, Point, Style, legend, paragraph
from torsioncli.figures.palette import DASHED, GREY, INK, Palette, Pen
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    BENDING_XZ,
    SLOPE_XY,
    SLOPE_XZ,
    Freedom,
)
from torsioncli.mechanics.extremes import candidates, internal_force
from torsioncli.mechanics.frame.structure import FrameMember, FramePlace
from torsioncli.messages import marked, tr
from torsioncli.numerics.polynomials import value_at
from torsioncli.quantities import kinds
from torsioncli.topics.frame.figure.scene import Scene
from torsioncli.topics.frame.figure.sheet import Sheet, spot, spots_along, spots_toward
from torsioncli.topics.frame.figure.view import (
    cosine,
    distance_to_line,
    heading,
    moved,
    opposite,
    part_way,
    to_the_left,
)

# The internal forces that the query of a diagram stands for, in the order in which they are drawn.
DIAGRAMS = {
    "axial_force": (ALONG_X,),
    "shear": (ALONG_Y, ALONG_Z),
    "moment": (SLOPE_XY, SLOPE_XZ),
    "torque": (ABOUT_X,),
}
_NOUNS = {
    ALONG_X: marked("Axial force"),
    ALONG_Y: marked("Shear force"),
    ALONG_Z: marked("Shear force"),
    SLOPE_XY: marked("Bending moment"),
    SLOPE_XZ: marked("Bending moment"),
    ABOUT_X: marked("Torque"),
}
POSITIVE, NEGATIVE = (Palette(by_case=False).nth(index) for index in (0, 1))
_DEPTH = 28.0  # of the largest value, in points
_SAMPLES = 24
_SAME, _NOTHING = 1e-9, 1e-10  # of the largest value


class KeyValue(NamedTuple):
    """An exact value, which holds from `s` to `until`. `lean` is the side of a jump it is on."""

    s: float
    until: float
    value: float
    lean: int
    is_turn: bool = False  # the curve has a smooth peak there


class Trace(NamedTuple):
    """An internal force along one member. A jump is two points with one distance."""

    member: FrameMember
    points: list[Point]
    marks: list[KeyValue]


def traces(scene: Scene, freedom: Freedom) -> list[Trace]:
    """Trace an internal force along each member that can have it; none, if it is zero all over."""
    members = [m for m in scene.frame.members.values() if m.bends or freedom is ALONG_X]
    found = [_trace(scene, member, freedom) for member in members]
    return found if largest(found) else []


def largest(found: list[Trace]) -> float:
    return max((abs(float(mark.value)) for trace in found for mark in trace.marks), default=0.0)


def _trace(scene: Scene, member: FrameMember, freedom: Freedom) -> Trace:
    trace, field = Trace(member, [], []), internal_force(freedom)
    for element in scene.solution.members[member.name].elements:
        offset, length = element.piece.offset, float(element.length)
        law, peaks = tuple(map(float, element.law(freedom))), candidates(field, element)
        points = [(float(peak.s), float(peak.value)) for peak in peaks]
        steps = range(1, _SAMPLES) if any(law[2:]) else ()
        points += ((s := length * i / _SAMPLES, value_at(law, s)) for i in steps)
        trace.points.extend((float(offset) + s, value) for s, value in sorted(points))
        leans = [1, *[0] * (len(peaks) - 2), -1]
        for peak, lean in zip(peaks, leans, strict=True):
            s, last = offset + peak.s, trace.marks[-1] if trace.marks else None
            is_level = lean == 1 or all(math.isclose(v, points[0][1]) for _, v in points)
            if last and is_level and math.isclose(last.value, peak.value, rel_tol=_SAME):
                trace.marks[-1] = last._replace(until=s, lean=last.lean if lean < 0 else 0)
            else:
                trace.marks.append(KeyValue(s, s, peak.value, lean, is_turn=not lean))
    return trace


def title(scene: Scene, freedom: Freedom) -> str:
    noun = tr("Bar forces") if scene.frame.is_truss else tr(_NOUNS[freedom])
    unit = scene.display.unit(freedom.force_kind).label
    text = f"{noun}, {scene.symbol(freedom.force)} ({unit})"
    return text.removesuffix(" ()")


def is_turned_over(scene: Scene, freedom: Freedom) -> bool:
    return scene.conventions.tension_side and freedom in DIAGRAMS["moment"]


def draw_diagram(scene: Scene, freedom: Freedom) -> list[Canvas]:
    """Draw an internal force across each segment; nothing, if it is zero all over."""
    found = traces(scene, freedom)
    if not found:
        return []
    sheet, peak = Sheet(scene), largest(found)
    bars = [trace for trace in found if not trace.member.bends]
    sheet.draw_members(INK, 0.6, but=(trace.member.name for trace in bars))
    sheet.draw_hinges()
    depth = _DEPTH
    if len(found) - len(bars) > 5:  # or neighbours would overlap
        depth = min(_DEPTH, max(0.3 * scene.frame.typical_length * sheet.scale, 4.0))
    scale = depth / peak * (-1 if is_turned_over(scene, freedom) else 1)
    for trace in found:
        if trace.member.bends:
            _draw_across(sheet, trace, _across(sheet, trace.member, freedom), scale)
        else:
            _draw_bar(sheet, trace, peak)
    if scene.frame.is_truss:
        sheet.name_points(GREY)
    _label(sheet, found, freedom, scale)
    if not scene.frame.is_truss:
        sheet.name_points(GREY)
    return [sheet.finish(), *_peaks(scene, found, freedom), _key(scene, freedom, bars)]


def _across(sheet: Sheet, member: FrameMember, freedom: Freedom) -> Point:
    """Return the way on the page of the segment's own y; or of its z, for the xz plane."""
    way = sheet.view.way(member.axes.z if ACTION_OF[freedom] is BENDING_XZ else member.axes.y)
    left = to_the_left(heading(*sheet.ends[member.name]))
    if abs(cosine(way, left)) > 0.35:
        return way
    return left if cosine(way, left) >= 0 else opposite(left)  # it would be seen edge on


def _lobes(points: list[Point]) -> Iterator[list[Point]]:
    """Split a curve into its parts of one sign, each closed on the axis."""
    lobe = [(points[0][0], 0.0), points[0]]
    for (s0, v0), (s1, v1) in pairwise(points):
        if v0 * v1 < 0 or (v1 and not v0):
            zero = s0 + (s1 - s0) * v0 / (v0 - v1), 0.0
            yield [*lobe, zero]
            lobe = [zero]
        lobe.append((s1, v1))
    yield [*lobe, (points[-1][0], 0.0)]


def _draw_across(sheet: Sheet, trace: Trace, way: Point, scale: float) -> None:
    for lobe in _lobes(trace.points):
        if extreme := max((value for _, value in lobe), key=abs):
            colour = POSITIVE if extreme > 0 else NEGATIVE
            outline = [moved(sheet.along(trace.member, s), way, v * scale) for s, v in lobe]
            sheet.canvas.add(outline, Style(1, None, colour, 0.18))
            sheet.canvas.line(outline, Pen(colour, 1.0), name="diagram")


def _draw_bar(sheet: Sheet, trace: Trace, peak: float) -> None:
    share = float(trace.marks[0].value) / peak
    width = (0.9 + 2.1 * abs(share)) / (2 if sheet.scene.is_crowded else 1)
    pen = Pen(POSITIVE if share > 0 else NEGATIVE, round(width, 1))
    pen = pen if abs(share) > _NOTHING else Pen(GREY, 0.7, DASHED)
    sheet.canvas.line(sheet.ends[trace.member.name], pen, 6, "bar")


def _label(sheet: Sheet, found: list[Trace], freedom: Freedom, scale: float) -> None:
    """Write the key values, the largest first. One that goes on round a joint is written once."""
    scene, peak, written = sheet.scene, largest(found), set[tuple[str, int, int]]()
    marks = [(trace.member, mark) for trace in found for mark in trace.marks]
    marks.sort(key=lambda pair: -abs(float(pair[1].value)))
    if scene.is_crowded:
        marks = [extreme(marks, key=lambda pair: float(pair[1].value)) for extreme in (max, min)]
    for member, mark in marks:
        value = float(mark.value)
        is_zero = abs(value) <= _NOTHING * peak
        if is_zero and member.bends:
            continue
        text = "0" if is_zero else scene.bare(mark.value, freedom.force_kind)
        colour = GREY if is_zero else POSITIVE if value > 0 else NEGATIVE
        start, end = sheet.along(member, mark.s), sheet.along(member, mark.until)
        anchor = None
        if not member.bends:
            spots = _beside_bar(sheet, member.name)
        else:
            way = moved(
                (0.0, 0.0), _across(sheet, member, freedom), math.copysign(1, value * scale)
            )
            near, far = (moved(point, way, abs(value * scale)) for point in (start, end))
            if math.dist(start, end) > 1e-6:
                spots = spots_along(near, far, way)
                spots.sort(key=lambda at: cosine(heading(near, at[:2]), way) < 0)
            elif (key := (text, round(start[0]), round(start[1]))) in written:
                continue
            else:
                written.add(key)
                axis = heading(*sheet.ends[member.name])
                inward = heading((0.0, 0.0), moved(way, axis, mark.lean))
                spots = [spot(near, inward, 2.5), *spots_toward(near, inward)]
                anchor = near
                symbols.dot(sheet.canvas, *near, colour)
        sheet.write(text, spots, colour, bold=abs(value) >= peak * (1 - _SAME), anchor=anchor)


def _beside_bar(sheet: Sheet, name: str) -> list[LabelPosition]:
    """List the spots for a bar's force: by its middle, unless another bar crosses it there."""
    start, end = sheet.ends[name]
    middle = part_way(start, end, 0.5)
    others = (ends for other, ends in sheet.ends.items() if other != name)
    if any(distance_to_line(middle, *ends) < 6 for ends in others):
        start, end = max(start, end, key=lambda point: point[1]), middle
    return spots_along(start, end, sheet.outward(middle))


def _peaks(scene: Scene, found: list[Trace], freedom: Freedom) -> list[Canvas]:
    """Say where a moment peaks between the places of the loads."""
    if freedom not in DIAGRAMS["moment"] or scene.is_crowded:
        return []
    places = [
        scene.place_name(FramePlace(None, trace.member.name, mark.s))
        for trace in found
        for mark in trace.marks
        if mark.is_turn and scene.show(mark.s, kinds.LENGTH)
    ]
    return [paragraph(tr("Peaks at {places}.", places="; ".join(places)), colour=INK)] * bool(
        places
    )


def _key(scene: Scene, freedom: Freedom, bars: list[Trace]) -> Canvas:
    """Say what the colours or the sides mean."""
    if freedom is ALONG_X:
        entries = [(tr("tension") + " (+)", Pen(POSITIVE, 2.0))]
        entries.append((tr("compression") + " (−)", Pen(NEGATIVE, 2.0)))
        if any(not trace.marks[0].value for trace in bars):
            entries.append((tr("no force"), Pen(GREY, 0.7, DASHED)))
        canvas = Canvas()
        legend(canvas, entries, 0, 0)
        return canvas
    axis = "z" if ACTION_OF[freedom] is BENDING_XZ else "y"
    if is_turned_over(scene, freedom):
        text = tr("Drawn on the side in tension. Signs are in each segment's own axes.")
    elif freedom in DIAGRAMS["moment"]:
        text = tr("Drawn on the side in compression. Signs are in each segment's own axes.")
    else:
        text = tr("Positive values are drawn toward each segment's own +{axis}.", axis=axis)
    return paragraph(text)
