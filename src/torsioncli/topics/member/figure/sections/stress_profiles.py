"""The stress across one section: along a radius, wall by wall, or over the depth."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.figures.canvas import Point
from torsioncli.mechanics.actions import ABOUT_X, ACTION_OF, ALONG_Y, ALONG_Z, AXIAL
from torsioncli.mechanics.element import Element
from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import Missing, known, maybe
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Shape
from torsioncli.sections.shear.level_shear import is_shared
from torsioncli.sections.stress import State, Stresses, neutral_axis
from torsioncli.topics.member.figure.captions import equation
from torsioncli.topics.member.figure.sections.critical import Cut, Stress, worst_state
from torsioncli.topics.member.figure.sections.shear_stress import peak_along_walls, shear_over_depth
from torsioncli.topics.member.results.keywords import word

_FRACTIONS = [i / 24 for i in range(25)]
_JUST_INSIDE = 1e-7  # of an element's length


class Band(NamedTuple):
    """The stress through one material: (r or y, stress) from one of its faces to the other."""

    part: str
    points: list[Point]
    sense: int = 1  # of the torque that it carries


class Profile(NamedTuple):
    """The nominal stress across a section. A stress concentration is told in `notes`."""

    cut: Cut
    title: str
    notes: list[str]
    shapes: list[tuple[str, Shape]]  # with the part that each is
    bands: list[Band]
    walls: list[tuple[str, float]]  # in place of bands, where theory gives one value a wall
    across: str = ""  # what the bands run along; empty if the section has no known size
    keys: Sequence[Point] = ()  # the points that are labelled, if not the ends of the bands
    neutral: float | None = 0.0  # where the neutral axis is, if it crosses the section
    rising: Point | None = None  # (z, y) of the way that bands run, if not along y
    states: Sequence[State] = ()  # the points that are marked


def profile(cut: Cut, display: Display) -> Profile:
    title, work = {
        Stress.TORSION: (marked("Shear stress across the section {where}"), _from_torque),
        Stress.NORMAL: (marked("Normal stress across the section {where}"), _normal),
        Stress.SHEAR: (marked("Shear stress VQ/It across the section {where}"), _from_shear),
        Stress.SHEAR_XZ: (marked("Shear stress VQ/It across the section {where}"), _from_shear),
        Stress.MOHR: (marked("Stress at the worst point of the section {where}"), _at_worst_point),
    }[cut.kind]
    if cut.kind is Stress.NORMAL and not cut.element.carries(AXIAL):
        title = marked("Bending stress across the section {where}")
    drawn = work(cut, display)
    lead = cut.view.case_notes
    if cut.reason and not cut.view.structure.is_one_section:
        lead.append(cut.reason)
    notes = lead + drawn.notes
    factors = {cut.element.factor(ACTION_OF[freedom], cut.s) for freedom in cut.causes} - {1}
    if factors and cut.kind is Stress.MOHR:
        notes.append(tr("Nominal stresses are drawn, without K"))
    elif factors and cut.kind in (Stress.TORSION, Stress.NORMAL):
        notes.append(
            tr(
                "Nominal stresses are drawn; with K = {factor} the peak is {stress}",
                factor="; ".join(map(display.number, sorted(factors))),
                stress=display.show(cut.stress, kinds.STRESS),
            )
        )
    where = "" if cut.view.structure.is_one_section else cut.where(display)
    return drawn._replace(title=tr(title, where=where).strip(), notes=notes)


def _acting(cut: Cut, display: Display) -> list[str]:
    """The internal forces that give the stress."""
    carried = [freedom for freedom in cut.causes if cut.element.carries(ACTION_OF[freedom])]
    forces = {freedom: known(cut.element.force(freedom, cut.s)) for freedom in carried}
    shown = [freedom for freedom in carried if forces[freedom]] or carried[:1]
    return [equation(cut.view, freedom, forces[freedom], display) for freedom in shown]


def _parts(cut: Cut, element: Element, section: Section) -> list[tuple[str, Shape]]:
    return [(cut.view.part(element, material.name), shape) for shape, material in section.layers]


def _normal(cut: Cut, display: Display) -> Profile:
    element, s = cut.element, cut.s
    section = element.section(s)
    shapes, found = _parts(cut, element, section), []
    layers = [element.stresses(s, layer) for layer in range(len(shapes))]
    if layers[0].slopes[0]:
        return _inclined(cut, layers, display)
    # A table's I and W do not say where the faces are, only what stress the farthest has.
    is_sized = not section.shape.by_properties
    for in_layer, (part, shape) in zip(layers, shapes, strict=True):
        for level in shape.solid_levels:
            faces = [total(y, -section.neutral_axis) for y in level]
            heights = [known(y) for y in faces] if is_sized else [-1.0, 1.0]
            stresses = [known(in_layer.sigma(y)) for y in faces]
            found.append(Band(part, list(zip(heights, stresses, strict=True))))
    notes = _acting(cut, display)
    if not is_sized:
        notes.append(tr("Sketch: the section is taken as symmetric"))
    across = f"y ({display.unit(kinds.SIZE).label})" if is_sized else ""
    neutral = _neutral(found) if any(in_layer.axial for in_layer in layers) else 0.0
    if neutral and is_sized:
        notes.append(tr("Neutral axis at y = {y}", y=display.show(neutral, kinds.SIZE)))
    return Profile(cut, "", notes, shapes, found, [], across, neutral=neutral)


def _neutral(bands: list[Band]) -> float | None:
    """Find where the stress passes through zero."""
    for _, ((low, first), (high, last)), _ in bands:
        if first * last <= 0 and first != last:
            return low + (high - low) * first / (first - last)
    return None


def _inclined(cut: Cut, layers: list[Stresses], display: Display) -> Profile:
    section, (across, up) = cut.element.section(cut.s), map(known, layers[0].slopes)
    shapes, steepest = _parts(cut, cut.element, section), math.hypot(across, up)
    rising, bands, states = (across / steepest, up / steepest), [], []
    for in_layer, (part, shape) in zip(layers, shapes, strict=True):
        ends = []
        for sign in (-1, 1):
            z, y = shape.farthest((sign * rising[0], sign * rising[1]))
            z, y = known(total(z, -section.centroid_z)), known(total(y, -section.neutral_axis))
            states.append(State(known(in_layer.sigma(y, z)), 0.0, (y, z)))
            ends.append((z * rising[0] + y * rising[1], states[-1].sigma))
        bands.append(Band(part, ends))
    angle = display.number(math.degrees(neutral_axis(section, cut.element.forces(cut.s))))
    neutral = _neutral(bands) if any(in_layer.axial for in_layer in layers) else 0.0
    notes = [*_acting(cut, display), tr("Neutral axis at {angle}° from +z", angle=angle)]
    if neutral is None:
        notes[-1] = tr("The neutral axis lies outside the section")
    return Profile(cut, "", notes, shapes, bands, [], neutral=neutral, rising=rising, states=states)


def _from_shear(cut: Cut, display: Display) -> Profile:
    shapes, axis = _parts(cut, cut.element, cut.element.section(cut.s)), cut.kind.axis
    points, keys = shear_over_depth(cut.element, cut.s, axis)
    across, notes = f"{axis} ({display.unit(kinds.SIZE).label})", _acting(cut, display)
    if axis == "z":
        notes.append(tr("Drawn with z up"))
    if found := peak_along_walls(cut.element, cut.s, axis):
        stress = display.show(known(found.tau), kinds.STRESS)
        place = point_text(State(0.0, found.tau, found.cut.at[::-1]), display)
        notes.append(tr("Along a wall, τ reaches {stress} at {place}", stress=stress, place=place))
    if is_shared(cut.element.section(cut.s), axis):
        notes.append(tr("Of materials side by side, the stiffest is drawn"))
    return Profile(cut, "", notes, shapes, [Band("", points)], [], across, keys, neutral=None)


def _at_worst_point(cut: Cut, display: Display) -> Profile:
    state, layer = worst_state(cut.view, cut.element, cut.s)
    part = _parts(cut, cut.element, cut.element.section(cut.s))[layer][0]
    notes = _acting(cut, display)
    if place := ", ".join(filter(None, (point_text(state, display), part))):
        notes.append(tr("At {place}", place=place))
    notes.append(tr("Stresses in {unit}", unit=display.unit(kinds.STRESS).label))
    if any(cut.element.force(freedom, cut.s) for freedom in (ALONG_Y, ALONG_Z)):
        notes.append(tr("τ from the shear force is left out"))
    state = state._replace(sigma=known(state.sigma), tau=known(state.tau))
    return Profile(cut, "", notes, [], [], [], states=[state])


def point_text(state: State, display: Display) -> str:
    """Write a point's y and z; nothing, where the section has no known points."""
    if state.at is None or None in map(maybe, state.at):
        return ""
    y, z = (display.show(coordinate, kinds.SIZE) for coordinate in state.at)
    return f"y = {y}, z = {z}"


