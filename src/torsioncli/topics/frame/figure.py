"""The figures of a frame, which are refused."""

from torsioncli.cases.report import CaseReport, Report
from torsioncli.figures.pages import Group
from torsioncli.figures.topic_figures import Figures
from torsioncli.messages import Refusal, tr
from torsioncli.terminal.console import Terminal
from torsioncli.working.items import Picture


def _refusal() -> Refusal:
    return Refusal(tr("There is no figure of a truss or a frame. Use 'torsion solve'."))


class FrameFigures(Figures):
    def plot(self, report: Report, at: str | None) -> list[Group]:
        raise _refusal()

    def print_plot(self, terminal: Terminal, report: Report, at: str | None) -> None:
        raise _refusal()

    def picture(self, case: CaseReport, picture: Picture) -> tuple[bytes | None, str]:
        return None, ""
