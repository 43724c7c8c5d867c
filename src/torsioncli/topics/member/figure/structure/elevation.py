"""A structure seen in one plane: the xy plane from the side, or the xz plane with z up."""

import math
from itertools import pairwise

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, Scale, Style
from torsioncli.figures.palette import CENTRE_LINE, DASHED, GEAR, GREY, INK, Palette, Pen
from torsioncli.mechanics.actions import BENDING, BENDING_XZ, TORSION, Action
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.segments import Segment
from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import Missing
from torsioncli.sections.outline import rectangle
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Shape
from torsioncli.topics.member.figure.captions import given_area
from torsioncli.topics.member.figure.outlines import outline
from torsioncli.topics.member.figure.sizes import depth_of
from torsioncli.topics.member.figure.views import View

MOST_DETAILED = 30  # points, loads or segments that are labelled one by one

_MOST_ROWS = 6
_AT_END = 1e-9  # of a member's length
_DENSE = "#aab2bb"  # with no edges drawn, the usual fill is too pale
_UNSIZED_HALF = 4.0
_RIGID = "#8b939c"
_WIDEST_HALF = 16.0
_LARGEST_AREA_HALF = 9.0
_BETWEEN_BARS = 5.0

# From the most faithful drawing to the least.
SCALE_NOTES = (
    marked("Drawn to scale."),
    marked("Lengths are to scale; depths have a scale of their own."),
    marked("Lengths are to scale; a section of no given size is a sketch."),
    marked("Sketch, not to scale: lengths are left out."),
)
_TRUE_DEPTHS = (12.0, 64.0)  # in points; a depth outside them is drawn to a scale of its own


