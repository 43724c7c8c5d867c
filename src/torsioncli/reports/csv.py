"""Results as a tidy CSV table: one value a row, in the units that the tables use."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from torsioncli.cases.report import CaseReport, Report
from torsioncli.messages import InputError
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.units import Unit
from torsioncli.reports.topic_tables import tables_of
from torsioncli.results.headlines import design_results
from torsioncli.results.options import Options
from torsioncli.terminal.console import one_line

Cell = str | float | bool | None

HEADER = ("file", "case", "table", "where", "material", "quantity", "value", "unit")
_NUMBER = re.compile(r"[-+]?[0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?")
_FORMULA = r"""(?=[\s"]*[-=+@])"""
# A spreadsheet splits on its own country's separator, whichever the file has.
_AFTER_SEMICOLON = re.compile(";" + _FORMULA)
_AFTER_EITHER = re.compile("[;,]" + _FORMULA)


def as_csv(
    rows: Iterable[Sequence[Cell]], delimiter: str = ",", *, decimal_comma: bool = False
) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerows([_cell(cell, delimiter, decimal_comma) for cell in row] for row in rows)
    return text.getvalue()


def _cell(cell: Cell, delimiter: str, decimal_comma: bool) -> str:
    if cell is None or isinstance(cell, bool):
        return "" if cell is None else str(cell).lower()
    if not isinstance(cell, str):
        number = f"{cell + 0.0:.12g}"
        return number.replace(".", ",") if decimal_comma else number
    # A spreadsheet would run a cell that starts like a formula.
    separator = _AFTER_SEMICOLON if delimiter == "," else _AFTER_EITHER
    text = separator.sub(r"\g<0>'", one_line(cell))
    return (
        "'" + text if text.lstrip()[:1] in tuple("=+-@") and not _NUMBER.fullmatch(text) else text
    )


def number_and_unit(
    value: float, kind: Kind, display: Display, typed: Unit | None = None
) -> tuple[float | str, str]:
    """Return the number and its unit, spelt in ASCII so that any spreadsheet shows it."""
    if kind.names:
        return kind.names[int(value)], ""
    unit = display.unit_for(kind, typed)
    return value / unit.factor, unit.spelling or kind.si


def error_rows(file: str, error: InputError) -> list[list[Cell]]:
    return [
        [file, None, "error", fault.key, None, fault.message, None, None] for fault in error.faults
    ]


def report_rows(report: Report, options: Options) -> list[list[Cell]]:
    file = report.problem.document.name
    return [[file, case.name, *row] for case in report.cases for row in _case_rows(case, options)]


def _case_rows(case: CaseReport, options: Options) -> Iterator[list[Cell]]:
    solved = case.solved
    display = options.display(solved)
    if case.letters is not None:
        from torsioncli.reports.formula_results import letters_rows

        yield from letters_rows(case, case.letters, display)
        return
    for expression in design_results(solved):
        found, name = solved.ask(expression), expression.removesuffix("()")
        cells = number_and_unit(found.value, found.kind, display, found.unit)
        yield ["design", None, None, name, *cells]
    tables = tables_of(solved, display)
    for table in tables.tables():
        for row in table.rows:
            keys = (
                row[e.key] for e in table.entries if e.is_key and e.key not in ("material", "type")
            )
            lead: list[Cell] = [table.key, " ".join(filter(None, keys)), row.get("material")]
            for entry in table.entries:
                value = row[entry.key]
                if isinstance(value, float) and entry.key != "share_used":
                    kind, typed = (entry.kind, None) if entry.kind else row["unit"]
                    yield [*lead, entry.key, *number_and_unit(value, kind, display, typed)]
                elif value is not None and entry.key in ("share_used", "passes", "state"):
                    yield [*lead, entry.key, value, None]
    for name, _, total in tables.totals():
        if total:
            yield ["summary", None, None, name, *number_and_unit(total.value, total.kind, display)]
    for expression, (quantity, _) in case.found.items():
        cells = number_and_unit(quantity.value, quantity.kind, display, quantity.unit)
        yield ["found", None, None, expression, *cells]
    share = solved.governing.utilisation if solved.governing else None
    yield ["summary", None, None, "share_used", share, None]
    yield ["summary", None, None, "within_limits", solved.within_limits, None]
