"""The keys that set a problem for a class, read against a solution."""

import math
import operator
import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from torsioncli.messages import Fault, InputError, KeyPath, Refusal, suggestion, tr
from torsioncli.problem.assignment_keys import QuestionKeys
from torsioncli.problem.statement import PLACEHOLDER
from torsioncli.problem.variation import read_variation
from torsioncli.quantities import kinds
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.parser import parse
from torsioncli.quantities.syntax import Measured, names_in
from torsioncli.quantities.units import Unit
from torsioncli.results.answer import Found
from torsioncli.results.solved_case import SolvedCase

_SAME = 1e-9  # relative, between the two sides of a condition
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "<=": operator.le,
    "≤": operator.le,
    ">=": operator.ge,
    "≥": operator.ge,
    "!=": operator.ne,
    "≠": operator.ne,
    "==": operator.eq,
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
}
_COMPARISON = re.compile(f"({'|'.join(_COMPARISONS)})")


class AssignedQuestion(NamedTuple):
    """One of the file's `questions`. With no `unit`, it has the one that the tables use."""

    ask: str
    query: str
    unit: Unit
    points: float


def read_questions(solved: SolvedCase) -> list[AssignedQuestion]:
    questions, faults = dict[str, AssignedQuestion](), list[Fault]()
    for index, keys in enumerate(solved.statement.keys.questions):
        path: KeyPath = ("questions", index)
        try:
            asked = _read_question(solved, keys, path)
            if questions.setdefault("".join(asked.query.split()), asked) is not asked:
                raise Refusal(tr("Two questions ask for '{query}'.", query=asked.query))
        except InputError as error:
            faults += (fault._replace(path=fault.path or path) for fault in error.faults)
    if faults:
        raise InputError(*faults)
    return list(questions.values())


def _read_question(solved: SolvedCase, keys: QuestionKeys, path: KeyPath) -> AssignedQuestion:
    if not keys.query:
        raise Refusal(tr("A question needs a 'query', such as 'query: tau_max(AB)'."))
    truth = solved.ask(keys.query, (*path, "query"))
    key = "points"
    try:
        typed = keys.points or "1"
        points = solved.values.quantity(typed).require(kinds.NUMBER, typed)
        if points <= 0:
            raise Refusal(tr("'{text}' must be greater than zero.", text=typed), culprit=typed)
        key, unit = "unit", solved.display.unit_for(truth.kind, truth.unit)
        if keys.unit:
            node = parse(f"1 {keys.unit}")
            if not isinstance(node, Measured) or (keys.unit[0].isdigit() and keys.unit[:2] != "1/"):
                raise Refusal(tr("'{text}' is not a unit.", text=keys.unit))
            Evaluator({}).evaluate(node).require(truth.kind, keys.unit, is_input=False)
            unit = node.unit
    except InputError as error:
        raise InputError(*(fault._replace(path=(*path, key)) for fault in error.faults)) from None
    return AssignedQuestion(keys.ask or keys.query, keys.query, unit, float(points))


def meets_requirement(solved: SolvedCase, index: int) -> bool:
    """Tell whether that condition of `require` is met. Values are compared with their signs."""
    path: KeyPath = ("require", index)
    parts = [part.strip() for part in _COMPARISON.split(solved.statement.keys.require[index])]
    if len(parts) < 3 or not all(parts):
        raise Refusal(tr("Write a comparison, such as 'tau_max() < 100 MPa'."), path)
    sides = [(text, solved.ask(text, path)) for text in parts[::2]]
    results = []
    for sign, pair in zip(parts[1::2], pairwise(sides), strict=True):
        (_, model), (text, other) = sorted(pair, key=lambda side: side[1].bare)
        try:
            other.require(model.kind, text, is_input=other.bare and not model.bare)
        except InputError as error:
            raise InputError(*(fault._replace(path=path) for fault in error.faults)) from None
        left, right = (quantity.value for _, quantity in pair)
        is_tie = math.isclose(left, right, rel_tol=_SAME)
        results.append(_COMPARISONS[sign](left, left if is_tie else right))
    return all(results)


def _placeholder_faults(solved: SolvedCase) -> Iterator[Fault]:
    keys = solved.statement.keys
    texts: list[tuple[str | None, KeyPath]] = [(keys.statement, ("statement",))]
    texts += [(question.ask, ("questions", i, "ask")) for i, question in enumerate(keys.questions)]
    for text, path in texts:
        for name in PLACEHOLDER.findall(text or ""):
            if name not in keys.given:
                message = tr("Unknown given '{name}'.", name=name) + suggestion(name, keys.given)
                yield Fault(message, path, name)
            elif is_sought(solved, name):
                message = tr("The design finds '{name}', so it cannot be a datum.", name=name)
                yield Fault(message, path, name)


def is_sought(solved: SolvedCase, name: str) -> bool:
    """Tell whether the design finds this given, or one that it is worked out from."""
    sought, given = solved.statement.sought, solved.statement.keys.given
    pending, seen = [name], {name}
    while sought and pending:
        uses = set(names_in(solved.values.parse(given[pending.pop()]))) - seen
        seen |= uses
        pending += uses
    return bool(sought & seen)


def answered_questions(solved: SolvedCase) -> dict[str, Found]:
    """Answer each question in its unit. Raises the faults of all the keys for a class."""
    keys, found = solved.statement.keys, {}
    faults = list(_placeholder_faults(solved))
    try:
        for asked in read_questions(solved):
            quantity, peak = solved.locate(asked.query)
            found[asked.query] = Found(quantity._replace(unit=asked.unit), peak)
    except InputError as error:
        faults += error.faults
    try:
        if keys.vary:
            read_variation(solved.statement)
        for index in range(len(keys.require)):
            meets_requirement(solved, index)
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(*faults)
    return found
