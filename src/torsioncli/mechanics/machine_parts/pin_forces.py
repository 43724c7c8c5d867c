"""The force that each pin of a straight member passes."""

from typing import NamedTuple

from torsioncli.mechanics.actions import ALONG_X, ALONG_Y, ALONG_Z, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.machine_parts.pins import Pin, largest_force, resultant
from torsioncli.mechanics.solution import Solution
from torsioncli.numerics.scalars import total

FORCES = (ALONG_X, ALONG_Y, ALONG_Z)


class PinLoad(NamedTuple):
    """The force between a pin and one thing that it joins."""

    components: dict[Freedom, float]
    end: tuple[Element, float] | None  # of the rod or segment, with its `s`; None for the support

    @property
    def force(self) -> float:
        return resultant(list(self.components.values()))


def rods_at(solution: Solution, point: str) -> list[tuple[int, Element]]:
    """List the rods at a point, each with the sign of the y force that its tension applies."""
    rods = zip(solution.structure.support_rods, solution.support_rods, strict=True)
    return [(1 if rod.is_above else -1, element) for rod, element in rods if rod.point == point]


def _of_support(solution: Solution, point: str) -> PinLoad:
    """Return the reaction, less the part of it that rods take."""
    components = {freedom: solution.reactions(freedom).get(point, 0.0) for freedom in FORCES}
    pulls = (-sign * rod.force(ALONG_X, 0.0) for sign, rod in rods_at(solution, point))
    return PinLoad(components | {ALONG_Y: total(components[ALONG_Y], *pulls)}, None)


def _of_end(element: Element, s: float) -> PinLoad:
    return PinLoad({freedom: element.force(freedom, s) for freedom in FORCES}, (element, s))


def pin_loads(solution: Solution, pin: Pin) -> list[PinLoad]:
    """List the forces of which a pin is checked under the largest."""
    structure, ends = solution.structure, solution.by_point[pin.point]
    if pin.of is not None:
        ends = [*ends, *((rod, 0.0) for _, rod in rods_at(solution, pin.point))]
        return [_of_end(element, s) for element, s in ends if element.segment.name == pin.of]
    loads = [_of_end(*end) for end in ends] if pin.point in structure.hinges else []
    is_held = any(held.point == pin.point and held.kind != "rod" for held in structure.supports)
    return [_of_support(solution, pin.point), *loads] if is_held else loads


def pin_force(solution: Solution, pin: Pin) -> float:
    # A student's slip may have taken its support or its rod away.
    return largest_force([load.force for load in pin_loads(solution, pin)] or [0.0])
