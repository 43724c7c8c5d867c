"""From the elastic solution of a twisted structure to its elastic-plastic one."""

from collections.abc import Iterator, Mapping, Sequence

from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import TAU_MAX, peak
from torsioncli.mechanics.failures import Collapse
from torsioncli.mechanics.lengthwise_solver import LengthwiseSolution, LengthwiseState
from torsioncli.mechanics.mesh import Piece
from torsioncli.mechanics.network import Link, solve_network
from torsioncli.mechanics.plastic.collapse import collapse_factor, is_carried
from torsioncli.mechanics.plastic.element import YieldedElement, found_like, yield_stress
from torsioncli.mechanics.plastic.links import (
    Branch,
    branches,
    can_yield,
    is_twisted_alone,
    node_loads,
    station_ratios,
)
from torsioncli.mechanics.plastic.sharing import Shared, share
from torsioncli.mechanics.plastic.solid import solid_core, solid_rate
from torsioncli.mechanics.solution import Solution, assembled
from torsioncli.numerics.absent import known, maybe
from torsioncli.numerics.scalars import at_most, snap, total

_AT_YIELD = 1 + 1e-12  # a stress this near the yield stress has not passed it
_AT_COLLAPSE = 1 + 1e-10  # at collapse itself, the twist has no definite value
_AT_THE_LIMIT = 1e-10  # of the plastic torque


def past_yield(elastic: Solution) -> Solution:
    """The same solution, if no round shaft in torsion alone yields."""
    if not is_twisted_alone(elastic.structure):
        return elastic
    stresses = [pair for at in elastic.elements for pair in peak_stresses(at)]
    if all(stress <= limit * _AT_YIELD for stress, limit in stresses):
        for stress, limit in stresses:
            at_most(stress, limit)
        return elastic
    links, loads = branches(elastic), node_loads(elastic)
    if not is_carried(links, loads, _AT_COLLAPSE):
        raise Collapse(collapse_factor(links, loads))
    shared = share(links, len(loads)) if elastic.degree(TORSION) else _by_statics(links, len(loads))
    torsion = _torsion_solution(elastic, links, shared)
    cores = _exact_cores(elastic)
    if cores:
        torsion = _with_exact_twists(elastic, torsion, links, cores)
    solution = assembled(elastic.structure, elastic.mesh, {TORSION: torsion}, {})
    elements = {
        at.piece: _element(at, link, twist)
        for at, link, twist in zip(solution.elements, links, shared.twists, strict=False)
    }
    for piece, core in cores.items():
        if isinstance(at := elements[piece], YieldedElement):
            at.exact_core = core
    return solution._replace(
        elements=list(elements.values()),
        by_segment={
            name: [elements[at.piece] for at in own] for name, own in solution.by_segment.items()
        },
        by_point={
            name: [(elements[at.piece], s) for at, s in own]
            for name, own in solution.by_point.items()
        },
        elastic=elastic,
    )


def peak_stresses(element: Element) -> Iterator[tuple[float, float]]:
    """The largest stress of each layer that is followed past yield, and its yield stress."""
    if can_yield(element.segment):
        for layer, (_, material) in enumerate(element.segment.section.layers):
            if material.tau_yield is not None:
                yield peak(TAU_MAX, [element], layer).value, known(material.tau_yield)


def _by_statics(links: Sequence[Branch], nodes: int) -> Shared:
    twists = [
        own.plastic.twist(own.torque / own.ratio, own.plastic.length) / own.ratio
        if own.plastic
        else own.twist
        for own in links
    ]
    more = [
        Link(own.tail, own.head, 0.0, twist - own.twist)
        for own, twist in zip(links, twists, strict=True)
    ]
    moved = solve_network(more, [0.0] * nodes).movements
    return Shared([own.torque for own in links], twists, moved)


