"""Queries on the shear stress and the shear flow that V gives."""

from collections.abc import Callable
from functools import partial

from torsioncli.mechanics.actions import BENDING, BENDING_XZ, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, Value, section_turns, torsion_stress_turns
from torsioncli.mechanics.stresses import TAU_SHEAR, shear_turns
from torsioncli.messages import Refusal, marked, tr
from torsioncli.quantities import kinds
from torsioncli.sections.named_parts import part_region
from torsioncli.sections.outline import Axis
from torsioncli.sections.region import Region
from torsioncli.sections.searched import CLEARLY_MORE, local_maxima, searched
from torsioncli.sections.section import Section
from torsioncli.sections.shear import point_shear
from torsioncli.sections.shear.upright_axes import upright_axes
from torsioncli.sections.stress import Forces
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.queries.parts import layers_asked, take_part, with_part
from torsioncli.topics.member.results.fibres import near_fibre
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.zones import SIDES


def _has_level(question: Question) -> bool:
    """Tell whether anything but a side follows the place."""
    return any(word.lower() not in SIDES for word in question.words[1:])


def _reach(region: Region, axis: Axis) -> tuple[float, float]:
    if axis == "y":
        return region.levels[0], region.levels[-1]
    return region.farthest((-1, 0))[0], region.farthest((1, 0))[0]


def _at_level(question: Question, axis: Axis, value_at: Callable[[float], Value]) -> Reading:
    level = question.take_length()
    zone = with_part(question).without_rigid()

    def holds(element: Element, s: float, layer: int, slack: float) -> bool:
        section, part = element.section(s), question.part
        point_shear.first_moment(section, level, axis)  # raises if the section has no widths
        region = section.regions[layer] if part is None else part_region(section, part)
        low, high = map(float, _reach(region, axis))
        margin = slack * (high - low)
        return layer in layers_asked(question, element) and low - margin <= level <= high + margin

    field = Field(value_at(level), shear_turns)
    if found := near_fibre(question, zone, field, holds, of_one_material=False):
        return found._replace(depth=level)
    raise Refusal(tr("That level is outside the material. It is measured from the centroid."))


def _in_part(section: Section, layer: int, forces: Forces, part: str, axis: Axis) -> float:
    """The largest VQ/It."""
    region, whole = part_region(section, part), point_shear.peak(section, layer, forces, axis)
    low, high = _reach(region, axis)

    def tau(level: float) -> float:
        return point_shear.tau_at_level(section, forces, level, axis, part)

    def between(fraction: float) -> float:
        level = float(low + (high - low) * fraction)
        is_in = axis == "z" or region.width(level, 1) or region.width(level, -1)
        return float(tau(level)) if is_in else 0.0

    levels = [y for y in (whole.level, 0.0) if low < y < high and between((y - low) / (high - low))]
    levels += region.levels if axis == "y" else [low, high]
    exact = max(map(tau, levels))
    found = (tau(searched(float(low + (high - low) * f), low, high)) for f in local_maxima(between))
    return max((exact, *(stress for stress in found if stress > exact * CLEARLY_MORE)))


def on_cuts(section: Section, layer: int, forces: Forces, part: str | None, axis: Axis) -> float:
    """The largest VQ/It on the straight cuts of a layer or a part."""
    if part is None:
        return point_shear.peak(section, layer, forces, axis).tau
    if axis == "y" and (axes := upright_axes(section, forces)):
        both: tuple[Axis, ...] = ("y", "z")
        return max(_in_part(axes.section, layer, axes.forces, part, along) for along in both)
    return _in_part(section, layer, forces, part, axis)


def shears_for(section: Section, forces: Forces, axis: Axis) -> Forces:
    """The shear forces that a query takes: both, or for `xz` that one, unless Iyz ≠ 0."""
    return Forces(V=forces.V if axis == "y" or section.couples_planes else 0.0, V_xz=forces.V_xz)


def tau_shear_over(question: Question, axis: Axis = "y") -> Reading:
    take_part(question)
    part = question.part

    def tau(level: float, element: Element, s: float, layer: int) -> float:
        named = None if question.material is None else layer
        return point_shear.tau_at_level(
            element.section(s), element.forces(s), level, axis, part, named
        )

    def largest(element: Element, s: float, layer: int) -> float:
        section, forces = element.section(s), element.forces(s)
        tau = on_cuts(section, layer, forces, part, axis)
        return point_shear.with_walls(section, layer, shears_for(section, forces, axis), tau, part)

    if _has_level(question):
        return _at_level(question, axis, lambda level: partial(tau, level))
    field = TAU_SHEAR if axis == "y" and part is None else TAU_SHEAR._replace(value=largest)
    layers = partial(layers_asked, question)
    return question.over(field, with_part(question), layers, takes_larger=True)


