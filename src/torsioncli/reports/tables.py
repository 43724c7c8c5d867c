"""A solved problem as tables in the terminal."""

import math

from torsioncli.cases.report import CaseReport, Report
from torsioncli.design.wording import bounds_grid, choice_conclusions, choice_grid, conclusions
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.reports.topic_tables import tables_of
from torsioncli.results.answer import Found
from torsioncli.results.headlines import design_results, main_results, value_if_known
from torsioncli.results.options import Options
from torsioncli.results.query import Listed
from torsioncli.results.query_words import like_the_file
from torsioncli.results.remarks import notes_on, remarks_on
from torsioncli.results.verdict import closing, pass_mark, percent
from torsioncli.terminal.console import FAINT, STRONG, Terminal
from torsioncli.terminal.grid import Column, Grid, print_grid


def print_report(terminal: Terminal, report: Report, options: Options) -> None:
    terminal.paragraph(report.problem.title or report.problem.document.name, STRONG)
    for case in report.cases:
        if case.name is not None:
            terminal.line()
            case_title = case.solved.statement.case_keys and case.solved.statement.case_keys.title
            terminal.paragraph(
                tr("Case: {name}", name=case.name) + (f" — {case_title}" if case_title else ""),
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
    remarks, tables = remarks_on(solved), tables_of(solved, display)
    for sentence in remarks.opening():
        terminal.paragraph(sentence)
    if solved.design is not None:
        print_grid(terminal, bounds_grid(solved.design, display))
        terminal.line()
        terminal.paragraph(" ".join(conclusions(solved.design, display)))
    if solved.choice is not None:
        print_grid(terminal, choice_grid(solved.choice, display))
        terminal.line()
        terminal.paragraph(" ".join(choice_conclusions(solved.choice, display)))
    for table in tables.tables():
        print_grid(terminal, tables.grid(table))
    for _, sentence, total in tables.totals():
        if total and total.value:
            terminal.line()
            terminal.line(tr(sentence, value=display.show(total.value, total.kind)))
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


def _found_grid(found: dict[str, Found], display: Display) -> Grid:
    values, remarks = [], []
    for quantity, where in found.values():
        values.append(display.show(quantity.value, quantity.kind, quantity.unit))
        remark = []
        if quantity.kind is kinds.ANGLE and quantity.value and not values[-1].endswith("deg"):
            remark.append(f"= {display.number(math.degrees(quantity.value))} deg")
        if where is not None and quantity.value:
            remark.append(tr("at {place}", place=where.label(display)))
        remarks.append(", ".join(remark))
    columns = [
        Column("", list(found), is_key=True),
        Column("", values, is_number=True),
        Column("", remarks),
    ]
    return Grid(tr("Results asked for"), columns)


def _comparison(cases: list[CaseReport], options: Options) -> Grid:
    designs = [name for case in cases for name in design_results(case.solved)]
    reactions = [
        query for case in cases for query in case.solved.queries.reactions(case.solved.model)
    ]
    labels = list(
        dict.fromkeys((*designs, *reactions, *(q for case in cases for q in _compared(case))))
    )
    table = []
    for case in cases:
        display, compared = options.display(case.solved), set(_compared(case))
        quantities = [
            value_if_known(case.solved, label) if label in compared else None for label in labels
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
    totals = (f"{total.query}()" for total in tables_of(case.solved, case.solved.display).totals())
    return [*main_results(case.solved, Listed.RESULTS), *totals, *case.found]
