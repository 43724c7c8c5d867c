"""A solved problem as tables in the terminal."""

import math
from typing import Any

from torsioncli.cases.report import CaseReport, Report
from torsioncli.design.wording import bounds_grid, choice_conclusions, choice_grid, conclusions
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.units import unit
from torsioncli.results.headlines import (
    design_results,
    main_results,
    reaction_queries,
    value_if_known,
)
from torsioncli.results.options import Options
from torsioncli.results.query_words import like_the_file
from torsioncli.results.solved_case import Found
from torsioncli.results.verdict import closing, indeterminacy, pass_mark, percent
from torsioncli.terminal.console import FAINT, STRONG, Terminal
from torsioncli.terminal.grid import Column, Grid, print_grid
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.queries.entry import Listed
from torsioncli.topics.member.remarks.notes import notes_on
from torsioncli.topics.member.results.labels import limited_query, peak_label, word
from torsioncli.topics.member.tables import result_tables
from torsioncli.topics.member.tables.table import ResultTable, Row, TableColumn

_MOVEMENTS = {name for name, query in QUERIES.items() if query.is_movement}
_KEYWORD_CELLS = ("type", "wall", "part", "quantity", "state")


def print_report(terminal: Terminal, report: Report, options: Options) -> None:
    terminal.paragraph(report.problem.title or report.problem.document.name, STRONG)
    for case in report.cases:
        if case.name is not None:
            terminal.line()
            own_title = case.solved.statement.own and case.solved.statement.own.title
            terminal.paragraph(
                tr("Case: {name}", name=case.name) + (f" — {own_title}" if own_title else ""),
                "bold underline",
            )
        _print_case(terminal, case, options)
    in_numbers = [case for case in report.cases if case.letters is None]
    if len(in_numbers) > 1:
        print_grid(terminal, _comparison(in_numbers, options))


def _print_case(terminal: Terminal, case: CaseReport, options: Options) -> None:
    solved = case.solved
    display = options.display(solved)
    if case.letters is not None:
        from torsioncli.reports.formula_results import print_in_letters

        print_in_letters(terminal, case, case.letters, display)
        return
    terminal.paragraph(indeterminacy(solved))
    if solved.design is not None:
        print_grid(terminal, bounds_grid(solved.design, display))
        terminal.line()
        terminal.paragraph(" ".join(conclusions(solved.design, display)))
    if solved.choice is not None:
        print_grid(terminal, choice_grid(solved.choice, display))
        terminal.line()
        terminal.paragraph(" ".join(choice_conclusions(solved.choice, display)))
    for table in result_tables(solved, display):
        print_grid(terminal, grid_of(table, display))
    energy = value_if_known(solved, "energy()")
    if energy is not None and energy.value:
        terminal.line()
        terminal.line(tr("Strain energy: {value}", value=display.show(energy.value, kinds.ENERGY)))
    if options.symbolic:
        from torsioncli.reports.closed_forms import print_closed_forms

        print_closed_forms(terminal, case, display)
    print_grid(terminal, _found_grid(case.found, display))
    if notes := notes_on(solved):
        terminal.line()
        for note in notes:
            terminal.paragraph(note, FAINT, hanging="  ")
    terminal.line()
    for text, style in closing(solved, display):
        terminal.paragraph(text, style, hanging="  ")


def grid_of(table: ResultTable, display: Display) -> Grid:
    rows = [row for row in table.rows if row.get("value", 0) is not None or row.get("allowed")]
    columns = [_column(entry, rows, display) for entry in table.entries]
    if table.key == "twists" and any(columns[-1].cells):  # books give it both ways
        other = unit("rad" if display.unit(kinds.ANGLE).label == "deg" else "deg")
        cells = [
            "" if row["twist"] is None else display.number(row["twist"] / other.factor)
            for row in rows
        ]
        columns.append(Column("φ", cells, other.label, is_number=True))
    idle = ("", "0") if table.hides_zeros else ("",)
    has_numbers = any(
        cell not in idle for column in columns if column.is_number for cell in column.cells
    )
    return Grid(tr(table.title), columns if has_numbers else [])


