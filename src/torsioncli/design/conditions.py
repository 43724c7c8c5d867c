"""The equations under `until`."""

import re
from typing import NamedTuple

from torsioncli.messages import InputError, KeyPath, Refusal, tr
from torsioncli.results.solved_case import SolvedCase
from torsioncli.sections.profile_name import NOT_A_NUMBER

UNTIL = ("design", "until")


class Sides(NamedTuple):
    left: float
    right: float
    sign_matters: bool  # it tells tension from compression

    def difference(self) -> float:
        return self.left - self.right

    def agree(self, within: float) -> bool:
        return abs(self.left - self.right) <= within * max(abs(self.left), abs(self.right))


def split_sides(condition: str) -> list[str]:
    return [text.strip() for text in re.split("==?", condition)]


def sides_of(solved: SolvedCase) -> list[Sides]:
    """Evaluate the two sides of each condition, in SI."""
    design = solved.statement.keys.design
    texts = design.conditions if design else []
    return [
        _sides(solved, text, UNTIL if len(texts) == 1 else (*UNTIL, index))
        for index, text in enumerate(texts)
    ]


def _sides(solved: SolvedCase, condition: str, path: KeyPath) -> Sides:
    texts = split_sides(condition)
    if len(texts) != 2:
        raise Refusal(
            tr("Write the condition as an equation, such as 'reaction(A) = 2*reaction(B)'."), path
        )
    left, right = (solved.ask(text, path) for text in texts)
    if left.kind.names or right.kind.names:
        raise Refusal(tr(NOT_A_NUMBER), path)
    nodes = [solved.values.parse(text) for text in texts]
    try:
        if left.bare and not right.bare:
            left.require(right.kind, texts[0])
        else:
            right.require(left.kind, texts[1], is_input=right.bare)
    except InputError as error:
        fault = error.faults[0]
        hint = solved.queries.namesake_hint(nodes[0], right) or solved.queries.namesake_hint(
            nodes[1], left
        )
        raise Refusal(fault.message + hint, path, fault.culprit) from None
    return Sides(left.value, right.value, any(map(solved.queries.sign_matters, nodes)))
