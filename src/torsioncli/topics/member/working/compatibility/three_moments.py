"""A continuous or fixed-ended beam, by the three-moment equation."""

from itertools import pairwise
from typing import NamedTuple

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Expr,
    Named,
    Sum,
    Symbol,
    X,
    added,
    named,
    value_of,
)
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.structure import Support
from torsioncli.messages import tr
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.loads import PlacedLoad, SpanLoad
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.force_method import all_alike
from torsioncli.working.page import MOST_WORKED
from torsioncli.working.symbols import derived

_LOAD_TERM = derived(1, 2)


class _Span(NamedTuple):
    ends: tuple[Support, Support]
    start: PlacedLoad  # the reaction there
    end: PlacedLoad
    elements: list[Element]

    @property
    def name(self) -> str:
        return self.ends[0].point + self.ends[1].point

    @property
    def length(self) -> Named:
        return named(Symbol("L", self.name), self.end.place.x - self.start.place.x, kinds.LENGTH)


def _spans(beam: BeamStatics) -> list[_Span]:
    spans = []
    for ends in pairwise(beam.supports):
        start, end = (beam.reactions[support.point] for support in ends)
        elements = [
            element
            for element in beam.elements
            if start.place.x < element.start.x + element.length / 2 < end.place.x
        ]
        spans.append(_Span(ends, start, end, elements))
    return spans


def applies(beam: BeamStatics) -> bool:
    """Tell whether each span has one section, with no hinge, spring, guide or inner clamp."""
    page, supports = beam.page, beam.supports
    if beam.hinged or len(supports) < 2 or len(beam.elements) > MOST_WORKED:
        return False
    has_guides = len(beam.reactions) < len(supports)
    if has_guides or any(support.holds(beam.slope) for support in supports[1:-1]):
        return False
    if any(
        terms.spring(freedom, support) for freedom in beam.action.freedoms for support in supports
    ):
        return False
    first = beam.action.rigidity(_spans(beam)[0].elements[0].section())
    for span in _spans(beam):
        if any(
            element.piece.tapered or element.segment.is_rigid or element.segment.couples_planes
            for element in span.elements
        ):
            return False
        rigidities = [beam.action.rigidity(element.section()) for element in span.elements]
        is_shared = len({id(element.section()) for element in span.elements}) == 1
        if not (is_shared or all_alike(page, rigidities)) or not page.knows(rigidities[0] / first):
            return False
    return page.knows(*(element.length for element in beam.elements))