def _column(entry: TableColumn, rows: list[Row], display: Display) -> Column:
    heading, values = tr(entry.heading, symbol=entry.of), [row[entry.key] for row in rows]
    if entry.kind is not None:
        if entry.key in _MOVEMENTS and None in values and not any(values):
            values = [None] * len(values)  # only the supports are known, and they stay put
        cells = ["" if value is None else display.bare(value, entry.kind) for value in values]
        return Column(heading, cells, display.unit(entry.kind).label, is_number=True)
    if entry.key == "passes":
        marks = [pass_mark(row["passes"]) if _has_limit(row) else ("", "") for row in rows]
        return Column(heading, [text for text, _ in marks], styles=[style for _, style in marks])
    cells = [
        "" if value is None else _cell(entry.key, value, row, display)
        for value, row in zip(values, rows, strict=True)
    ]
    return Column(
        heading,
        cells,
        is_number=entry.key in ("share_used", "value", "allowed", "gap", "movement"),
        is_key=entry.is_key,
    )


def _has_limit(row: Row) -> bool:
    return any(row.get(key) is not None for key in ("tau_adm", "sigma_adm", "allowed"))


def _cell(key: str, value: Any, row: Row, display: Display) -> str:
    if key == "share_used":
        return percent(value, display)
    if isinstance(value, float):
        return display.show(value, *row["unit"])
    if key == "measure":
        return limited_query(value)
    return word(value) if key in _KEYWORD_CELLS else str(value)


def _found_grid(found: dict[str, Found], display: Display) -> Grid:
    values, remarks = [], []
    for quantity, peak in found.values():
        values.append(display.show(quantity.value, quantity.kind, quantity.unit))
        remark = []
        if quantity.kind is kinds.ANGLE and quantity.value and not values[-1].endswith("deg"):
            remark.append(f"= {display.number(math.degrees(quantity.value))} deg")
        if peak is not None and quantity.value:
            remark.append(tr("at {place}", place=peak_label(peak, display)))
        remarks.append(", ".join(remark))
    columns = [
        Column("", list(found), is_key=True),
        Column("", values, is_number=True),
        Column("", remarks),
    ]
    return Grid(tr("Results asked for"), columns)


def _comparison(cases: list[CaseReport], options: Options) -> Grid:
    designs = [name for case in cases for name in design_results(case.solved)]
    reactions = [query for case in cases for query in reaction_queries(case.solved)]
    labels = list(
        dict.fromkeys((*designs, *reactions, *(q for case in cases for q in _compared(case))))
    )
    table = []
    for case in cases:
        display, own = options.display(case.solved), set(_compared(case))
        quantities = [
            value_if_known(case.solved, label) if label in own else None for label in labels
        ]
        cells = ["" if q is None else display.show(q.value, q.kind, q.unit) for q in quantities]
        governing = case.solved.governing
        cells.append("" if governing is None else percent(governing.utilisation or 0.0, display))
        table.append(
            [*cells, pass_mark(case.solved.within_limits)[0] if case.solved.checks else ""]
        )
    typed = {expression for case in cases for expression in case.found}
    labels = [text if text in typed else like_the_file(text, cases[0].solved) for text in labels]
    labels += [tr("Share of the limit used"), tr("Verdict")]
    kept = [i for i in range(len(labels)) if any(cells[i] for cells in table)]
    columns = [
        Column(case.name or "", [cells[i] for i in kept], is_number=True)
        for case, cells in zip(cases, table, strict=True)
    ]
    return Grid(
        tr("The cases side by side"), [Column("", [labels[i] for i in kept], is_key=True), *columns]
    )


def _compared(case: CaseReport) -> list[str]:
    return [*main_results(case.solved, Listed.RESULTS), "energy()", *case.found]
