"""The lengthwise solver: pieces, supports and constraints as one network of springs.

Every shaft is referred to the first of its train (φ/ratio, T·ratio), which turns gears, belts
and couplings into rigid links.
"""

from collections.abc import Mapping
from typing import NamedTuple

from torsioncli.mechanics.actions import AXIAL, Action
from torsioncli.mechanics.failures import OutOfEquilibrium, RigidLoop, Unbalanced
from torsioncli.mechanics.gearing import Gearing, gearing
from torsioncli.mechanics.mesh import Mesh, Piece
from torsioncli.mechanics.network import Link, RigidRedundant, solve_network
from torsioncli.mechanics.structure import Structure
from torsioncli.numerics.absent import Missing, absent_factor, known
from torsioncli.numerics.polynomials import Polynomial, integral, scaled, value_at
from torsioncli.numerics.scalars import size

BALANCE_TOLERANCE = 1e-3
_AREA_KEYS = ("section", "area")


class LengthwiseState(NamedTuple):
    """The state of one piece: its internal force along s, and the movement of each end."""

    force: Polynomial = (0.0,)
    end_movements: tuple[float, float] = (0.0, 0.0)


class LengthwiseSolution(NamedTuple):
    states: Mapping[Piece, LengthwiseState]
    movements: list[float]  # of each station
    applied: list[float]  # the net point load at each station
    reactions: Mapping[str, float]
    constraint_forces: list[tuple[float, float]]  # what each applies to its two points
    degree: int
    gearing: list[Gearing]
    datums: list[str]  # the point that each free train's movement is measured from
    excesses: Mapping[int, float] = {}  # the net load on each free train, which its datum takes


def solve_lengthwise(structure: Structure, mesh: Mesh, action: Action) -> LengthwiseSolution:
    (freedom,) = action.freedoms
    point_loads = structure.loads_on(freedom)
    gears = gearing(len(structure.members), structure.points, structure.constraints, freedom)
    constraints = structure.constraints_on(freedom)
    ratios = [gears[station.member].ratio for station in mesh.stations]
    applied = mesh.gathered(point_loads)
    loads = [force * ratio for force, ratio in zip(applied, ratios, strict=True)] + [0.0]
    ground = len(mesh.stations)
    largest = [0.0] * len(gears)  # of the forces on each train
    for load in point_loads:
        train, ratio = gears[load.place.member]
        largest[train] = max(largest[train], size(load.value) * size(ratio))
    for spread in structure.distributed_on(freedom):
        train, ratio = gears[spread.start.member]
        mean = (size(spread.value) + size(spread.value_end or spread.value)) / 2
        if spread.curve:
            mean = max(mean, size(spread.intensity((spread.end.x - spread.start.x) / 3)))
        largest[train] = max(largest[train], mean * size((spread.end.x - spread.start.x) * ratio))

    pieces = [piece for on_member in mesh.pieces for piece in on_member]
    links, changes = [], []
    for piece in pieces:
        ratio, misfit = ratios[piece.start], piece.free_movement(action, piece.length)
        change: Polynomial = ()  # T(s) − T(0), from dT/dx = −t
        if freedom in piece.loads:
            change = integral(scaled(piece.loads[freedom], -1))
            loads[piece.end] -= value_at(change, piece.length) * ratio
            misfit += piece.integrate(change, action.rigidity, piece.length) / ratio
        flexibility = piece.flexibility(action) / ratio**2
        links.append(Link(piece.start, piece.end, flexibility, misfit))
        changes.append(change[1:])

    supports = structure.holding(freedom)
    for support in supports:
        node, restraint = mesh.named[support.point], support.restraints[freedom]
        give = 0.0 if restraint.stiffness is None else 1 / (restraint.stiffness * ratios[node] ** 2)
        links.append(Link(ground, node, give, _or_zero(restraint.imposed) / ratios[node]))
    for constraint in constraints:
        first, second = mesh.named[constraint.first], mesh.named[constraint.second]
        misfit = _or_zero(constraint.misfit) if constraint.misfit_freedom is freedom else 0.0
        give = 0.0
        if constraint.flexibility and constraint.misfit_freedom is freedom:
            give = constraint.flexibility / ratios[second] ** 2
        links.append(Link(first, second, give, misfit / ratios[second]))
    held = {gears[structure.points[support.point].member].train for support in supports}
    free = sorted({train for train, _ in gears} - held)
    datums = [structure.members[train].points[0] for train in free]
    for point in datums:
        known(structure.points[point].x)  # absent lengths may decide which point is the first
    links += [Link(ground, mesh.named[point], 0.0) for point in datums]

    try:
        network = solve_network(links, loads)
    except RigidRedundant as rigid:
        raise RigidLoop(action, mesh.stations[rigid.link.head].point or "") from None
    scale = max(map(size, network.forces))
    flows = iter(_known_forces(network.forces, action))

    forces = {
        piece: (next(flows) / ratios[piece.start] + 0.0, *change)
        for piece, change in zip(pieces, changes, strict=True)
    }
    reactions = {s.point: 0.0 - next(flows) / ratios[mesh.named[s.point]] for s in supports}
    constraint_forces = []
    for constraint in structure.constraints:
        force = next(flows) if freedom in constraint.passes else 0.0
        near, far = (ratios[mesh.named[point]] for point in (constraint.first, constraint.second))
        constraint_forces.append((force / near + 0.0, 0.0 - force / far))
    excesses = list(flows)
    for train, point, excess in zip(free, datums, excesses, strict=True):
        if size(excess) > BALANCE_TOLERANCE * largest[train] * (1 + 1e-9):
            raise Unbalanced(action, point, float(excess))

    held_back = sum(float(r) * float(ratios[mesh.named[p]]) for p, r in reactions.items())
    residual = sum(map(float, loads)) + held_back - sum(map(float, excesses))
    if not abs(residual) <= 1e-8 * (scale + sum(map(size, loads))):
        raise OutOfEquilibrium
    movements = [
        movement * ratio + 0.0 for movement, ratio in zip(network.movements, ratios, strict=False)
    ]
    states = {
        piece: LengthwiseState(force, (movements[piece.start], movements[piece.end]))
        for piece, force in forces.items()
    }
    return LengthwiseSolution(
        states,
        movements,
        applied,
        reactions,
        constraint_forces,
        network.redundants,
        gears,
        datums,
        dict(zip(free, excesses, strict=True)),
    )


def _known_forces(forces: list[float], action: Action) -> list[float]:
    """Require known forces. Axial ones may share an absent area, which the stresses cancel."""
    try:
        return [known(force) for force in forces]
    except Missing as missing:
        if action is not AXIAL or any(datum.key not in _AREA_KEYS for datum in missing.data):
            raise
    area = absent_factor(max(forces, key=size))
    return [known(force / area) * area for force in forces]


def at_rest(structure: Structure, mesh: Mesh, action: Action) -> LengthwiseSolution:
    """The state of a structure that does not carry this action."""
    zeros = [0.0] * len(mesh.stations)
    return LengthwiseSolution(
        {},
        zeros,
        zeros,
        {support.point: 0.0 for support in structure.holding(action.freedoms[0])},
        [(0.0, 0.0)] * len(structure.constraints),
        0,
        gearing(len(structure.members), structure.points, structure.constraints),
        [],
    )


def _or_zero(value: float | None) -> float:
    return 0.0 if value is None else value
