"""A frame with its loads: on its supports, as a free body, or with its redundants released."""

import math

from torsioncli.figures import symbols
from torsioncli.figures.canvas import INDEX, Canvas, paragraph
from torsioncli.figures.palette import DASHED, GREY, INK, REACTION, Pen
from torsioncli.mechanics.actions import ABOUT_X, ALONG_X, SLOPE_XY
from torsioncli.mechanics.frame.spans import EndForce, direction_of
from torsioncli.mechanics.frame.structure import Hold
from torsioncli.mechanics.frame.vectors import times
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.topics.frame.figure.dimensions import coordinates, draw_chains, label_lengths
from torsioncli.topics.frame.figure.loads import draw_arrow, draw_loads
from torsioncli.topics.frame.figure.scene import Scene
from torsioncli.topics.frame.figure.sheet import Sheet, spots_along, spots_toward
from torsioncli.topics.frame.figure.supports import draw_supports, label_supports
from torsioncli.topics.frame.figure.view import heading, moved, opposite, part_way, to_the_left

_MOST_HELD = 4  # supports whose reactions can be read on a crowded frame


def _notes(scene: Scene) -> list[str]:
    notes = []
    if scene.has_self_weight:
        notes.append(tr("Its own weight acts too, and is not drawn."))
    if not scene.view.is_plane and not scene.frame.is_truss:
        notes.append(tr("A double arrow is a couple, by the right-hand rule."))
    return notes


def _dimensioned(sheet: Sheet, notes: list[str]) -> list[Canvas]:
    sheet.name_points()
    if not sheet.view.is_plane:
        label_lengths(sheet)
    canvas = sheet.finish()
    if sheet.view.is_plane:
        draw_chains(sheet)
    return [canvas, *map(paragraph, coordinates(sheet.scene)), paragraph(" ".join(notes))]


def draw_structure(scene: Scene) -> list[Canvas]:
    """Draw the problem as it is set."""
    sheet = Sheet(scene)
    sheet.draw_members()
    sheet.draw_hinges()
    draw_supports(sheet)
    draw_loads(sheet)
    label_supports(sheet)
    has_couples = any(load.kind != "force" for load in scene.frame.loads) or any(
        load.kind != "force" for load in scene.frame.line_loads
    )
    notes = _notes(scene)[: None if has_couples else scene.has_self_weight]
    return _dimensioned(sheet, scene.member_notes() + notes)


def draw_free_body(scene: Scene) -> list[Canvas]:
    """Draw the loads, and each reaction by its name, in its positive sense."""
    sheet = Sheet(scene)
    sheet.draw_members()
    sheet.draw_hinges()
    for hold in scene.frame.holds:
        _draw_hold(sheet, hold, scene.reaction_name(hold))
    _draw_rod_forces(sheet)
    draw_loads(sheet)
    return _dimensioned(sheet, _notes(scene))


def _draw_hold(sheet: Sheet, hold: Hold, text: str, sign: float = 1.0) -> None:
    point, direction = sheet.points[hold.point], times(hold.direction, sign)
    draw_arrow(sheet, point, direction, text, REACTION, is_couple=hold.is_rotation)


def _draw_rod_forces(sheet: Sheet, *, has_values: bool = False) -> None:
    """Draw what holds each rod's anchor."""
    for rod in sheet.frame.of_kind("rod"):
        text, sign = sheet.scene.symbol("axial_force") + INDEX + rod.name, 1.0
        if has_values:
            force = sheet.scene.solution.state.bar_force(rod.name)
            text, sign = sheet.scene.show(abs(force), kinds.FORCE), math.copysign(1, force)
        anchor, _ = sheet.ends[rod.name]
        draw_arrow(sheet, anchor, times(rod.axes.x, -sign), text, REACTION, is_couple=False)


