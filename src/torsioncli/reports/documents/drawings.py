"""The figure for each place that the working leaves for one."""

from collections.abc import Mapping

from torsioncli import figures
from torsioncli.cases.report import CaseReport
from torsioncli.messages import tr
from torsioncli.reports.documents.document import Drawing
from torsioncli.results.options import Options
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.results.labels import capitalised
from torsioncli.working.items import Picture


class Drawings:
    def __init__(
        self, case: CaseReport, options: Options, symbols: Mapping[str, str], tension_side: bool
    ) -> None:
        self._case, self._options = case, options
        self._symbols, self._tension_side = symbols, tension_side
        self._done: set[tuple[str, str]] = set()

    def of(self, picture: Picture) -> Drawing | None:
        """None if there is nothing to draw, or if an earlier figure shows it."""
        kind, name, _ = picture
        solved, letters = self._case.solved, self._case.letters
        options, symbols = self._options, self._symbols
        key = kind, "" if kind == "free body" else name  # one holds every action and member
        if key in self._done or (letters and kind == "section"):  # a section is drawn to scale
            return None
        self._done.add(key)
        svg: bytes | None
        if kind == "sketch":
            svg, text = figures.sketch(solved, options, symbols, letters), tr("Sketch")
        elif kind == "free body":
            svg, text = (
                figures.free_body(solved, options, symbols, letters),
                tr("Free-body diagram"),
            )
        elif kind == "diagram":
            svg = figures.diagram(
                solved, options, name, symbols, letters, tension_side=self._tension_side
            )
            text = capitalised(tr(QUERIES[name].diagram or QUERIES[name].caption))
        else:
            svg = figures.section_figure(solved, options, name, symbols)
            text = tr("Mohr's circle") if name == "mohr" else tr("Stress across the section")
        return Drawing(svg, text) if svg else None
