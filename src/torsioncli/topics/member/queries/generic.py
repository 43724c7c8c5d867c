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
    """An internal force, or the share of it in the material that the question names."""
    if question.material is None:
        return field

    def share(at: Element, s: float, _: int) -> float:
        section = at.section(s)
        return field.value(at, s, 0) * sum(action.share(section, i) for i in question.layers(at))

    return Field(share, extremes.stress_turns(action))


def refuse_material(question: Question) -> None:
    if question.material is not None and any(
        len(at.section().layers) > 1 for at in question.region().elements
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
    question.region()  # refuses a material that is not there
    return Reading(solution.reaction_shares(action, point)[question.material])


def _force(freedom: Freedom, question: Question) -> Reading:
    action, field = ACTION_OF[freedom], extremes.internal_force(freedom)
    region = question.region() if action.is_lengthwise else with_part(question)
    if question.part is not None:
        return question.over(share_of_part(freedom, question.part), region)
    if freedom is action.freedoms[-1]:
        return question.over(carried(question, field, action), region)
    refuse_material(question)
    return question.over(field, region)


def _lengthwise_movement(action: Action, question: Question) -> Reading:
    """At a place, of one place relative to another, or from end to end of a segment."""
    question.take_side()
    solution, field = question.solution, extremes.movement(action.freedoms[0])
    at_place = partial(question.at_place, field)

    def gain(elements: list[Element]) -> float:
        """From the segment's own force, which keeps its digits where both ends move a long way."""
        gains = [element.gain(action, element.length) for element in elements]
        misfit = elements[0].segment.misfit if action is AXIAL else None
        return total(*gains) if misfit is None else total(*gains, misfit)

    if len(question.words) == 2:
        first, second = question.words
        for element, _ in solution.by_point.get(first, ()):
            if {element.segment.start, element.segment.end} == {first, second}:
                change = gain(solution.by_segment[element.segment.name])
                return Reading(change if element.segment.end == first else 0.0 - change)
        return Reading(total(at_place(first), -at_place(second)))
    region = question.region()
    if region.ends is None:
        return question.over(field, region)
    if question.words[0] in solution.by_segment:
        return Reading(gain(region.elements))
    start, end = (solution.movement(action, point) for point in region.ends)
    return Reading(total(end, -start))
