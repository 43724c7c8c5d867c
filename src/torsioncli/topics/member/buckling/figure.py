"""The figure of the part of a member that is nearest to buckling."""

from torsioncli.cases.report import CaseReport
from torsioncli.columns.figure import (
    BuckledShape,
    Station,
    draw_strut,
    results_of,
    shape_of_ends,
    title_of,
)
from torsioncli.columns.strut import Strut, by_name, governing, resistance
from torsioncli.figures.canvas import Canvas
from torsioncli.figures.text_chart import ASCII, UNICODE, Chart
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing
from torsioncli.quantities.display import Display
from torsioncli.terminal.console import STRONG, Terminal
from torsioncli.topics.member.buckling.analysis import Buckling
from torsioncli.topics.member.buckling.line import Line
from torsioncli.topics.member.model import as_member

_ROWS, _WIDEST = 6, 72


def _nearest(buckling: Buckling) -> list[Strut]:
    """List the planes of the strut that governs, starting with the plane that does."""
    struts = [strut for strut in buckling.listed if not strut.is_sway]
    try:
        worst = governing(struts, resistance) if struts else None
    except Missing:
        worst = struts[0]
    planes = next((group for group in by_name(struts) if worst in group), [])
    return sorted(planes, key=lambda strut: strut is not worst)


def _shape(buckling: Buckling, strut: Strut) -> BuckledShape:
    if not strut.is_from_supports:
        return shape_of_ends(strut)
    line = buckling.lines[buckling.solution.by_segment[strut.parts[0]][0].start.member, strut.plane]
    points, x = line.shape(), 0.0
    length, stations = points[-1][0], []
    for point, step in zip(line.points, (0.0, *(at.length for at in line.elements)), strict=True):
        x += float(step)
        if point is not None:
            stations.append(Station(x / length, point, _held(line, point)))
    return BuckledShape([(x / length, v) for x, v in points], stations)


def _held(line: Line, point: str) -> str:
    held = line.end_at(point)
    return "hinge" if held == "free" and point in line.hinges else held


def buckling_strips(case: CaseReport, display: Display) -> list[Canvas]:
    buckling = as_member(case.solved).model.buckling
    if not (planes := _nearest(buckling)):
        return []
    return draw_strut(planes, _shape(buckling, planes[0]), None if case.letters else display)


def print_buckling(terminal: Terminal, case: CaseReport, display: Display) -> None:
    """Draw the buckled shape in characters."""
    buckling = as_member(case.solved).model.buckling
    if not (planes := _nearest(buckling)):
        return
    strut, drawn = planes[0], "".join(UNICODE)
    shape, glyphs = _shape(buckling, strut), UNICODE if terminal.clean(drawn) == drawn else ASCII
    lowest = min(0.0, *(round(v, 6) for _, v in shape.points))
    chart = Chart(min(terminal.width - 4, _WIDEST), _ROWS, (0.0, 1.0), (lowest, 1.0), glyphs)
    chart.draw([(x, max(v, lowest)) for x, v in shape.points], "")
    terminal.line()
    case_name = "" if case.name is None else tr("Case: {name}", name=case.name) + ". "
    terminal.paragraph(case_name + title_of(strut), STRONG)
    for row in reversed(range(chart.rows)):
        terminal.line("  " + "".join(text for text, _ in chart.line(row)).rstrip())
    ends = " – ".join(shape.stations[end].label for end in (0, -1))
    for text in filter(
        None, (ends, "" if case.letters else results_of(strut, display), shape.remark)
    ):
        terminal.paragraph(text, indent="  ", hanging="  ")
