"""Queries on the axes of a section, and on its properties about them."""

from collections.abc import Callable

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import SLOPE_XY, SLOPE_XZ
from torsioncli.mechanics.element import Element
from torsioncli.messages import Refusal, marked, tr
from torsioncli.numerics.absent import known
from torsioncli.quantities import kinds
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Undefined
from torsioncli.sections.stress import neutral_axis
from torsioncli.topics.member.queries.entry import Finder, Query
from torsioncli.topics.member.queries.overall import HEADING as HEADING
from torsioncli.topics.member.queries.overall import of_section
from torsioncli.topics.member.results.question import Question, Reading


def _transformed(read: Callable[[Section], float]) -> Finder:
    return of_section(lambda section, layers, _: read(section) / section.modular_ratio(layers[0]))


def _require_outline(section: Section, quantity: str) -> None:
    """Refuse a custom section, which is taken to be symmetric but does not say so."""
    if section.shape.is_absent:
        known(section.inertia)
    if section.shape.by_properties:
        raise Undefined(section.shape.name, quantity)


def _product(section: Section) -> float:
    _require_outline(section, "product_of_inertia")
    return section.product_of_inertia


def _shear_centre(section: Section, *_: object) -> float:
    _require_outline(section, "shear_centre")
    return section.shear_centre("z")


def _section_modulus(section: Section, layers: list[int], _: bool) -> float:
    if len(section.layers) == 1:
        return section.shape.section_modulus
    reach = max(abs(y) for layer in layers for y in section.fibres[layer])
    return section.inertia / section.modular_ratio(layers[0]) / reach


def _section_modulus_xz(section: Section, layers: list[int], _: bool) -> float:
    inertia = section.inertia_xz / section.modular_ratio(layers[0])
    edges = (section.layers[i].shape.farthest((sign, 0))[0] for i in layers for sign in (-1, 1))
    return inertia / max(abs(z - section.centroid_z) for z in edges)


def neutral_axis_at(element: Element, s: float) -> float:
    return neutral_axis(element.section(s), element.forces(s))


def _neutral_axis(question: Question) -> Reading:
    """Read its angle at a place; over a stretch, where the moment is largest."""
    zone = question.zone().without_rigid()
    moment = extremes.resultant(SLOPE_XY, SLOPE_XZ)
    found = question.over(moment, zone, takes_larger=True)
    assert found.spot is not None
    if not found.value:
        raise Refusal(tr("There is no bending moment here, so there is no neutral axis."))
    if zone.spots is not None:
        pairs = enumerate(zip(zone.elements, zone.spots, strict=True))
        bent = zone.only([i for i, (element, s) in pairs if moment.value(element, s, 0)])
        return question.over(
            moment._replace(value=lambda element, s, _: neutral_axis_at(element, s)), bent
        )
    return found._replace(value=neutral_axis_at(found.spot.element, found.spot.s))


_SECOND_MOMENTS = "∫z² dA; ∫yz dA; the principal values. They are transformed as `I` is"
_MODULUS = "I over the furthest fibre"
_ANGLE = (
    "the angle of I_max's axis, and of the neutral axis where M is largest, from +z toward +y,"
    " within ±90°"
)

# fmt: off
ENTRIES = (
    Query("I_xz", "inercia_xz", kinds.INERTIA, "I_xz", marked("Second moment of area for xz"),
        _SECOND_MOMENTS, _transformed(lambda section: section.inertia_xz),
        step="sections.inertia_xz"),
    Query("product_of_inertia", "producto_de_inercia", kinds.INERTIA, "I_yz",
        marked("Product of inertia"), _SECOND_MOMENTS,
        _transformed(_product), step="sections.product_of_inertia"),
    Query("I_max", "inercia_máx", kinds.INERTIA, "I_max", marked("Greater principal inertia"),
        _SECOND_MOMENTS, _transformed(lambda section: section.principal_inertias[0]),
        siblings=("I_min",),
        step="sections.greater_inertia"),
    Query("I_min", "inercia_mín", kinds.INERTIA, "I_min", marked("Lesser principal inertia"),
        _SECOND_MOMENTS, _transformed(lambda section: section.principal_inertias[1]),
        siblings=("I_max",),
        step="sections.lesser_inertia"),
    Query("section_modulus", "módulo_resistente", kinds.VOLUME, "W", marked("Section modulus"),
        _MODULUS, of_section(_section_modulus), step="sections.section_modulus"),
    Query("section_modulus_xz", "módulo_resistente_xz", kinds.VOLUME, "W_xz",
        marked("Section modulus"), _MODULUS, of_section(_section_modulus_xz),
        step="sections.section_modulus"),
    Query("principal_axis", "eje_principal", kinds.ANGLE, "α", marked("Principal axis"), _ANGLE,
        of_section(lambda section, *_: section.principal_axis), step="sections.principal_axis"),
    Query("neutral_axis", "eje_neutro", kinds.ANGLE, "β", marked("Neutral axis"), _ANGLE,
        _neutral_axis, step="sections.neutral_axis"),
    Query("shear_centre", "centro_de_cortante", kinds.SIZE, "z_S", marked("Shear centre"),
        "its z; for a channel by thin-wall theory, on the mid-line",
        of_section(_shear_centre), step="sections.shear_centre"),
)
# fmt: on
