"""Whether a direction said in words, such as 'down' or 'compression', is the true one."""

from collections.abc import Collection, Mapping

from torsioncli.quantities.syntax import Call, walk
from torsioncli.results.query import Query
from torsioncli.results.solved_case import SolvedCase

_VERTICAL = {"up": 1, "down": -1}
_ALONG_X = {"right": 1, "left": -1}
_TURNING = {"counterclockwise": 1, "clockwise": -1}
_BENDING = {"sagging": 1, "hogging": -1}
_NORMAL = {"tension": 1, "compression": -1}
_STRETCHING = _NORMAL | {"longer": 1, "shorter": -1}

# The sign that each word gives a query. The sense of a torque depends on the end that it is
# seen from, and that of a shear force on the side of the cut, so they have no words.
_SIGNS: dict[str, Mapping[str, int]] = {
    "deflection": _VERTICAL,
    "reaction_force": _VERTICAL,
    "displacement": _ALONG_X,
    "reaction_axial": _ALONG_X,
    "slope": _TURNING,
    "reaction_moment": _TURNING,
    "moment": _BENDING,
    "curvature": _BENDING,
    "sagging": _BENDING,
    "hogging": {"hogging": 1, "sagging": -1},
    "compression": {"compression": 1, "tension": -1},
    "elongation": _STRETCHING,
    "axial_strain": _STRETCHING,
    "strain": _STRETCHING,
}


def _signs_of(query: Query) -> Mapping[str, int]:
    return _SIGNS.get(query.name, _NORMAL if query.sign_matters else {})


def is_true_direction(
    solved: SolvedCase, expression: str, directions: Collection[str]
) -> bool | None:
    """Tell whether the words are true of the expression. None if they cannot be checked."""
    calls = [p for p in walk(solved.values.parse(expression)) if isinstance(p, Call)]
    tables = [_signs_of(solved.query_of(call)) for call in calls]
    if not tables or any(table != tables[0] for table in tables):
        return None
    signs = [tables[0][word] for word in directions if word in tables[0]]
    # The words speak of the thing itself, also in -deflection(B) or abs(deflection(B)).
    subject = f"{calls[0].name}({calls[0].arguments})" if len(calls) == 1 else expression
    value = solved.ask(subject).value
    return all(sign * value > 0 for sign in signs) if signs and value else None
