"""Any polygon, with or without holes."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self

from torsioncli.messages import InputError, KeyPath, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.keys import Text, described
from torsioncli.sections.fillets import fillets_fit, inside_corners, with_fillets
from torsioncli.sections.outline import Contour, Point, Polygon
from torsioncli.sections.reader import Reader, ShapeKeys
from torsioncli.sections.region import Region
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.shapes.common.outlined import Outlined

MOST_POINTS = 200  # of the outline and the holes together


class PolygonKeys(ShapeKeys):
    points: list[list[Text]] | None = described("The corners as [z, y], in order round it.")
    holes: list[list[list[Text]]] | None = described("A list of corners for each hole.")
    unit: Text | None = described("The unit of coordinates that are bare numbers.")
    fillet: Text | None = described("A radius that rounds every inside corner.")


@dataclass(frozen=True)
class AnyPolygon(Outlined):
    name, keys, rank = "polygon", PolygonKeys, 16
    symmetry: ClassVar[str] = ""
    loops: tuple[tuple[Point, ...], ...]  # the outline, then each hole
    fillet: float = 0.0

    @classmethod
    def read(cls, keys: PolygonKeys, reader: Reader) -> Self | list[Layer]:
        values, before = reader.values, len(reader.values.faults)
        typed: dict[KeyPath, list[list[str]]] = {("points",): keys.points or []}
        typed |= {("holes", index): hole for index, hole in enumerate(keys.holes or ())}
        if sum(map(len, typed.values())) > MOST_POINTS:
            message = tr("A polygon and its holes may have at most {n} points.", n=MOST_POINTS)
            reader.refuse(message, "points")
            return []
        unit = None
        if keys.unit is not None:
            unit = values.positive(f"1 {keys.unit}", kinds.SIZE, (*reader.path, "unit"))
        shape = cls(tuple(_read_loop(loop, unit, reader, path) for path, loop in typed.items()))
        if len(values.faults) == before and not math.isnan(sum(map(sum, sum(shape.loops, ())))):
            _check_outline(shape.outline, list(typed), reader)
            if keys.fillet is not None and len(values.faults) == before:
                radius = _read_length(keys.fillet, unit, reader, ("fillet",))
                shape = shape._filleted(radius, reader)
            return shape if len(values.faults) == before else []
        return []

    def _filleted(self, radius: float, reader: Reader) -> Self:
        shape = replace(self, fillet=radius)
        if radius < 0:
            reader.refuse(tr("A fillet's radius cannot be negative."), "fillet")
        elif not any(map(inside_corners, self._sharp)):
            message = tr("'fillet' affects nothing: this polygon has no inside corner.")
            reader.values.warn(message, (*reader.path, "fillet"))
        elif radius > 0 and not (
            all(fillets_fit(polygon, radius) for polygon in self._sharp)
            and set(Region(shape.outline).covers()) <= {0, 1}
        ):
            reader.refuse(tr("This fillet is too large for the sides that it joins."), "fillet")
        return shape

    @property
    def _sharp(self) -> list[Polygon]:
        return [Polygon(list(loop), index > 0) for index, loop in enumerate(self.loops)]

    @cached_property
    def outline(self) -> list[Contour]:
        return [with_fillets(loop, self.fillet) if self.fillet else loop for loop in self._sharp]

    @property
    def wall_contours(self) -> list[Contour]:
        return self.outline

    @property
    def fixed_in_taper(self) -> object:
        return [(len(polygon.corners), polygon.sense) for polygon in self._sharp]


def _read_length(text: str, unit: float | None, reader: Reader, path: KeyPath) -> float:
    where = (*reader.path, *path)
    with suppress(InputError):  # it is reported when it is read as a length
        if unit is not None and not any(reader.values.quantity(text).dimension):
            return reader.values.read(text, kinds.NUMBER, where) * unit
    return reader.values.read(text, kinds.SIZE, where)


def _read_loop(
    points: list[list[str]], unit: float | None, reader: Reader, path: KeyPath
) -> tuple[Point, ...]:
    if len(points) < 3:
        reader.refuse(tr("A polygon needs three or more 'points', each as [z, y]."), *path)
    corners = []
    for index, point in enumerate(points):
        if len(point) == 2:
            z, y = (_read_length(point[i], unit, reader, (*path, index, i)) for i in (0, 1))
            corners.append((z, y))
        else:
            reader.refuse(tr("A point has two coordinates, as [z, y]."), *path, index)
    return tuple(corners)


def _check_outline(contours: list[Contour], paths: list[KeyPath], reader: Reader) -> None:
    for contour, path in zip(contours, paths, strict=True):
        covers = set()
        for cover in Region([contour._replace(is_hole=False)]).covers():
            covers.add(cover)
            if cover not in (0, 1):
                message = tr("This outline crosses itself. List its points in order round it.")
                reader.refuse(message, *path)
                return
        if 1 not in covers:
            reader.refuse(tr("These points enclose no area."), *path)
            return
    for count, path in enumerate(paths[1:], 2):
        covers = set(Region(contours[:count]).covers())
        if min(covers, default=0) < 0 or 1 not in covers:
            reader.refuse(tr("This hole is not inside the outline, or overlaps another."), *path)
            return
