"""The work of one state of forces through the strains of another: Σ N·n·L/EA + Σ ∫ M·m/EI ds."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from torsioncli.formulas.expression import (
    ZERO,
    Amount,
    Expr,
    Integral,
    Named,
    S,
    Summation,
    Symbol,
    added,
    in_symbols,
    named,
    value_of,
)
from torsioncli.mechanics.actions import ACTIONS, AXIAL, Action
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.frame.equilibrium import State
from torsioncli.mechanics.frame.released import member_work, stretches
from torsioncli.mechanics.frame.structure import Hold
from torsioncli.messages import tr
from torsioncli.numerics.polynomials import Polynomial
from torsioncli.numerics.scalars import differ, total
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.frame.working.bodies import hold_index, reaction
from torsioncli.topics.frame.working.directions import distance
from torsioncli.topics.frame.working.internal import MOST_TERMS, force_law, in_s
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.topics.member.working import heat, terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.laws import general_rigidity, over_rigidity
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.force_method import product_of
from torsioncli.working.items import Cell
from torsioncli.working.symbols import derived, joined


class Stretch(NamedTuple):
    """A part of a member along which every state has one law, from `low` to `high`."""

    element: Element
    low: float
    high: float

    @property
    def name(self) -> str:
        return self.element.segment.name

    def length(self, page: FramePage) -> Expr:
        span = total(self.high, -self.low)
        if differ(span, self.element.length):
            return distance(page, span)
        return terms.length(page, self.element)


class Forces(NamedTuple):
    """A state of forces, and how it is written: N and M, N₀ and M₀, or n₁ and m₁."""

    page: FramePage
    state: State
    number: str = ""
    per: Kind | None = None  # of the unit load that causes it

    @property
    def is_final(self) -> bool:
        return self.state is self.page.state_of_forces

    def kind(self, of: Kind) -> Kind:
        return derived(0, of.dimension[1] - self.per.dimension[1]) if self.per else of

    def symbol(self, action: Action, where: str = "") -> Symbol:
        letters = LETTERS[action.freedoms[-1]]
        letter = letters.force.lower() if self.per else letters.force
        return letters.symbol(letter, joined(self.number, where))

    def polynomial(self, action: Action, stretch: Stretch) -> Polynomial:
        middle = (float(stretch.low) + float(stretch.high)) / 2
        return self.state.law(stretch.name, action.freedoms[-1], middle)

    def acts(self, action: Action, stretch: Stretch) -> bool:
        return not all(map(self.page.vanishes, self.polynomial(action, stretch)))

    def law(self, action: Action, stretch: Stretch) -> Named:
        page, freedom = self.page, action.freedoms[-1]
        if self.is_final:
            return force_law(page, freedom, stretch.element)
        symbol = self.symbol(action, page.names.element(stretch.element))
        polynomial, kind = self.polynomial(action, stretch), self.kind(freedom.force_kind)
        if len(polynomial) == 1:
            return named(symbol, polynomial[0], kind)
        return Named(symbol, in_s(page, polynomial, kind))

    def reaction(self, hold: Hold) -> Named:
        if self.is_final:
            return reaction(self.page, hold)
        letter, kind = ("M", kinds.MOMENT) if hold.is_rotation else ("R", kinds.FORCE)
        index = joined(self.number, hold_index(self.page, hold))
        symbol = Symbol(letter.lower() if self.per else letter, index)
        return named(symbol, self.state.value(hold), self.kind(kind))


def all_stretches(page: FramePage, *states: Forces) -> Iterator[Stretch]:
    for name in page.frame.members:
        elements = page.solution.by_segment[name]
        for low, high in stretches(name, page.state_of_forces, *(s.state for s in states)):
            middle = (float(low) + float(high)) / 2
            yield Stretch([e for e in elements if e.start.x <= middle][-1], low, high)


def deforms(action: Action, element: Element) -> bool:
    segment = element.segment
    return not (segment.is_rigid or (action is AXIAL and segment.is_inextensible))


def strained(page: FramePage, unit: Forces, real: Forces) -> list[tuple[Action, Stretch]]:
    """List where the two states have the same action, and the member deforms by it."""
    every = list(all_stretches(page, unit, real))
    return [
        (action, stretch)
        for action in ACTIONS
        for stretch in every
        if deforms(action, stretch.element) and unit.acts(action, stretch)
        if real.acts(action, stretch)
        or (not action.is_lengthwise and stretch.element.segment.couples_planes)
    ]


def full_rigidity(page: FramePage, action: Action, element: Element) -> Expr:
    return terms.rigidity(page, action, Spot(element))


class Work(NamedTuple):
    terms: list[tuple[Action, Stretch, Expr]]
    general: Expr

    @property
    def formula(self) -> Expr:
        return added(term for *_, term in self.terms)


def strain_work(
    unit: Forces,
    real: Forces,
    kind: Kind,
    rigidity: Callable[[FramePage, Action, Element], Expr] = full_rigidity,
    under: Callable[[Action], Expr] = general_rigidity,
    factor: float = 1.0,
) -> Work:
    """Return the members' work. `rigidity` and `under` may lack a common `factor`."""
    page, is_same = unit.page, unit.state is real.state
    found, general, by_value = [], dict[Action, Expr](), set[tuple[Action, str]]()
    for action, stretch in strained(page, unit, real):
        element, laws = stretch.element, (unit.polynomial, real.polynomial)
        product = product_of(unit.law(action, stretch), real.law(action, stretch), is_same=is_same)
        in_general = product_of(unit.symbol(action), real.symbol(action), is_same=is_same)
        integral = Summation(Integral(in_general / under(action), variable="s"))
        pieces = page.solution.by_segment[stretch.name]
        is_fitted = any(len(e.law(action.freedoms[-1])) > MOST_TERMS for e in pieces)
        if is_fitted or (not action.is_lengthwise and element.segment.couples_planes):
            if (action, stretch.name) in by_value:
                continue
            by_value.add((action, stretch.name))
            value = member_work(unit.state, real.state, stretch.name, action) * factor
            term: Expr = Amount(value, kind)
            general[action] = integral
        elif action.is_lengthwise and all(len(law(action, stretch)) == 1 for law in laws):
            term = product * stretch.length(page) / rigidity(page, action, element)
            general.setdefault(action, Summation(in_general * Symbol("L") / under(action)))
        else:
            limits = distance(page, stretch.low), distance(page, stretch.high)
            bare = Integral(in_symbols(product), variable="s")
            term = Named(bare, Integral(product, *limits, variable="s"))
            term = over_rigidity(rigidity(page, action, element), term)
            general[action] = integral
        found.append((action, stretch, term))
    return Work(found, added(general.values()))


