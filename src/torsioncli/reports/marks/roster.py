"""Who is who in a class sheet: the columns that pass through."""

import re
from collections.abc import Callable, Container, Iterable, Iterator, Sequence

from torsioncli.grading.gradebook import columns
from torsioncli.grading.gradebook.sheet import ClassSheet, StudentRow
from torsioncli.messages import listed, tr
from torsioncli.problem.statement import Problem
from torsioncli.reports.json import Json, as_line
from torsioncli.terminal.console import FAINT, STRONG, Terminal
from torsioncli.terminal.grid import Column, Grid, print_grid

_MOST_LABELS = 2
_ROWS_IN_A_TABLE = 5000
_NAMES_A_STUDENT = re.compile(r"name|nombre|apellido|alumn|student|estudiante|\bid\b", re.I)


def labels(sheet: ClassSheet, taken: Container[str] = ()) -> dict[str, columns.SheetColumn]:
    """Map a unique heading to each label's column."""
    named: dict[str, columns.SheetColumn] = {}
    for column in sheet.having("label"):
        is_free = column.heading not in taken and column.heading not in named
        named[column.heading if is_free else f"{column.heading} #{column.position + 1}"] = column
    return named


def name_columns(sheet: ClassSheet, entries: Sequence[StudentRow]) -> list[Column]:
    """Return the few columns that tell the students apart in a table."""
    naming = sheet.naming_columns or sheet.having("label")
    best = sorted(naming, key=lambda column: not _NAMES_A_STUDENT.search(column.heading))
    shown = [
        Column(column.heading, [entry.typed(column)[:80] for entry in entries], is_key=True)
        for column in sorted(best[:_MOST_LABELS])
    ]
    if not shown or not all(map(any, zip(*(column.cells for column in shown), strict=True))):
        shown.insert(0, Column(tr("Line"), [str(e.row.line) for e in entries], is_key=True))
    return shown


def student_records(sheet: ClassSheet) -> Callable[[StudentRow, str | None], Json]:
    """Return the function that writes the record of a row and its case."""
    named, givens = labels(sheet), sheet.having("given")
    return lambda entry, case: {
        "line": entry.row.line,
        "labels": {heading: entry.typed(column) for heading, column in named.items()},
        "given": {column.name: entry.value(column) for column in givens},
        "case": case,
    }


def record_in_pieces(record: Json, students: Iterable[Json]) -> Iterator[str]:
    """Yield one line of JSON that ends in `students`, without holding them all."""
    yield as_line(record | {"students": []}).removesuffix("]}")
    for index, student in enumerate(students):
        yield ", " * bool(index) + as_line(student)
    yield "]}\n"


def print_rows(terminal: Terminal, table: Sequence[Column]) -> None:
    """Print a table, in parts if it is very long, since each is laid out whole in memory."""
    for start in range(0, len(table[0].cells), _ROWS_IN_A_TABLE):
        part = slice(start, start + _ROWS_IN_A_TABLE)
        cut = [c._replace(cells=c.cells[part], styles=c.styles[part]) for c in table]
        print_grid(terminal, Grid("", cut))


def print_heading(terminal: Terminal, problem: Problem, sheet: ClassSheet) -> None:
    """Print the title, and how the columns were understood."""
    terminal.paragraph(problem.title or problem.document.name, STRONG)
    givens = listed(column.name for column in sheet.having("given"))
    passed = listed(column.name for column in sheet.having("label") if not column.is_bookkeeping)
    said = [
        tr("Each student's own data: {names}.", names=givens)
        if givens
        else tr("Every student has the file's data.")
    ]
    if passed:
        said.append(tr("Passed through: {names}.", names=passed))
    terminal.paragraph(" ".join(said), FAINT)
