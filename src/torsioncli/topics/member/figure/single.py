"""One small figure at a time, to stand at its step of a solution or on a hand-out."""

from typing import TYPE_CHECKING

from torsioncli.cases.report import CaseReport
from torsioncli.figures.canvas import Canvas, paragraph
from torsioncli.figures.palette import Palette
from torsioncli.figures.topic_figures import Conventions
from torsioncli.quantities.display import Display
from torsioncli.results.labels import capitalised
from torsioncli.topics.member.figure.diagrams.draw_diagram import draw_axis, draw_diagram
from torsioncli.topics.member.figure.diagrams.stacks import diagram_of
from torsioncli.topics.member.figure.diagrams.subjects import is_present, subject_named
from torsioncli.topics.member.figure.sections.critical import Stress, cuts
from torsioncli.topics.member.figure.sections.draw_section import draw_section
from torsioncli.topics.member.figure.sections.stress_profiles import profile
from torsioncli.topics.member.figure.structure.draw_structure import draw_key, draw_structure
from torsioncli.topics.member.figure.unknowns import as_set
from torsioncli.topics.member.figure.views import Overlay, Purpose, View, display_for
from torsioncli.topics.member.model import SolvedMember

if TYPE_CHECKING:
    from torsioncli.symbolic.letters import Letters

_DEPTH = 38.0  # of a diagram, which is lower than in a plot


def _overlay(
    solved: SolvedMember,
    display: Display,
    conventions: Conventions,
    purpose: Purpose = Purpose.PLOT,
    letters: "Letters | None" = None,
) -> Overlay:
    view = View(0, CaseReport(None, solved, {}, letters), conventions, purpose)
    return Overlay([view], display_for(view, display), *view.ruler.extent)


def _palette(solved: SolvedMember) -> Palette:
    """A material has one colour in all the figures of a solution."""
    palette = Palette(by_case=False)
    segments = (own for own in solved.model.structure.segments if not own.is_rigid)
    names = dict.fromkeys(layer.material.name for own in segments for layer in own.section.layers)
    for name in names if len(names) > 1 else ():
        palette.colour(name)
    return palette


def structure_strips(
    solved: SolvedMember,
    display: Display,
    conventions: Conventions,
    purpose: Purpose,
    letters: "Letters | None" = None,
) -> list[Canvas]:
    def draw(case: SolvedMember, shown: Display) -> list[Canvas]:
        overlay, palette = _overlay(case, shown, conventions, purpose, letters), _palette(solved)
        canvases, bodies = draw_structure(overlay.views[0], overlay, palette)
        return canvases + draw_key(bodies, palette)

    if letters:
        return draw(solved, display)
    return draw(*as_set(solved, display, draw, is_secret=purpose is Purpose.STATEMENT))


def diagram_strips(
    solved: SolvedMember,
    display: Display,
    conventions: Conventions,
    name: str,
    letters: "Letters | None" = None,
) -> list[Canvas]:
    subject, overlay = subject_named(name), _overlay(solved, display, conventions, letters=letters)
    if subject is None:
        raise ValueError(f"'{name}' has no diagram")
    (view,), palette, strips = overlay.views, _palette(solved), list[Canvas]()
    for lane in view.ruler.lanes if is_present(view, subject) else ():
        diagram, stations = diagram_of(subject, [view], lane, overlay), overlay.stations(lane)
        if diagram.curves and len(view.ruler.lanes) > 1:
            strips.append(paragraph(capitalised(", ".join(map(view.shaft_name, lane)))))
        if diagram.curves:
            strips += draw_diagram(
                diagram, overlay, [x for x, _ in stations], palette, depth=_DEPTH
            )
            strips.append(draw_axis(overlay, stations))
    return strips


def section_strips(
    solved: SolvedMember, display: Display, conventions: Conventions, kind: str
) -> list[Canvas]:
    views = _overlay(solved, display, conventions).views
    found = cuts(views, None) if solved.model.structure.actions else []
    cut = next((cut for cut in found if cut.kind is Stress(kind)), None)
    return draw_section(profile(cut, display), display, _palette(solved)) if cut else []
