"""The results that were asked for, and the verdict."""

import math
from fractions import Fraction

from torsioncli.cases.report import CaseReport
from torsioncli.formulas.expression import Datum, in_symbols
from torsioncli.messages import InputError, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.syntax import Call
from torsioncli.quantities.units import Unit, unit
from torsioncli.results.answer import Found
from torsioncli.results.checks import StressCheck
from torsioncli.results.headlines import main_results
from torsioncli.results.query import Listed
from torsioncli.results.remarks import notes_on
from torsioncli.results.solved_case import SolvedCase
from torsioncli.results.verdict import closing
from torsioncli.working.items import Cell
from torsioncli.working.limits import worst_checks, write_comparison
from torsioncli.working.load_factor import factored
from torsioncli.working.page import MOST_ROWS
from torsioncli.working.writer import Writer

_EXACT = 1e-12  # no number comes this near a short fraction by chance


def write_other_limits(writer: Writer) -> None:
    page = writer.page
    page.step(tr("Other limits"))
    for check in page.some([c for c in worst_checks(page) if not isinstance(c, StressCheck)]):
        if check.load_factor is None:
            writer.work(check.measure)
            write_comparison(page, check, abs(writer.label(check.measure)))
        else:
            stress = factored(page, check, writer.worked_tree(check.measure))
            write_comparison(page, check, in_symbols(stress))


def _asked(case: CaseReport) -> list[str]:
    """List what `find` and `answers` name or, with neither, the main results."""
    asked = list(dict.fromkeys((*case.found, *case.solved.statement.keys.answers)))
    return asked or main_results(case.solved, Listed.RESULTS)


def _fraction(value: float, shown_unit: Unit, display: Display) -> str:
    """Write a value as 8/3 or 25π, if that is exact and shorter than its rounded number."""
    size = abs(float(value)) / shown_unit.factor
    number = display.number(size)
    if math.isclose(size, float(number.replace(",", ".")), rel_tol=_EXACT):
        return ""
    for letter, factor in (("", 1.0), ("π", math.pi)):
        above, below = Fraction(size / factor).limit_denominator(99).as_integer_ratio()
        text = f"{above if above > 1 or not letter else ''}{letter}/{below}".removesuffix("/1")
        is_exact = math.isclose(size, factor * above / below, rel_tol=_EXACT)
        if is_exact and (letter or below > 1) and len(text) < len(number):
            label = shown_unit.label.replace("deg", "°") if shown_unit.atoms else ""
            return f"{'−' if value < 0 else ''}{text} {label}".rstrip()
    return ""


def _row(writer: Writer, solved: SolvedCase, expression: str, found: Found) -> list[Cell]:
    page, node = writer.page, solved.values.parse(expression)
    quantity, where = found.quantity, found.where if found.quantity.value else None
    caption = writer.caption(node) if isinstance(node, Call) else ""
    if quantity.kind.names:
        name = page.display.show(quantity.value, quantity.kind)
        return ["", caption, "", name, "", ""]
    shown_unit = page.display.unit_for(quantity.kind, quantity.unit)
    exact = page.exact and page.exact.asked(expression)
    in_degrees: Cell = ""
    if quantity.kind is kinds.ANGLE and quantity.value and shown_unit != unit("deg"):
        in_degrees = Datum(quantity.value, kinds.ANGLE, unit("deg"), digits=0)
    return [
        writer.label(expression),
        caption,
        exact or _fraction(quantity.value, shown_unit, page.display),
        Datum(quantity.value, quantity.kind, shown_unit, digits=0),
        in_degrees,
        tr("at {place}", place=where.label(page.display)) if where else "",
    ]


def write_results(writer: Writer, case: CaseReport) -> None:
    page, solved = writer.page, case.solved
    page.step(tr("Results"))
    rows: list[list[Cell]] = []
    for expression in _asked(case):
        try:
            found = solved.locate(expression)
        except InputError:
            continue
        if len(rows) < MOST_ROWS:
            writer.work(expression)
        rows.append(_row(writer, solved, expression, found))
    page.table([tr("Result"), "", tr("Exact"), tr("Value"), "", ""], rows, in_full=True)
    if page.exact and page.exact.has_gaps:
        page.say(tr("A result that has no short closed form is given as a number."))
    for note in notes_on(solved):
        page.say(note)
    if solved.checks:
        for text, _ in closing(solved, page.display):
            page.say(writer.plain(text), strong=True)
