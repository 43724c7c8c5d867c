"""Each stress or displacement against its limit."""

from torsioncli.formulas.expression import Expr, Symbol, Words, in_symbols, value_of
from torsioncli.messages import tr
from torsioncli.topics.member.results.checks import Check, Limit
from torsioncli.topics.member.results.labels import symbol_of
from torsioncli.topics.member.working.names import joined
from torsioncli.topics.member.working.stresses import critical_sections
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.items import Comparison
from torsioncli.working.page import MOST_WORKED, Page

_SAME = 1e-9  # of two values this close, the first is the worst


def worst_checks(page: Page) -> list[Check]:
    """For each limit and measure, the element that comes nearest to it."""
    worst: dict[tuple[Limit, str], Check] = {}
    for check in page.solved.checks:
        if check.actual is not None and page.knows(check.actual):
            key = check.limit, check.measure
            if key not in worst or check.actual > (worst[key].actual or 0.0) * (1 + _SAME):
                worst[key] = check
    return list(worst.values())


def limited(page: Page, check: Check) -> Expr:
    """The symbol of what a check limits, once that has been worked out."""
    if check.element is None or check.peak is None:
        step = page.graph.answering(check.measure)
        return abs(step.symbol if step else Words(check.measure))
    if page.solution.elastic is not None:  # no elastic formula may be written for it
        symbol = Symbol(symbol_of(check.measure), page.names.element(check.element))
        if check.measure == "tau_max":
            symbol = Symbol("τ", joined("max", symbol.index, Spot(*check.peak[1:]).layer_name))
        return page.work(symbol, None, check.kind, check.actual).symbol
    stress = critical_sections.measure(page, Spot(*check.peak[1:]), check.measure)
    return abs(stress.symbol) if value_of(stress) < 0 else stress.symbol


def allowed_symbol(check: Check) -> Expr:
    if check.element is None:
        return Words(tr("limit"))
    return Symbol(
        "τ" if check.limit.key.startswith("tau") else "σ", "Y" if check.is_of_yield else "adm"
    )


def allowed_for(check: Check, measured: Expr) -> Expr:
    """The symbol of a limit, after that of what it limits."""
    symbol = in_symbols(measured)
    if check.element is None and isinstance(symbol, Symbol):
        return Symbol(symbol.letters, tr("min") if check.is_least else "adm")
    return allowed_symbol(check)


def write_stress_limits(page: Page) -> None:
    checks = [check for check in worst_checks(page) if check.element is not None and check.actual]
    if len(checks) > MOST_WORKED:
        checks = sorted(checks, key=lambda check: -(check.utilisation or 0.0))[: MOST_WORKED // 4]
    symbols = [limited(page, check) for check in checks]
    page.part(tr("Against the allowable stresses"))
    for check, symbol in zip(checks, symbols, strict=True):
        compare(page, check, symbol)


def compare(page: Page, check: Check, symbol: Expr) -> None:
    allowed = None if check.element is None else allowed_symbol(check)
    page.items.append(Comparison(symbol, allowed, check))
