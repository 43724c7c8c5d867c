"""The force method in bending, with support reactions as the redundants."""

from dataclasses import replace
from typing import NamedTuple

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
    value_of,
)
from torsioncli.mechanics.actions import ACTION_OF, CROSS_RIGIDITY, Freedom
from torsioncli.mechanics.beam_solver import BeamSolution, solve_beam
from torsioncli.mechanics.failures import Mechanism
from torsioncli.mechanics.mesh import Mesh, cut
from torsioncli.mechanics.structure import PointLoad, Structure, Support
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing
from torsioncli.numerics.polynomials import Polynomial, product
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.member.working import laws, terms
from torsioncli.topics.member.working.actions import LETTERS, WORDING
from torsioncli.topics.member.working.compatibility import force_method
from torsioncli.topics.member.working.compatibility.force_method import Common, delta
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.working.items import Cell
from torsioncli.working.symbols import derived


class _Release(NamedTuple):
    point: str
    freedom: Freedom


class _State(NamedTuple):
    """The released beam under the loads, or under one unit redundant."""

    symbol: Symbol
    kind: Kind  # of its bending moment
    bending: BeamSolution
    moments: list[Polynomial]  # of each element
    release: _Release | None = None

    def reaction(self, point: str, freedom: Freedom) -> float:
        if self.release == (point, freedom):
            return 1.0
        is_force = freedom is ACTION_OF[freedom].freedoms[0]
        return (self.bending.forces if is_force else self.bending.moments).get(point, 0.0)


def _no_load(beam: BeamStatics) -> PointLoad:
    """Has the beam solved, even if all that strains it is a support that was released."""
    return PointLoad(beam.along, beam.reactions[beam.supports[0].point].place, 0.0)


def _unloaded(structure: Structure, beam: BeamStatics) -> Structure:
    """With every load at zero, so that it is still cut at the same places."""
    return replace(
        structure,
        loads=(*(load._replace(value=0.0) for load in structure.loads), _no_load(beam)),
        distributed=tuple(
            load._replace(value=0.0, value_end=None, curve=()) for load in structure.distributed
        ),
    )


def _choose(beam: BeamStatics, blank: Structure, mesh: Mesh) -> tuple[list[_Release], Structure]:
    """Gaps and springs first, then inner supports, outer ones and fixed ends, while it stands."""
    simple = [support for support in beam.supports if not support.holds(beam.slope)]
    fixed = [support for support in beam.supports if support.holds(beam.slope)][::-1]
    inner = [support for support in simple if support not in (beam.supports[0], beam.supports[-1])]
    outer = [support for support in simple[::-1] if support not in inner]
    order = sorted((*inner, *outer), key=lambda s: (not s.gap, not terms.spring(beam.along, s)))
    tries: list[tuple[Support, Support | None]] = [(s, None) for s in (*order, *fixed)]
    tries += [(support, support.without(beam.slope)) for support in fixed]
    releases: list[_Release] = []
    for support, weaker in tries:
        if support not in blank.supports or len(releases) == beam.degree:
            continue
        kept = [weaker if s is support else s for s in blank.supports]
        trial = replace(blank, supports=tuple(filter(None, kept)))
        try:
            solve_beam(trial, mesh, beam.action)
        except Mechanism:
            continue
        blank = trial
        freed = beam.action.freedoms if weaker is None else (beam.slope,)
        releases += [_Release(support.point, own) for own in freed if support.holds(own)]
    points = blank.points
    return sorted(releases, key=lambda release: points[release.point].x), blank


def _states(
    beam: BeamStatics, releases: list[_Release], blank: Structure, mesh: Mesh
) -> list[_State]:
    page = beam.page
    loads = (*page.structure.loads, _no_load(beam))
    loaded = solve_beam(
        replace(page.structure, supports=blank.supports, loads=loads),
        page.solution.mesh,
        beam.action,
    )
    moments = [loaded.states[at.piece].moment for at in beam.elements]
    letter = LETTERS[beam.slope].force
    states = [_State(Symbol(letter, "0"), kinds.MOMENT, loaded, moments)]
    for number, (point, freedom) in enumerate(releases, 1):
        unit = PointLoad(freedom, blank.points[point], 1.0)
        bending = solve_beam(replace(blank, loads=(*blank.loads, unit)), mesh, beam.action)
        moments = [bending.states[piece].moment for piece in mesh.pieces[beam.member]]
        symbol, kind = Symbol(letter.lower(), str(number)), derived(0, freedom is beam.along)
        states.append(_State(symbol, kind, bending, moments, _Release(point, freedom)))
    return states


