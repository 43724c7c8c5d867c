"""Each stress or displacement against its limit."""

from torsioncli.formulas.expression import Expr, Symbol, Words, in_symbols, named, value_of
from torsioncli.mechanics.element import Element
from torsioncli.messages import tr
from torsioncli.results.checks import Check
from torsioncli.results.labels import symbol_of
from torsioncli.topics.member.results.checks import MEASURES, SectionCheck, of_sections
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.stresses import critical_sections
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.limits import worst_checks, write_comparison
from torsioncli.working.load_factor import factored
from torsioncli.working.page import MOST_WORKED
from torsioncli.working.symbols import joined


def buckling_sides(page: Page, check: Check) -> tuple[Expr, Expr] | None:
    """Work out the compression and the resistance, if the check is one of buckling."""
    if check.limit.key != "buckling":
        return None
    from torsioncli.topics.member.buckling.working import checked_load, checked_resistance

    return checked_load(page, check), checked_resistance(page, check)


def limited(page: Page, check: Check) -> Expr:
    """Work out what a check limits, and return its symbol."""
    if not isinstance(check, SectionCheck) or check.peak is None:
        step = page.graph.answering(check.measure)
        if step and check.load_factor is not None:
            return in_symbols(factored(page, check, named(step.symbol, step.value, check.kind)))
        return abs(step.symbol if step else Words(check.measure))
    has_yielded = page.solved.factored.model.solution.elastic or page.solution.elastic
    if has_yielded:  # no elastic formula may be written for it
        symbol = Symbol(symbol_of(check.measure), page.names.element(_as_given(page, check)))
        if check.measure == "tau_max":
            symbol = Symbol("τ", joined("max", symbol.index, Spot(*check.peak[1:]).layer_name))
        if check.load_factor is not None:
            symbol = Symbol(symbol.letters, joined(symbol.index, "d"))
        return page.work(symbol, None, check.kind, check.actual).symbol
    stress = checked_stress(page, check)
    return abs(in_symbols(stress)) if value_of(stress) < 0 else in_symbols(stress)


def _as_given(page: Page, check: SectionCheck) -> Element:
    """Return the stretch that a check is of, under the loads as given."""
    if check.load_factor is None:
        return check.element
    return next(filter(check.is_in, page.elements_and_rods))


def checked_stress(page: Page, check: SectionCheck) -> Expr:
    """Work out the stress under the loads as given, and from it that under any factored ones."""
    assert check.peak is not None
    element, (_, _, s, layer) = _as_given(page, check), check.peak
    if check.load_factor is not None and not MEASURES[check.measure].value(element, s, layer):
        return factored(page, check, named(Symbol("σ"), 0.0, check.kind))
    return factored(
        page, check, critical_sections.measure(page, Spot(element, s, layer), check.measure)
    )


def write_stress_limits(page: Page) -> None:
    checks = [check for check in of_sections(worst_checks(page)) if check.actual]
    if len(checks) > MOST_WORKED:
        checks = sorted(checks, key=lambda check: -(check.utilisation or 0.0))[: MOST_WORKED // 4]
    if page.solved.load_factor is not None:
        page.part(tr("Under the factored loads"))
    symbols = [limited(page, check) for check in checks]
    page.part(tr("Against the allowable stresses"))
    for check, symbol in zip(checks, symbols, strict=True):
        write_comparison(page, check, symbol)
