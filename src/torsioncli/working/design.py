"""A design, run forward: each limit gives a bound on the unknown, and one of them governs."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress

from torsioncli.design.conditions import split_sides
from torsioncli.design.wording import assignments, conclusions
from torsioncli.formulas.expression import (
    Amount,
    Expr,
    Function,
    Named,
    Symbol,
    in_symbols,
    leaves,
    named,
    value_of,
)
from torsioncli.formulas.notation import TEXT
from torsioncli.formulas.powers import Form, NotInPowers, constant
from torsioncli.messages import InputError, listed, tr
from torsioncli.quantities import kinds
from torsioncli.results.checks import Check, Limit, StressCheck, limit_label
from torsioncli.results.design_result import Design
from torsioncli.results.solved_case import SolvedCase
from torsioncli.working import forward
from torsioncli.working.graph import Step
from torsioncli.working.in_unknown import InUnknown, same
from torsioncli.working.items import Inequality, Relation
from torsioncli.working.limits import allowed_for, worst_checks
from torsioncli.working.page import Page
from torsioncli.working.symbols import given_symbol, joined
from torsioncli.working.writer import Writer

_NEARBY = (0.996, 0.992)  # of the value found: near enough that the same sections are critical

Rework = Callable[[Page], Writer]  # writes all that comes before the design, on another page


def write_design(writer: Writer, design: Design, rework: Rework) -> None:
    """Write the design between what does not depend on the unknown and the check of its value."""
    page, keys = writer.page, writer.page.solved.statement.keys.design
    others = _nearby_writers(page, design, rework)
    conditions = list(keys.until or ()) if keys and design.governing is None else []
    checks = {} if conditions else {limit: _worst_check(page, limit) for limit in design.bounds}
    for each_writer in (writer, *others) if conditions else ():
        each_writer.page.step(tr("The condition"))
    if not page.solved.model.is_elastic:  # past yield, no elastic formula holds
        checks = {
            limit: None if isinstance(check, StressCheck) else check
            for limit, check in checks.items()
        }
    texts = [side for text in conditions for side in split_sides(text)]
    texts += [
        check.measure for check in checks.values() if check and not isinstance(check, StressCheck)
    ]
    sides = {
        text: [each_writer.worked_tree(text) for each_writer in (writer, *others)] for text in texts
    }
    # What each check limits, on this page and on the others. A step's twins there are known.
    measured: dict[Limit, list[Expr]] = {}
    worked_limits: dict[Limit, Expr] = {}  # those that may vary with the unknown too
    for limit, check in checks.items():
        if check and not isinstance(check, StressCheck):
            measured[limit] = sides[check.measure]
        elif isinstance(check, StressCheck) and (stress := writer.checked_stress(check)):
            measured[limit] = [stress]
            if allowed := writer.worked_limit(check):
                worked_limits[limit] = allowed

    pages = [other.page for other in others]
    values = [each_page.solved.givens[design.variable].value for each_page in (page, *pages)]
    unknown = given_symbol(design.variable) if others and len(design.found) == 1 else None
    forms = InUnknown(page, pages, unknown, design.quantity.kind, values)
    needed: set[Step] = set()
    for expr, *_ in (*sides.values(), *measured.values()):
        forms.collect_sources(expr, needed)
    for expr in worked_limits.values():
        forms.collect_sources(expr, needed)
    after = []
    if others:
        layout = forward.DesignLayout(forms, pages, needed, list(design.found))
        page.items[:], after = layout.before, layout.after
    page.step(tr("Design"))
    for step in list(page.graph.steps) if others else ():
        if (
            step in needed
            and step not in layout.shown
            and forms.varies(step)
            and forms.of_step(step)
        ):
            page.items += forward.in_letter(forms, step)
    bound: Named | None
    if conditions:
        bound = _write_conditions(
            forms, design, [[sides[s] for s in split_sides(c)] for c in conditions]
        )
    else:
        bound = _write_bounds(writer, forms, design, checks, measured, worked_limits)
    _note_result(page, design, bound)
    page.say(writer.plain(" ".join(conclusions(design, page.display)[:-1])), strong=True)
    found = writer.plain(assignments(design, page.display))
    page.step(tr("Check") if page.exact else tr("Check with {values}", values=found))
    page.items += after


def _nearby_writers(page: Page, design: Design, rework: Rework) -> list[Writer]:
    """Redo the working at two other values of the unknowns, or at none if they fail to solve."""
    solved = page.solved
    try:
        cases = [
            {
                name: found._replace(value=float(solved.givens[name].value) * factor**turn)
                for turn, (name, found) in enumerate(design.found.items(), 1)
            }
            for factor in _NEARBY
        ]
        pages = [
            type(page)(SolvedCase(solved.statement, {**solved.changes, **changes}), page.display)
            for changes in cases
        ]
        return list(map(rework, pages)) if solved.givens[design.variable].value else []
    except (InputError, ArithmeticError):
        return []


def _worst_check(page: Page, limit: Limit) -> Check | None:
    checks = [check for check in worst_checks(page) if check.limit == limit and check.actual]
    return max(checks, key=lambda check: check.utilisation or 0.0, default=None)


def _form(forms: InUnknown, versions: Sequence[Expr]) -> Form | None:
    first, *twins = versions
    if twins or not isinstance(first, Named):
        return forms.of(first, twins)
    step = forms.page.step_of(first)
    return forms.of_step(step) if step else None


def _solved_formula(form: Form | None, target: Form | None, value: float) -> Expr | None:
    """Return the formula for the unknown, if there is one and it gives the value found."""
    with suppress(NotInPowers, ArithmeticError):
        if form and target and same(value_of(formula := form.solved(target)), value):
            return formula
    return None


def _work(
    page: Page, design: Design, symbol: Expr, formula: Expr | None, value: float, remark: str = ""
) -> Named:
    quantity = design.quantity
    unit = page.display.unit_for(quantity.kind, quantity.unit)
    if page.exact and formula is not None:
        value = value_of(formula)
    # With no letter in it, the formula would only repeat its substitution in fewer digits.
    has_letters = formula and any(isinstance(leaf, Symbol) for leaf in leaves(in_symbols(formula)))
    return page.work(
        symbol,
        formula,
        quantity.kind,
        value,
        unit=unit,
        remark=remark,
        general=None if has_letters else symbol,
        again=True,
        in_givens=True,
    )


def _write_conditions(
    forms: InUnknown, design: Design, conditions: list[list[list[Expr]]]
) -> Named:
    page, formula = forms.page, None
    page.say(tr("What must hold:"))
    for pair in conditions:
        if design.in_magnitude:
            pair = [[abs(expr) for expr in side] for side in pair]
        left, right = (forms.of(first, twins) if twins else None for first, *twins in pair)
        page.state(*(side[0] for side in pair))
        if left and right:
            page.items.append(Relation([forms.written(left), forms.written(right)]))
        formula = _solved_formula(left, right, design.bound)
    if formula is None:
        page.say(tr("That is solved numerically for {names}.", names=listed(design.found)))
    if len(design.found) == 1:
        return _work(page, design, given_symbol(design.variable), formula, design.bound)
    found = []
    for name, quantity in design.found.items():
        unit = page.display.unit_for(quantity.kind, quantity.unit)
        found.append(page.work(given_symbol(name), None, quantity.kind, quantity.value, unit=unit))
        if page.latest:
            page.graph.answers(name, page.latest)
    return found[0]


def _write_both_sides(forms: InUnknown, actual: Expr, allowed: Expr, bound: float) -> Expr | None:
    """Write a check whose limit is a step too, and return the formula for the bound."""
    left, right = _form(forms, [actual]), _form(forms, [allowed])
    formula = _solved_formula(left, right, bound)
    if left and right and formula is not None:
        first = Named(in_symbols(actual), forms.written(left))
        second = Named(in_symbols(allowed), forms.written(right))
        forms.page.items.append(Inequality(first, "≤", second, ""))
    return formula


def _write_bounds(
    writer: Writer,
    forms: InUnknown,
    design: Design,
    checks: dict[Limit, Check | None],
    measured: dict[Limit, list[Expr]],
    worked_limits: dict[Limit, Expr],
) -> Named | None:
    page, variable = writer.page, given_symbol(design.variable)
    is_least, found = design.goal == "minimize", {}
    reached = [(limit, bound) for limit, bound in design.bounds.items() if bound is not None]
    reached.sort(key=lambda pair: pair[0].segment is None)
    for number, (limit, bound) in enumerate(page.some(reached), 1):
        page.part(writer.plain(limit_label(limit)))
        formula, check = None, checks[limit]
        if limit in worked_limits:
            formula = _write_both_sides(forms, measured[limit][0], worked_limits[limit], bound)
        elif check and limit in measured:
            unit = page.display.unit_for(check.kind, check.unit)
            allowed = named(allowed_for(check, measured[limit][0]), check.allowed, check.kind, unit)
            form, label = _form(forms, measured[limit]), in_symbols(measured[limit][0])
            label = abs(label) if value_of(measured[limit][0]) < 0 else label
            form = form and form.magnitude(float(forms.values[0]))
            # An angle goes into a formula in radians, whatever it was typed in.
            is_angle = check.kind in (kinds.ANGLE, kinds.TWIST_RATE)
            target = named(allowed.symbol, check.allowed, check.kind) if is_angle else allowed
            formula = _solved_formula(form, constant(target), bound)
            if form and formula is not None:
                exact = page.exact and page.exact.form(check.allowed)
                limit_is = Named(allowed.symbol, exact) if exact else allowed
                result, relation = Named(label, forms.written(form)), "≥" if check.is_least else "≤"
                page.items.append(Inequality(result, relation, limit_is, ""))
        if formula is None:
            page.say(
                tr(
                    "The value of {name} that just reaches this limit is found numerically:",
                    name=design.variable,
                )
            )
        index = joined(
            tr("min") if is_least else tr("max"), str(number) if len(reached) > 1 else ""
        )
        symbol = Symbol(design.variable, index)
        if isinstance(variable, Symbol):
            symbol = Symbol(variable.letters, joined(variable.index, index))
        size = TEXT.write(variable) if bound > 0 else None
        remark = f"({size} {'≥' if is_least else '≤'} {TEXT.write(symbol)})" if size else ""
        found[limit] = _work(page, design, symbol, formula, bound, remark)
    tightest_first = sorted(
        found.items(), key=lambda pair: abs(value_of(pair[1])), reverse=is_least
    )
    for limit, result in tightest_first:
        step = page.step_of(result)
        if step and limit.segment:
            for words in (limit.segment, limit.material, f"{limit.segment}, {limit.material}"):
                page.graph.answers(f"bound({words})", step)
    return found.get(design.governing) if design.governing else None


def _note_result(page: Page, design: Design, bound: Named | None) -> None:
    """Add the steps that answer `bound()` and the variable itself."""
    graph, quantity = page.graph, design.quantity
    formula: Expr | None = bound
    if bound and (step := page.step_of(bound)):
        graph.answers("bound()", step)
    if bound and design.step is not None:
        size = Amount(design.step, quantity.kind)
        rounding = "ceil" if quantity.value > design.bound else "floor"
        formula = size * Function(rounding, bound / size)
    if formula is not None and not math.isclose(value_of(formula), quantity.value):
        formula = None
    symbol = given_symbol(design.variable)
    graph.add(Step(symbol, design.variable, formula, quantity.kind, quantity.value, quantity.unit))