def _from_torque(cut: Cut, display: Display) -> Profile:
    section, size = cut.element.section(cut.s), display.unit(kinds.SIZE).label
    shape, shapes = section.shape, _parts(cut, cut.element, section)
    if section.is_round:
        return _along_radius(cut, display)
    torque, peak = known(cut.element.torque(cut.s)), known(cut.element.nominal_tau(cut.s, 0))
    notes = _acting(cut, display)
    if outward := list(filter(None, map(shape.stress_outward, _FRACTIONS))):
        points = [(distance, peak * ratio) for distance, ratio in outward]
        across = tr("from the centre to the most stressed point ({unit})", unit=size)
        band = Band(shapes[0][0], points, _sense(cut.element, cut.s))
        return Profile(cut, "", notes, shapes, [band], [], across)
    walls = {
        f"{_wall_name(wall.name)}, t = {display.show(wall.thickness, kinds.SIZE)}": known(
            abs(torque) * stress
        )
        for wall, stress in zip(shape.walls, shape.wall_stresses, strict=True)
    }
    return Profile(cut, "", notes, shapes, [], list(walls.items()) or [("τmax = T/W", peak)])


def _sense(element: Element, s: float) -> int:
    return -1 if element.torque(s) < 0 else 1


def _wall_name(name: str) -> str:
    return tr("wall {number}", number=name) if name.isdigit() else word(name)


