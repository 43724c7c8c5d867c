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
from torsioncli.mechanics.scaling import with_loads_scaled, with_twists_scaled
from torsioncli.mechanics.solution import Solution, assembled, solve
from torsioncli.mechanics.structure import Structure
from torsioncli.numerics.absent import known, maybe
from torsioncli.numerics.scalars import at_most, snap, total

_AT_YIELD = 1 + 1e-12  # a stress this near the yield stress has not passed it
_AT_COLLAPSE = 1 + 1e-10  # at collapse itself, the twist has no definite value
_AT_THE_LIMIT = 1e-10  # of the plastic torque


def past_yield(elastic: Solution) -> Solution:
    """The same solution, if no round shaft in torsion alone yields."""
    if not is_twisted_alone(elastic.structure):
        return elastic
    stresses = [pair for element in elastic.elements for pair in peak_stresses(element)]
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
        element.piece: _element(element, link, twist)
        for element, link, twist in zip(solution.elements, links, shared.twists, strict=False)
    }
    for piece, core in cores.items():
        if isinstance(element := elements[piece], YieldedElement):
            element.exact_core = core
    return solution._replace(
        elements=list(elements.values()),
        by_segment={
            name: [elements[element.piece] for element in along]
            for name, along in solution.by_segment.items()
        },
        by_point={
            name: [(elements[element.piece], s) for element, s in ends]
            for name, ends in solution.by_point.items()
        },
        elastic=elastic,
    )


def part_way(structure: Structure, fraction: float) -> Solution:
    """Solve the state that a shaft passes as its loads and imposed twists rise together."""
    return past_yield(solve(with_twists_scaled(with_loads_scaled(structure, fraction), fraction)))


def peak_stresses(element: Element) -> Iterator[tuple[float, float]]:
    """The largest stress of each layer that is followed past yield, and its yield stress."""
    if can_yield(element.segment):
        for layer, (_, material) in enumerate(element.segment.section.layers):
            if material.tau_yield is not None:
                yield peak(TAU_MAX, [element], layer).value, known(material.tau_yield)


def _by_statics(links: Sequence[Branch], nodes: int) -> Shared:
    twists = [
        link.plastic.twist(link.torque / link.ratio, link.plastic.length) / link.ratio
        if link.plastic
        else link.twist
        for link in links
    ]
    more = [
        Link(link.tail, link.head, 0.0, twist - link.twist)
        for link, twist in zip(links, twists, strict=True)
    ]
    moved = solve_network(more, [0.0] * nodes).movements
    return Shared([link.torque for link in links], twists, moved)


def _torsion_solution(
    elastic: Solution, links: Sequence[Branch], shared: Shared
) -> LengthwiseSolution:
    """Update the elastic solution. A value that yield leaves as it was keeps its closed form."""
    torsion, structure, ratios = (
        elastic.lengthwise[TORSION],
        elastic.structure,
        station_ratios(elastic),
    )
    given = next(yield_stress(s.section) for s in structure.segments if can_yield(s))
    give = sum(element.piece.flexibility(TORSION) for element in elastic.elements)
    scale = max(map(abs, shared.torques))
    results = iter(zip(links, shared.torques, strict=True))

    def torque(old: float, sense: int = 1) -> float:
        link, new = next(results)
        if new == link.torque and not torsion.degree:
            return old
        return found_like(given, sense * snap(new, scale) / link.ratio)

    reach = max(
        abs(float(twist) / ratio) for twist, ratio in zip(torsion.movements, ratios, strict=True)
    )
    movements = [
        found_like(give if maybe(give) is None else given, float(old) + more * ratio)
        if snap(more, reach)
        else old
        for old, more, ratio in zip(torsion.movements, shared.moved, ratios, strict=False)
    ]
    states = {
        element.piece: LengthwiseState(
            (torque(element.torques[0]), *element.torques[1:]),
            (movements[element.piece.start], movements[element.piece.end]),
        )
        for element in elastic.elements
    }
    reactions = {
        s.point: torque(torsion.reactions[s.point], -1) for s in structure.holding(ABOUT_X)
    }
    passed = []
    for constraint, (first, _) in elastic.constraint_forces(TORSION):
        on_first = torque(first) if ABOUT_X in constraint.passes else 0.0
        passed.append((on_first, 0.0 - on_first / constraint.ratio))
    return torsion._replace(
        states=states, movements=movements, reactions=reactions, constraint_forces=passed
    )


def _exact_cores(elastic: Solution) -> dict[Piece, float]:
    """Return the core radius of every yielded piece; or none, unless each has a formula."""
    if elastic.degree(TORSION):
        return {}
    cores = {
        element.piece: solid_core(element) for element in elastic.elements if _has_yielded(element)
    }
    found = {piece: core for piece, core in cores.items() if core is not None}
    if len(found) < len(cores):
        return {}
    for element in (element for element in elastic.elements if element.piece not in found):
        for stress, limit in peak_stresses(element):
            at_most(stress, limit)
    return found


def _with_exact_twists(
    elastic: Solution,
    torsion: LengthwiseSolution,
    links: Sequence[Branch],
    cores: Mapping[Piece, float],
) -> LengthwiseSolution:
    """Add up the twists as `_by_statics` does, but in numbers that keep their closed form."""
    before, stations = elastic.lengthwise[TORSION], elastic.mesh.stations
    ratios = [before.gearing[station.member].ratio for station in stations]
    more = [Link(link.tail, link.head, 0.0) for link in links]
    for index, element in enumerate(elastic.elements):
        if (piece := element.piece) in cores:
            twist = solid_rate(element, cores[piece]) * piece.length - element.whole_gain(TORSION)
            more[index] = Link(piece.start, piece.end, 0.0, twist / ratios[piece.start])
    moved = solve_network(more, [0.0] * (len(stations) + 1)).movements
    movements = [
        total(old, extra * ratio)
        for old, extra, ratio in zip(before.movements, moved, ratios, strict=False)
    ]
    states = {
        piece: state._replace(end_movements=(movements[piece.start], movements[piece.end]))
        for piece, state in torsion.states.items()
    }
    return torsion._replace(states=states, movements=movements)


def _has_yielded(element: Element) -> bool:
    return any(stress > limit * _AT_YIELD for stress, limit in peak_stresses(element))


def _element(element: Element, link: Branch, twist: float) -> Element:
    plastic = link.plastic
    if plastic is None or not _has_yielded(element):
        return element
    start, (low, high) = float(element.torques[0]), plastic.limits
    flows = min(start - low, high - start) < _AT_THE_LIMIT * plastic.rings(0.0).plastic_torque
    return YieldedElement.of(element, plastic, twist * link.ratio, flows=flows)
