"""Who is who in a class sheet: the columns that pass through."""

import re
from collections.abc import Container, Sequence

from torsioncli.analysis.classes import columns
from torsioncli.analysis.classes.sheet import Entry, Sheet
from torsioncli.analysis.solved import Solved
from torsioncli.messages import listed, tr
from torsioncli.output.grid import Column
from torsioncli.output.json import Json
from torsioncli.output.terminal import FAINT, STRONG, Terminal
from torsioncli.problem.statement import Problem

_MOST_LABELS = 2
_NAMES_A_STUDENT = re.compile(r"name|nombre|apellido|alumn|student|estudiante|\bid\b", re.I)


def labels(sheet: Sheet, taken: Container[str] = ()) -> dict[str, columns.Column]:
    """Each under a heading that no other column has."""
    named: dict[str, columns.Column] = {}
    for column in sheet.having("label"):
        is_free = column.heading not in taken and column.heading not in named
        named[column.heading if is_free else f"{column.heading} #{column.position + 1}"] = column
    return named


def name_columns(sheet: Sheet, entries: Sequence[Entry]) -> list[Column]:
    """The few that tell the students apart in a table."""
    best = sorted(sheet.having("label"), key=lambda c: not _NAMES_A_STUDENT.search(c.heading))
    shown = [
        Column(column.heading, [entry.typed(column)[:80] for entry in entries], is_key=True)
        for column in sorted(best[:_MOST_LABELS])
    ]
    if not shown or not all(map(any, zip(*(column.cells for column in shown), strict=True))):
        shown.insert(0, Column(tr("Line"), [str(e.row.line) for e in entries], is_key=True))
    return shown


def student_record(sheet: Sheet, entry: Entry, solved: Solved | None) -> Json:
    return {
        "line": entry.row.line,
        "labels": {heading: entry.typed(column) for heading, column in labels(sheet).items()},
        "given": {column.name: entry.value(column) for column in sheet.having("given")},
        "case": solved and solved.statement.name,
    }


def print_heading(terminal: Terminal, problem: Problem, sheet: Sheet) -> None:
    """The title, and how the columns were understood."""
    terminal.paragraph(problem.title or problem.document.name, STRONG)
    own, passed = (listed(c.name for c in sheet.having(role)) for role in ("given", "label"))
    said = [
        tr("Each student's own data: {names}.", names=own)
        if own
        else tr("Every student has the file's data.")
    ]
    said += [tr("Passed through: {names}.", names=passed)] * bool(passed)
    terminal.paragraph(" ".join(said), FAINT)
