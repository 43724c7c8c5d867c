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
from torsioncli.mechanics.beams.beam_solver import BeamSolution, solve_beam
from torsioncli.mechanics.beams.beam_statics import Beam
from torsioncli.mechanics.failures import Mechanism
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.mesh import Mesh, cut
from torsioncli.mechanics.structure import Structure, Support
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing
from torsioncli.numerics.polynomials import Polynomial, product
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.member.working import laws, terms
from torsioncli.topics.member.working.actions import LETTERS, WORDING
from torsioncli.topics.member.working.compatibility.common_rigidity import (
    CommonRigidity,
    common_rigidity,
)
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.working.force_method import (
    MOST_REDUNDANTS,
    ForceMethod,
    Redundant,
    VirtualWork,
    product_of,
    write_many,
)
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

    def reaction(self, point: str, freedom: Freedom) -> Amount:
        is_force = freedom is ACTION_OF[freedom].freedoms[0]
        value = (self.bending.forces if is_force else self.bending.moments).get(point, 0.0)
        force, length, _ = self.kind.dimension
        kind = derived(force, length - 1) if is_force else self.kind
        return Amount(1.0 if self.release == (point, freedom) else value, kind)


def _no_load(beam: BeamStatics) -> PointLoad:
    """Return a zero load, so that a beam strained only by a released support is still solved."""
    return PointLoad(beam.along, beam.page.structure.points[beam.supports[0].point], 0.0)


def _unloaded(structure: Structure, beam: BeamStatics) -> Structure:
    """Return the structure with every load at zero, so that it is cut at the same places."""
    return replace(
        structure,
        loads=(*(load._replace(value=0.0) for load in structure.loads), _no_load(beam)),
        distributed=tuple(
            load._replace(value=0.0, value_end=None, curve=()) for load in structure.distributed
        ),
    )


def _choose(beam: BeamStatics, blank: Structure, mesh: Mesh) -> tuple[list[_Release], Structure]:
    """Release supports while the beam stands: gaps and springs, inner, outer, then fixed ones."""
    simple = [support for support in beam.supports if not support.holds(beam.slope)]
    fixed = [support for support in beam.supports if support.holds(beam.slope)][::-1]
    inner = [support for support in simple if support not in (beam.supports[0], beam.supports[-1])]
    outer = [support for support in simple[::-1] if support not in inner]
    order = sorted((*inner, *outer), key=lambda s: (not s.gap, not terms.spring(beam.along, s)))
    tries: list[tuple[Support, Support | None]] = [(s, None) for s in (*order, *fixed)]
    tries += [(support, support.without(beam.slope)) for support in fixed]
    releases: list[_Release] = []
    idle = mesh.gathered([])
    for support, weaker in tries:
        if support not in blank.supports or len(releases) == beam.degree:
            continue
        kept = [weaker if s is support else s for s in blank.supports]
        trial = replace(blank, supports=tuple(filter(None, kept)))
        try:
            Beam(trial, mesh, beam.action, mesh.pieces[beam.member], idle, idle).refuse_mechanism()
        except Mechanism:
            continue
        blank = trial
        freed = beam.action.freedoms if weaker is None else (beam.slope,)
        releases += [
            _Release(support.point, freedom) for freedom in freed if support.holds(freedom)
        ]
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
    moments = [loaded.states[element.piece].moment for element in beam.elements]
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
    """Solve the released beam in each state. Return no states if that needs absent data."""
    blank = _unloaded(beam.page.structure, beam)
    mesh = cut(blank)
    try:
        return _states(beam, *_choose(beam, blank, mesh), mesh)
    except Missing:
        return []


def free_deflection(beam: BeamStatics, point: str) -> Expr | None:
    """Return the deflection at a point without its support, if the rest is determinate."""
    states = _released(beam) if beam.degree == 1 else []
    if not states or states[1].release != (point, beam.along):
        return None
    method = _ReleasedBeam(beam, states, may_cancel=False)
    method.write_released()
    return method.virtual_work(1, 0, method.kind(1, 0)).formula - method.imposed(1, but=point)


def write_compatibility(beam: BeamStatics) -> list[Named]:
    """Write the force method, and return the reactions that it has found."""
    if beam.degree <= MOST_REDUNDANTS and (states := _released(beam)):
        method = _ReleasedBeam(beam, states)
        method.write()
        return [redundant.force for redundant in method.redundants]
    sizes = (load.size for load in (*beam.reactions.values(), *beam.fixings.values()))
    reactions = [size for size in sizes if isinstance(size, Named)]
    write_many(beam.page, reactions, beam.degree)
    return reactions


