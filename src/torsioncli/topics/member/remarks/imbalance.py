"""A warning where the imbalance that is let pass on a free member matters to a segment."""

from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

from torsioncli.mechanics.actions import Action
from torsioncli.mechanics.element import Element, segment_names
from torsioncli.messages import Fault, listed, tr
from torsioncli.numerics.scalars import size
from torsioncli.topics.member.model import SolvedMember

LARGE_PART = 0.01  # of a segment's force


def imbalances(solved: SolvedMember) -> Iterator[Fault]:
    for action, lengthwise in solved.model.solution.lengthwise.items():
        for (train, excess), datum in zip(
            lengthwise.excesses.items(), lengthwise.datums, strict=False
        ):
            if names := segment_names(_in_doubt(solved, action, train)):
                message = tr(
                    "The loads miss balance by {excess}, which is taken off at {point}. That is a"
                    " large part of the load in {names}, so the results there may be far off. Make"
                    " the loads balance, or add a support.",
                    excess=solved.display.show(size(excess), action.freedoms[0].force_kind),
                    point=datum,
                    names=listed(names),
                )
                yield Fault(message, solved.model.resolved.layout.paths[names[0]])


def _in_doubt(solved: SolvedMember, action: Action, train: int) -> Iterator[Element]:
    lengthwise, (freedom,) = solved.model.solution.lengthwise[action], action.freedoms
    if not lengthwise.excesses[train]:
        return

    def largest_force(element: Element) -> float:
        places = 0.0, element.length / 2, element.length
        return max(size(element.force(freedom, s)) for s in places)

    for member, elements in groupby(solved.model.solution.elements, attrgetter("start.member")):
        if lengthwise.gearing[member].train != train:
            continue
        excess = size(lengthwise.excesses[train] / lengthwise.gearing[member].ratio)
        forces = [(element, largest_force(element)) for element in elements]
        while forces and not forces[-1][1]:  # past the last load there is none to be in doubt
            forces.pop()
        yield from (element for element, force in forces if excess > LARGE_PART * force)
