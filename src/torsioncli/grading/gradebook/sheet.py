"""A class sheet, read against its problem."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from torsioncli.grading.gradebook.columns import (
    Headings,
    SheetColumn,
    as_unit,
    is_unit,
    split_multiplier,
)
from torsioncli.grading.gradebook.files.table import CsvRow, CsvTable, read_table
from torsioncli.grading.gradebook.forms.quiz import Quiz
from torsioncli.grading.gradebook.identity import kind_of
from torsioncli.grading.gradebook.questions import Questions
from torsioncli.grading.gradebook.styles import answer_styles, data_style
from torsioncli.grading.typed_answers import split_answer
from torsioncli.messages import Fault, InputError, Refusal, listed, tr
from torsioncli.problem.statement import Statement
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.parser import parse
from torsioncli.quantities.syntax import is_pure

_TOTAL = re.compile(
    r"(total(s|es)?|sum|suma|mean|(overall )?average|media|promedio( general)?):?", re.IGNORECASE
)
_STARTS_AS_A_NUMBER = re.compile(r"'(?=[-+−]?[0-9.,])")
_FEET_OR_DECIMAL = re.compile(r"[-+−]?[0-9]+['’´][0-9]{1,2}")
_IN_FEET = re.compile(r"ft|feet|foot|pies?|in|inch(es)?|pulg|['′]", re.IGNORECASE)
_ONE_NUMBER = re.compile(r"[-+−]?[0-9.,]+")


class StudentRow(NamedTuple):
    """One student's row."""

    row: CsvRow
    style: NumberStyle  # of the answers
    data_style: NumberStyle
    fault: str = ""  # why it has no data
    data_row: CsvRow | None = None  # where its givens stand, if they come from another sheet

    def typed(self, column: SheetColumn) -> str:
        cell = self.row.cell(column.position)
        return split_answer(cell).value if column.role == "answer" else cell

    def value(self, column: SheetColumn) -> str:
        """Return the cell, with its column's unit if it is a bare number."""
        style = self.data_style if column.role == "given" else self.style
        return _with_unit(self.typed(column), column, style)

    def quoted(self, column: SheetColumn) -> str:
        """Return the answer as typed, words and all, with its column's unit if it has none."""
        cell, number = self.row.cell(column.position), self.typed(column)
        if not column.scaled_unit or self.value(column) in (number, number.removeprefix("'")):
            return cell
        unit = f"*{column.scaled_unit}" if column.power else f" {column.unit}"
        before, found, after = cell.rpartition(number)
        return before + found + unit + after if found else cell + unit


@lru_cache(maxsize=4096)
def _with_unit(text: str, column: SheetColumn, style: NumberStyle) -> str:
    if _STARTS_AS_A_NUMBER.match(text):  # a spreadsheet's way to keep it as text
        text = text[1:]
    if _FEET_OR_DECIMAL.fullmatch(text) and _IN_FEET.fullmatch(column.unit):
        return text  # 5'6 may be 5.5 ft or 5.6 ft, so it must bring its own unit
    try:
        if not (column.scaled_unit and is_pure(parse(text, frozenset(), style))):
            return text
    except InputError:
        return text
    if not column.power:
        return f"{text} {column.unit}"
    return (text if _ONE_NUMBER.fullmatch(text) else f"({text})") + f"*{column.scaled_unit}"


class ClassSheet(NamedTuple):
    table: CsvTable
    columns: list[SheetColumn]
    entries: list[StudentRow]
    absent: Sequence[StudentRow] = ()  # those who sent nothing; once known, on line 0
    data: "ClassSheet | None" = None  # the sheet that the givens were taken from
    quiz: Quiz = Quiz()

    @property
    def naming_columns(self) -> list[SheetColumn]:
        """Return the labels that describe the student: those of the data sheet, if there is one."""
        if self.data is not None:
            return self.having("label")[: len(self.data.having("label"))]
        return [column for column in self.having("label") if not column.is_bookkeeping]

    @property
    def lacks_question_text(self) -> bool:
        """Tell whether it is a Moodle quiz that does not say which data each student was shown."""
        return self.quiz.has_cloze and not any(column.is_from_question for column in self.columns)

    def name_of(self, entry: StudentRow) -> str:
        """Name the student, as in Ana Ruiz (007)."""
        cells = [(kind_of(c.heading), entry.typed(c)[:80]) for c in self.naming_columns]
        name = " ".join(cell for kind, cell in cells if cell and kind == "name")
        kinds = ("id", "email") if name else ("id", "email", None)
        other = next((cell for k in kinds for kind, cell in cells if cell and kind == k), "")
        if name and other:
            return f"{name} ({other})"
        return name or other or tr("line {line}", line=entry.row.line)

    def having(self, *roles: str) -> list[SheetColumn]:
        return [column for column in self.columns if column.role in roles]

    def header_fault(self, column: SheetColumn | None, fault: Fault) -> Fault:
        if self.data and column and column.role == "given" and not column.is_from_question:
            return self.data.header_fault(column, fault)
        placed = fault._replace(path=(), culprit=column.heading if column else "")
        return self.table.located(placed, self.table.header)


