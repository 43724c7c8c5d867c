"""A lengthwise action with its redundants released: the force in each branch, from the loads."""

from dataclasses import replace
from operator import mul
from typing import NamedTuple

from torsioncli.formulas.expression import ONE, ZERO, Amount, Expr, Named, Symbol, added, named
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.network import Link, solve_network
from torsioncli.mechanics.structure import Constraint, Support
from torsioncli.numerics.polynomials import Polynomial, value_at
from torsioncli.quantities import kinds
from torsioncli.topics.member.working import heat, terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.compatibility.common_rigidity import (
    CommonRigidity,
    common_rigidity,
)
from torsioncli.topics.member.working.statics.lengthwise_statics import Branch, LengthwiseStatics
from torsioncli.working.force_method import all_alike
from torsioncli.working.page import MOST_WORKED


class Row(NamedTuple):
    """A branch's force in the released structure: under the loads, then each unit redundant.

    For a support it is the reaction, and for a constraint the force on its second point.
    """

    branch: Branch
    loaded: Polynomial
    units: list[float]
    from_loads: Expr | None  # `loaded` over the loads' symbols, unless they are too many
    imposed: Expr = ZERO  # the movement that a support or a coupling imposes
    free_gain: Expr = ZERO  # what an element gains by heat and misfit
    stiffness: Named | None = None  # of an elastic support
    is_spring: bool = False  # an elastic support or a helical spring, whose term is over k

    @property
    def is_elastic(self) -> bool:
        part = self.branch.part
        return not part.segment.is_rigid if isinstance(part, Element) else bool(self.stiffness)

    def polynomial(self, column: int) -> Polynomial:
        return (self.units[column - 1],) if column else self.loaded


def times(factor: float, term: Expr) -> Expr:
    """Return factor·term, with a factor of 0 or ±1 left unwritten."""
    size = ZERO if not factor else ONE if abs(factor) == 1 else Amount(abs(factor), kinds.NUMBER)
    if size == ONE:
        return term if factor > 0 else -term
    return size * term if factor > 0 else -(size * term)


def released(statics: LengthwiseStatics) -> list[Row]:
    """Return a row for each branch that some redundant goes through."""
    page, branches = statics.page, [*statics.tree, *statics.redundants]
    solution, count = page.solution, len(statics.redundants)
    ratios = [statics.solved.gearing[station.member].ratio for station in statics.stations]
    links = [Link(branch.tail, branch.head, 0.0) for branch in statics.tree]
    links += [Link(statics.ground, solution.mesh.named[p], 0.0) for p in statics.solved.datums]

    def forces(loads: list[float], flows: list[float]) -> list[float]:
        """Return each branch's force. The network refers torques to the first shaft of a train."""
        found = solve_network(links, loads).forces[: len(statics.tree)] + flows
        return [
            flow / ratios[m.head] if isinstance(m.part, Element) else 0.0 - flow / ratios[m.head]
            for m, flow in zip(branches, found, strict=True)
        ]

    def under_unit_load(station: int) -> list[float]:
        loads = [0.0] * (statics.ground + 1)
        loads[station] = ratios[station]
        return forces(loads, [0.0] * count)

    loads = [*map(mul, statics.solved.applied, ratios), 0.0]
    rises = {element.piece: element.law(statics.freedom)[1:] for element in solution.elements}
    for element in solution.elements:
        piece = element.piece
        loads[piece.end] -= value_at((0.0, *rises[piece]), piece.length) * ratios[piece.end]
    columns = [forces(loads, [0.0] * count)]
    for index, branch in enumerate(statics.redundants):
        flow = -ratios[branch.head] if isinstance(branch.part, Support) else ratios[branch.tail]
        loads = [0.0] * (statics.ground + 1)
        loads[branch.tail], loads[branch.head] = flow, -flow
        columns.append(forces(loads, [flow if i == index else 0.0 for i in range(count)]))

    applied = [(load.place, load.size) for load in statics.points]
    applied += [(q.load.end, r.size) for q in statics.spread for r in q.resultants(page)]
    is_short = max(len(applied), len(solution.elements)) <= MOST_WORKED
    shares = [(under_unit_load(solution.mesh.station(p)), size) for p, size in applied if is_short]
    rows = []
    for index, branch in enumerate(branches):
        loaded, *units = (column[index] for column in columns)
        written, rise = added(times(share[index], size) for share, size in shares), list[float]()
        if isinstance(branch.part, Element):
            written -= statics.spread_before(branch.part)
            rise += rises[branch.part.piece]
        if any(units):
            row = Row(branch, (loaded, *rise), units, written if is_short else None)
            rows.append(_with_movements(statics, row))
    return rows


def misfit(statics: LengthwiseStatics, constraint: Constraint) -> Expr:
    freedom = statics.freedom
    if constraint.misfit is None or constraint.misfit_freedom is not freedom:
        return ZERO
    symbol = Symbol(LETTERS[freedom].imposed, f"{constraint.first}–{constraint.second}")
    return named(symbol, constraint.misfit, freedom.movement_kind)


def _with_movements(statics: LengthwiseStatics, row: Row) -> Row:
    page, freedom, part = statics.page, statics.freedom, row.branch.part
    if isinstance(part, Element):
        gain = heat.free_gain(page, statics.action, part, terms.length(page, part))
        return row._replace(free_gain=gain, is_spring=bool(part.segment.spring))
    if isinstance(part, Constraint):
        return row._replace(imposed=misfit(statics, part))
    imposed, stiffness = terms.imposed(freedom, part), terms.spring(freedom, part)
    return row._replace(imposed=imposed, stiffness=stiffness, is_spring=bool(stiffness))


def common_factor(statics: LengthwiseStatics, rows: list[Row]) -> CommonRigidity:
    """Return what cancels from every term. Nothing does with a spring or an imposed movement."""
    page, parts = statics.page, [row.branch.part for row in rows if row.is_elastic]
    bars = [part for part in parts if isinstance(part, Element)]
    if any(row.is_spring or row.imposed + row.free_gain != ZERO for row in rows):
        return common_rigidity(page, statics.action, [])
    lengths = [bar.length for bar in bars]
    per_length = not page.knows(lengths[0]) and all_alike(page, lengths)
    return replace(common_rigidity(page, statics.action, bars), per_length=per_length)
