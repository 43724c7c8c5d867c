"""The answers to the queries on yield."""

import math
from collections.abc import Callable
from functools import partial

from torsioncli.mechanics.actions import TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, Profile, local_maxima, section_turns
from torsioncli.mechanics.plastic.collapse import collapse_factor
from torsioncli.mechanics.plastic.element import found_like, yield_stress
from torsioncli.mechanics.plastic.links import branches, can_yield, is_twisted_alone, node_loads
from torsioncli.mechanics.plastic.rings import Rings
from torsioncli.mechanics.plastic.unloading import Unloading
from torsioncli.mechanics.solution import Solution
from torsioncli.messages import Refusal, tr
from torsioncli.numerics.scalars import at_most, total
from torsioncli.sections import capacities
from torsioncli.sections.section import Section
from torsioncli.topics.member.queries.entry import Finder
from torsioncli.topics.member.queries.generic import refuse_material
from torsioncli.topics.member.results.fibres import read_at_radius
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.yield_checks import yield_checks
from torsioncli.topics.member.results.zones import SIDES, Zone


def _capacity(measure: Callable[[Section], float], question: Question) -> Reading:
    refuse_material(question)
    field = Field(
        lambda element, s, _: measure(element.piece.section(s)), section_turns, least=True
    )
    return question.over(field, question.zone().without_rigid(), takes_larger=True)


def _moment(measure: Callable[..., float], in_xz: bool, question: Question) -> Reading:
    for element in question.zone().without_rigid().elements:
        shape = element.segment.section.shape
        if reason := shape.xz_refusal if in_xz else shape.bending_refusal:
            raise Refusal(reason)
    return _capacity(partial(measure, in_xz=in_xz), question)


def _require_theory(question: Question) -> None:
    """Refuse unless every yield in the structure is followed, and some part has a yield stress."""
    solution, name = question.solution, question.name
    if not solution.structure.actions:
        raise Refusal(tr("'{name}' needs a load.", name=name))
    if not is_twisted_alone(solution.structure):
        raise Refusal(tr("'{name}' is for round shafts in torsion alone, with no gaps.", name=name))
    if not any(map(can_yield, solution.structure.segments)):
        raise Refusal(tr("'{name}' needs a round shaft whose material has 'tau_yield'.", name=name))
    for check in yield_checks(solution, question.solved.model.criterion):
        if check.missing:
            raise check.missing
        if check.passes is False:
            message = tr(
                "'{name}' is not known: {segment} yields, and only a round shaft with 'tau_yield'"
                " is followed past yield.",
                name=name,
                segment=check.limit.segment,
            )
            raise Refusal(message)


def _round(question: Question) -> Zone:
    _require_theory(question)
    zone = question.zone().without_rigid().where(lambda element: element.section().is_round)
    if not zone.elements:
        raise Refusal(tr("'{name}' is for round sections.", name=question.name))
    return zone


def turns(element: Element, profile: Profile) -> list[float]:
    """Find where a field that follows the twist rate may peak."""
    if not (element.piece.tapered or element.piece.loads):
        return []

    return [
        *local_maxima(element, profile),
        *(s for s in element.yield_edges() if 0 < s < element.length),
    ]


def _severity(element: Element, s: float, _: int) -> float:
    if not can_yield(element.segment):
        return 0.0
    rings = Rings.of(element.piece.section(s))
    return abs(float(element.torque(s))) / rings.torque(min(rings.yield_rates))


SEVERITY = Field(_severity, turns)  # T over the torque at first yield


def core_radius(element: Element, s: float, layers: list[int]) -> float:
    """Return the radius where yield begins in these layers; else their outer radius."""
    for layer in layers:
        if (core := element.core(s, layer)) < element.section(s).rings[layer].diameter / 2:
            return core
    return element.section(s).rings[layers[-1]].diameter / 2


def _core_radius(question: Question) -> Reading:
    zone = _round(question).where(lambda element: can_yield(element.segment))
    if zone.elements:
        field = Field(
            lambda element, s, _: core_radius(element, s, question.layers(element)),
            turns,
            least=True,
        )
        return question.over(field, zone, takes_larger=True)
    raise Refusal(
        tr("'{name}' needs a round shaft whose material has 'tau_yield'.", name=question.name)
    )


