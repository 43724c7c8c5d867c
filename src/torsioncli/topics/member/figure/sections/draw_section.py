"""The outline of a section, beside the stress across it."""

from torsioncli.figures import symbols
from torsioncli.figures.canvas import SIZE, WIDTH, Canvas, Scale, Style, around, legend, paragraph
from torsioncli.figures.palette import CENTRE_LINE, DOTTED, GREY, INK, WHITE, Palette, Pen
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.outline import oval, rectangle
from torsioncli.topics.member.figure.diagrams.draw_diagram import TICK_SIZE, value_axis
from torsioncli.topics.member.figure.outlines import Patch, outline
from torsioncli.topics.member.figure.sections.critical import Stress
from torsioncli.topics.member.figure.sections.draw_inclined import draw_inclined
from torsioncli.topics.member.figure.sections.draw_mohr import draw_mohr
from torsioncli.topics.member.figure.sections.draw_stress_map import draw_stress_map
from torsioncli.topics.member.figure.sections.stress_profiles import Profile

_DEPTH = 112.0
_CENTRE, _BREADTH = 95.0, 150.0  # of the outline
_PLOT_LEFT, _PLOT_RIGHT = 245.0, WIDTH - 40
_MOST_WALLS = 12
_WIDER = 1.001  # the width over the height, past which an outline is wider than it is high
_TIE = 1e-9  # stresses that differ by this fraction are equal


def draw_section(profile: Profile, display: Display, palette: Palette) -> list[Canvas]:
    if profile.cut.view.solution.elastic is not None and profile.cut.element.section().is_round:
        from torsioncli.topics.member.figure.sections.draw_yield import draw_yield

        return draw_yield(profile.cut, display, palette)
    canvas, notes = Canvas(2 * _DEPTH), list(profile.notes)
    kind, patches = profile.cut.kind, outline(profile.shapes) if profile.shapes else []
    if kind is Stress.SHEAR_XZ:
        patches = [patch._replace(corners=[(y, z) for z, y in patch.corners]) for patch in patches]
    if kind is Stress.MOHR:
        draw_mohr(canvas, profile.states[0], display, palette)
    elif profile.rising:
        draw_inclined(canvas, profile, display, palette)
    elif kind is not Stress.TORSION:
        _over_depth(canvas, profile, patches, display, palette)
    elif (shape := profile.shapes[0][1]).is_meshed:
        draw_stress_map(canvas, shape, profile.cut.element.torque(profile.cut.s), display)
    else:
        frame = draw_outline(canvas, patches, palette) if patches else None
        if profile.walls:
            _wall_by_wall(canvas, profile, display, palette, has_outline=bool(patches))
        elif frame:
            _show_path(canvas, profile, *frame, palette)
            _outward(canvas, profile, display, palette)
    levels = {patch.corners[0][1] for patch in patches}
    if len(levels) < len(patches) and profile.shapes[0][1].lacks_z_positions:
        notes.append(tr("The parts are placed across the width only as a sketch"))
    key = Canvas(50)
    parts = list(dict.fromkeys(part for part, _ in profile.shapes if part))
    legend(key, [(part, Pen(palette.fill(part), 6)) for part in parts[:12]], 0, 0)
    title = paragraph(profile.title, SIZE + 0.5, INK, bold=True)
    title.top += 8
    canvas.top += 4
    return [title, paragraph(". ".join(notes) + ".", SIZE, INK), canvas, key]


