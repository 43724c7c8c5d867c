"""A frame in characters: its outline, its bar forces, and its segments' diagrams end to end."""

import math
from itertools import accumulate

from torsioncli.figures.canvas import Point
from torsioncli.figures.text_chart import ASCII, UNICODE, UPSIDE_DOWN, Chart, Glyphs
from torsioncli.mechanics.actions import ALONG_X, Freedom
from torsioncli.mechanics.frame.structure import FramePlace
from torsioncli.mechanics.frame.vectors import Vector, times
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.terminal.console import FAINT, STRONG, Terminal, encodable
from torsioncli.topics.frame.figure.diagrams import (
    DIAGRAMS,
    Trace,
    is_turned_over,
    largest,
    title,
    traces,
)
from torsioncli.topics.frame.figure.loads import key_values, line_load_text, load_text
from torsioncli.topics.frame.figure.scene import MOST_LABELLED, Scene
from torsioncli.topics.frame.figure.supports import support_notes
from torsioncli.topics.frame.figure.view import part_way

_COLUMNS, _ROWS = 56, 10  # at most; a character is twice as tall as it is wide
_CHART_ROWS, _BAR = 7, 14
_MOST_CHARTED = 8  # segments
_ARROWS = "→↗↑↖←↙↓↘"


def print_scene(terminal: Terminal, scene: Scene) -> None:
    has_unicode = encodable("↘█╱░", terminal.console.encoding) == "↘█╱░"
    glyphs = UNICODE if has_unicode else ASCII
    for line in _outline(scene, min(_COLUMNS, terminal.width - 12), has_unicode=has_unicode):
        terminal.line("  " + line)
    terminal.line()
    for note in _notes(scene, has_unicode=has_unicode) if not scene.is_crowded else ():
        terminal.paragraph(note, FAINT, hanging="  ")
    for freedom in (freedom for group in DIAGRAMS.values() for freedom in group):
        found = traces(scene, freedom)
        segments = [trace for trace in found if trace.member.bends]
        if found:
            terminal.line()
            terminal.paragraph(title(scene, freedom), STRONG)
        if largest(segments):
            _print_segments(terminal, scene, segments, freedom, glyphs)
        _print_bars(terminal, scene, [trace for trace in found if not trace.member.bends], glyphs)


def _outline(scene: Scene, columns: int, *, has_unicode: bool) -> list[str]:
    ends = scene.view.ends.values()
    xs, ys = zip(*(end for pair in ends for end in pair), strict=True)
    left, top, spans = min(xs), max(ys), (max(xs) - min(xs), max(ys) - min(ys))
    rooms = columns / 2, _ROWS * (2 if scene.is_crowded else 1)
    scale = min(room / span for room, span in zip(rooms, spans, strict=True) if span)
    strokes, cells = "─╱│╲" if has_unicode else "-/|\\", dict[tuple[int, int], str]()

    def cell(point: Point) -> tuple[int, int]:
        return round((top - point[1]) * scale), round(2 * (point[0] - left) * scale)

    for start, end in ends:
        (row, column), (last_row, last_column) = cell(start), cell(end)
        rise, run = row - last_row, last_column - column
        stroke = strokes[0 if not rise else 2 if not run else 1 if rise * run > 0 else 3]
        steps = max(abs(rise), abs(run) if abs(run) > 3 * abs(rise) else 0, 1)
        stroke = "." if rise and steps > abs(rise) else stroke
        for step in range(steps + 1):
            at = part_way((row, column), (last_row, last_column), step / steps)
            cells[round(at[0]), round(at[1])] = stroke
    for name, point in scene.view.points.items():
        row, column = cell(point)
        text = "+" if scene.is_crowded else name[:8]
        cells.update({(row, column + i): letter for i, letter in enumerate(text)})
    last_row, last_column = (max(place[i] for place in cells) for i in (0, 1))
    return [
        "".join(cells.get((row, column), " ") for column in range(last_column + 1)).rstrip()
        for row in range(last_row + 1)
    ]


def _sense(scene: Scene, direction: Vector, *, is_couple: bool, has_unicode: bool) -> str:
    """Write a direction as an arrow, a sense of turning, an axis or its components."""
    x, y, z = map(float, direction)
    if scene.view.is_plane and is_couple:
        return tr("counter-clockwise") if z > 0 else tr("clockwise")
    if scene.view.is_plane and has_unicode and not (x and y):
        return _ARROWS[round(math.atan2(y, x) / (math.pi / 4)) % 8]
    parts = (
        f"{'+' if v > 0 else '-'}{axis}" for axis, v in zip("xyz", (x, y, z), strict=True) if v
    )
    angle = scene.angle(direction[1], direction[0]) if scene.view.is_plane and x and y else ""
    return f"({' '.join(parts)}{', ' + angle if angle else ''})"