def read_sheet(
    path: str,
    content: bytes,
    statements: Sequence[Statement],
    questions: Questions,
    *,
    is_data: bool = False,
) -> ClassSheet:
    """Read a class sheet. One that `is_data` may be a mere list of students, with no givens."""
    headings = questions.headings
    table = read_table(path, content, questions.is_meaningful)
    table, columns, quiz = questions.columns(table, statements[0])
    if stated := quiz.data:
        columns += [
            SheetColumn(position, name, "given", name, is_from_question=True)
            for position, name in enumerate(stated, len(table.header.cells))
        ]
        table = table.with_columns(stated)
    columns, rows = _with_row_of_units(columns, table.rows)
    rows = _without_totals(table, columns, rows)
    sheet = ClassSheet(table, columns, [], quiz=quiz)
    faults, seen = [], set[str]()
    for column in columns:
        try:
            _check(column, headings, rows, seen)
        except InputError as error:
            faults += [sheet.header_fault(column, fault) for fault in error.faults]
    if not (faults or is_data or sheet.having("given", "answer")):
        message = tr("No column is headed by a given or a query, such as 'tau_max(AB) [MPa]'.")
        if questions.asked:
            message += " " + tr('To say what a column answers, add --column "HEADING=EXPR".')
        elif headings.givens:
            message += " " + tr("The givens are {names}.", names=listed(sorted(headings.givens)))
        faults.append(sheet.header_fault(None, Fault(message)))
    if not faults and not rows:
        faults.append(sheet.header_fault(None, Fault(tr("The sheet has no rows of students."))))
    if faults:
        raise InputError(*faults)
    givens, answers = ([c.position for c in sheet.having(role)] for role in ("given", "answer"))
    of_data = data_style(table._replace(rows=rows), givens, answers, statements[0].style)
    styles = answer_styles(rows, answers, givens, table.delimiter, statements[0].style)
    entries = [StudentRow(row, style, of_data) for row, style in zip(rows, styles, strict=True)]
    return sheet._replace(entries=entries) if is_data else _with_attempts(sheet, entries)


def _with_attempts(sheet: ClassSheet, entries: Sequence[StudentRow]) -> ClassSheet:
    quiz, attempts = sheet.quiz, []
    for entry in entries:
        if entry.row.line in quiz.other_problem:
            fault = tr("No question that this student was shown is this problem.")
            entry = entry._replace(fault=fault)
        if entry.row.line in quiz.unfinished:
            message = tr("This attempt was not submitted. It counts only if no other was.")
            sheet.table.warn(message, entry.row)
        if entry.row.line not in quiz.not_sent:
            attempts.append(entry)
    absent = [entry for entry in entries if entry.row.line in quiz.not_sent]
    return sheet._replace(entries=attempts, absent=absent)


def _check(column: SheetColumn, headings: Headings, rows: Sequence[CsvRow], seen: set[str]) -> None:
    if column.role == "label":
        if not (column.is_bookkeeping or column.heading.startswith("#")):
            headings.refuse_near_miss(column, [row.cell(column.position) for row in rows])
        return
    name = "".join(column.name.split())
    if name in seen:
        if column.name not in column.heading:
            message = tr(
                "'{heading}' is a second column for '{name}'. Choose one with --column"
                ' "HEADING={name}", or start the other\'s heading with #.',
                heading=column.heading,
                name=column.name,
            )
            raise Refusal(message)
        raise Refusal(tr("Two columns are headed '{name}'.", name=column.name))
    seen.add(name)
    if column.unit and as_unit(column.unit) is None:
        parse(f"1 {column.unit}")  # says what is wrong with it, where it can
        raise Refusal(tr("'{text}' is not a unit.", text=column.unit))


def _with_row_of_units(
    columns: list[SheetColumn], rows: list[CsvRow]
) -> tuple[list[SheetColumn], list[CsvRow]]:
    """Take the units from the first row, if it holds nothing else."""
    if not rows:
        return columns, rows
    cells = {c: rows[0].cell(c.position).strip("[]() -") for c in columns if c.role != "label"}
    units = {column: text for column, text in cells.items() if text}
    if not units or not all(
        is_unit(text) and (column.unit, column.power) in (("", 0), split_multiplier(text))
        for column, text in units.items()
    ):
        return columns, rows
    return [c.with_unit(units[c]) if c in units else c for c in columns], rows[1:]


def _without_totals(
    table: CsvTable, columns: list[SheetColumn], rows: list[CsvRow]
) -> list[CsvRow]:
    """Drop the rows of sums or means at the foot of a sheet."""
    end, labels = len(rows), [column.position for column in columns if column.role == "label"]
    while end and any(_TOTAL.fullmatch(rows[end - 1].cell(position)) for position in labels[:1]):
        end -= 1
    message = tr("This row sums the others up, so it was left out.")
    table.warnings.extend(table.located(Fault(message), row) for row in rows[end:])
    return rows[:end]
