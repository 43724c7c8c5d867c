"""Supports with their springs and gaps, and the rods that a member hangs or rests on."""

from typing import TypeAlias

from torsioncli.figures import symbols
from torsioncli.figures.canvas import SIZE, Canvas, LabelPosition, around
from torsioncli.figures.palette import INK, Pen
from torsioncli.mechanics.actions import ABOUT_X, ALONG_X, ALONG_Y, BENDING, SLOPE_XY, Freedom
from torsioncli.mechanics.structure import Support
from torsioncli.quantities.display import Display
from torsioncli.topics.member.figure.captions import rod_texts, support_texts
from torsioncli.topics.member.figure.structure.elevation import Elevation
from torsioncli.topics.member.results.keywords import support_type

Note: TypeAlias = tuple[str, list[LabelPosition]]

GAP = 6.0  # every gap is drawn this wide
_SPRING = 20.0
_ROD = 46.0
_BETWEEN_RODS = 6.0


def draw_support(body: Elevation, support: Support, display: Display) -> list[Note]:
    """Draw a support, and return its labels. Springs and gaps act in the xy plane alone."""
    canvas, place = body.canvas, body.view.structure.points[support.point]
    (x, y, half), side = body.at(place), body.outer_side(place)
    is_side_view = body.plane is BENDING
    if support.is_of_rods:
        return _rods(body, support.point, display) if is_side_view else []

    def is_sprung(freedom: Freedom) -> bool:
        return is_side_view and support.spring(freedom) is not None

    def gap(freedom: Freedom) -> float:
        return GAP if is_side_view and support.has_gap_along(freedom) else 0.0

    foot, depth = y - half - gap(ALONG_Y), symbols.SUPPORT_DEPTH
    if is_sprung(ALONG_Y):
        symbols.coil(canvas, (x, foot), (x, foot - _SPRING))
        symbols.ground(canvas, x, foot - _SPRING)
        depth = _SPRING + 3.5
    across, slope = body.plane.freedoms
    is_listed = support.kind == "holds"
    is_propped = support.may_hold(across) and not (is_side_view and support.rods_alone)
    if support.holds(slope) and not is_sprung(SLOPE_XY):
        if not is_propped or (support.kind != "fixed" and is_sprung(ALONG_Y)):
            _guide(canvas, x, y, half, side)
        elif not side or (is_listed and not support.holds(ALONG_X)):
            symbols.clamp(canvas, x, y, half)
        elif not is_sprung(ALONG_X):
            symbols.wall(canvas, x + side * gap(ALONG_X), y, half + 9, side)
    elif is_sprung(ALONG_Y):
        pass
    elif not is_propped:
        depth = 0.0
        if support.holds(ALONG_X) and not is_sprung(ALONG_X) and side:
            _roller_on_a_wall(canvas, x, y, side)
    elif support.kind not in ("bearing", "fork"):
        symbols.pin(canvas, x, foot, rolls=not support.holds(ALONG_X) or is_sprung(ALONG_X))
    else:
        symbols.bearing(canvas, x, y, half, holds_twist=support.kind == "fork")
    body.under[support.point] = depth + gap(ALONG_Y)
    if is_sprung(ALONG_X):
        way, level = side or 1, y if side else y + half + 6
        start = x + way * gap(ALONG_X)
        if not side:
            canvas.line([(x, y + half), (x, level)], Pen(INK, 1.3))
        symbols.coil(canvas, (start, level), (start + way * _SPRING, level))
        symbols.wall(canvas, start + way * _SPRING, level, 8 if side else 4, way)
    if is_sprung(ABOUT_X) or is_sprung(SLOPE_XY):
        symbols.spring(canvas, x + 9 * side, y)
    positions = around(x, y - half - body.under[support.point] + 2, -1, -side)
    has_settlement = support.restraint(ALONG_Y).imposed is not None
    if gap(ALONG_X):
        positions = around(x + side * GAP, y + half + 9, 1, -side) + positions
    elif is_listed or support.gap or is_sprung(ALONG_Y) or has_settlement:
        ways, drops = (-side,) if side else (1, -1), range(9, 120, 10)
        positions = [(x + 14 * way, y - half - drop, way, 0) for drop in drops for way in ways]
    texts = support_texts(body.view, support, display) if is_side_view else []
    if is_listed and any(held.stiffness is None for held in support.restraints.values()):
        texts.insert(0, support_type(support))
    if len(body.view.structure.supports) > 2:  # or a text might be taken for its neighbour's
        texts = [f"{support.point}: {text}" for text in texts]
    rods = _rods(body, support.point, display) if support.rods_alone and is_side_view else []
    return rods + [(text, positions) for text in texts]


def _guide(canvas: Canvas, x: float, y: float, half: float, side: int) -> None:
    """Draw a plate across the member, on rollers against a wall. Inside, the wall is in two."""
    way, reach = side or 1, half + (9 if side else 13)
    canvas.line([(x, y - reach), (x, y + reach)], Pen(INK, 1.8), level=6)
    levels = (y - reach + 4, y + reach - 4)
    for level in levels:
        symbols.hinge(canvas, x + 2.9 * way, level, 2.0)
    for level, size in [(y, reach)] if side else [(level, 5.0) for level in levels]:
        symbols.wall(canvas, x + 5.5 * way, level, size, way)


def _roller_on_a_wall(canvas: Canvas, x: float, y: float, side: int) -> None:
    symbols.hinge(canvas, x + 3.5 * side, y)
    symbols.wall(canvas, x + 7.5 * side, y, 9, side)


def _rods(body: Elevation, point: str, display: Display) -> list[Note]:
    canvas, structure, notes = body.canvas, body.view.structure, []
    place = structure.points[point]
    x, y, half = body.at(place)
    body.under[point] = 0.0
    for way in (1, -1):
        rods = [r for r in structure.support_rods if r.point == point and r.is_above == (way > 0)]
        lines = [text for rod in rods for text in rod_texts(rod, display)]
        length = max(_ROD, (SIZE + 2) * len(lines) + 12)
        end = y + way * (half + length)
        for index in range(len(rods)):
            rod_x = x + _BETWEEN_RODS * (index - (len(rods) - 1) / 2)
            if rods[index].segment.spring:
                symbols.helix(canvas, (rod_x, y + way * half), (rod_x, end - way * 4), 3.0)
            else:
                canvas.line([(rod_x, y), (rod_x, end)], Pen(INK, 1.8), level=6)
            symbols.hinge(canvas, rod_x, y, 2.0)
            symbols.hinge(canvas, rod_x, end - way * 2, 2.0)
        if rods:
            symbols.ground(canvas, x, end, 6 + 3 * len(rods), way)
        if rods and way < 0:
            body.under[point] = length + 3.5
        top = end - 8 if way > 0 else y - half - 18
        for index, text in enumerate(lines):
            level, reach = top - (SIZE + 2) * index, 2 + 3 * len(rods)
            ways = (-1, 1) if body.outer_side(place) > 0 else (1, -1)
            notes.append((text, [(x + reach * side, level, side, 0) for side in ways]))
    return notes
