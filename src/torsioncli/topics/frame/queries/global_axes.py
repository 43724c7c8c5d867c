"""Reactions, movements and the forces in hinges and pins, in the global axes."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, local_maxima
from torsioncli.mechanics.frame.vectors import Vector, norm
from torsioncli.mechanics.machine_parts.pins import largest_force
from torsioncli.messages import Refusal, listed, tr
from torsioncli.topics.frame.queries.question import FrameQuestion
from torsioncli.topics.member.queries import QUERIES as OF_A_MEMBER
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.question import Reading

Part = Callable[[Vector], float]


def reaction_at(question: FrameQuestion) -> tuple[Vector, Vector]:
    """Return the force and the couple at the support that a question names."""
    point, frame = question.point(), question.frame
    held = [support.point for support in frame.supports]
    held += [rod.segment.end for rod in frame.of_kind("rod")]
    if point not in held:
        message = tr("There is no support at {point}.", point=point)
        if held:
            message += " " + tr("The supports are at {names}.", names=listed(dict.fromkeys(held)))
        raise Refusal(message, culprit=point)
    if question.material is not None:
        raise Refusal(tr("'{name}' is not shared out between materials.", name=question.name))
    return question.analysis.reaction(point)


def reaction(part: Part, *, is_couple: bool = False) -> Callable[[Any], Reading]:
    return lambda question: Reading(part(reaction_at(question)[is_couple]))


def _movement(part: Part, is_rotation: bool, question: FrameQuestion) -> Reading:
    """Read a movement at a place; over a member or the whole, the largest."""
    analysis, frame = question.analysis, question.frame
    if len(question.words) == 1 and question.words[0] in frame.points and question.member is None:
        point = question.words[0]
        segments = [member for member in frame.meeting[point] if member.bends]
        if not is_rotation or (segments and segments == frame.joined_rigidly(point)):
            return Reading(part(analysis.movements[point][is_rotation]))
        if not segments:
            raise Refusal(tr("Only bars meet at {point}, so it has no rotation.", point=point))

    def value(element: Element, s: float, _: int) -> float:
        return part((analysis.rotation if is_rotation else analysis.translation)(element, s))

    def turning(element: Element, profile: Callable[[float], float]) -> list[float]:
        return local_maxima(element, profile) if element.is_bent else []

    return question.over(Field(value, turning))


def _hinge_force(question: FrameQuestion) -> Reading:
    frame, named, question.member = question.frame, question.member, None
    point = question.point()
    if all(hinge.point != point for hinge in frame.hinges) and frame.joined_rigidly(point):
        raise Refusal(tr("There is no hinge at {point}.", point=point), culprit=point)
    forces = question.analysis.hinge_forces(point)
    if named is not None and named not in forces:
        raise question.misused()
    return Reading(largest_force(list(forces.values())) if named is None else forces[named])


def component(axis: int) -> Part:
    return lambda vector: vector[axis]


def _readers() -> Iterator[tuple[str, Callable[[Any], Reading]]]:
    for axis, letter in enumerate("xyz"):
        part = component(axis)
        yield f"reaction_{letter}", reaction(part)
        yield f"reaction_moment_{letter}", reaction(part, is_couple=True)
        yield f"displacement_{letter}", partial(_movement, part, False)
        yield f"rotation_{letter}", partial(_movement, part, True)
    yield "reaction_resultant", reaction(norm)
    yield "displacement_resultant", partial(_movement, norm, False)
    yield "hinge_force", _hinge_force


def _in_a_frame(name: str, how: Callable[[Any], Reading]) -> Query:
    """Return the member's entry, read anew. Round a corner, no one action or field gives it."""
    in_rods = name.startswith("displacement")
    return replace(OF_A_MEMBER[name], how=how, action=None, field=None, step="", in_rods=in_rods)


ENTRIES = tuple(_in_a_frame(name, how) for name, how in _readers())