def _released(beam: BeamStatics) -> list[_State]:
    """Under the loads, and then each unit redundant. None at all, if absent data is needed."""
    blank = _unloaded(beam.page.structure, beam)
    mesh = cut(blank)
    try:
        return _states(beam, *_choose(beam, blank, mesh), mesh)
    except Missing:
        return []


def free_deflection(beam: BeamStatics, point: str) -> Expr | None:
    """Without the support at `point`, by a unit load there, if the rest is determinate."""
    states = _released(beam) if beam.degree == 1 else []
    if not states or states[1].release != (point, beam.along):
        return None
    beam.page.say(tr(WORDING[beam.action].released))
    _write_released(beam, states)
    common = force_method.common_factor(beam.page, [], beam.action, may_cancel=False)
    others = [support for support in beam.supports if support.point != point]
    return _work(beam, states[1], states[0], common)[0] - _imposed(beam, states[1], others)


def _imposed(beam: BeamStatics, state: _State, supports: list[Support]) -> Expr:
    """The work of a unit redundant's reactions through the movements of the supports."""
    parts = []
    for support in supports:
        for freedom in beam.action.freedoms:
            reaction, movement = _reaction(state, support, freedom), terms.imposed(freedom, support)
            if state.release == (support.point, freedom):
                parts.append(movement)
            elif value_of(reaction):
                parts.append(reaction * movement)
    return added(parts)


def _reaction(state: _State, support: Support, freedom: Freedom) -> Amount:
    force, length, _ = state.kind.dimension
    is_force = freedom is ACTION_OF[freedom].freedoms[0]
    return Amount(state.reaction(support.point, freedom), derived(force, length - is_force))


def write_compatibility(beam: BeamStatics) -> list[Named]:
    """Returns the reactions that it has found."""
    page = beam.page
    every = [a.size for a in (*beam.reactions.values(), *beam.fixings.values())]
    reactions = [size for size in every if isinstance(size, Named)]
    states = _released(beam) if beam.degree <= force_method.MOST_REDUNDANTS else []
    if not states:
        force_method.write_many(page, reactions, beam.degree)
        return reactions
    releases = [state.release for state in states if state.release]
    redundants = [terms.reaction(page, freedom, point) for point, freedom in releases]
    page.say(tr("Force method. These are released and taken as redundants:"))
    unknowns = force_method.name_redundants(page, redundants)
    page.say(tr(WORDING[beam.action].released))
    _write_released(beam, states)
    shifts = [_imposed(beam, state, beam.supports) for state in states[1:]]
    gaps: list[Expr] = [ZERO if s == ZERO else Symbol("Δ", str(i)) for i, s in enumerate(shifts, 1)]
    is_sprung = any(terms.spring(own, s) for own in beam.action.freedoms for s in beam.supports)
    is_held = not is_sprung and all(gap == ZERO for gap in gaps)
    if is_held:
        page.say(tr("The beam cannot move along any of the redundants:"))
    else:
        page.say(tr("Along each redundant, the beam must move as its support does:"))
    force_method.state_equations(page, unknowns, gaps)
    strained = [
        at
        for index, at in enumerate(beam.elements)
        if any(any(state.moments[index]) for state in states[1:]) and not at.segment.is_rigid
    ]
    common = force_method.common_factor(
        page,
        strained,
        beam.action,
        may_cancel=is_held and not any(at.segment.couples_planes for at in strained),
    )
    force_method.say_common(page, common)
    matrix = {
        (row, column): _coefficient(beam, delta(row, column), states[row], states[column], common)
        for row in range(1, len(states))
        for column in (0, *range(row, len(states)))
    }
    for index, (shift, release) in enumerate(zip(shifts, releases, strict=True)):
        if shift != ZERO:
            gaps[index] = page.define(gaps[index], shift, release.freedom.movement_kind)
    force_method.write_solution(page, redundants, matrix, gaps)
    return redundants


