"""A joint in characters: its plan, and a bar for the share of each fastener or weld."""

import math

from torsioncli.figures.canvas import Point
from torsioncli.messages import tr
from torsioncli.terminal.console import FAINT, STRONG, Terminal, encodable
from torsioncli.topics.joint.figure.scene import Scene
from torsioncli.topics.joint.joint import largest

_COLUMNS, _ROWS = 48, 10  # at most; a character is twice as tall as it is wide
_BAR, _MOST_BARS = 24, 20
_ARROWS, _PLAIN_ARROWS = "→↗↑↖←↙↓↘", (">", "/^", "^", "^\\", "<", "v/", "v", "\\v")


def print_scene(terminal: Terminal, scene: Scene) -> None:
    has_unicode = encodable("↘█━●", terminal.console.encoding) == "↘█━●"
    for line in _plan(scene, min(_COLUMNS, terminal.width - 24), has_unicode=has_unicode):
        terminal.line("  " + line)
    terminal.line()
    notes = [scene.description()]
    if scene.joint.couple:
        sense = tr("counter-clockwise") if scene.joint.couple > 0 else tr("clockwise")
        notes.append(tr("Couple: {value}, {sense}.", value=scene.couple, sense=sense))
    if scene.joint.moment:
        notes.append(tr("G is the centroid."))
    terminal.paragraph(" ".join(notes), FAINT)
    _print_bars(terminal, scene, has_unicode=has_unicode)
    if stresses := scene.stresses():
        terminal.line()
        terminal.paragraph(stresses)


def _arrow(direction: Point, *, has_unicode: bool) -> str:
    octant = round(math.atan2(direction[1], direction[0]) / (math.pi / 4)) % 8
    return (_ARROWS if has_unicode else _PLAIN_ARROWS)[octant]


def _plan(scene: Scene, columns: int, *, has_unicode: bool) -> list[str]:
    at = (max(x for x, _ in scene.points) + 1, 0.0) if scene.is_schematic else scene.at
    xs, ys = zip(*scene.points, at, strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    fits = [room / span for room, span in ((columns / 2, width), (_ROWS, height)) if span]
    scale = min([*fits, 4 / 1.4 if scene.welds else 2.0] if scene.is_schematic else fits or [1.0])
    cells: dict[tuple[int, int], str] = {}

    def cell(point: Point) -> tuple[int, int]:
        return round((max(ys) - point[1]) * scale), round(2 * (point[0] - min(xs)) * scale)

    def write(point: Point, text: str) -> None:
        """Write on the row of a point, or on the first below it that has room."""
        row, column = cell(point)
        while any((row, column + i) in cells for i in range(len(text))):
            row += 1
        cells.update({(row, column + i): letter for i, letter in enumerate(text)})

    for (x0, y0), (x1, y1) in scene.welds:
        for step in range(2 * _COLUMNS + 1):
            share = step / (2 * _COLUMNS)
            cells[cell((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))] = (
                "█" if has_unicode else "#"
            )
    for number, ((x0, y0), (x1, y1)) in enumerate(scene.welds[:9], 1):
        cells[cell(((x0 + x1) / 2, (y0 + y1) / 2))] = str(number)
    is_numbered = not scene.is_schematic and len(scene.fasteners) <= _MOST_BARS
    for number, point in enumerate(scene.fasteners, 1):
        write(point, ("●" if has_unicode else "o") + str(number) * is_numbered)
    if scene.joint.moment and cell(scene.centroid) not in cells:
        write(scene.centroid, "G")
    if scene.joint.force:
        write(at, f"{_arrow(scene.direction, has_unicode=has_unicode)} {scene.force}")
    last_row, last_column = (max(place[i] for place in cells) for i in (0, 1))
    return [
        "".join(cells.get((row, column), " ") for column in range(last_column + 1)).rstrip()
        for row in range(last_row + 1)
    ]


def _print_bars(terminal: Terminal, scene: Scene, *, has_unicode: bool) -> None:
    joint = scene.joint
    most = scene.result(joint.worst.resultant, scene.kind)
    if not most or not joint.worst.resultant:
        return
    terminal.line()
    if not joint.moment:
        if joint.fasteners:
            terminal.paragraph(tr("Each fastener takes {force}.", force=most))
        return
    terminal.line(
        tr("Forces on the fasteners") if joint.fasteners else tr("Stress in the welds"), STRONG
    )
    numbers = range(1, joint.shares[-1].number + 1)
    shares = [largest([s for s in joint.shares if s.number == number]) for number in numbers]
    for share in shares if len(shares) <= _MOST_BARS else [joint.worst]:
        length = round(_BAR * float(share.resultant) / float(joint.worst.resultant))
        bar = (("█" if has_unicode else "#") * length).ljust(_BAR)
        arrow = _arrow(share.vector, has_unicode=has_unicode) if share.resultant else " "
        text = f"{share.number:>3} {bar} {arrow} {scene.result(share.resultant, scene.kind)}"
        terminal.line(text.rstrip(), STRONG if joint.is_among_worst(share) else "")
