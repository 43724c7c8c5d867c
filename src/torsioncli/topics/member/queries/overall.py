"""Queries on sections, energy, limits and design."""

from collections.abc import Callable

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, section_turns
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.results.common_queries import BOUND, SAFETY_FACTOR, least_factor
from torsioncli.sections.named_parts import part_area
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Undefined
from torsioncli.topics.member.queries.entry import Finder, Query, on_a_member
from torsioncli.topics.member.queries.fittings import checks_of_fittings
from torsioncli.topics.member.queries.parts import with_part
from torsioncli.topics.member.results.question import Question, Reading


def of_section(measure: Callable[[Section, list[int], bool], float]) -> Finder:
    """Read `measure` of a section, the layers asked for, and whether a material was named."""

    def answer(question: Question) -> Reading:
        def value(element: Element, s: float, _: int) -> float:
            return measure(
                element.section(s), question.layers(element), question.material is not None
            )

        return question.over(Field(value, section_turns), question.zone().without_rigid())

    return answer


def _torsion_constant(section: Section, layers: list[int], _: bool) -> float:
    return section.torsion_constant(layers)


def _area(question: Question) -> Reading:
    zone = with_part(question).without_rigid()

    def value(element: Element, s: float, _: int) -> float:
        section = element.section(s)
        if question.part is not None:
            return part_area(section, question.part)
        return sum(section.layers[i].shape.area for i in question.layers(element))

    return question.over(Field(value, section_turns), zone)


def _inertia(section: Section, layers: list[int], _: bool) -> float:
    return section.inertia / section.modular_ratio(layers[0])


def _centroid(section: Section, layers: list[int], of_one_material: bool) -> float:
    if section.shape.by_properties and maybe(section.centroid_height) is not None:
        raise Undefined(section.shape.name, "centroid")
    if of_one_material:
        return (
            section.centroid_height
            + section.layers[layers[0]].shape.centroid
            - section.neutral_axis
        )
    return section.centroid_height


def _energy(question: Question) -> Reading:
    zone = question.zone()
    if zone.spots is not None:
        raise question.misused()
    energy = sum(
        element.strain_energy(layer)
        for element in zone.elements
        for layer in ([None] if question.material is None else question.layers(element))
    )
    return Reading(energy)


def _safety_factor(question: Question) -> Reading:
    fitted = None if question.solved.is_checking_limits else checks_of_fittings(question)
    answer = SAFETY_FACTOR.answer(question) if fitted is None else least_factor(fitted)
    return Reading(answer.value)


HEADING = "Sections, energy and design"
# fmt: off
ENTRIES = (
    Query("J", "J", kinds.INERTIA, "J", marked("Torsion constant"),
        "of the whole section, or of a material", of_section(_torsion_constant),
        step="sections.torsion_constant"),
    Query("area", "área", kinds.AREA, "A", marked("Area"),
        "of the whole section, or of a material", _area, in_rods=True, step="sections.area"),
    Query("I", "inercia", kinds.INERTIA, "I", marked("Second moment of area"),
        "of the whole section, transformed to the material named, else to that of its first part"
        " or layer", of_section(_inertia), step="sections.inertia"),
    Query("centroid", "centroide", kinds.SIZE, "y_G", marked("Height of the neutral axis"),
        "the neutral axis above the lowest fibre", of_section(_centroid), step="sections.centroid"),
    Query("energy", "energía", kinds.ENERGY, "U", marked("Strain energy"),
        "strain energy from N, T and M, with that of rods; V and elastic supports are left out",
        _energy, arguments=("", "segment"), is_movement=True, in_rods=True,
        step="movements.energy"),
    on_a_member(SAFETY_FACTOR, how=_safety_factor, in_rods=True, step="overall.safety_factor"),
    on_a_member(BOUND, example="AB", step="overall.already_worked"),
)
# fmt: on
