"""A member seen in one plane: the xy plane from the side, or the xz plane with z up."""

import math
from itertools import pairwise

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, Scale
from torsioncli.figures.palette import GEAR, INK, Palette, Pen
from torsioncli.mechanics.actions import BENDING, BENDING_XZ, TORSION, Action
from torsioncli.mechanics.structure import Segment
from torsioncli.numerics.absent import Missing
from torsioncli.sections.outline import rectangle
from torsioncli.sections.section import Section
from torsioncli.topics.member.figure.captions import given_area
from torsioncli.topics.member.figure.outlines import outline
from torsioncli.topics.member.figure.sizes import depth_of
from torsioncli.topics.member.figure.structure.body import Body
from torsioncli.topics.member.figure.views import View

_RIGID = "#8b939c"
_WIDEST_HALF = 16.0
_LARGEST_AREA_HALF = 9.0
_BETWEEN_BARS = 5.0


class Elevation(Body):
    """It also draws rigid segments, bars known by their area, and bars that lie apart."""

    def __init__(self, view: View, across: Scale, plane: Action = BENDING) -> None:
        self.plane = plane
        segments = view.structure.segments
        self._areas = {s.section: area for s in segments if (area := given_area(s))}
        super().__init__(view, across)
        if view.structure.is_bent and not view.structure.has(BENDING):
            self.pitch = 130.0
            self.canvas = Canvas(self.pitch * len(self.rows))
            self.axes = {m: -self.pitch * i for i, row in enumerate(self.rows) for m in row}
        self.has_sizes = self._has_sizes
        self.under: dict[str, float] = {}  # how far a support reaches below its member
        self._lifts = self._set_apart()
        self.floor = {member: y - self._deepest[member] - 11 for member, y in self.axes.items()}

    def _half(self, section: Section) -> float:
        if section in self._areas and depth_of(section) is None:
            share = self._areas[section] / max(self._areas.values())
            return max(_LARGEST_AREA_HALF * math.sqrt(share), 1.0)
        if self.plane is BENDING_XZ and not section.is_round and (width := _width(section)):
            return min(max(width * self.zoom / 2, 0.5), _WIDEST_HALF)
        return super()._half(section)

    def _strips(self, section: Section) -> list[tuple[int, float, float]]:
        if depth_of(section) is None or (self.plane is BENDING_XZ and not section.is_round):
            return [(0, -self._half(section), self._half(section))]
        return super()._strips(section)

    def _set_apart(self) -> dict[str, float]:
        """How far above the axis each bar is drawn, of those side by side and not nested."""
        view, lifts = self.view, dict[str, float]()
        groups: dict[tuple[str, str], list[Segment]] = {}
        for segment in view.structure.segments if not view.structure.has(TORSION) else ():
            if segment.name in view.nested:
                groups.setdefault((segment.start, segment.end), []).append(segment)
        for ends, bars in groups.items():
            if len(bars) == 1 or _are_nested(bars):
                continue
            halves = [self._half(bar.section) for bar in bars]
            reach = level = sum(halves) + _BETWEEN_BARS * (len(bars) - 1) / 2
            for bar, half in zip(bars, halves, strict=True):
                lifts[bar.name] = level - half
                level -= 2 * half + _BETWEEN_BARS
            for place in map(view.structure.points.__getitem__, ends):
                self._halves[view.solution.mesh.station(place)] = reach + 2
                self._deepest[place.member] = max(self._deepest[place.member], reach + 2)
        return lifts

    def _draw_segment(self, segment: Segment, palette: Palette, edge: Pen | None) -> None:
        if not (segment.is_rigid or segment.name in self._lifts):
            super()._draw_segment(segment, palette, edge)
            return
        view, points = self.view, self.view.structure.points
        (left, y, _), (right, _, _) = self.at(points[segment.start]), self.at(points[segment.end])
        y += self._lifts.get(segment.name, 0.0)
        near, far = map(self._half, (segment.section, segment.section_end or segment.section))
        fill = _RIGID
        if not segment.is_rigid:
            material = segment.section.layers[0].material.name
            part = view.part(view.solution.by_segment[segment.name][0], material)
            self.parts[part], fill = None, palette.fill(part)
        if segment.spring:
            symbols.helix(self.canvas, (left, y), (right, y), near, fill)
            return
        corners = [(left, y - near), (right, y - far), (right, y + far), (left, y + near)]
        self.canvas.solid(corners, fill, edge)

    def wheel(self, x: float, y: float, radius: float) -> None:
        self.canvas.solid(rectangle(x - 3, y - radius, x + 3, y + radius), GEAR, Pen(INK), 6)


def _are_nested(bars: list[Segment]) -> bool:
    rings = sorted((ring.diameter, ring.bore) for bar in bars for ring in bar.section.rings)
    fits = all(inner[0] <= outer[1] * (1 + 1e-9) for inner, outer in pairwise(rings))
    return fits and all(bar.section.is_round for bar in bars)


def _width(section: Section) -> float | None:
    try:
        patches = outline([("", shape) for shape, _ in section.layers])
    except Missing:
        return None
    zs = [z for patch in patches for z, _ in patch.corners]
    return max(zs) - min(zs) if zs else None
