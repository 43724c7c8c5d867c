"""Everything that `torsion plot` draws for a member, in order."""

from torsioncli.cases.report import Report
from torsioncli.figures.canvas import SIZE, paragraph
from torsioncli.figures.pages import Group
from torsioncli.figures.palette import INK, Palette
from torsioncli.figures.topic_figures import USUAL_CONVENTIONS, Conventions
from torsioncli.messages import tr
from torsioncli.results.options import Options
from torsioncli.topics.member.figure.diagrams.draw_diagram import draw_axis, draw_diagram
from torsioncli.topics.member.figure.diagrams.stacks import stacks
from torsioncli.topics.member.figure.sections.critical import MOST_CASES, cuts
from torsioncli.topics.member.figure.sections.draw_section import draw_section
from torsioncli.topics.member.figure.sections.draw_stress_map import maps_with_no_peak
from torsioncli.topics.member.figure.sections.stress_profiles import profile
from torsioncli.topics.member.figure.structure.draw_structure import draw_key, draw_structure
from torsioncli.topics.member.figure.views import Overlay, overlays, views_of

_MOST_OVERLAYS = 12


def drawn(
    report: Report,
    options: Options,
    at: str | None = None,
    conventions: Conventions = USUAL_CONVENTIONS,
) -> tuple[list[Group], list[Group]]:
    """Draw the diagrams along the member, and the stresses across its sections."""
    laid = overlays(report, options, conventions)
    palette = Palette(by_case=any(len(overlay.views) > 1 for overlay in laid))
    views, display = views_of(laid), laid[0].display
    sections = [profile(cut, display) for cut in cuts(views, at)]
    groups = [group for overlay in laid[:_MOST_OVERLAYS] for group in _overlay(overlay, palette)]
    if hidden := sum(len(overlay.views) for overlay in laid[_MOST_OVERLAYS:]):
        note = tr("Cases not drawn: {count}. Choose one with --case.", count=hidden)
        groups.append([[paragraph(note)]])
    strips = [draw_section(section, display, palette) for section in sections]
    strips += maps_with_no_peak(views, display) if at is None else []
    return groups, [[section] for section in strips]


def _overlay(overlay: Overlay, palette: Palette) -> list[Group]:
    views, first, bodies = overlay.views, [], []
    for view in views if len(views) <= MOST_CASES else views[:1]:
        canvases, elevations = draw_structure(view, overlay, palette)
        first.append([paragraph(view.caption(overlay.display), SIZE, INK), *canvases])
        bodies += elevations
    first[-1] += draw_key(bodies, palette)
    if len(views) > MOST_CASES:
        note = tr("The structure is that of the first of {count} cases.", count=len(views))
        first[-1].append(paragraph(note))
    groups: list[Group] = []
    for stack in stacks(overlay):
        stations = overlay.stations(stack.members)
        xs = [x for x, _ in stations]
        group = [draw_diagram(diagram, overlay, xs, palette) for diagram in stack.diagrams] or [[]]
        if stack.heading:
            heading = paragraph(stack.heading, SIZE + 2, INK, bold=True)
            heading.top += 6
            group[0].insert(0, heading)
        group[-1] += [draw_axis(overlay, stations)] * bool(stack.diagrams)
        group[-1] += map(paragraph, stack.notes)
        groups.append(group)
    if not groups and any(view.structure.actions for view in views):
        return [first]
    if not groups:
        return [[*first, [paragraph(tr("There are no loads, so there are no diagrams."))]]]
    return [first + groups[0], *groups[1:]]
