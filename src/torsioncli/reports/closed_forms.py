"""The closed forms of a case, for `--symbolic`."""

from typing import NamedTuple

from torsioncli.cases.report import CaseReport
from torsioncli.messages import listed, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.reports.topic_tables import tables_of
from torsioncli.results.headlines import value_if_known
from torsioncli.results.query_words import like_the_file
from torsioncli.symbolic import ClosedForm, ClosedForms
from torsioncli.symbolic.tidy import readable
from torsioncli.terminal.console import NOTE, Terminal
from torsioncli.terminal.grid import Column, Grid, print_grid


class ExactResult(NamedTuple):
    expression: str
    quantity: Quantity
    form: ClosedForm


def exact_results(case: CaseReport, forms: ClosedForms, *, named: bool) -> list[ExactResult]:
    """List the closed forms of the main results, and then of those that were asked for."""
    # What was asked for goes first, in case the effort allowed runs out.
    asked = {expression: forms.ask(expression, named=named) for expression in case.found}
    results = []
    for expression in dict.fromkeys((*main_queries(case, forms), *case.found)):
        quantity = value_if_known(case.solved, expression)
        if quantity is not None:
            form = asked.get(expression) or forms.ask(expression, named=named)
            results.append(ExactResult(expression, quantity, form))
    return results


def main_queries(case: CaseReport, forms: ClosedForms) -> list[str]:
    solved = case.solved
    tables = tables_of(solved, solved.display)
    listed = tables.closed_form_queries(forms, in_letters=case.letters is not None)
    return [*(solved.design.found if solved.design else ()), *listed]


def assumption_note(forms: ClosedForms) -> str | None:
    equations = listed(map(readable, forms.assumptions))
    return (
        tr("The closed forms take {equations}, as the given values do.", equations=equations)
        if equations
        else None
    )


def print_closed_forms(terminal: Terminal, case: CaseReport, display: Display) -> None:
    forms = ClosedForms(case.solved)
    names = [
        ExactResult(name, Quantity.of(measure(case.solved), kinds.INERTIA), forms.measure(measure))
        for name, measure in forms.names.items()
    ]
    results = exact_results(case, forms, named=True)
    print_grid(terminal, _grid(case, names + results, display))
    if note := assumption_note(forms):
        terminal.paragraph(note, NOTE)
    if tables_of(case.solved, display).names_points_of_forms:
        for note in _point_notes(case, results, display):
            terminal.paragraph(note, NOTE)


def _point_notes(case: CaseReport, results: list[ExactResult], display: Display) -> list[str]:
    """Say at which point each form is read, since other values may make another the worst."""
    read_at: dict[str, list[str]] = {}
    for expression, _, form in results:
        where = case.solved.locate(expression, by_last_query=True).where
        if form.text and where is not None:
            read_at.setdefault(where.label(display), []).append(_label(case, expression))
    return [
        tr(
            "Read at {place}, as with the given values: {results}.",
            place=place,
            results=listed(labels),
        )
        for place, labels in read_at.items()
    ]


def _label(case: CaseReport, expression: str) -> str:
    return expression if expression in case.found else like_the_file(expression, case.solved)


def _grid(case: CaseReport, results: list[ExactResult], display: Display) -> Grid:
    texts = [readable(form.text) if form.text else form.note for _, _, form in results]
    labels = [_label(case, expression) for expression, _, _ in results]
    values = [display.show(q.value, q.kind, q.unit) for _, q, _ in results]
    return Grid(
        tr("Closed forms (numbers in them are in SI units)"),
        [
            Column(tr("Result"), labels, is_key=True),
            Column(tr("Exact"), texts),
            Column(tr("Value"), values, is_number=True),
        ],
    )
