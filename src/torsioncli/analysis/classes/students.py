"""Each student's own problem, solved once for each distinct set of data."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from torsioncli.analysis.cautions import cautions
from torsioncli.analysis.classes.columns import Column
from torsioncli.analysis.classes.sheet import Entry, Sheet, read_sheet
from torsioncli.analysis.design import solve_statement
from torsioncli.analysis.marking import veil
from torsioncli.analysis.report import (
    Request,
    for_each_case,
    read_settings,
    solve_case,
    warnings_of,
)
from torsioncli.analysis.solved import Solved
from torsioncli.analysis.unsolvable import beyond_precision
from torsioncli.messages import Fault, InputError, Refusal, listed, suggestion, tr
from torsioncli.problem.statement import Problem, Statement
from torsioncli.problem.values import Changes
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.parser import parse

# Passes the rows through, and may show how far it has got.
Progress: TypeAlias = Callable[[Sequence[Entry]], Iterable[Entry]]

_LABEL = "--class"


class _Base(NamedTuple):
    changes: Changes
    solved: Solved


def _doubts(entry: Entry, solved: Solved, names: Iterable[str]) -> Iterator[Fault]:
    for name in names:
        number = solved.givens[name].may_group
        if number.endswith("0") and "." not in entry.style.marks_in_use:
            message = tr(
                "'{text}' was read as {small}, not {large}. Add the line 'decimal: comma' if its"
                " point groups thousands, or 'decimal: point' to confirm.",
                text=number,
                small=number.rstrip("0").rstrip("."),
                large=number.replace(".", ""),
            )
            yield Fault(message, (name,), number)


class Classroom:
    def __init__(self, problem: Problem, path: str, request: Request, *, veiled: bool) -> None:
        self.problem, self.veiled = problem, veiled
        bases = for_each_case(
            problem,
            request,
            lambda case, changes: _Base(changes, solve_case(case, changes, request.find).solved),
        )
        self.bases = {base.solved.statement.name: base for base in bases}
        self.solutions = [base.solved for base in bases]
        for solved in self.solutions if veiled else ():
            veil(solved)
        self.sheet: Sheet = read_sheet(path, [solved.statement for solved in self.solutions])
        self.warnings = warnings_of(problem, self.solutions) + self.sheet.table.warnings
        self._known_cautions = {fault for solved in self.solutions for fault in cautions(solved)}
        self._solved: dict[object, Solved | InputError] = {}
        self._givens = self.sheet.having("given")
        self._check_columns(request)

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

    def _check_unit(self, column: Column) -> None:
        for solved in self.solutions if column.unit else ():
            try:
                example = solved.ask(column.name)
            except InputError:
                continue  # it may have a value with a student's data
            if not example.is_plain_zero:
                one = Evaluator({}).evaluate(parse(f"1 {column.unit}"))
                one.require(example.kind, column.unit, is_input=False)

    def statements(self, entry: Entry) -> list[Statement]:
        """The case that the row names, or else all that were chosen."""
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

    def solved(self, entry: Entry, statement: Statement) -> Solved:
        """Raises InputError if this student's data cannot be used."""
        if entry.row.is_ragged:
            message = tr(
                "This row has more cells than there are headings. Put quotes round a cell that"
                " has a comma in it."
            )
            raise Refusal(message)
        columns = [column for column in self._givens if column.name in statement.keys.given]
        if not columns:
            return self.bases[statement.name].solved
        message = tr("The cell is blank, so this student's data is incomplete.")
        if blank := [Fault(message, (c.heading,)) for c in columns if not entry.typed(c)]:
            raise InputError(*blank)
        settings = {column.name: entry.value(column) for column in columns}
        own = read_settings(statement, settings, entry.style, _LABEL)
        key = statement.name, *own.values()
        if key not in self._solved:
            self._solved[key] = self._solve(entry, statement, own)
        solved = self._solved[key]
        if isinstance(solved, InputError):
            raise InputError(*solved.faults)
        return solved

    def _solve(self, entry: Entry, statement: Statement, own: Changes) -> Solved | InputError:
        try:
            solved = solve_statement(statement, {**self.bases[statement.name].changes, **own})
            solved.checks  # noqa: B018 - a limit that cannot be read is a fault of this data
        except InputError as error:
            return error
        except ArithmeticError:
            return beyond_precision()
        if self.veiled:
            veil(solved)
        # Whether 1.500 is in doubt depends on the sheet's other numbers, not on the problem's.
        own_cautions = [
            fault
            for fault in cautions(solved)
            if fault not in self._known_cautions and fault.path[:1] != (_LABEL,)
        ]
        self.warnings += self.located(entry, [*own_cautions, *_doubts(entry, solved, own)])
        return solved

    def located(self, entry: Entry, faults: Iterable[Fault]) -> list[Fault]:
        return [
            self.sheet.table.located(
                fault._replace(path=fault.path[1:]) if fault.path[:1] == (_LABEL,) else fault,
                entry.row,
            )
            for fault in faults
        ]
