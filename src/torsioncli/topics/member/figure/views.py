"""The cases of a report, gathered into those that can share one x axis."""

from collections.abc import Hashable
from enum import Enum, auto
from typing import NamedTuple

from torsioncli.cases.report import CaseReport, Report
from torsioncli.design.wording import assignments
from torsioncli.figures.topic_figures import USUAL_CONVENTIONS, Conventions
from torsioncli.mechanics.actions import AXIAL
from torsioncli.mechanics.element import Element
from torsioncli.messages import tr
from torsioncli.quantities.display import Display
from torsioncli.results.options import Options
from torsioncli.topics.member.figure.curves import side_by_side
from torsioncli.topics.member.figure.ruler import Ruler
from torsioncli.topics.member.model import as_member


class Purpose(Enum):
    PLOT = auto()
    STATEMENT = auto()  # nothing that has to be worked out
    FREE_BODY = auto()


class View:
    """One solved case, laid along the axis."""

    def __init__(
        self,
        index: int,
        case: CaseReport,
        conventions: Conventions = USUAL_CONVENTIONS,
        purpose: Purpose = Purpose.PLOT,
    ) -> None:
        self.conventions, self.purpose = conventions, purpose
        self.index, self.name, self.solved = index, case.name, as_member(case.solved)
        self.solution, self.structure = self.solved.model.solution, self.solved.model.structure
        self.letters = case.letters
        self.ruler = Ruler(self.solution)
        self.elements: list[list[Element]] = [[] for _ in self.structure.members]
        for element in self.solution.elements:
            self.elements[element.start.member].append(element)
        self.abreast = {
            piece for member in self.elements for piece in side_by_side(member, self.ruler)
        }
        self.nested = {piece.segment.name for piece in self.abreast}
        sections = {segment.section for segment in self.structure.segments}
        names = {layer.material.name for section in sections for layer in section.layers}
        self._has_materials = len(names) > 1

    def part(self, element: Element, material: str | None) -> str:
        """Name what tells a material, or with None a whole element, from the others."""
        name = material if material and self._has_materials else ""
        segment = element.segment
        if segment.name not in self.nested:
            return name
        if material is None and self._has_materials and len(segment.section.layers) == 1:
            name = segment.section.layers[0].material.name
        return f"{segment.name} ({name})" if name else segment.name

    def symbol(self, usual: str) -> str:
        """Write a symbol such as "V_xz", renamed whole or by its letter, on one line."""
        renamed, (letters, _, index) = self.conventions.symbols, usual.partition("_")
        return (renamed.get(usual) or renamed.get(letters, letters) + index).replace("_", "")

    def shaft_name(self, member: int) -> str:
        points = self.structure.members[member].points
        if self.structure.actions == [AXIAL]:
            return tr("bar {first}–{last}", first=points[0], last=points[-1])
        return tr("shaft {first}–{last}", first=points[0], last=points[-1])

    @property
    def case_notes(self) -> list[str]:
        return [] if self.name is None else [tr("Case: {name}", name=self.name)]

    def caption(self, display: Display) -> str:
        """The case's name, and the value that a design search found."""
        texts = self.case_notes
        if design := self.solved.design:
            texts.append(tr("Drawn for {design}", design=assignments(design, display)))
        if choice := self.solved.choice:
            texts.append(tr("Drawn for {design}", design=choice.chosen.name))
        if self.letters:
            texts.append(tr("Not to scale: drawn for one choice of the symbols"))
        return ". ".join(texts)


class Overlay(NamedTuple):
    """Cases that are superimposed at one scale."""

    views: list[View]
    display: Display
    low: float
    high: float

    @property
    def lacks_lengths(self) -> bool:
        return self.views[0].ruler.lacks_lengths

    def stations(self, members: tuple[int, ...]) -> list[tuple[float, list[str]]]:
        """List the x of points and loads, with the names there. Cases that disagree name none."""
        span, found = self.high - self.low, dict[int, tuple[float, list[str]]]()
        homes: dict[str, set[int]] = {}
        for view in self.views:
            for place in view.solution.mesh.stations:
                if place.member in members:
                    x = view.ruler.x(place)
                    key = round((x - self.low) / span * 1e9)
                    names = found.setdefault(key, (x, []))[1]
                    if place.point is not None and place.point not in names:
                        names.append(place.point)
                        homes.setdefault(place.point, set()).add(key)
        return [
            (x, [name for name in names if len(homes[name]) == 1])
            for x, names in sorted(found.values())
        ]


def display_for(view: View, plain: Display) -> Display:
    if view.letters is None:
        return plain
    from torsioncli.figures.closed_forms import InLetters

    return InLetters(plain, view.letters)


def overlays(
    report: Report, options: Options, conventions: Conventions = USUAL_CONVENTIONS
) -> list[Overlay]:
    groups: dict[Hashable, list[View]] = {}
    for index, case in enumerate(report.cases):
        view = View(index, case, conventions)
        ruler = view.ruler
        # A sketch has no scale, so it lines up only with one that has the same points.
        sketch = ruler.lacks_lengths and tuple(
            (place.point, ruler.x(place)) for place in view.solution.mesh.stations
        )
        groups.setdefault((ruler.lanes, sketch, case.letters), []).append(view)
    display = options.display(report.cases[0].solved)
    for case in report.cases[1:]:
        display.typed = options.display(case.solved).typed | display.typed
    return [
        Overlay(
            views,
            display_for(views[0], display),
            min(view.ruler.extent[0] for view in views),
            max(view.ruler.extent[1] for view in views),
        )
        for views in groups.values()
    ]


def views_of(laid: list[Overlay]) -> list[View]:
    return sorted((view for overlay in laid for view in overlay.views), key=lambda view: view.index)