def _along_radius(cut: Cut, display: Display) -> Profile:
    shapes: list[tuple[str, Shape]] = []
    found, notes = [], []
    for element, s in _abreast(cut):
        section = element.section(s)
        try:
            for layer in range(len(section.layers)):
                known(element.nominal_tau(s, layer))
        except Missing:
            continue
        for layer, (part, ring) in enumerate(_parts(cut, element, section)):
            points = [(r, element.tau_at(s, layer, r)) for r in element.radii(s, layer)]
            found.append(Band(part, points, _sense(element, s)))
            shapes.append((part, ring))
        owner = f"{element.segment.name}: " if element.segment.name in cut.view.nested else ""
        if (torque := maybe(element.torque(s))) is not None:
            notes.append(owner + equation(cut.view, ABOUT_X, torque, display))
    found.sort(key=lambda band: band.points[0][0])
    return Profile(cut, "", notes, shapes, found, [], f"r ({display.unit(kinds.SIZE).label})")


def _abreast(cut: Cut) -> list[tuple[Element, float]]:
    """The element that is cut, and the round ones that run in it or around it there."""
    view, element = cut.view, cut.element
    found = [(element, cut.s)]
    if element.segment.name in view.nested and not view.ruler.lacks_lengths:
        x, length = view.ruler.along(element, cut.s), float(element.length)
        inward = x + _JUST_INSIDE * length * (1 if cut.s < length / 2 else -1)
        for other in view.elements[element.start.member]:
            start, end = view.ruler.x(other.start), view.ruler.x(other.end)
            if (
                other.piece is not element.piece
                and start < inward < end
                and other.section().is_round
            ):
                found.append((other, min(max(x - start, 0.0), other.length)))
    return found
