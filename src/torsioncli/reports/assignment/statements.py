"""statements.pdf: a page for each student, with no trace of an answer."""

import zlib
from collections.abc import Iterator
from typing import IO

from torsioncli.cases.report import CaseReport
from torsioncli.design.search import solve_statement
from torsioncli.figures.topic_figures import Figures
from torsioncli.grading.assignment.drawing import DrawnData
from torsioncli.grading.assignment.setting import Assignment, StudentProgress
from torsioncli.messages import current_language, tr
from torsioncli.reports.assignment.wording import unit_label, wording
from torsioncli.reports.documents.formats.compiling import write_pdf
from torsioncli.reports.documents.formats.pdf import typst_array
from torsioncli.reports.documents.formats.typeset import typst_string
from torsioncli.results.options import Options
from torsioncli.working.items import Picture

_DIGITS_OF_A_LABEL = 6  # a datum must not be rounded in the sketch
_PREAMBLE = """
#set page(paper: "a4", margin: (x: 2cm, y: 2.1cm))
#set text(font: ("New Computer Modern", "New Computer Modern Math"), size: 11pt)
#let handout(title, name, paragraphs, svg, questions) = {
  pagebreak(weak: true)
  block(text(size: 15pt, strong(title)))
  block(width: 100%, below: 1.4em, inset: (bottom: 5pt), stroke: (bottom: 0.6pt), name)
  for each in paragraphs { par(justify: true, each) }
  context {
    let drawn(..size) = image(svg, format: "svg", ..size)
    let size = measure(drawn())
    let shrink = calc.min(1, 17cm / size.width, 12cm / size.height)
    block(width: 100%, above: 1.6em, below: 1.6em, align(center, drawn(width: size.width * shrink)))
  }
  grid(columns: (auto, 1fr, 3.5cm, auto), column-gutter: 0.6em, row-gutter: 1.6em, align: bottom,
    ..questions.map(((number, ask, unit)) => (
      grid.cell(align: top, number), ask, line(length: 100%, stroke: 0.4pt), unit)).flatten())
}
"""


class Sketches:
    """The SVG of each set of data. It is drawn once, and kept compressed."""

    def __init__(self, assignment: Assignment) -> None:
        self._statement = assignment.base.statement
        self._drawn: dict[int, bytes] = {}

    def of(self, variant: DrawnData) -> bytes:
        if id(variant) not in self._drawn:
            solved = solve_statement(self._statement, variant.changes)
            figures = Figures.of(solved.topic)(Options(digits=_DIGITS_OF_A_LABEL))
            svg = figures.picture(CaseReport(None, solved, {}), Picture("sketch"))[0] or b""
            self._drawn[id(variant)] = zlib.compress(svg)
        return zlib.decompress(self._drawn[id(variant)])


def _text(text: str) -> str:
    return typst_string(text.replace("·", "⋅"))  # the text font's own dot is as wide as a space


def write_statements(
    file: IO[bytes], assignment: Assignment, sketches: Sketches, progress: StudentProgress
) -> None:
    preamble = f"{_PREAMBLE}\n#set text(lang: {typst_string(current_language())})"
    write_pdf(file, preamble, _pages(assignment, sketches, progress))


def _pages(assignment: Assignment, sketches: Sketches, progress: StudentProgress) -> Iterator[str]:
    title, sheet = assignment.problem.title or "", assignment.roster.sheet
    for entry, variant in progress(assignment.students):
        words, questions = wording(assignment, variant), []
        for number, (ask, asked) in enumerate(
            zip(words.asks, assignment.questions, strict=True), 1
        ):
            points = assignment.base.display.number(asked.points)
            worth = tr("1 point") if asked.points == 1 else tr("{count} points", count=points)
            cells = f"{number}.", f"{ask} ({worth})", unit_label(asked)
            questions.append(typst_array([_text(cell) for cell in cells]))
        arguments = (
            _text(title),
            typst_string(f"{tr('Student')}: {sheet.name_of(entry)}"),
            typst_array([_text(text) for text in (*words.paragraphs, words.data) if text]),
            f"bytes({typst_string(sketches.of(variant).decode())})",
            typst_array(questions),
        )
        yield f"#handout({', '.join(arguments)})"
