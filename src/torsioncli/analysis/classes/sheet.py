"""A class sheet, read against its problem."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.analysis.classes.columns import Column, Headings, as_unit
from torsioncli.analysis.classes.table import Row, Table, read_table
from torsioncli.messages import Fault, InputError, Refusal, listed, tr
from torsioncli.problem.statement import Statement
from torsioncli.quantities.numbers import DIGITS, TWO_READINGS, NumberStyle
from torsioncli.quantities.parser import parse
from torsioncli.quantities.syntax import is_pure

_COMMA_HABIT = NumberStyle(None, lambda: ["0,5"])
_POINT_HABIT = NumberStyle(None, lambda: ["0.5"])
_NO_HABIT = NumberStyle()
_HABITS = {",": _COMMA_HABIT, ".": _POINT_HABIT}
_DECLARED_MARKS = {"comma": ",", "point": "."}
_TOTAL = re.compile(r"(total(s|es)?|sum|suma|mean|average|media|promedio):?", re.IGNORECASE)
_STARTS_AS_A_NUMBER = re.compile(r"'(?=[-+−]?[0-9.,])")


class Entry(NamedTuple):
    """One student's row."""

    row: Row
    style: NumberStyle

    def typed(self, column: Column) -> str:
        return self.row.cells[column.position]

    def value(self, column: Column) -> str:
        """The cell, with its column's unit if it is a bare number."""
        text = self.typed(column)
        if _STARTS_AS_A_NUMBER.match(text):  # a spreadsheet's way to keep it as text
            text = text[1:]
        try:
            is_bare = bool(column.unit) and is_pure(parse(text, frozenset(), self.style))
        except InputError:
            is_bare = False
        return f"{text} {column.unit}" if is_bare else text


class Sheet(NamedTuple):
    table: Table
    columns: list[Column]
    entries: list[Entry]

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def header_fault(self, column: Column | None, fault: Fault) -> Fault:
        placed = fault._replace(path=(), culprit=column.heading if column else "")
        return self.table.located(placed, self.table.header)


def read_sheet(path: str, statements: Sequence[Statement]) -> Sheet:
    headings = Headings(statements)
    table = read_table(path, headings.is_meaningful)
    columns = [
        headings.column(position, heading or f"#{position + 1}")
        for position, heading in enumerate(table.header.cells)
        if heading or any(row.cells[position] for row in table.rows)
    ]
    columns, rows = _with_row_of_units(columns, table.rows)
    rows = _without_totals(table, columns, rows)
    sheet = Sheet(table, columns, [])
    faults, seen = [], set[str]()
    for column in columns:
        try:
            _check(column, headings, rows, seen)
        except InputError as error:
            faults += [sheet.header_fault(column, fault) for fault in error.faults]
    if not faults and not sheet.having("given", "answer"):
        message = tr("No column is headed by a given or a query, such as 'tau_max(AB) [MPa]'.")
        if headings.givens:
            message += " " + tr("The givens are {names}.", names=listed(sorted(headings.givens)))
        faults.append(sheet.header_fault(None, Fault(message)))
    if not faults and not rows:
        faults.append(sheet.header_fault(None, Fault(tr("The sheet has no rows of students."))))
    if faults:
        raise InputError(*faults)
    styles = _styles(sheet, rows, statements[0].style.declared)
    return sheet._replace(entries=[Entry(*pair) for pair in zip(rows, styles, strict=True)])


def _check(column: Column, headings: Headings, rows: Sequence[Row], seen: set[str]) -> None:
    if column.role == "label":
        if not column.heading.startswith("#"):
            headings.refuse_near_miss(column, [row.cells[column.position] for row in rows])
        return
    name = "".join(column.name.split())
    if name in seen:
        raise Refusal(tr("Two columns are headed '{name}'.", name=column.name))
    seen.add(name)
    if column.unit and as_unit(column.unit) is None:
        parse(f"1 {column.unit}")  # says what is wrong with it, where it can
        raise Refusal(tr("'{text}' is not a unit.", text=column.unit))


def _with_row_of_units(columns: list[Column], rows: list[Row]) -> tuple[list[Column], list[Row]]:
    """Units may have a row of their own, under the headings."""
    if not rows:
        return columns, rows
    cells = {c: rows[0].cells[c.position].strip("[]() -") for c in columns if c.role != "label"}
    units = {column: text for column, text in cells.items() if text}
    if not units or not all(
        as_unit(text) and column.unit in ("", text) for column, text in units.items()
    ):
        return columns, rows
    return [column._replace(unit=units.get(column, column.unit)) for column in columns], rows[1:]


def _without_totals(table: Table, columns: list[Column], rows: list[Row]) -> list[Row]:
    """The sums or means at the foot of a sheet are no students."""
    end, labels = len(rows), [column.position for column in columns if column.role == "label"]
    while end and any(_TOTAL.fullmatch(rows[end - 1].cells[position]) for position in labels[:1]):
        end -= 1
    message = tr("This row sums the others up, so it was left out.")
    table.warnings.extend(table.located(Fault(message), row) for row in rows[end:])
    return rows[:end]


def _styles(sheet: Sheet, rows: Sequence[Row], declared: str | None) -> list[NumberStyle]:
    """How each row's 4,051 is read. The sheet's own numbers decide: it has another author."""
    positions = [column.position for column in sheet.having("given", "answer")]
    texts = [" | ".join(row.cells[position] for position in positions) for row in rows]
    doubtful = [n for text in texts for n in DIGITS.findall(text) if TWO_READINGS.fullmatch(n)]
    if not doubtful:
        return [_NO_HABIT] * len(rows)
    habits = [NumberStyle().beside([text]).marks_in_use for text in texts]
    counts = Counter(mark for marks in habits for mark in marks)

    def style_of(mark: str) -> NumberStyle:
        return (
            NumberStyle(declared) if _DECLARED_MARKS.get(declared or "") == mark else _HABITS[mark]
        )

    if len(counts) == 1:
        return [style_of(*counts)] * len(rows)
    usual = NumberStyle(declared)
    if declared is None:
        # Spreadsheets part cells with semicolons where the comma is the decimal mark.
        by_locale = sheet.table.delimiter == ";" and all("," in n for n in doubtful)
        if counts[","] > counts["."] or (by_locale and not counts):
            usual = _COMMA_HABIT
    return [style_of(*marks) if len(marks) == 1 else usual for marks in habits]
