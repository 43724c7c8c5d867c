"""The file that `torsion plot` writes. Only PNG and PDF need matplotlib."""

from torsioncli.cases.report import Report
from torsioncli.figures.canvas import paragraph
from torsioncli.figures.pages import MARGIN
from torsioncli.figures.palette import INK
from torsioncli.figures.svg import svg_of
from torsioncli.figures.topic_figures import USUAL_CONVENTIONS, Conventions, Figures
from torsioncli.results.options import Options

_XML = b'<?xml version="1.0" encoding="utf-8"?>\n'


def plot_file(
    report: Report,
    options: Options,
    suffix: str,
    at: str | None = None,
    conventions: Conventions = USUAL_CONVENTIONS,
) -> bytes:
    """Return one picture; or for ".pdf", A4 pages."""
    groups = Figures.of(report.problem.topic)(options, conventions).plot(report, at)
    if report.problem.title:
        title = paragraph(report.problem.title, 11.5, INK, bold=True)
        title.bottom -= 5
        groups[0][0].insert(0, title)
    strips = [strip for group in groups for block in group for strip in block]
    if suffix == ".svg":
        return _XML + svg_of(strips, MARGIN, as_text=True)
    from torsioncli.figures.png_and_pdf import pdf_of, png_of

    return pdf_of(groups) if suffix == ".pdf" else png_of(strips)
