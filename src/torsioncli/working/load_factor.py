"""The step from a stress under the loads as given to that under the factored ones."""

import math

from torsioncli.formulas.expression import Expr, Symbol, in_symbols, named, value_of
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.results.checks import Check
from torsioncli.working.page import Page
from torsioncli.working.symbols import joined


def load_factor(value: float) -> Expr:
    return named(Symbol("γ", "f"), value, kinds.NUMBER)


def factored(page: Page, check: Check, stress: Expr) -> Expr:
    """Return a stress as its check takes it, with a step if that is under factored loads."""
    if check.load_factor is None or check.actual is None:
        return stress
    symbol = in_symbols(stress)
    if isinstance(symbol, Symbol):
        symbol = Symbol(symbol.letters, joined(symbol.index, "d"), symbol.argument)
    else:
        symbol = Symbol("σ", "d")
    formula = load_factor(check.load_factor) * (abs(stress) if value_of(stress) < 0 else stress)
    if math.isclose(value_of(formula), check.actual):
        return page.work(symbol, formula, check.kind, check.actual)
    remark = tr("solved again under the factored loads, to which it is not proportional")
    return page.work(symbol, None, check.kind, check.actual, remark=remark)
