"""Each stress or displacement against its limit."""

from torsioncli.formulas.expression import Expr, Symbol, Words, value_of
from torsioncli.messages import tr
from torsioncli.results.checks import Check
from torsioncli.results.labels import symbol_of
from torsioncli.topics.member.results.checks import SectionCheck, of_sections
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.stresses import critical_sections
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.limits import worst_checks, write_comparison
from torsioncli.working.page import MOST_WORKED
from torsioncli.working.symbols import joined


def limited(page: Page, check: Check) -> Expr:
    """The symbol of what a check limits, once that has been worked out."""
    if not isinstance(check, SectionCheck) or check.peak is None:
        step = page.graph.answering(check.measure)
        return abs(step.symbol if step else Words(check.measure))
    if page.solution.elastic is not None:  # no elastic formula may be written for it
        symbol = Symbol(symbol_of(check.measure), page.names.element(check.element))
        if check.measure == "tau_max":
            symbol = Symbol("τ", joined("max", symbol.index, Spot(*check.peak[1:]).layer_name))
        return page.work(symbol, None, check.kind, check.actual).symbol
    stress = critical_sections.measure(page, Spot(*check.peak[1:]), check.measure)
    return abs(stress.symbol) if value_of(stress) < 0 else stress.symbol


def write_stress_limits(page: Page) -> None:
    checks = [check for check in of_sections(worst_checks(page)) if check.actual]
    if len(checks) > MOST_WORKED:
        checks = sorted(checks, key=lambda check: -(check.utilisation or 0.0))[: MOST_WORKED // 4]
    symbols = [limited(page, check) for check in checks]
    page.part(tr("Against the allowable stresses"))
    for check, symbol in zip(checks, symbols, strict=True):
        write_comparison(page, check, symbol)
