"""The queries that every action has: reaction, internal force, movement and strain.

Each function makes an entry from its Spanish name, symbol and caption. `traits` are further
fields of the entry.
"""

from dataclasses import replace
from functools import partial
from typing import Any

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ACTION_OF, AXIAL, Action, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field
from torsioncli.messages import Refusal, listed, tr
from torsioncli.numerics.scalars import total
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.queries.parts import share_of_part, with_part
from torsioncli.topics.member.results.question import Question, Reading


def reaction(freedom: Freedom, spanish: str, symbol: str, caption: str, **traits: Any) -> Query:
    name, kind, how = freedom.reaction, freedom.force_kind, partial(reaction_at, freedom)
    query = Query(name, spanish, kind, symbol, caption, "signed", how, ACTION_OF[freedom])
    return replace(replace(query, arguments=("P",), example="A", place="support"), **traits)


def force(freedom: Freedom, spanish: str, symbol: str, caption: str, **traits: Any) -> Query:
    name, kind, how = freedom.force, freedom.force_kind, partial(_force, freedom)
    query = Query(name, spanish, kind, symbol, caption, "signed", how, ACTION_OF[freedom])
    return replace(
        replace(query, field=extremes.internal_force(freedom), diagram=caption), **traits
    )


def movement(freedom: Freedom, spanish: str, symbol: str, caption: str, **traits: Any) -> Query:
    action, field, kind = ACTION_OF[freedom], extremes.movement(freedom), freedom.movement_kind
    query = Query(freedom.movement, spanish, kind, symbol, caption, "signed", field, action)
    query = replace(query, example="B", place="point", is_movement=True)
    if freedom is action.freedoms[0]:
        query = replace(query, diagram=caption)
    if action.is_lengthwise:
        query = replace(
            query, how=partial(_lengthwise_movement, action), field=field, example="B, A"
        )
    return replace(query, **traits)


def strain(
    action: Action, kind: Kind, spanish: str, symbol: str, caption: str, **traits: Any
) -> Query:
    field = extremes.strain(action)
    query = Query(action.strain, spanish, kind, symbol, caption, "signed", field, action)
    return replace(query, is_movement=True, **traits)


def carried(question: Question, field: Field, action: Action) -> Field:
    """Return an internal force, or the share of it in the material that the question names."""
    if question.material is None:
        return field

    def share(element: Element, s: float, _: int) -> float:
        section = element.section(s)
        return field.value(element, s, 0) * sum(
            action.share(section, i) for i in question.layers(element)
        )

    return Field(share, extremes.stress_turns(action))


def refuse_material(question: Question) -> None:
    if question.material is not None and any(
        len(element.layers) > 1 for element in question.zone().elements
    ):
        raise Refusal(tr("'{name}' is not shared out between materials.", name=question.name))


def reaction_at(freedom: Freedom, question: Question) -> Reading:
    action, solution = ACTION_OF[freedom], question.solution
    if not action.is_lengthwise:
        refuse_material(question)
    point, supports = question.point(), [s.point for s in solution.structure.supports]
    if point not in supports:
        message = tr("There is no support at {point}.", point=point)
        if supports:
            message += " " + tr("The supports are at {names}.", names=listed(supports))
        raise Refusal(message, culprit=point)
    if question.material is None or not action.is_lengthwise:
        return Reading(solution.reactions(freedom).get(point, 0.0))
    question.zone()  # refuses a material that is not there
    return Reading(solution.reaction_shares(action, point)[question.material])


def _force(freedom: Freedom, question: Question) -> Reading:
    action, field = ACTION_OF[freedom], extremes.internal_force(freedom)
    zone = question.zone() if action.is_lengthwise else with_part(question)
    if question.part is not None:
        return question.over(share_of_part(freedom, question.part), zone)
    if freedom is action.freedoms[-1]:
        return question.over(carried(question, field, action), zone)
    refuse_material(question)
    return question.over(field, zone)


def _lengthwise_movement(action: Action, question: Question) -> Reading:
    """Read a movement at a place, between two places, or from end to end of a segment."""
    question.take_side()
    solution, field = question.solution, extremes.movement(action.freedoms[0])
    at_place = partial(question.at_place, field)

    def gain(elements: list[Element]) -> float:
        """Integrate the segment's strain, which keeps its digits where both ends move far."""
        gains = [element.whole_gain(action) for element in elements]
        misfit = elements[0].segment.misfit if action is AXIAL else None
        return total(*gains) if misfit is None else total(*gains, misfit)

    if len(question.words) == 2:
        first, second = question.words
        for element, _ in solution.by_point.get(first, ()):
            if {element.segment.start, element.segment.end} == {first, second}:
                change = gain(solution.by_segment[element.segment.name])
                return Reading(change if element.segment.end == first else 0.0 - change)
        return Reading(total(at_place(first), -at_place(second)))
    zone = question.zone()
    if zone.ends is None:
        return question.over(field, zone)
    if question.words[0] in solution.by_segment:
        return Reading(gain(zone.elements))
    start, end = (solution.movement(action, point) for point in zone.ends)
    return Reading(total(end, -start))
