"""The outlines of sections, as patches to paint."""

from typing import NamedTuple

from torsioncli.figures.canvas import Point
from torsioncli.sections.outline import bounds
from torsioncli.sections.shapes import Shape


class Patch(NamedTuple):
    """`part` is None for a hole. Later patches cover earlier ones."""

    part: str | None
    corners: list[Point]


def outline(parts: list[tuple[str, Shape]]) -> list[Patch]:
    """Centred on z = 0. Empty for a section that is given by its walls or its properties."""
    contours = parts[0][1].arranged(parts)
    if not contours:
        return []
    left, _, right, _ = bounds([own for _, own in contours])
    return [
        Patch(None if own.is_hole else part, own.moved(-(left + right) / 2, 0).corners)
        for part, own in contours
    ]
