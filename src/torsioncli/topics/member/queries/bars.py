"""Queries on axial force."""

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ALONG_X, AXIAL
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field
from torsioncli.mechanics.network import Link, solve_network
from torsioncli.messages import marked
from torsioncli.numerics.absent import known
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.results.query import HORIZONTAL, STRETCHING, Listed
from torsioncli.sections.named_parts import part_area
from torsioncli.sections.section import Section
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.queries.generic import force, movement, reaction, strain
from torsioncli.topics.member.queries.parts import area_and_force, layers_asked, with_part
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.zones import Zone


def _axial_force(question: Question) -> Reading:
    zone = with_part(question)
    if question.material is None and question.part is None:
        return question.over(extremes.internal_force(ALONG_X), zone)

    def value(element: Element, s: float, _: int) -> float:
        return area_and_force(question, element, s)[1]

    return question.over(Field(value, extremes.normal_stress_turns), zone)


def _mean_stress(question: Question) -> Reading:
    zone = with_part(question).of_bars().without_rigid()
    if question.material is None and question.part is None:
        return question.over(extremes.SIGMA_AXIAL, zone)

    def value(element: Element, s: float, _: int) -> float:
        area, layer_force = area_and_force(question, element, s)
        return layer_force / area

    return question.over(Field(value, extremes.normal_stress_turns), zone)


def _line(question: Question) -> Zone:
    """Return the segment, the rod or the stretch named; with no name, the only member."""
    zone = question.zone()
    is_whole = zone.ends is None and len(zone.elements) > 1
    if zone.spots is not None or (is_whole and not question.solution.structure.is_one_member):
        raise question.misused()
    return zone


def _joint_stiffness(question: Question, zone: Zone) -> float:
    """Find k of bars side by side, with one end held and a unit force on the other."""
    solution, pieces = question.solution, [element.piece for element in zone.elements]
    ends = (solution.mesh.named[end] for end in zone.ends or solution.structure.members[0].ends)
    stations = [*ends, *(station for piece in pieces for station in (piece.start, piece.end))]
    node = {station: index for index, station in enumerate(dict.fromkeys(stations))}
    links = [
        Link(
            node[piece.start],
            node[piece.end],
            piece.flexibility(AXIAL),
        )
        for piece in pieces
    ]
    loads = [float(index == 1) for index in range(len(node) + 1)]
    return 1 / known(solve_network([*links, Link(len(node), 0, 0.0)], loads).movements[1])


def _elongation(question: Question) -> Reading:
    zone = _line(question)

    if (
        zone.is_doubled
        and zone.ends
        and all(element.segment.misfit is None for element in zone.elements)
    ):
        first, last = sorted(zone.ends, key=lambda p: question.solution.structure.points[p].x)
        near, far = (question.solution.movement(AXIAL, point) for point in (first, last))
        return Reading(total(far, -near))
    question.require_one_line(zone)
    return Reading(total(*(element.whole_gain(AXIAL) for element in zone.elements)))


def _stiffness(question: Question) -> Reading:
    zone = _line(question)
    is_elastic = not any(element.is_rigid for element in zone.elements)
    if zone.is_doubled and is_elastic and question.material is None:
        return Reading(_joint_stiffness(question, zone))
    zone = zone.without_rigid()
    question.require_one_line(zone)

    def flexibility(element: Element) -> float:
        def rigidity(section: Section) -> float:
            return AXIAL.rigidity(section) * sum(map(section.axial_share, question.layers(element)))

        if question.material is None or len(element.layers) == 1:
            return element.piece.flexibility(AXIAL)
        return element.piece.integrate((1.0,), rigidity, element.length)

    return Reading(1 / known(sum(map(flexibility, zone.elements))))


def _weight(question: Question) -> Reading:
    zone = with_part(question).without_rigid()
    if zone.spots is not None:
        raise question.misused()

    def weight(element: Element) -> float:
        def per_length(s: float) -> float:
            if question.part is None and len(element.layers) == 1:
                return element.section(s).weight_per_length
            if question.part is not None:
                material = element.layers[layers_asked(question, element)[0]].material
                return material.density * part_area(element.section(s), question.part)
            layers = (element.section(s).layers[i] for i in question.layers(element))
            return sum(material.density * shape.area for shape, material in layers)

        if not element.piece.tapered:
            return per_length(0.0) * element.length
        # Simpson's rule is exact, as the area of a taper is quadratic in x.
        ends = per_length(0.0) + per_length(element.length)
        return (ends + 4 * per_length(element.length / 2)) * element.length / 6

    return Reading(sum(map(weight, zone.elements)))


_OF_A_PART = "positive in tension. Of a material or a part, its own ∫σ dA and its mean stress"

HEADING = "Axial force"
# fmt: off
ENTRIES = (
    reaction(ALONG_X, "reacción_axial", "H", marked("Axial reaction"), label=marked("Force x"),
        step="overall.already_worked", directions=HORIZONTAL),
    force(ALONG_X, "axil", "N", marked("Axial force"), meaning=_OF_A_PART, how=_axial_force,
        listed=Listed.MAIN, in_rods=True, sign_matters=True, namesakes=("sigma_axial",),
        step="normal.axial_force"),
    Query("sigma_axial", "sigma_axial", kinds.STRESS, "σ_N", marked("Axial stress"), _OF_A_PART,
        _mean_stress, AXIAL, field=extremes.SIGMA_AXIAL, listed=Listed.CLOSED_FORMS, in_rods=True,
        sign_matters=True, namesakes=("axial_force",), step="normal.mean_stress"),
    movement(ALONG_X, "desplazamiento", "u", marked("Displacement"),
        meaning="u along x; uP − uQ; uto − ufrom, with any misfit; the largest",
        arguments=("place", "P, Q", "segment", ""), listed=Listed.MAIN | Listed.SUMMARY,
        step="movements.displacement", directions=HORIZONTAL),
    strain(AXIAL, kinds.STRAIN, "deformación_axial", "ε", marked("Axial strain"),
        meaning="of the axis, with its thermal part", in_rods=True, sign_matters=True,
        step="movements.axial_strain", directions=STRETCHING),
    Query("elongation", "alargamiento", kinds.DEFLECTION, "ΔL", marked("Elongation"),
        "the change of length, by force and by temperature", _elongation, AXIAL,
        is_movement=True, in_rods=True, step="movements.elongation", directions=STRETCHING),
    Query("stiffness", "rigidez", kinds.LINEAR_STIFFNESS, "k", marked("Axial stiffness"),
        "axial force over elongation; of all together, where bars run side by side", _stiffness,
        arguments=("segment",), in_rods=True, step="movements.stiffness"),
    Query("weight", "peso", kinds.FORCE, "W", marked("Weight"), "it needs `density`", _weight,
        in_rods=True, step="movements.weight"),
)
# fmt: on
