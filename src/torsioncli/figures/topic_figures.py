"""What a topic draws."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import NamedTuple

from torsioncli.cases.report import CaseReport, Report
from torsioncli.figures.pages import Group
from torsioncli.messages import tr
from torsioncli.problem.topic import TopicPart
from torsioncli.results.options import Options
from torsioncli.terminal.console import Terminal
from torsioncli.working.items import Picture


class Conventions(NamedTuple):
    """The conventions that differ from one course to another."""

    symbols: Mapping[str, str] = {}  # each usual symbol that is renamed, such as T to Mt
    tension_side: bool = False  # a moment is drawn on the side that it stretches


USUAL_CONVENTIONS = Conventions()


class Figures(TopicPart, ABC):
    """A topic's figures, in the current language. In letters, every label is a closed form."""

    module = "figure"

    def __init__(self, options: Options, conventions: Conventions = USUAL_CONVENTIONS) -> None:
        self.options, self.conventions = options, conventions

    @abstractmethod
    def plot(self, report: Report, at: str | None) -> list[Group]:
        """Draw all the cases for `torsion plot`. `at` is the place that --at names."""

    @abstractmethod
    def print_plot(self, terminal: Terminal, report: Report, at: str | None) -> None:
        """Draw all the cases in characters."""

    @abstractmethod
    def picture(self, case: CaseReport, picture: Picture) -> tuple[bytes | None, str]:
        """Return the SVG of a figure in the working, if there is one, and its caption.

        A "sketch" is the problem as it is set, with no trace of an answer: it goes on hand-outs.
        """


def case_title(case: CaseReport) -> str:
    return tr("Case: {name}", name=case.name)


def cases_left_out(report: Report, drawn: int) -> str:
    """Say how many cases follow those that are drawn, or return nothing."""
    count = len(report.cases) - drawn
    return tr("Cases not drawn: {count}. Choose one with --case.", count=count) if count > 0 else ""