def draw_outline(canvas: Canvas, patches: list[Patch], palette: Palette) -> tuple[Scale, Scale]:
    """Draw the section, and return the scales across and up, which are equal."""
    xs, ys = zip(*(corner for patch in patches for corner in patch.corners), strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    zoom = min(_BREADTH / width, _DEPTH / height)
    across = Scale(min(xs), max(xs), _CENTRE - zoom * width / 2, _CENTRE + zoom * width / 2)
    up = Scale(min(ys), max(ys), -(_DEPTH + zoom * height) / 2, -(_DEPTH - zoom * height) / 2)
    for index, (part, corners) in enumerate(patches):
        fill = WHITE if part is None else palette.fill(part)
        drawn = [(across(x), up(y)) for x, y in corners]
        canvas.solid(drawn, fill, Pen(INK, 0.8), level=index - len(patches))
    return across, up


def _show_path(
    canvas: Canvas, profile: Profile, across: Scale, up: Scale, palette: Palette
) -> None:
    """The stress as arrows, on the line along which it is plotted."""
    x, y, zoom = across(0), up(profile.shapes[0][1].centroid), across(1) - across(0)
    goes_down = across.high - across.low > (up.high - up.low) * _WIDER
    peak = max(stress for band in profile.bands for _, stress in band.points) or 1.0

    def arrow_point(distance: float, stress: float, turn: int) -> tuple[float, float]:
        # Seen from +x, a positive torque turns counter-clockwise.
        out, along = distance * zoom, turn * 34 * stress / peak
        return (x + along, y - out) if goes_down else (x + out, y + along)

    reach = max(band.points[-1][0] for band in profile.bands)
    canvas.line([(x, y), arrow_point(reach, 0, 1)], Pen(INK, 0.5))
    canvas.add(oval(x, y, 1.2, 1.2, 12), Style(7, None, INK))
    for band in profile.bands:
        turn, colour = band.sense, palette.colour(band.part)
        (inner, low), (outer, high) = band.points[0], band.points[-1]
        canvas.line([arrow_point(*point, turn) for point in band.points], Pen(colour, 0.9))
        count = max(round((outer - inner) * zoom / 8), 1)
        for i in range(count + 1):
            point = inner + (outer - inner) * i / count, low + (high - low) * i / count
            if len(band.points) > 2:
                point = band.points[round(i / count * (len(band.points) - 1))]
            symbols.arrow(
                canvas, arrow_point(point[0], 0, turn), arrow_point(*point, turn), colour, 0.6
            )
    canvas.label(tr("seen from +x"), around(_CENTRE, canvas.bottom - 2, -1), GREY, TICK_SIZE)


def _outward(canvas: Canvas, profile: Profile, display: Display, palette: Palette) -> None:
    peak = max(stress for band in profile.bands for _, stress in band.points)
    across = Scale(0, max(band.points[-1][0] for band in profile.bands), _PLOT_LEFT, _PLOT_RIGHT)
    up = Scale(0, peak or 1.0, 14 - _DEPTH, -8)
    canvas.line([(_PLOT_LEFT, up(0)), (_PLOT_RIGHT + 8, up(0))], Pen(INK, 0.7))
    value_axis(canvas, up, _PLOT_LEFT, (0, peak), kinds.STRESS, display)
    unit = display.unit(kinds.STRESS).label
    canvas.label(f"τ ({unit})", [(_PLOT_LEFT, -1, 0, 1)], over_lines=True)
    for band in profile.bands:
        points = [(across(r), up(stress)) for r, stress in band.points]
        closed = [(points[0][0], up(0)), *points, (points[-1][0], up(0))]
        canvas.add(closed, Style(1, None, palette.colour(band.part), 0.18))
        canvas.line(closed, Pen(palette.colour(band.part), 1.4), name="across")
    faces = [(band, end) for end in (-1, 0) for band in reversed(profile.bands)]
    for band, end in faces[: 2 * _MOST_WALLS]:
        r, stress = band.points[end]
        colour, x = palette.colour(band.part), across(r)
        canvas.line([(x, up(0)), (x, up(0) - 3)], Pen(GREY, 0.5))
        position = (x, up(0) - 5, 0, -1)
        canvas.label(display.bare(r, kinds.SIZE), [position], INK, TICK_SIZE, over_lines=True)
        if r:
            canvas.add(oval(x, up(stress), 1.6, 1.6, 12), Style(7, None, colour))
            positions = around(x, up(stress), lean=0 if end else -1)
            canvas.force_label(
                display.bare(stress, kinds.STRESS), positions, colour, bold=bool(end)
            )
    middle = (_PLOT_LEFT + _PLOT_RIGHT) / 2
    canvas.label(profile.across, [(middle, up(0) - 16, 0, -1)], INK, TICK_SIZE, room=260)


def _wall_by_wall(
    canvas: Canvas, profile: Profile, display: Display, palette: Palette, *, has_outline: bool
) -> None:
    walls = profile.walls
    if len(walls) > _MOST_WALLS:
        walls = sorted(walls, key=lambda wall: -wall[1])[:_MOST_WALLS]
    left = 300.0 if has_outline else 150.0
    across = Scale(0, max(stress for _, stress in walls) or 1.0, left, WIDTH - 85)
    colour = palette.colour(profile.shapes[0][0])
    top = -max(_DEPTH - 18 * len(walls), 0) / 2 if has_outline else 0.0
    for index, (name, stress) in enumerate(walls):
        y = top - 18 * index - 9
        bar = rectangle(left, y - 5, across(stress), y + 5)
        canvas.add(bar, Style(1, None, colour, 0.18))
        canvas.line([*bar, bar[0]], Pen(colour, 1.0))
        canvas.label(
            name, [(left - 5, y, -1, 0)], over_lines=True, room=122 if has_outline else 144
        )
        text = display.show(stress, kinds.STRESS)
        is_peak = stress >= across.high * (1 - _TIE)
        canvas.label(text, [(across(stress) + 4, y, 1, 0)], colour, bold=is_peak, over_lines=True)
    if hidden := len(profile.walls) - len(walls):
        more = tr("…and {count} more.", count=hidden)
        canvas.label(more, [(left, top - 18 * len(walls) - 2, 1, -1)], GREY)


def _over_depth(
    canvas: Canvas, profile: Profile, patches: list[Patch], display: Display, palette: Palette
) -> None:
    faces = [(y, stress, band.part) for band in profile.bands for y, stress in band.points]
    heights, stresses = [y for y, _, _ in faces], [0.0, *(stress for _, stress, _ in faces)]
    up = Scale(min(heights), max(heights), -_DEPTH, 0)
    is_normal = profile.cut.kind is Stress.NORMAL
    if profile.keys:
        faces = [(y, stress, "") for y, stress in profile.keys]
        heights = [up.low, up.high, *(y for y, _ in profile.keys)]
    if patches:
        # The outline keeps its proportions unless that would leave the depth too thin to read.
        drawn = draw_outline(canvas, patches, palette)[1]
        if drawn.end - drawn.start >= 40:
            up = Scale(up.low, up.high, drawn.start, drawn.end)
    reach = (min(stresses), max(stresses)) if any(stresses) else (-1.0, 1.0)
    across = Scale(*reach, _PLOT_LEFT + 45, _PLOT_RIGHT - 10)
    zero, axis = across(0), up(profile.neutral or 0.0)
    is_level = not patches or (up.start, up.end) == (drawn.start, drawn.end)
    neutral = Pen(INK, 0.6, CENTRE_LINE)
    if profile.neutral is None:
        pass
    elif is_level:
        canvas.line([(10 if patches else 170, axis), (WIDTH - 6, axis)], neutral)
    else:
        level = drawn.start + (axis - up.start) / (up.end - up.start) * (drawn.end - drawn.start)
        canvas.line([(10, level), (178, level), (200, axis), (WIDTH - 6, axis)], neutral)
    canvas.line([(zero, up.start - 4), (zero, up.end + 4)], Pen(INK, 0.7))
    for band in profile.bands:
        points = [(across(stress), up(y)) for y, stress in band.points]
        closed = [(zero, points[0][1]), *points, (zero, points[-1][1])]
        canvas.add(closed, Style(1, None, palette.colour(band.part), 0.18))
        canvas.line(closed, Pen(palette.colour(band.part), 1.4), name="across")
    faces.sort(key=lambda face: -abs(face[1]))
    for index, (y, stress, part) in enumerate(faces[: 2 * _MOST_WALLS]):
        x, side = across(stress), -1 if stress < 0 else 1
        canvas.add(oval(x, up(y), 1.6, 1.6, 12), Style(7, None, palette.colour(part)))
        positions = [(x + 4 * side, up(y), side, 0), *around(x, up(y), 1 if y > 0 else -1, side)]
        text = ("+" if stress > 0 and is_normal else "") + display.bare(stress, kinds.STRESS)
        canvas.force_label(text, positions, palette.colour(part), bold=index == 0)
    ticks = sorted({0.0, *heights}, key=lambda y: -abs(y)) if profile.across else []
    for y in ticks[:_MOST_WALLS]:
        if y or profile.neutral != 0:
            canvas.add(
                [(_PLOT_LEFT - 12, up(y)), (_PLOT_LEFT, up(y))], Style(0, Pen(GREY, 0.5, DOTTED))
            )
            text = display.bare(y, kinds.SIZE)
            positions = [(_PLOT_LEFT - 14, up(y), -1, variant) for variant in (0, 1, -1)]
            canvas.label(text, positions, GREY, TICK_SIZE)
    if profile.across:
        canvas.label(profile.across, [(_PLOT_LEFT - 14, up.end + 8, -1, 1)], GREY, TICK_SIZE)
    unit = display.unit(kinds.STRESS).label
    title = tr("σ ({unit}), tension positive", unit=unit) if is_normal else f"τ ({unit})"
    canvas.force_label(title, [((across.start + across.end) / 2, up.end + 8, 0, 1)])
    places = ((WIDTH - 6, -1), (176.0, 1), (_PLOT_LEFT, 1))
    positions = [
        (x, axis + 2 * variant, side, variant) for x, side in places for variant in (1, -1)
    ]
    if profile.neutral is not None:
        canvas.force_label(tr("neutral axis"), positions)
