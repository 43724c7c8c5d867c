"""Queries on sections, energy, limits and design."""

from collections.abc import Callable

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, section_turns
from torsioncli.messages import Refusal, marked, suggestion, tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.sections.named_parts import part_area
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Undefined
from torsioncli.topics.member.queries.entry import Finder, Query
from torsioncli.topics.member.queries.fittings import checks_of_fittings
from torsioncli.topics.member.queries.parts import with_part
from torsioncli.topics.member.results.question import Answer, Question


def of_section(measure: Callable[[Section, list[int], bool], float]) -> Finder:
    """`measure` takes the section, the layers asked for, and whether a material was named."""

    def answer(question: Question) -> Answer:
        def value(at: Element, s: float, _: int) -> float:
            return measure(at.section(s), question.layers(at), question.material is not None)

        return question.over(Field(value, section_turns), question.region().without_rigid())

    return answer


def _torsion_constant(section: Section, layers: list[int], _: bool) -> float:
    return section.torsion_constant(layers)


def _area(question: Question) -> Answer:
    region = with_part(question).without_rigid()

    def value(at: Element, s: float, _: int) -> float:
        section = at.section(s)
        if question.part is not None:
            return part_area(section, question.part)
        return sum(section.layers[i].shape.area for i in question.layers(at))

    return question.over(Field(value, section_turns), region)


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


def _energy(question: Question) -> Answer:
    region = question.region()
    if region.spots is not None:
        raise question.misused()
    energy = sum(
        element.strain_energy(layer)
        for element in region.elements
        for layer in ([None] if question.material is None else question.layers(element))
    )
    return Answer(energy)


def _safety_factor(question: Question) -> Answer:
    solved = question.solved
    if solved.is_checking_limits:
        raise Refusal(
            tr(
                "safety_factor() is worked out from the limits, so it cannot be one. Divide"
                " tau_adm or sigma_adm by the factor."
            )
        )
    checks = solved.checks
    fitted = checks_of_fittings(question)
    if fitted is not None:
        checks = fitted
    elif question.words or question.material is not None:
        pieces = {element.piece for element in question.region().elements}
        checks = [
            c
            for c in checks
            if c.element and c.element.piece in pieces and question.material in (None, c.material)
        ]
    for check in checks:
        if check.missing is not None:
            raise check.missing
    ratios = [ratio for check in checks if (ratio := check.safety_factor) is not None]
    if not ratios:
        raise Refusal(
            tr("A safety factor needs a load and a limit on it: tau_adm, sigma_adm or 'limits'.")
        )
    return Answer(min(ratios))


def _bound(question: Question) -> Answer:
    design, segments = question.solved.design, question.solution.by_segment
    if design is None:
        raise Refusal(
            tr("bound() is a result of 'design', so it needs one, and cannot be part of it.")
        )
    if len(question.words) > 1:
        raise question.misused()
    segment = question.words[0] if question.words else None
    if segment is not None and segment not in segments:
        raise Refusal(
            tr("Unknown segment '{name}'.", name=segment) + suggestion(segment, segments),
            culprit=segment,
        )
    value: float | None = design.bound
    if segment is not None or question.material is not None:
        value = design.bound_of(segment, question.material)
    if value is None:
        message = tr(
            "No stress limit of {part} sets a bound on {name}.",
            part=segment or question.material,
            name=design.variable,
        )
        raise Refusal(message)
    return Answer(value, like=design.quantity)


HEADING = "Sections, energy and design"
# fmt: off
ENTRIES = (
    Query("J", "J", kinds.INERTIA, "J", marked("Torsion constant"),
        "of the whole section, or of a material", of_section(_torsion_constant)),
    Query("area", "área", kinds.AREA, "A", marked("Area"),
        "of the whole section, or of a material", _area, in_rods=True),
    Query("I", "inercia", kinds.INERTIA, "I", marked("Second moment of area"),
        "of the whole section, transformed to the material named, else to that of its first part"
        " or layer", of_section(_inertia)),
    Query("centroid", "centroide", kinds.SIZE, "y_G", marked("Height of the neutral axis"),
        "the neutral axis above the lowest fibre", of_section(_centroid)),
    Query("energy", "energía", kinds.ENERGY, "U", marked("Strain energy"),
        "strain energy from N, T and M, with that of rods; V and elastic supports are left out",
        _energy, None, ("", "segment"), is_movement=True, in_rods=True),
    Query("safety_factor", "coeficiente_de_seguridad", kinds.NUMBER, "n", marked("Safety factor"),
        "the least allowed/actual, or actual/least, over every limit; over that segment's stresses",
        _safety_factor, None, ("", "segment"), "", in_rods=True),
    Query("bound", "límite", kinds.NUMBER, "x", marked("Limiting value"),
        "the design variable before `step`; its value when only that segment's stress limits count",
        _bound, None, ("", "segment")),
)
# fmt: on
