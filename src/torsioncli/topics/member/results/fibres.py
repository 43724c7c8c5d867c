"""A stress at one radius or height, which a taper may hold over only part of its length."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import TypeAlias

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, Profile
from torsioncli.messages import Refusal, listed, tr
from torsioncli.numerics.absent import known
from torsioncli.sections.shapes.circle import Circle
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.zones import Zone

Holds: TypeAlias = Callable[[Element, float, int], bool]

# Of the depth: round-off; then more, as a y from a rounded centroid may fall just outside.
SLACKS = (1e-12, 0.005)
_PROBES = 64
_SAME_RADIUS = 1e-12


def in_fibre(
    question: Question, zone: Zone, field: Field, holds: Holds, *, of_one_material: bool
) -> Reading | None:
    """The field where `holds` finds the fibre in a layer's material; None if that is nowhere."""
    spots: Sequence[float | None] = zone.spots or [None] * len(zone.elements)
    layers = {
        element.piece: [
            i
            for i in question.layers(element)
            if any(holds(element, s, i) for s in _probes(element, spot))
        ]
        for element, spot in zip(zone.elements, spots, strict=True)
    }
    kept = zone.where(lambda element: layers[element.piece])
    if not kept.elements:
        return None
    for element in zone.elements if of_one_material else ():
        names = dict.fromkeys(element.layers[i].material.name for i in layers[element.piece])
        if len(names) > 1:
            message = tr(
                "Two materials meet there. Name one as the last argument: {names}.",
                names=listed(names, either=True),
            )
            raise Refusal(message)

    def value(element: Element, s: float, layer: int) -> float:
        return field.value(element, s, layer) if holds(element, s, layer) else 0.0

    def turning(element: Element, profile: Profile) -> list[float]:
        edges = [s for layer in layers[element.piece] for s in _edges(element, layer, holds)]
        return [*field.turning(element, profile), *edges]

    return question.over(Field(value, turning, True), kept, lambda element: layers[element.piece])


def near_fibre(
    question: Question,
    zone: Zone,
    field: Field,
    holds: Callable[..., bool],
    *,
    of_one_material: bool,
) -> Reading | None:
    """Read as `in_fibre` does, with each of SLACKS in turn as the `slack` of `holds`."""
    for slack in SLACKS:
        inside = partial(holds, slack=slack)
        if found := in_fibre(question, zone, field, inside, of_one_material=of_one_material):
            return found
    return None


def read_at_radius(
    question: Question, zone: Zone, field: Field, radius: float, *, of_one_material: bool
) -> Reading:
    """Read the field at a radius of the round sections, or refuse."""
    for element in zone.elements:
        known(element.nominal_tau(0.0, 0))
    holds = partial(reaches, radius=radius)
    if found := in_fibre(question, zone, field, holds, of_one_material=of_one_material):
        return found._replace(depth=radius)
    raise Refusal(
        tr("That radius is not in the material of a round section there. Is it a diameter?")
    )


def reaches(element: Element, s: float, layer: int, radius: float) -> bool:
    ring = element.section(s).layers[layer].shape
    return isinstance(ring, Circle) and (
        ring.bore * (1 - _SAME_RADIUS) <= 2 * radius <= ring.diameter * (1 + _SAME_RADIUS)
    )


def _probes(element: Element, spot: float | None) -> list[float]:
    if spot is not None or not element.piece.tapered:
        return [spot or 0.0]
    return [float(element.length) * step / _PROBES for step in range(_PROBES + 1)]


def _edges(element: Element, layer: int, holds: Holds) -> list[float]:
    """The last places that hold the fibre, where it leaves the material."""
    edges = []
    for before, after in pairwise(_probes(element, None)):
        if holds(element, before, layer) != holds(element, after, layer):
            inside, outside = (before, after) if holds(element, before, layer) else (after, before)
            for _ in range(50):
                middle = (inside + outside) / 2
                inside, outside = (
                    (middle, outside) if holds(element, middle, layer) else (inside, middle)
                )
            edges.append(inside)
    return edges
