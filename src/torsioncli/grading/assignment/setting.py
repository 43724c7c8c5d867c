"""A problem set for a whole class."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from torsioncli.cases.assignment import AssignedQuestion, answered_questions, read_questions
from torsioncli.cases.report import Request, for_each_case, solve_case, warnings_of
from torsioncli.grading.assignment.drawing import Drawer, DrawnData
from torsioncli.grading.assignment.roster import Roster
from torsioncli.grading.gradebook.columns import Headings
from torsioncli.grading.gradebook.sheet import StudentRow
from torsioncli.grading.gradebook.students import Progress, headings_of
from torsioncli.messages import Fault, InputError, listed, tr
from torsioncli.problem.statement import Problem, Statement
from torsioncli.problem.values import Changes
from torsioncli.problem.variation import Varied, read_variation
from torsioncli.results.solved_case import SolvedCase

AssignedStudent: TypeAlias = tuple[StudentRow, DrawnData]
StudentProgress: TypeAlias = Callable[[Sequence[AssignedStudent]], Iterable[AssignedStudent]]


class Assignment(NamedTuple):
    problem: Problem
    base: SolvedCase  # with the file's own data
    varied: list[Varied]
    questions: list[AssignedQuestion]
    roster: Roster
    students: list[AssignedStudent]  # those with the same data share one DrawnData
    warnings: list[Fault]

    @property
    def variants(self) -> list[DrawnData]:
        """List each set of data once, in the order of the roster."""
        return list({id(variant): variant for _, variant in self.students}.values())

    @property
    def group_sizes(self) -> list[int]:
        """Count the students who have each set of data."""
        return list(Counter(id(variant) for _, variant in self.students).values())


def assign(
    problem: Problem,
    case: str | None,
    roster_for: Callable[[Headings], Roster],
    seed: str,
    progress: Progress = iter,
) -> Assignment:
    if not problem.keys.questions:
        message = tr(
            "Nothing to ask: add 'questions:' to the file, each with an 'ask' and a 'query'."
        )
        raise problem.error([Fault(message)])
    if len(problem.chosen(case)) > 1:
        message = tr(
            "Choose one of the cases with --case: {names}.",
            names=listed(problem.cases, either=True),
        )
        raise problem.error([Fault(message)])

    def solve(statement: Statement, changes: Changes) -> SolvedCase:
        solved = solve_case(statement, changes).solved
        answered_questions(solved)
        return solved

    (base,) = for_each_case(problem, Request(case), solve)
    varied, questions = read_variation(base.statement), read_questions(base)
    roster = roster_for(headings_of([base]))
    drawer = Drawer(base, varied, questions)
    try:
        students = [
            (entry, drawer.draw(seed, roster.id_of(entry)))
            for entry in progress(roster.sheet.entries)
        ]
    except InputError as error:
        raise problem.error(problem.located(base.statement, f) for f in error.faults) from None
    warnings = warnings_of(problem, [(base, [asked.query for asked in questions])])
    of_data = {fault.path: fault for _, variant in students for fault in variant.warnings}
    warnings += (problem.located(base.statement, fault) for fault in of_data.values())
    warnings = [*dict.fromkeys(warnings), *roster.sheet.table.warnings]
    return Assignment(problem, base, varied, questions, roster, students, warnings)
