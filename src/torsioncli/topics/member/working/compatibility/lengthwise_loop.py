"""One redundant in a lengthwise action: ΣTL/GJ = 0 or its like, written out in that unknown."""

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Expr,
    Integral,
    Summation,
    Symbol,
    added,
    in_symbols,
    named,
)
from torsioncli.mechanics.actions import AXIAL
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.structure import Support
from torsioncli.messages import tr
from torsioncli.topics.member.working import laws, terms
from torsioncli.topics.member.working.actions import LENGTHWISE_WORDING, LETTERS
from torsioncli.topics.member.working.compatibility.lengthwise_released import (
    Row,
    common_factor,
    times,
)
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.working.force_method import flexibility


class Loop:
    """The branches that the redundant goes through. Their movements must add up."""

    def __init__(self, statics: LengthwiseStatics, rows: list[Row]) -> None:
        self.statics, self.page, self.rows = statics, statics.page, rows
        self.unknown = statics.redundants[0].force
        self.common = common_factor(statics, rows)

    def _flexed(self, row: Row, force: Expr) -> Expr:
        """Return the movement across a branch, under a force that is the same all along."""
        part, action = row.branch.part, self.statics.action
        if not row.is_elastic:
            return ZERO
        if not isinstance(part, Element):
            return force / (row.stiffness or ONE)
        if not part.piece.tapered:
            span = ONE if self.common.per_length else terms.length(self.page, part)
            return force * span / self.common.rest(part)
        freedom = self.statics.freedom
        kind = self.common.kind(flexibility(freedom.movement_kind, freedom.force_kind))
        value = part.piece.integrate((1.0,), action.rigidity, part.length) * self.common.value
        return force * named(self._integral(ONE, part), value, kind)

    def _integral(self, body: Expr, element: Element) -> Expr:
        low, high = (
            terms.position(self.page, end, Symbol("x")) for end in (element.start, element.end)
        )
        return in_symbols(Integral(body / self.common.general_rest, low, high))

    def _gain(self, row: Row, more: Expr = ZERO) -> Expr:
        """Return the movement across a branch under the loads and `more` force."""
        assert row.from_loads is not None
        statics, part = self.statics, row.branch.part
        if len(row.loaded) == 1 or not isinstance(part, Element) or part.segment.is_rigid:
            return self._flexed(row, row.from_loads + more) + row.free_gain
        if laws.has_plain_integrals(self.page, statics.action, part):
            return (
                laws.integral(row.from_loads + more, self.common.rest(part), part) + row.free_gain
            )
        value = part.piece.integrate(row.loaded, statics.action.rigidity, part.length)
        kind = self.common.kind(statics.freedom.movement_kind)
        loaded = named(self._integral(row.from_loads, part), value * self.common.value, kind)
        return loaded + self._flexed(row, more) + row.free_gain

    def _imposed(self, rows: list[Row]) -> Expr:
        return added(times(row.units[0], row.imposed) for row in rows)

    def free_movement(self) -> Expr:
        """Return the movement along the redundant while the redundant is zero."""
        others = [row for row in self.rows if row.branch is not self.statics.redundants[0]]
        gains = added(times(row.units[0], self._gain(row)) for row in self.rows)
        return gains - self._imposed(others)

    def write(self) -> None:
        page, rows, unknown = self.page, self.rows, self.unknown
        allowed = self._imposed(rows)
        self._say_condition(allowed)
        self.common.say(page)
        gains = [(r.units[0], self._gain(r, times(r.units[0], unknown))) for r in rows]
        forward = added(times(unit, gain) for unit, gain in gains if unit > 0)
        backward = added(times(-unit, gain) for unit, gain in gains if unit < 0)
        page.state(*((backward, -allowed) if forward == ZERO else (forward, backward + allowed)))
        loaded = added(times(row.units[0], self._gain(row)) for row in rows)
        per_unit = added(times(row.units[0] ** 2, self._flexed(row, ONE)) for row in rows)
        page.derive(unknown, (-loaded if allowed == ZERO else allowed - loaded) / per_unit)

    def _say_condition(self, allowed: Expr) -> None:
        page, wording = self.page, LENGTHWISE_WORDING[self.statics.action]
        parts = [row.branch.part for row in self.rows]
        elements = [part for part in parts if isinstance(part, Element)]
        walls = [part.point for part in parts if isinstance(part, Support)]
        if len(elements) == len(parts):
            page.say(tr(wording.equal_gains))
        elif len(walls) == 2 and len(elements) == len(parts) - 2:
            start, end = sorted(walls, key=lambda point: page.structure.points[point].x)
            page.say(tr(wording.between_walls, start=start, end=end))
            is_forward = all(row.units[0] > 0 for row in self.rows if row.branch.part in elements)
            if is_forward and not any(row.is_spring for row in self.rows):
                page.state(self._general(elements), allowed)
        else:
            page.say(tr("The movements of the parts must agree where they are joined:"))

    def _general(self, elements: list[Element]) -> Expr:
        statics = self.statics
        force, rigidity = (
            Symbol(LETTERS[statics.freedom].force),
            laws.general_rigidity(statics.action),
        )
        varies = any(
            element.piece.tapered or len(element.law(statics.freedom)) > 1 for element in elements
        )
        term = Integral(force / rigidity) if varies else force * terms.L / rigidity
        if statics.action is AXIAL:
            if any(element.segment.temperature_change is not None for element in elements):
                term += Symbol("α") * Symbol("ΔT") * terms.L
            if any(element.segment.misfit is not None for element in elements):
                term += Symbol("e")
        return Summation(term)
