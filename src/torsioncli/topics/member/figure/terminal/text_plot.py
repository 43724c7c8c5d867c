"""The diagrams in a terminal. The characters give the shape; the numbers under them are exact."""

import math
from collections.abc import Iterable

from rich.cells import cell_len

from torsioncli.cases.report import Report
from torsioncli.figures.text_chart import ASCII, UNICODE, UPSIDE_DOWN, Chart
from torsioncli.figures.topic_figures import USUAL_CONVENTIONS, Conventions
from torsioncli.mechanics.actions import SLOPE_XY
from torsioncli.mechanics.place import Place
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.results.options import Options
from torsioncli.terminal.console import FAINT, STRONG, Terminal
from torsioncli.topics.member.figure.curves import Curve, KeyValue
from torsioncli.topics.member.figure.diagrams.stacks import Diagram, Stack, stacks
from torsioncli.topics.member.figure.ruler import round_ticks
from torsioncli.topics.member.figure.sections.critical import MOST_CASES, Stress, cuts
from torsioncli.topics.member.figure.sections.stress_profiles import Profile, point_text, profile
from torsioncli.topics.member.figure.terminal.text_structure import described
from torsioncli.topics.member.figure.views import Overlay, View, overlays, views_of

_GUTTER = 11
_WIDEST = 100
_MOST_VALUES = 12
_MOST_CURVES = 8
_STYLES = ("blue", "yellow", "magenta", "green", "cyan", "red")
_MARKERS = (None, "*", "o", "x", "#", "@", "%", "&")


def print_plot(
    terminal: Terminal,
    report: Report,
    options: Options,
    at: str | None,
    conventions: Conventions = USUAL_CONVENTIONS,
) -> None:
    laid = overlays(report, options, conventions)

    sections = [profile(cut, laid[0].display) for cut in cuts(views_of(laid), at)]
    terminal.paragraph(report.problem.title or report.problem.document.name, STRONG)
    for overlay in laid:
        _Sheet(terminal, overlay).print()
    for section in sections:
        _Sheet(terminal, laid[0]).print_section(section)


