"""A limit on a principal stress, which holds at every point of the section."""

import re
from collections.abc import Container, Mapping

from torsioncli.quantities.spelling import plain_spelling
from torsioncli.results.limit_entries import CALL
from torsioncli.results.question import split_arguments
from torsioncli.results.registry import queries_of
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.zones import SIDES


def at_every_point(
    expression: str, points: Container[str], materials: Container[str], entries: Mapping[str, Query]
) -> str:
    """Put `sigma_1_max` for `sigma_1`, and so on, unless a point is named or both are used."""
    spelled, replaced = plain_spelling(expression), set[str]()

    def extreme(call: re.Match[str]) -> str:
        name = queries_of("member").known(call[1])
        words = split_arguments(call[2], points)[1:]
        coordinates = [w for w in words if w.lower() not in SIDES and w not in materials]
        if name is None or not entries[name].at_every_point or len(coordinates) > 1:
            return call[1]
        replaced.add(name)
        return entries[name].at_every_point

    rewritten = CALL.sub(extreme, spelled)
    return rewritten if len(replaced) == 1 else expression