class Elevation:
    """The place of a structure on the page, and its segments cut along their axis."""

    def __init__(self, view: View, across: Scale, plane: Action = BENDING) -> None:
        self.plane = plane
        self.view, self.across, structure = view, across, view.structure
        self.rows = view.ruler.rows[:_MOST_ROWS]
        self.pitch = 130.0 if structure.is_bent else 84.0
        self.canvas = Canvas(self.pitch * len(self.rows))
        self.axes = {member: -self.pitch * i for i, row in enumerate(self.rows) for member in row}
        self.parts: dict[str, None] = {}
        self.notes: list[str] = []
        self.has_loads = self.has_reactions = False
        self.licence = 0  # that is taken with the scale: an index of SCALE_NOTES
        self.zoom = self._zoom()
        self.under: dict[str, float] = {}  # how far a support reaches below its member
        self._areas = {s.section: area for s in structure.segments if (area := given_area(s))}
        self._halves: dict[int, float] = {}
        self._deepest = [0.0] * len(structure.members)
        for element in view.solution.elements:
            for station, s in ((element.piece.start, 0.0), (element.piece.end, element.length)):
                half = self._half(element.section(s))
                self._halves[station] = max(half, self._halves.get(station, 0.0))
                self._deepest[element.start.member] = max(half, self._deepest[element.start.member])
        self._lifts = self._set_apart()
        # The lowest that each member and its supports reach.
        self.floor = {member: y - self._deepest[member] - 11 for member, y in self.axes.items()}
        if hidden := len(structure.members) - len(self.axes):
            self.notes.append(tr("Shafts not shown: {count}.", count=hidden))

    def shows(self, place: Place) -> bool:
        return place.member in self.axes

    def at(self, place: Place) -> tuple[float, float, float]:
        """The x and y of the axis there, and half the depth."""
        half = self._halves.get(self.view.solution.mesh.station(place), _UNSIZED_HALF)
        return self.across(self.view.ruler.x(place)), self.axes[place.member], half

    def deepest(self, member: int) -> float:
        """Return half the largest depth of a member."""
        return self._deepest[member]

    def outer_side(self, place: Place) -> int:
        """Return -1 at the left end of a member, 1 at its right end, and 0 between."""
        x, (start, end) = self.view.ruler.x(place), self.view.ruler.span(place.member)
        slack = _AT_END * (end - start)
        return -1 if x <= start + slack else 1 if x >= end - slack else 0

    def _zoom(self) -> float:
        """Return the points to a metre of depth."""
        segments = self.view.structure.segments
        sections = {section for segment in segments for section in segment.sections}
        depths = [depth_of(section) for section in sections]
        deepest = max((depth for depth in depths if depth), default=0.0)
        self.has_sizes = deepest > 0
        true = self.across(1.0) - self.across(0.0)
        least, most = _TRUE_DEPTHS if len(self.rows) == 1 else (_TRUE_DEPTHS[0], 26.0)
        if self.view.ruler.lacks_lengths:
            self.licence = 3
        elif None in depths:
            self.licence = 2
        elif least <= deepest * true <= most:
            return true
        else:
            self.licence = 1
        is_plain = len(sections) == 1 and len(segments[0].section.layers) == 1
        return (16.0 if is_plain else min(32.0, most)) / (deepest or 1.0)

    def _half(self, section: Section) -> float:
        depth = depth_of(section)
        if depth is None and section in self._areas:
            share = self._areas[section] / max(self._areas.values())
            return max(_LARGEST_AREA_HALF * math.sqrt(share), 1.0)
        if self.plane is BENDING_XZ and not section.is_round and (width := _width(section)):
            return min(max(width * self.zoom / 2, 0.5), _WIDEST_HALF)
        return _UNSIZED_HALF if depth is None else max(depth * self.zoom / 2, 0.5)

    def _set_apart(self) -> dict[str, float]:
        """Return each bar's height above the axis, of those side by side and not nested."""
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

    def wheel(self, x: float, y: float, radius: float) -> None:
        self.canvas.solid(rectangle(x - 3, y - radius, x + 3, y + radius), GEAR, Pen(INK), 6)

    def draw(self, palette: Palette) -> None:
        view, canvas = self.view, self.canvas
        segments = [s for member in self.axes for s in view.structure.members[member].segments]
        edge = Pen(INK, 0.7) if len(segments) <= 3 * MOST_DETAILED else None
        for segment in segments:
            self._draw_segment(segment, palette, edge)
        for member, y in self.axes.items():
            start, end = map(self.across, view.ruler.span(member))
            if view.structure.has(TORSION):
                canvas.add([(start, y), (end, y)], Style(4, Pen(GREY, 0.4, CENTRE_LINE)))
        for point, meeting in view.solution.by_point.items() if view.nested else ():
            nested = [element for element, _ in meeting if element.segment.name in view.nested]
            if len(nested) > 1 and self.shows(place := view.structure.points[point]):
                sides = [s == 0 for _, s in meeting]
                if max(sides.count(True), sides.count(False)) > 1:  # the plate that joins them
                    x, y, half = self.at(place)
                    canvas.solid(rectangle(x - 1.5, y - half, x + 1.5, y + half), INK, None, 5)

    def _draw_segment(self, segment: Segment, palette: Palette, edge: Pen | None) -> None:
        points, element = self.view.structure.points, self.view.solution.by_segment[segment.name][0]
        (left, y, _), (right, _, _) = self.at(points[segment.start]), self.at(points[segment.end])
        near, far = segment.section, segment.sections[-1]
        y, fill = y + self._lifts.get(segment.name, 0.0), _RIGID if segment.is_rigid else INK
        if segment.name in self._lifts and not segment.is_rigid:
            part = self.view.part(element, near.layers[0].material.name)
            self.parts[part], fill = None, palette.fill(part)
        a, b = self._half(near), self._half(far)
        hull = [(left, y - a), (right, y - b), (right, y + b), (left, y + a)]
        if segment.spring:
            symbols.helix(self.canvas, (left, y), (right, y), a, fill)
            return
        if segment.is_rigid or segment.name in self._lifts:
            self.canvas.solid(hull, fill, edge)
            return
        before, after = self._strips(near), self._strips(far)
        if edge and self.has_sizes and depth_of(near) is None:
            edge = edge._replace(dashes=DASHED)  # or it would read as a step
        for (layer, low, high), (_, far_low, far_high) in zip(
            before, after if len(after) == len(before) else before, strict=True
        ):
            part = self.view.part(element, near.layers[layer].material.name)
            self.parts[part] = None
            corners = [
                (left, y + low),
                (right, y + far_low),
                (right, y + far_high),
                (left, y + high),
            ]
            fill = palette.fill(part)
            self.canvas.solid(corners, fill if edge or part else _DENSE, edge)
        if edge and not edge.dashes:
            self.canvas.add([*hull, hull[0]], Style(2, Pen(INK, 0.5)))
            self.canvas.reserve((left, y - min(a, b), right, y + min(a, b)))

    def _strips(self, section: Section) -> list[tuple[int, float, float]]:
        """List (layer, bottom, top) of each strip of material, in points above the axis."""
        depth = depth_of(section)
        if depth is None or (self.plane is BENDING_XZ and not section.is_round):
            return [(0, -self._half(section), self._half(section))]
        levels = [
            (layer, low, high)
            for layer, (shape, _) in enumerate(section.layers)
            for low, high in _levels(shape, depth)
        ]
        middle = min(low for _, low, _ in levels) + depth / 2
        zoom = 2 * self._half(section) / depth
        return [(i, (low - middle) * zoom, (high - middle) * zoom) for i, low, high in levels]


def _levels(shape: Shape, depth: float) -> list[tuple[float, float]]:
    try:
        return shape.side_view_bands
    except Missing:
        return [(0.0, depth)]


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
