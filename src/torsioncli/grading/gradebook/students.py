"""Each student's own problem, solved once for each distinct set of data."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import groupby
from typing import NamedTuple, TypeAlias

from torsioncli.cases.assignment import read_questions
from torsioncli.cases.report import (
    Request,
    for_each_case,
    read_settings,
    solution_warnings,
    solve_case,
    warnings_of,
)
from torsioncli.design.search import solve_statement
from torsioncli.grading.gradebook.columns import Headings, SheetColumn
from torsioncli.grading.gradebook.files.lost_values import lost_value
from torsioncli.grading.gradebook.files.table import sheet_bytes
from torsioncli.grading.gradebook.questions import Questions
from torsioncli.grading.gradebook.sheet import ClassSheet, StudentRow, read_sheet
from torsioncli.grading.gradebook.submissions import join_with_data, without_repeats
from torsioncli.grading.marking import require_like, solve_redacted
from torsioncli.messages import Fault, InputError, Refusal, listed, suggestion, tr
from torsioncli.problem.statement import Problem, Statement
from torsioncli.problem.values import Changes
from torsioncli.quantities.display import Display
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.parser import parse
from torsioncli.quantities.syntax import Node, Number, walk
from torsioncli.results.model import beyond_precision
from torsioncli.results.solved_case import SolvedCase

# Passes the rows through, and may show how far it has got.
Progress: TypeAlias = Callable[[Sequence[StudentRow]], Iterable[StudentRow]]
DisplayOf: TypeAlias = Callable[[SolvedCase], Display]

_LABEL = "--class"


class Sheets(NamedTuple):
    """The files of a class, and the options that say how to read them."""

    path: str
    data: str | None = None  # a sheet that has each student's givens
    id_heading: str | None = None
    columns: Mapping[str, str] = {}  # the expression that each of these headings stands for


def headings_of(solutions: Sequence[SolvedCase]) -> Headings:
    def has_value(expression: str) -> bool:
        for solved in solutions:
            with suppress(InputError):
                solved.ask(expression)
                return True
        return False

    return Headings([solved.statement for solved in solutions], has_value)


class _Base(NamedTuple):
    changes: Changes
    solved: SolvedCase
    found: list[str]


def _doubts(entry: StudentRow, name: str, node: Node) -> Iterator[Fault]:
    for part in walk(node):
        may_group = isinstance(part, Number) and part.may_group and part.digits
        if may_group and (message := entry.data_style.doubt(may_group)):
            yield Fault(message, (name,), may_group)


def cut_off_message() -> str:
    """Explain a quiz whose question text has no data."""
    return tr(
        "The question text does not have each student's data. Moodle cuts it off at a '<' with no"
        " space after it: write '< ' in the question. Until then only --data can give the data,"
        " and only if Moodle did not choose them at random."
    )


class Classroom:
    def __init__(
        self, problem: Problem, sheets: Sheets, request: Request, *, redacted: bool
    ) -> None:
        self.problem, self.redacted = problem, redacted
        # A sheet that is too large need not wait for a solution.
        contents = {
            path: sheet_bytes(path) for path in (sheets.path, sheets.data) if path is not None
        }

        def base(case: Statement, changes: Changes) -> _Base:
            report = (
                solve_redacted(case, changes)
                if redacted
                else solve_case(case, changes, request.find)
            )
            return _Base(changes, report.solved, list(report.found))

        bases = for_each_case(problem, request, base)
        self.bases = {base.solved.statement.name: base for base in bases}
        self.solutions = [base.solved for base in bases]
        self.sheet: ClassSheet = self._read(sheets, contents)
        asked = [*request.expressions, *(column.name for column in self.sheet.having("answer"))]
        answered = [(base.solved, base.found) for base in bases]
        self.warnings = warnings_of(problem, answered, asked) + self.sheet.table.warnings
        self._known_cautions = {
            fault for solved in self.solutions for fault in solution_warnings(solved)
        }
        self._displays: dict[object, Display] = {}
        self._givens = self.sheet.having("given")
        self._check_columns(request)

    def _read(self, sheets: Sheets, contents: Mapping[str, bytes]) -> ClassSheet:
        statements, headings = [s.statement for s in self.solutions], headings_of(self.solutions)
        try:
            asked = read_questions(self.solutions[0])
        except InputError as error:
            raise self.problem.error(error.faults) from None
        questions = Questions(headings, asked, sheets.columns)
        sheet = read_sheet(sheets.path, contents[sheets.path], statements, questions)
        warnings = questions.unanswered(sheet.columns)
        if sheet.lacks_question_text and statements[0].keys.vary:
            message = tr(
                "The sheet does not say which data Moodle showed each student. If it chose at"
                " random, download the responses again with the question text."
            )
            warnings.append(Fault(cut_off_message() if sheet.quiz.has_text else message))
        sheet.table.warnings.extend(fault._replace(file=sheet.table.name) for fault in warnings)
        if sheets.data is None:
            return without_repeats(sheet, sheets.id_heading)
        plain = Questions(headings, (), {})
        data = read_sheet(sheets.data, contents[sheets.data], statements, plain, is_data=True)
        return join_with_data(sheet, data, sheets.id_heading)

    def _check_columns(self, request: Request) -> None:
        faults = []
        for column in self.sheet.having("given", "answer"):
            try:
                if column.role == "given" and column.name in request.settings:
                    raise Refusal(tr("'{name}' is both a column and in --set.", name=column.name))
                self._check_unit(column)
            except InputError as error:
                faults += [self.sheet.header_fault(column, fault) for fault in error.faults]
        if faults:
            raise InputError(*faults)

    def _check_unit(self, column: SheetColumn) -> None:
        for solved in self.solutions if column.scaled_unit else ():
            try:
                example = solved.ask(column.name)
            except InputError:
                continue  # it may have a value with a student's data
            one = Evaluator({}).evaluate(parse(f"1 {column.unit}"))
            require_like(solved, column.name, example, one, column.scaled_unit)

    def groups(self, progress: Progress) -> Iterator[tuple[StudentRow, Iterator[StudentRow]]]:
        """Group the rows by identical givens, so that only one solution need be held."""
        positions = [column.position for column in self.sheet.having("given", "case")]
        alike: dict[object, list[StudentRow]] = {}
        for entry in (*self.sheet.entries, *self.sheet.absent):
            key = entry.row.is_ragged, entry.fault, *map(entry.row.cell, positions)
            alike.setdefault(key, []).append(entry)
        ordered = [entry for group in alike.values() for entry in group]
        firsts = iter([group[0] for group in alike.values() for _ in group])
        alike.clear()
        return groupby(progress(ordered), lambda _: next(firsts))

    def shared(self, display: Display) -> Display:
        """Return one shared object for all the students whose results are shown alike."""
        return self._displays.setdefault(tuple(display.typed.items()), display)

    def statements(self, entry: StudentRow) -> list[Statement]:
        """Return the case that the row names, or else all the cases that were chosen."""
        if entry.fault:
            raise Refusal(entry.fault)
        every = [solved.statement for solved in self.solutions]
        for column in self.sheet.having("case"):
            name, names = entry.typed(column), [case or "" for case in self.bases]
            if name in self.bases:
                return [self.bases[name].solved.statement]
            if name or len(every) > 1:
                message = tr("Unknown case '{name}'.", name=name) + suggestion(name, names)
                message += " " + tr("The cases are {names}.", names=listed(names))
                raise Refusal(message, (column.heading,), name)
        return every

    def solved(
        self, entry: StudentRow, statement: Statement | None = None
    ) -> tuple[SolvedCase, list[Fault]]:
        """Solve with a student's data, and list the warnings. Unusable data raises InputError."""
        statement = statement or self.statements(entry)[0]
        if entry.row.is_ragged:
            message = tr(
                "This row has more cells than there are headings. Put quotes round a cell that"
                " has a comma in it."
            )
            raise Refusal(message)
        columns = [column for column in self._givens if column.name in statement.keys.given]
        # A given of another case reaches this one through `in_case`.
        others = {c.name: entry.value(c) for c in self._givens if entry.typed(c)}
        if not columns and not others:
            return self.bases[statement.name].solved, []
        message = tr("The cell is blank, so this student's data is incomplete.")
        if blank := [Fault(message, (c.heading,)) for c in columns if not entry.typed(c)]:
            raise InputError(*blank)
        causes = [(column, lost_value(entry.typed(column))) for column in columns]
        if lost := [Fault(cause, (column.heading,)) for column, cause in causes if cause]:
            raise InputError(*lost)
        settings = {column.name: entry.value(column) for column in columns}
        student_changes = read_settings(statement, others | settings, entry.data_style, _LABEL)
        changes = {**self.bases[statement.name].changes, **student_changes}
        try:
            if self.redacted:
                solved = solve_redacted(statement, changes).solved
            else:
                solved = solve_statement(statement, changes)
                solved.checks  # noqa: B018 - a limit that cannot be read is a fault of this data
        except ArithmeticError:
            raise beyond_precision() from None
        # Whether 1.500 is in doubt depends on the sheet's other data too.
        cautions = [
            fault
            for fault in solution_warnings(solved)
            if fault not in self._known_cautions and fault.path[:1] != (_LABEL,)
        ]
        for name, text in settings.items():
            node = parse(text, frozenset(statement.keys.given), entry.data_style)
            cautions += _doubts(entry, name, node)
        return solved, cautions

    def warnings_in_order(self) -> list[Fault]:
        return sorted(self.warnings, key=lambda fault: (fault.file or "", fault.line or 0))

    def located(self, entry: StudentRow, faults: Iterable[Fault]) -> list[Fault]:
        """Locate faults in the student's row or, for a given, in their row of the data."""
        placed, data = [], self.sheet.data
        for fault in faults if entry.row.line else ():  # one who sent nothing has no row
            if fault.path[:1] == (_LABEL,):
                fault = fault._replace(path=fault.path[1:])
            givens = (c for c in self._givens if not c.is_from_question)
            if data and entry.data_row and any(fault.key in (c.name, c.heading) for c in givens):
                placed.append(data.table.located(fault, entry.data_row))
            else:
                placed.append(self.sheet.table.located(fault, entry.row))
        return placed
