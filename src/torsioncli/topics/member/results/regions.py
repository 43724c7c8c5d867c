"""The arguments of a query: where on the structure, on which side, and in which material."""

from collections.abc import Iterable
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


class Region(NamedTuple):
    """Whole elements, or the elements that meet at one place, each with its `s` there."""

    elements: list[Element]
    spots: list[float] | None = None
    ends: tuple[str, str] | None = None  # from and to, if it runs between two points

    def with_material(self, material: str | None) -> "Region":
        if material is None:
            return self
        kept = [i for i, element in enumerate(self.elements) if layers_of(element, material)]
        if not kept:
            raise Refusal(tr("There is no {material} there.", material=material), culprit=material)
        return self.only(kept)

    def without_rigid(self) -> "Region":
        """What has a section and stresses. A refusal, if nothing does."""
        kept = [i for i, element in enumerate(self.elements) if not element.segment.is_rigid]
        if not kept:
            name = self.elements[0].segment.name
            raise Refusal(
                tr("Segment {name} is rigid, so it has no section or stresses.", name=name)
            )
        return self if len(kept) == len(self.elements) else self.only(kept)

    def of_bars(self) -> "Region":
        """Without its springs, which have no normal stress; unless nothing else has any."""
        segments = [element.segment for element in self.elements]
        kept = [i for i, own in enumerate(segments) if not (own.spring or own.is_rigid)]
        return self.only(kept) if 0 < len(kept) < len(segments) else self

    def only(self, indices: list[int]) -> "Region":
        spots = self.spots and [self.spots[i] for i in indices]
        return Region([self.elements[i] for i in indices], spots, self.ends)


def layers_of(element: Element, material: str | None) -> list[int]:
    layers = element.segment.section.layers
    return [i for i, layer in enumerate(layers) if material in (None, layer.material.name)]


def find_region(
    resolved: ResolvedCase, solution: Solution, text: str | None, side: str | None
) -> Region:
    region = _region(resolved, solution, text)
    if side is None:
        return region
    if region.spots is None:
        raise Refusal(tr("'left' and 'right' go with a place, such as B or 1.5 m."))
    pairs = enumerate(zip(region.elements, region.spots, strict=True))
    kept = [i for i, (element, s) in pairs if (s != 0 if side == "left" else s != element.length)]
    if not kept:
        raise Refusal(tr("The structure ends at {place}: nothing lies on that side.", place=text))
    return region.only(kept)


def _region(resolved: ResolvedCase, solution: Solution, text: str | None) -> Region:
    if text is None:
        return Region(solution.elements)
    if text in solution.by_segment:
        elements = solution.by_segment[text]
        return Region(elements, None, (elements[0].segment.start, elements[0].segment.end))
    if text in solution.by_point:
        meeting = solution.by_point[text]
        return Region([element for element, _ in meeting], [s for _, s in meeting])
    if text not in resolved.values.names and (between := _between_points(resolved, solution, text)):
        return between
    if NAME.fullmatch(text) and text not in resolved.values.names:
        raise unknown_name(text, [*resolved.materials, *solution.by_segment, *solution.by_point])
    return _at_distance(resolved, solution, text)


def unknown_name(text: str, names: Iterable[str]) -> Refusal:
    message = tr("Unknown point, segment or material '{name}'.", name=text)
    return Refusal(message + suggestion(text, names), culprit=text)


def _between_points(resolved: ResolvedCase, solution: Solution, text: str) -> Region | None:
    """Two points written together, as AD, mean all that lies between them."""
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
                return Region(elements, None, (first.point or "", second.point or ""))
    return None


def _lies_between(element: Element, low: float, high: float) -> bool:
    """Whether its middle does. Raises `Missing` if absent lengths decide that."""
    middle = element.start.x + element.length / 2
    for edge in (low, high):
        if element.start.x < edge < element.end.x:
            known(middle - edge)
    return low < middle < high


def _at_distance(resolved: ResolvedCase, solution: Solution, text: str) -> Region:
    place = resolved.places.locate(text)
    tolerance = solution.structure.members[place.member].tolerance
    elements, spots = [], []
    for element in solution.elements:
        if element.start.member == place.member:
            s = float(place.x) - float(element.start.x)
            if abs(s) <= tolerance:
                spots.append(0.0)
                coincide(place.x, element.start.x)
            elif abs(s - float(element.length)) <= tolerance:
                spots.append(element.length)
            elif 0 < s < element.length:
                spots.append(known(place.x - element.start.x))
            else:
                continue
            elements.append(element)
    return Region(elements, spots)
