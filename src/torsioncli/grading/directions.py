"""Whether a direction said in words, such as 'down' or 'compression', is the true one."""

from collections.abc import Collection

from torsioncli.quantities.syntax import Call, walk
from torsioncli.results.solved_case import SolvedCase


def is_true_direction(
    solved: SolvedCase, expression: str, directions: Collection[str]
) -> bool | None:
    """Tell whether the words are true of the expression. None if they cannot be checked."""
    calls = [p for p in walk(solved.values.parse(expression)) if isinstance(p, Call)]
    tables = [solved.query_of(call).direction_signs for call in calls]
    if not tables or any(table != tables[0] for table in tables):
        return None
    signs = [tables[0][word] for word in directions if word in tables[0]]
    # The words speak of the thing itself, also in -deflection(B) or abs(deflection(B)).
    subject = f"{calls[0].name}({calls[0].arguments})" if len(calls) == 1 else expression
    value = solved.ask(subject).value
    return all(sign * value > 0 for sign in signs) if signs and value else None
