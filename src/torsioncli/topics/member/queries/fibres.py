"""A stress at one radius or height, which a taper may hold over only part of its length."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeAlias

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, Profile
from torsioncli.messages import Refusal, listed, tr
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.regions import Region

Holds: TypeAlias = Callable[[Element, float, int], bool]

# Of the depth: round-off; then more, as a y from a rounded centroid may fall just outside.
SLACKS = (1e-12, 0.005)
_PROBES = 64


def in_fibre(
    question: Question, region: Region, field: Field, holds: Holds, *, of_one_material: bool
) -> Reading | None:
    """The field where `holds` finds the fibre in a layer's material; None if that is nowhere."""
    spots: Sequence[float | None] = region.spots or [None] * len(region.elements)
    layers = {
        at.piece: [
            i for i in question.layers(at) if any(holds(at, s, i) for s in _probes(at, spot))
        ]
        for at, spot in zip(region.elements, spots, strict=True)
    }
    kept = [index for index, at in enumerate(region.elements) if layers[at.piece]]
    if not kept:
        return None
    for at in region.elements if of_one_material else ():
        names = dict.fromkeys(at.section().layers[i].material.name for i in layers[at.piece])
        if len(names) > 1:
            message = tr(
                "Two materials meet there. Name one as the last argument: {names}.",
                names=listed(names, either=True),
            )
            raise Refusal(message)

    def value(at: Element, s: float, layer: int) -> float:
        return field.value(at, s, layer) if holds(at, s, layer) else 0.0

    def turning(at: Element, profile: Profile) -> list[float]:
        edges = [s for layer in layers[at.piece] for s in _edges(at, layer, holds)]
        return [*field.turning(at, profile), *edges]

    return question.over(
        Field(value, turning, True), region.only(kept), lambda at: layers[at.piece]
    )


def _probes(at: Element, spot: float | None) -> list[float]:
    if spot is not None or not at.piece.tapered:
        return [spot or 0.0]
    return [float(at.length) * step / _PROBES for step in range(_PROBES + 1)]


def _edges(at: Element, layer: int, holds: Holds) -> list[float]:
    """The last places that hold the fibre, where it leaves the material."""
    edges = []
    for before, after in pairwise(_probes(at, None)):
        if holds(at, before, layer) != holds(at, after, layer):
            inside, outside = (before, after) if holds(at, before, layer) else (after, before)
            for _ in range(50):
                middle = (inside + outside) / 2
                inside, outside = (
                    (middle, outside) if holds(at, middle, layer) else (inside, middle)
                )
            edges.append(inside)
    return edges
