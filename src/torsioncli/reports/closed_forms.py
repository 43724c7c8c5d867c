"""The closed forms of a case, for `--symbolic`."""

from collections.abc import Iterator
from typing import NamedTuple

from torsioncli.cases.report import CaseReport
from torsioncli.mechanics.actions import TORSION
from torsioncli.mechanics.element import Element
from torsioncli.messages import listed, tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.results.headlines import reaction_queries, value_if_known
from torsioncli.results.query_words import like_the_file
from torsioncli.symbolic import ClosedForm, ClosedForms
from torsioncli.symbolic.tidy import readable
from torsioncli.terminal.console import NOTE, Terminal
from torsioncli.terminal.grid import Column, Grid, print_grid
from torsioncli.topics.member.queries import listed_in
from torsioncli.topics.member.queries.entry import Listed, Query
from torsioncli.topics.member.results.fittings import fitting_results

_MOST_ELEMENTS = 30


class ExactResult(NamedTuple):
    expression: str
    quantity: Quantity
    form: ClosedForm


def exact_results(case: CaseReport, forms: ClosedForms, *, named: bool) -> list[ExactResult]:
    """Reactions, internal forces, stresses, displacements and energy; then what was asked for."""
    # What was asked for goes first, in case the effort allowed runs out.
    asked = {expression: forms.ask(expression, named=named) for expression in case.found}
    results = []
    for expression in dict.fromkeys((*main_queries(case, forms), *case.found)):
        quantity = value_if_known(case.solved, expression)
        if quantity is not None:
            form = asked.get(expression) or forms.ask(expression, named=named)
            results.append(ExactResult(expression, quantity, form))
    return results


def main_queries(case: CaseReport, forms: ClosedForms) -> Iterator[str]:
    solved = case.solved
    if solved.design is not None:
        yield from solved.design.found
    yield from reaction_queries(solved)
    elements = forms.recorded.solution.elements[:_MOST_ELEMENTS] if forms.recorded else []
    starts = [_place(at, 0.0, forms, case) for at in elements]
    places = dict.fromkeys(
        p
        for start, at in zip(starts, elements, strict=True)
        for p in (start, _place(at, at.length, forms, case))
        if p
    )
    for query in listed_in(Listed.CLOSED_FORMS, solved.structure.actions):
        if query.action is None or not query.action.is_rod:
            yield f"{query.name}()"
        elif query.place == "point":
            yield from (f"{query.name}({place})" for place in places)
        else:
            for at, start in zip(elements, starts, strict=True):
                yield from _in_element(query, at, start)
    if solved.structure.is_bent and not solved.structure.has(TORSION):
        yield "tau_shear()"
    for rod in solved.solution.support_rods:
        yield from (f"{name}({rod.segment.name})" for name in ("axial_force", "sigma_axial"))
    yield from fitting_results(solved.solution)
    yield "energy()"


def _in_element(query: Query, at: Element, start: str | None) -> Iterator[str]:
    """For the whole section, unless it is a stress; then for each of several materials."""
    where = at.segment.name if at.start.point and at.end.point else start and f"{start}, right"
    layers = at.section().layers
    if where and (len(layers) == 1 or query.kind is not kinds.STRESS):
        yield f"{query.name}({where})"
    if where and len(layers) > 1:
        yield from (f"{query.name}({where}, {layer.material.name})" for layer in layers)


def _place(element: Element, s: float, forms: ClosedForms, case: CaseReport) -> str | None:
    """A station as a user would type it: B, l/3, or C + 0.5 m."""
    place = element.place(s)
    if place.point is not None:
        return place.point
    on_first = place.member == 0
    offset = place.x if on_first else element.piece.offset + s
    form = forms.draft(offset).expression
    is_hidden = case.letters is not None and (form is None or bool(form.free_symbols))
    text = None if is_hidden else f"{float(offset):.15g} m"
    if form is not None and form.free_symbols:
        typed = str(form).replace("**", "^")
        found = value_if_known(forms.solved, typed)
        if (
            found is not None
            and found.dimension == kinds.LENGTH.dimension
            and maybe(found.value) is not None
        ):
            text = (
                typed
                if typed.partition(" ")[0] not in forms.solved.structure.points
                else f"({typed})"
            )
    return text if on_first or text is None else f"{element.segment.start} + {text}"


def assumption_note(forms: ClosedForms) -> str | None:
    equations = listed(map(readable, forms.assumptions))
    return (
        tr("The closed forms take {equations}, as the given values do.", equations=equations)
        if equations
        else None
    )


def print_closed_forms(terminal: Terminal, case: CaseReport, display: Display) -> None:
    forms = ClosedForms(case.solved)
    print_grid(terminal, _grid(case, forms, display))
    if note := assumption_note(forms):
        terminal.paragraph(note, NOTE)


def _grid(case: CaseReport, forms: ClosedForms, display: Display) -> Grid:
    names = [
        ExactResult(name, Quantity.of(measure(case.solved), kinds.INERTIA), forms.measure(measure))
        for name, measure in forms.names.items()
    ]
    results = names + exact_results(case, forms, named=True)
    texts = [readable(form.text) if form.text else form.note for _, _, form in results]
    labels = [
        text if text in case.found else like_the_file(text, case.solved) for text, _, _ in results
    ]
    values = [display.show(q.value, q.kind, q.unit) for _, q, _ in results]
    return Grid(
        tr("Closed forms (numbers in them are in SI units)"),
        [
            Column(tr("Result"), labels, is_key=True),
            Column(tr("Exact"), texts),
            Column(tr("Value"), values, is_number=True),
        ],
    )
