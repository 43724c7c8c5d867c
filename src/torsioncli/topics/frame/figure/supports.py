"""The supports of a frame. A symbol follows from what is held, and is turned clear of members."""

from collections.abc import Callable, Collection, Sequence
from functools import cache

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, Point
from torsioncli.figures.palette import INK, WHITE, Pen
from torsioncli.mechanics.frame.equilibrium import Unknown
from torsioncli.mechanics.frame.structure import FrameSupport, Hold
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.sections.outline import oval, rectangle
from torsioncli.topics.frame.figure.scene import Scene
from torsioncli.topics.frame.figure.sheet import Sheet, spots_toward
from torsioncli.topics.frame.figure.view import heading, moved, opposite, to_the_left

DOWN: Point = (0.0, -1.0)
_SIDES = (DOWN, (-1.0, 0.0), (1.0, 0.0), (0.0, 1.0))
_CLEAR = 0.65  # the largest cosine between a symbol and a member, for the symbol's usual side
_SPRING, _LINK = 22.0, 21.0


def _guide(canvas: Canvas) -> None:
    canvas.line([(-8, 0), (8, 0)], Pen(INK, 1.6))
    for x in (-4.5, 4.5):
        canvas.solid(oval(x, -2.8, 2, 2, 12), WHITE, Pen(INK, 0.5))
    symbols.ground(canvas, 0, -5, 10)


def _link(canvas: Canvas) -> None:
    canvas.line([(0, 0), (0, -_LINK)], Pen(INK, 0.8))
    symbols.hinge(canvas, 0, 1.5 - _LINK, 1.5)
    symbols.ground(canvas, 0, -_LINK, 4.5)


def _spring(canvas: Canvas) -> None:
    symbols.coil(canvas, (0, 0), (0, -_SPRING))
    symbols.ground(canvas, 0, -_SPRING, 6)


# Each is drawn at the origin, with the ground below.
_SYMBOLS: dict[str, Callable[[Canvas], None]] = {
    "pin": lambda canvas: symbols.pin(canvas, 0, 0, rolls=False),
    "roller": lambda canvas: symbols.pin(canvas, 0, 0, rolls=True),
    "fixed": lambda canvas: symbols.ground(canvas, 0, 0, 10.5),
    "no rotation": lambda canvas: canvas.solid(rectangle(-3.5, -3.5, 3.5, 3.5), INK, None),
    "guided": _guide,
    "link": _link,
    "spring": _spring,
}


@cache
def _upright(symbol: str) -> Canvas:
    canvas = Canvas()
    _SYMBOLS[symbol](canvas)
    return canvas


def _stamp(sheet: Sheet, symbol: str, point: Point, ground: Point) -> None:
    """Draw a symbol at a point, with its ground toward a unit vector."""
    across = to_the_left(ground)
    for style, shapes in _upright(symbol).shapes.items():
        for shape in shapes:
            turned = [moved(moved(point, across, x), ground, -y) for x, y in shape]
            if style.fill:
                sheet.canvas.solid(turned, style.fill, style.pen, style.level)
            elif style.pen:
                sheet.canvas.line(turned, style.pen, style.level)
    sheet.taken[point].append(ground)


def _side(sheet: Sheet, point: Point, ways: Sequence[Point]) -> Point:
    """Return the first way, if it is clear of the members; or else the clearest."""
    return ways[0] if sheet.crowding(point, ways[0]) < _CLEAR else sheet.freest(point, ways)


def _wall(sheet: Sheet) -> tuple[Point, ...]:
    """Return the way to a wall, if several supports stand in line on one side of the frame."""
    xs = [round(x, 3) for x, _ in sheet.points.values()]
    held = [round(sheet.points[support.point][0], 3) for support in sheet.frame.supports]
    edges = ((min(xs), (-1.0, 0.0)), (max(xs), (1.0, 0.0)))
    is_plane = sheet.view.is_plane
    return tuple(way for x, way in edges if is_plane and 1 < held.count(x) == len(held))


