"""The figures of a member."""

from torsioncli.cases.report import CaseReport, Report
from torsioncli.figures.pages import Group
from torsioncli.figures.topic_figures import Figures
from torsioncli.messages import tr
from torsioncli.results.labels import capitalised
from torsioncli.terminal.console import Terminal
from torsioncli.topics.member.figure import pictures
from torsioncli.topics.member.figure.plot import drawn
from torsioncli.topics.member.figure.terminal.text_plot import print_plot
from torsioncli.topics.member.model import as_member
from torsioncli.topics.member.queries import QUERIES
from torsioncli.working.items import Picture


class MemberFigures(Figures):
    def plot(self, report: Report, at: str | None) -> list[Group]:
        diagrams, sections = drawn(report, self.options, at, self.conventions)
        return diagrams + sections

    def print_plot(self, terminal: Terminal, report: Report, at: str | None) -> None:
        print_plot(terminal, report, self.options, at, self.conventions)

    def picture(self, case: CaseReport, picture: Picture) -> tuple[bytes | None, str]:
        solved, letters, options = as_member(case.solved), case.letters, self.options
        (kind, name, _), (symbols, tension_side) = picture, self.conventions
        if kind == "sketch":
            return pictures.sketch(solved, options, symbols, letters), tr("Sketch")
        if kind == "free body":
            return pictures.free_body(solved, options, symbols, letters), tr("Free-body diagram")
        if kind == "diagram":
            svg = pictures.diagram(
                solved, options, name, symbols, letters, tension_side=tension_side
            )
            return svg, capitalised(tr(QUERIES[name].diagram or QUERIES[name].caption))
        # A section is drawn to scale, which letters do not have.
        svg = None if letters else pictures.section_figure(solved, options, name, symbols)
        return svg, tr("Mohr's circle") if name == "mohr" else tr("Stress across the section")
