"""N(s), V(s), M(s) and T(s) along each segment, from the forces at its start and its loads."""

from torsioncli.formulas.expression import (
    ZERO,
    Amount,
    Expr,
    Named,
    S,
    X,
    added,
    map_children,
    named,
    value_of,
)
from torsioncli.mechanics.actions import ABOUT_X, ACTION_OF, ALONG_X, ALONG_Y, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.frame.spans import OTHER_PLANE
from torsioncli.mechanics.frame.structure import FrameMember, LineLoad
from torsioncli.messages import tr
from torsioncli.numerics.polynomials import Polynomial, roots
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.frame.working.bodies import Bodies, freedoms_of, sum_of
from torsioncli.topics.frame.working.directions import (
    Parts,
    distance,
    dot,
    is_force,
    is_zero,
    opposite,
    sense,
    signed,
)
from torsioncli.topics.frame.working.loads import NumberedLoad, Owner, projection
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.laws import in_x
from torsioncli.working.items import Cell, Picture
from torsioncli.working.symbols import derived

MOST_TERMS = 7  # a longer law only approximates a load's formula, and is not printed


def _put(expr: Expr, old: Expr, new: Expr) -> Expr:
    return new if expr == old else map_children(expr, lambda child: _put(child, old, new))


def in_s(page: FramePage, polynomial: Polynomial, kind: Kind, origin: float = 0.0) -> Expr:
    """Write a polynomial in s − origin in powers of s."""
    return _put(in_x(page, polynomial, origin, kind), X, S)


def force_law(page: FramePage, freedom: Freedom, element: Element) -> Named:
    """Return the law of an internal force, or its one value if that has a symbol of its own."""
    if not terms.force_varies(page, freedom, element):
        return terms.force(page, freedom, element)
    symbol = LETTERS[freedom].symbol(LETTERS[freedom].force, page.names.element(element), "s")
    return Named(symbol, in_s(page, element.law(freedom), freedom.force_kind, element.start.x))


def write_force(page: FramePage, freedom: Freedom, element: Element, s: float) -> Named:
    """Write an internal force at a place, by its law if that is on the page."""
    force = terms.force(page, freedom, element, s)
    step = page.step_of(force)
    page.derive(force, step.formula if step else None)
    return force


