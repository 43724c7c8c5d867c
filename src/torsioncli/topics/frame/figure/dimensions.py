"""The dimensions of a frame: two chains in the plane; lengths or coordinates in space."""

from itertools import pairwise

from torsioncli.figures.canvas import SIZE, WIDTH, Canvas, LabelPosition, Point, Style
from torsioncli.figures.fonts import text_width
from torsioncli.figures.palette import GREY, INK, Pen
from torsioncli.mechanics.frame.structure import Frame, FramePlace
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.topics.frame.figure.scene import Scene
from torsioncli.topics.frame.figure.sheet import Sheet, spots_along

_THIN, _TICK = Pen(GREY, 0.4), Pen(INK, 0.8)
_MOST_STATIONS = 14
_SAME = 1e-4  # points on the page


def _load_places(frame: Frame) -> list[FramePlace]:
    spread = (load for load in frame.line_loads if load.entry is not None)
    ends = [FramePlace(None, load.member, s) for load in spread for s in (load.start, load.end)]
    return [load.place for load in frame.loads] + ends


def _stations(sheet: Sheet, axis: int) -> list[tuple[float, float]]:
    """List the coordinates to dimension, on the page and in metres: as many as can be read."""
    joints = [FramePlace(name) for name in sheet.frame.points]
    for places in (joints + _load_places(sheet.frame), joints):
        found: dict[int, tuple[float, float]] = {}
        for place in places:
            mark = sheet.at(place)[axis]
            found.setdefault(round(mark / _SAME), (mark, sheet.frame.position(place)[axis]))
        stations = [found[key] for key in sorted(found)]
        if len(stations) <= _MOST_STATIONS:
            return stations
    return [stations[0], stations[-1]]


def _reach(canvas: Canvas) -> tuple[float, float]:
    """Return how far to the left and to the right anything is drawn."""
    xs = [x for shapes in canvas.shapes.values() for shape in shapes for x, _ in shape]
    for label in canvas.labels:
        width = text_width(label.text, label.size, label.bold)
        xs += (label.x + width * (label.side + end) / 2 for end in (-1, 1))
    return min(xs), max(xs)


def draw_chains(sheet: Sheet) -> None:
    """Dimension a plane frame below and to one side, clear of all that is drawn."""
    (left, right), below = _reach(sheet.canvas), sheet.canvas.bottom - 6
    _draw_chain(sheet, 0, below, -1)
    if left >= WIDTH - right - 10:
        _draw_chain(sheet, 1, max(left - 10, 4.0), -1)
    else:
        _draw_chain(sheet, 1, min(right + 10, WIDTH - 4.0), 1)


def _draw_chain(sheet: Sheet, axis: int, line: float, side: int) -> None:
    """Dimension from each station to the next. The line is at `line`, and its text to `side`."""
    canvas, stations = sheet.canvas, _stations(sheet, axis)

    def place(along: float, across: float) -> Point:
        return (across, along) if axis else (along, across)

    if len(stations) < 2:
        return
    canvas.line([place(stations[0][0], line), place(stations[-1][0], line)], _THIN)
    for mark, _ in stations:
        canvas.add([place(mark, line - 4), place(mark, line + 4)], Style(0, _THIN))
        canvas.line([place(mark - 2, line - 2), place(mark + 2, line + 2)], _TICK)
    for (start, low), (end, high) in pairwise(stations):
        offsets = ((4, side), (4, -side), (38, side)) if axis else ((3, -1), (3, 1), (13, -1))
        spots: list[LabelPosition] = [
            (*place((start + end) / 2, line + way * gap), way * axis, way * (1 - axis))
            for gap, way in offsets
        ]
        if text := sheet.scene.show(high - low, kinds.LENGTH):
            canvas.label(text, spots, INK, SIZE - 0.5, over_lines=True)


def _is_square(frame: Frame) -> bool:
    return all(sum(map(bool, member.axes.x)) == 1 for member in frame.members.values())


def label_lengths(sheet: Sheet) -> None:
    """Write the length of each member in space, if all run along the axes."""
    if _is_square(sheet.frame) and not sheet.scene.is_crowded:
        for name, (start, end) in sheet.ends.items():
            length = sheet.scene.show(sheet.frame.members[name].length, kinds.LENGTH)
            sheet.write(length, spots_along(start, end, (0.1, -1.0), 4))


def coordinates(scene: Scene) -> list[str]:
    """List the points of a frame in space, if its lengths alone do not place them."""
    if scene.view.is_plane or _is_square(scene.frame) or scene.is_crowded:
        return []
    points = (
        f"{name} ({'; '.join(scene.bare(part, kinds.LENGTH) or '…' for part in point)})"
        for name, point in scene.frame.points.items()
    )
    unit = scene.display.unit(kinds.LENGTH).label
    title = tr("Coordinates in {unit}", unit=unit) if unit else tr("Coordinates")
    return [f"{title}: {', '.join(points)}."]
