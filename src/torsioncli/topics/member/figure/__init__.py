"""The figures of a member."""

from torsioncli.cases.report import CaseReport, Report
from torsioncli.figures.canvas import Canvas, paragraph
from torsioncli.figures.pages import Group
from torsioncli.figures.svg import svg_of
from torsioncli.figures.topic_figures import Figures
from torsioncli.messages import tr
from torsioncli.results.labels import capitalised
from torsioncli.terminal.console import Terminal
from torsioncli.topics.member.figure.plot import drawn
from torsioncli.topics.member.figure.sections.critical import Stress
from torsioncli.topics.member.figure.sections.draw_alone import no_diagrams, sections_alone
from torsioncli.topics.member.figure.single import SingleFigures
from torsioncli.topics.member.figure.terminal.text_plot import print_plot
from torsioncli.topics.member.figure.views import Purpose
from torsioncli.topics.member.model import as_member
from torsioncli.topics.member.queries import QUERIES
from torsioncli.working.items import Picture


def _split_off_sections(report: Report) -> tuple[Report, list[CaseReport]]:
    """Return the report of the cases with a member, and a list of the cases with none."""
    alone = [c for c in report.cases if as_member(c.solved).model.keys.gives_only_properties]
    others = [case for case in report.cases if not any(case is other for other in alone)]
    return report._replace(cases=others), alone


def _buckled(report: Report) -> list[CaseReport]:
    return [case for case in report.cases if case.solved.statement.keys.checks_buckling]


def _heading(case: CaseReport) -> list[Canvas]:
    return [] if case.name is None else [paragraph(tr("Case: {name}", name=case.name))]


def _draw_sections(case: CaseReport) -> Group:
    """Draw the sections of a case with no member. Sizes in letters cannot be drawn to scale."""
    strips = [] if case.letters else sections_alone(as_member(case.solved), with_centroid=True)
    return [_heading(case) + (strips or [paragraph(no_diagrams())])]


class MemberFigures(Figures):
    def plot(self, report: Report, at: str | None) -> list[Group]:
        report, alone = _split_off_sections(report)
        groups = list(map(_draw_sections, alone))
        if not report.cases:
            return groups
        diagrams, sections = drawn(report, self.options, at, self.conventions)
        for case in _buckled(report):
            from torsioncli.topics.member.buckling.figure import buckling_strips

            if strips := buckling_strips(case, self.options.display(case.solved)):
                diagrams.append([_heading(case) + strips])
        return diagrams + sections + groups

    def print_plot(self, terminal: Terminal, report: Report, at: str | None) -> None:
        report, _ = _split_off_sections(report)
        if report.cases:
            print_plot(terminal, report, self.options, at, self.conventions)
            for case in _buckled(report):
                from torsioncli.topics.member.buckling.figure import print_buckling

                print_buckling(terminal, case, self.options.display(case.solved))
        else:
            terminal.paragraph(no_diagrams() + " " + tr("To draw its sections, give -o a file."))

    def picture(self, case: CaseReport, picture: Picture) -> tuple[bytes | None, str]:
        figures = SingleFigures(case, self.options, self.conventions)
        solved, kind, name = figures.solved, picture.kind, picture.name
        if solved.model.keys.gives_only_properties:
            # A sketch to scale would give away the size that a design finds.
            is_unsized = case.letters or solved.design
            strips = [] if is_unsized else sections_alone(solved, with_centroid=False)
            caption = tr("Sketch")
        elif kind == "sketch":
            strips, caption = figures.structure(Purpose.STATEMENT), tr("Sketch")
        elif kind == "free body":
            strips, caption = figures.structure(Purpose.FREE_BODY), tr("Free-body diagram")
        elif kind == "buckling":
            from torsioncli.topics.member.buckling.figure import buckling_strips

            strips, caption = buckling_strips(case, self.options.display(solved)), tr("Buckling")
        elif kind == "diagram":
            strips = figures.diagram(name)
            caption = capitalised(tr(QUERIES[name].diagram or QUERIES[name].caption))
        else:
            # A section is drawn to scale, which letters do not have.
            strips = [] if case.letters else figures.section(Stress(name))
            caption = tr("Mohr's circle") if name == "mohr" else tr("Stress across the section")
        return svg_of(strips) if strips else None, caption
