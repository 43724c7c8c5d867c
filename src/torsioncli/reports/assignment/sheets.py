"""data.csv and key.csv: class sheets, with the file's decimal mark."""

from torsioncli.grading.assignment.setting import Assignment
from torsioncli.quantities.display import Display
from torsioncli.quantities.units import Unit
from torsioncli.reports.assignment.wording import number_of
from torsioncli.reports.csv import Cell
from torsioncli.reports.spreadsheets import csv_file


def _heading(name: str, unit: Unit | None) -> str:
    return f"{name} [{unit.spelling}]" if unit and unit.spelling else name


def _data_rows(assignment: Assignment) -> list[list[Cell]]:
    labels, case = assignment.roster.sheet.columns, assignment.base.statement.name
    cases = [] if case is None else [case]
    givens = [_heading(given.name, given.unit) for given in assignment.varied]
    rows: list[list[Cell]] = [[*(c.heading for c in labels), *("case" for _ in cases), *givens]]
    for entry, variant in assignment.students:
        numbers = (number_of(assignment, variant, name) for name in variant.numbers)
        rows.append([*map(entry.typed, labels), *cases, *numbers])
    return rows


def data_csv(assignment: Assignment) -> bytes:
    return csv_file(_data_rows(assignment), decimal_comma=assignment.problem.style.shows_comma)


def key_csv(assignment: Assignment, digits: int) -> bytes:
    has_comma, questions = assignment.problem.style.shows_comma, assignment.questions
    display = Display(digits=digits, decimal_comma=has_comma)
    header, *rows = _data_rows(assignment)
    header += (_heading(asked.query, asked.unit) for asked in questions)
    for row, (_, variant) in zip(rows, assignment.students, strict=True):
        for asked, answer in zip(questions, variant.answers, strict=True):
            if answer.kind.names:
                row.append(display.show(answer.value, answer.kind))
            else:
                row.append(display.number(answer.value / asked.unit.factor))
    return csv_file([header, *rows], decimal_comma=has_comma)
