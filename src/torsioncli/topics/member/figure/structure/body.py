"""Where a structure stands on the page, and its segments cut along their axis."""

from torsioncli.figures import symbols
from torsioncli.figures.canvas import Canvas, Scale, Style
from torsioncli.figures.palette import CENTRE_LINE, DASHED, GREY, INK, Palette, Pen
from torsioncli.mechanics.actions import BENDING, TORSION
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Segment
from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import Missing
from torsioncli.sections.outline import rectangle
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Shape
from torsioncli.topics.member.figure.sizes import depth_of
from torsioncli.topics.member.figure.views import View

MOST_DETAILED = 30  # points, loads or segments that are labelled one by one

_MOST_ROWS = 6
_AT_END = 1e-9  # of a member's length
_DENSE = "#aab2bb"  # with no edges drawn, the usual fill is too pale
_UNSIZED_HALF = 4.0
# From the most faithful drawing to the least.
SCALE_NOTES = (
    marked("Drawn to scale."),
    marked("Lengths are to scale; depths have a scale of their own."),
    marked("Lengths are to scale; a section of no given size is a sketch."),
    marked("Sketch, not to scale: lengths are left out."),
)
_TRUE_DEPTHS = (12.0, 64.0)  # in points; a depth outside them is drawn to a scale of its own


class Body:
    def __init__(self, view: View, across: Scale) -> None:
        self.view, self.across, structure = view, across, view.structure
        self.rows = view.ruler.rows[:_MOST_ROWS]
        self.pitch = 130.0 if structure.has(BENDING) else 84.0
        self.canvas = Canvas(self.pitch * len(self.rows))
        self.axes = {member: -self.pitch * i for i, row in enumerate(self.rows) for member in row}
        self.parts: dict[str, None] = {}
        self.notes: list[str] = []
        self.has_loads = self.has_reactions = False
        self.licence = 0  # that is taken with the scale: an index of SCALE_NOTES
        self.zoom = self._zoom()
        self._halves: dict[int, float] = {}
        self._deepest = [0.0] * len(structure.members)
        for at in view.solution.elements:
            for station, s in ((at.piece.start, 0.0), (at.piece.end, at.length)):
                half = self._half(at.section(s))
                self._halves[station] = max(half, self._halves.get(station, 0.0))
                self._deepest[at.start.member] = max(half, self._deepest[at.start.member])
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
        """Half the largest depth of a member."""
        return self._deepest[member]

    def outer_side(self, place: Place) -> int:
        """-1 at the left end of a member, 1 at its right end, and 0 between."""
        x, (start, end) = self.view.ruler.x(place), self.view.ruler.span(place.member)
        slack = _AT_END * (end - start)
        return -1 if x <= start + slack else 1 if x >= end - slack else 0

    def _zoom(self) -> float:
        """Points to a metre of depth."""
        segments = self.view.structure.segments
        sections = {own for s in segments for own in (s.section, s.section_end) if own}
        depths = [depth_of(section) for section in sections]
        deepest = max((depth for depth in depths if depth), default=0.0)
        self._has_sizes = deepest > 0
        true = self.across(1.0) - self.across(0.0)
        least, most = _TRUE_DEPTHS if len(self.rows) == 1 else (_TRUE_DEPTHS[0], 26.0)
        if self.view.ruler.is_sketch:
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
        return _UNSIZED_HALF if depth is None else max(depth * self.zoom / 2, 0.5)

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
            nested = [at for at, _ in meeting if at.segment.name in view.nested]
            if len(nested) > 1 and self.shows(place := view.structure.points[point]):
                sides = [s == 0 for _, s in meeting]
                if max(sides.count(True), sides.count(False)) > 1:  # the plate that joins them
                    x, y, half = self.at(place)
                    canvas.solid(rectangle(x - 1.5, y - half, x + 1.5, y + half), INK, None, 5)

    def _draw_segment(self, segment: Segment, palette: Palette, edge: Pen | None) -> None:
        points, element = self.view.structure.points, self.view.solution.by_segment[segment.name][0]
        (left, y, _), (right, _, _) = self.at(points[segment.start]), self.at(points[segment.end])
        if segment.spring:
            symbols.helix(self.canvas, (left, y), (right, y), self._half(segment.section))
            return
        near, far = segment.section, segment.section_end or segment.section
        before, after = self._strips(near), self._strips(far)
        if edge and self._has_sizes and depth_of(near) is None:
            edge = edge._replace(dashes=DASHED)  # or it would read as a step
        for (layer, a, b), (_, c, d) in zip(
            before, after if len(after) == len(before) else before, strict=True
        ):
            part = self.view.part(element, near.layers[layer].material.name)
            self.parts[part] = None
            corners = [(left, y + a), (right, y + c), (right, y + d), (left, y + b)]
            fill = palette.fill(part)
            self.canvas.solid(corners, fill if edge or part else _DENSE, edge)
        if edge and not edge.dashes:
            a, b = self._half(near), self._half(far)
            hull = [(left, y - a), (right, y - b), (right, y + b), (left, y + a), (left, y - a)]
            self.canvas.add(hull, Style(2, Pen(INK, 0.5)))
            self.canvas.reserve((left, y - min(a, b), right, y + min(a, b)))

    def _strips(self, section: Section) -> list[tuple[int, float, float]]:
        """(layer, bottom, top) of each strip of material, in points above the axis."""
        depth = depth_of(section)
        if depth is None:
            return [(0, -_UNSIZED_HALF, _UNSIZED_HALF)]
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
