"""Draw a student's data: within `require`, solvable, and the same on any machine."""

import hashlib
import math
from collections import Counter
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple, TypeAlias

from torsioncli.cases.assignment import AssignedQuestion, is_sought, meets_requirement
from torsioncli.cases.report import read_settings, solution_warnings
from torsioncli.design.search import solve_statement
from torsioncli.grading.gradebook.files.workbook import one_reading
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


class DrawnData(NamedTuple):
    """One set of data, with its answers. `solve_statement` with `changes` gives all the rest."""

    numbers: dict[str, str]  # of the varied givens, each in its unit, with a decimal point
    changes: Changes
    givens: dict[str, Quantity]  # none that the design finds
    answers: list[Quantity]
    warnings: list[Fault]
    as_light: tuple[str, ...]  # the chosen profile, and the safe ones that weigh the same


class Drawer:
    def __init__(
        self, base: SolvedCase, varied: Sequence[Varied], questions: Sequence[AssignedQuestion]
    ) -> None:
        self.statement = base.statement
        self.varied, self.questions = varied, questions
        self.possible = math.prod(given.size for given in varied)
        self._data = [name for name in base.givens if not is_sought(base, name)]
        self._outcomes: dict[_Choice, DrawnData | list[Fault]] = {}

    def draw(self, seed: str, student: str) -> DrawnData:
        """Return the first acceptable data in a sequence that depends only on seed and student."""
        failed: dict[_Choice, list[Fault]] = {}
        for attempt in count():
            choice = tuple(
                _pick(f"{seed}\n{student}\n{attempt}\n{given.name}", given.size)
                for given in self.varied
            )
            if choice not in self._outcomes:
                self._outcomes[choice] = self._try_data(choice)
            outcome = self._outcomes[choice]
            if isinstance(outcome, DrawnData):
                return outcome
            failed[choice] = outcome
            if len(failed) == min(self.possible, _MOST_TRIED):
                break
        raise InputError(*_reasons(list(failed.values())))

    def _try_data(self, choice: _Choice) -> DrawnData | list[Fault]:
        numbers, settings = {}, {}
        for given, index in zip(self.varied, choice, strict=True):
            numbers[given.name] = one_reading(f"{given.number(index):.12g}")
            settings[given.name] = (
                f"{numbers[given.name]} {given.unit.spelling if given.unit else ''}"
            )
        try:
            changes = read_settings(self.statement, settings, _POINTS, "vary")
            solved = solve_statement(self.statement, changes)
            solved.checks  # noqa: B018 - marking needs the limits to be readable too
            conditions = range(len(self.statement.keys.require))
            if unmet := [index for index in conditions if not meets_requirement(solved, index)]:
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
        return DrawnData(numbers, changes, givens, answers, solution_warnings(solved), as_light)


def _pick(text: str, size: int) -> int:
    return int.from_bytes(hashlib.sha256(text.encode(errors="replace")).digest()) % size


def _reasons(failures: Sequence[Sequence[Fault]]) -> list[Fault]:
    """Explain the failure: by the conditions that no set meets, or else by all that failed."""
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
