"""From which side an entry of `limits` bounds its expression."""

import re
from typing import Any

from torsioncli.problem.keys import LeastKeys
from torsioncli.problem.values import Values
from torsioncli.quantities.syntax import Call
from torsioncli.results.registry import Queries

# A name and its arguments. They are only looked at, so that a call among them is found too.
CALL = re.compile(r"([^\W\d]\w*)(?= *\(((?:[^()]|\([^()]*\))*)\))")


def is_least(
    expression: str, entry: str | LeastKeys, values: Values, queries: Queries[Any]
) -> bool:
    """Tell whether the limit is a least value: by its form, or by the lone query that it is on."""
    if isinstance(entry, LeastKeys):
        return True
    call = values.parse(expression)
    if not isinstance(call, Call) or (name := queries.known(call.name)) is None:
        return False
    if name == "in_case":  # the other case has names of its own, so this is not parsed
        inner = call.arguments.replace(";", ",", 1).partition(",")[2].strip()
        match = CALL.match(inner)
        is_lone = match and inner[match.end(2) :] == ")"
        name = queries.known(match[1]) if match and is_lone else None
    return name is not None and queries[name].limit_is_least
