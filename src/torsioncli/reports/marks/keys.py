"""An answer key, as a table, JSON and CSV: one row per student and case."""

from collections.abc import Iterator
from typing import NamedTuple

from torsioncli.grading.gradebook.columns import SheetColumn, as_unit
from torsioncli.grading.gradebook.files.workbook import one_reading
from torsioncli.grading.gradebook.key import AnswerKey, KeyRow
from torsioncli.messages import tr
from torsioncli.quantities.display import Display, significant
from torsioncli.reports.csv import Cell
from torsioncli.reports.json import envelope, quantity_record, value_record
from torsioncli.reports.marks import roster
from torsioncli.results.verdict import pass_mark
from torsioncli.terminal.console import BAD, Terminal
from torsioncli.terminal.grid import Column

_ADDED_COLUMNS = ("case", "within_limits", "error")


class _Result(NamedTuple):
    """One question, with every student's value in one unit."""

    expression: str
    label: str
    spelling: str
    values: list[float | str | None]
    display: Display


def _results(key: AnswerKey) -> Iterator[_Result]:
    asked_in = {c.name: as_unit(c.unit) for c in key.sheet.having("answer") if c.unit}
    for question in key.problem.keys.questions:
        if question.query and question.unit:
            asked_in.setdefault(question.query, as_unit(question.unit))
    powers = {column.name: column.power for column in key.sheet.having("answer")}
    first = {}
    for row in key.rows:
        for expression, quantity in row.found.items():
            if row.solved is not None and expression not in first:
                first[expression] = quantity, row.solved.display
    for expression, (quantity, display) in first.items():
        unit = display.unit_for(quantity.kind, asked_in.get(expression) or quantity.unit)
        found = (row.found.get(expression) for row in key.rows)
        power = 0 if display.system else powers.get(expression, 0)
        factor, scale = unit.factor * 10.0**power, f"10^{power} " if power else ""
        values = [
            result and (value_record(result) if result.kind.names else result.value / factor)
            for result in found
        ]
        label, spelling = (
            (scale + (text or quantity.kind.si)).strip() for text in (unit.label, unit.spelling)
        )
        yield _Result(expression, label, spelling, values, display)


def _case(row: KeyRow) -> str:
    return (row.solved and row.solved.case) or ""


def _verdict(row: KeyRow) -> tuple[str, str]:
    if row.solved is None or row.faults:
        return tr("error"), BAD
    return pass_mark(row.solved.within_limits) if row.solved.has_limits else ("", "")


def print_key(terminal: Terminal, key: AnswerKey) -> None:
    roster.print_heading(terminal, key.problem, key.sheet)
    entries = [row.entry for row in key.rows]
    columns = roster.name_columns(key.sheet, entries)
    columns.append(Column(tr("Case"), [_case(row) for row in key.rows], is_key=True))
    for given in key.sheet.having("given"):
        cells = [entry.typed(given)[:40] for entry in entries]
        columns.append(Column(given.name, cells, given.scaled_unit, is_number=True))
    for expression, label, _, values, display in _results(key):
        cells = [display.number(v) if isinstance(v, float) else v or "" for v in values]
        columns.append(Column(expression, cells, label, is_number=True))
    words, styles = zip(*map(_verdict, key.rows), strict=True)
    roster.print_rows(terminal, [*columns, Column(tr("Verdict"), words, styles=styles)])


def key_json(key: AnswerKey) -> Iterator[str]:
    record = envelope(key.problem, key.warnings, [])
    del record["cases"]
    identify = roster.student_records(key.sheet)
    students = (
        identify(row.entry, row.solved and row.solved.case)
        | {
            "within_limits": row.solved and row.solved.within_limits,
            "found": {text: quantity_record(quantity) for text, quantity in row.found.items()},
            "error": " ".join(fault.message for fault in row.faults) or None,
        }
        for row in key.rows
    )
    return roster.record_in_pieces(record | {"sheet": key.sheet.table.name}, students)


def key_rows(key: AnswerKey, digits: int | None = None) -> Iterator[list[Cell]]:
    """Yield the key's rows, which form a class sheet with every answer right.

    With `digits` it is for reading: rounded, and with the file's decimal mark.
    """
    mark = "," if digits and key.problem.style.shows_comma else "."

    def shown(value: float | str | None) -> Cell:
        if digits and isinstance(value, float):
            return significant(value, digits).replace(".", mark)
        return value

    labels, givens = roster.labels(key.sheet, _ADDED_COLUMNS), key.sheet.having("given")
    results, has_cases = list(_results(key)), bool(key.problem.cases)
    headings = [f"{r.expression} [{r.spelling}]" if r.spelling else r.expression for r in results]
    given_headings = [f"{c.name} [{c.scaled_unit}]" if c.scaled_unit else c.name for c in givens]
    yield [*labels, *["case"] * has_cases, *given_headings, *headings, "within_limits", "error"]
    for index, row in enumerate(key.rows):
        yield [
            *map(row.entry.typed, labels.values()),
            *[_case(row)] * has_cases,
            *(_datum(row, column, mark) for column in givens),
            *(shown(result.values[index]) for result in results),
            None if row.solved is None else row.solved.within_limits,
            " ".join(fault.message for fault in row.faults),
        ]


def _datum(row: KeyRow, column: SheetColumn, mark: str) -> Cell:
    """Write a student's datum, with the decimal mark of the results beside it."""
    quantity = row.solved and row.solved.givens.get(column.name)
    unit = as_unit(column.unit) if column.unit else quantity and quantity.unit
    if not quantity or not (unit or quantity.bare):
        return row.entry.typed(column)
    number = f"{quantity.value / (unit.factor if unit else 1.0) / 10.0**column.power + 0.0:.12g}"
    number = one_reading(number).replace(".", mark)
    return f"{number} {unit.spelling}" if unit and not column.unit else number
