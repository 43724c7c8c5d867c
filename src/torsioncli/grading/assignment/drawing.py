"""Draw a student's data: within `require`, solvable, and the same on any machine."""

import hashlib
import math
from collections import Counter
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple, TypeAlias

from torsioncli.cases.assignment import Asked, holds, is_sought
from torsioncli.cases.report import read_settings, solution_warnings
from torsioncli.design.search import solve_statement
from torsioncli.grading.gradebook.workbook import one_reading
from torsioncli.messages import Fault, InputError, tr
from torsioncli.problem.values import Changes
from torsioncli.problem.variation import Varied
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.quantity import Quantity
from torsioncli.results.model import beyond_precision
from torsioncli.results.solved_case import SolvedCase

_MOST_TRIED = 2000  # distinct sets, for one student
_POINTS = NumberStyle("point")

_Choice: TypeAlias = tuple[int, ...]  # an index into the values of each varied given


class Variant(NamedTuple):
    """One set of data, with its answers. `solve_statement` with `changes` gives all the rest."""

    numbers: dict[str, str]  # of the varied givens, each in its unit, with a decimal point
    changes: Changes
    givens: dict[str, Quantity]  # none that the design finds
    answers: list[Quantity]
    warnings: list[Fault]
    as_light: tuple[str, ...]  # the chosen profile, and the safe ones that weigh the same


class Drawer:
    def __init__(
        self, base: SolvedCase, varied: Sequence[Varied], questions: Sequence[Asked]
    ) -> None:
        self.statement = base.statement
        self.varied, self.questions = varied, questions
        self.possible = math.prod(each.size for each in varied)
        self._data = [name for name in base.givens if not is_sought(base, name)]
        self._outcomes: dict[_Choice, Variant | list[Fault]] = {}

    def draw(self, seed: str, student: str) -> Variant:
        """The first acceptable set in a sequence that depends on nothing but these two."""
        failed: dict[_Choice, list[Fault]] = {}
        for attempt in count():
            choice = tuple(
                _pick(f"{seed}\n{student}\n{attempt}\n{each.name}", each.size)
                for each in self.varied
            )
            if choice not in self._outcomes:
                self._outcomes[choice] = self._tried(choice)
            outcome = self._outcomes[choice]
            if isinstance(outcome, Variant):
                return outcome
            failed[choice] = outcome
            if len(failed) == min(self.possible, _MOST_TRIED):
                break
        raise InputError(*_reasons(list(failed.values())))

    def _tried(self, choice: _Choice) -> Variant | list[Fault]:
        numbers, settings = {}, {}
        for each, index in zip(self.varied, choice, strict=True):
            numbers[each.name] = one_reading(f"{each.number(index):.12g}")
            settings[each.name] = f"{numbers[each.name]} {each.unit.spelling if each.unit else ''}"
        try:
            changes = read_settings(self.statement, settings, _POINTS, "vary")
            solved = solve_statement(self.statement, changes)
            solved.checks  # noqa: B018 - marking needs the limits to be readable too
            conditions = range(len(self.statement.keys.require))
            if unmet := [index for index in conditions if not holds(solved, index)]:
                return [Fault("", ("require", index)) for index in unmet]
            answers = [
                solved.ask(asked.query, ("questions", index, "query"))
                for index, asked in enumerate(self.questions)
            ]
        except InputError as error:
            return list(error.faults[:1])
        except ArithmeticError:
            return list(beyond_precision().faults)
        givens = {name: solved.givens[name] for name in self._data}
        as_light = (solved.choice.chosen.name, *solved.choice.as_light) if solved.choice else ()
        return Variant(numbers, changes, givens, answers, solution_warnings(solved), as_light)


def _pick(text: str, size: int) -> int:
    return int.from_bytes(hashlib.sha256(text.encode(errors="replace")).digest()) % size


def _reasons(failures: Sequence[Sequence[Fault]]) -> list[Fault]:
    """The conditions that no set meets; or else all that stand in the way together."""
    tried = len(failures)
    unmet = Counter(fault.path for faults in failures for fault in faults if not fault.message)
    unsolved = [fault for faults in failures for fault in faults if fault.message]
    never = {path: n for path, n in unmet.items() if n == tried - len(unsolved)}
    reasons = [
        Fault(
            tr(
                "No data within 'vary' was found to meet 'require'. This condition fails in"
                " {failed} of the {tried} sets tried.",
                failed=failed,
                tried=tried,
            ),
            path,
        )
        for path, failed in (never or unmet).items()
    ]
    if unsolved:
        message = tr(
            "{failed} of the {tried} sets of data tried cannot be solved. In the first: {cause}",
            failed=len(unsolved),
            tried=tried,
            cause=unsolved[0].message,
        )
        reasons.append(Fault(message, unsolved[0].path or ("vary",)))
    return reasons