def _notes(scene: Scene, *, has_unicode: bool) -> list[str]:
    """Describe the supports, hinges and loads, which the outline has no room for."""
    frame, held, loads = scene.frame, set(scene.frame.holds), []
    supports = []
    for support in frame.supports:
        names = [scene.movement_symbol(hold.movement) for hold in support.holds if hold in held]
        supports.append(f"{support.point} ({', '.join(names + support_notes(scene, support))})")
    for load in frame.loads:
        if load.weight_of is None and load.value:
            direction = times(load.direction, math.copysign(1, load.value))
            way = _sense(scene, direction, is_couple=load.kind != "force", has_unicode=has_unicode)
            loads.append(f"{scene.place_name(load.place)}: {load_text(scene, load)} {way}")
    for spread in frame.line_loads:
        values = [value for _, value in key_values(spread)]
        if spread.entry is not None and any(values):
            sign = math.copysign(1, max(map(float, values), key=abs))
            direction = times(spread.direction, sign)
            way = _sense(scene, direction, is_couple=False, has_unicode=has_unicode)
            sizes = ("-" * (v * sign < 0) + line_load_text(scene, spread, v) for v in values)
            where = spread.member
            if spread.start or spread.end < frame.members[where].length:
                start = scene.place_name(FramePlace(None, where, spread.start))
                where = f"{start} … {scene.show(spread.end, kinds.LENGTH)}"
            projected = f" ({tr('projected')})" * spread.is_projected
            loads.append(f"{where}: {' … '.join(sizes)} {way}{projected}")
    hinges = [h.point + (f" ({h.segment})" if h.segment else "") for h in frame.hinges]
    lists = {
        tr("Held"): supports,
        tr("Hinges"): hinges,
        tr("Loads"): loads + [tr("self-weight")] * scene.has_self_weight,
    }
    return [f"{name}: {'; '.join(texts)}" for name, texts in lists.items() if texts]


def _print_bars(terminal: Terminal, scene: Scene, bars: list[Trace], glyphs: Glyphs) -> None:
    """Draw compression to the left of a line, and tension to its right."""
    peak = largest(bars) or 1.0
    shown = bars
    if len(bars) > MOST_LABELLED:
        shown = [extreme(bars, key=lambda t: float(t.marks[0].value)) for extreme in (max, min)]
    width = max((len(trace.member.name) for trace in shown), default=0)
    for trace in shown:
        force = trace.marks[0].value
        bar = glyphs.bar * math.ceil(_BAR * abs(float(force)) / peak - 1e-9)
        left, right = ("", bar) if force > 0 else (bar, "")
        word = tr("no force") if not bar else tr("tension") if force > 0 else tr("compression")
        text = scene.bare(force, ALONG_X.force_kind) or "…"
        name = trace.member.name.ljust(width)
        terminal.line(f"  {name} {left:>{_BAR}}{glyphs.spine}{right:<{_BAR}} {text:>8}  {word}")
    if len(shown) < len(bars):
        terminal.paragraph(tr("Only the extremes are shown."), FAINT)


def _print_segments(
    terminal: Terminal, scene: Scene, found: list[Trace], freedom: Freedom, glyphs: Glyphs
) -> None:
    """Chart the segments end to end, and list the key values of each."""
    shown = found
    if len(found) > _MOST_CHARTED:
        most = sorted(found, key=lambda trace: -largest([trace]))[:_MOST_CHARTED]
        shown = [trace for trace in found if any(trace is other for other in most)]
    edges = [0.0, *accumulate(float(trace.member.length) for trace in shown)]
    values = [0.0, *(value for trace in shown for _, value in trace.points)]
    columns, reach = min(terminal.width - 8, 70), (min(values), max(values))
    chart = Chart(columns, _CHART_ROWS, (0.0, edges[-1]), reach, glyphs)
    points = [(edge + s, v) for edge, t in zip(edges, shown, strict=False) for s, v in t.points]
    points = [(0.0, 0.0), *((min(x, edges[-1]), v) for x, v in points), (edges[-1], 0.0)]
    chart.shade(points, "cyan")
    chart.draw(points, "cyan")
    is_turned = is_turned_over(scene, freedom)
    for row in range(chart.rows) if is_turned else reversed(range(chart.rows)):
        sign = "0" if row == chart.row(0.0) else {0: "-", chart.rows - 1: "+"}.get(row, " ")
        runs = [(t.translate(UPSIDE_DOWN) if is_turned else t, s) for t, s in chart.line(row)]
        terminal.lines([[(f"  {sign} ", FAINT), *runs]])
    names = [" "] * columns
    for trace, start, end in zip(shown, edges, edges[1:], strict=False):
        first, last = chart.column(start), chart.column(end)
        room = max(last - first - 1, 0)
        names[first : first + room + 1] = "|" + trace.member.name[:room].center(room)
    terminal.line("    " + "".join(names)[: columns - 1] + "|", FAINT)
    for trace in shown:
        if largest([trace]):
            texts = (scene.bare(mark.value, freedom.force_kind) or "…" for mark in trace.marks)
            terminal.paragraph(f"{trace.member.name}: {'; '.join(texts)}", "", "  ", "    ")
    if len(shown) < len(found):
        terminal.paragraph(tr("Only the extremes are shown."), FAINT)
