"""The structure in elevation: its body, supports, gears, names and sizes."""

from functools import partial
from itertools import pairwise

from torsioncli.figures import symbols
from torsioncli.figures.canvas import SIZE, Canvas, LabelPosition, Scale, around, legend, paragraph
from torsioncli.figures.palette import DASHED, GEAR, GREY, INK, LOAD, REACTION, WHITE, Palette, Pen
from torsioncli.mechanics.actions import ALONG_X, BENDING, BENDING_XZ, TORSION
from torsioncli.mechanics.structure import Constraint
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.outline import rectangle
from torsioncli.topics.member.figure.applied import point_loads, wheels
from torsioncli.topics.member.figure.captions import coupling_texts, segment_text, wheel_text
from torsioncli.topics.member.figure.structure.draw_fittings import draw_fittings
from torsioncli.topics.member.figure.structure.draw_loads import LoadArrows
from torsioncli.topics.member.figure.structure.draw_supports import GAP, Note, draw_support
from torsioncli.topics.member.figure.structure.elevation import (
    MOST_DETAILED,
    SCALE_NOTES,
    Elevation,
)
from torsioncli.topics.member.figure.unknowns import open_segments, without_idle_unit
from torsioncli.topics.member.figure.views import Overlay, Purpose, View
from torsioncli.topics.member.results.keywords import word

_WHEEL = 9.0  # how far a gear or a pulley stands out of its shaft
_SMALL = SIZE - 1


def draw_structure(
    view: View, overlay: Overlay, palette: Palette
) -> tuple[list[Canvas], list[Elevation]]:
    """The side view, and under it the xz plane if anything acts in that."""
    planes = [BENDING, BENDING_XZ] if _is_loaded_in_xz(view) else [BENDING]
    bodies = [Elevation(view, Scale(overlay.low, overlay.high), plane) for plane in planes]
    for body in bodies:
        if len(bodies) > 1:
            symbols.axes(body.canvas, 3, 14, "y" if body.plane is BENDING else "z")
        _draw_view(body, overlay.display, palette)
    for row in bodies[-1].rows:
        _dimension(bodies[-1], row, overlay.display)
    return [body.canvas for body in bodies], bodies


def _is_loaded_in_xz(view: View) -> bool:
    if not view.structure.has(BENDING_XZ):
        return False
    across, turning = BENDING_XZ.freedoms
    if view.structure.distributed_on(across) or any(
        map(partial(point_loads, view), (across, turning))
    ):
        return True
    reactions = view.solution.reactions
    is_held = any(any(map(maybe, reactions(freedom).values())) for freedom in (across, turning))
    return is_held and view.purpose is not Purpose.STATEMENT


def _draw_view(body: Elevation, display: Display, palette: Palette) -> None:
    view, canvas, structure = body.view, body.canvas, body.view.structure
    body.draw(palette)
    notes, on_rods = list[Note](), list[Note]()
    for support in structure.supports if view.purpose is not Purpose.FREE_BODY else ():
        if body.shows(structure.points[support.point]):
            (on_rods if support.is_of_rods else notes).extend(draw_support(body, support, display))
    lettering: list[Note] = []  # is written in the side view alone
    for constraint in structure.constraints:
        if all(body.shows(structure.points[point]) for point in constraint.ends):
            lettering += _tie(body, constraint, display)
    for wheel in wheels(view):
        if body.shows(wheel.place):
            x, y, half = body.at(wheel.place)
            body.wheel(x, y, half + _WHEEL)
            positions = around(x, y - half - _WHEEL - 2, -1, -body.outer_side(wheel.place))
            lettering.append((wheel_text(wheel, display), positions))
    lettering += draw_fittings(body, display)
    for point in structure.hinges:
        if body.shows(structure.points[point]):
            symbols.hinge(canvas, *body.at(structure.points[point])[:2])
    loads = LoadArrows(body, display)
    loads.draw()
    _name_points(body)
    for text, positions in on_rods[: 3 * MOST_DETAILED]:
        canvas.force_label(text, positions, INK)
    loads.label()
    if body.plane is BENDING:
        for text, positions in (notes + lettering)[:MOST_DETAILED] + _factors(body, display):
            canvas.force_label(text, positions, INK)


