"""The sheet of grades: one row a student, for a spreadsheet or for Moodle's gradebook."""

from torsioncli.grading.gradebook.marks import MarkedClass
from torsioncli.reports.csv import Cell
from torsioncli.reports.marks.tables import yield_caution
from torsioncli.reports.spreadsheets import csv_file, workbook_file


def _rows(marked_class: MarkedClass) -> list[list[Cell]]:
    """List the grades, with blanks for a student who was not marked, and no unmatched rows.

    A last column, `remark`, is there only if some student's data is past yield.
    """
    sheet, out_of = marked_class.sheet, marked_class.points_out_of
    labels, asked = sheet.naming_columns, sheet.having("answer")
    headings = [*(c.heading for c in labels), *(c.ask or c.name for c in asked)]
    rows: list[list[Cell]] = [[*headings, "points", "points_out_of", "remark"]]
    blanks = [None] * (len(asked) + 1)
    for student in marked_class.students:
        if not student.entry.fault:
            total = marked_class.total(student)
            points = blanks if total is None else [*marked_class.points(student), total]
            remark = yield_caution(student.marks) or None
            rows.append([*map(student.entry.typed, labels), *points, out_of, remark])
    rows += [[*map(entry.typed, labels), *blanks, out_of, None] for entry in sheet.absent]
    return rows if any(row[-1] for row in rows[1:]) else [row[:-1] for row in rows]


def has_decimal_commas(marked_class: MarkedClass) -> bool:
    """Tell whether the file declares decimal commas, or else a sheet came with semicolons."""
    sheet, declared = marked_class.sheet, marked_class.problem.style.declared
    has_semicolons = any(source and source.table.delimiter == ";" for source in (sheet, sheet.data))
    return declared == "comma" if declared else has_semicolons


def grades_csv(marked_class: MarkedClass, *, for_moodle: bool = False) -> bytes:
    """Write the grades. In any language, Moodle takes only commas between cells, and 1.5."""
    decimal_comma = not for_moodle and has_decimal_commas(marked_class)
    return csv_file(_rows(marked_class), decimal_comma=decimal_comma)


def grades_workbook(marked_class: MarkedClass) -> bytes:
    return workbook_file(_rows(marked_class))
