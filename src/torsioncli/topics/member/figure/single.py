"""One small figure at a time, to stand at its step of a solution or on a hand-out."""

from torsioncli.cases.report import CaseReport
from torsioncli.figures.canvas import Canvas, paragraph
from torsioncli.figures.palette import Palette
from torsioncli.figures.topic_figures import Conventions
from torsioncli.quantities.display import Display
from torsioncli.results.labels import capitalised
from torsioncli.results.options import Options
from torsioncli.topics.member.figure.diagrams.draw_diagram import draw_axis, draw_diagram
from torsioncli.topics.member.figure.diagrams.stacks import diagram_of
from torsioncli.topics.member.figure.diagrams.subjects import is_present, subject_named
from torsioncli.topics.member.figure.sections.critical import Stress, cuts
from torsioncli.topics.member.figure.sections.draw_section import draw_section
from torsioncli.topics.member.figure.sections.stress_profiles import profile
from torsioncli.topics.member.figure.structure.draw_structure import draw_key, draw_structure
from torsioncli.topics.member.figure.unknowns import as_set
from torsioncli.topics.member.figure.views import Overlay, Purpose, View, display_for
from torsioncli.topics.member.model import SolvedMember, as_member

_DEPTH = 38.0  # of a diagram, which is lower than in a plot


class SingleFigures:
    """The figures of one case, each as strips. In letters, every label is a closed form."""

    def __init__(self, case: CaseReport, options: Options, conventions: Conventions) -> None:
        self.solved, self.letters = as_member(case.solved), case.letters
        self.display, self.conventions = options.display(case.solved), conventions

    def _overlay(
        self, solved: SolvedMember, display: Display, purpose: Purpose = Purpose.PLOT
    ) -> Overlay:
        view = View(0, CaseReport(None, solved, {}, self.letters), self.conventions, purpose)
        return Overlay([view], display_for(view, display), *view.ruler.extent)

    def _palette(self) -> Palette:
        """Give each material one colour in all the figures of a solution."""
        palette = Palette(by_case=False)
        sections = (s.section for s in self.solved.model.structure.segments if not s.is_rigid)
        names = dict.fromkeys(material.name for s in sections for _, material in s.layers)
        for name in names if len(names) > 1 else ():
            palette.colour(name)
        return palette

    def structure(self, purpose: Purpose) -> list[Canvas]:
        """Draw the sketch or the free body. What a design finds is left as its letter."""

        def draw(solved: SolvedMember, display: Display) -> list[Canvas]:
            overlay, palette = self._overlay(solved, display, purpose), self._palette()
            canvases, bodies = draw_structure(overlay.views[0], overlay, palette)
            return canvases + draw_key(bodies, palette)

        if self.letters:
            return draw(self.solved, self.display)
        is_secret = purpose is Purpose.STATEMENT
        return draw(*as_set(self.solved, self.display, draw, is_secret=is_secret))

    def diagram(self, name: str) -> list[Canvas]:
        """Draw a query along x; nothing, if its action is absent or the data does not give it."""
        subject, overlay = subject_named(name), self._overlay(self.solved, self.display)
        if subject is None:
            raise ValueError(f"'{name}' has no diagram")
        (view,), palette, strips = overlay.views, self._palette(), list[Canvas]()
        for lane in view.ruler.lanes if is_present(view, subject) else ():
            diagram, stations = diagram_of(subject, [view], lane, overlay), overlay.stations(lane)
            if diagram.curves and len(view.ruler.lanes) > 1:
                strips.append(paragraph(capitalised(", ".join(map(view.shaft_name, lane)))))
            if diagram.curves:
                strips += draw_diagram(diagram, overlay, [x for x, _ in stations], palette, _DEPTH)
                strips.append(draw_axis(overlay, stations))
        return strips

    def section(self, kind: Stress) -> list[Canvas]:
        """Draw a stress across its worst section, if a plot of the problem shows it."""
        views = self._overlay(self.solved, self.display).views
        found = cuts(views, None) if self.solved.model.structure.actions else []
        cut = next((cut for cut in found if cut.kind is kind), None)
        display = self.display
        return draw_section(profile(cut, display), display, self._palette()) if cut else []
