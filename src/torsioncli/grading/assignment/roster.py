"""The list of students that a problem is set for."""

from typing import NamedTuple

from torsioncli.grading.gradebook import identity
from torsioncli.grading.gradebook.columns import Headings, SheetColumn
from torsioncli.grading.gradebook.files.table import CsvRow, CsvTable, read_table, sheet_bytes
from torsioncli.grading.gradebook.sheet import ClassSheet, StudentRow
from torsioncli.messages import Fault, InputError, Refusal, tr
from torsioncli.problem.reading.size_limits import MOST_FAULTS
from torsioncli.quantities.numbers import NumberStyle

MOST_STUDENTS = 10_000


class Roster(NamedTuple):
    sheet: ClassSheet  # of labels alone
    who: identity.Identifier

    def id_of(self, entry: StudentRow) -> str:
        """Return the student's id, less the leading zeros that a spreadsheet may drop."""
        return identity.without_zeros(self.who.of(entry.row))


def _sheet(table: CsvTable, columns: list[SheetColumn]) -> ClassSheet:
    style = NumberStyle()
    return ClassSheet(table, columns, [StudentRow(row, style, style) for row in table.rows])


def numbered_roster(count: int) -> Roster:
    if not 1 <= count <= MOST_STUDENTS:
        raise Refusal(tr("A class may have from 1 to 10,000 students."), ("--count",))
    rows = [CsvRow(number + 1, [str(number)]) for number in range(1, count + 1)]
    column = SheetColumn(0, "id", "label", "id")
    table = CsvTable("", ",", CsvRow(1, ["id"]), rows, [])
    return Roster(_sheet(table, [column]), identity.Identifier((column,), "id"))


def read_roster(path: str, id_heading: str | None, headings: Headings) -> Roster:
    def is_meaningful(heading: str) -> bool:
        is_a_cell = any(sign in heading for sign in "@,;|\t") or heading[-1:].isdigit()
        return heading == id_heading or (bool(identity.kind_of(heading)) and not is_a_cell)

    table = read_table(path, sheet_bytes(path), is_meaningful)
    columns = [
        headings.column(position, heading or f"#{position + 1}")
        for position, heading in enumerate(table.header.cells)
        if heading or any(row.cell(position) for row in table.rows)
    ]
    sheet = _sheet(table, columns)
    try:
        if not 1 <= len(table.rows) <= MOST_STUDENTS:
            raise Refusal(tr("A class may have from 1 to 10,000 students."))
        for column in columns:
            _check_label(column, headings, table)
        roster = Roster(sheet, _identifier(sheet, id_heading))
    except InputError as error:
        raise InputError(*(table.located(fault, table.header) for fault in error.faults)) from None
    if faults := _row_faults(roster):
        raise InputError(*faults[:MOST_FAULTS])
    return roster


def _check_label(column: SheetColumn, headings: Headings, table: CsvTable) -> None:
    """Refuse a column that would not be read as a label once it is in data.csv."""
    if column.role != "label":
        message = tr(
            "'{heading}' is not a label: the problem has that name.", heading=column.heading
        )
        advice = tr("To pass the column through, start its heading with #.")
        raise Refusal(f"{message} {advice}", culprit=column.heading)
    if not column.heading.startswith("#"):
        headings.refuse_near_miss(column, [row.cell(column.position) for row in table.rows])


def _identifier(sheet: ClassSheet, id_heading: str | None) -> identity.Identifier:
    """Choose the identifier by its heading, so that one more row cannot change the choice."""
    if id_heading is not None:
        if found := identity.named_identifier(id_heading, sheet.columns):
            return found
        raise identity.no_such_column(id_heading, [c.heading for c in sheet.columns], "--id")
    identifiers = identity.identifiers(sheet.columns, sheet.table.rows)
    known = [identifier for identifier in identifiers if identifier.kind]
    if not known:
        message = tr(
            "No heading such as 'id', 'email' or 'name' tells the students apart. Add a row of"
            " headings, or name the column with --id."
        )
        raise Refusal(message)
    return known[0]


def _row_faults(roster: Roster) -> list[Fault]:
    table, who = roster.sheet.table, roster.who
    lines, faults = dict[str, int](), []
    for row in table.rows:
        student_id = who.of(row)
        if row.is_ragged:
            message = tr(
                "This row has more cells than there are headings. Put quotes round a cell that"
                " has a comma in it."
            )
        elif not student_id:
            message = tr(
                "This student has no '{heading}'. Fill it in, or name another column with --id.",
                heading=who.heading,
            )
        elif lines.setdefault(student_id, row.line) != row.line:
            message = tr(
                "Line {line} has the same '{heading}'. Tell them apart, or name another column"
                " with --id.",
                line=lines[student_id],
                heading=who.heading,
            )
        else:
            continue
        faults.append(table.located(Fault(message), row))
    return faults
