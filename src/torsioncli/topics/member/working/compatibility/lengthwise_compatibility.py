"""Compatibility in a lengthwise action: one equation written out, or else the force method."""

from torsioncli.formulas.expression import (
    ONE,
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
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.structure import Support
from torsioncli.messages import listed, tr
from torsioncli.numerics.polynomials import product
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.member.working import laws, terms
from torsioncli.topics.member.working.actions import LENGTHWISE_WORDING, LETTERS, WORDING
from torsioncli.topics.member.working.compatibility.common_rigidity import CommonRigidity
from torsioncli.topics.member.working.compatibility.lengthwise_loop import Loop
from torsioncli.topics.member.working.compatibility.lengthwise_released import (
    Row,
    common_factor,
    released,
    times,
)
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.working.force_method import (
    MOST_REDUNDANTS,
    ForceMethod,
    Redundant,
    VirtualWork,
    product_of,
    write_many,
)
from torsioncli.working.items import Cell


def single_loop(statics: LengthwiseStatics) -> Loop | None:
    """Return the loop of the only redundant, unless its terms are too many to write out."""
    rows = released(statics) if len(statics.redundants) == 1 else []
    return Loop(statics, rows) if rows and rows[0].from_loads is not None else None


def write_compatibility(statics: LengthwiseStatics) -> None:
    redundants = [branch.force for branch in statics.redundants]
    if len(redundants) > MOST_REDUNDANTS:
        write_many(statics.page, redundants, len(redundants))
    else:
        (single_loop(statics) or _ReleasedShaft(statics)).write()


class _ReleasedShaft(ForceMethod):
    """A shaft or a bar by the force method: δᵢⱼ = Σ Tⱼ·tᵢ·L/GJ, or Σ Nⱼ·nᵢ·L/EA."""

    page: Page
    common: CommonRigidity

    def __init__(self, statics: LengthwiseStatics) -> None:
        kind = statics.freedom.movement_kind
        super().__init__(statics.page, [Redundant(b.force, kind) for b in statics.redundants])
        self.statics, self.action, self.freedom = statics, statics.action, statics.freedom
        self.rows = released(statics)
        self.elastic = [row for row in self.rows if row.is_elastic]
        self.common = common_factor(statics, self.rows)

    def write_released(self) -> None:
        states = (0, *self.unit_states)
        self.page.say(tr(WORDING[self.action].released))
        self.page.table(
            [tr("Segment"), *map(self._symbol, states)],
            ([self._label(row), *(self._cell(row, i) for i in states)] for row in self.elastic),
        )

    def imposed(self, state: int) -> Expr:
        return added(times(row.units[state - 1], row.imposed - row.free_gain) for row in self.rows)

    def write_imposed(self, symbol: Expr, formula: Expr, kind: Kind) -> Named:
        """Write Δᵢ only if it has a value."""
        return self.page.work(symbol, formula, kind)

    def condition(self, *, is_imposed: bool) -> str:
        wording = LENGTHWISE_WORDING[self.action]
        parts = [branch.part for branch in self.statics.redundants]
        supports = [part for part in parts if isinstance(part, Support)]
        held = [support.point for support in supports if not terms.spring(self.freedom, support)]
        if is_imposed:
            return tr(wording.match_imposed)
        if len(held) == len(parts):
            return tr(wording.held, points=listed(held))
        return tr(wording.together)

    def virtual_work(self, unit: int, strained: int, kind: Kind) -> VirtualWork:
        page, common = self.page, self.common
        parts, values, varies, has_springs = [], [], False, False
        for row in self.elastic:
            both = product(row.polynomial(unit), row.polynomial(strained))
            if all(map(page.vanishes, both)):
                continue
            force, element = self._force(row, strained), row.branch.part
            if not strained and row.from_loads is not None:
                force = Named(force.symbol, row.from_loads)
            body = product_of(self._force(row, unit), force, is_same=unit == strained)
            has_springs = has_springs or row.is_spring
            if row.stiffness:
                parts.append(body / row.stiffness)
                values.append(both[0] / value_of(row.stiffness))
                continue
            assert isinstance(element, Element)
            piece = element.piece
            value = piece.integrate(both, self.action.rigidity, piece.length) * common.value
            values.append(value / piece.length if common.per_length else value)
            varies = varies or piece.tapered or len(both) > 1
            if piece.tapered or (not strained and laws.is_fitted(page, self.action, element)):
                parts.append(Amount(values[-1], kind))
            elif len(both) > 1:
                parts.append(laws.integral(body, common.rest(element), element))
            else:
                length = ONE if common.per_length else terms.length(page, element)
                parts.append(body * length / common.rest(element))
        body = product_of(self._symbol(unit), self._symbol(strained), is_same=unit == strained)
        length, rest = ONE if common.per_length else terms.L, common.general_rest
        general: Expr = Summation(Integral(body / rest) if varies else body * length / rest)
        if has_springs:
            general += Summation(body / Symbol("k"))
        return VirtualWork(added(parts), total(*values), general)

    def _symbol(self, state: int) -> Symbol:
        letter = LETTERS[self.freedom].force
        return Symbol(letter.lower() if state else letter, str(state))

    def _label(self, row: Row) -> str:
        part = row.branch.part
        if isinstance(part, Element):
            return self.page.names.element(part)
        assert isinstance(part, Support)
        return tr("spring at {point}", point=part.point)

    def _force(self, row: Row, state: int) -> Named:
        polynomial, part, kind = row.polynomial(state), row.branch.part, self.freedom.force_kind
        if isinstance(part, Element) and len(polynomial) > 1:
            return laws.law(self.page, self._symbol(state), polynomial, part, kind)
        return named(self._symbol(state), polynomial[0], kinds.NUMBER if state else kind)

    def _cell(self, row: Row, state: int) -> Cell:
        part = row.branch.part
        if not state and isinstance(part, Element) and laws.is_fitted(self.page, self.action, part):
            return in_symbols(row.from_loads) if row.from_loads else ""
        return self.page.shown(self._force(row, state))
