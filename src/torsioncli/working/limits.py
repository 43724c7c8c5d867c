"""Each result against its limit."""

from torsioncli.formulas.expression import Expr, Symbol, Words, in_symbols
from torsioncli.messages import tr
from torsioncli.results.checks import Check, Limit, StressCheck
from torsioncli.working.items import Comparison
from torsioncli.working.page import Page

_SAME = 1e-9  # of two values this close, the first is the worst
_INDICES = {"sigma_adm_tension": "adm,t", "sigma_adm_compression": "adm,c"}


def worst_checks(page: Page) -> list[Check]:
    """Return, for each limit and measure, the check that comes nearest to the limit."""
    worst: dict[tuple[Limit, str], Check] = {}
    for check in page.solved.checks:
        if check.actual is not None and page.knows(check.actual):
            key = check.limit, check.measure
            if key not in worst or check.actual > (worst[key].actual or 0.0) * (1 + _SAME):
                worst[key] = check
    return list(worst.values())


def allowed_symbol(check: Check) -> Expr:
    if not isinstance(check, StressCheck):
        return Words(tr("limit"))
    if check.limit.key == "bearing_adm":
        return Symbol("σ", "b,adm")
    index = "Y" if check.is_of_yield else _INDICES.get(check.limit.key, "adm")
    return Symbol("τ" if check.limit.key.startswith("tau") else "σ", index)


def allowed_for(check: Check, measured: Expr) -> Expr:
    """Return the symbol of a limit, which follows that of what it limits."""
    symbol = in_symbols(measured)
    if not isinstance(check, StressCheck) and isinstance(symbol, Symbol):
        return Symbol(symbol.letters, tr("min") if check.is_least else "adm")
    return allowed_symbol(check)


def write_comparison(page: Page, check: Check, symbol: Expr) -> None:
    allowed = allowed_symbol(check) if isinstance(check, StressCheck) else None
    page.items.append(Comparison(symbol, allowed, check))