class _ReleasedBeam(ForceMethod):
    """A beam by the force method: δᵢⱼ = Σ ∫ Mⱼ·mᵢ/EI dx, and Σ Rⱼ·rᵢ/k for elastic supports."""

    page: Page
    common: CommonRigidity

    def __init__(self, beam: BeamStatics, states: list[_State], *, may_cancel: bool = True) -> None:
        redundants = [
            Redundant(terms.reaction(beam.page, freedom, point), freedom.movement_kind)
            for point, freedom in filter(None, (state.release for state in states))
        ]
        super().__init__(beam.page, redundants)
        self.beam, self.states = beam, states
        self.restraints = [(s, freedom) for s in beam.supports for freedom in beam.action.freedoms]
        self.is_held = not any(terms.spring(freedom, s) for s, freedom in self.restraints) and all(
            self.imposed(i) == ZERO for i in self.unit_states
        )
        strained = [
            element
            for index, element in enumerate(beam.elements)
            if any(any(s.moments[index]) for s in states[1:]) and not element.segment.is_rigid
        ]
        is_coupled = any(element.segment.couples_planes for element in strained)
        may_cancel = may_cancel and self.is_held and not is_coupled
        self.common = common_rigidity(beam.page, beam.action, strained if may_cancel else [])

    def write_released(self) -> None:
        page, beam, states = self.page, self.beam, self.states
        page.say(tr(WORDING[beam.action].released))
        kept = {beam.along: states[0].bending.forces, beam.slope: states[0].bending.moments}
        reactions: list[list[Cell]] = [
            [
                terms.reaction(page, freedom, point).symbol,
                *(s.reaction(point, freedom) for s in states),
            ]
            for point in (support.point for support in beam.supports)
            for freedom, points in kept.items()
            if point in points
        ]
        units = (f"X{chr(ord('₀') + i)} = 1" for i in self.unit_states)
        page.table([tr("Reaction"), tr("Loads"), *units], reactions)
        page.table(
            [tr("Segment"), *(state.symbol for state in states)],
            (
                [page.names.element(element), *(self._cell(state, index) for state in states)]
                for index, element in enumerate(beam.elements)
            ),
        )

    def imposed(self, state: int, but: str = "") -> Expr:
        """Return the work of a state's reactions through the movements of supports `but` one."""
        parts = []
        for support, freedom in (pair for pair in self.restraints if pair[0].point != but):
            reaction = self.states[state].reaction(support.point, freedom)
            if self.states[state].release == (support.point, freedom):
                parts.append(terms.imposed(freedom, support))
            elif reaction.value:
                parts.append(reaction * terms.imposed(freedom, support))
        return added(parts)

    def condition(self, *, is_imposed: bool) -> str:
        if self.is_held:
            return tr("The beam cannot move along any of the redundants:")
        return tr("Along each redundant, the beam must move as its support does:")

    def virtual_work(self, unit: int, strained: int, kind: Kind) -> VirtualWork:
        page, action, common, is_same = self.page, self.beam.action, self.common, unit == strained
        first, second = self.states[unit], self.states[strained]
        body = product_of(first.symbol, second.symbol, is_same=is_same)
        general: dict[Expr, None] = {Summation(Integral(body / common.general_rest)): None}
        parts, values = list[Expr](), list[float]()
        for index, element in enumerate(self.beam.elements):
            piece, both = element.piece, product(first.moments[index], second.moments[index])
            if element.segment.couples_planes and not strained:  # the other plane curves it too
                crossed = product(first.moments[index], element.beams[action].curvature[1][0])
                values.append(piece.integrate(crossed, CROSS_RIGIDITY, piece.length))
                parts.append(Amount(values[-1], kind))
                general[Summation(Integral(Symbol("κ", "0") * first.symbol))] = None
            if element.segment.is_rigid or all(map(page.vanishes, both)):
                continue
            values.append(piece.integrate(both, action.rigidity, piece.length) * common.value)
            if piece.tapered or (not strained and laws.is_fitted(page, action, element)):
                parts.append(Amount(values[-1], kind))
            else:
                body = product_of(
                    self._law(first, index), self._law(second, index), is_same=is_same
                )
                parts.append(laws.integral(body, common.rest(element), element))
        for support, freedom in self.restraints:
            a, b = (state.reaction(support.point, freedom) for state in (first, second))
            if (stiffness := terms.spring(freedom, support)) and a.value and b.value:
                is_unit = is_same and a.value == 1 and not any(a.kind.dimension)
                parts.append((ONE if is_unit else a * b) / stiffness)
                values.append(a.value * b.value / value_of(stiffness))
                symbols = (Symbol("r" if i else "R", str(i)) for i in (unit, strained))
                general[Summation(product_of(*symbols, is_same=is_same) / Symbol("k"))] = None
        return VirtualWork(added(parts), total(*values), added(general))

    def _law(self, state: _State, index: int) -> Named:
        element = self.beam.elements[index]
        return laws.law(self.page, state.symbol, state.moments[index], element, state.kind)

    def _cell(self, state: _State, index: int) -> Cell:
        is_fitted = laws.is_fitted(self.page, self.beam.action, self.beam.elements[index])
        return "" if is_fitted and not state.release else self.page.shown(self._law(state, index))