class _Sheet:
    def __init__(self, terminal: Terminal, overlay: Overlay) -> None:
        self.terminal, self.overlay, self.display = terminal, overlay, overlay.display
        drawn = "".join(UNICODE)
        self.glyphs = UNICODE if terminal.clean(drawn) == drawn else ASCII
        self.columns = min(terminal.width, _WIDEST) - _GUTTER - 3
        self.column = self._chart(1, (0.0, 0.0)).column

    def _chart(self, rows: int, reach: tuple[float, float]) -> Chart:
        return Chart(self.columns, rows, (self.overlay.low, self.overlay.high), reach, self.glyphs)

    def _note(self, text: str, style: str = "") -> None:
        if text:
            self.terminal.paragraph(text, style, indent="  ", hanging="  ")

    def print(self) -> None:
        views = self.overlay.views
        for view in views if len(views) <= MOST_CASES else views[:1]:
            self._structure(view)
        if len(views) > MOST_CASES:
            self._note(tr("The structure is that of the first of {count} cases.", count=len(views)))
        found = stacks(self.overlay)
        for stack in found:
            if stack.heading:
                self.terminal.line()
                self.terminal.paragraph(stack.heading, STRONG)
            for diagram in stack.diagrams:
                self._diagram(diagram, stack)
            for note in stack.notes:
                self.terminal.line()
                self.terminal.paragraph(note, FAINT)
        if not any(view.structure.actions for view in views):
            self.terminal.paragraph(tr("There are no loads, so there are no diagrams."))

    def _spaced(self, texts: Iterable[tuple[float, str]]) -> str:
        """Write each text centred on its x, unless it would touch the one before."""
        line, width = "", _GUTTER + self.columns + 3
        for x, text in texts:
            text = self.terminal.clean(text)[:20]
            start = min(_GUTTER + 1 + self.column(x) - cell_len(text) // 2, width - cell_len(text))
            if text and start > cell_len(line):
                line += " " * (start - cell_len(line)) + text
        return line

    def _structure(self, view: View) -> None:
        self.terminal.line()
        if caption := view.caption(self.display):
            self.terminal.paragraph(caption)
        for row in view.ruler.rows[:_MOST_CURVES]:
            places = [p for p in view.structure.points.values() if p.member in row]
            names: dict[int, tuple[float, list[str]]] = {}
            for place in sorted(places, key=view.ruler.x):
                x = view.ruler.x(place)
                names.setdefault(self.column(x), (x, []))[1].append(place.point or "")
            shown = [
                (x, ",".join(points) if len(points) < 3 else points[0])
                for x, points in names.values()
            ]
            self.terminal.line(self._spaced(shown), STRONG)
            self.terminal.line(self._beam(view, places))
        if view.ruler.lacks_lengths:
            self._note(tr("Sketch, not to scale: lengths are left out."), FAINT)
        for text in described(view, self.display):
            self._note(text)

    def _beam(self, view: View, places: list[Place]) -> str:
        columns = [self.column(view.ruler.x(place)) for place in places]
        cells = [" "] * min(columns) + [self.glyphs.beam] * (max(columns) - min(columns) + 1)
        signs = {
            s.point: "#" if s.holds(SLOPE_XY) and s.spring(SLOPE_XY) is None else "^"
            for s in view.structure.supports
        }
        signs |= {rod.point: "|" for rod in view.structure.support_rods}
        signs |= dict.fromkeys(view.structure.hinges, "o")
        signs |= {
            point: "H" for constraint in view.structure.constraints for point in constraint.ends
        }
        for place, column in zip(places, columns, strict=True):
            if place.point in signs:
                cells[column] = signs[place.point]
            elif len(places) <= 2 * _MOST_VALUES and cells[column] == self.glyphs.beam:
                cells[column] = "+"
        return " " * (_GUTTER + 1) + "".join(cells)

    def _diagram(self, diagram: Diagram, stack: Stack) -> None:
        terminal, glyphs, kind = self.terminal, self.glyphs, diagram.subject.kind
        terminal.line()
        terminal.paragraph(diagram.title, STRONG)
        curves, crowd = diagram.curves, list[Curve]()
        if len(curves) > _MOST_CURVES:
            ranked = sorted(curves, key=lambda curve: -abs(curve.extremes[0].value))
            curves, crowd = ranked[:_MOST_CURVES], ranked[_MOST_CURVES:]
        chart = self._chart(7 if len(curves) + len(diagram.bounds) == 1 else 11, diagram.reach)
        for run in curves[0].runs if len(curves) == 1 else ():
            chart.shade(run, _STYLES[0])
        for run in (run for curve in crowd for run in curve.runs):
            chart.draw(run, FAINT, glyphs.shade)
        for bound in diagram.bounds:
            for span in bound.spans:
                chart.draw([(x, bound.value) for x in span], "red", glyphs.limit)
        for index, curve in reversed(list(enumerate(curves))):
            lines = [*map(list, curve.spikes), *map(diagram.outlined, curve.runs)]
            for line in lines:
                chart.draw(line, _STYLES[index % len(_STYLES)], _MARKERS[index])
        ticks = {
            chart.row(v): self._tick(v / self.display.unit(kind).factor) for v in diagram.reach
        }
        ticks[chart.row(0.0)] = "0"
        for row in range(chart.rows)[:: -diagram.upward]:
            spine = glyphs.tick if row in ticks else glyphs.spine
            gutter = f"{ticks.get(row, ''):>{_GUTTER - 1}} {spine}"
            runs = chart.line(row)
            if diagram.upward < 0:
                runs = [(text.translate(UPSIDE_DOWN), style) for text, style in runs]
            terminal.lines([[(gutter, FAINT), *runs]])
        stations = self.overlay.stations(stack.members)
        self._axis(stations)
        for index, curve in enumerate(curves):
            key = 2 * (_MARKERS[index] or glyphs.joints[3]) + f" {curve.series.label}: "
            lead = key if curve.series.label or len(curves) > 1 else ""
            self._note(lead + self._values(curve, diagram, stations))
        if crowd:
            self._note(f"{2 * glyphs.shade} " + tr("{count} others", count=len(crowd)))
        for bound in diagram.bounds[:_MOST_CURVES]:
            self._note(f"{2 * glyphs.limit} {bound.label}")
        self._note("; ".join(diagram.notes), FAINT)

    def _tick(self, value: float) -> str:
        return self.display.number(value, min(self.display.digits, 4))

    def _axis(self, stations: list[tuple[float, list[str]]]) -> None:
        overlay, unit = self.overlay, self.display.unit(kinds.LENGTH)
        xs = [x for x, _ in stations]
        if len(xs) > 6 and not overlay.lacks_lengths:
            ticks = round_ticks(overlay.low / unit.factor, overlay.high / unit.factor, 7)
            xs = [tick * unit.factor for tick in ticks]
        marked = {self.column(x) for x in xs}
        foot = (
            self.glyphs.foot if i in marked else self.glyphs.joints[3] for i in range(self.columns)
        )
        self.terminal.line(" " * (_GUTTER + 1) + "".join(foot), FAINT)
        if not overlay.lacks_lengths:
            numbers = self._spaced((x, self.display.number(x / unit.factor, 5)) for x in xs)
            title = self.terminal.clean(f"  x ({unit.label})".removesuffix(" ()"))
            is_free = not numbers[: len(title) + 1].strip()
            self.terminal.line(title + numbers[len(title) :] if is_free else numbers, FAINT)
        if overlay.lacks_lengths or len(stations) <= 2 * _MOST_VALUES:
            self.terminal.line(self._spaced((x, ",".join(names)) for x, names in stations))

    def _values(
        self, curve: Curve, diagram: Diagram, stations: list[tuple[float, list[str]]]
    ) -> str:
        slack = 1e-9 * (self.overlay.high - self.overlay.low)
        view = next(view for view in self.overlay.views if view.index == curve.series.case)
        points = view.structure.members[curve.series.member].points

        def place(x: float) -> str:
            names = [
                n
                for station, names in stations
                if abs(station - x) <= slack
                for n in names
                if n in points
            ]
            if names or self.overlay.lacks_lengths:
                return names[0] if names else "…"
            return self.display.show(x, kinds.LENGTH)

        def text(mark: KeyValue) -> str:
            value = self.display.bare(mark.value, diagram.subject.kind)
            if mark.until is not None:
                return f"{value} ({place(mark.x)} – {place(mark.until)})"
            if mark.note.startswith("K ="):
                return f"{value} ({place(mark.x)}, {mark.note})"
            return f"{value} ({mark.note or place(mark.x)})"

        if len(curve.marks) <= _MOST_VALUES:
            return "; ".join(map(text, curve.marks))
        return tr("extremes: {values}", values="; ".join(map(text, curve.extremes)))

    def print_section(self, section: Profile) -> None:
        self.terminal.line()
        self.terminal.paragraph(section.title, STRONG)
        self._note(". ".join(section.notes) + ".")
        rows = section.walls or _faces(section, self.display)
        stresses = [0.0, *(stress for _, stress in rows)]
        rows = rows[: 2 * _MOST_VALUES]
        names = [self.terminal.clean(name)[:30] for name, _ in rows]
        values = [self.terminal.clean(self.display.show(v, kinds.STRESS)) for _, v in rows]
        left, middle = max(map(cell_len, names)), max(map(len, values))
        room = max(min(self.columns + _GUTTER - left - middle - 5, 36), 0)
        zoom = room / (max(stresses) - min(stresses) or 1.0)
        zero = round(-min(stresses) * zoom)
        for name, value, (_, stress) in zip(names, values, rows, strict=True):
            bar = self.glyphs.bar * round(abs(stress) * zoom)
            before, after = (bar, "") if stress < 0 else ("", bar)
            text = f"  {name}{' ' * (left - cell_len(name))}  {value:>{middle}}  "
            drawn = f"{before:>{zero}}{self.glyphs.spine}{after}"
            self.terminal.lines([[(text, ""), (drawn, _STYLES[0])]])


def _faces(section: Profile, display: Display) -> list[tuple[str, float]]:
    """The stress on each face of each material: from the top down, or from the centre out."""
    kind = section.cut.kind
    if kind is Stress.MOHR:
        (state,) = section.states
        (first, second), angle = state.principal, math.degrees(state.principal_angle)
        turned = tr("turned by {angle}°", angle=display.number(angle))
        stresses = state.sigma, state.tau, first, second, (first - second) / 2
        return list(zip(("σ", "τ", f"σ1, {turned}", "σ2", "τmax"), stresses, strict=True))
    if section.rising:
        return [(point_text(state, display), state.sigma) for state in section.states[::-1]]
    if section.keys:
        points = section.bands[0].points
        keys = sorted(
            {points[0], *section.keys, points[-1]},
            key=lambda point: (point[0], point in points and points.index(point)),
        )
        return [(f"{kind.axis} = {display.show(y, kinds.SIZE)}", tau) for y, tau in keys[::-1]]
    is_bending = kind is Stress.NORMAL
    faces = [(band.part, band.points[end]) for band in section.bands for end in (0, -1)]
    rows = []
    for part, (place, stress) in faces:
        name = f"{'y' if is_bending else 'r'} = {display.show(place, kinds.SIZE)}"
        if not section.across:
            name = tr("top face") if place > 0 else tr("bottom face")
        rows.append((place, f"{name}, {part}" if part else name, stress))
    if is_bending and section.neutral is not None:
        rows.append((section.neutral, tr("neutral axis"), 0.0))
    if is_bending:
        rows.sort(key=lambda row: row[0])
        rows.reverse()
    return [(name, stress) for _, name, stress in rows]