def draw_key(bodies: list[Elevation], palette: Palette) -> list[Canvas]:
    """Say what the colours mean, and what is and is not to scale."""
    structures = [body.view.structure for body in bodies]
    canvas = Canvas(100)
    parts = list(dict.fromkeys(part for body in bodies for part in body.parts if part))
    keys = [(part, Pen(palette.fill(part), 6)) for part in parts[:12]]
    is_plot = bodies[0].view.purpose is Purpose.PLOT
    if is_plot and any(structure.actions for structure in structures):
        keys += [(tr("loads"), Pen(LOAD, 1.3))] * any(body.has_loads for body in bodies)
        keys += [(tr("reactions"), Pen(REACTION, 1.3))] * any(b.has_reactions for b in bodies)
    legend(canvas, keys, 0, 0)
    if not is_plot:
        return [canvas]
    notes = [tr(SCALE_NOTES[max(body.licence for body in bodies)])]
    if bodies[0].view.letters:  # its caption says that nothing is to scale
        notes = []
    notes += dict.fromkeys(note for body in bodies for note in body.notes)
    if any(structure.has(TORSION) for structure in structures):
        notes.append(tr("A double arrow is a torque, by the right-hand rule."))
    if any(body.plane is BENDING_XZ for body in bodies):
        notes.append(tr("The second view is the xz plane, with z up."))
    if any(structure.carried for structure in structures):
        notes.append(tr("The internal forces are given, and hold at every section."))
    return [canvas, paragraph(" ".join(notes), _SMALL)]


def _tie(body: Elevation, constraint: Constraint, display: Display) -> list[Note]:
    canvas, points = body.canvas, body.view.structure.points
    ends = [body.at(points[point]) for point in constraint.ends]
    (x0, y0, half0), (x1, y1, half1) = ends
    if constraint.gap and constraint.gap.freedom is ALONG_X:
        half = max(half0, half1)
        canvas.solid(
            rectangle(x0 - GAP / 2, y0 - half - 1, x0 + GAP / 2, y0 + half + 1), WHITE, None, 5
        )
        for x in (x0 - GAP / 2, x0 + GAP / 2):
            canvas.line([(x, y0 - half - 3), (x, y0 + half + 3)], Pen(), level=6)
        texts = coupling_texts(body.view, constraint, display)
        return [(text, around(x0, y0 + half + 4)) for text in texts]
    if constraint.kind == "coupling":
        half = max(half0, half1) + 7
        for x, y, side in ((x0, y0, body.outer_side(points[constraint.first]) or 1), (x1, y1, 0)):
            side = side or body.outer_side(points[constraint.second]) or -1
            canvas.solid(rectangle(x - 4 * side, y - half, x, y + half), GEAR, Pen(), level=6)
        if (x0, y0) != (x1, y1):
            canvas.line([(x0, y0), (x1, y1)], Pen(GREY, 0.8, DASHED))
        texts = coupling_texts(body.view, constraint, display)
        return [(text, around(x0, y0 + half + 1)) for text in texts]
    first = 1 / (1 + 1 / abs(constraint.ratio))  # the first wheel's share of the two radii
    meshes = constraint.kind == "external" and abs(x0 - x1) < 1 and abs(y0 - y1) <= body.pitch + 1
    reach = body.pitch if meshes else 0.6 * body.pitch
    first = min(max(first, 0.2), 0.8)
    notes = []
    for index, ((x, y, half), share) in enumerate(zip(ends, (first, 1 - first), strict=True)):
        radius = reach * share if meshes else max(reach * share, half + 4)
        body.wheel(x, y, radius)
        sizes = [f"z = {display.number(constraint.teeth[index], 6)}"] if constraint.teeth else []
        sizes += (
            [f"r = {display.show(constraint.radii[index], kinds.SIZE)}"] if constraint.radii else []
        )
        variant = 1 if y >= max(y0, y1) else -1
        side = body.outer_side(points[(constraint.first, constraint.second)[index]]) or 1
        positions: list[LabelPosition] = [
            (x + 6 * s, y + rise, s, 0)
            for s in (side, -side)
            for rise in (variant * (radius - 5), variant * (half + 14), 0)
        ]
        notes.append((", ".join(sizes), positions))
    if not meshes:
        canvas.line(
            [(x0, y0), (x1, y1)],
            Pen(INK, 2.0) if constraint.kind == "belt" else Pen(INK, 0.8, DASHED),
            2,
        )
        notes.append((word(constraint.kind), around((x0 + x1) / 2, (y0 + y1) / 2, lean=1, gap=5)))
    return [note for note in notes if note[0]]