class InternalForces:
    def __init__(self, page: FramePage, bodies: Bodies, loads: list[NumberedLoad]) -> None:
        self.page, self.bodies, self.loads = page, bodies, loads
        elements = page.solution.elements
        self.freedoms = [
            freedom
            for freedom in freedoms_of(page)
            if page.frame.is_plane or any(any(element.law(freedom)) for element in elements)
        ]

    def write(self) -> None:
        page, segments = self.page, self.page.frame.of_kind("segment")
        if not segments:
            return
        page.step(tr("Internal forces"))
        page.say(
            tr(
                "Each segment is cut at its start, where its forces balance all that acts on one"
                " side. Its own loads then give their laws in s, the distance from that start."
            )
        )
        for member in page.some(segments):
            before = None
            for element in page.some(page.solution.by_segment[member.name]):
                page.part(self._span_label(element))
                self._write_element(member, element, before)
                before = element
        page.part(tr("Values at the ends of each segment"))
        self._write_summary([e for m in segments for e in page.solution.by_segment[m.name]])
        for freedom in (ALONG_X, ALONG_Y, *OTHER_PLANE, ABOUT_X):
            if freedom in self.freedoms and not LETTERS[freedom].plane:
                page.items.append(Picture("diagram", freedom.force))

    def _span_label(self, element: Element) -> str:
        low, high = (self.page.length_text(end.x) for end in (element.start, element.end))
        return f"{self.page.names.element(element)}: {low} < s < {high}"

    def _write_element(self, member: FrameMember, element: Element, before: Element | None) -> None:
        page = self.page
        for freedom in self.freedoms:
            if before is not None:
                formula = terms.force(page, freedom, before, before.length)
                at_start: Expr | None = formula + self._jump(member, element, freedom)
            else:
                at_start = self._at_start(member, freedom)
            page.derive(terms.force(page, freedom, element), at_start)
        spread = {
            f: self._spread(member, element, f) for f in self.freedoms if f not in OTHER_PLANE
        }
        for freedom in self.freedoms:
            law = element.law(freedom)
            is_idle = not page.frame.is_plane and all(map(page.vanishes, law))
            if (
                terms.force_varies(page, freedom, element)
                and len(law) <= MOST_TERMS
                and not is_idle
            ):
                along = self._law(element, freedom, spread[ACTION_OF[freedom].freedoms[0]])
                page.law(along, force_law(page, freedom, element), (element.start.x, element.end.x))
        for moment in (freedom for freedom in self.freedoms if freedom in OTHER_PLANE):
            self._write_peaks(element, moment, spread.get(ACTION_OF[moment].freedoms[0], []))
            if not all(map(page.vanishes, element.law(moment)[1:])):
                write_force(page, moment, element, element.length)

    def _at_start(self, member: FrameMember, freedom: Freedom) -> Expr | None:
        bodies, point = self.bodies, member.segment.start
        if freedom in OTHER_PLANE and bodies.is_free(member, point):
            return ZERO
        if member in bodies.cut:
            return None
        body, is_before = bodies.sides(member, point)[0]
        axis = sense(self.page, member, freedom)
        pivot = None if is_force(freedom) else point
        return sum_of(bodies.terms(body, opposite(axis) if is_before else axis, pivot))

    def _jump(self, member: FrameMember, element: Element, freedom: Freedom) -> Expr:
        """Return what the point loads at an element's start add to an internal force."""
        axis = opposite(sense(self.page, member, freedom))
        return added(
            _part(load.size, load.direction, axis)
            for load in self.bodies.forces_on({Owner(member.name, False)})
            if load.s is not None and not differ(load.s, element.start.x)
            if load.is_couple != is_force(freedom)
        )

    def _spread(self, member: FrameMember, element: Element, freedom: Freedom) -> list[Expr]:
        """Work out the load per length along one of its own axes. Return each power's factor."""
        page, kind = self.page, freedom.per_length or kinds.LINE_FORCE
        level, *rates = element.piece.loads.get(freedom) or (0.0,)
        axis, middle = sense(page, member, freedom), float(element.start.x + element.length / 2)
        axis = axis if ACTION_OF[freedom].is_lengthwise else opposite(axis)
        factors: list[Expr] = [ZERO]
        if not page.vanishes(level) and len(rates) < MOST_TERMS:
            formula = added(
                _part(numbered.size, numbered.direction, axis) * projection(page, load)
                for numbered in self.loads
                if isinstance(load := numbered.load, LineLoad) and load.member == member.name
                if load.start < middle < load.end and (load.kind == "force") == is_force(freedom)
            )
            letters = LETTERS[freedom]
            symbol = letters.symbol(letters.distributed, page.names.element(element))
            factors = [page.work(symbol, terms.if_it_gives(formula, level), kind, level)]
        for power, rate in enumerate(rates, 1):
            size = Amount(abs(rate), derived(kind.dimension[0], kind.dimension[1] - power))
            factors.append(signed(size, rate) if rate else ZERO)
        return factors

    def _law(self, element: Element, freedom: Freedom, spread: list[Expr]) -> Expr:
        """Integrate the load from the start: dN/ds = −p, dV/ds = q and dM/ds = V."""
        page, action = self.page, ACTION_OF[freedom]
        run, start = S - distance(page, element.start.x), self._unless_zero(element, freedom)
        if freedom in OTHER_PLANE:
            loads = (q * run ** (n + 2) / ((n + 1) * (n + 2)) for n, q in enumerate(spread))
            return start + self._unless_zero(element, action.freedoms[0]) * run + added(loads)
        gain = added(q * run ** (n + 1) / (n + 1) for n, q in enumerate(spread))
        return start - gain if action.is_lengthwise else start + gain

    def _unless_zero(self, element: Element, freedom: Freedom) -> Expr:
        force = terms.force(self.page, freedom, element)
        return ZERO if self.page.vanishes(value_of(force)) else force

    def _write_peaks(self, element: Element, moment: Freedom, spread: list[Expr]) -> None:
        page, shear = self.page, ACTION_OF[moment].freedoms[0]
        for s in roots(element.law(shear), element.length):
            page.say(tr("M peaks where V = 0:"))
            formula = None
            if all(rate == ZERO for rate in spread[1:]):
                start = distance(page, element.start.x)
                formula = start - terms.force(page, shear, element) / spread[0]
            page.derive(named(S, element.start.x + s, kinds.LENGTH), formula, again=True)
            write_force(page, moment, element, s)

    def _write_summary(self, elements: list[Element]) -> None:
        page = self.page
        headings = [LETTERS[f].symbol(LETTERS[f].force) for f in self.freedoms]
        rows: list[list[Cell]] = [
            [
                page.names.element(element),
                page.place(element, s),
                *(terms.force(page, freedom, element, s).body for freedom in self.freedoms),
            ]
            for element in elements
            for s in (0.0, element.length)
        ]
        page.table([tr("Segment"), tr("Where"), *headings], rows)


def _part(size: Expr, direction: Parts, axis: Parts) -> Expr:
    factor = dot(direction, axis)
    return ZERO if is_zero(factor) else size * factor
