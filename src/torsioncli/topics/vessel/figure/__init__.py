"""The figures of a vessel: its sketch, the stresses through a thick wall, and its element."""

from contextlib import suppress

from torsioncli.cases.report import CaseReport
from torsioncli.figures.canvas import SIZE, paragraph
from torsioncli.figures.pages import Block
from torsioncli.figures.palette import INK
from torsioncli.figures.svg import svg_of
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing
from torsioncli.terminal.console import FAINT, Terminal
from torsioncli.topics.element.figure.point_figures import PointFigures
from torsioncli.topics.element.figure.views import PointView
from torsioncli.topics.vessel.figure import through_wall
from torsioncli.topics.vessel.figure.data import TypedData
from torsioncli.topics.vessel.figure.sketch import sketch
from torsioncli.topics.vessel.model import as_vessel
from torsioncli.topics.vessel.theory import axes_sentence, theory_sentence
from torsioncli.working.items import Picture


class VesselFigures(PointFigures):
    def sketch(self, case: CaseReport) -> Block:
        return [sketch(self._data(case))]

    def opening(self, case: CaseReport) -> list[Block]:
        blocks = [self.sketch(case)]
        if chart := self._through_wall(case):
            blocks.append([paragraph(tr(through_wall.TITLE), SIZE + 1, INK, bold=True), *chart])
        return [*blocks, [paragraph(self._where_read(case))]]

    def picture(self, case: CaseReport, picture: Picture) -> tuple[bytes | None, str]:
        if picture.kind != "wall":
            return super().picture(case, picture)
        chart = self._through_wall(case)
        return svg_of(chart) if chart else None, tr(through_wall.TITLE)

    def print_case(self, terminal: Terminal, case: CaseReport, view: PointView) -> None:
        data, model = self._data(case), as_vessel(case.solved).model
        terminal.paragraph(theory_sentence(model.vessel, model.entry))
        texts = (*(size.text for size in data.sizes()), data.length(), *data.pressures())
        for line in (
            ";  ".join(filter(None, (*texts, *data.carried(is_signed=True)))),
            *data.layers(),
        ):
            terminal.paragraph(line, indent="  ", hanging="  ")
        if curves := self._curves(case):
            through_wall.print_chart(terminal, model.wall, curves, data.display)
        terminal.line()
        terminal.paragraph(self._where_read(case), FAINT)
        super().print_case(terminal, case, view)

    def _data(self, case: CaseReport) -> TypedData:
        return TypedData(case, self.options.display(case.solved), self.conventions.symbols)

    def _curves(self, case: CaseReport) -> list[through_wall.Curve]:
        """Sample a thick wall. Letters have no scale to draw it to."""
        return [] if case.letters else through_wall.curves(as_vessel(case.solved).model.wall)

    def _through_wall(self, case: CaseReport) -> Block:
        wall, curves = as_vessel(case.solved).model.wall, self._curves(case)
        display = self.options.display(case.solved)
        return [through_wall.picture(wall, curves, display)] if curves else []

    def _where_read(self, case: CaseReport) -> str:
        model = as_vessel(case.solved).model
        text = axes_sentence(model.vessel)
        display = self.options.display(case.solved)
        if where := model.state.where:
            text += " " + tr("The element is taken at {place}.", place=where.label(display))
        with suppress(Missing):
            worst = model.worst(lambda state: state.equivalent(model.criterion)).where
            if worst and worst != where and not case.letters:
                text += " " + tr("The worst point is at {place}.", place=worst.label(display))
        return text