def factor_at_collapse(solution: Solution) -> float:
    """Return the factor, or infinity. Refuse if a part that is not followed could decide it."""
    for segment in solution.structure.segments:
        materials = [material for _, material in segment.section.layers]
        is_followed = can_yield(segment)
        if not segment.is_rigid and any(
            (m.tau_yield is not None and not is_followed) or (m.sigma_yield and not m.tau_yield)
            for m in materials
        ):
            message = tr(
                "The collapse factor is not known: {segment} may yield, and only a round shaft with"
                " 'tau_yield' is followed past yield.",
                segment=segment.name,
            )
            raise Refusal(message)
    elastic = solution.elastic or solution
    factor = collapse_factor(branches(elastic), node_loads(elastic))
    able = [element for element in elastic.elements if can_yield(element.segment)]
    if math.isinf(factor):
        return factor
    if not elastic.degree(TORSION) and all(element.is_uniform for element in able):
        ratios = [
            capacities.plastic_torque(element.section()) / abs(element.torque(0.0))
            for element in able
            if element.torque(0.0) and all(m.tau_yield for _, m in element.layers)
        ]
        for ratio in ratios:
            at_most(min(ratios), ratio)
        return min(ratios)
    return found_like(yield_stress(able[0].section()), factor)


def _collapse_factor(question: Question) -> Reading:
    if question.words or question.material is not None:
        raise question.misused()
    _require_theory(question)
    if math.isinf(factor := factor_at_collapse(question.solution)):
        message = tr(
            "It never collapses: there is no load, or parts that do not yield can carry it all. An"
            " imposed twist does not count."
        )
        raise Refusal(message)
    return Reading(factor)


def _residual_twist(question: Question) -> Reading:
    _require_theory(question)
    question.take_side()
    unloading = Unloading(question.solution)
    field = Field(lambda element, s, _: unloading.twist(element, s), turns)
    at_place = partial(question.at_place, field)

    if len(question.words) == 2:
        return Reading(total(at_place(question.words[0]), -at_place(question.words[1])))
    zone = question.zone()
    if zone.ends is None:
        return question.over(field, zone)
    return Reading(total(at_place(zone.ends[1]), -at_place(zone.ends[0])))


def _residual_torque(question: Question) -> Reading:
    _require_theory(question)
    unloading = Unloading(question.solution)
    if question.material is None:
        return question.over(
            Field(lambda element, s, _: unloading.torque(element, s), lambda *_: [])
        )
    return question.over(
        Field(lambda element, s, _: unloading.torque(element, s, question.layers(element)), turns)
    )


def _residual_tau(question: Question) -> Reading:
    places = [word for word in question.words if word.lower() not in SIDES]
    names = (question.solution.by_point, question.solution.by_segment)
    has_radius = len(places) > 1 or any(all(w not in group for group in names) for w in places)
    radius = question.take_length() if has_radius else None
    zone, unloading = _round(question), Unloading(question.solution)
    if radius is None:
        return question.over(Field(unloading.largest_stress, turns, by_layer=True), zone)
    field = Field(partial(unloading.stress, radius=radius), turns)
    return read_at_radius(question, zone, field, radius, of_one_material=True)


FINDERS: dict[str, Finder] = {
    "yield_torque": partial(_capacity, capacities.yield_torque),
    "plastic_torque": partial(_capacity, capacities.plastic_torque),
    "yield_moment": partial(_moment, capacities.yield_moment, False),
    "plastic_moment": partial(_moment, capacities.plastic_moment, False),
    "yield_moment_xz": partial(_moment, capacities.yield_moment, True),
    "plastic_moment_xz": partial(_moment, capacities.plastic_moment, True),
    "core_radius": _core_radius,
    "collapse_factor": _collapse_factor,
    "residual_twist": _residual_twist,
    "residual_torque": _residual_torque,
    "residual_tau": _residual_tau,
}