class ThreeMoments:
    """The writer of M₁·L₁ + 2·M₂·(L₁ + L₂) + M₃·L₂ = S₂₁ + S₂₃, for each support 2.

    Moment i is at support i: just right of the first, and just left of any other.
    """

    def __init__(self, beam: BeamStatics) -> None:
        self.beam, self.page, self.spans = beam, beam.page, _spans(beam)
        self.rigidity = terms.rigidity(self.page, beam.action, Spot(self.spans[0].elements[0]))
        self.cuts = [(self.spans[0].elements[0], 0.0)]
        self.cuts += [(span.elements[-1], span.elements[-1].length) for span in self.spans]
        self.moments: list[Expr] = [terms.force(self.page, beam.slope, *cut) for cut in self.cuts]
        self.letters = LETTERS[beam.slope]

    def write(self) -> None:
        page, beam, last = self.page, self.beam, len(self.spans)
        page.say(
            tr(
                "The three-moment equation says that the slope is the same on both sides of a"
                " support. At a fixed end, the span beyond it has no length."
            )
        )
        unknown = [i for i, s in enumerate(beam.supports) if 0 < i < last or s.holds(beam.slope)]
        for index in {0, last} - set(unknown):
            formula = self._from_outside(index)
            if formula == ZERO:
                self.moments[index] = ZERO
            else:
                self._derive(index, formula)
        ratios = list(map(self._ratio, self.spans))
        lengths = [ratio * span.length for ratio, span in zip(ratios, self.spans, strict=True)]
        page.lead(tr("Load terms S at the ends of each span, as if it were simply supported:"))
        rights = {index: self._right_side(index, ratios) for index in page.some(unknown)}
        page.lead(tr("One equation for each unknown moment:"))
        diagonals = {}
        for index in unknown:
            near = [(i, lengths[min(i, index)]) for i in (index - 1, index + 1) if 0 <= i <= last]
            diagonals[index] = 2 * added(length for _, length in near)
            parts = {i: self.moments[i] * length for i, length in near}
            parts[index] = self.moments[index] * diagonals[index]
            remark = "(" + beam.supports[index].point + ")"
            page.state(added(parts[i] for i in sorted(parts)), rights[index], remark=remark)
            rights[index] -= added(parts[i] for i, _ in near if i not in unknown)
        self._solve(unknown, diagonals, lengths, rights)
        self._write_reactions()

    def _derive(self, index: int, formula: Expr) -> None:
        moment = self.moments[index]
        assert isinstance(moment, Named)
        self.page.derive(moment, formula)

    def _from_outside(self, index: int) -> Expr:
        """Return the moment at an outer support, from the overhang and the couples there."""
        beam, point = self.beam, self.beam.supports[index].point
        held = [loads[point].size for loads in (beam.reactions, beam.fixings) if point in loads]
        return self._moment_at(index, 1 if index else -1, held)

    def _moment_at(self, index: int, side: int, without: list[Expr]) -> Expr:
        """Return the moment at a support from the loads on one side that have an arm about it."""
        beam, here = self.beam, self.beam.reactions[self.beam.supports[index].point]
        on_it = [f.size for f in beam.forces if abs(f.place.x - here.place.x) <= beam.slack]
        element, _ = self.cuts[index]
        if index and side > 0:
            edge, is_bare = self.beam.elements[-1].end, element is beam.elements[-1]
        else:
            edge, is_bare = self.beam.elements[0].start, not index and element is beam.elements[0]
        if is_bare:
            sizes = (c.size for c in beam.couples if abs(c.place.x - edge.x) <= beam.slack)
            applied = added(size for size in sizes if size not in without)
            return applied if side > 0 else -applied
        return beam.at_cut(element, here.x, side, [*without, *on_it])[1]

    def _ratio(self, span: _Span) -> Expr:
        """Return EI of the first span over EI of this one."""
        action, first, other = self.beam.action, self.spans[0].elements[0], span.elements[0]
        values = [action.rigidity(element.section()) for element in (first, other)]
        if first.section() is other.section() or all_alike(self.page, values):
            return ONE
        formula = self.rigidity / terms.rigidity(self.page, action, Spot(other))
        symbol = self.letters.symbol("ρ", span.name)
        return self.page.work(symbol, formula, kinds.NUMBER, values[0] / values[1])

    def _right_side(self, index: int, ratios: list[Expr]) -> Expr:
        loaded: Expr = ZERO
        turned: Expr = ZERO
        for number, is_end in ((index - 1, True), (index, False)):
            if 0 <= number < len(self.spans):
                span = self.spans[number]
                loaded += ratios[number] * self._load_term(span, is_end=is_end)
                start, end = (terms.imposed(self.beam.along, support) for support in span.ends)
                slope = terms.imposed(self.beam.slope, span.ends[is_end])
                chord = (end - start) / span.length
                turned += slope - chord if is_end else chord - slope
        return loaded + 6 * self.rigidity * turned

    def _load_term(self, span: _Span, *, is_end: bool) -> Expr:
        beam, length = self.beam, span.length
        low, high = span.start.place.x + beam.slack, span.end.place.x - beam.slack
        parts = []
        for force in (force for force in beam.forces if low < force.place.x < high):
            a, b = self._arms(span, force)
            parts.append(force.size * a * b * (length + (a if is_end else b)) / length)
        # A couple on an inner support belongs to the span that follows.
        after = low if span is self.spans[0] else low - 2 * beam.slack
        for couple in (couple for couple in beam.couples if after < couple.place.x < high):
            a, b = self._arms(span, couple)
            arm = length**2 - 3 * a**2 if is_end else 3 * b**2 - length**2
            parts.append(couple.size * arm / length)
        values = list(map(value_of, parts))
        for spread in beam.spread:
            if spread.load.start.x < high and low < spread.load.end.x:
                part, value = self._spread_term(span, spread, is_end=is_end)
                parts.append(part)
                values.append(value)
        if not parts:
            return ZERO
        first, second = (support.point for support in (span.ends[::-1] if is_end else span.ends))
        symbol = self.letters.symbol("S", first + second)
        return self.page.work(symbol, added(parts), _LOAD_TERM, total(*values))

    def _arms(self, span: _Span, load: PlacedLoad) -> tuple[Named, Named]:
        a, b = load.place.x - span.start.place.x, span.end.place.x - load.place.x
        if self.page.is_new(Symbol("a")):
            self.page.say(tr("a and b are the distances of a load from the two ends of its span."))
        return named(Symbol("a"), a, kinds.LENGTH), named(Symbol("b"), b, kinds.LENGTH)

    def _spread_term(self, span: _Span, spread: SpanLoad, *, is_end: bool) -> tuple[Expr, float]:
        length, size = span.length, value_of(span.length)
        low, high = span.start.place.x, span.end.place.x
        kernel = (0.0, size, 0.0, -1 / size) if is_end else (0.0, 2 * size, -3.0, 1 / size)
        value = spread.weighted(kernel, low, high)
        before, beyond = low - spread.load.start.x, spread.load.end.x - high
        slack = self.beam.slack
        if not spread.curves and spread.last is None and min(before, beyond) > -slack:
            return spread.first * length**3 / 4, value
        if spread.last is not None and max(abs(before), abs(beyond)) < slack:
            near, far = (spread.last, spread.first) if is_end else (spread.first, spread.last)
            return (8 * near + 7 * far) * length**3 / 60, value
        a, b = X - span.start.x, span.end.x - X
        ends = (span.start.x if before > 0 else spread.a, span.end.x if beyond > 0 else spread.b)
        weight = a * b * (length + (a if is_end else b)) / length
        return spread.integral(weight, ends, value, _LOAD_TERM), value

    def _solve(
        self,
        unknown: list[int],
        diagonals: dict[int, Expr],
        lengths: list[Expr],
        rights: dict[int, Expr],
    ) -> None:
        """Eliminate each moment from the equation before it, and then find them in turn."""
        page = self.page

        def define(index: int, prime: str) -> None:
            d, r = (self.letters.symbol(c + prime, self.beam.supports[index].point) for c in "dr")
            diagonals[index] = page.define(d, diagonals[index], kinds.LENGTH)
            if isinstance(rights[index], Sum):
                rights[index] = page.define(r, rights[index], _LOAD_TERM)

        if len(unknown) > 1:
            if any(isinstance(rights[index], Sum) for index in unknown):
                page.say(tr("In each, d multiplies its own moment and r is all that is known:"))
            else:
                page.say(tr("In each, d multiplies its own moment:"))
            for index in page.some(unknown):
                define(index, "")
            page.say(tr("By elimination, from the last equation back:"))
        for index, following in reversed(list(pairwise(unknown))):
            if following != unknown[-1]:
                define(following, "′")
            rights[index] -= lengths[index] * rights[following] / diagonals[following]
            diagonals[index] -= lengths[index] ** 2 / diagonals[following]
        for index in unknown:
            known = self.moments[index - 1] * lengths[index - 1] if index - 1 in unknown else ZERO
            self._derive(index, (rights[index] - known) / diagonals[index])

    def _write_reactions(self) -> None:
        page, beam, last = self.page, self.beam, len(self.spans)
        page.say(tr("The moments at the supports give the reactions:"))
        for index in (0, last):
            fixing = beam.fixings.get(beam.supports[index].point)
            if fixing and isinstance(fixing.size, Named):
                rest = self.moments[index] - self._from_outside(index)
                page.derive(fixing.size, rest if index else -rest)
        for index, span in enumerate(page.some(self.spans), 1):
            assert isinstance(span.start.size, Named)
            rest = self._moment_at(index, -1, [span.start.size])
            page.derive(span.start.size, (self.moments[index] - rest) / span.length)
        beam.write_force_balance(self.spans[-1].end)
