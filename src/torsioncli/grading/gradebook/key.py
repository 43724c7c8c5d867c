"""The answer key for a class in which each student has their own data."""

from typing import NamedTuple

from torsioncli.cases.report import Request
from torsioncli.grading.gradebook.sheet import ClassSheet, StudentRow
from torsioncli.grading.gradebook.students import Classroom, DisplayOf, Progress, Sheets
from torsioncli.messages import Fault, InputError
from torsioncli.problem.statement import Problem
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.results.headlines import design_results, main_results, value_if_known
from torsioncli.results.query import Listed
from torsioncli.results.solved_case import SolvedCase


class Outline(NamedTuple):
    """The little that a key needs of a solution."""

    case: str | None
    givens: dict[str, Quantity]  # those that have a column
    has_limits: bool
    within_limits: bool | None
    display: Display


class KeyRow(NamedTuple):
    entry: StudentRow
    solved: Outline | None  # None if the student's data cannot be used
    found: dict[str, Quantity]
    faults: list[Fault]


class AnswerKey(NamedTuple):
    problem: Problem
    sheet: ClassSheet
    rows: list[KeyRow]
    warnings: list[Fault]

    @property
    def faults(self) -> list[Fault]:
        return list(dict.fromkeys(fault for row in self.rows for fault in row.faults))


def _questions(sheet: ClassSheet, solved: SolvedCase, request: Request) -> list[str]:
    """List what the sheet and --find ask; failing that, the questions, answers or main results."""
    keys = solved.statement.keys
    asked = [*(column.name for column in sheet.having("answer")), *request.find]
    asked = asked or [question.query for question in keys.questions if question.query]
    asked = [*(asked or keys.answers), *keys.find]
    if not asked:
        main = main_results(solved, Listed.KEY)
        asked = [expression for expression in main if value_if_known(solved, expression)]
    return list(dict.fromkeys([*design_results(solved), *asked]))


def solve_class(
    problem: Problem, path: str, request: Request, display_of: DisplayOf, progress: Progress = iter
) -> AnswerKey:
    classroom = Classroom(problem, Sheets(path), request, redacted=False)
    questions = {
        s.statement.name: _questions(classroom.sheet, s, request) for s in classroom.solutions
    }
    given_names = [column.name for column in classroom.sheet.having("given")]
    rows, failures = list[KeyRow](), dict[str, Fault]()

    def row_of(entry: StudentRow, solved: SolvedCase) -> KeyRow:
        found, faults = {}, list[Fault]()
        for expression in questions[solved.statement.name]:
            try:
                found[expression] = solved.ask(expression, (expression,))
            except InputError as error:
                faults += error.faults
                failures.setdefault(expression, error.faults[0])
        outline = Outline(
            solved.statement.name,
            {name: solved.givens[name] for name in given_names if name in solved.givens},
            bool(solved.checks),
            solved.within_limits,
            classroom.shared(display_of(solved)),
        )
        return KeyRow(entry, outline, found, faults)

    for first, entries in classroom.groups(progress):
        try:
            solutions = [
                classroom.solved(first, statement) for statement in classroom.statements(first)
            ]
        except InputError as error:
            shared, solution_warnings = [KeyRow(first, None, {}, list(error.faults))], []
        else:
            shared = [row_of(first, solved) for solved, _ in solutions]
            solution_warnings = list(
                dict.fromkeys(fault for _, faults in solutions for fault in faults)
            )
        for entry in (entry for entry in entries if entry.row.line):  # 0 if nothing was sent
            classroom.warnings += classroom.located(entry, solution_warnings)
            rows += (
                KeyRow(entry, r.solved, r.found, classroom.located(entry, r.faults)) for r in shared
            )
    rows.sort(key=lambda row: row.entry.row.line)
    answered = {expression for row in rows for expression in row.found}
    never = [c for c in classroom.sheet.having("answer") if c.name in failures.keys() - answered]
    if never:
        raise InputError(*(classroom.sheet.header_fault(c, failures[c.name]) for c in never))
    return AnswerKey(problem, classroom.sheet, rows, classroom.warnings_in_order())
