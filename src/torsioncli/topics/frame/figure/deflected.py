"""The deflected shape of a frame, magnified."""

import math

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, Point, paragraph
from torsioncli.figures.palette import GEAR, GREY, INK, Pen
from torsioncli.mechanics.actions import ALONG_Y
from torsioncli.mechanics.extremes import candidates, movement
from torsioncli.mechanics.frame.structure import FrameMember, FramePlace
from torsioncli.mechanics.frame.vectors import Vector, plain
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.topics.frame.figure.diagrams import POSITIVE
from torsioncli.topics.frame.figure.scene import Scene
from torsioncli.topics.frame.figure.sheet import Sheet
from torsioncli.topics.frame.figure.supports import draw_supports
from torsioncli.topics.frame.figure.view import moved

_LARGEST = 20.0  # points on the page
_SAMPLES, _FEW_SAMPLES = 16, 4  # along an element


def _sampled(scene: Scene, member: FrameMember) -> list[tuple[float, Vector]]:
    """List distances along a member, each with its movement."""
    count = 1 if not member.bends else _FEW_SAMPLES if scene.is_crowded else _SAMPLES
    return [
        (float(element.piece.offset) + float(s), scene.in_floats.translation(element, s))
        for element in scene.in_floats.members[member.name].elements
        for s in (
            0.0,
            *(float(element.length) * i / count for i in range(1, count)),
            element.length,
        )
    ]


def draw_deflected(scene: Scene) -> list[Canvas] | None:
    """Draw the shape; nothing, if nothing moves. Return None if it depends on absent data.

    Where one absent rigidity scales every movement alike, the shape is drawn with no values.
    """
    samples = {name: _sampled(scene, member) for name, member in scene.frame.members.items()}
    parts = [part for found in samples.values() for _, shift in found for part in shift]
    most = max(parts, key=lambda part: abs(float(part)))
    if not most:
        return []
    is_known = all(maybe(part) is not None for part in parts)
    if not is_known and any(maybe(part / most) is None for part in parts if part):
        return None
    sheet, scale = Sheet(scene), _LARGEST / abs(float(most))
    sheet.draw_members(GEAR, 0.6)
    draw_supports(sheet)
    for name, found in samples.items():
        member = scene.frame.members[name]
        curve = [moved(sheet.along(member, s), scene.view.of(shift), scale) for s, shift in found]
        pen = Pen(POSITIVE, 1.5 if member.bends and not scene.is_crowded else 0.9)
        sheet.canvas.line(curve, pen, 7, "deflected")
    notes = [tr("The movements are magnified.")]
    if is_known:
        notes += _mark_extremes(sheet, scale)
    else:
        notes = [tr("Only the shape is known: the size of the movements depends on absent data.")]
    sheet.name_points(GREY)
    return [sheet.finish(), paragraph(" ".join(notes), colour=INK)]


def _mark_extremes(sheet: Sheet, scale: float) -> list[str]:
    """Mark the joint that moves most, and a larger peak between joints. Return their values."""
    scene, solution, notes = sheet.scene, sheet.scene.solution, []

    def mark(point: Point, shift: Vector) -> None:
        symbols.dot(sheet.canvas, *moved(point, scene.view.of(shift), scale), POSITIVE)

    name = max(sheet.points, key=lambda point: math.hypot(*plain(solution.movements[point][0])))
    shift = solution.movements[name][0]
    parts = {axis: part for axis, part in zip("xyz", shift, strict=True) if part}
    texts = {axis: scene.show(part, kinds.DEFLECTION) for axis, part in parts.items()}
    if any(texts.values()):
        mark(sheet.points[name], shift)
        values = (f"{scene.movement_symbol(axis)} = {text or '…'}" for axis, text in texts.items())
        notes.append(tr("At {place}", place=name) + f": {'; '.join(values)}.")
    peaks = [
        peak
        for member in (scene.frame.of_kind("segment") if scene.view.is_plane else ())
        for element in solution.members[member.name].elements
        for peak in candidates(movement(ALONG_Y), element)
        if peak.place.point is None
    ]
    peak = max(peaks, key=lambda peak: abs(float(peak.value)), default=None)
    if peak and abs(float(peak.value)) > math.hypot(*plain(shift)):
        place = FramePlace(None, peak.element.segment.name, peak.element.piece.offset + peak.s)
        if text := scene.show(peak.value, kinds.DEFLECTION):
            mark(sheet.at(place), solution.translation(peak.element, peak.s))
            where = tr("At {place}", place=scene.place_name(place))
            notes.append(f"{where}: {scene.symbol('deflection')} = {text}.")
    return notes