def _torsion_solution(
    elastic: Solution, links: Sequence[Branch], shared: Shared
) -> LengthwiseSolution:
    """What yield leaves as it was keeps its closed form."""
    torsion, structure, ratios = (
        elastic.lengthwise[TORSION],
        elastic.structure,
        station_ratios(elastic),
    )
    given = next(yield_stress(s.section) for s in structure.segments if can_yield(s))
    give = sum(at.piece.integrate((1.0,), TORSION.rigidity, at.length) for at in elastic.elements)
    scale = max(map(abs, shared.torques))
    results = iter(zip(links, shared.torques, strict=True))

    def torque(old: float, sense: int = 1) -> float:
        link, new = next(results)
        if new == link.torque and not torsion.degree:
            return old
        return found_like(given, sense * snap(new, scale) / link.ratio)

    reach = max(
        abs(float(own) / ratio) for own, ratio in zip(torsion.movements, ratios, strict=True)
    )
    movements = [
        found_like(give if maybe(give) is None else given, float(old) + more * ratio)
        if snap(more, reach)
        else old
        for old, more, ratio in zip(torsion.movements, shared.moved, ratios, strict=False)
    ]
    states = {
        at.piece: LengthwiseState(
            (torque(at.torques[0]), *at.torques[1:]),
            (movements[at.piece.start], movements[at.piece.end]),
        )
        for at in elastic.elements
    }
    reactions = {
        s.point: torque(torsion.reactions[s.point], -1) for s in structure.holding(ABOUT_X)
    }
    passed = []
    for constraint, (first, _) in zip(
        structure.constraints, torsion.constraint_forces, strict=True
    ):
        own = torque(first) if ABOUT_X in constraint.passes else 0.0
        passed.append((own, 0.0 - own / constraint.ratio))
    return torsion._replace(
        states=states, movements=movements, reactions=reactions, constraint_forces=passed
    )


def _exact_cores(elastic: Solution) -> dict[Piece, float]:
    """Of every piece that has yielded, if each has a formula. Else none."""
    if elastic.degree(TORSION):
        return {}
    cores = {at.piece: solid_core(at) for at in elastic.elements if _has_yielded(at)}
    found = {piece: core for piece, core in cores.items() if core is not None}
    if len(found) < len(cores):
        return {}
    for at in (at for at in elastic.elements if at.piece not in found):
        for stress, limit in peak_stresses(at):
            at_most(stress, limit)
    return found


def _with_exact_twists(
    elastic: Solution,
    torsion: LengthwiseSolution,
    links: Sequence[Branch],
    cores: Mapping[Piece, float],
) -> LengthwiseSolution:
    """As `_by_statics`, in the problem's own numbers."""
    before, stations = elastic.lengthwise[TORSION], elastic.mesh.stations
    ratios = [before.gearing[station.member].ratio for station in stations]
    more = [Link(own.tail, own.head, 0.0) for own in links]
    for index, at in enumerate(elastic.elements):
        if at.piece in cores:
            twist = solid_rate(at, cores[at.piece]) * at.length - at.gain(TORSION, at.length)
            more[index] = Link(at.piece.start, at.piece.end, 0.0, twist / ratios[at.piece.start])
    moved = solve_network(more, [0.0] * (len(stations) + 1)).movements
    movements = [
        total(old, own * ratio)
        for old, own, ratio in zip(before.movements, moved, ratios, strict=False)
    ]
    states = {
        piece: state._replace(end_movements=(movements[piece.start], movements[piece.end]))
        for piece, state in torsion.states.items()
    }
    return torsion._replace(states=states, movements=movements)


def _has_yielded(at: Element) -> bool:
    return any(stress > limit * _AT_YIELD for stress, limit in peak_stresses(at))


def _element(at: Element, link: Branch, twist: float) -> Element:
    plastic = link.plastic
    if plastic is None or not _has_yielded(at):
        return at
    start, (low, high) = float(at.torques[0]), plastic.limits
    flows = min(start - low, high - start) < _AT_THE_LIMIT * plastic.rings(0.0).plastic_torque
    return YieldedElement.of(at, plastic, twist * link.ratio, flows=flows)
