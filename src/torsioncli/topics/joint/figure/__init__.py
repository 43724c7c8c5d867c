"""The figures of a joint."""

from torsioncli.cases.report import CaseReport, Report
from torsioncli.figures.canvas import SIZE, paragraph
from torsioncli.figures.pages import Group
from torsioncli.figures.palette import INK
from torsioncli.figures.svg import svg_of
from torsioncli.figures.topic_figures import Figures, case_title, cases_left_out
from torsioncli.messages import Refusal, tr
from torsioncli.terminal.console import STRONG, Terminal
from torsioncli.topics.joint.figure.drawing import draw_joint, draw_shares
from torsioncli.topics.joint.figure.scene import Scene
from torsioncli.topics.joint.figure.text_plot import print_scene
from torsioncli.working.items import Picture

_MOST_CASES = 12


class JointFigures(Figures):
    def plot(self, report: Report, at: str | None) -> list[Group]:
        groups: list[Group] = []
        for case in _cases(report, at):
            scene = Scene(case, self.options)
            title = [paragraph(case_title(case), SIZE + 1, INK, bold=True)] if case.name else []
            for strip in title:
                strip.top += 8
            groups.append([title + draw_joint(scene), draw_shares(scene)])
        if note := cases_left_out(report, _MOST_CASES):
            groups.append([[paragraph(note)]])
        return groups

    def print_plot(self, terminal: Terminal, report: Report, at: str | None) -> None:
        cases = _cases(report, at)
        terminal.paragraph(report.problem.title or report.problem.document.name, STRONG)
        for case in cases:
            terminal.line()
            if case.name:
                terminal.paragraph(case_title(case), "bold underline")
            print_scene(terminal, Scene(case, self.options))
        if note := cases_left_out(report, _MOST_CASES):
            terminal.paragraph(note)

    def picture(self, case: CaseReport, picture: Picture) -> tuple[bytes | None, str]:
        if picture.kind in ("sketch", "free body"):
            return svg_of(draw_joint(Scene(case, self.options, is_secret=True))), tr("Sketch")
        scene = Scene(case, self.options)
        caption = (
            tr("Forces on the fasteners") if scene.joint.fasteners else tr("Stress in the welds")
        )
        strips = draw_shares(scene, has_title=False)
        return svg_of(strips) if strips else None, caption


def _cases(report: Report, at: str | None) -> list[CaseReport]:
    if at is not None:
        raise Refusal(tr("A joint is drawn whole. Leave out --at."), ("--at",))
    return list(report.cases[:_MOST_CASES])
