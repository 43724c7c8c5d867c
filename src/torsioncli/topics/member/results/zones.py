"""The arguments of a query: where on the structure, on which side, and in which material."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.solution import Solution
from torsioncli.messages import Refusal, suggestion, tr
from torsioncli.numerics.absent import known
from torsioncli.numerics.scalars import coincide
from torsioncli.quantities.unit_reader import NAME
from torsioncli.topics.member.resolving.resolve import ResolvedCase

SIDES = dict.fromkeys(("left", "izquierda", "izquierdo", "izq"), "left") | dict.fromkeys(
    ("right", "derecha", "derecho", "der"), "right"
)


class Zone(NamedTuple):
    """Whole elements, or the elements that meet at one place, each with its `s` there."""

    elements: list[Element]
    spots: list[float] | None = None
    ends: tuple[str, str] | None = None  # from and to, if it runs between two points

    def with_material(self, material: str | None) -> "Zone":
        if material is None:
            return self
        kept = self.where(lambda element: layers_of(element, material))
        if not kept.elements:
            raise Refusal(tr("There is no {material} there.", material=material), culprit=material)
        return kept

    def without_rigid(self) -> "Zone":
        """Keep what has a section and stresses. Refuse if nothing does."""
        kept = self.where(lambda element: not element.is_rigid)
        if not kept.elements:
            name = self.elements[0].segment.name
            raise Refusal(
                tr("Segment {name} is rigid, so it has no section or stresses.", name=name)
            )
        return kept

    def of_bars(self) -> "Zone":
        """Leave out the springs, which have no normal stress; unless nothing else has any."""
        bars = self.where(lambda element: element.segment.has_cross_section)
        return bars if bars.elements else self

    @property
    def is_doubled(self) -> bool:
        """Tell whether segments run side by side in it."""
        starts = {element.segment.name: element.segment.start for element in self.elements}
        return len(set(starts.values())) < len(starts)

    def where(self, test: Callable[[Element], object]) -> "Zone":
        return self.only([i for i, element in enumerate(self.elements) if test(element)])

    def only(self, indices: list[int]) -> "Zone":
        spots = self.spots and [self.spots[i] for i in indices]
        return Zone([self.elements[i] for i in indices], spots, self.ends)


def layers_of(element: Element, material: str | None) -> list[int]:
    layers = element.segment.section.layers
    return [i for i, layer in enumerate(layers) if material in (None, layer.material.name)]


def find_zone(
    resolved: ResolvedCase, solution: Solution, text: str | None, side: str | None
) -> Zone:
    zone = _zone(resolved, solution, text)
    if side is None:
        return zone
    if zone.spots is None:
        raise Refusal(tr("'left' and 'right' go with a place, such as B or 1.5 m."))
    pairs = enumerate(zip(zone.elements, zone.spots, strict=True))
    kept = [i for i, (element, s) in pairs if (s != 0 if side == "left" else s != element.length)]
    if not kept:
        raise Refusal(tr("The structure ends at {place}: nothing lies on that side.", place=text))
    return zone.only(kept)


def _zone(resolved: ResolvedCase, solution: Solution, text: str | None) -> Zone:
    if text is None:
        return Zone(solution.elements)
    if text in solution.by_segment:
        elements = solution.by_segment[text]
        return Zone(elements, None, (elements[0].segment.start, elements[0].segment.end))
    if text in solution.by_point:
        meeting = solution.by_point[text]
        return Zone([element for element, _ in meeting], [s for _, s in meeting])
    if text not in resolved.values.names and (between := _between_points(resolved, solution, text)):
        return between
    if NAME.fullmatch(text) and text not in resolved.values.names:
        raise unknown_name(text, [*resolved.materials, *solution.by_segment, *solution.by_point])
    return _at_distance(resolved, solution, text)


def unknown_name(text: str, names: Iterable[str]) -> Refusal:
    message = tr("Unknown point, segment or material '{name}'.", name=text)
    return Refusal(message + suggestion(text, names), culprit=text)


def _between_points(resolved: ResolvedCase, solution: Solution, text: str) -> Zone | None:
    """Return all that lies between two points written together, as AD."""
    points = solution.structure.points
    for cut in range(1, len(text)):
        first, second = points.get(text[:cut]), points.get(text[cut:].removeprefix("-"))
        if first and second and first.member == second.member:
            resolved.layout.require_order(first.member)
            low, high = sorted((first.x, second.x))
            elements = [
                element
                for element in solution.elements
                if element.start.member == first.member and _lies_between(element, low, high)
            ]
            if elements:
                return Zone(elements, None, (first.point or "", second.point or ""))
    return None


def _lies_between(element: Element, low: float, high: float) -> bool:
    """Tell whether its middle does. Raises `Missing` if absent lengths decide that."""
    middle = element.start.x + element.length / 2
    for edge in (low, high):
        if element.start.x < edge < element.end.x:
            known(middle - edge)
    return low < middle < high


def _at_distance(resolved: ResolvedCase, solution: Solution, text: str) -> Zone:
    place = resolved.places.locate(text)
    meeting = solution.meeting(place)
    for element, s in meeting:
        if s == 0:
            coincide(place.x, element.start.x)
        elif s != element.length:
            known(s)
    return Zone([element for element, _ in meeting], [s for _, s in meeting])