def _law(beam: BeamStatics, state: _State, index: int) -> Named:
    return laws.law(beam.page, state.symbol, state.moments[index], beam.elements[index], state.kind)


def _write_released(beam: BeamStatics, states: list[_State]) -> None:
    page = beam.page
    rows: list[list[Cell]] = []
    for point in beam.reactions:
        if point in states[0].bending.forces:
            forces = (
                Amount(
                    s.bending.forces[point], derived(s.kind.dimension[0], s.kind.dimension[1] - 1)
                )
                for s in states
            )
            rows.append([terms.reaction(page, beam.along, point).symbol, *forces])
        if point in states[0].bending.moments:
            couples = (Amount(state.bending.moments[point], state.kind) for state in states)
            rows.append([terms.reaction(page, beam.slope, point).symbol, *couples])
    cases: list[Cell] = [tr("Loads"), *(f"X{subscript(i)} = 1" for i in range(1, len(states)))]
    page.table([tr("Reaction"), *cases], rows)
    page.table(
        [tr("Segment"), *(state.symbol for state in states)],
        (
            [page.names.element(at), *(_cell(beam, state, index) for state in states)]
            for index, at in enumerate(beam.elements)
        ),
    )


def _cell(beam: BeamStatics, state: _State, index: int) -> Cell:
    if not state.release and laws.is_fitted(beam.page, beam.action, beam.elements[index]):
        return ""
    return beam.page.shown(_law(beam, state, index))


def subscript(number: int) -> str:
    return chr(ord("₀") + number)


def _coefficient(
    beam: BeamStatics, symbol: Symbol, first: _State, second: _State, common: Common
) -> Named:
    formula, value, general = _work(beam, first, second, common)
    return beam.page.work(
        common.times(symbol), formula, _kind(first, second, common), value, general=general
    )


def _kind(first: _State, second: _State, common: Common) -> Kind:
    assert first.release is not None
    per = second.release.freedom if second.release else None
    return common.kind(force_method.flexibility(first.release.freedom, per))


def _work(
    beam: BeamStatics, first: _State, second: _State, common: Common
) -> tuple[Expr, float, Expr]:
    """Of a unit redundant, through the strains of another state: its terms, value and formula."""
    page, kind = beam.page, _kind(first, second, common)
    body = first.symbol**2 if first is second else second.symbol * first.symbol
    general: Expr = Summation(Integral(body / force_method.left_of(common, beam.action)))
    parts, values, more = list[Expr](), list[float](), dict[Expr, None]()
    for index, at in enumerate(beam.elements):
        both = product(first.moments[index], second.moments[index])
        if at.segment.couples_planes and not second.release:
            other = at.beams[beam.action].curvature[1][0]
            values.append(
                at.piece.integrate(product(first.moments[index], other), CROSS_RIGIDITY, at.length)
            )
            parts.append(Amount(values[-1], kind))
            more[Summation(Integral(Symbol("κ", "0") * first.symbol))] = None
        if at.segment.is_rigid or all(map(page.vanishes, both)):
            continue
        values.append(at.piece.integrate(both, beam.action.rigidity, at.length) * common.value)
        unit = _law(beam, first, index)
        body = unit**2 if first is second else _law(beam, second, index) * unit
        exact = laws.over(common.rest(at), laws.integral(body, at))
        is_plain = (
            not at.piece.tapered
            if second.release
            else laws.has_plain_integrals(page, beam.action, at)
        )
        parts.append(exact if is_plain else Amount(values[-1], kind))
    for support in beam.supports:
        for freedom in beam.action.freedoms:
            stiffness = terms.spring(freedom, support)
            a, b = (_reaction(state, support, freedom) for state in (first, second))
            if stiffness and a.value and b.value:
                parts.append(
                    (
                        ONE
                        if first is second and a.value == 1 and not any(a.kind.dimension)
                        else a * b
                    )
                    / stiffness
                )
                values.append(a.value * b.value / value_of(stiffness))
                r, s = (
                    Symbol("r" if own.release else "R", own.symbol.index) for own in (first, second)
                )
                more[Summation((r**2 if first is second else s * r) / Symbol("k"))] = None
    return added(parts), total(*values), general + added(more)
