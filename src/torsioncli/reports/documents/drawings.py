"""The figure for each place that the working leaves for one."""

from collections.abc import Mapping

from torsioncli.cases.report import CaseReport
from torsioncli.figures.topic_figures import Conventions, Figures
from torsioncli.reports.documents.document import Drawing
from torsioncli.results.options import Options
from torsioncli.working.items import Picture


class Drawings:
    def __init__(
        self, case: CaseReport, options: Options, symbols: Mapping[str, str], tension_side: bool
    ) -> None:
        self._case = case
        self._figures = Figures.of(case.solved.topic)(options, Conventions(symbols, tension_side))
        self._done: set[tuple[str, str]] = set()

    def of(self, picture: Picture) -> Drawing | None:
        """Draw a picture, unless there is nothing to draw or an earlier figure shows it."""
        kind, name, _ = picture
        key = kind, "" if kind == "free body" else name  # one holds every action and member
        if key in self._done:
            return None
        self._done.add(key)
        svg, text = self._figures.picture(self._case, picture)
        return Drawing(svg, text) if svg else None