def draw_reactions(scene: Scene) -> list[Canvas]:
    """Draw each reaction the way that it acts, with its size; nothing, if none or too many do."""
    values = {hold: scene.solution.state.value(hold) for hold in scene.frame.holds}
    if not any(values.values()) or (scene.is_crowded and len(scene.frame.supports) > _MOST_HELD):
        return []
    sheet = Sheet(scene)
    sheet.draw_members(GREY, 0.6)
    sheet.draw_hinges()
    for hold, value in values.items():
        if value:
            text = scene.show(abs(value), kinds.MOMENT if hold.is_rotation else kinds.FORCE)
            _draw_hold(sheet, hold, text or scene.reaction_name(hold), math.copysign(1, value))
    _draw_rod_forces(sheet, has_values=True)
    sheet.name_points(GREY)
    return [sheet.finish()]


def draw_released(scene: Scene) -> list[Canvas]:
    """Draw the released structure, with each redundant in its positive sense."""
    redundants = scene.solution.released.redundants
    if not redundants:
        return []
    sheet, members = Sheet(scene), scene.frame.members
    cut = [u.member for u in redundants if isinstance(u, EndForce) and not members[u.member].bends]
    sheet.draw_members(but=cut)
    sheet.draw_hinges()
    draw_supports(sheet, redundants)
    for number, redundant in enumerate(redundants, 1):
        name = f"X{INDEX}{number}"
        if isinstance(redundant, Hold):
            _draw_hold(sheet, redundant, name)
        elif redundant.member in cut:
            _draw_cut_bar(sheet, redundant.member, name)
        else:
            _draw_release(sheet, redundant, name)
    draw_loads(sheet)
    sheet.name_points()
    return [sheet.finish(), paragraph(" ".join(_notes(scene)))]


def _draw_cut_bar(sheet: Sheet, name: str, text: str) -> None:
    """Draw a bar that is cut, and the pull of its tension on each joint."""
    start, end = sheet.ends[name]
    sheet.canvas.line([start, end], Pen(GREY, 0.6, DASHED))
    length = min(28.0, math.dist(start, end) / 3)
    for near, far in ((start, end), (end, start)):
        tip = moved(near, heading(near, far), length)
        symbols.arrow(sheet.canvas, near, tip, REACTION)
        spots = spots_along(part_way(near, tip, 0.6), tip, sheet.outward(tip), 4)
        sheet.write(text, spots, REACTION, is_needed=not sheet.scene.is_crowded)


def _draw_release(sheet: Sheet, force: EndForce, text: str) -> None:
    """Draw a release near the end of a segment, and the pair of forces or couples across it."""
    member, canvas = sheet.frame.members[force.member], sheet.canvas
    start, end = sheet.ends[member.name]
    way, room = heading(start, end), math.dist(start, end)
    is_bending = force.freedom not in (ALONG_X, ABOUT_X)
    inset = min(13.0 if is_bending else 34.0, room / 3)
    point, left = sheet.inside(member, member.ends[force.is_at_end], inset), to_the_left(way)
    if is_bending:
        sheet.ring(point)
    else:
        for gap in (-1.5, 1.5):
            middle = moved(point, way, gap)
            canvas.line([moved(middle, left, -4), moved(middle, left, 4)], Pen(INK, 0.8), 9)
    # On the face toward the start, a positive N, T or M acts along its freedom.
    along = sheet.view.way(direction_of(force.freedom, member.axes))
    for sense in (1, -1):
        if force.freedom is SLOPE_XY and sheet.view.is_plane:
            symbols.couple(canvas, *moved(point, way, -9 * sense), 6.5, sense, REACTION)
        elif is_bending:
            tail = moved(point, way, -5 * sense)
            symbols.arrow(canvas, tail, moved(tail, along, 20 * sense), REACTION, 0.9, heads=2)
        else:
            beside = moved(point, left, 7 if force.freedom is ALONG_X else -7)
            tail, tip = moved(beside, way, -18 * sense), moved(beside, way, -2 * sense)
            symbols.arrow(canvas, tail, tip, REACTION, 0.9, heads=1 + (force.freedom is ABOUT_X))
    side = left if force.freedom is ALONG_X else opposite(left)
    sheet.write(text, spots_toward(point, side, 10), REACTION, is_needed=not sheet.scene.is_crowded)