def _against(sheet: Sheet, hold: Hold) -> Point:
    way = sheet.view.way(hold.direction)
    return _side(sheet, sheet.points[hold.point], (opposite(way), way))


def draw_supports(sheet: Sheet, released: Collection[Unknown] = ()) -> None:
    """Draw the supports without the holds that are released, and the anchors of the rods."""
    held = set(sheet.frame.holds).difference(released)
    for support in sheet.frame.supports:
        _draw_support(sheet, support.point, [hold for hold in support.holds if hold in held])
    for rod in sheet.frame.of_kind("rod"):
        anchor, end = sheet.ends[rod.name]
        _stamp(sheet, "fixed", anchor, heading(end, anchor))
        sheet.ring(anchor)


def _draw_support(sheet: Sheet, name: str, holds: list[Hold]) -> None:
    point, is_plane = sheet.points[name], sheet.view.is_plane
    firm = [hold for hold in holds if hold.stiffness is None]
    slides = [hold for hold in firm if not hold.is_rotation]
    turns = len(firm) - len(slides)
    is_pinned, is_clamped = len(slides) == (2 if is_plane else 3), turns == (1 if is_plane else 3)
    if is_pinned and is_clamped:
        members = sheet.taken[point]
        is_square = len(members) == 1 and (not is_plane or max(map(abs, members[0])) < 0.5)
        ground = opposite(members[0]) if is_square else sheet.freest(point, _SIDES)
        _stamp(sheet, "fixed", point, ground)
    elif is_pinned:
        _stamp(sheet, "pin", point, _side(sheet, point, _wall(sheet) + _SIDES))
    elif is_plane and slides:
        _stamp(sheet, "guided" if turns else "roller", point, _against(sheet, slides[0]))
    else:
        for hold in slides:
            _stamp(sheet, "link", point, _against(sheet, hold))
        if is_clamped:
            _stamp(sheet, "no rotation", point, DOWN)
    if turns and not is_clamped:
        names = (sheet.scene.movement_symbol(h.movement) for h in firm if h.is_rotation)
        sheet.write(" = ".join((*names, "0")), spots_toward(point, DOWN, 18))
    for hold in holds:
        if hold.stiffness is not None and hold.is_rotation:
            symbols.spring(sheet.canvas, *point)
        elif hold.stiffness is not None:
            _stamp(sheet, "spring", point, _against(sheet, hold))


def support_notes(scene: Scene, support: FrameSupport) -> list[str]:
    """Give a support's slope, springs and imposed movements."""
    texts = []
    for hold in support.holds:
        if sum(map(bool, hold.direction)) > 1 and hold.movement == "y":
            angle = scene.angle(hold.direction[0], hold.direction[1])
            texts += [tr("inclined at {angle}", angle=angle)] if angle else []
        if hold.stiffness is not None:
            kind = kinds.STIFFNESS if hold.is_rotation else kinds.LINEAR_STIFFNESS
            axis = "θ" if hold.is_rotation and scene.frame.is_plane else hold.movement
            texts.append(f"k{axis.replace('rotation_', 'θ')} = {scene.show(hold.stiffness, kind)}")
        if hold.imposed and hold.movement == "y":
            size = scene.show(-hold.imposed, kinds.DEFLECTION)
            texts.append(tr("settlement {size}", size=size))
        elif hold.imposed:
            size = scene.show(hold.imposed, kinds.ANGLE if hold.is_rotation else kinds.DEFLECTION)
            texts.append(f"{scene.movement_symbol(hold.movement)} = {size}")
    return texts


def label_supports(sheet: Sheet) -> None:
    for support in sheet.frame.supports if not sheet.scene.is_crowded else ():
        spots = spots_toward(sheet.points[support.point], DOWN, 17)
        for text in support_notes(sheet.scene, support):
            sheet.write(text, spots)