def spring_symbol(page: FramePage, hold: Hold) -> Named:
    letter, kind = ("k′", kinds.STIFFNESS) if hold.is_rotation else ("k", kinds.LINEAR_STIFFNESS)
    return named(Symbol(letter, hold_index(page, hold)), hold.stiffness or 0.0, kind)


def imposed_symbol(page: FramePage, hold: Hold) -> Named:
    letter, kind = ("ψ", kinds.ANGLE) if hold.is_rotation else ("Δ", kinds.DEFLECTION)
    return named(Symbol(letter, hold_index(page, hold)), hold.imposed or 0.0, kind)


def spring_work(unit: Forces, real: Forces) -> Expr:
    """Return Σ r·R/k, over the supports' springs."""
    page, is_same = unit.page, unit.state is real.state
    return added(
        product_of(unit.reaction(hold), real.reaction(hold), is_same=is_same)
        / spring_symbol(page, hold)
        for hold in page.frame.holds
        if hold.stiffness is not None and unit.state.value(hold) and real.state.value(hold)
    )


def imposed_work(unit: Forces) -> Expr:
    """Return Σ n·(α·ΔT·L + e) − Σ r·Δ: the movement by heat, misfits and the supports."""
    page = unit.page
    gains = (
        unit.law(AXIAL, stretch)
        * heat.free_gain(page, AXIAL, stretch.element, stretch.length(page))
        for stretch in all_stretches(page, unit)
        if unit.acts(AXIAL, stretch) and stretch.element.segment.has_initial_strain
    )
    moved = (hold for hold in page.frame.holds if hold.imposed and unit.state.value(hold))
    return added(gains) - added(unit.reaction(hold) * imposed_symbol(page, hold) for hold in moved)


def write_states(
    page: FramePage, states: Sequence[Forces], work: Work | None = None, kind: Kind = kinds.NUMBER
) -> None:
    """Tabulate the states' forces, for each action that deforms. `work` adds each row's term."""
    every = list(all_stretches(page, *states))
    shares = {(action, s.name, float(s.low)): t for action, s, t in (work.terms if work else ())}
    # A term that is given by its value is that of a whole member, and so of no one row.
    by_value = {key[:2] for key, term in shares.items() if isinstance(term, Amount)}
    for action in ACTIONS:
        shown = [
            stretch
            for stretch in every
            if deforms(action, stretch.element) or stretch.element.segment.has_initial_strain
            if action is AXIAL or page.frame.members[stretch.name].bends
            if action is AXIAL or deforms(action, stretch.element)
        ]
        if not any(state.per and state.acts(action, s) for state in states for s in shown):
            continue
        are_bars = not any(page.frame.members[stretch.name].bends for stretch in shown)
        rows: list[list[Cell]] = []
        for stretch in shown:
            span = f"{page.length_text(stretch.low)} – {page.length_text(stretch.high)}"
            length = Amount(stretch.element.segment.length, kinds.LENGTH)
            rigidity = Amount(action.rigidity(stretch.element.section()), _rigidity_kind(action))
            laws = (_law_cell(state, action, stretch) for state in states)
            term = shares.get((action, stretch.name, float(stretch.low)), ZERO)
            is_deformed = work and deforms(action, stretch.element)
            rows.append([stretch.name, length if are_bars else span, *laws])
            rows[-1].append(rigidity if is_deformed else "")
            has_term = is_deformed and not page.exact and (action, stretch.name) not in by_value
            rows[-1].append(Amount(value_of(term), kind) if has_term else "")
        symbols = [state.symbol(action) for state in states]
        product = symbols[0] * symbols[-1]
        share: Expr = Integral(product / Symbol(action.letters), variable="s")
        if are_bars:
            share = product * Symbol("L") / Symbol(action.letters)
        first: list[Cell] = [tr("Bar"), Symbol("L")] if are_bars else [tr("Segment"), S]
        page.table([*first, *symbols, Symbol(action.letters), share], rows)


def _rigidity_kind(action: Action) -> Kind:
    return kinds.AXIAL_RIGIDITY if action is AXIAL else kinds.RIGIDITY


def _law_cell(state: Forces, action: Action, stretch: Stretch) -> Cell:
    if len(state.polynomial(action, stretch)) > MOST_TERMS:
        return ""
    return state.page.shown(state.law(action, stretch).body)


def write_reactions(page: FramePage, states: Sequence[Forces], holds: Sequence[Hold]) -> None:
    headings = (Symbol("r" if state.per else "R", state.number) for state in states)
    rows = (
        [reaction(page, hold).symbol, *(state.reaction(hold).body for state in states)]
        for hold in holds
    )
    page.table([tr("Reaction"), *headings], rows)
