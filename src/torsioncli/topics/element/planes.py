"""The inclined planes that a case asks about, which the working and the figures show."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from torsioncli.messages import InputError
from torsioncli.numerics.absent import Missing
from torsioncli.quantities.syntax import Call, walk
from torsioncli.results.solved_case import SolvedCase
from torsioncli.stress.tensor import Vector
from torsioncli.topics.element.point_queries import PLANE_QUERIES, plane_asked

_NAMES = {query.name for query in PLANE_QUERIES}


class Plane(NamedTuple):
    call: Call
    direction: float | Vector  # the angle of its normal from x, or the normal itself
    is_of_strain: bool


def planes_asked(solved: SolvedCase[Any], more: Iterable[str] = ()) -> list[Plane]:
    """List them as the file has them. `more` holds expressions from outside the file."""
    keys, planes = solved.statement.keys, []
    questions = (question.query for question in keys.questions if question.query)
    for text in dict.fromkeys((*keys.find, *keys.answers, *questions, *keys.limits, *more)):
        with suppress(InputError, Missing):
            for call in walk(solved.values.parse(text)):
                if isinstance(call, Call) and (name := solved.query_name(call)) in _NAMES:
                    direction = plane_asked(solved.queries.question(solved, call))
                    is_of_strain = name in ("epsilon_n", "gamma_n", "gauge")
                    planes.append(Plane(call, direction, is_of_strain))
    return planes
