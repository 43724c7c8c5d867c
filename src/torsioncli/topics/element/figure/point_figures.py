"""The figures of the state at a point, for any topic whose model is a PointModel."""

from abc import abstractmethod

from torsioncli.cases.report import CaseReport, Report
from torsioncli.figures.canvas import SIZE, paragraph
from torsioncli.figures.pages import Block, Group
from torsioncli.figures.palette import INK
from torsioncli.figures.svg import svg_of
from torsioncli.figures.topic_figures import Figures
from torsioncli.messages import Fault, InputError, tr
from torsioncli.quantities import kinds
from torsioncli.terminal.console import STRONG, Terminal
from torsioncli.topics.element.figure.terminal import print_view
from torsioncli.topics.element.figure.views import PointView
from torsioncli.working.items import Picture

_MOST_CASES = 12


class PointFigures(Figures):
    """`--at` takes an angle, and adds the element turned by it."""

    @abstractmethod
    def sketch(self, case: CaseReport) -> Block:
        """Draw the problem as it is set, with no trace of an answer."""

    def opening(self, case: CaseReport) -> list[Block]:
        """Return what `torsion plot` draws before the element."""
        return [self.sketch(case)]

    def gauges(self, case: CaseReport) -> list[tuple[str, float]]:
        """List the name and the angle of each gauge, to mark on the circle of strain."""
        return []

    def view(self, case: CaseReport, at: str | None = None) -> PointView:
        try:
            angles = [] if at is None else [case.solved.ask(at).require(kinds.INCLINATION, at)]
        except InputError:
            message = tr('Here --at takes the angle of turned axes, as in --at "30 deg".')
            raise InputError(Fault(message, ("--at",))) from None
        return PointView(case, self.options, angles)

    def plot(self, report: Report, at: str | None) -> list[Group]:
        groups = []
        for case in report.cases[:_MOST_CASES]:
            view, blocks = self.view(case, at), self.opening(case)
            for is_strain in (False, True) if view.shows_strain else (False,):
                blocks += self._circles(case, view, is_strain=is_strain)
                blocks += (
                    view.turned(a, is_strain=is_strain) for a in view.angles(is_strain=is_strain)
                )
            blocks = [block for block in blocks if block] or [[paragraph(_nothing_known())]]
            for block in blocks:
                block[0].top += 6
            if case.name is not None:
                heading = paragraph(tr("Case: {name}", name=case.name), SIZE + 2, INK, bold=True)
                heading.top += 8
                blocks[0].insert(0, heading)
            groups.append(blocks)
        if hidden := len(report.cases[_MOST_CASES:]):
            note = tr("Cases not drawn: {count}. Choose one with --case.", count=hidden)
            groups.append([[paragraph(note)]])
        return groups

    def _circles(self, case: CaseReport, view: PointView, *, is_strain: bool) -> list[Block]:
        if is_strain:
            return [view.circles(is_strain=True, gauges=self.gauges(case))]
        return [view.elements(), view.circles(is_strain=False)]

    def print_plot(self, terminal: Terminal, report: Report, at: str | None) -> None:
        views = [self.view(case, at) for case in report.cases]
        terminal.paragraph(report.problem.title or report.problem.document.name, STRONG)
        for case, view in zip(report.cases, views, strict=True):
            if case.name is not None:
                terminal.line()
                terminal.paragraph(tr("Case: {name}", name=case.name), "bold underline")
            self.print_case(terminal, case, view)

    def print_case(self, terminal: Terminal, case: CaseReport, view: PointView) -> None:
        print_view(terminal, view)
        if view.tensor(is_strain=False) is None and (
            not view.shows_strain or view.tensor(is_strain=True) is None
        ):
            terminal.paragraph(_nothing_known())

    def picture(self, case: CaseReport, picture: Picture) -> tuple[bytes | None, str]:
        is_strain = picture.name == "strain"
        if picture.kind == "sketch":
            blocks, caption = [self.sketch(case)], tr("Sketch")
        elif picture.kind == "mohr":
            view = self.view(case)
            is_shown = view.shows_strain or not is_strain
            blocks = self._circles(case, view, is_strain=is_strain) if is_shown else []
            caption = tr("Mohr's circle of strain") if is_strain else tr("Mohr's circle")
        else:
            view, caption = self.view(case), tr("On turned axes")
            blocks = [view.turned(a, is_strain=is_strain) for a in view.angles(is_strain=is_strain)]
        strips = [strip for block in blocks for strip in block]
        return svg_of(strips) if strips else None, caption


def _nothing_known() -> str:
    return tr("The data give neither all the stresses nor all the strains, so there is no circle.")