def _name_points(body: Elevation) -> None:
    structure = body.view.structure
    places = [place for place in structure.points.values() if body.shows(place)]
    is_crowded = len(places) > MOST_DETAILED
    if is_crowded:
        ends = {point for member in structure.members for point in member.ends}
        ends |= {support.point for support in structure.supports[:MOST_DETAILED]}
        places = [place for place in places if place.point in ends]
    for place in places:
        x, y, half = body.at(place)
        side = body.outer_side(place)
        is_tied = any(place.point in constraint.ends for constraint in structure.constraints)
        positions: list[LabelPosition] = []
        if side and not is_tied:
            positions += [(x + side * gap, y, side, 0) for gap in (4, 9, 14, 20)]
        positions += [
            (x + lean * gap, y + variant * (half + 2), lean, variant)
            for gap in (3, 7, 12)
            for variant in (-1, 1)
            for lean in ((-side,) if side else (0, 1, -1))
        ]
        if is_crowded:
            body.canvas.label(place.point or "", positions, bold=True)
        else:
            body.canvas.force_label(place.point or "", positions, bold=True)


def _factors(body: Elevation, display: Display) -> list[Note]:
    notes: dict[tuple[str, str], list[LabelPosition]] = {}
    for point, _, factors in body.view.structure.concentrations[:MOST_DETAILED]:
        place = body.view.structure.points[point]
        if body.shows(place):
            x, y, half = body.at(place)
            torsion, bending = (factors.get(action, 1.0) for action in (TORSION, BENDING))
            text = f"K = {display.number(torsion)}"
            if bending != 1:
                text = f"K = {display.number(bending)} (M)" + f"; {text} (T)" * (torsion != 1)
            notes[point, text] = around(x, y + half)
    return [(text, positions) for (_, text), positions in notes.items()]


def _dimension(body: Elevation, row: list[int], display: Display) -> None:
    """Draw a chain of lengths under the row, and under it the size of each segment."""
    canvas, view, pen = body.canvas, body.view, Pen(GREY, 0.5)
    stations = [place for place in view.solution.mesh.stations if place.member in row]
    if len(stations) > MOST_DETAILED:
        return
    y = min(body.floor[member] for member in row) - 13
    if len(body.rows) == 1:
        y = min(y, canvas.bottom - 11)

    def write(text: str, positions: list[LabelPosition]) -> None:
        # Whoever works from a statement needs every dimension.
        if not canvas.label(text, positions, GREY, _SMALL) and view.purpose is not Purpose.PLOT:
            canvas.force_label(text, positions, GREY)

    has_lengths = False
    for member in row:
        along = sorted((p for p in stations if p.member == member), key=view.ruler.x)
        for start, end in pairwise(along):
            left, right = body.at(start)[0], body.at(end)[0]
            length = maybe(end.x - start.x)
            if length is not None and right - left > 1e-6:
                has_lengths = True
                canvas.line([(left, y), (right, y)], pen)
                for x in (left, right):
                    canvas.line([(x, y - 3), (x, y + 3)], pen)
                positions = [(left + (right - left) * f, y + 1.5, 0, 1) for f in (0.5, 0.3, 0.7)]
                write(display.show(length, kinds.LENGTH), positions)
    y -= 4.5 if has_lengths else -8
    unsized = open_segments(view.solved) if view.purpose is Purpose.STATEMENT else set()
    for member in row:
        runs: list[tuple[str, float, float]] = []
        for segment in view.structure.members[member].segments:
            text = without_idle_unit(segment_text(segment, display), display.unit(kinds.SIZE).label)
            text = "" if segment.name in unsized else text
            text = f"{segment.name}: {text}" if text and segment.name in view.nested else text
            left, right = (
                body.at(view.structure.points[p])[0] for p in (segment.start, segment.end)
            )
            if runs and runs[-1][0] == text:
                left = runs.pop()[1]
            runs.append((text, left, right))
        for text, left, right in runs:
            places = [left + (right - left) * fraction for fraction in (0.5, 0.25, 0.75)]
            positions = [(x, y - drop, 0, -1) for drop in (0, 10) for x in places]
            if view.nested:
                positions += [(places[0], y - drop, 0, -1) for drop in (20, 30)]
            if text and view.purpose is not Purpose.FREE_BODY:
                write(text, positions)
