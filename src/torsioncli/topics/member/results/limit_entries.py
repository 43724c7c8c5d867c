"""What an entry of `limits` bounds, and from which side."""

import re
from collections.abc import Container

from torsioncli.problem.values import Values
from torsioncli.quantities.spelling import plain_spelling
from torsioncli.quantities.syntax import Call
from torsioncli.topics.member.keys import Least
from torsioncli.topics.member.queries import QUERIES, known_query
from torsioncli.topics.member.results.regions import SIDES, split_arguments

# A name and its arguments. They are only looked at, so that a call among them is found too.
_CALL = re.compile(r"([^\W\d]\w*)(?= *\(((?:[^()]|\([^()]*\))*)\))")


def is_least(expression: str, entry: str | Least, values: Values) -> bool:
    """Tell whether the limit is a least value: by its form, or by the lone query that it is on."""
    if isinstance(entry, Least):
        return True
    call = values.parse(expression)
    if not isinstance(call, Call) or (name := known_query(call.name)) is None:
        return False
    if name == "in_case":  # the other case has names of its own, so this is not parsed
        inner = call.arguments.replace(";", ",", 1).partition(",")[2].strip()
        match = _CALL.match(inner)
        is_lone = match and inner[match.end(2) :] == ")"
        name = known_query(match[1]) if match and is_lone else None
    return name is not None and QUERIES[name].limit_is_least


def at_every_point(expression: str, points: Container[str], materials: Container[str]) -> str:
    """Put `sigma_1_max` for `sigma_1`, and so on, unless a point is named or both are used."""
    spelled, replaced = plain_spelling(expression), set[str]()

    def extreme(call: re.Match[str]) -> str:
        name = known_query(call[1])
        words = split_arguments(call[2], points)[1:]
        coordinates = [w for w in words if w.lower() not in SIDES and w not in materials]
        if name is None or not QUERIES[name].at_every_point or len(coordinates) > 1:
            return call[1]
        replaced.add(name)
        return QUERIES[name].at_every_point

    rewritten = _CALL.sub(extreme, spelled)
    return rewritten if len(replaced) == 1 else expression
