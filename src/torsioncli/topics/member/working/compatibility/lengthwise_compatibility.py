"""Compatibility in a lengthwise action: one equation written out, or else the force method."""

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Amount,
    Expr,
    Integral,
    Named,
    Summation,
    Symbol,
    added,
    in_symbols,
    named,
    value_of,
)
from torsioncli.mechanics.actions import Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.structure import Support
from torsioncli.messages import listed, tr
from torsioncli.numerics.polynomials import product
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.topics.member.working import laws, terms
from torsioncli.topics.member.working.actions import LENGTHWISE_WORDING, LETTERS, WORDING
from torsioncli.topics.member.working.compatibility import force_method
from torsioncli.topics.member.working.compatibility.force_method import Common, delta
from torsioncli.topics.member.working.compatibility.lengthwise_loop import Loop, common_factor
from torsioncli.topics.member.working.compatibility.lengthwise_released import (
    Row,
    free_gain,
    imposed,
    is_elastic,
    released,
    spring,
    times,
)
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.working.items import Cell
from torsioncli.working.symbols import derived


def single_loop(statics: LengthwiseStatics) -> Loop | None:
    """None if there are several redundants, or too many terms to write out."""
    rows = released(statics) if len(statics.redundants) == 1 else []
    return Loop(statics, rows) if rows and rows[0].from_loads is not None else None


def write_compatibility(statics: LengthwiseStatics) -> None:
    page, redundants = statics.page, [branch.force for branch in statics.redundants]
    if len(redundants) > force_method.MOST_REDUNDANTS:
        force_method.write_many(page, redundants, len(redundants))
        return
    if loop := single_loop(statics):
        loop.write()
        return
    action, freedom, rows = statics.action, statics.freedom, released(statics)
    elastic = [row for row in rows if is_elastic(statics, row)]
    page.say(tr("Force method. These are released and taken as redundants:"))
    unknowns = force_method.name_redundants(page, redundants)
    columns = range(1, len(unknowns) + 1)
    page.say(tr(WORDING[action].released))
    page.table(
        [tr("Segment"), *(_symbol(freedom, column) for column in (0, *columns))],
        ([_label(page, row), *(_cell(statics, row, c) for c in (0, *columns))] for row in elastic),
    )
    shifts = [
        added(times(r.units[i - 1], imposed(statics, r) - free_gain(statics, r)) for r in rows)
        for i in columns
    ]
    gaps: list[Expr] = [
        ZERO if gap == ZERO else Symbol("Δ", str(i)) for i, gap in enumerate(shifts, 1)
    ]
    page.say(_condition(statics, has_gaps=any(gap != ZERO for gap in gaps)))
    force_method.state_equations(page, unknowns, gaps)

    common, per_length = common_factor(statics, rows)
    force_method.say_common(page, common)
    matrix = {
        (row, column): _coefficient(statics, elastic, row, column, common, per_length)
        for row in columns
        for column in (0, *columns[row - 1 :])
    }
    for index, gap in enumerate(shifts):
        if gap != ZERO:
            gaps[index] = page.work(gaps[index], gap, freedom.movement_kind)
    force_method.write_solution(page, redundants, matrix, gaps)


def _condition(statics: LengthwiseStatics, *, has_gaps: bool) -> str:
    wording, freedom = LENGTHWISE_WORDING[statics.action], statics.freedom
    parts = [branch.part for branch in statics.redundants]
    held = [
        part.point
        for part in parts
        if isinstance(part, Support) and part.restraint(freedom).stiffness is None
    ]
    if has_gaps:
        return tr(wording.match_imposed)
    if len(held) == len(parts):
        return tr(wording.held, points=listed(held))
    return tr(wording.together)


def _symbol(freedom: Freedom, column: int) -> Symbol:
    letter = LETTERS[freedom].force
    return Symbol(letter.lower() if column else letter, str(column))


def _label(page: Page, row: Row) -> str:
    part = row.branch.part
    if isinstance(part, Element):
        return page.names.element(part)
    assert isinstance(part, Support)
    return tr("spring at {point}", point=part.point)


def _force(statics: LengthwiseStatics, row: Row, column: int) -> Named:
    polynomial, part = row.polynomial(column), row.branch.part
    symbol, kind = _symbol(statics.freedom, column), statics.freedom.force_kind
    if isinstance(part, Element) and len(polynomial) > 1:
        return laws.law(statics.page, symbol, polynomial, part, kind)
    return named(symbol, polynomial[0], kinds.NUMBER if column else kind)


def _cell(statics: LengthwiseStatics, row: Row, column: int) -> Cell:
    at = row.branch.part
    if not column and isinstance(at, Element) and laws.is_fitted(statics.page, statics.action, at):
        return in_symbols(row.from_loads) if row.from_loads else ""
    return statics.page.shown(_force(statics, row, column))


def _coefficient(
    statics: LengthwiseStatics,
    rows: list[Row],
    first: int,
    second: int,
    common: Common,
    per_length: bool,
) -> Named:
    page, freedom = statics.page, statics.freedom
    kind = common.kind(force_method.flexibility(freedom, freedom if second else None))
    symbol = common.times(delta(first, second))
    if per_length:
        kind, symbol = derived(kind.dimension[0], kind.dimension[1] - 1), symbol / terms.L
    parts, values, varies, has_springs = [], [], False, False
    for row in rows:
        both = product(row.polynomial(first), row.polynomial(second))
        if all(map(page.vanishes, both)):
            continue
        a, b = _force(statics, row, first), _force(statics, row, second)
        if not second and row.from_loads is not None:
            b = Named(b.symbol, row.from_loads)
        body, at = a**2 if first == second else b * a, row.branch.part
        if not isinstance(at, Element):
            stiffness = spring(statics, row)
            assert stiffness is not None
            parts.append(body / stiffness)
            values.append(both[0] / value_of(stiffness))
            has_springs = True
            continue
        has_springs = has_springs or bool(at.segment.spring)
        value = at.piece.integrate(both, statics.action.rigidity, at.length) * common.value
        values.append(value / at.length if per_length else value)
        varies = varies or at.piece.tapered or len(both) > 1
        if at.piece.tapered or (not second and laws.is_fitted(page, statics.action, at)):
            parts.append(Amount(values[-1], kind))
        elif len(both) > 1:
            parts.append(laws.over(common.rest(at), laws.integral(body, at)))
        else:
            parts.append(body * (ONE if per_length else terms.length(page, at)) / common.rest(at))
    unit = _symbol(freedom, first)
    body = unit**2 if first == second else _symbol(freedom, second) * unit
    rest = force_method.left_of(common, statics.action)
    general: Expr = Summation(
        Integral(body / rest) if varies else body * (ONE if per_length else terms.L) / rest
    )
    if has_springs:
        general += Summation(body / Symbol("k"))
    return page.work(symbol, added(parts), kind, total(*values), general=general)
