"""The outlines of sections, as patches to paint."""

from typing import NamedTuple

from torsioncli.figures.canvas import Point
from torsioncli.sections.outline import bounds
from torsioncli.sections.shapes import Shape


class Patch(NamedTuple):
    """An area to paint, over earlier ones. `part` is None for a hole."""

    part: str | None
    corners: list[Point]


def outline(parts: list[tuple[str, Shape]]) -> list[Patch]:
    """List the patches, centred on z = 0; none for a section given by walls or properties."""
    contours = parts[0][1].arranged(parts)
    if not contours:
        return []
    left, _, right, _ = bounds([contour for _, contour in contours])
    return [
        Patch(None if contour.is_hole else part, contour.moved(-(left + right) / 2, 0).corners)
        for part, contour in contours
    ]
