"""The sections of a file that has no member: each outline, with its centroid."""

from torsioncli.figures.canvas import SIZE, Canvas, Style, around, paragraph
from torsioncli.figures.palette import INK, Palette
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.sections.outline import bounds, oval
from torsioncli.sections.section import Section
from torsioncli.topics.member.figure.outlines import outline
from torsioncli.topics.member.figure.sections.draw_section import draw_outline
from torsioncli.topics.member.model import SolvedMember


def no_diagrams() -> str:
    return tr("The file has no member, so there are no diagrams.")


def sections_alone(solved: SolvedMember, *, with_centroid: bool) -> list[Canvas]:
    """Draw those that have an outline."""
    strips, palette = [], Palette(by_case=False)
    segments = solved.model.structure.segments
    for name, segment in zip(solved.model.keys.sections, segments, strict=False):
        if canvas := _drawn(segment.section, palette, with_centroid):
            title = paragraph(tr("Section {name}", name=name), SIZE + 0.5, INK, bold=True)
            strips += [title, canvas]
    return strips


def _drawn(section: Section, palette: Palette, with_centroid: bool) -> Canvas | None:
    shapes = [
        (material.name if section.layers[1:] else "", shape) for shape, material in section.layers
    ]
    if maybe(section.area) is None or not (patches := outline(shapes)):
        return None
    canvas = Canvas(130.0)
    across, up = draw_outline(canvas, patches, palette)
    y, z = maybe(section.neutral_axis), maybe(section.centroid_z)
    if with_centroid and y is not None and z is not None:
        left, _, right, _ = bounds([contour for _, contour in section.shape.arranged(shapes)])
        point = across(z - (left + right) / 2), up(y)
        canvas.add(oval(*point, 1.6, 1.6, 12), Style(7, None, INK))
        canvas.label("G", around(*point), INK, over_lines=True)
    return canvas
