"""The answer key for a class in which each student has their own data."""

from typing import NamedTuple

from torsioncli.analysis.classes.sheet import Entry, Sheet
from torsioncli.analysis.classes.students import Classroom, Progress
from torsioncli.analysis.report import Request
from torsioncli.analysis.solved import Solved
from torsioncli.messages import Fault, InputError
from torsioncli.problem.statement import Problem
from torsioncli.quantities.quantity import Quantity

_MOST_SUPPORTS = 6


class KeyRow(NamedTuple):
    entry: Entry
    solved: Solved | None  # None if the student's data cannot be used
    found: dict[str, Quantity]
    faults: list[Fault]


class Key(NamedTuple):
    problem: Problem
    sheet: Sheet
    rows: list[KeyRow]
    warnings: list[Fault]

    @property
    def faults(self) -> list[Fault]:
        return list(dict.fromkeys(fault for row in self.rows for fault in row.faults))


def _main_results(solved: Solved) -> list[str]:
    twisted, bent = solved.structure.has_torsion, solved.structure.has_bending
    results = []
    for support in solved.structure.supports[:_MOST_SUPPORTS]:
        results += [f"reaction({support.point})"] * (twisted and support.holds_twist)
        results += [f"reaction_force({support.point})"] * bent
        results += [f"reaction_moment({support.point})"] * (bent and support.holds_slope)
    results += ["torque()", "tau_max()", "twist()"] * twisted
    results += ["moment()", "sigma_max()", "deflection()"] * bent
    return [expression for expression in results if _has_value(solved, expression)]


def _has_value(solved: Solved, expression: str) -> bool:
    try:
        solved.ask(expression)
    except InputError:
        return False
    return True


def _questions(sheet: Sheet, solved: Solved, request: Request) -> list[str]:
    """What the sheet and --find ask; failing that the file's answers, or the main results."""
    keys = solved.statement.keys
    asked = [*(column.name for column in sheet.having("answer")), *request.find]
    asked = [*(asked or keys.answers), *keys.find] or _main_results(solved)
    return list(dict.fromkeys([solved.design.variable, *asked] if solved.design else asked))


def solve_class(problem: Problem, path: str, request: Request, progress: Progress = iter) -> Key:
    room = Classroom(problem, path, request, veiled=False)
    questions = {s.statement.name: _questions(room.sheet, s, request) for s in room.solutions}
    rows, failures = [], dict[str, Fault]()
    for entry in progress(room.sheet.entries):
        try:
            solutions = [room.solved(entry, statement) for statement in room.statements(entry)]
        except InputError as error:
            rows.append(KeyRow(entry, None, {}, room.located(entry, error.faults)))
            continue
        for solved in solutions:
            found, faults = {}, []
            for expression in questions[solved.statement.name]:
                try:
                    found[expression] = solved.ask(expression, (expression,))
                except InputError as error:
                    faults += room.located(entry, error.faults)
                    failures.setdefault(expression, error.faults[0])
            rows.append(KeyRow(entry, solved, found, faults))
    answered = {expression for row in rows for expression in row.found}
    never = [c for c in room.sheet.having("answer") if c.name in failures.keys() - answered]
    if never:
        raise InputError(*(room.sheet.header_fault(c, failures[c.name]) for c in never))
    return Key(problem, room.sheet, rows, room.warnings)
