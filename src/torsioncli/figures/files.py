"""The file that `torsion plot` writes. Only PNG and PDF need matplotlib."""

from torsioncli.cases.report import Report
from torsioncli.figures.pages import MARGIN, drawn
from torsioncli.figures.svg import svg_of
from torsioncli.results.options import Options
from torsioncli.topics.member.figure.views import USUAL, Conventions

_XML = b'<?xml version="1.0" encoding="utf-8"?>\n'


def plot_file(
    report: Report,
    options: Options,
    suffix: str,
    at: str | None = None,
    conventions: Conventions = USUAL,
) -> bytes:
    """Return one picture; or for ".pdf", A4 pages."""
    diagrams, sections = drawn(report, options, at, conventions)
    groups = diagrams + sections
    strips = [strip for group in groups for block in group for strip in block]
    if suffix == ".svg":
        return _XML + svg_of(strips, MARGIN, as_text=True)
    from torsioncli.figures.png_and_pdf import pdf_of, png_of

    return pdf_of(groups) if suffix == ".pdf" else png_of(strips)