def _first_moment(axis: Axis, question: Question) -> Reading:
    take_part(question)
    part = question.part
    if _has_level(question) or (part is None and question.material is None):
        return _at_level(
            question,
            axis,
            lambda y: lambda element, s, _: point_shear.first_moment(element.section(s), y, axis),
        )

    def value(element: Element, s: float, _: int) -> float:
        return abs(_part_moments(question, element, s)[axis == "y"])

    return question.over(Field(value, section_turns), with_part(question).without_rigid())


def _part_moments(question: Question, element: Element, s: float) -> tuple[float, float]:
    """The transformed Q_z and Q of the part or the material that is named."""
    section = element.section(s)
    if question.part is not None:
        _, about_z, about_y = point_shear.part_integrals(section, question.part)
        return about_y, about_z
    if len(section.layers) == 1 or section.is_round:
        raise question.misused()
    (layer,) = question.layers(element)
    y, z = section.layer_centroid(layer)
    area = section.modular_ratio(layer) * section.layers[layer].shape.area
    return area * z, area * y


def _shear_flow(axis: Axis, question: Question) -> Reading:
    take_part(question)

    def across(level: float, element: Element, s: float, _: int) -> float:
        return point_shear.shear_flow(element.section(s), element.forces(s), level, axis)

    def round_the_cell(element: Element, s: float, _: int) -> float:
        shape = element.section(s).shape
        pairs = zip(shape.walls, shape.wall_stresses, strict=True)
        flows = (
            unit * wall.thickness for wall, unit in pairs if question.part in (None, wall.name)
        )
        return abs(element.torque(s)) * max(flows)

    def into_part(element: Element, s: float, _: int) -> float:
        forces = element.forces(s)
        slopes = element.section(s).gradient(forces.V, forces.V_xz)
        return abs(
            sum(a * b for a, b in zip(slopes, _part_moments(question, element, s), strict=True))
        )

    if _has_level(question):
        return _at_level(question, axis, lambda level: partial(across, level))
    zone = with_part(question).without_rigid()
    shapes = [element.shape for element in zone.elements]
    if question.solution.structure.has(TORSION) and all(
        shape.is_closed and question.part in (None, *(wall.name for wall in shape.walls))
        for shape in shapes
    ):
        return question.over(Field(round_the_cell, torsion_stress_turns), zone)
    if question.part is None and question.material is None:
        raise question.misused()
    return question.over(Field(into_part, shear_turns), zone)


_TAU = (
    "VQ/It, a magnitude: the largest, from both shear forces and along thin walls too, or the mean"
    " across a level. Where the width jumps, on the narrow side unless a wall or part is named"
)
_OF_A_CUT = (
    "Q and VQ/I of all above y, or of that part alone; magnitudes. For a wall of a closed section"
    " in torsion, `shear_flow` is τ·t"
)
_ACROSS = "the same for cuts at a z, which V_xz shears"
_CUT = ("W, y", "W, part")

HEADING = "Shear stress from V"
# fmt: off
ENTRIES = (
    Query("tau_shear", "tau_cortante", kinds.STRESS, "τ_V", marked("Shear stress from V"), _TAU,
        tau_shear_over, BENDING, arguments=("W", "W, y"), example="AB, 50 mm", field=TAU_SHEAR,
        also_from=(BENDING_XZ,), namesakes=("shear",), step="shear.from_shear_force",
        draws_shear=True),
    Query("first_moment", "momento_estático", kinds.VOLUME, "Q", marked("First moment of area"),
        _OF_A_CUT, partial(_first_moment, "y"), arguments=_CUT, example="AB, 50 mm",
        depth="height", step="sections.first_moment"),
    Query("shear_flow", "flujo_cortante", kinds.SHEAR_FLOW, "q", marked("Shear flow"), _OF_A_CUT,
        partial(_shear_flow, "y"), BENDING, arguments=_CUT, example="AB, 50 mm", depth="height",
        also_from=(BENDING_XZ, TORSION), step="shear.flow", draws_shear=True, in_any_wall=True),
    Query("tau_shear_xz", "tau_cortante_xz", kinds.STRESS, "τ_Vxz",
        marked("Shear stress from V in xz"), _ACROSS, partial(tau_shear_over, axis="z"),
        BENDING_XZ, arguments=("W", "W, z"), example="AB, 50 mm", step="shear.from_shear_force",
        draws_shear=True),
    Query("first_moment_xz", "momento_estático_xz", kinds.VOLUME, "Q_z",
        marked("First moment of area"), _ACROSS, partial(_first_moment, "z"), arguments=("W, z",),
        example="AB, 50 mm", depth="height", step="sections.first_moment"),
    Query("shear_flow_xz", "flujo_cortante_xz", kinds.SHEAR_FLOW, "q_xz", marked("Shear flow"),
        _ACROSS, partial(_shear_flow, "z"), BENDING_XZ, arguments=("W, z",), example="AB, 50 mm",
        depth="height", step="shear.flow", draws_shear=True),
)
# fmt: on
