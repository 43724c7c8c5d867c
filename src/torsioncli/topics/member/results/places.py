"""The names of places and stretches along a member."""

from dataclasses import dataclass

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Peak
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.results.answer import Where


def place_label(element: Element, s: float, display: Display) -> str:
    """Name a place: its point, or its distance from the first point or from its segment's."""
    place = element.place(s)
    if element.segment.is_rod and s == 0:  # its anchor
        return element.segment.name
    if place.point is not None:
        return place.point
    if element.segment.is_in_frame:
        return f"{element.segment.name} + {display.show(place.x, kinds.LENGTH)}"
    if place.member == 0 and (x := maybe(place.x)) is not None:
        return display.show(x, kinds.LENGTH)
    offset = maybe(element.piece.offset + s)
    if offset is None:
        return element.segment.name
    return f"{element.segment.start} + {display.show(offset, kinds.LENGTH)}"


def peak_label(peak: Peak, display: Display) -> str:
    return place_label(peak.element, peak.s, display)


def element_label(element: Element, display: Display) -> str:
    if element.start.point is not None and element.end.point is not None:
        return element.segment.name
    return f"{place_label(element, 0.0, display)} – {place_label(element, element.length, display)}"


@dataclass(frozen=True)
class AtPeak(Where):
    """The place along a member where a field has its extreme."""

    peak: Peak

    @classmethod
    def of(cls, peak: Peak) -> "AtPeak":
        return cls(peak.element.segment.name, peak)

    def label(self, display: Display) -> str:
        return peak_label(self.peak, display)


def peak_at(where: Where | None) -> Peak | None:
    return where.peak if isinstance(where, AtPeak) else None
